package vertex

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/glvk/glvk/frontend"
	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/testkit/gputest"
)

func eachLatestProbe(t *testing.T, test func(*probe)) {
	gputest.EachAt(t, frontend.Core, 46, 1, 1, func(t *testing.T, c *gputest.Context) { test(newProbe(t, c)) })
}

// formDraw is one draw of a call: vertices from first on, however the call names them.
type formDraw struct{ first, count, instances, baseVertex, baseInstance int }

// drawForm is a way to make draws. Those without a feature have it at 1 instance, or at 0.
type drawForm struct {
	name                      string
	indexed, multi, instanced bool
	draw                      func(f *formCall)
}

type formCall struct {
	*probe
	draws     []formDraw
	indexed   bool
	indexType gl.Enum
	// byDevice has the commands written by the device, so that the CPU does not know them.
	byDevice bool
}

// firstIndex is where a draw's indices are, in a buffer that counts from 0.
func (d formDraw) firstIndex() int { return d.first - d.baseVertex }

func (f *formCall) indices(d formDraw) frontend.Pointer {
	return frontend.Offset(d.firstIndex() << ((f.indexType - gl.UNSIGNED_BYTE) / 2))
}

// supply binds a new buffer of words.
func (f *formCall) supply(target gl.Enum, words []int32) {
	data := gputest.Bytes(words)
	if !f.byDevice {
		f.Buffer(target, data)
		return
	}
	f.Buffer(gl.COPY_READ_BUFFER, nil)
	f.BufferStorage(gl.COPY_READ_BUFFER, len(data), data, gl.MAP_WRITE_BIT|gl.MAP_PERSISTENT_BIT)
	f.Buffer(target, make([]byte, len(data)))
	f.CopyBufferSubData(gl.COPY_READ_BUFFER, target, 0, 0, len(data))
}

const commandStride = 24

// commands binds the draws after a spare word, and one more that must not be drawn.
func (f *formCall) commands() frontend.Pointer {
	words := []int32{-1}
	for _, d := range append(slices.Clone(f.draws), formDraw{count: probeWidth, instances: 1}) {
		command := [commandStride / 4]int32{int32(d.count), int32(d.instances), int32(d.first), int32(d.baseInstance)}
		if f.indexed {
			command[2], command[3], command[4] = int32(d.firstIndex()), int32(d.baseVertex), int32(d.baseInstance)
		}
		words = append(words, command[:]...)
	}
	f.supply(gl.DRAW_INDIRECT_BUFFER, words)
	f.supply(gl.PARAMETER_BUFFER, []int32{-1, int32(len(f.draws))})
	return frontend.Offset(4)
}

func (f *formCall) column(value func(formDraw) int) (values []int32) {
	for _, d := range f.draws {
		values = append(values, int32(value(d)))
	}
	return values
}

func (f *formCall) counts() []int32 { return f.column(func(d formDraw) int { return d.count }) }

var drawForms = []drawForm{
	{"arrays", false, false, true, func(f *formCall) {
		d := f.draws[0]
		f.DrawArraysInstancedBaseInstance(gl.POINTS, int32(d.first), int32(d.count), int32(d.instances), uint32(d.baseInstance))
	}},
	{"elements", true, false, true, func(f *formCall) {
		d := f.draws[0]
		f.DrawElementsInstancedBaseVertexBaseInstance(gl.POINTS, int32(d.count), f.indexType, f.indices(d), int32(d.instances), int32(d.baseVertex), uint32(d.baseInstance))
	}},
	{"multi arrays", false, true, false, func(f *formCall) {
		f.MultiDrawArrays(gl.POINTS, f.column(func(d formDraw) int { return d.first }), f.counts())
	}},
	{"multi elements", true, true, false, func(f *formCall) {
		var pointers []frontend.Pointer
		for _, d := range f.draws {
			pointers = append(pointers, f.indices(d))
		}
		f.MultiDrawElementsBaseVertex(gl.POINTS, f.counts(), f.indexType, pointers, f.column(func(d formDraw) int { return d.baseVertex }))
	}},
	{"indirect arrays", false, true, true, func(f *formCall) {
		f.MultiDrawArraysIndirect(gl.POINTS, f.commands(), int32(len(f.draws)), commandStride)
	}},
	{"indirect elements", true, true, true, func(f *formCall) {
		f.MultiDrawElementsIndirect(gl.POINTS, f.indexType, f.commands(), int32(len(f.draws)), commandStride)
	}},
	{"counted arrays", false, true, true, func(f *formCall) {
		f.MultiDrawArraysIndirectCount(gl.POINTS, f.commands(), 4, int32(len(f.draws)+1), commandStride)
	}},
	{"counted elements", true, true, true, func(f *formCall) {
		f.MultiDrawElementsIndirectCount(gl.POINTS, f.indexType, f.commands(), 4, int32(len(f.draws)+1), commandStride)
	}},
}

func countingAs[T uint8 | uint16 | uint32 | float64](count int) []byte {
	values := make([]T, count)
	for i := range values {
		values[i] = T(i)
	}
	return gputest.Bytes(values)
}

// Each call gets random draws, formats and a divisor. Element i of every array holds i, so GL 4.6 sections 10.4 and
// 11.1.3.9 give all that each vertex must see.
func TestEveryDrawFormAgreesWithAModel(t *testing.T) {
	const elements, span, pitch = 64, 6, 3
	eachLatestProbe(t, func(p *probe) {
		random := rand.New(rand.NewPCG(4, 6))
		p.report("layout(location=0) in float a; layout(location=1) in float b; layout(location=2) in double c;",
			"vec4 vec4(a, b, c, gl_VertexID)", "ivec4 ivec4(gl_BaseVertex, gl_BaseInstance, gl_DrawID, gl_InstanceID)")
		indices := map[gl.Enum][]byte{
			gl.UNSIGNED_BYTE: countingAs[uint8](elements), gl.UNSIGNED_SHORT: countingAs[uint16](elements), gl.UNSIGNED_INT: countingAs[uint32](elements),
		}
		type row struct {
			name                   string
			draws                  []formDraw
			divisor, doubleDivisor int
		}
		var rows []row
		for number := range probeHeight {
			form := drawForms[number%len(drawForms)]
			call := formCall{probe: p, indexed: form.indexed, indexType: gl.UNSIGNED_BYTE + 2*gl.Enum(random.IntN(3)), byDevice: random.IntN(2) == 0}
			for i := 0; i == 0 || form.multi && i < 5 && random.IntN(8) > 0; i++ {
				d := formDraw{first: span*i + random.IntN(2), count: random.IntN(3), instances: 1}
				if form.instanced {
					d.instances, d.baseInstance = random.IntN(3), random.IntN(20)
				}
				if form.indexed {
					d.baseVertex = d.first - random.IntN(elements/2)
				}
				call.draws = append(call.draws, d)
			}
			types := [2]gl.Enum{}
			for i := range types {
				types[i] = []gl.Enum{gl.FLOAT, gl.FLOAT, gl.FIXED}[random.IntN(3)]
				p.array(uint32(i), 1, types[i], false, 0, 0, counting(types[i], elements))
			}
			p.Buffer(gl.ARRAY_BUFFER, countingAs[float64](elements))
			p.VertexAttribLPointer(2, 1, gl.DOUBLE, 0, frontend.Offset(0))
			p.EnableVertexAttribArray(2)
			r := row{fmt.Sprint(form.name, types, call.indexType, call.byDevice), call.draws, 1 + random.IntN(2), random.IntN(2)}
			p.VertexAttribDivisor(1, uint32(r.divisor))
			p.VertexAttribDivisor(2, uint32(r.doubleDivisor))
			p.Buffer(gl.ELEMENT_ARRAY_BUFFER, indices[call.indexType])
			p.place(number, 0, pitch)
			form.draw(&call)
			rows = append(rows, r)
		}
		for number, r := range rows {
			want := map[int][2]vec4{}
			for id, d := range r.draws {
				for n := range d.count * d.instances {
					vertex, instance := d.first+n%d.count, n/d.count
					double := []int{vertex, d.baseInstance + instance}[r.doubleDivisor]
					want[vertex+instance*pitch] = [2]vec4{
						{float64(vertex), float64(d.baseInstance + instance/r.divisor), float64(double), float64(vertex)},
						{float64(d.baseVertex), float64(d.baseInstance), float64(id), float64(instance)},
					}
				}
			}
			for column := range probeWidth {
				got := [2]vec4{p.seen(0, column, number), p.seen(1, column, number)}
				if wanted, drawn := want[column]; drawn && got != wanted || !drawn && !math.IsNaN(got[0][0]) {
					p.t.Errorf("%s: column %d has %v, want %v; the draws are %v", r.name, column, got, wanted, r.draws)
					break
				}
			}
		}
	})
}

func TestAComputeShaderFeedsAnIndirectDraw(t *testing.T) {
	eachLatestProbe(t, func(p *probe) {
		writer := p.CreateProgram()
		p.AttachShader(writer, p.Shader(gl.COMPUTE_SHADER, `#version 430
			layout(local_size_x = 1) in;
			layout(std430, binding = 0) buffer Draw { uint command[4]; uint words[4]; };
			uniform uint count; uniform uint word;
			void main() {
				command = uint[](count, 1u, 0u, 0u);
				words = uint[](word, word, word, word);
			}`))
		p.Link(writer)
		buffer := p.array(0, 1, gl.FLOAT, false, 0, 16, make([]byte, 32))
		p.BindBufferBase(gl.SHADER_STORAGE_BUFFER, 0, buffer)
		p.BindBuffer(gl.DRAW_INDIRECT_BUFFER, buffer)
		p.Enable(gl.DEBUG_OUTPUT)
		messages := p.debugMessages()
		for row, typ := range []gl.Enum{gl.FLOAT, gl.FIXED, gl.FIXED, gl.FLOAT} {
			value := float64(10 + row)
			word := map[gl.Enum]uint32{gl.FLOAT: math.Float32bits(float32(value)), gl.FIXED: uint32(value) << 16}[typ]
			p.UseProgram(writer)
			p.Uniform1ui(p.GetUniformLocation(writer, "count"), uint32(row+1))
			p.Uniform1ui(p.GetUniformLocation(writer, "word"), word)
			p.DispatchCompute(1, 1, 1)
			p.MemoryBarrier(gl.COMMAND_BARRIER_BIT | gl.VERTEX_ATTRIB_ARRAY_BARRIER_BIT)
			p.inputs("vec4")
			p.VertexAttribPointer(0, 1, typ, false, 0, frontend.Offset(16))
			p.place(row, 0, 0)
			p.DrawArraysIndirect(gl.POINTS, frontend.Offset(0))
			p.expectRow(0, row, xs(slices.Repeat([]float64{value}, row+1)...)...)
			if past := p.seen(0, row+1, row); !math.IsNaN(past[0]) {
				p.t.Errorf("draw %d has a vertex too many: %v", row, past)
			}
			waited := slices.ContainsFunc(*messages, func(text string) bool { return strings.Contains(text, "indirect draw waits") })
			if row == 0 && waited && strings.HasSuffix(p.t.Name(), gputest.Lavapipe.String()) {
				p.t.Error("a draw that needs nothing of the CPU waited for its command")
			}
		}
	})
}

func TestIndirectDrawErrors(t *testing.T) {
	zero := frontend.Offset(0)
	for _, test := range []struct {
		api  frontend.API
		code gl.Enum
		call func(c *gputest.Context)
	}{
		{frontend.ES3, gl.INVALID_OPERATION, func(c *gputest.Context) { c.BindVertexArray(0); c.DrawArraysIndirect(gl.POINTS, zero) }},
		{frontend.ES3, gl.INVALID_OPERATION, func(c *gputest.Context) { c.EnableVertexAttribArray(3); c.DrawArraysIndirect(gl.POINTS, zero) }},
		{frontend.ES3, gl.INVALID_OPERATION, func(c *gputest.Context) { c.BindVertexArray(0); c.VertexAttribBinding(0, 1) }},
		{frontend.ES3, gl.INVALID_VALUE, func(c *gputest.Context) { c.BindVertexBuffer(0, 0, 0, c.Integer(gl.MAX_VERTEX_ATTRIB_STRIDE)+1) }},
		{frontend.Core, gl.INVALID_VALUE, func(c *gputest.Context) { c.DrawArraysIndirect(gl.POINTS, frontend.Offset(2)) }},
		{frontend.Core, gl.INVALID_OPERATION, func(c *gputest.Context) { c.MultiDrawArraysIndirect(gl.POINTS, zero, 3, 0) }},
		{frontend.Core, gl.INVALID_OPERATION, func(c *gputest.Context) { c.MultiDrawArraysIndirectCount(gl.POINTS, zero, 0, 1, 0) }},
		{frontend.Core, gl.INVALID_OPERATION, func(c *gputest.Context) {
			c.Buffer(gl.PARAMETER_BUFFER, make([]byte, 4))
			c.MultiDrawArraysIndirectCount(gl.POINTS, zero, 4, 1, 0)
		}},
	} {
		c := gputest.NewAt(t, test.api, map[frontend.API]int{frontend.ES3: 31, frontend.Core: 46}[test.api], 1, 1)
		var array [1]uint32
		c.GenVertexArrays(array[:])
		c.BindVertexArray(array[0])
		c.Buffer(gl.DRAW_INDIRECT_BUFFER, make([]byte, 32))
		test.call(c)
		c.ExpectError(test.code)
	}
}
