package frontend

import (
	"slices"

	"github.com/glvk/glvk/backend/vulkan"
	"github.com/glvk/glvk/translate"
)

const (
	// blockElements is the unit in which a converted array is tracked and redone.
	blockElements = 64
	// maxConversions is how many converted arrays a buffer keeps: more than one draw can use.
	maxConversions    = 2 * maxVertexAttribs
	maxConvertedBytes = 256 << 20
	// conversionChunk bounds the scratch memory of a conversion, in blocks.
	conversionChunk = 256
)

// convertedArray is a buffer's elements in a form that the device can fetch. It covers the whole
// buffer, so that pointers a whole number of strides apart share it.
type convertedArray struct {
	convertedKey
	count, outStride int
	gpu              *vulkan.Buffer
	// fresh says which blocks are up to date, and outdated counts the others.
	fresh    []bool
	outdated int
}

type convertedKey struct {
	conversion translate.Conversion
	// phase is the offset of the first element in the buffer.
	phase, stride int
}

// canKeepConverted reports whether an array's conversion can outlive the draw. A persistent buffer
// changes without notice, and with a stride of 0 there is only one element to convert.
func canKeepConverted(view *arrayView, fetch *translate.Fetch) bool {
	return !view.buffer.isPersistent() && view.stride != 0 &&
		view.buffer.size()/view.stride*int(fetch.Stride) <= maxConvertedBytes
}

// outdate marks the blocks that hold any of a range of the source's bytes.
func (a *convertedArray) outdate(start, end int) {
	if a.outdated == len(a.fresh) || end <= a.phase {
		return
	}
	first := max(0, start-a.phase-a.conversion.From.Bytes()+a.stride) / a.stride
	last := min((end-1-a.phase)/a.stride, a.count-1)
	if first > last {
		return
	}
	for block := first / blockElements; block <= last/blockElements; block++ {
		if a.fresh[block] {
			a.fresh[block] = false
			a.outdated++
		}
	}
}

func (a *convertedArray) outdateAll() {
	clear(a.fresh)
	a.outdated = len(a.fresh)
}

// convertArray finds or makes an array's conversion, and brings the part that the draw uses up to date.
func (c *context) convertArray(fetch *translate.Fetch, slot *vertexSlot) bool {
	view := &slot.view
	b := view.buffer
	b.dependents |= dirtyVertexData
	if view.length() == 0 {
		slot.gpu = nil
		return true
	}
	a := c.conversionFor(b, convertedKey{fetch.Conversion, view.offset % view.stride, view.stride}, int(fetch.Stride))
	if a == nil {
		return false
	}
	skipped := view.offset / view.stride
	slot.gpu, slot.offset = a.gpu, skipped*a.outStride
	if a.outdated == len(a.fresh) {
		// New storage lets the blocks be written one by one without ending the render pass.
		c.gpu.DiscardBuffer(a.gpu)
	}
	if a.outdated > 0 {
		used := c.usedElements(view)
		slot.copied = c.refresh(a, b, max(0, used.low+skipped), min(used.high+skipped, a.count-1))
		c.draw.feed.perDraw = c.draw.feed.perDraw || a.outdated > 0
	}
	return true
}

func (c *context) conversionFor(b *buffer, key convertedKey, outStride int) *convertedArray {
	// The list runs from most to least recently used, so a draw never evicts what it has just found.
	for i, a := range b.conversions {
		if a.convertedKey == key {
			copy(b.conversions[1:], b.conversions[:i])
			b.conversions[0] = a
			return a
		}
	}
	a := &convertedArray{convertedKey: key, outStride: outStride}
	a.count = (b.size()-key.phase-key.conversion.From.Bytes())/key.stride + 1
	a.fresh = make([]bool, (a.count+blockElements-1)/blockElements)
	a.outdated = len(a.fresh)
	var err error
	if a.gpu, err = c.gpu.NewBuffer(a.count*outStride, false); err != nil {
		c.failBackend(err)
		return nil
	}
	if len(b.conversions) == maxConversions {
		b.conversions[maxConversions-1].gpu.Release()
		b.conversions = b.conversions[:maxConversions-1]
	}
	b.conversions = slices.Insert(b.conversions, 0, a)
	return a
}

// refresh converts the outdated blocks among a range of elements, and returns the bytes that it wrote.
func (c *context) refresh(a *convertedArray, b *buffer, low, high int) (written int) {
	if low > high {
		return 0
	}
	for block, last := low/blockElements, high/blockElements; block <= last; block++ {
		if a.fresh[block] {
			continue
		}
		start := block
		for block < last && block-start+1 < conversionChunk && !a.fresh[block+1] {
			block++
		}
		first := start * blockElements
		count := min((block+1)*blockElements, a.count) - first
		scratch := slices.Grow(c.device.scratch[:0], count*a.outStride)[:count*a.outStride]
		c.device.scratch = scratch
		if a.outStride != a.conversion.To.Bytes() {
			clear(scratch)
		}
		a.conversion.Convert(scratch, a.outStride, c.bufferBytes(b)[a.phase+first*a.stride:], a.stride, count)
		c.gpu.WriteBuffer(a.gpu, first*a.outStride, scratch)
		for i := start; i <= block; i++ {
			a.fresh[i] = true
		}
		a.outdated -= block - start + 1
		written += len(scratch)
	}
	return written
}
