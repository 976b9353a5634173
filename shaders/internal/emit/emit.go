// Package emit prints a lowered stage as SPIR-V. It knows nothing of draw state.
//
// Variables that are never assigned after their declaration become plain
// values. A sampler is an int that indexes the stage's descriptors, which lets
// it sit in structures; where that int is constant, as it nearly always is, it
// leaves no trace in the module.
package emit

import (
	"github.com/glvk/glvk/shaders/internal/ir"
	"github.com/glvk/glvk/shaders/internal/language"
	"github.com/glvk/glvk/shaders/internal/link"
	"github.com/glvk/glvk/shaders/internal/lower"
	"github.com/glvk/glvk/shaders/internal/spirv"
	"github.com/glvk/glvk/shaders/internal/types"
)

type id = spirv.ID

type emitter struct {
	module  *spirv.Module
	shader  *lower.Shader
	program *link.Program
	stage   *link.Stage
	function

	types   map[*types.Type]id
	laidOut map[laidOutType]id
	globals map[*ir.Variable]*place
	// aggregates saves building a large constant again at each use.
	aggregates map[aggregateKey]id
	// tables holds the variables that let constants be indexed, by constant.
	tables map[id]id

	defaultBlock id
	buffers      map[link.BlockInstance]id
	samplers     []id

	instances map[instanceKey]*instance
	pending   []*instance
}

// Emit returns the shader's module.
func Emit(shader *lower.Shader) []uint32 {
	e := &emitter{
		module: spirv.NewModule(), shader: shader, program: shader.Program, stage: shader.Stage,
		function: function{locals: map[*ir.Variable]place{}, body: make(spirv.Code, 0, 512)},
		types:    map[*types.Type]id{}, laidOut: map[laidOutType]id{}, globals: map[*ir.Variable]*place{},
		aggregates: map[aggregateKey]id{}, tables: map[id]id{}, buffers: map[link.BlockInstance]id{},
		samplers: make([]id, len(shader.Stage.Samplers)), instances: map[instanceKey]*instance{},
	}
	model := e.declareModes()
	e.beginFunction(spirv.EntryPoint, types.VoidType, nil)
	e.declarePorts()
	e.declareStorageBuffers()
	e.statements(shader.Entry)
	e.endFunction()
	for i := 0; i < len(e.pending); i++ {
		e.define(e.pending[i])
	}
	return e.module.Assemble(model)
}

var (
	inputModes = map[string]uint32{
		"points": spirv.ModeInputPoints, "lines": spirv.ModeInputLines, "lines_adjacency": spirv.ModeInputLinesAdjacency,
		"triangles": spirv.ModeTriangles, "triangles_adjacency": spirv.ModeInputTrianglesAdjacency,
	}
	outputModes = map[string]uint32{
		"points": spirv.ModeOutputPoints, "line_strip": spirv.ModeOutputLineStrip, "triangle_strip": spirv.ModeOutputTriangleStrip,
	}
)

func (e *emitter) declareModes() (model uint32) {
	switch e.stage.Kind {
	case language.Fragment:
		e.module.Mode(spirv.ModeOriginUpperLeft)
		return spirv.ModelFragment
	case language.Geometry:
		layout := e.program.Geometry
		e.module.Require(spirv.CapabilityGeometry)
		e.module.Mode(inputModes[layout.Input])
		e.module.Mode(outputModes[layout.Output])
		e.module.Mode(spirv.ModeInvocations, 1)
		e.module.Mode(spirv.ModeOutputVertices, uint32(max(layout.MaxVertices, 1)))
		return spirv.ModelGeometry
	}
	return spirv.ModelVertex
}

// op adds an instruction with a result.
func (e *emitter) op(op spirv.Op, t *types.Type, operands ...uint32) id {
	return e.rawOp(op, e.typeID(t), operands...)
}

func (e *emitter) rawOp(op spirv.Op, resultType id, operands ...uint32) id {
	result := e.module.NewID()
	e.body.AddResult(op, resultType, result, operands...)
	return result
}

func (e *emitter) extended(instruction spirv.Extended, t *types.Type, operands ...id) id {
	return e.op(spirv.OpExtInst, t, append([]uint32{spirv.ExtendedSet, uint32(instruction)}, operands...)...)
}
