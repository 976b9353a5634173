// Package emit turns one stage of a linked program into SPIR-V.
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
	"github.com/glvk/glvk/shaders/internal/spirv"
	"github.com/glvk/glvk/shaders/internal/types"
)

// Variant is the draw state that a module depends on. See shaders.Variant.
type Variant struct {
	DepthZeroToOne, PointCoordLowerLeft bool
	Points, FixedPointSize              bool
	SingleLayer, DualSource             bool
	ClipDistances                       uint8
	FeedbackExtension, FeedbackStorage  bool
	// Attachments holds the base type of each color attachment, or Void.
	Attachments []types.Base
}

type id = spirv.ID

type emitter struct {
	module  *spirv.Module
	program *link.Program
	stage   *link.Stage
	variant *Variant
	function

	types    map[*types.Type]id
	laidOut  map[laidOutType]id
	globals  map[*link.Global]place
	builtins map[uint32]id
	// aggregates saves building a large constant again at each use.
	aggregates map[aggregateKey]id
	// tables holds the variables that let constants be indexed, by constant.
	tables map[id]id

	// precisions remembers those of expressions. It is nil where all is done in 32 bits.
	precisions map[*ir.Expr]types.Precision

	defaultBlock id
	buffers      map[link.BlockInstance]id
	samplers     []id
	// outputSlots holds the variable of each of the stage's Out.
	outputSlots []id

	instances map[instanceKey]*instance
	pending   []*instance
	// finishVertex is a geometry shader's function that writes the outputs and emits.
	finishVertex id
}

// Emit returns the module of a stage that the program has.
func Emit(program *link.Program, kind language.Stage, variant *Variant) []uint32 {
	stage := program.Stages[kind]
	e := &emitter{
		module: spirv.NewModule(), program: program, stage: stage, variant: variant,
		function: function{locals: map[*ir.Variable]place{}, body: make(spirv.Code, 0, 512)},
		types:    map[*types.Type]id{}, laidOut: map[laidOutType]id{}, globals: map[*link.Global]place{},
		builtins: map[uint32]id{}, aggregates: map[aggregateKey]id{}, tables: map[id]id{}, buffers: map[link.BlockInstance]id{},
		samplers: make([]id, len(stage.Samplers)), instances: map[instanceKey]*instance{},
	}
	if program.HalfPrecision && program.ES && kind == language.Fragment {
		e.precisions = map[*ir.Expr]types.Precision{}
	}
	model := e.declareModes()
	e.entryPoint()
	for i := 0; i < len(e.pending); i++ {
		e.define(e.pending[i])
	}
	if e.finishVertex != 0 {
		e.beginFunction(e.finishVertex, types.VoidType, nil)
		e.writeOutputs()
		e.body.Add(spirv.OpEmitVertex)
		e.endFunction()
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

func (e *emitter) entryPoint() {
	e.beginFunction(spirv.EntryPoint, types.VoidType, nil)
	e.declareOutputSlots()
	e.readInputs()
	for _, u := range e.stage.Units {
		e.statements(u.Initializer.Body)
	}
	if main := e.stage.Main; main.HasReturn {
		e.call(&ir.Expr{Op: ir.Call, Type: main.Result, Function: main})
	} else {
		e.statements(main.Body)
	}
	if e.label != 0 && e.stage.Kind != language.Geometry {
		e.writeOutputs()
	}
	e.endFunction()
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
