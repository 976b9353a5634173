package frontend

import (
	"github.com/glvk/glvk/backend/vulkan"
	"github.com/glvk/glvk/shaders"
	"github.com/glvk/glvk/translate"
)

// inputSet is a vertex shader's inputs in a form that compares quickly.
type inputSet struct {
	count  int
	inputs [maxVertexAttribs]translate.ShaderInput
}

// vertexLayout is a vertex array's plan for the last inputs that it fed, so that switching between
// vertex arrays plans nothing.
type vertexLayout struct {
	valid bool
	// gathered means that every per-vertex array is streamed, to be copied in index order.
	gathered bool
	inputs   inputSet
	plan     translate.VertexPlan
	gpu      *vulkan.VertexInput
}

var inputKinds = [...]translate.InputKind{
	shaders.Float: translate.FloatInput, shaders.Int: translate.IntInput,
	shaders.Uint: translate.UintInput, shaders.Double: translate.DoubleInput,
}

// adoptInputs makes a program's inputs the ones that draws feed.
func (c *context) adoptInputs(program *shaders.Program) {
	d := &c.draw
	if program == d.program {
		return
	}
	set := inputSet{count: len(program.Inputs)}
	for i := range program.Inputs {
		input := &program.Inputs[i]
		set.inputs[i] = translate.ShaderInput{
			Location: uint8(input.Location), VulkanLocation: uint8(input.VulkanLocation),
			Kind: inputKinds[input.Kind], Components: uint8(input.Components),
		}
	}
	d.program = program
	if set != d.inputs {
		d.inputs = set
		c.dirty |= dirtyVertexLayout
	}
}

// syncLayout gives the backend the bound vertex array's plan, making it first if it must.
func (c *context) syncLayout(gathered bool) {
	array, inputs := c.vertex.array, &c.draw.inputs
	layout := &array.layout
	if !layout.valid || layout.gathered != gathered || layout.inputs != *inputs {
		// The setters and the linker let through nothing that Build refuses.
		if gathered {
			_ = layout.plan.Build(asClientArrays(array.state), inputs.inputs[:inputs.count], &c.device.vertexCaps)
		} else {
			_ = layout.plan.Build(&array.state, inputs.inputs[:inputs.count], &c.device.vertexCaps)
			c.reportLayoutFindings()
		}
		layout.gpu = c.gpu.VertexInput(layout.plan.Attributes, layout.plan.Bindings)
		layout.valid, layout.gathered, layout.inputs = true, gathered, *inputs
	}
	c.gpu.SetVertexInput(layout.gpu)
}

// asClientArrays returns the state as if its per-vertex arrays were in client memory.
func asClientArrays(state translate.VertexState) *translate.VertexState {
	for i := range state.Bindings {
		if binding := &state.Bindings[i]; binding.Source == translate.BufferSource && binding.Divisor == 0 {
			binding.Source = translate.ClientSource
		}
	}
	return &state
}

// arrayView is the array behind one attribute: element i starts at offset + i*stride.
type arrayView struct {
	buffer         *buffer
	client         Pointer
	offset, stride int
	// element is the bytes of one element.
	element int
	divisor int
}

func (c *context) viewArray(view *arrayView, location uint8) {
	array := c.vertex.array
	attrib := &array.state.Attribs[location]
	binding, source := &array.state.Bindings[attrib.Binding], &array.sources[attrib.Binding]
	view.buffer, view.client = source.buffer, source.client
	// An offset that no buffer reaches stays out of reach, without overflowing.
	view.offset = int(min(uint(binding.Offset), maxBufferSize)) + int(attrib.RelativeOffset)
	view.stride, view.element, view.divisor = int(binding.Stride), attrib.Format.Bytes(), int(binding.Divisor)
	if c.draw.substituted>>location&1 != 0 {
		view.client = c.draw.substitutes[location]
	}
}

// unbounded is the length of an array with no known end.
const unbounded = 1 << 40

// length returns how many whole elements exist.
func (v *arrayView) length() int {
	bytes := len(v.client.memory)
	if v.buffer != nil {
		bytes = v.buffer.size()
	} else if v.client.foreign {
		return unbounded
	}
	switch spare := bytes - v.offset - v.element; {
	case spare < 0:
		return 0
	case v.stride == 0:
		return unbounded
	default:
		return spare/v.stride + 1
	}
}

// elementRange is the elements from low to high, both included.
type elementRange struct{ low, high int }

func (r elementRange) count() int { return r.high - r.low + 1 }

// usedElements returns the elements of an array that the draw in progress reads.
func (c *context) usedElements(view *arrayView) elementRange {
	call, feed := &c.draw.call, &c.draw.feed
	switch {
	case view.stride == 0:
		return elementRange{}
	case view.divisor != 0:
		return elementRange{int(call.baseInstance), int(call.baseInstance) + (call.instances-1)/view.divisor}
	case !feed.rangeKnown:
		feed.vertices.low, feed.vertices.high = c.vertexRange()
		feed.rangeKnown = true
	}
	return feed.vertices
}

// arrayBytes returns the memory of count elements from first on, which must exist.
func (c *context) arrayBytes(view *arrayView, first, count int) []byte {
	start, size := view.offset+first*view.stride, (count-1)*view.stride+view.element
	if view.buffer != nil {
		return c.bufferBytes(view.buffer)[start:][:size]
	}
	return view.client.window(start, size)
}
