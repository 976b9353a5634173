package spirvsource

import (
	"fmt"
	"math"
	"strconv"
	"strings"
)

const workgroupSize = 25

// readConstant makes a constant expression, which is written out wherever it is used.
func (t *translator) readConstant(in instruction) {
	y, id := t.typ(in.at(0)), in.at(1)
	bits, given := t.constants[t.decor[id][decorSpecID]]
	given = given && t.decor[id].has(decorSpecID) && in.op >= opSpecConstantTrue
	v := &value{typ: y}
	switch in.op {
	case opConstantTrue, opConstantFalse, opSpecConstantTrue, opSpecConstantFalse:
		v.text = strconv.FormatBool(given && bits != 0 || !given && (in.op == opConstantTrue || in.op == opSpecConstantTrue))
	case opConstant, opSpecConstant:
		words := in.from(2, 1)
		if given {
			words = []uint32{bits}
		}
		v.text = literal(y.scalar, words)
	case opConstantComposite, opSpecComposite:
		v.text = t.name(y) + "(" + t.texts(in.from(2, 1)) + ")"
	case opConstantNull, opUndef:
		v.text = t.zero(y)
	case opSpecConstantOp:
		v.text = t.expression(y, opcode(in.at(2)), instruction{in.op, in.from(3, 1)})
	default:
		fail("constant %%%d, with opcode %d, is not for OpenGL", id, in.op)
	}
	if builtin, is := t.decor[id][decorBuiltIn]; is && builtin == workgroupSize {
		t.groupSize = v.text
	}
	t.define(id, v)
}

func literal(scalar string, words []uint32) string {
	low, wide := words[0], uint64(words[0])
	if len(words) > 1 {
		wide |= uint64(words[1]) << 32
	}
	switch scalar {
	case "uint":
		return fmt.Sprintf("%du", low)
	case "int":
		if int32(low) < 0 {
			return fmt.Sprintf("int(%du)", low)
		}
		return fmt.Sprint(low)
	case "float":
		// Text would lose the sign of a zero, and has no infinity.
		if f := float64(math.Float32frombits(low)); low == 0 || f >= 0x1p-126 && f <= math.MaxFloat32 {
			return strconv.FormatFloat(f, 'e', -1, 32)
		}
		return fmt.Sprintf("uintBitsToFloat(%du)", low)
	case "double":
		return fmt.Sprintf("packDouble2x32(uvec2(%du, %du))", low, wide>>32)
	}
	return fmt.Sprintf("%s(%dul)", scalar, wide)
}

func (t *translator) zero(y *typ) string {
	var parts []string
	switch {
	case y.op == opTypeStruct:
		for _, member := range y.members {
			parts = append(parts, t.spend(t.zero(member)))
		}
	case y.isArray():
		one := t.zero(y.element)
		for range y.count {
			parts = append(parts, t.spend(one))
		}
	default:
		parts = []string{"0"}
	}
	return t.name(y) + "(" + strings.Join(parts, ", ") + ")"
}
