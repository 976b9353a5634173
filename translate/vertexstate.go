package translate

import "fmt"

// MaxVertexAttribs is the number of attributes, and of bindings, in a [VertexState].
const MaxVertexAttribs = 16

// VertexState is a vertex array object in GL 4.3's terms: formats, bindings, and the map between them.
type VertexState struct {
	Attribs  [MaxVertexAttribs]VertexAttrib
	Bindings [MaxVertexAttribs]VertexBinding
}

// VertexAttrib is the state that glVertexAttribFormat and glVertexAttribBinding set.
type VertexAttrib struct {
	Format         VertexFormat
	RelativeOffset uint32
	Binding        uint8
	Enabled        bool
}

// VertexBinding is the state that glBindVertexBuffer and glVertexBindingDivisor set.
type VertexBinding struct {
	Source  VertexSource
	Offset  int
	Stride  uint32 // literal: 0 makes every vertex read the same element
	Divisor uint32
}

// VertexSource is where a binding's data lives.
type VertexSource uint8

// The places that vertex data comes from.
const (
	NoSource VertexSource = iota
	BufferSource
	ClientSource
)

// InputKind is the component type of a vertex shader input.
type InputKind uint8

// The component types of inputs.
const (
	FloatInput InputKind = iota
	IntInput
	UintInput
	DoubleInput
)

// String returns the GLSL name of the component type.
func (k InputKind) String() string { return [...]string{"float", "int", "uint", "double"}[k&3] }

// ShaderInput is one GL location that a vertex shader reads. A matrix has one for each column.
type ShaderInput struct {
	Location uint8
	// VulkanLocation is the location in the SPIR-V. A dvec3 or dvec4 takes the next one as well.
	VulkanLocation uint8
	Kind           InputKind
	Components     uint8
}

// check says why GL could not have fed an input from the state, if it could not.
func (s *VertexState) check(input ShaderInput) error {
	switch {
	case input.Location >= MaxVertexAttribs:
		return fmt.Errorf("the location is past the last one, %d", MaxVertexAttribs-1)
	case input.Components < 1 || input.Components > 4 || input.Kind > DoubleInput:
		return fmt.Errorf("%d components of kind %d make no GLSL type", input.Components, uint8(input.Kind))
	}
	switch attrib := &s.Attribs[input.Location]; {
	case attrib.Binding >= MaxVertexAttribs:
		return fmt.Errorf("binding %d is past the last one, %d", attrib.Binding, MaxVertexAttribs-1)
	case attrib.Enabled && !attrib.Format.isLegal():
		return fmt.Errorf("GL has no format %v", attrib.Format)
	}
	return nil
}
