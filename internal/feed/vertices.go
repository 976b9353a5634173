package feed

import (
	"github.com/glvk/glvk/backend/vulkan"
	"github.com/glvk/glvk/internal/clipped"
	"github.com/glvk/glvk/internal/store"
	"github.com/glvk/glvk/translate"
)

// boundArrays is the state of the vertex buffers that the backend holds.
type boundArrays struct {
	// perDraw means that they were right only for the draw that bound them.
	perDraw      bool
	baseInstance uint32
	// partial means that an array is converted only in part, and ready is then the vertices that they all have.
	partial bool
	ready   elementRange
	// shift is what draws subtract from their vertex numbers.
	shift int
	// safeVertices and safeInstances are counts that no bound array is too short for.
	safeVertices, safeInstances int

	// The rest describes the draw in progress.
	rangeKnown bool
	vertices   elementRange
	slots      [maxInputs]vertexSlot
}

// vertexSlot is where the device finds one input's data.
type vertexSlot struct {
	view arrayView
	gpu  *vulkan.Buffer
	// offset is where element 0 is, or would be if the buffer started early enough.
	offset int
	// streamed means that only the elements of this draw are there.
	streamed bool
	// copied is the bytes that this draw wrote for the input.
	copied int
}

// BindVertices binds the data of every input, given what has changed since the last draw. The draw must
// subtract shift from its vertex numbers. If listening is set, indices are scanned for findings.
//
// Vulkan's first instance is always 0: the base instance moves the bindings instead, which keeps
// gl_InstanceID right and works under any divisor.
func (f *Feeder) BindVertices(dirty store.Dirty, listening bool) (shift int, ok bool) {
	bound, fromZero := &f.bound, f.Assembly.FromZero
	bound.rangeKnown = false
	if dirty&DirtyLayout != 0 {
		f.syncLayout()
		dirty |= DirtyLayout | DirtyData
	}
	ok = true
	if dirty&(DirtyLayout|DirtyValues) != 0 {
		ok = f.bindCurrentValues()
	}
	if ok && (dirty&DirtyData != 0 || bound.perDraw || bound.partial && !bound.readyFor(&f.Call) || bound.baseInstance != f.Call.BaseInstance || fromZero || f.Observer != nil) {
		if f.Array.layout.whole {
			bound.shift, ok = f.bindWhole(fromZero)
		} else {
			bound.shift, ok = f.bindArrays(fromZero)
		}
	}
	f.watchDraw(listening)
	return bound.shift, ok
}

func (f *Feeder) bindCurrentValues() bool {
	fetches := f.Array.layout.plan.Fetches
	for i := range fetches {
		if fetch := &fetches[i]; fetch.Route == translate.Constant {
			ring, offset, memory := f.gpu.Stream(fetch.Conversion.To.Bytes(), 16)
			if ring == nil {
				return false
			}
			f.Current[fetch.Input.Location].write(memory, fetch.Input.Kind)
			f.gpu.SetVertexBuffer(i, ring, offset)
		}
	}
	return true
}

func (f *Feeder) bindArrays(fromZero bool) (shift int, ok bool) {
	bound, fetches := &f.bound, f.Array.layout.plan.Fetches
	bound.perDraw, bound.baseInstance = fromZero, f.Call.BaseInstance
	bound.safeVertices, bound.safeInstances, bound.partial = unbounded, unbounded, false
	var perVertex, streamed int
	var lastStreamed *translate.Fetch
	var lastSlot *vertexSlot
	ok = true
	for i := range fetches {
		fetch, slot := &fetches[i], &bound.slots[i]
		if fetch.Route == translate.Constant {
			continue
		}
		ok = f.locateArray(fetch, slot) && ok
		if fetch.Divisor == 0 && fetch.Stride != 0 {
			perVertex++
			if slot.streamed {
				streamed, lastStreamed, lastSlot = streamed+1, fetch, slot
			}
		}
	}
	switch {
	case !ok:
		return 0, false
	case fromZero:
		shift = f.Call.Base
	case streamed == 1 && perVertex == 1:
		// A lone streamed array is reached through the vertex number, so the ring is not bound again.
		shift = -lastSlot.offset / int(lastStreamed.Stride)
	case streamed > 0:
		shift = bound.vertices.low
	}
	for i := range fetches {
		fetch, slot := &fetches[i], &bound.slots[i]
		if fetch.Route == translate.Constant {
			continue
		}
		skipped := shift
		if fetch.Divisor != 0 {
			skipped = int(f.Call.BaseInstance)
		}
		if !f.bindSlot(i, slot.gpu, slot.offset+skipped*int(fetch.Stride), slot.view.element, fetch.Route == translate.Native) {
			return 0, false
		}
	}
	return shift, true
}

// bindWhole streams all of an own array's memory in one copy. Draws reach it through the vertex number, so the
// bindings seldom change.
func (f *Feeder) bindWhole(fromZero bool) (shift int, ok bool) {
	source, bound := &f.Array.Slots[0], &f.bound
	bytes, _ := source.Client.Length()
	stride := int(source.Binding.Stride)
	ring, offset, memory := f.gpu.Stream(bytes, stride)
	if ring == nil {
		return 0, false
	}
	copy(memory, source.Client.Client(bytes))
	bound.perDraw, bound.baseInstance = fromZero, f.Call.BaseInstance
	bound.safeVertices, bound.safeInstances, bound.partial = unbounded, unbounded, false
	if shift = -offset / stride; fromZero {
		shift = f.Call.Base
	}
	for i := range f.Array.layout.plan.Fetches {
		if fetch := &f.Array.layout.plan.Fetches[i]; fetch.Route != translate.Constant {
			f.viewArray(&bound.slots[i].view, fetch.Input.Location)
			f.gpu.SetVertexBuffer(i, ring, offset+shift*stride+bound.slots[i].view.offset)
		}
	}
	return shift, true
}

// bindSlot binds a buffer, or zeros if it has nothing at the offset.
func (f *Feeder) bindSlot(binding int, gpu *vulkan.Buffer, offset, element int, native bool) bool {
	if gpu == nil || offset < 0 || offset >= gpu.Size() || native && offset+element > gpu.Size() {
		if f.zeros == nil {
			zeros, err := f.gpu.NewBufferFor(vulkan.Static, 32, nil)
			if err != nil {
				f.err = err
				return false
			}
			f.zeros = zeros
		}
		gpu, offset = f.zeros, 0
	}
	f.gpu.SetVertexBuffer(binding, gpu, offset)
	return true
}

// locateArray gets one array's data to the device by the cheapest route that is right for this draw.
func (f *Feeder) locateArray(fetch *translate.Fetch, slot *vertexSlot) bool {
	bound, view := &f.bound, &slot.view
	f.viewArray(view, fetch.Input.Location)
	slot.streamed, slot.copied = false, 0
	length := view.length()
	if view.divisor == 0 {
		bound.safeVertices = min(bound.safeVertices, length)
	} else {
		bound.safeInstances = min(bound.safeInstances, length-clipped.Int(f.Call.BaseInstance))
	}

	b := view.buffer
	switch {
	case fetch.Route == translate.Native && (!b.IsStale() || !f.worthStreamingArray(view, length)):
		start, end := 0, b.Size()
		if b.WantsRange() && f.rangeIsCheap() {
			used := f.usedElements(view)
			start, end, bound.perDraw = view.offset+used.low*view.stride, view.offset+used.high*view.stride+view.element, true
		}
		slot.gpu, slot.offset = f.forGPU(b, start, end, DirtyData), view.offset
		return slot.gpu != nil || b.Size() == 0
	case fetch.Route == translate.Converted && canKeepConverted(view, fetch):
		return f.convertArray(fetch, slot)
	}
	bound.perDraw, slot.streamed = true, true
	return f.streamArray(fetch, slot, length)
}

// rangeIsCheap reports whether finding the draw's vertices takes no long scan, and no wait for the device.
func (f *Feeder) rangeIsCheap() bool {
	const longestScan = 4096
	call, indices := &f.Call, f.indices.buffer
	return !call.Indexed || call.Count <= longestScan && (indices == nil || !indices.IsWrittenByGPU())
}

func (f *Feeder) worthStreamingArray(view *arrayView, length int) bool {
	if !f.rangeIsCheap() || view.stride < view.element || !view.buffer.WorthStreaming(0) {
		return false
	}
	used := f.usedElements(view)
	return used.low >= 0 && used.high < length && view.buffer.WorthStreaming(clipped.Product(used.count(), view.stride))
}

// maxMissingElements bounds the zeros that stand in for elements past an array's end. A draw that
// needs more comes from a wild index, and is dropped.
const maxMissingElements = 1 << 20

// streamArray copies the elements that the draw uses into the ring.
func (f *Feeder) streamArray(fetch *translate.Fetch, slot *vertexSlot, length int) bool {
	call, view := &f.Call, &slot.view
	used := f.usedElements(view)
	present := elementRange{max(used.low, 0), min(used.high, length-1)}
	if used.count() <= 0 || used.count()-max(present.count(), 0) > maxMissingElements {
		return false
	}
	stride, count, first := int(fetch.Stride), used.count(), used.low
	if stride != 0 && fetch.Repeat > 1 {
		count = call.Instances
	}
	slot.copied = clipped.Sum(clipped.Product(count-1, stride), fetch.Conversion.To.Bytes())
	if !f.checkStreamSize(slot.copied) {
		return false
	}
	ring, offset, memory := f.gpu.Stream(slot.copied, streamAlignment(stride))
	if ring == nil {
		return false
	}
	slot.gpu, slot.offset = ring, offset-first*stride

	var source []byte
	if present.count() > 0 {
		source = view.bytes(present.low, present.count())
	}
	if len(source) == 0 || present != used {
		if clear(memory[:slot.copied]); len(source) == 0 {
			return true
		}
	}
	if stride != 0 && fetch.Repeat > 1 {
		repeat := int(fetch.Repeat)
		for i := range present.count() {
			fetch.Conversion.Convert(memory[i*repeat*stride:], stride, source[i*view.stride:], 0, min(repeat, count-i*repeat))
		}
	} else {
		fetch.Conversion.Convert(memory[(present.low-used.low)*stride:], stride, source, view.stride, present.count())
	}
	return true
}

// streamAlignment puts streamed elements at a whole number of strides into the ring.
func streamAlignment(stride int) int {
	if stride == 0 {
		return 4
	}
	return stride
}
