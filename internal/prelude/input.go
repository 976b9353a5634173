package prelude

import (
	"github.com/glvk/glvk/backend/vulkan"
	"github.com/glvk/glvk/internal/computed"
	"github.com/glvk/glvk/internal/computed/fixed"
	"github.com/glvk/glvk/internal/stage"
)

// input is where the vertices of the draw in progress come from.
type input struct {
	// whole has its IndexOffset in indices.
	whole   computed.Range
	indices vulkan.BufferRange
	arrays  []vulkan.VertexArray
	// These hold copies of what ends in the middle of a buffer's last word, which a shader cannot read.
	paddedIndices, paddedArray *vulkan.Buffer
}

func (r *Runner) takeInput() {
	in, d := &r.input, r.draw
	in.whole, in.indices, in.arrays = d.Range, vulkan.BufferRange{}, r.gpu.AppendVertexArrays(in.arrays[:0])
	r.gpu.SetVertexInput(nil)
	if d.IndexBytes != 0 {
		in.indices, in.whole.IndexOffset = r.readable(r.gpu.IndexBuffer(), d.IndexOffset, d.Vertices*d.IndexBytes, &in.paddedIndices)
	}
}

// readable returns a range that a kernel can bind and that holds some bytes of a buffer, and where in it they start.
func (r *Runner) readable(b *vulkan.Buffer, offset, size int, padded **vulkan.Buffer) (_ vulkan.BufferRange, start int) {
	start = offset % storageAlignment(r.gpu)
	whole := (start + size + 3) &^ 3
	if offset-start+whole <= b.Size() {
		return vulkan.BufferRange{Buffer: b, Offset: offset - start, Size: whole}, start
	}
	if *padded == nil || (*padded).Size() < whole {
		(*padded).Release()
		var err error
		if *padded, err = r.gpu.NewBufferFor(vulkan.Static, whole, nil); r.failed(err) {
			return vulkan.BufferRange{}, 0
		}
	}
	r.gpu.CopyBuffer(*padded, start, b, offset, size)
	return vulkan.BufferRange{Buffer: *padded, Size: whole}, start
}

// shadeVertices reserves the arena, fills the list and the records of a part, and reports whether it could.
func (r *Runner) shadeVertices(part *computed.Range, at *places) bool {
	p, in, groups := r.program, &r.input, computed.Groups(part.Records())
	inputs := at.take(part.Records() * p.InputWords)
	if r.failed(r.arena.reserve(at.next)) {
		return false
	}
	assemble := part.Assemble(p, inputs, at.records, at.list)
	r.runFixed(fixed.Assemble, groups, computed.Bytes(&assemble), in.indices)
	for _, a := range in.arrays {
		var array vulkan.BufferRange
		found := computed.Input{Location: a.Location, Format: a.Format, Stride: a.Stride, Divisor: a.Divisor}
		if size := wholeElements(&a); size > 0 {
			array, found.Offset = r.readable(a.Buffer, a.Offset, size, &in.paddedArray)
			found.Size = int(min(int64(found.Offset+size), int64(r.gpu.Capabilities().Limits.MaxStorageBufferRange)))
		}
		fetch := part.Fetch(p, inputs, found)
		r.runFixed(fixed.Fetch, groups, computed.Bytes(&fetch), in.indices, array)
	}
	if r.err != nil {
		return false
	}
	r.runKernel(stage.Vertex, part.Records(), computed.Params{In: inputs, Out: at.records})
	return true
}

// wholeElements returns the bytes from an array's start to the end of its last element.
func wholeElements(a *vulkan.VertexArray) int {
	element := a.Format.BlockSize()
	switch {
	case a.Buffer == nil || a.Offset+element > a.Buffer.Size():
		return 0
	case a.Stride == 0:
		return element
	}
	return (a.Buffer.Size()-a.Offset-element)/a.Stride*a.Stride + element
}
