package raster

import (
	"fmt"
	"math"
	"testing"

	gl "github.com/glvk/glvk/glenum"
)

// inPixels draws white vertices at window coordinates.
func (s *scene) inPixels(mode gl.Enum, points ...[2]float32) {
	s.Begin(mode)
	for _, p := range points {
		s.Vertex2f(2*p[0]/size-1, 2*p[1]/size-1)
	}
	s.End()
}

// aliasedLine lists the pixels of a wide line in order, a column at a time, by the rule of GL 4.6, section 14.5.2.2.
// It walks along the line to find the diamonds that it leaves.
func aliasedLine(a, b [2]float32, width int) (columns [][][2]int) {
	minor := 1
	if math.Abs(float64(b[0]-a[0])) < math.Abs(float64(b[1]-a[1])) {
		minor = 0
	}
	a[minor], b[minor] = a[minor]-float32(width-1)/2, b[minor]-float32(width-1)/2
	const steps = 1 << 15
	var diamond [2]int
	wasInside := false
	for step := range steps + 1 {
		var pixel [2]int
		distance := 0.0
		for axis := range pixel {
			place := float64(a[axis]) + float64(b[axis]-a[axis])*float64(step)/steps
			pixel[axis] = int(math.Floor(place))
			distance += math.Abs(place - math.Floor(place) - 0.5)
		}
		if inside := distance < 0.5; wasInside && (!inside || pixel != diamond) {
			var column [][2]int
			for range width {
				column = append(column, diamond)
				diamond[minor]++
			}
			columns = append(columns, column)
		}
		diamond, wasInside = pixel, distance < 0.5
	}
	return columns
}

func TestWideStippledLinesFollowTheSpecification(t *testing.T) {
	s := newScene(t, without(t, "wide-lines,line-stipple"))
	s.Enable(gl.LINE_STIPPLE)
	s.Enable(gl.CULL_FACE)
	strays, lit := 0, 0
	for round := range 30 {
		width, factor, pattern := 2+round%4, 1+round%3, uint16(s.random.Uint32())
		mode := []gl.Enum{gl.LINES, gl.LINE_STRIP, gl.LINE_LOOP}[round/2%3]
		points := make([][2]float32, 4)
		for i := range points {
			points[i] = [2]float32{s.between(4, size-4), s.between(4, size-4)}
		}
		if round >= 24 {
			// No rounding can move a pixel of these.
			width, points = 1, [][2]float32{{3.5, 3.5}, {40.5, 3.5}, {40.5, 30.5}, {3.5, 30.5}}
		}
		s.LineWidth(float32(width) + 0.2)
		s.LineStipple(int32(factor), pattern)
		s.wipe()
		s.inPixels(mode, points...)

		var want [size * size]byte
		counter := 0
		for i := range points {
			if mode == gl.LINES {
				counter = 0
			}
			if mode == gl.LINES && i%2 == 1 || mode == gl.LINE_STRIP && i == 3 {
				continue
			}
			for _, column := range aliasedLine(points[i], points[(i+1)%4], width) {
				for _, p := range column {
					want[p[1]*size+p[0]] |= 255 * byte(pattern>>(counter/factor%16)&1)
				}
				counter++
			}
		}
		got, before := s.Pixels(0, 0, size, size), strays
		for i := range want {
			if lit += int(want[i] / 255); got[4*i] != want[i] {
				strays++
			}
		}
		if width == 1 && strays > before {
			t.Errorf("round %d: %d pixels of thin lines differ", round, strays-before)
		}
	}
	// The device rounds the corners of the triangles to its grid.
	if strays > lit/100 {
		t.Errorf("%d pixels differ, of %d that should be lit", strays, lit)
	}
}

func TestStippleGoesOnAroundAPolygon(t *testing.T) {
	compare(t, "line-stipple", likeness{strays: 2}, func(s *scene) {
		s.Enable(gl.LINE_STIPPLE)
		s.PolygonMode(gl.FRONT_AND_BACK, gl.LINE)
		s.LineStipple(2, 0x3C5B)
		for _, cull := range []func(gl.Enum){s.Disable, s.Enable} {
			cull(gl.CULL_FACE)
			s.wipe()
			s.inPixels(gl.QUADS, [2]float32{3.5, 3.5}, [2]float32{40.5, 3.5}, [2]float32{40.5, 30.5}, [2]float32{3.5, 30.5})
			s.snap("")
		}
	})
}

func TestMultisampledWideLinesAreRectangles(t *testing.T) {
	s := newScene(t, without(t, "wide-lines,smooth-lines"))
	// The line is 30 long and 5 wide. A smooth one has its coverage in alpha, and a multisampled one in its samples.
	for _, samples := range []int32{0, 4} {
		s.target(samples, gl.RGBA8)
		s.wipe()
		s.Enable(gl.LINE_SMOOTH)
		s.LineWidth(5)
		s.inPixels(gl.LINES, [2]float32{10, 10}, [2]float32{34, 28})
		s.snap("")
		var area float32
		for i, value := range s.pictures[len(s.pictures)-1].values {
			if i%4 == 3 {
				area += value
			}
		}
		if area < 147 || area > 153 {
			t.Errorf("with %d samples the line covers %v pixels, want 150", samples, area)
		}
	}
}

func TestLargePointsAreDrawnAsTriangles(t *testing.T) {
	compare(t, "large-points", likeness{tolerance: 0.03, strays: 12}, func(s *scene) {
		s.Enable(gl.CULL_FACE)
		s.PointSize(5)
		s.scatter(gl.POINTS, 10, 1.5)
		s.snap("plain")
		s.Enable(gl.POINT_SMOOTH)
		s.Enable(gl.BLEND)
		s.BlendFunc(gl.SRC_ALPHA, gl.ONE_MINUS_SRC_ALPHA)
		s.scatter(gl.POINTS, 10, 1)
		s.snap("smooth")
		s.Enable(gl.POINT_SPRITE)
		s.Enable(gl.PROGRAM_POINT_SIZE)
		s.shade("gl_PointSize = 2 + 6 * gl_Color.r;", "void main() { gl_FragColor = vec4(gl_PointCoord, gl_FrontFacing, 1); }")
		s.scatter(gl.POINTS, 10, 1)
		s.snap("sprites")
	})
}

func TestUnfilledPolygonsKeepTheirFaceAndSlope(t *testing.T) {
	compare(t, "polygon-mode,geometry-shader", likeness{tolerance: 0.03, strays: 12}, func(s *scene) {
		s.shade("", "void main() { gl_FragColor = gl_FrontFacing ? vec4(1, gl_FragCoord.z, 0, 1) : vec4(0, gl_FragCoord.z, 1, 1); }")
		s.Enable(gl.DEPTH_TEST) // so that the order of the edges does not matter
		s.PolygonOffset(3, 1)
		s.PointSize(3)
		for i, mode := range []gl.Enum{gl.TRIANGLES, gl.TRIANGLE_STRIP, gl.QUADS, gl.POLYGON} {
			for _, modes := range [][2]gl.Enum{{gl.LINE, gl.LINE}, {gl.POINT, gl.LINE}} {
				s.PolygonMode(gl.FRONT, modes[0])
				s.PolygonMode(gl.BACK, modes[1])
				if i == 2 {
					s.Enable(gl.POLYGON_OFFSET_LINE)
				}
				for _, cull := range []func(gl.Enum){s.Enable, s.Disable} {
					cull(gl.CULL_FACE)
					s.wipe()
					s.scatter(mode, []int{12, 5, 8, 5}[i], 0.5)
					s.snap(fmt.Sprint("mode ", i, modes))
				}
			}
		}
	})
}

func TestShapesFollowAGeometryShader(t *testing.T) {
	compare(t, "polygon-mode,wide-lines", likeness{strays: 40}, func(s *scene) {
		program := s.CreateProgram()
		for kind, source := range map[gl.Enum]string{
			gl.VERTEX_SHADER: "void main() { gl_Position = gl_Vertex; }",
			gl.GEOMETRY_SHADER: `layout(points) in; layout(triangle_strip, max_vertices = 4) out;
				void main() { for (int i = 0; i < 4; i++) { gl_Position = gl_in[0].gl_Position + vec4(i % 2, i / 2, 0, 0) / 2; EmitVertex(); } }`,
			gl.FRAGMENT_SHADER: "void main() { gl_FragColor = vec4(1); }",
		} {
			s.AttachShader(program, s.Shader(kind, "#version 330 compatibility\n"+source))
		}
		s.Link(program)
		s.UseProgram(program)
		s.PolygonMode(gl.FRONT_AND_BACK, gl.LINE)
		for _, width := range []float32{1, 3} {
			s.LineWidth(width)
			s.inPixels(gl.POINTS, [2]float32{5.5, 5.5}, [2]float32{25.5, 20.5})
			s.snap(fmt.Sprint("width ", width))
		}
	})
}

func TestShapedDrawsShareAPass(t *testing.T) {
	s := newScene(t, without(t, "wide-lines,large-points"))
	s.LineWidth(3)
	s.Finish()
	before := s.passes()
	for range 10 {
		for _, mode := range []gl.Enum{gl.LINES, gl.TRIANGLES, gl.POINTS} {
			s.scatter(mode, 6, 1)
		}
	}
	if s.Finish(); s.passes() != before+1 {
		t.Errorf("the draws took %d passes", s.passes()-before)
	}
}
