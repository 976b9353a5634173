package emit

import (
	"encoding/binary"

	"github.com/glvk/glvk/shaders/internal/builtin"
	"github.com/glvk/glvk/shaders/internal/ir"
	"github.com/glvk/glvk/shaders/internal/spirv"
	"github.com/glvk/glvk/shaders/internal/types"
)

// function is the state of the function being written.
type function struct {
	result *types.Type
	// head runs up to the last local variable, and body follows it.
	head, body spirv.Code
	// label is the open block, or 0 where no code can be reached.
	label  id
	locals map[*ir.Variable]place
	// onBreak and onContinue are the targets of the innermost constructs.
	onBreak, onContinue *block
}

// instance is a function as made for particular samplers, images and counters.
type instance struct {
	id       id
	function *ir.Function
	// samplers holds the constant for each parameter that is not passed, and otherwise 0.
	samplers []id
}

type instanceKey struct {
	function *ir.Function
	samplers string
}

// maxSpecializations stops copies of functions from multiplying along a chain of calls.
const maxSpecializations = 256

// beginFunction returns the ids of the parameters, given their types.
func (e *emitter) beginFunction(self id, result *types.Type, parameterTypes []id) []id {
	clear(e.locals)
	e.function = function{result: result, locals: e.locals, head: e.head[:0], body: e.body[:0]}
	resultType := e.typeID(result)
	e.head.AddResult(spirv.OpFunction, resultType, self, 0, e.module.Type(spirv.OpTypeFunction, append([]id{resultType}, parameterTypes...)...))
	parameters := make([]id, len(parameterTypes))
	for i, t := range parameterTypes {
		parameters[i] = e.module.NewID()
		e.head.AddResult(spirv.OpFunctionParameter, t, parameters[i])
	}
	e.label = e.module.NewID()
	e.head.Add(spirv.OpLabel, e.label)
	return parameters
}

func (e *emitter) endFunction() {
	if e.label != 0 && e.result == types.VoidType {
		e.terminate(spirv.OpReturn)
	} else if e.label != 0 {
		e.terminate(spirv.OpReturnValue, e.zero(e.result))
	}
	e.body.Add(spirv.OpFunctionEnd)
	e.module.Functions = append(append(e.module.Functions, e.head...), e.body...)
}

// temporary declares a local variable, with an initializer if one is given.
func (e *emitter) temporary(t *types.Type, initializer ...id) place {
	pointer := e.module.NewID()
	e.head.AddResult(spirv.OpVariable, e.module.Pointer(spirv.Function, e.typeID(t)), pointer, append([]uint32{uint32(spirv.Function)}, initializer...)...)
	return place{t: t, pointer: pointer, class: spirv.Function}
}

func (e *emitter) spill(t *types.Type, value id) place {
	p := e.temporary(t)
	e.store(p, value)
	return p
}

// bind gives a local its first value.
func (e *emitter) bind(v *ir.Variable, value id) {
	e.precise = e.precise || v.Precise
	if v.Written || v.DynamicIndex && !v.Type.IsVector() {
		e.locals[v] = e.spill(v.Type, value)
	} else {
		e.locals[v] = place{t: v.Type, value: value}
	}
}

func (e *emitter) define(in *instance) {
	var parameterTypes []id
	for i, p := range in.function.Parameters {
		if p.Direction != builtin.In {
			parameterTypes = append(parameterTypes, e.module.Pointer(spirv.Function, e.typeID(p.Type)))
		} else if in.samplers[i] == 0 {
			parameterTypes = append(parameterTypes, e.typeID(p.Type))
		}
	}
	e.module.Name(in.id, in.function.Name)
	passed := e.beginFunction(in.id, in.function.Result, parameterTypes)
	for i, p := range in.function.Parameters {
		switch {
		case in.samplers[i] != 0:
			e.bind(p, in.samplers[i])
			continue
		case p.Direction == builtin.In:
			e.bind(p, passed[0])
		default:
			e.locals[p] = place{t: p.Type, pointer: passed[0], class: spirv.Function}
		}
		passed = passed[1:]
	}
	e.statements(e.shader.Body(in.function))
	e.endFunction()
}

func (e *emitter) call(x *ir.Expr) id {
	f := x.Function
	if !f.Defined {
		f = e.stage.Definitions[f]
	}
	type result struct{ from, to place }
	var results []result
	operands, samplers := make([]id, 1, 1+len(x.Args)), make([]id, len(x.Args))
	var key []byte
	for i, p := range f.Parameters {
		if p.Direction != builtin.In {
			r := result{to: e.place(x.Args[i])}
			if p.Direction == builtin.InOut {
				r.from = e.spill(p.Type, e.load(r.to))
			} else {
				r.from = e.temporary(p.Type, e.cheapZero(p.Type)...)
			}
			results, operands = append(results, r), append(operands, r.from.pointer)
			continue
		}
		value := e.value(x.Args[i])
		if handle, known := e.module.ScalarConstant(value); known && p.Type.IsOpaque() && len(e.instances) < maxSpecializations {
			samplers[i], key = value, binary.LittleEndian.AppendUint32(append(key, byte(i)), handle)
		} else {
			operands = append(operands, value)
		}
	}
	operands[0] = e.instance(instanceKey{f, string(key)}, samplers)
	value := e.op(spirv.OpFunctionCall, f.Result, operands...)
	for _, r := range results {
		e.store(r.to, e.convert(e.load(r.from), r.from.t, r.to.t.Base))
	}
	return value
}

func (e *emitter) instance(key instanceKey, samplers []id) id {
	in := e.instances[key]
	if in == nil {
		in = &instance{id: e.module.NewID(), function: key.function, samplers: samplers}
		e.instances[key], e.pending = in, append(e.pending, in)
	}
	return in.id
}

// cheapZero returns the initializer of a variable that GLSL leaves undefined:
// zero, which many shaders rely on, unless clearing would be costly.
func (e *emitter) cheapZero(t *types.Type) []id {
	const maxComponents = 64
	if t.Components > maxComponents {
		return nil
	}
	return []id{e.zero(t)}
}
