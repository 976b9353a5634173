package vertex

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/glvk/glvk/frontend"
	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/door"
	"github.com/glvk/glvk/internal/inspect"
	"github.com/glvk/glvk/internal/testkit/gputest"
	"github.com/glvk/glvk/internal/testkit/vertexspec"
)

const (
	probeWidth, probeHeight = 32, 128
	probeTargets            = 4
	// unwritten is the bits of a pixel that no vertex reached.
	unwritten = 0xDEADBEEF
)

type vec4 = [4]float64

// probe draws each vertex as a point on a pixel of its own, holding the bits that the shader saw.
// A vertex lands in column gl_VertexID - origin + gl_InstanceID*pitch.
type probe struct {
	*gputest.Context
	t        *testing.T
	programs map[string]uint32
	program  uint32
	// types has the GLSL type of each expression that the current program reports.
	types []string
	words [probeTargets][]uint32
}

func newProbe(t *testing.T, c *gputest.Context) *probe {
	p := &probe{Context: c, t: t, programs: map[string]uint32{}}
	var framebuffer [1]uint32
	var targets [probeTargets]uint32
	var buffers []gl.Enum
	c.GenFramebuffers(framebuffer[:])
	c.BindFramebuffer(gl.FRAMEBUFFER, framebuffer[0])
	c.GenRenderbuffers(targets[:])
	for i, target := range targets {
		buffers = append(buffers, gl.COLOR_ATTACHMENT0+gl.Enum(i))
		c.BindRenderbuffer(gl.RENDERBUFFER, target)
		c.RenderbufferStorage(gl.RENDERBUFFER, gl.RGBA32UI, probeWidth, probeHeight)
		c.FramebufferRenderbuffer(gl.FRAMEBUFFER, buffers[i], gl.RENDERBUFFER, target)
	}
	c.DrawBuffers(buffers)
	c.Viewport(0, 0, probeWidth, probeHeight)
	if c.API() == frontend.Core {
		c.BindVertexArray(p.newVertexArray())
	}
	p.clear()
	return p
}

// eachProbe runs a test with a probe on every device that has the API.
func eachProbe(t *testing.T, api frontend.API, test func(*probe)) {
	gputest.Each(t, api, 1, 1, func(t *testing.T, c *gputest.Context) { test(newProbe(t, c)) })
}

func (p *probe) newVertexArray() uint32 {
	var name [1]uint32
	p.GenVertexArrays(name[:])
	return name[0]
}

func (p *probe) clear() {
	for i := range int32(probeTargets) {
		p.ClearBufferuiv(gl.COLOR, i, []uint32{unwritten, unwritten, unwritten, unwritten})
	}
	p.words = [probeTargets][]uint32{}
}

// canReport is false for doubles on a device that has none.
func (p *probe) canReport(typ string) bool {
	return typ != "dvec4" || p.HasExtension("GL_ARB_vertex_attrib_64bit")
}

// eachProbeWithDoubles is eachProbe for the devices that have them.
func eachProbeWithDoubles(t *testing.T, test func(*probe)) {
	for _, device := range []gputest.Device{gputest.Lavapipe, gputest.Fallbacks} {
		t.Run(device.String(), func(t *testing.T) { test(newProbe(t, gputest.NewOn(t, device, frontend.Core, 1, 1))) })
	}
}

// inputs makes current a program that reports inputs of the given types, at locations 0 and up.
func (p *probe) inputs(types ...string) {
	var declarations string
	var expressions []string
	for i, typ := range types {
		declarations += fmt.Sprintf("layout(location=%d) in %s v%d;\n", i, typ, i)
		expressions = append(expressions, fmt.Sprintf("%s v%d", typ, i))
	}
	p.report(declarations, expressions...)
}

// report makes current a program that reports expressions, each given as "type expression", where the
// type is vec4, ivec4, uvec4 or dvec4. A dvec4 takes two targets.
func (p *probe) report(declarations string, expressions ...string) {
	var words []string
	p.types = nil
	for _, typed := range expressions {
		typ, e, _ := strings.Cut(typed, " ")
		p.types = append(p.types, typ)
		switch typ {
		case "vec4":
			words = append(words, "floatBitsToUint("+e+")")
		case "dvec4":
			words = append(words,
				fmt.Sprintf("uvec4(unpackDouble2x32(%[1]s.x), unpackDouble2x32(%[1]s.y))", e),
				fmt.Sprintf("uvec4(unpackDouble2x32(%[1]s.z), unpackDouble2x32(%[1]s.w))", e))
		default:
			words = append(words, "uvec4("+e+")")
		}
	}
	header := "#version 300 es\nprecision highp int;\n"
	if p.API() != frontend.ES3 {
		if header = "#version 330\n"; p.canReport("dvec4") {
			header += "#extension GL_ARB_gpu_shader_fp64 : require\n#extension GL_ARB_vertex_attrib_64bit : require\n"
		}
	}
	if major, minor := p.Version(); major*10+minor == 46 {
		header = "#version 460\n"
	}
	vertex, fragment := header+declarations+"uniform ivec3 place;\n", header
	var stores, copies string
	for i, word := range words {
		vertex += fmt.Sprintf("flat out uvec4 seen%d;\n", i)
		fragment += fmt.Sprintf("flat in uvec4 seen%[1]d; layout(location=%[1]d) out uvec4 pixel%[1]d;\n", i)
		stores += fmt.Sprintf("seen%d = %s;\n", i, word)
		copies += fmt.Sprintf("pixel%[1]d = seen%[1]d;\n", i)
	}
	vertex += fmt.Sprintf(`void main() { %s
		vec2 pixel = vec2(gl_VertexID - place.x + gl_InstanceID * place.y, place.z);
		gl_Position = vec4((pixel + 0.5) / vec2(%d, %d) * 2.0 - 1.0, 0, 1);
		gl_PointSize = 1.0;
	}`, stores, probeWidth, probeHeight)
	if p.programs[vertex] == 0 {
		p.programs[vertex] = p.Program(vertex, fragment+"void main() {"+copies+"}")
	}
	p.program = p.programs[vertex]
	p.UseProgram(p.program)
	p.place(0, 0, 0)
}

func (p *probe) place(row, origin, pitch int) {
	p.Uniform3i(p.GetUniformLocation(p.program, "place"), int32(origin), int32(pitch), int32(row))
	p.words = [probeTargets][]uint32{}
}

func (p *probe) pixel(target, column, row int) []uint32 {
	if p.words[target] == nil {
		p.words[target] = make([]uint32, 4*probeWidth*probeHeight)
		p.ReadBuffer(gl.COLOR_ATTACHMENT0 + gl.Enum(target))
		p.ReadPixels(0, 0, probeWidth, probeHeight, gl.RGBA_INTEGER, gl.UNSIGNED_INT, frontend.Slice(p.words[target]))
	}
	return p.words[target][4*(row*probeWidth+column):][:4]
}

// seen returns what a reported expression was for the vertex at a pixel; all NaN if none landed there.
func (p *probe) seen(expression, column, row int) (value vec4) {
	target := expression + strings.Count(strings.Join(p.types[:expression], " "), "dvec4")
	if [4]uint32(p.pixel(target, column, row)) == [4]uint32{unwritten, unwritten, unwritten, unwritten} {
		return vec4{math.NaN(), math.NaN(), math.NaN(), math.NaN()}
	}
	for i, word := range p.pixel(target, column, row) {
		switch p.types[expression] {
		case "vec4":
			value[i] = float64(math.Float32frombits(word))
		case "ivec4":
			value[i] = float64(int32(word))
		case "uvec4":
			value[i] = float64(word)
		case "dvec4":
			pair := p.pixel(target+i/2, column, row)[i%2*2:]
			value[i] = math.Float64frombits(uint64(pair[0]) | uint64(pair[1])<<32)
		}
	}
	return value
}

// expect checks an expression for the vertices in row 0, from column 0 on.
func (p *probe) expect(expression int, want ...vec4) {
	p.t.Helper()
	p.expectRow(expression, 0, want...)
}

func (p *probe) expectRow(expression, row int, want ...vec4) {
	p.t.Helper()
	for column, value := range want {
		if got := p.seen(expression, column, row); got != value {
			p.t.Errorf("expression %d at column %d, row %d is %v, want %v", expression, column, row, got, value)
		}
	}
}

// xs returns the values that an array of single components gives.
func xs(values ...float64) (want []vec4) {
	for _, x := range values {
		want = append(want, vec4{x, 0, 0, 1})
	}
	return want
}

func inputTypeFor(f vertexspec.Format) string {
	switch {
	case f.Call == vertexspec.LPointer:
		return "dvec4"
	case f.Call == vertexspec.Pointer:
		return "vec4"
	case f.Signed():
		return "ivec4"
	}
	return "uvec4"
}

func (p *probe) point(index uint32, f vertexspec.Format, stride int, pointer frontend.Pointer) {
	switch f.Call {
	case vertexspec.Pointer:
		p.VertexAttribPointer(index, f.Size, f.Type, f.Normalized, int32(stride), pointer)
	case vertexspec.IPointer:
		p.VertexAttribIPointer(index, f.Size, f.Type, int32(stride), pointer)
	default:
		p.VertexAttribLPointer(index, f.Size, f.Type, int32(stride), pointer)
	}
}

// array puts data in a new buffer and enables a float attribute that reads it.
func (p *probe) array(index uint32, size int32, typ gl.Enum, normalized bool, stride int32, offset int, data []byte) uint32 {
	buffer := p.Buffer(gl.ARRAY_BUFFER, data)
	p.VertexAttribPointer(index, size, typ, normalized, stride, frontend.Offset(offset))
	p.EnableVertexAttribArray(index)
	return buffer
}

func floats(values ...float32) []byte { return gputest.Bytes(values) }

// counting returns the elements 0, 1, 2 and so on, as GL_FLOAT or GL_FIXED.
func counting(typ gl.Enum, count int) []byte {
	words := make([]uint32, count)
	for i := range words {
		if words[i] = uint32(i) << 16; typ == gl.FLOAT {
			words[i] = math.Float32bits(float32(i))
		}
	}
	return gputest.Bytes(words)
}

// findings collects the findings of the draws from now on.
func (p *probe) findings() *[]inspect.Finding {
	var found []inspect.Finding
	door.ObserveDraws(p.Context.Context, func(report *inspect.DrawReport) { found = append(found, report.Findings...) })
	return &found
}

// debugMessages collects the text of the debug output from now on.
func (p *probe) debugMessages() *[]string {
	var texts []string
	p.DebugMessageCallback(func(message frontend.DebugMessage) { texts = append(texts, message.Text) })
	return &texts
}
