package emit

import (
	"strings"

	"github.com/glvk/glvk/shaders/internal/builtin"
	"github.com/glvk/glvk/shaders/internal/ir"
	"github.com/glvk/glvk/shaders/internal/link"
	"github.com/glvk/glvk/shaders/internal/spirv"
	"github.com/glvk/glvk/shaders/internal/types"
)

// atomicOps holds the instructions by the ending of a function's name.
var atomicOps = map[string]byBase[spirv.Op]{
	"Add": {0, spirv.OpAtomicIAdd, spirv.OpAtomicIAdd}, "Subtract": {2: spirv.OpAtomicISub},
	"Min": {0, spirv.OpAtomicSMin, spirv.OpAtomicUMin}, "Max": {0, spirv.OpAtomicSMax, spirv.OpAtomicUMax},
	"And": {0, spirv.OpAtomicAnd, spirv.OpAtomicAnd}, "Or": {0, spirv.OpAtomicOr, spirv.OpAtomicOr}, "Xor": {0, spirv.OpAtomicXor, spirv.OpAtomicXor},
	"Exchange": {spirv.OpAtomicExchange, spirv.OpAtomicExchange, spirv.OpAtomicExchange},
	"":         {2: spirv.OpAtomicLoad},
}

func (e *emitter) values(args []*ir.Expr) []id {
	ids := make([]id, len(args))
	for i, arg := range args {
		ids[i] = e.value(arg)
	}
	return ids
}

// atomic applies an operation to a scalar of type t, and returns its old value.
func (e *emitter) atomic(operation string, t *types.Type, pointer id, data ...id) id {
	scope, relaxed := e.word(spirv.ScopeDevice), e.word(spirv.Relaxed)
	if operation == "CompSwap" {
		return e.op(spirv.OpAtomicCompareExchange, t, pointer, scope, relaxed, relaxed, data[1], data[0])
	}
	return e.op(atomicOps[operation].of(t), t, append([]id{pointer, scope, relaxed}, data...)...)
}

func (e *emitter) memoryAtomic(x *ir.Expr) id {
	target, data := e.place(x.Args[0]), e.values(x.Args[1:])
	return e.within(target, x.Type, func(p place) id {
		return e.atomic(strings.TrimPrefix(x.Builtin.Name, "atomic"), x.Type, e.address(p, e.typeID(x.Type)), data...)
	})
}

// counterWordBits is the part of a counter's handle that has its word. Above it is its buffer's place in the stage's list.
const counterWordBits = 24

func (e *emitter) counterHandle(g *link.Global) int {
	return e.stage.CounterIndex(g.Binding)<<counterWordBits | g.Offset/4
}

func (e *emitter) counterFunction(x *ir.Expr) id {
	operation := strings.TrimSuffix(strings.TrimPrefix(x.Builtin.Name, "atomicCounter"), "ARB")
	counter, data := e.value(x.Args[0]), e.values(x.Args[1:])
	decrements := operation == "Decrement"
	switch {
	case decrements:
		operation, data = "Subtract", []id{e.word(1)}
	case operation == "Increment":
		operation, data = "Add", []id{e.word(1)}
	}
	buffer, word := e.splitCounter(counter)
	old := e.oneOf(buffer, labelsOf(e.counters, nil), x.Type, func(i int) id {
		if e.counters[i] == 0 {
			e.counters[i] = e.words("counters", e.stage.CounterBinding(e.stage.CounterBuffers[i].Binding), 0)
		}
		// The descriptor starts where Vulkan's alignment allows, which may be before GL's offset.
		skipped := e.load(e.step(e.global(e.stage.Hidden(builtin.CounterOffsets), 0), i))
		p := e.dynamicStep(e.wordsOf(e.counters[i]), e.op(spirv.OpIAdd, types.UintType, skipped, word))
		return e.atomic(operation, x.Type, e.address(p, e.typeID(x.Type)), data...)
	})
	if decrements {
		return e.op(spirv.OpISub, x.Type, old, data[0])
	}
	return old
}

func (e *emitter) splitCounter(counter id) (buffer, word id) {
	const mask = 1<<counterWordBits - 1
	if known, is := e.module.ScalarConstant(counter); is {
		return e.word(known >> counterWordBits), e.word(known & mask)
	}
	return e.op(spirv.OpShiftRightLogical, types.UintType, counter, e.word(counterWordBits)), e.op(spirv.OpBitwiseAnd, types.UintType, counter, e.word(mask))
}
