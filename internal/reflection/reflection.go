// Package reflection holds what the frontend needs to know of a linked program beyond the public fields of
// shaders.Program: the lists of program interface queries, and the properties of the stages. It is plain data,
// which the linker fills and the disk cache keeps. Nothing changes it afterwards.
package reflection

import (
	"github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/stage"
)

// Of returns the description of a *shaders.Program, which is empty if the link failed. Package shaders sets it,
// since no exported name there may show a type from here.
var Of func(program any) *Program

// Program describes a linked program.
type Program struct {
	// Lists holds the active resources of each interface, in the order of their indices. Those of [Uniforms],
	// [UniformBlocks] and [StorageBlocks] have the order of the lists in shaders.Program.
	Lists [InterfaceCount][]Resource
	// IgnoredLocations are the explicit locations of uniforms that are not active. Setting one does nothing.
	IgnoredLocations []int
	// SubroutineLocations is the number of subroutine uniform locations, with any gaps.
	SubroutineLocations stage.Each[int]

	Separable bool
	// Own are the stages that have a shader. The linker adds an empty vertex stage to a drawable program that
	// lacks one, and a control stage that passes patches on to one with tessellation evaluation alone.
	Own Stages
	// SideEffects are the stages that can write to a storage block, an image or an atomic counter.
	SideEffects Stages

	// LocalSize is that of a compute shader's work group.
	LocalSize    [3]int
	Tessellation Tessellation
	// Invocations is 1 or more if there is a geometry shader.
	Invocations int
	// Streams has a bit for each vertex stream that a geometry shader can emit to, or that is captured.
	Streams uint8
	// FeedbackStreams gives the stream of each of shaders.Program.FeedbackStrides.
	FeedbackStreams []int
	// Views is the declared number of views, or 0.
	Views int
	// WritesLayer and WritesViewport are about the stage that feeds the rasterizer.
	WritesLayer, WritesViewport bool
	// ReadsDrawParameters says that the vertex shader reads gl_BaseVertex, gl_BaseInstance or gl_DrawID.
	ReadsDrawParameters bool

	// ReadsPrimitiveID says that the fragment shader reads gl_PrimitiveID, which a device without geometry shaders
	// gives it only in a computed draw. ReadsLayer is the same for gl_Layer, which is 0 if no stage writes it.
	ReadsPrimitiveID, ReadsLayer bool
	// SampleShading says that the fragment shader must run for each sample.
	SampleShading bool
	// BlendEquations are the advanced equations that the fragment shader supports.
	BlendEquations []glenum.Enum
	// FetchedColors has a bit for each draw buffer that the fragment shader reads.
	FetchedColors uint8

	// Parts is set only by shaders.Combine, for the stages that it was given.
	Parts stage.Each[Part]
	// Mismatch says why the stages that were combined do not match exactly, as ES requires. It is empty if they do.
	Mismatch string
}

// Part says where the lists of the program that a stage came from start in those of a combined one. Stages of one
// program have the same.
type Part struct {
	Uniform, Location, UniformBlock, StorageBlock, CounterBuffer int
}

// Tessellation is the declared layout of the tessellation stages.
type Tessellation struct {
	// OutputVertices is 0 without a control shader.
	OutputVertices int
	// Mode is TRIANGLES, QUADS or ISOLINES; Spacing is EQUAL, FRACTIONAL_EVEN or FRACTIONAL_ODD; and Order is CW or
	// CCW. They are 0 without an evaluation shader.
	Mode, Spacing, Order glenum.Enum
	Points               bool
}

// Stages is a set of stages.
type Stages uint8

// Has reports whether the set holds a stage.
func (set Stages) Has(s stage.ID) bool { return set&(1<<s) != 0 }
