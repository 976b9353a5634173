package raster

import (
	"fmt"
	"testing"

	"github.com/glvk/glvk/frontend"
	gl "github.com/glvk/glvk/glenum"
)

const showColor = "void main() { gl_FragColor = color; }"

func TestClipDistancesDiscard(t *testing.T) {
	distances := ""
	for i := range 8 {
		distances += fmt.Sprintf("gl_ClipDistance[%d] = dot(gl_Vertex, gl_ClipPlane[%[1]d]);", i)
	}
	compare(t, "clip-distance", likeness{tolerance: 0.02, strays: 6}, func(s *scene) {
		for _, samples := range []int32{0, 4} {
			s.target(samples, gl.RGBA8)
			for _, program := range []bool{false, true} {
				if s.UseProgram(0); program {
					s.shade(distances, showColor)
				}
				for range 2 {
					for i := range gl.Enum(8) {
						s.ClipPlane(gl.CLIP_PLANE0+i, []float64{float64(s.between(-1, 1)), float64(s.between(-1, 1)), 0.2, 0.3})
						pick(s, s.Enable, s.Disable)(gl.CLIP_PLANE0 + i)
					}
					s.wipe()
					s.scatter(gl.TRIANGLES, 12, 1)
					s.scatter(gl.POINTS, 60, 1)
					s.snap(fmt.Sprint(samples, " samples, program ", program))
				}
			}
		}
	})
}

func TestCullDistancesDiscardWholePrimitives(t *testing.T) {
	// A primitive stays unless one distance is negative at all its vertices.
	s := newScene(t, without(t, "cull-distance"))
	s.shade("gl_CullDistance[0] = gl_Color.r - 0.5; gl_CullDistance[1] = gl_Color.g - 0.5;", "void main() { gl_FragColor = vec4(1); }")
	for corners, mode := range []gl.Enum{1: gl.POINTS, 2: gl.LINES, 3: gl.TRIANGLES} {
		var whole int
		for signs := 1<<(2*corners) - 1; signs >= 0 && corners > 0; signs-- {
			s.wipe()
			s.Begin(mode)
			for i, position := range [][2]float32{{-0.81, -0.7}, {0.9, -0.5}, {0.1, 0.8}}[:corners] {
				s.Color3f(float32(signs>>i&1), float32(signs>>(corners+i)&1), 0)
				s.Vertex2f(position[0], position[1])
			}
			s.End()
			lit := 0
			for _, value := range s.Pixels(0, 0, size, size) {
				lit += int(value / 255)
			}
			whole = max(whole, lit)
			if kept := signs&(1<<corners-1) != 0 && signs>>corners != 0; whole == 0 || kept && lit != whole || !kept && lit != 0 {
				t.Errorf("%d corners with the signs %06b light %d of %d", corners, signs, lit/4, whole/4)
			}
		}
	}
}

func TestDepthIsClampedInTheShader(t *testing.T) {
	compare(t, "depth-clamp", likeness{tolerance: 0.005, strays: 4}, func(s *scene) {
		s.Enable(gl.DEPTH_CLAMP)
		s.Enable(gl.DEPTH_TEST)
		s.DepthFunc(gl.ALWAYS)
		s.PolygonOffset(1.5, 1e5)
		for i, fragment := range []string{showColor, showColor, "void main() { gl_FragColor = color; gl_FragDepth = color.r; }"} {
			s.shade("", fragment)
			for _, depths := range [][2]float64{{0, 1}, {0.7, 0.2}} {
				if s.DepthRange(depths[0], depths[1]); i == 1 {
					s.Enable(gl.POLYGON_OFFSET_FILL)
				}
				s.wipe()
				s.scatter(gl.TRIANGLES, 12, 2.5)
				s.snap(fmt.Sprint(i, depths))
				s.snapDepth(fmt.Sprint(i, depths))
			}
		}
	})
}

func TestPolygonOffsetIsClampedInTheShader(t *testing.T) {
	compare(t, "depth-bias-clamp", likeness{tolerance: 1e-4}, func(s *scene) {
		s.Enable(gl.DEPTH_TEST)
		s.DepthFunc(gl.ALWAYS)
		s.Enable(gl.POLYGON_OFFSET_FILL)
		for _, offset := range [][2]float32{{2, 0.03}, {-2, -0.03}, {1, -0.01}} {
			s.PolygonOffsetClamp(offset[0], 1, offset[1])
			s.wipe()
			s.scatter(gl.TRIANGLES, 18, 0.4)
			s.snapDepth(fmt.Sprint(offset))
		}
	})
}

func TestGatherOffsetsMoveTheCoordinates(t *testing.T) {
	compare(t, "image-gather", likeness{}, func(s *scene) {
		texels := make([]byte, 8*4*2*4)
		for i := range texels {
			texels[i] = byte(s.random.Uint32())
		}
		s.TexImage2D(gl.TEXTURE_2D, 0, gl.RGBA8, 8, 4, 0, gl.RGBA, gl.UNSIGNED_BYTE, frontend.Slice(texels))
		s.TexImage2D(gl.TEXTURE_RECTANGLE, 0, gl.RGBA8, 8, 4, 0, gl.RGBA, gl.UNSIGNED_BYTE, frontend.Slice(texels))
		s.TexImage3D(gl.TEXTURE_2D_ARRAY, 0, gl.RGBA8, 8, 4, 2, 0, gl.RGBA, gl.UNSIGNED_BYTE, frontend.Slice(texels))
		s.TexParameteri(gl.TEXTURE_2D, gl.TEXTURE_MIN_FILTER, gl.NEAREST)
		s.TexParameteri(gl.TEXTURE_2D_ARRAY, gl.TEXTURE_MIN_FILTER, gl.NEAREST)
		for _, c := range [][2]string{
			{"2D", "textureGatherOffset(image, at, ivec2(-3, 2), 1)"},
			{"2D", "textureGatherOffsets(image, at, ivec2[](ivec2(1, 0), ivec2(-2, 1), ivec2(3, 3), ivec2(0, -1)))"},
			{"2DArray", "textureGatherOffset(image, vec3(at, 1), ivec2(gl_FragCoord) % 5 - 2, 2)"},
			{"2DRect", "textureGatherOffset(image, at * 8, ivec2(2, -1))"},
		} {
			s.shade("", "uniform sampler"+c[0]+" image; void main() { vec2 at = gl_FragCoord.xy / 32; gl_FragColor = "+c[1]+"; }")
			s.Rectf(-1, -1, 1, 1)
			s.snap(c[1])
		}
	})
}
