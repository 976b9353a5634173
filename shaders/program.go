package shaders

// Program is the result of [Link]. Only OK and Log are set if linking failed.
type Program struct {
	// OK says that the program is valid. Log holds errors and warnings.
	OK  bool
	Log string
	// ES says that the shaders are ESSL.
	ES bool

	Attributes []Attribute
	// Inputs is sorted by location, and the SPIR-V consumes every one.
	Inputs   []Input
	Uniforms []Uniform
	// Locations is the number of uniform locations, which count from 0.
	Locations int
	Blocks    []Block
	Outputs   []Output
	// OutputMask has a bit for each draw buffer that the program writes. The
	// others should have their color writes masked.
	OutputMask uint8
	// DualSource says that there is an output of index 1.
	DualSource bool

	Feedback []FeedbackVarying
	// FeedbackStrides is the bytes per vertex of each buffer in use.
	FeedbackStrides []int
	// Geometry is nil without a geometry shader.
	Geometry *GeometryLayout
	Stages   [StageCount]StageLayout
	// Mergeable says that no shader can tell two adjacent draws from one.
	Mergeable bool
}

// Link joins compiled shaders into a program. Desktop programs may have
// several shaders in a stage.
func Link(shaders []*Shader, options *LinkOptions) *Program {
	return &Program{Log: "the linker is not built yet"}
}

// SPIRV emits one stage, or returns nil if the program lacks it.
func (p *Program) SPIRV(stage Stage, variant Variant) []uint32 { return nil }

// Canonical clears the parts of a variant that make no difference to the
// program, so that equal results can share modules and pipelines.
func (p *Program) Canonical(variant Variant) Variant { return variant }

// Interface describes the program's inputs, outputs and resources as tables
// for people to read.
func (p *Program) Interface() string { return "" }
