package vulkan

import "github.com/glvk/glvk/vk"

// What a caller needs to do the work of vertex input, or of choosing a layer, by itself.

// VertexArray is where one attribute of the vertex input lies.
type VertexArray struct {
	Location int
	Format   vk.Format
	// Buffer is nil if the attribute reads zeros.
	Buffer         *Buffer
	Offset, Stride int
	// Divisor is 0 for an element for each vertex.
	Divisor int
}

// AppendVertexArrays appends those that are set.
func (d *Device) AppendVertexArrays(arrays []VertexArray) []VertexArray {
	input := d.vertices.input
	for _, attribute := range input.attributes {
		set := &d.vertices.buffers[attribute.Binding]
		a := VertexArray{Location: int(attribute.Location), Format: attribute.Format, Buffer: set.buffer, Offset: set.offset + int(attribute.Offset)}
		for _, b := range input.bindings {
			if b.Binding != attribute.Binding {
				continue
			}
			if a.Stride = int(b.Stride); b.InputRate == vk.VertexInputRateInstance {
				a.Divisor = int(b.Divisor)
			}
		}
		if a.Buffer != nil && (a.Buffer.store == nil || a.Offset >= a.Buffer.size) {
			a.Buffer = nil
		}
		arrays = append(arrays, a)
	}
	return arrays
}

// IndexBuffer returns the one that is set.
func (d *Device) IndexBuffer() *Buffer { return d.vertices.indices }

// Targets returns those that are set.
func (d *Device) Targets() Targets { return d.targets.Targets }

// Part returns some layers of the targets. It fails, with an error latched, if a view cannot be made.
func (t Targets) Part(first, count int) (_ Targets, ok bool) {
	ok = true
	narrow := func(v *View) *View {
		if v == nil {
			return nil
		}
		s := v.description
		s.Layer, s.Layers = s.Layer+first, count
		v = v.image.View(s)
		ok = ok && v != nil
		return v
	}
	for i, v := range t.Colors {
		t.Colors[i] = narrow(v)
	}
	t.DepthStencil, t.Layers = narrow(t.DepthStencil), count
	return t, ok
}

// UniformSize returns the bytes of a stage's default block, rounded up to 16, or 0 if that is pushed.
func (p *Program) UniformSize(s Stage) int { return p.uniformSizes[s] }
