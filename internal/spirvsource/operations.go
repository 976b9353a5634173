package spirvsource

import (
	"fmt"
	"strings"
)

// An operation is a pattern of GLSL. $0 is the first operand; s$0 and u$0 are it as a signed and an unsigned integer,
// i$0 as an int, and $T is the result's type. A pattern that starts with "each " is applied to every component.
var operations = map[opcode]string{
	77: "$0[$1]", opCopyObject: "$0", 84: "transpose($0)",

	109: "u$T($0)", 110: "s$T($0)", 111: "$T(s$0)", 112: "$T(u$0)", 113: "$T(u$0)", 114: "$T(s$0)", 115: "$T($0)",
	116: "each unpackHalf2x16(packHalf2x16(vec2($0))).x",

	126: "(-s$0)", 127: "(-$0)", 128: "(u$0 + u$1)", 129: "($0 + $1)", 130: "(u$0 - u$1)", 131: "($0 - $1)",
	132: "(u$0 * u$1)", 133: "($0 * $1)", 134: "(u$0 / u$1)", 135: "(s$0 / s$1)", 136: "($0 / $1)", 137: "(u$0 % u$1)",
	138: "(s$0 - s$0 / s$1 * s$1)",
	139: "each (s$0 - s$0 / s$1 * s$1 + (s$0 / s$1 * s$1 != s$0 && (s$0 < 0) != (s$1 < 0) ? s$1 : s$1 - s$1))",
	140: "($0 - $1 * trunc($0 / $1))", 141: "mod($0, $1)",
	142: "($0 * $1)", 143: "($0 * $1)", 144: "($0 * $1)", 145: "($0 * $1)", 146: "($0 * $1)", 147: "outerProduct($0, $1)", 148: "dot($0, $1)",

	154: "any($0)", 155: "all($0)", 156: "isnan($0)", 157: "isinf($0)",
	164: "each ($0 == $1)", 165: "each ($0 != $1)", 166: "each ($0 || $1)", 167: "each ($0 && $1)", 168: "each (!$0)",
	169: "each ($0 ? $1 : $2)", 170: "each (u$0 == u$1)", 171: "each (u$0 != u$1)",
	172: "each (u$0 > u$1)", 173: "each (s$0 > s$1)", 174: "each (u$0 >= u$1)", 175: "each (s$0 >= s$1)",
	176: "each (u$0 < u$1)", 177: "each (s$0 < s$1)", 178: "each (u$0 <= u$1)", 179: "each (s$0 <= s$1)",
	// Each ordered comparison of floats is followed by the unordered one.
	180: "each ($0 == $1)", 181: "each (!($0 < $1 || $0 > $1))", 182: "each ($0 < $1 || $0 > $1)", 183: "each ($0 != $1)",
	184: "each ($0 < $1)", 185: "each (!($0 >= $1))", 186: "each ($0 > $1)", 187: "each (!($0 <= $1))",
	188: "each ($0 <= $1)", 189: "each (!($0 > $1))", 190: "each ($0 >= $1)", 191: "each (!($0 < $1))",

	194: "(u$0 >> u$1)", 195: "(s$0 >> u$1)", 196: "(u$0 << u$1)", 197: "(u$0 | u$1)", 198: "(u$0 ^ u$1)", 199: "(u$0 & u$1)", 200: "(~$0)",
	201: "bitfieldInsert(u$0, u$1, i$2, i$3)", 202: "bitfieldExtract(s$0, i$1, i$2)", 203: "bitfieldExtract(u$0, i$1, i$2)",
	204: "bitfieldReverse($0)", 205: "bitCount($0)",

	207: "dFdx($0)", 208: "dFdy($0)", 209: "fwidth($0)", 210: "dFdxFine($0)", 211: "dFdyFine($0)", 212: "fwidthFine($0)",
	213: "dFdxCoarse($0)", 214: "dFdyCoarse($0)", 215: "fwidthCoarse($0)",

	4421: "uvec4(unpackUint2x32(ballotARB($0)), 0u, 0u)", 4422: "readFirstInvocationARB($0)", 4428: "allInvocations($0)",
	4429: "anyInvocation($0)", 4430: "allInvocationsEqual($0)", 4432: "readInvocationARB($0, u$1)",
}

// standard has the instructions of GLSL.std.450. A bare name takes the operands as they are.
var standard = map[uint32]string{
	1: "round", 2: "roundEven", 3: "trunc", 4: "abs", 5: "abs(s$0)", 6: "sign", 7: "sign(s$0)", 8: "floor", 9: "ceil", 10: "fract",
	11: "radians", 12: "degrees", 13: "sin", 14: "cos", 15: "tan", 16: "asin", 17: "acos", 18: "atan", 19: "sinh", 20: "cosh",
	21: "tanh", 22: "asinh", 23: "acosh", 24: "atanh", 25: "atan", 26: "pow", 27: "exp", 28: "log", 29: "exp2", 30: "log2",
	31: "sqrt", 32: "inversesqrt", 33: "determinant", 34: "inverse", 35: "modf", modfStruct: "modf",
	37: "min", 38: "min(u$0, u$1)", 39: "min(s$0, s$1)", 40: "max", 41: "max(u$0, u$1)", 42: "max(s$0, s$1)",
	43: "clamp", 44: "clamp(u$0, u$1, u$2)", 45: "clamp(s$0, s$1, s$2)", 46: "mix", 48: "step", 49: "smoothstep", 50: "fma",
	51: "frexp", frexpStruct: "frexp", 53: "ldexp($0, i$1)",
	54: "packSnorm4x8", 55: "packUnorm4x8", 56: "packSnorm2x16", 57: "packUnorm2x16", 58: "packHalf2x16", 59: "packDouble2x32(u$0)",
	60: "unpackSnorm2x16(u$0)", 61: "unpackUnorm2x16(u$0)", 62: "unpackHalf2x16(u$0)", 63: "unpackSnorm4x8(u$0)",
	64: "unpackUnorm4x8(u$0)", 65: "unpackDouble2x32", 66: "length", 67: "distance", 68: "cross", 69: "normalize", 70: "faceforward",
	71: "reflect", 72: "refract", 73: "findLSB", 74: "findMSB(s$0)", 75: "findMSB(u$0)",
	76: "interpolateAtCentroid", 77: "interpolateAtSample($0, i$1)", 78: "interpolateAtOffset",
	79: "each (isnan($0) ? $1 : isnan($1) ? $0 : min($0, $1))", 80: "each (isnan($0) ? $1 : isnan($1) ? $0 : max($0, $1))",
	81: "each (isnan($0) ? $1 : clamp($0, $1, $2))",
}

const modfStruct, frexpStruct = 36, 52

func (f *function) writeStandard(in instruction) {
	pattern, operands := standard[in.at(3)], instruction{in.op, in.from(4, 1)}
	switch {
	case in.at(2) != f.standardSet || pattern == "":
		fail("extended instruction %d of set %%%d is not one of GLSL.std.450", in.at(3), in.at(2))
	case in.at(3) == modfStruct || in.at(3) == frexpStruct:
		f.line("%s.m0 = %s(%s, %[1]s.m1);", f.result(in), pattern, f.value(operands.at(0)).text)
	case !strings.Contains(pattern, "$"):
		f.assign(in, pattern+"("+f.texts(operands.words)+")")
	default:
		f.assign(in, f.apply(pattern, f.typ(in.at(0)), operands))
	}
}

// expression serves the instructions that only compute, in functions and in constants.
func (t *translator) expression(result *typ, op opcode, operands instruction) string {
	switch op {
	case opCompositeConstruct:
		return t.name(result) + "(" + t.texts(operands.words) + ")"
	case opCompositeExtract:
		return t.extract(t.value(operands.at(0)), operands.from(1, 1))
	case opVectorShuffle:
		a, b := t.value(operands.at(0)), t.value(operands.at(1))
		var parts []string
		for _, i := range operands.from(2, 1) {
			if int64(i) < int64(a.typ.count) {
				parts = append(parts, t.spend(a.component(int(i)).text))
			} else { // the largest number is for any value
				parts = append(parts, t.spend(b.component(int(min(i-uint32(a.typ.count), uint32(b.typ.count-1)))).text))
			}
		}
		return t.name(result) + "(" + strings.Join(parts, ", ") + ")"
	case opBitcast:
		return t.bitcast(result, t.value(operands.at(0)))
	}
	if operations[op] == "" {
		fail("opcode %d is not for OpenGL, or not for this place", op)
	}
	if strings.Contains(operations[op], "Uint2x32") {
		t.extensions["GL_ARB_gpu_shader_int64"] = true
	}
	return t.apply(operations[op], result, operands)
}

func (t *translator) apply(pattern string, result *typ, operands instruction) string {
	pattern, each := strings.CutPrefix(pattern, "each ")
	parts := []string{}
	if each && result.op == opTypeVector {
		for i := range result.count {
			parts = append(parts, t.fill(pattern, result.element, func(n int) *value { return t.value(operands.at(n)).component(i) }))
		}
	} else {
		parts = append(parts, t.fill(pattern, result, func(n int) *value { return t.value(operands.at(n)) }))
	}
	if !result.isSimple() {
		return parts[0]
	}
	return t.name(result) + "(" + strings.Join(parts, ", ") + ")"
}

func (t *translator) fill(pattern string, result *typ, operand func(int) *value) string {
	var text strings.Builder
	for {
		before, after, found := strings.Cut(pattern, "$")
		if !found {
			return text.String() + before
		}
		plain := strings.TrimRight(before, "sui")
		sign := before[len(plain):]
		v := &value{typ: result}
		if after[0] != 'T' {
			v = operand(int(after[0] - '0'))
		}
		scalar := map[string]string{"": v.typ.scalar, "s": withSign(v.typ.scalar, true), "u": withSign(v.typ.scalar, false), "i": "int"}[sign]
		if after[0] == 'T' {
			text.WriteString(plain + vectorName(scalar, result.count))
		} else {
			text.WriteString(t.spend(plain + v.as(scalar)))
		}
		pattern = after[1:]
	}
}

func (t *translator) extract(v *value, indices []uint32) string {
	text, y := v.text, v.typ
	for _, index := range indices {
		if y.op == opTypeStruct {
			text += fmt.Sprintf(".m%d", index)
		} else {
			text += fmt.Sprintf("[%d]", index)
		}
		y = y.part(index)
	}
	return text
}

// wordForms has, for each scalar, the patterns that take it apart into uint words and put it together.
var wordForms = map[string][2]string{
	"int": {"uint(%s)", "int(%s)"}, "uint": {"%s", "%s"}, "float": {"floatBitsToUint(%s)", "uintBitsToFloat(%s)"},
	"double":   {"unpackDouble2x32(%s)", "packDouble2x32(uvec2(%s))"},
	"uint64_t": {"unpackUint2x32(%s)", "packUint2x32(uvec2(%s))"},
	"int64_t":  {"unpackUint2x32(uint64_t(%s))", "int64_t(packUint2x32(uvec2(%s)))"},
}

func wordsIn(scalar string) int {
	if scalar == "double" || strings.HasSuffix(scalar, "64_t") {
		return 2
	}
	return 1
}

func (t *translator) bitcast(result *typ, v *value) string {
	from, to := wordForms[v.typ.scalar][0], wordForms[result.scalar][1]
	if from == "" || to == "" || !v.typ.isSimple() || !result.isSimple() || v.typ.count*wordsIn(v.typ.scalar) != result.count*wordsIn(result.scalar) {
		fail("type %%%d cannot be made of the bits of type %%%d", result.id, v.typ.id)
	}
	var words, parts []string
	for i := range v.typ.count {
		if word := fmt.Sprintf(from, v.component(i).text); wordsIn(v.typ.scalar) == 1 {
			words = append(words, word)
		} else {
			words = append(words, word+".x", word+".y")
		}
	}
	for n := wordsIn(result.scalar); len(words) > 0; words = words[n:] {
		parts = append(parts, t.spend(fmt.Sprintf(to, strings.Join(words[:n], ", "))))
	}
	return t.name(result) + "(" + strings.Join(parts, ", ") + ")"
}
