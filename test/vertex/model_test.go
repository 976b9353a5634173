package vertex

import (
	"fmt"
	"math/rand/v2"
	"testing"

	"github.com/glvk/glvk/frontend"
	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/testkit/vertexspec"
)

// The model is the vertex state of GL 4.3, section 10.3, in its plainest form. Its formats give a finite
// value for any bytes, and between them they take every route.
var modelFormats = []vertexspec.Format{
	{Size: 4, Type: gl.UNSIGNED_BYTE, Normalized: true},
	{Size: 3, Type: gl.SHORT},
	{Size: 2, Type: gl.UNSIGNED_SHORT, Normalized: true},
	{Size: 2, Type: gl.FIXED},
}

const (
	modelAttribs     = 2
	modelBufferBytes = 4096
)

type modelBuffer struct {
	name uint32
	data []byte
}

type modelArray struct {
	name    uint32
	attribs [modelAttribs]struct {
		format            vertexspec.Format
		relative, binding int
		enabled           bool
	}
	bindings [modelAttribs]struct {
		buffer                  *modelBuffer
		offset, stride, divisor int
	}
}

type expectation struct {
	attrib, column, row int
	format              vertexspec.Format
	value               vec4
}

type model struct {
	*probe
	random   *rand.Rand
	buffers  [3]*modelBuffer
	arrays   [3]*modelArray
	array    *modelArray
	current  [modelAttribs]vec4
	row      int
	expected []expectation
}

func TestRandomCallsAgreeWithAModel(t *testing.T) {
	for seed := range uint64(3) {
		t.Run(fmt.Sprint("seed ", seed), func(t *testing.T) {
			// The binding calls work in an ES context too, which brings in SwiftShader.
			eachProbe(t, frontend.ES3, func(p *probe) {
				m := newModel(p, seed)
				steps := []func(){
					m.setPointer, m.setFormat, m.setBinding, m.setDivisor, m.toggleArray, m.setCurrent, m.switchArray,
					m.subData, m.subData, m.respecify, m.mapAndWrite, m.copyBetween, m.replaceBuffer,
					m.draw, m.draw, m.draw, m.draw, m.draw, m.draw,
				}
				for range 4000 {
					steps[m.random.IntN(len(steps))]()
					if m.row == probeHeight {
						m.check()
					}
				}
				m.check()
			})
		})
	}
}

func pick[T any](m *model, choices ...T) T { return choices[m.random.IntN(len(choices))] }

func newModel(p *probe, seed uint64) *model {
	m := &model{probe: p, random: rand.New(rand.NewPCG(seed, 5))}
	p.inputs("vec4", "vec4")
	for i := range m.buffers {
		m.buffers[i] = m.newBuffer()
	}
	for i := range m.arrays {
		m.array = &modelArray{name: p.newVertexArray()}
		m.arrays[i] = m.array
		p.BindVertexArray(m.array.name)
		for index := range modelAttribs {
			m.pointAttrib(index)
			m.current[index] = vec4{0, 0, 0, 1}
		}
		m.toggleArray()
	}
	p.Buffer(gl.ELEMENT_ARRAY_BUFFER, nil)
	return m
}

func (m *model) bytes(count int) []byte {
	data := make([]byte, count)
	for i := range data {
		data[i] = byte(m.random.Uint32())
	}
	return data
}

func (m *model) newBuffer() *modelBuffer {
	data := m.bytes(modelBufferBytes)
	return &modelBuffer{m.Buffer(gl.ARRAY_BUFFER, data), data}
}

func (m *model) bindBuffer() *modelBuffer {
	buffer := pick(m, m.buffers[:]...)
	m.BindBuffer(gl.ARRAY_BUFFER, buffer.name)
	return buffer
}

func (m *model) setPointer() { m.pointAttrib(m.random.IntN(modelAttribs)) }

func (m *model) pointAttrib(index int) {
	attrib, binding := &m.array.attribs[index], &m.array.bindings[index]
	attrib.format, attrib.relative, attrib.binding = pick(m, modelFormats...), 0, index
	binding.buffer, binding.offset, binding.stride = m.bindBuffer(), pick(m, 0, 0, 3, 16, 130), pick(m, 0, 8, 13)
	m.point(uint32(index), attrib.format, binding.stride, frontend.Offset(binding.offset))
	if binding.stride == 0 {
		binding.stride = attrib.format.Bytes()
	}
}

func (m *model) setFormat() {
	index := m.random.IntN(modelAttribs)
	attrib := &m.array.attribs[index]
	attrib.format, attrib.relative, attrib.binding = pick(m, modelFormats...), pick(m, 0, 1, 4), m.random.IntN(modelAttribs)
	m.VertexAttribFormat(uint32(index), attrib.format.Size, attrib.format.Type, attrib.format.Normalized, uint32(attrib.relative))
	m.VertexAttribBinding(uint32(index), uint32(attrib.binding))
}

func (m *model) setBinding() {
	array, index := pick(m, m.arrays[:]...), m.random.IntN(modelAttribs)
	binding := &array.bindings[index]
	binding.buffer, binding.offset, binding.stride = pick(m, m.buffers[:]...), m.random.IntN(64), pick(m, 0, 8, 8)
	m.VertexArrayVertexBuffer(array.name, uint32(index), binding.buffer.name, binding.offset, int32(binding.stride))
}

func (m *model) setDivisor() {
	index := m.random.IntN(modelAttribs)
	m.array.attribs[index].binding, m.array.bindings[index].divisor = index, pick(m, 0, 0, 0, 1, 2)
	m.VertexAttribDivisor(uint32(index), uint32(m.array.bindings[index].divisor))
}

func (m *model) toggleArray() {
	index := m.random.IntN(modelAttribs)
	if m.array.attribs[index].enabled = m.random.IntN(5) > 0; m.array.attribs[index].enabled {
		m.EnableVertexAttribArray(uint32(index))
	} else {
		m.DisableVertexAttribArray(uint32(index))
	}
}

func (m *model) setCurrent() {
	index, x := m.random.IntN(modelAttribs), m.random.Float32()
	m.current[index] = vec4{float64(x), 0, 0, 1}
	m.VertexAttrib1f(uint32(index), x)
}

func (m *model) switchArray() {
	m.array = pick(m, m.arrays[:]...)
	m.BindVertexArray(m.array.name)
}

func (m *model) subData() {
	data, offset := m.bytes(1+m.random.IntN(300)), m.random.IntN(2000)
	copy(m.bindBuffer().data[offset:], data)
	m.BufferSubData(gl.ARRAY_BUFFER, offset, data)
}

func (m *model) respecify() {
	buffer := m.bindBuffer()
	buffer.data = m.bytes(pick(m, modelBufferBytes, modelBufferBytes+100))
	if m.random.IntN(2) == 0 {
		m.BufferData(gl.ARRAY_BUFFER, len(buffer.data), buffer.data, gl.DYNAMIC_DRAW)
	} else {
		m.BufferData(gl.ARRAY_BUFFER, len(buffer.data), nil, gl.STREAM_DRAW)
		m.BufferSubData(gl.ARRAY_BUFFER, 0, buffer.data)
	}
}

func (m *model) mapAndWrite() {
	data, offset := m.bytes(1+m.random.IntN(300)), m.random.IntN(2000)
	copy(m.bindBuffer().data[offset:], data)
	access := pick[uint32](m, gl.MAP_READ_BIT, gl.MAP_INVALIDATE_RANGE_BIT, gl.MAP_FLUSH_EXPLICIT_BIT)
	copy(m.MapBufferRange(gl.ARRAY_BUFFER, offset, len(data), gl.MAP_WRITE_BIT|access), data)
	if access == gl.MAP_FLUSH_EXPLICIT_BIT {
		m.FlushMappedBufferRange(gl.ARRAY_BUFFER, 0, len(data))
	}
	m.UnmapBuffer(gl.ARRAY_BUFFER)
}

func (m *model) copyBetween() {
	from, to, offset := pick(m, m.buffers[:]...), pick(m, m.buffers[:]...), m.random.IntN(1000)
	copy(to.data[offset:], from.data[2000:2500])
	m.CopyNamedBufferSubData(from.name, to.name, 2000, offset, 500)
}

// replaceBuffer deletes a buffer, which only the bound vertex array lets go of.
func (m *model) replaceBuffer() {
	i := m.random.IntN(len(m.buffers))
	old := m.buffers[i]
	m.DeleteBuffers([]uint32{old.name})
	m.buffers[i] = m.newBuffer()
	for index, binding := range m.array.bindings {
		if binding.buffer == old {
			m.expectNoBuffer(index)
			m.pointAttrib(index)
		}
	}
}

func (m *model) expectNoBuffer(binding int) {
	var name [1]int32
	if m.GetVertexArrayIndexediv(m.array.name, uint32(binding), gl.VERTEX_BINDING_BUFFER, name[:]); name[0] != 0 {
		m.t.Fatalf("binding %d still holds the deleted buffer %d", binding, name[0])
	}
}

func (m *model) draw() {
	const span = 8
	first, instances, baseInstance := m.random.IntN(200), 1+m.random.IntN(4), pick(m, 0, 0, 70)
	vertices := m.random.Perm(span)[:1+m.random.IntN(span)]
	m.place(m.row, first, span)
	if m.random.IntN(2) == 0 {
		for i := range vertices {
			vertices[i] = i
		}
		m.DrawArraysInstancedBaseInstance(gl.POINTS, int32(first), int32(len(vertices)), int32(instances), uint32(baseInstance))
	} else {
		m.drawIndexed(vertices, first, instances, baseInstance)
	}
	for instance := range instances {
		for _, vertex := range vertices {
			for index, attrib := range m.array.attribs {
				want := expectation{attrib: index, column: instance*span + vertex, row: m.row, value: m.current[index]}
				if binding := m.array.bindings[attrib.binding]; attrib.enabled {
					element := first + vertex
					if binding.divisor != 0 {
						element = instance/binding.divisor + baseInstance
					}
					want.format = attrib.format
					want.value = attrib.format.Value(binding.buffer.data[binding.offset+attrib.relative+element*binding.stride:])
				}
				m.expected = append(m.expected, want)
			}
		}
	}
	m.row++
}

func (m *model) drawIndexed(vertices []int, first, instances, baseInstance int) {
	lift, typ := m.random.IntN(200), pick(m, indexTypes...)
	var indices []uint32
	// Repeats draw the same pixels, and make the run long enough to be cached.
	for range pick(m, 1, 70) {
		for _, vertex := range vertices {
			indices = append(indices, uint32(vertex+lift))
		}
	}
	data := encodeIndices(typ, indices)
	pointer := frontend.Slice(data)
	if m.Integer(gl.ELEMENT_ARRAY_BUFFER_BINDING) != 0 {
		offset := pick(m, 0, 1, 4)
		pointer = frontend.Offset(offset)
		m.BufferData(gl.ELEMENT_ARRAY_BUFFER, modelBufferBytes, nil, gl.STREAM_DRAW)
		m.BufferSubData(gl.ELEMENT_ARRAY_BUFFER, offset, data)
	}
	m.DrawElementsInstancedBaseVertexBaseInstance(gl.POINTS, int32(len(indices)), typ, pointer, int32(instances), int32(first-lift), uint32(baseInstance))
}

func (m *model) check() {
	m.ExpectError(gl.NO_ERROR)
	for _, want := range m.expected {
		if got := m.seen(want.attrib, want.column, want.row); !want.format.Matches(got, want.value) {
			m.t.Fatalf("got %v, want %+v", got, want)
		}
	}
	m.expected, m.row = m.expected[:0], 0
	m.clear()
}
