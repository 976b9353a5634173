package spirvsource

import (
	"fmt"
	"strings"
)

// function is a function of the module. Each result in it becomes a variable.
type function struct {
	code []instruction
	// written is its name, once it has been translated.
	written string

	*translator
	blocks map[uint32][]instruction
	locals strings.Builder
	body   *strings.Builder
	// own lists the results that are defined so far. A block that is written twice defines them twice.
	own       map[uint32]bool
	variables map[string]bool
	// reached holds the blocks that a branch written so far leads to.
	reached map[uint32]bool
}

// functionNamed translates a function if that is still to do, after those that it calls.
func (t *translator) functionNamed(id uint32) string {
	f := t.functions[id]
	switch {
	case f == nil:
		fail("%%%d is called, but is not a function", id)
	case f.written != "":
		return f.written
	case f.translator != nil:
		fail("function %%%d calls itself", id)
	}
	defer t.enter()()
	f.translator, f.blocks, f.own, f.variables = t, map[uint32][]instruction{}, map[uint32]bool{}, map[string]bool{}
	f.reached, f.body = map[uint32]bool{}, &strings.Builder{}
	parameters, first := f.readParts()
	f.writeRegion(first, &scope{})
	if f.written = fmt.Sprintf("f%d", id); id == t.entry {
		f.written = "main"
	}
	header := fmt.Sprintf("%s %s(%s)", t.name(t.typ(f.code[0].at(0))), f.written, strings.Join(parameters, ", "))
	fmt.Fprintf(&t.bodies, "%s {\n%s%s}\n", header, f.locals.String(), f.body.String())
	return f.written
}

func (f *function) readParts() (parameters []string, firstBlock uint32) {
	var label uint32
	for _, in := range f.code[1:] {
		switch {
		case in.op == opLine || in.op == opNoLine || in.op == opNop:
		case in.op == opFunctionParameter:
			parameters = append(parameters, f.parameter(in))
		case in.op == opLabel:
			if label = in.at(0); firstBlock == 0 {
				firstBlock = label
			}
		default:
			f.blocks[label] = append(f.blocks[label], in)
		}
	}
	return parameters, firstBlock
}

func (f *function) parameter(in instruction) string {
	y, name := f.typ(in.at(0)), fmt.Sprintf("p%d", in.at(1))
	f.define(in.at(1), &value{typ: y, text: name})
	switch {
	case y.op != opTypePointer:
		return f.name(y) + " " + name
	case y.storage == atomicCounter:
		_, brackets := y.element.innermost()
		return "atomic_uint " + name + brackets
	case y.storage == uniformConstant:
		return f.decor[in.at(1)].qualifiers(nil, memoryWords) + f.name(y.element) + " " + name
	}
	return "inout " + f.name(y.element) + " " + name
}

func (f *function) line(format string, arguments ...any) {
	f.body.WriteString(f.spend(fmt.Sprintf(format+"\n", arguments...)))
}

// variable declares one at the top of the function.
func (f *function) variable(typeName, name string) string {
	if !f.variables[name] {
		f.variables[name] = true
		f.locals.WriteString(f.spend(typeName + " " + name + ";\n"))
	}
	return name
}

// alias makes a result stand for an expression, as pointers and images must.
func (f *function) alias(id uint32, v *value) {
	if f.own[id] {
		delete(f.values, id)
	}
	f.own[id] = true
	f.define(id, v)
}

// result declares the variable of an instruction's result.
func (f *function) result(in instruction) string {
	y, id := f.typ(in.at(0)), in.at(1)
	typeName := f.name(y)
	if f.decor[id].has(decorNoContraction) {
		typeName = "precise " + typeName
	}
	name := f.variable(typeName, fmt.Sprintf("r%d", id))
	f.alias(id, &value{typ: y, text: name})
	return name
}

// assign gives an instruction its result. A scalar or vector may have either sign.
func (f *function) assign(in instruction, text string) {
	if y := f.typ(in.at(0)); y.isSimple() {
		text = f.name(y) + "(" + text + ")"
	}
	f.line("%s = %s;", f.result(in), text)
}

func (f *function) writeInstruction(in instruction) {
	switch in.op {
	case opVariable:
		y := f.typ(in.at(0))
		name := f.variable(f.name(y.pointee()), fmt.Sprintf("v%d", in.at(1)))
		if f.alias(in.at(1), &value{typ: y, text: name}); len(in.words) > 3 {
			f.line("%s = %s;", name, f.value(in.at(3)).text)
		}
	case opUndef:
		f.assign(in, f.zero(f.typ(in.at(0))))
	case opPhi:
		f.assign(in, f.incoming(in))
	case opLoad, opStore, opCopyMemory, opAccessChain, opInBoundsAccessChain, opArrayLength:
		f.writeAccess(in)
	case opCopyObject, opImage:
		if v := f.value(in.at(2)); v.typ.isImage() || v.typ.op == opTypePointer {
			f.alias(in.at(1), v)
		} else {
			f.assign(in, v.text)
		}
	case opCompositeInsert, opVectorInsertDynamic, opIAddCarry, opISubBorrow, opUMulExtended, opSMulExtended:
		f.writeInParts(in)
	case opFunctionCall:
		call := f.functionNamed(in.at(2)) + "(" + f.texts(in.from(3, 0)) + ")"
		if f.typ(in.at(0)).op == opTypeVoid {
			f.line("%s;", call)
		} else {
			f.assign(in, call)
		}
	case opExtInst:
		f.writeStandard(in)
	case opEmitVertex, opEmitStreamVertex:
		f.line("Emit%sVertex(%s);", stream(in), f.streamNumber(in))
	case opEndPrimitive, opEndStreamPrimitive:
		f.line("End%sPrimitive(%s);", stream(in), f.streamNumber(in))
	case opControlBarrier:
		f.line("barrier();")
	case opMemoryBarrier:
		f.line("memoryBarrier();")
	default:
		switch {
		case in.op >= opSampleImplicitLod && in.op <= opImageQuerySamples, in.op == opImageTexelPointer:
			f.writeImage(in)
		case in.op >= opAtomicLoad && in.op <= opAtomicXor:
			f.writeAtomic(in)
		default:
			f.assign(in, f.expression(f.typ(in.at(0)), in.op, instruction{in.op, in.from(2, 1)}))
		}
	}
}

func stream(in instruction) string {
	if len(in.words) > 0 {
		return "Stream"
	}
	return ""
}

func (f *function) streamNumber(in instruction) string {
	if len(in.words) == 0 {
		return ""
	}
	return f.value(in.at(0)).as("int")
}

// writeInParts serves the instructions whose result is no single expression.
func (f *function) writeInParts(in instruction) {
	a, b := f.value(in.at(2)), f.value(in.at(3))
	result := f.result(in)
	switch in.op {
	case opCompositeInsert:
		f.line("%s = %s;\n%s = %s;", result, b.text, f.extract(&value{typ: b.typ, text: result}, in.from(4, 1)), a.text)
	case opVectorInsertDynamic:
		f.line("%s = %s;\n%[1]s[%[3]s] = %s;", result, a.text, f.value(in.at(4)).text, b.text)
	case opIAddCarry:
		f.line("%s.m0 = uaddCarry(%s, %s, %[1]s.m1);", result, a.text, b.text)
	case opISubBorrow:
		f.line("%s.m0 = usubBorrow(%s, %s, %[1]s.m1);", result, a.text, b.text)
	case opUMulExtended:
		f.line("umulExtended(%s, %s, %s.m1, %[3]s.m0);", a.text, b.text, result)
	case opSMulExtended:
		f.line("imulExtended(%s, %s, %s.m1, %[3]s.m0);", a.text, b.text, result)
	}
}
