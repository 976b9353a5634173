package spirvsource

import (
	"fmt"
	"strconv"
	"strings"
)

func (f *function) writeAccess(in instruction) {
	switch in.op {
	case opLoad:
		pointer := f.value(in.at(2))
		inner, _ := pointer.typ.pointee().innermost()
		// GLSL has no variables for the first two, and wants the third by name as an index of outputs.
		if inner.isImage() || pointer.typ.storage == atomicCounter || pointer.text == "gl_InvocationID" && inner.scalar == "int" {
			f.alias(in.at(1), &value{typ: pointer.typ.element, text: pointer.text})
		} else {
			f.assign(in, f.load(pointer))
		}
	case opStore:
		f.store(f.value(in.at(0)), f.value(in.at(1)))
	case opCopyMemory:
		source := f.value(in.at(1))
		f.store(f.value(in.at(0)), &value{typ: source.typ.pointee(), text: f.load(source)})
	case opArrayLength:
		f.assign(in, fmt.Sprintf("%s.m%d.length()", f.value(in.at(2)).text, in.at(3)))
	default:
		pointer := f.value(in.at(2))
		for _, index := range in.from(3, 0) {
			pointer = f.step(pointer, f.value(index).text)
		}
		f.alias(in.at(1), pointer)
	}
}

// step returns a pointer to a part of what another points to.
func (f *function) step(pointer *value, index string) *value {
	whole := pointer.typ.pointee()
	member, err := strconv.ParseUint(strings.TrimSuffix(index, "u"), 10, 32)
	y := &typ{op: opTypePointer, storage: pointer.typ.storage, element: whole.part(uint32(member))}
	switch {
	case whole.op != opTypeStruct:
		return &value{typ: y, text: f.spend(pointer.text + "[" + index + "]" + pointer.suffix), builtin: pointer.builtin}
	case err != nil:
		fail("a member of type %%%d is chosen by a value that is not a constant", whole.id)
	case f.isBuiltinBlock(whole):
		return f.builtin(builtinUse{f.memberDecorations(whole, int(member)), y.element, y.storage}, y, pointer)
	}
	return &value{typ: y, text: f.spend(fmt.Sprintf("%s.m%d", pointer.text, member))}
}

// partCount is 0 for what GLSL can read or write whole, which blocks and some built-in arrays are not.
func (f *function) partCount(pointer *value) int {
	y := pointer.typ.pointee()
	switch inner, _ := y.innermost(); {
	case !f.isBlock(inner) && !f.isBuiltinBlock(inner) && pointer.suffix == "" && pointer.builtin == "", y.isSimple():
		return 0
	case y.op == opTypeStruct:
		return len(y.members)
	}
	return y.count
}

func (f *function) load(pointer *value) string {
	var parts []string
	for i := range f.partCount(pointer) {
		part := f.step(pointer, strconv.Itoa(i))
		if parts = append(parts, f.spend(f.load(part))); part.builtin != "" && part.typ.element.isSimple() {
			parts[i] = f.name(part.typ.element) + "(" + parts[i] + ")"
		}
	}
	if parts == nil {
		return pointer.text
	}
	return f.name(pointer.typ.element) + "(" + strings.Join(parts, ", ") + ")"
}

func (f *function) store(pointer, v *value) {
	count := f.partCount(pointer)
	for i := range uint32(count) {
		f.store(f.step(pointer, fmt.Sprint(i)), &value{typ: v.typ.part(i), text: f.extract(v, []uint32{i})})
	}
	switch {
	case count > 0:
	case pointer.builtin != "":
		f.line("%s = %s;", pointer.text, v.as(pointer.builtin))
	default:
		f.line("%s = %s;", pointer.text, v.text)
	}
}

// atomicNames has the ends of the names of atomic functions.
var atomicNames = map[opcode]string{
	opAtomicExchange: "Exchange", opAtomicCompareSwap: "CompSwap", opAtomicAdd: "Add", opAtomicSMin: "Min", opAtomicUMin: "Min",
	opAtomicSMax: "Max", opAtomicUMax: "Max", opAtomicAnd: "And", opAtomicOr: "Or", opAtomicXor: "Xor",
}

func (f *function) writeAtomic(in instruction) {
	if in.op == opAtomicStore {
		pointer := f.value(in.at(0))
		f.line("%s;", atomicCall(pointer, "Exchange", f.value(in.at(3)).text))
		return
	}
	pointer := f.value(in.at(2))
	scalar, isCounter := pointer.typ.pointee().scalar, pointer.typ.storage == atomicCounter
	var call string
	switch {
	case in.op == opAtomicLoad && isCounter:
		call = "atomicCounter(" + pointer.text + ")"
	case in.op == opAtomicLoad:
		call = atomicCall(pointer, "Or", scalar+"(0)")
	case in.op == opAtomicIncrement:
		call = atomicCall(pointer, "Add", scalar+"(1)")
	case in.op == opAtomicDecrement:
		call = atomicCall(pointer, "Add", scalar+"(-1)")
	case in.op == opAtomicSubtract:
		call = atomicCall(pointer, "Add", "-"+f.value(in.at(5)).text)
	case in.op == opAtomicCompareSwap:
		call = atomicCall(pointer, "CompSwap", f.texts([]uint32{in.at(7), in.at(6)}))
	default:
		call = atomicCall(pointer, atomicNames[in.op], f.value(in.at(5)).text)
	}
	f.assign(in, call)
}

func atomicCall(pointer *value, operation, arguments string) string {
	family := "atomic"
	switch pointer.typ.storage {
	case atomicCounter:
		family = "atomicCounter"
	case imageTexel:
		family = "imageAtomic"
	}
	return family + operation + "(" + pointer.text + ", " + arguments + ")"
}
