package frontend

import (
	"math"
	"unsafe"

	"github.com/glvk/glvk/backend/vulkan"
	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/translate/assembly"
	"github.com/glvk/glvk/vk"
)

const (
	// leastCachedIndices is the count below which redoing work on indices beats looking it up.
	leastCachedIndices = 64
	maxIndexRuns       = 1 << 14
	// maxStreamBytes bounds what one draw may copy for one array or for its indices.
	maxStreamBytes = 1 << 30
	// unrolledBytes is the most that one index becomes: a triangle of 32-bit indices.
	unrolledBytes = 12
)

// indexState is where the indices of the draw in progress are.
type indexState struct {
	// source is what GL gave. Its Data is filled in only when the CPU needs it.
	source assembly.Indices
	buffer *buffer
	offset int
	bytes  int
	run    *indexRun

	// rewritten says that the device reads run.gpu, or else list, and not the source.
	rewritten bool
	// gathered says that the vertices are copied in the order of list, and drawn without indices.
	gathered   bool
	restart    bool
	wide, list []uint32
}

// indexRunKey is a use of part of an index buffer.
type indexRunKey struct {
	offset, bytes int
	restartValue  uint32
	size          uint8
	restart       bool
}

// indexRun is what has been worked out about such a use. It lasts until the buffer changes.
type indexRun struct {
	scanned   bool
	low, high uint32

	// gpu holds count indices, rewritten in the way that recipe says. It is made at the second use.
	recipe indexRecipe
	used   bool
	gpu    *vulkan.Buffer
	count  int
}

// indexRecipe is a way to rewrite indices. The zero value only widens them.
type indexRecipe struct {
	unroll    bool
	mode      Enum
	provoking assembly.Provoking
}

func (b *buffer) forgetIndexRuns() {
	if len(b.indexRuns) == 0 {
		return
	}
	for _, run := range b.indexRuns {
		run.forgetRewrite()
	}
	clear(b.indexRuns)
}

func (run *indexRun) forgetRewrite() {
	if run.gpu != nil {
		run.gpu.Release()
	}
	run.gpu, run.used = nil, false
}

// emulatingFeedback reports whether the vertex shader itself is capturing its outputs, which it can
// do only for lists without indices.
func (c *context) emulatingFeedback() bool { return !c.caps.TransformFeedback && c.capturing() }

// mustUnroll reports whether Vulkan cannot draw a primitive as GL would.
func (c *context) mustUnroll(primitive assembly.Primitive) bool {
	switch {
	case !primitive.Exact:
		return true
	case c.emulatingFeedback():
		return primitive.First != primitive.Step
	case c.caps.ProvokingVertexLast || c.fixed.provokingFirst:
		return false
	}
	program := c.linkedProgram()
	return (primitive.List == gl.TRIANGLES || primitive.List == gl.LINES) && program.FlatVaryings && program.Geometry == nil
}

func (c *context) unrollRecipe() indexRecipe {
	last := !c.fixed.provokingFirst
	// Captured vertices must keep their order, which matters more than flat shading.
	kept := c.caps.ProvokingVertexLast || c.capturing() || c.linkedProgram().Geometry != nil || !c.linkedProgram().FlatVaryings
	return indexRecipe{true, c.draw.call.mode, assembly.Provoking{GLLast: last, VulkanLast: last && kept}}
}

// unrollSequence turns a draw without indices into an indexed list.
func (c *context) unrollSequence() bool {
	call, x := &c.draw.call, &c.draw.indices
	if !c.checkStreamSize(unrolledBytes * call.count) {
		return false
	}
	x.wide = x.wide[:0]
	for i := range uint32(call.count) {
		x.wide = append(x.wide, i)
	}
	x.source, x.buffer, x.run = assembly.Indices{Data: wordBytes(x.wide), Size: 4}, nil, nil
	x.gathered, call.indexed = c.emulatingFeedback(), true
	c.unroll(c.unrollRecipe())
	return true
}

func (c *context) unroll(recipe indexRecipe) {
	call, x := &c.draw.call, &c.draw.indices
	x.list = assembly.AppendList(x.list[:0], call.mode, x.wide, recipe.provoking)
	x.rewritten, x.restart = true, false
	call.mode, call.count = assembly.PrimitiveOf(call.mode).List, len(x.list)
}

func wordBytes(words []uint32) []byte {
	return unsafe.Slice((*byte)(unsafe.Pointer(unsafe.SliceData(words))), 4*len(words))
}

func (c *context) checkStreamSize(bytes int) bool {
	if bytes > maxStreamBytes {
		c.fail(gl.OUT_OF_MEMORY, "the draw needs a copy of %d bytes, past the limit of %d", bytes, maxStreamBytes)
	}
	return bytes <= maxStreamBytes
}

// chooseIndices decides what the device reads for an indexed draw, and reports whether anything is left to draw.
func (c *context) chooseIndices(size int, pointer Pointer) bool {
	d := &c.draw
	call, x := &d.call, &d.indices
	largest := uint32(math.MaxUint32) >> (32 - 8*size)
	x.source = assembly.Indices{Size: size, RestartValue: largest, Restart: d.restartFixed}
	if d.restart && !d.restartFixed && d.restartIndex <= largest {
		x.source.Restart, x.source.RestartValue = true, d.restartIndex
	}
	if !c.locateIndices(pointer) {
		return false
	}
	x.run, x.rewritten, x.restart, x.gathered = nil, false, x.source.Restart, c.emulatingFeedback()

	primitive := assembly.PrimitiveOf(call.mode)
	isList := primitive.First == primitive.Step
	switch {
	case x.gathered || c.mustUnroll(primitive) || x.restart && isList && !c.caps.ListRestart:
		return c.rewriteIndices(c.unrollRecipe())
	case size == 1 && !c.caps.IndexTypeUint8, x.source.RestartValue != largest, x.buffer != nil && x.offset&(size-1) != 0:
		return c.rewriteIndices(indexRecipe{})
	case !x.restart:
		call.count = primitive.Trim(call.count)
		x.bytes = call.count * size
		x.source.Data = x.source.Data[:min(x.bytes, len(x.source.Data))]
	}
	return call.count > 0
}

// locateIndices finds the indices, and cuts the draw to those that exist.
func (c *context) locateIndices(pointer Pointer) bool {
	call, x := &c.draw.call, &c.draw.indices
	wanted := call.count * x.source.Size
	x.buffer, x.offset = c.vertex.array.elements, pointer.offset()
	switch {
	case x.buffer == nil:
		x.source.Data = pointer.client(wanted)
		x.bytes = len(x.source.Data)
	case pointer.memory != nil:
		c.fail(gl.INVALID_OPERATION, "buffer %d is bound to GL_ELEMENT_ARRAY_BUFFER, so the pointer must be an offset", x.buffer.name)
		return false
	case x.offset < 0:
		x.bytes = 0
	default:
		x.bytes = max(0, min(wanted, x.buffer.size()-x.offset))
	}
	if x.bytes < wanted {
		c.reportMissingIndices()
		call.count = x.bytes / x.source.Size
		x.bytes = call.count * x.source.Size
	}
	return call.count > 0
}

// sourceIndices returns the indices that GL gave, readable by the CPU.
func (c *context) sourceIndices() assembly.Indices {
	x := &c.draw.indices
	if x.buffer != nil {
		x.source.Data = c.bufferBytes(x.buffer)[x.offset:][:x.bytes]
	}
	return x.source
}

// cachedRun returns the record of this use of the index buffer, or nil if none is worth keeping.
func (c *context) cachedRun() *indexRun {
	x := &c.draw.indices
	b := x.buffer
	if x.run != nil || b == nil || b.isPersistent() || x.bytes < leastCachedIndices*x.source.Size {
		return x.run
	}
	// Reading the contents back re-arms the notice of the device's next write.
	c.bufferBytes(b)
	key := indexRunKey{x.offset, x.bytes, x.source.RestartValue, uint8(x.source.Size), x.source.Restart}
	if x.run = b.indexRuns[key]; x.run == nil {
		if len(b.indexRuns) >= maxIndexRuns {
			b.forgetIndexRuns()
		}
		if b.indexRuns == nil {
			b.indexRuns = map[indexRunKey]*indexRun{}
		}
		x.run = &indexRun{}
		b.indexRuns[key] = x.run
	}
	return x.run
}

func (c *context) rewriteIndices(recipe indexRecipe) bool {
	call, x := &c.draw.call, &c.draw.indices
	if !c.checkStreamSize(unrolledBytes * call.count) {
		return false
	}
	run := c.cachedRun()
	if run != nil && (run.recipe != recipe || x.gathered) {
		run.forgetRewrite()
		run.recipe = recipe
	}
	x.rewritten = true
	switch {
	case run != nil && run.gpu != nil:
		if call.count = run.count; recipe.unroll {
			call.mode, x.restart = assembly.PrimitiveOf(call.mode).List, false
		}
		return true
	case recipe.unroll:
		x.wide = c.sourceIndices().AppendWide(x.wide[:0])
		c.unroll(recipe)
	default:
		x.list = c.sourceIndices().AppendWide(x.list[:0])
	}
	if run != nil && call.count > 0 {
		if run.used {
			// Without memory for a lasting copy, the ring still serves.
			if gpu, err := c.gpu.NewBuffer(4*call.count, false); err == nil {
				c.gpu.WriteBuffer(gpu, 0, wordBytes(x.list))
				run.gpu, run.count = gpu, call.count
			}
		}
		run.used = true
	}
	return call.count > 0
}

// vertexRange returns the lowest and highest vertex of the draw in progress; low > high if there is none.
func (c *context) vertexRange() (low, high int) {
	call := &c.draw.call
	if !call.indexed {
		return call.base, call.base + call.count - 1
	}
	var scratch indexRun
	run := c.cachedRun()
	if run == nil {
		run = &scratch
	}
	if !run.scanned {
		run.low, run.high = c.sourceIndices().Range()
		run.scanned = true
	}
	return int(run.low) + call.base, int(run.high) + call.base
}

var indexTypes = [...]vk.IndexType{1: vk.IndexTypeUint8, 2: vk.IndexTypeUint16, 4: vk.IndexTypeUint32}

// bindIndices gives the device the indices that were chosen, and returns the position of the first.
func (c *context) bindIndices() (first uint32, ok bool) {
	x := &c.draw.indices
	switch size := x.source.Size; {
	case x.rewritten && x.run != nil && x.run.gpu != nil:
		c.gpu.SetIndexBuffer(x.run.gpu, vk.IndexTypeUint32)
		return 0, true
	case x.rewritten:
		return c.streamIndices(wordBytes(x.list), 4)
	case x.buffer == nil || c.worthStreaming(x.buffer, x.bytes):
		return c.streamIndices(c.sourceIndices().Data, size)
	default:
		gpu := c.bufferForGPU(x.buffer, 0)
		if gpu != nil {
			c.gpu.SetIndexBuffer(gpu, indexTypes[size])
		}
		return uint32(x.offset >> (size / 2)), gpu != nil
	}
}

func (c *context) streamIndices(indices []byte, size int) (first uint32, ok bool) {
	if !c.checkStreamSize(len(indices)) {
		return 0, false
	}
	ring, offset, memory := c.gpu.Stream(len(indices), size)
	if ring == nil {
		return 0, false
	}
	copy(memory, indices)
	c.gpu.SetIndexBuffer(ring, indexTypes[size])
	return uint32(offset >> (size / 2)), true
}
