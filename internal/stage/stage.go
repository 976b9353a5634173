// Package stage names the six shader stages for every layer. Released types have arrays of the first
// three, so all that is not released uses these.
package stage

// ID is a shader stage. The first three have the values of shaders.Stage, so their order is not the pipeline's.
type ID uint8

// The stages.
const (
	Vertex ID = iota
	Fragment
	Geometry
	TessControl
	TessEvaluation
	Compute

	Count = 6
)

// Each holds a value for each stage.
type Each[T any] [Count]T

// Graphics lists the stages of a draw in the order in which they run.
var Graphics = [...]ID{Vertex, TessControl, TessEvaluation, Geometry, Fragment}

// SetCount is the number of descriptor sets that every Vulkan device can bind.
const SetCount = 4

var table = Each[struct {
	name string
	set  int
}]{
	Vertex:         {"vertex", 0},
	Fragment:       {"fragment", 1},
	Geometry:       {"geometry", 2},
	TessControl:    {"tessellation control", 3},
	TessEvaluation: {"tessellation evaluation", 3},
	Compute:        {"compute", 0},
}

func (s ID) String() string { return table[s].name }

// Set returns the descriptor set of the stage's resources. The two tessellation stages share one, in which
// the control stage's bindings come first. Compute has a pipeline of its own, so it starts again at 0.
func (s ID) Set() int { return table[s].set }
