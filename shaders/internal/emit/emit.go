// Package emit prints a lowered stage as SPIR-V. It knows nothing of draw state.
//
// Variables that are never assigned after their declaration become plain
// values. A sampler or an image is an int that indexes the stage's descriptors,
// which lets it sit in structures, and an atomic counter is an int too. Where
// that int is constant, as it nearly always is, it leaves no trace in the module.
// Elsewhere it becomes a switch, so no device needs arrays of descriptors.
package emit

import (
	"github.com/glvk/glvk/shaders/internal/ir"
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

	defaultBlock               id
	buffers                    map[link.BlockInstance]id
	samplers, images, counters []id

	// rounded lists the results of arithmetic, and precise says that the stage has a precise variable.
	rounded []id
	precise bool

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
		samplers: make([]id, len(shader.Samplers)), images: make([]id, len(shader.Stage.Images)),
		counters: make([]id, len(shader.Stage.CounterBuffers)), instances: map[instanceKey]*instance{},
	}
	model := e.declareModes()
	e.beginFunction(spirv.EntryPoint, types.VoidType, nil)
	e.declarePorts()
	e.declareStorageBuffers()
	e.statements(shader.Entry)
	if e.label == 0 && model == spirv.ModelFragment {
		e.writeOutputsFirst()
	}
	e.endFunction()
	for i := 0; i < len(e.pending); i++ {
		e.define(e.pending[i])
	}
	e.forbidContraction()
	return e.module.Assemble(model)
}

// op adds an instruction with a result.
func (e *emitter) op(op spirv.Op, t *types.Type, operands ...uint32) id {
	result := e.rawOp(op, e.typeID(t), operands...)
	if t.IsFloating() && (op >= spirv.OpFAdd && op <= spirv.OpDot || op == spirv.OpExtInst) {
		e.rounded = append(e.rounded, result)
	}
	return result
}

// forbidContraction makes all arithmetic precise if any is. That covers whatever a precise variable depends on.
func (e *emitter) forbidContraction() {
	if e.precise {
		for _, result := range e.rounded {
			e.module.Decorate(result, spirv.DecorationNoContraction)
		}
	}
}

func (e *emitter) rawOp(op spirv.Op, resultType id, operands ...uint32) id {
	result := e.module.NewID()
	e.body.AddResult(op, resultType, result, operands...)
	return result
}

func (e *emitter) extended(instruction spirv.Extended, t *types.Type, operands ...id) id {
	return e.op(spirv.OpExtInst, t, append([]uint32{spirv.ExtendedSet, uint32(instruction)}, operands...)...)
}
