package shaders

import (
	"fmt"

	"github.com/glvk/glvk/internal/stage"
)

// Stage is a programmable stage of the pipeline.
type Stage uint8

// The stages that [Compile] accepts. Their numbers are fixed, and are not their order in the pipeline.
const (
	Vertex Stage = iota
	Fragment
	Geometry
	TessControl
	TessEvaluation
	Compute
)

// StageCount is the length of the arrays that [Vertex], [Fragment] and [Geometry] index. Each such
// array has a method that takes any [Stage], those of tessellation and compute too.
const StageCount = 3

func (s Stage) exists() bool { return s < stage.Count }

// String returns the stage's name in lower case.
func (s Stage) String() string {
	if !s.exists() {
		return fmt.Sprintf("stage %d", uint8(s))
	}
	return stage.ID(s).String()
}

// otherStages continues an exported array to all six stages. Callers may write to
// the exported one, so it alone holds the values of its three.
type otherStages[T any] [stage.Count - StageCount]T

// at returns where the value of a stage that exists is kept.
func (others *otherStages[T]) at(first *[StageCount]T, s Stage) *T {
	if s < StageCount {
		return &first[s]
	}
	return &others[s-StageCount]
}

func splitStages[T any](all [stage.Count]T) ([StageCount]T, otherStages[T]) {
	return [StageCount]T(all[:StageCount]), otherStages[T](all[StageCount:])
}

// Stage returns the layout of a stage. It is never nil: one that the program lacks is not Present.
func (p *Program) Stage(s Stage) *StageLayout {
	if !s.exists() {
		return new(absentStage)
	}
	return p.otherStages.at(&p.Stages, s)
}

// StageOffset returns the uniform's byte offset in a stage's default block, or -1.
func (u *Uniform) StageOffset(s Stage) int {
	if !s.exists() {
		return -1
	}
	return *u.otherOffsets.at(&u.StageOffsets, s)
}

// UsedBy reports whether a stage uses the block.
func (b *Block) UsedBy(s Stage) bool { return s.exists() && *b.otherStages.at(&b.Stages, s) }

// StageLimits holds the [Limits] that each stage has for itself.
type StageLimits struct {
	MaxUniformComponents, MaxTextureImageUnits, MaxUniformBlocks int
	MaxShaderStorageBlocks, MaxImageUniforms                     int
	MaxAtomicCounters, MaxAtomicCounterBuffers                   int
}

// Stage returns the limits of a stage, which are zero if there is no such stage.
func (l *Limits) Stage(s Stage) (limits StageLimits) {
	if s.exists() {
		limits = l.stages[s]
	}
	if s < StageCount {
		limits.MaxUniformComponents, limits.MaxTextureImageUnits, limits.MaxUniformBlocks = l.MaxUniformComponents[s], l.MaxTextureImageUnits[s], l.MaxUniformBlocks[s]
	}
	return limits
}

// SetStage sets the limits of a stage. It does nothing if there is no such stage.
func (l *Limits) SetStage(s Stage, limits StageLimits) {
	if s < StageCount {
		l.MaxUniformComponents[s], l.MaxTextureImageUnits[s], l.MaxUniformBlocks[s] = limits.MaxUniformComponents, limits.MaxTextureImageUnits, limits.MaxUniformBlocks
		limits.MaxUniformComponents, limits.MaxTextureImageUnits, limits.MaxUniformBlocks = 0, 0, 0
	}
	if s.exists() {
		l.stages[s] = limits
	}
}
