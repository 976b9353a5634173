package feed

import (
	"slices"

	"github.com/glvk/glvk/backend/vulkan"
	"github.com/glvk/glvk/internal/clipped"
	"github.com/glvk/glvk/internal/store"
	"github.com/glvk/glvk/translate"
)

const (
	// blockElements is the unit in which a converted array is tracked and redone.
	blockElements = 64
	// maxConversions is how many converted arrays a buffer keeps: more than one draw can use.
	maxConversions    = 2 * maxInputs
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
	return !view.buffer.IsPersistent() && view.stride != 0 &&
		clipped.Product(view.buffer.Size()/view.stride, int(fetch.Stride)) <= maxConvertedBytes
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

// convertArray finds or makes an array's conversion, and brings the part that the draw uses up to date.
func (f *Feeder) convertArray(fetch *translate.Fetch, slot *vertexSlot) bool {
	view := &slot.view
	b := view.buffer
	b.Watch(DirtyData)
	if view.length() == 0 {
		slot.gpu = nil
		return true
	}
	a := f.conversionFor(b, convertedKey{fetch.Conversion, view.offset % view.stride, view.stride}, int(fetch.Stride))
	if a == nil {
		return false
	}
	skipped := view.offset / view.stride
	slot.gpu, slot.offset = a.gpu, skipped*a.outStride
	if a.outdated == len(a.fresh) {
		// New storage lets the blocks be written one by one without ending the render pass.
		f.gpu.DiscardBuffer(a.gpu)
	}
	if a.outdated > 0 {
		used := f.usedElements(view)
		low, high := max(0, used.low+skipped), min(used.high+skipped, a.count-1)
		switch slot.copied = f.refresh(a, b, low, high); {
		case a.outdated == 0:
		case view.divisor != 0 || low > high:
			f.bound.perDraw = true
		default:
			f.bound.limitTo(elementRange{low - low%blockElements - skipped, high - high%blockElements + blockElements - 1 - skipped})
		}
	}
	return true
}

// limitTo notes the vertices of an array that are converted.
func (b *boundArrays) limitTo(ready elementRange) {
	if b.partial {
		ready = elementRange{max(ready.low, b.ready.low), min(ready.high, b.ready.high)}
	}
	b.partial, b.ready = true, ready
}

// readyFor reports whether a draw is known to read only converted vertices.
func (b *boundArrays) readyFor(call *Call) bool {
	return !call.Indexed && call.Base >= b.ready.low && call.Base <= b.ready.high && call.Count-1 <= b.ready.high-call.Base
}

func (f *Feeder) conversionFor(b *store.Buffer, key convertedKey, outStride int) *convertedArray {
	kept := derivedFrom(b)
	// The list runs from most to least recently used, so a draw never evicts what it has just found.
	for i, a := range kept.conversions {
		if a.convertedKey == key {
			copy(kept.conversions[1:], kept.conversions[:i])
			kept.conversions[0] = a
			return a
		}
	}
	a := &convertedArray{convertedKey: key, outStride: outStride}
	a.count = (b.Size()-key.phase-key.conversion.From.Bytes())/key.stride + 1
	a.fresh = make([]bool, (a.count+blockElements-1)/blockElements)
	a.outdated = len(a.fresh)
	var err error
	if a.gpu, err = f.gpu.NewBufferFor(vulkan.Static, a.count*outStride, nil); err != nil {
		f.err = err
		return nil
	}
	if len(kept.conversions) == maxConversions {
		kept.conversions[maxConversions-1].gpu.Release()
		kept.conversions = kept.conversions[:maxConversions-1]
	}
	kept.conversions = slices.Insert(kept.conversions, 0, a)
	return a
}

// refresh converts the outdated blocks among a range of elements, and returns the bytes that it wrote.
func (f *Feeder) refresh(a *convertedArray, b *store.Buffer, low, high int) (written int) {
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
		scratch := slices.Grow(f.scratch[:0], count*a.outStride)[:count*a.outStride]
		f.scratch = scratch
		if a.outStride != a.conversion.To.Bytes() {
			clear(scratch)
		}
		a.conversion.Convert(scratch, a.outStride, b.Bytes()[a.phase+first*a.stride:], a.stride, count)
		f.gpu.WriteBuffer(a.gpu, first*a.outStride, scratch)
		for i := start; i <= block; i++ {
			a.fresh[i] = true
		}
		a.outdated -= block - start + 1
		written += len(scratch)
	}
	return written
}
