package frontend

import (
	"github.com/glvk/glvk/backend/vulkan"
	"github.com/glvk/glvk/translate"
)

// vertexFeed is the state of the vertex buffers that the backend holds.
type vertexFeed struct {
	// perDraw means that they were right only for the draw that bound them.
	perDraw      bool
	baseInstance uint32
	// safeVertices and safeInstances are counts that no bound array is too short for.
	safeVertices, safeInstances int

	// The rest describes the draw in progress.
	rangeKnown bool
	vertices   elementRange
	slots      [maxVertexAttribs]vertexSlot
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

// feedVertices binds the data of every input. The draw must subtract shift from its vertex numbers.
//
// Vulkan's first instance is always 0: the base instance moves the bindings instead, which keeps
// gl_InstanceID right and works under any divisor.
func (c *context) feedVertices() (shift int, ok bool) {
	d := &c.draw
	feed, layout := &d.feed, &c.vertex.array.layout
	dirty, emulating := c.dirty, c.emulatingFeedback()
	gathered := emulating && d.call.indexed
	feed.rangeKnown = false
	if dirty&dirtyVertexLayout != 0 || layout.gathered != gathered {
		c.syncLayout(gathered)
		dirty |= dirtyVertexLayout | dirtyVertexData
	}
	c.dirty &^= vertexBits

	ok = true
	if dirty&(dirtyVertexLayout|dirtyCurrentValues) != 0 {
		ok = c.bindCurrentValues()
	}
	if ok && (dirty&dirtyVertexData != 0 || feed.perDraw || feed.baseInstance != d.call.baseInstance || emulating || d.observer != nil) {
		shift, ok = c.bindArrays(emulating)
	}
	c.watchDraw()
	if !ok {
		c.dirty |= dirtyVertexData | dirtyCurrentValues
	}
	return shift, ok
}

func (c *context) bindCurrentValues() bool {
	fetches := c.vertex.array.layout.plan.Fetches
	for i := range fetches {
		if fetch := &fetches[i]; fetch.Route == translate.Constant {
			ring, offset, memory := c.gpu.Stream(fetch.Conversion.To.Bytes(), 16)
			if ring == nil {
				return false
			}
			c.vertex.current[fetch.Input.Location].write(memory, fetch.Input.Kind)
			c.gpu.SetVertexBuffer(i, ring, offset)
		}
	}
	return true
}

func (c *context) bindArrays(fromZero bool) (shift int, ok bool) {
	d := &c.draw
	feed, fetches := &d.feed, c.vertex.array.layout.plan.Fetches
	feed.perDraw, feed.baseInstance = fromZero, d.call.baseInstance
	feed.safeVertices, feed.safeInstances = unbounded, unbounded
	var perVertex, streamed int
	var lastStreamed *translate.Fetch
	var lastSlot *vertexSlot
	ok = true
	for i := range fetches {
		fetch, slot := &fetches[i], &feed.slots[i]
		if fetch.Route == translate.Constant {
			continue
		}
		ok = c.locateArray(fetch, slot) && ok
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
		shift = d.call.base
	case streamed == 1 && perVertex == 1:
		// A lone streamed array is reached through the vertex number, so the ring is not bound again.
		shift = -lastSlot.offset / int(lastStreamed.Stride)
	case streamed > 0:
		shift = feed.vertices.low
	}
	for i := range fetches {
		fetch, slot := &fetches[i], &feed.slots[i]
		if fetch.Route == translate.Constant {
			continue
		}
		skipped := shift
		if fetch.Divisor != 0 {
			skipped = int(d.call.baseInstance)
		}
		if !c.bindSlot(i, slot.gpu, slot.offset+skipped*int(fetch.Stride), slot.view.element, fetch.Route == translate.Native) {
			return 0, false
		}
	}
	return shift, true
}

// bindSlot binds a buffer, or zeros if it has nothing at the offset.
func (c *context) bindSlot(binding int, gpu *vulkan.Buffer, offset, element int, native bool) bool {
	if gpu == nil || offset < 0 || offset >= gpu.Size() || native && offset+element > gpu.Size() {
		if c.draw.zeros == nil {
			zeros, err := c.gpu.NewBuffer(32, false)
			if err != nil {
				c.failBackend(err)
				return false
			}
			c.draw.zeros = zeros
		}
		gpu, offset = c.draw.zeros, 0
	}
	c.gpu.SetVertexBuffer(binding, gpu, offset)
	return true
}

// locateArray gets one array's data to the device by the cheapest route that is right for this draw.
func (c *context) locateArray(fetch *translate.Fetch, slot *vertexSlot) bool {
	feed, view := &c.draw.feed, &slot.view
	c.viewArray(view, fetch.Input.Location)
	slot.streamed, slot.copied = false, 0
	length := view.length()
	if view.divisor == 0 {
		feed.safeVertices = min(feed.safeVertices, length)
	} else {
		feed.safeInstances = min(feed.safeInstances, length-int(c.draw.call.baseInstance))
	}

	b := view.buffer
	switch {
	case fetch.Route == translate.Native && (b.stale.empty() || !c.worthStreamingArray(view, length)):
		slot.gpu, slot.offset = c.bufferForGPU(b, dirtyVertexData), view.offset
		return slot.gpu != nil || b.size() == 0
	case fetch.Route == translate.Converted && canKeepConverted(view, fetch):
		return c.convertArray(fetch, slot)
	}
	feed.perDraw, slot.streamed = true, true
	return c.streamArray(fetch, slot, length)
}

func (c *context) worthStreamingArray(view *arrayView, length int) bool {
	const longestScan = 4096
	if call := &c.draw.call; call.indexed && call.count > longestScan || view.stride < view.element || !c.worthStreaming(view.buffer, 0) {
		return false
	}
	used := c.usedElements(view)
	return used.low >= 0 && used.high < length && c.worthStreaming(view.buffer, used.count()*view.stride)
}

// maxMissingElements bounds the zeros that stand in for elements past an array's end. A draw that
// needs more comes from a wild index, and is dropped.
const maxMissingElements = 1 << 20

// streamArray copies the elements that the draw uses into the ring.
func (c *context) streamArray(fetch *translate.Fetch, slot *vertexSlot, length int) bool {
	call, view := &c.draw.call, &slot.view
	used := c.usedElements(view)
	present := elementRange{max(used.low, 0), min(used.high, length-1)}
	if used.count() <= 0 || used.count()-max(present.count(), 0) > maxMissingElements {
		return false
	}
	stride, count, first := int(fetch.Stride), used.count(), used.low
	gathered := c.vertex.array.layout.gathered && view.divisor == 0
	switch {
	case stride == 0:
	case gathered:
		count, first = call.count, call.base
	case fetch.Repeat > 1:
		count = call.instances
	}
	slot.copied = (count-1)*stride + fetch.Conversion.To.Bytes()
	if !c.checkStreamSize(slot.copied) {
		return false
	}
	ring, offset, memory := c.gpu.Stream(slot.copied, streamAlignment(stride))
	if ring == nil {
		return false
	}
	slot.gpu, slot.offset = ring, offset-first*stride

	var source []byte
	if present.count() > 0 {
		source = c.arrayBytes(view, present.low, present.count())
	}
	if len(source) == 0 || present != used {
		if clear(memory[:slot.copied]); len(source) == 0 {
			return true
		}
	}
	switch {
	case stride != 0 && gathered:
		for i, index := range c.draw.indices.list {
			if element := int(index) + call.base; element >= present.low && element <= present.high {
				fetch.Conversion.Convert(memory[i*stride:], stride, source[(element-present.low)*view.stride:], 0, 1)
			}
		}
	case stride != 0 && fetch.Repeat > 1:
		repeat := int(fetch.Repeat)
		for i := range present.count() {
			fetch.Conversion.Convert(memory[i*repeat*stride:], stride, source[i*view.stride:], 0, min(repeat, count-i*repeat))
		}
	default:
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
