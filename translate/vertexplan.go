package translate

import (
	"fmt"

	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/vkdesc"
	"github.com/glvk/glvk/vk"
)

// Route is the way that an input's data reaches the device.
type Route uint8

// The routes, from cheapest to dearest, and then the one that needs no array.
const (
	Native    Route = iota // the device reads the GL buffer
	Converted              // the device reads a copy that is kept until the buffer changes
	Streamed               // each draw copies what it uses
	Constant               // every vertex reads the current value
)

// String returns the route as one lower-case word.
func (r Route) String() string {
	return [...]string{"native", "converted", "streamed", "constant"}[r&3]
}

// Reason is why an input does not take the native route.
type Reason uint8

// The reasons. Their String methods explain them.
const (
	NoReason Reason = iota
	ArrayDisabled
	NoBuffer
	ClientMemory
	DivisorUnsupported
	TypeMismatch
	TooFewDoubles
	NoVulkanFormat
	FormatUnsupported
	SnormUnclamped
	Misaligned
	StrideTooLarge
)

var reasonTexts = [...]string{
	NoReason:           "the device fetches it as it is",
	ArrayDisabled:      "the array is disabled",
	NoBuffer:           "the array has no buffer",
	ClientMemory:       "the array is in client memory",
	DivisorUnsupported: "the device lacks this divisor",
	TypeMismatch:       "the array's type is not the input's",
	TooFewDoubles:      "the array has fewer doubles than the input",
	NoVulkanFormat:     "Vulkan has no such format",
	FormatUnsupported:  "the device cannot fetch this format",
	SnormUnclamped:     "the device does not clamp per-instance snorm values",
	Misaligned:         "the offset or stride is not a multiple of the component size",
	StrideTooLarge:     "the stride is past the device's limit",
}

// String explains the reason in a clause.
func (r Reason) String() string { return reasonTexts[min(int(r), len(reasonTexts)-1)] }

// Fetch is the plan for one shader input.
type Fetch struct {
	Input  ShaderInput
	Route  Route
	Reason Reason
	// Conversion makes the elements that the device reads. On the native route it is a plain copy.
	Conversion Conversion
	// Stride is the distance between the elements that the device reads.
	Stride uint32
	// Divisor is the one that Vulkan applies; 0 means per vertex.
	Divisor uint32
	// Repeat is how many times each element must be written, to stand in for a divisor.
	Repeat uint32
}

// VertexPlan is what Vulkan needs to feed a shader from GL vertex state.
//
// Fetch i uses Vulkan binding i, and its attribute starts at offset 0: the GL offsets belong in the
// offset of the bound buffer, because an attribute's own may be limited to 2047.
type VertexPlan struct {
	Fetches    []Fetch
	Attributes []vk.VertexInputAttributeDescription
	Bindings   []vk.VertexBinding
}

// Build replaces the plan, reusing its slices, with one that feeds the inputs from the state.
// With nil capabilities, the plan suits every Vulkan device. State that GL would have refused is an error,
// and leaves the plan as it was.
func (p *VertexPlan) Build(state *VertexState, inputs []ShaderInput, caps *vk.VertexCapabilities) error {
	for _, input := range inputs {
		if err := state.check(input); err != nil {
			return fmt.Errorf("the input at location %d: %w", input.Location, err)
		}
	}
	if caps == nil {
		caps = &guaranteed
	}
	p.Fetches, p.Attributes, p.Bindings = p.Fetches[:0], p.Attributes[:0], p.Bindings[:0]
	for i, input := range inputs {
		attrib := &state.Attribs[input.Location]
		p.Fetches = append(p.Fetches, Fetch{Input: input, Repeat: 1})
		fetch := &p.Fetches[i]
		fetch.plan(attrib, &state.Bindings[attrib.Binding], caps)
		p.describe(uint32(i), fetch)
	}
	return nil
}

func (p *VertexPlan) describe(index uint32, fetch *Fetch) {
	binding := vk.VertexBinding{Binding: index, Stride: fetch.Stride, InputRate: vk.VertexInputRateVertex, Divisor: 1}
	if fetch.Divisor != 0 {
		binding.InputRate, binding.Divisor = vk.VertexInputRateInstance, fetch.Divisor
	}
	p.Bindings = append(p.Bindings, binding)

	input := fetch.Input
	attribute := vk.VertexInputAttributeDescription{Location: uint32(input.VulkanLocation), Binding: index}
	if input.Kind != DoubleInput {
		attribute.Format = fetch.Conversion.To.Vulkan()
		p.Attributes = append(p.Attributes, attribute)
		return
	}
	for left := int(input.Components); left > 0; left -= 2 {
		attribute.Format = doubleWords(left)
		p.Attributes = append(p.Attributes, attribute)
		attribute.Location++
		attribute.Offset += 16
	}
}

func (f *Fetch) plan(attrib *VertexAttrib, binding *VertexBinding, caps *vk.VertexCapabilities) {
	if !attrib.Enabled || binding.Source == NoSource {
		f.Route, f.Reason = Constant, ArrayDisabled
		if attrib.Enabled {
			f.Reason = NoBuffer
		}
		format := wideFormat(f.Input.Kind, 4)
		f.Conversion = Conversion{format, format}
		return
	}

	from := attrib.Format.canonical()
	f.Conversion.From, f.Divisor = from, binding.Divisor
	f.Conversion.To, f.Reason = fetchableFormat(from, f.Input, binding.Divisor != 0, caps)
	switch misplaced := (binding.Offset + int(attrib.RelativeOffset)) | int(binding.Stride); {
	case f.Reason != NoReason:
	case misplaced&(from.Alignment()-1) != 0, binding.Stride&(max(caps.StrideAlignment, 1)-1) != 0:
		f.Reason = Misaligned
	case binding.Stride > max(caps.MaxStride, guaranteed.MaxStride):
		f.Reason = StrideTooLarge
	}
	if f.Reason != NoReason {
		f.Route = Converted
	}
	if binding.Source == ClientSource {
		f.Route, f.Reason = Streamed, ClientMemory
	}
	if f.Divisor > max(caps.MaxDivisor, 1) {
		f.Route, f.Reason = Streamed, DivisorUnsupported
		f.Repeat, f.Divisor = f.Divisor, 1
	}

	f.Stride = binding.Stride
	if f.Route != Native && binding.Stride != 0 {
		f.Stride = uint32(f.Conversion.To.Bytes()+3) &^ 3
	}
}

// fetchableFormat returns the smallest format that the device can fetch and that gives the input
// exactly the values of from, with the reason if that is not from itself.
func fetchableFormat(from VertexFormat, input ShaderInput, instanced bool, caps *vk.VertexCapabilities) (VertexFormat, Reason) {
	switch {
	case input.Kind == DoubleInput && from.Mode != Double:
		return wideFormat(DoubleInput, input.Components), TypeMismatch
	case input.Kind == DoubleInput && from.Size < input.Components:
		return wideFormat(DoubleInput, input.Components), TooFewDoubles
	case input.Kind == DoubleInput:
		return from, NoReason
	}
	wide := wideFormat(input.Kind, from.Size)
	exact := from.Vulkan()
	switch {
	case from.Kind() != input.Kind:
		// GL leaves the values undefined, but Vulkan forbids the pairing.
		return wide, TypeMismatch
	case exact == vk.FormatUndefined:
		return wide, NoVulkanFormat
	case instanced && caps.UnclampedInstancedSnorm && from.Mode == Normalized && from.isSigned():
		return wide, SnormUnclamped
	case canFetch(caps, exact):
		return from, NoReason
	}
	if from.Size == 3 && !from.isPacked() {
		padded := from
		padded.Size = 4
		if canFetch(caps, padded.Vulkan()) {
			return padded, FormatUnsupported
		}
	}
	return wide, FormatUnsupported
}

// wideFormat returns a format for the kind that every device can fetch.
func wideFormat(kind InputKind, size uint8) VertexFormat {
	switch kind {
	case IntInput:
		return VertexFormat{Type: gl.INT, Size: size, Mode: Integer}
	case UintInput:
		return VertexFormat{Type: gl.UNSIGNED_INT, Size: size, Mode: Integer}
	case DoubleInput:
		return VertexFormat{Type: gl.DOUBLE, Size: size, Mode: Double}
	}
	return VertexFormat{Type: gl.FLOAT, Size: size}
}

var guaranteed = vkdesc.MinimumCapabilities().VertexInput()

func canFetch(caps *vk.VertexCapabilities, format vk.Format) bool {
	return guaranteed.CanFetch(format) || caps.CanFetch != nil && caps.CanFetch(format)
}
