package reflection

import (
	"strconv"
	"strings"

	"github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/stage"
)

// Interface is one of the lists that ARB_program_interface_query names.
type Interface uint8

// The interfaces, but for those that [Subroutines] and [SubroutineUniforms] return.
const (
	Uniforms Interface = iota
	UniformBlocks
	CounterBuffers
	Inputs
	Outputs
	FeedbackVaryings // with gl_NextBuffer and gl_SkipComponents, of type NONE
	FeedbackBuffers
	BufferVariables
	StorageBlocks

	firstSubroutines
	InterfaceCount = firstSubroutines + 2*stage.Count
)

// Subroutines is the list of a stage's subroutines. An entry's place is its index, and one in a gap between
// explicit indices has no name.
func Subroutines(s stage.ID) Interface { return firstSubroutines + Interface(s) }

// SubroutineUniforms is the list of a stage's subroutine uniforms.
func SubroutineUniforms(s stage.ID) Interface { return Subroutines(s) + stage.Count }

// Resource is an entry of any list. Each property that GL defines for the list holds just what the query returns.
type Resource struct {
	// Name ends in "[0]" for an array, unless transform feedback was given it otherwise.
	Name string      `json:",omitzero"`
	Type glenum.Enum `json:",omitzero"`
	// ArraySize is 1 for what is no array, and 0 for an array whose size follows from its buffer.
	ArraySize int32
	// Location is -1 where there is none. Each element of an array takes LocationStride of them.
	Location, LocationStride         int32
	LocationIndex, LocationComponent int32 `json:",omitzero"`

	Offset, BlockIndex, ArrayStride, MatrixStride, CounterBuffer int32
	TopLevelSize, TopLevelStride                                 int32 `json:",omitzero"`
	// FeedbackBuffer is the index in [FeedbackBuffers] of a captured varying's buffer.
	FeedbackBuffer int32 `json:",omitzero"`

	// Binding is a buffer's binding point at the time of the link. Size is its least size in bytes, or the
	// stride of a feedback buffer.
	Binding, Size int32 `json:",omitzero"`
	// Members are a buffer's active variables, or the subroutines that fit a subroutine uniform.
	Members []int32 `json:",omitzero"`

	// Format is the declared format of an image, such as RGBA8, or 0.
	Format glenum.Enum `json:",omitzero"`

	// IdleElements lists, in order, the elements of a sampler that cannot affect anything in any stage.
	IdleElements []int32 `json:",omitzero"`
	// Referenced leaves out a stage in which a sampler cannot affect anything.
	Referenced      Stages `json:",omitzero"`
	RowMajor, Patch bool   `json:",omitzero"`
}

// Index returns the place in a list of the resource that has a name, with or without a final "[0]", or -1.
func Index(list []Resource, name string) int {
	for i := range list {
		if rest, ok := strings.CutPrefix(list[i].Name, name); ok && name != "" && (rest == "" || rest == "[0]") {
			return i
		}
	}
	return -1
}

// Element returns the resource that holds a named variable or array element, or nil, and that one's location or -1.
func Element(list []Resource, name string) (r *Resource, location int32) {
	element := 0
	i := Index(list, name)
	if open := strings.LastIndexByte(name, '['); i < 0 && open > 0 && strings.HasSuffix(name, "]") {
		digits := name[open+1 : len(name)-1]
		if n, err := strconv.ParseUint(digits, 10, 31); err == nil && digits[0] != '0' {
			element, i = int(n), Index(list, name[:open]+"[0]")
		}
		// Only the innermost array is a run of locations.
		if i >= 0 && (len(list[i].Name) != open+len("[0]") || element >= int(list[i].ArraySize)) {
			i = -1
		}
	}
	switch {
	case i < 0:
		return nil, -1
	case list[i].Location < 0:
		return &list[i], -1
	}
	return &list[i], list[i].Location + int32(element)*list[i].LocationStride
}
