package asmprogram

import "strings"

// form is the operands that an instruction has.
type form uint8

const (
	vectorForm  form = iota // a destination, and vectors
	scalarForm              // a destination, and scalars
	swizzleForm             // a destination, a register and an extended swizzle
	addressForm             // an address register, and a scalar
	sampleForm              // a destination, a vector, a unit and a target
	killForm                // a vector
)

type kinds uint8

const (
	inVertex   kinds = 1 << Vertex
	inFragment kinds = 1 << Fragment
	inBoth           = inVertex | inFragment
)

type opcode struct {
	in      kinds
	form    form
	sources int
	// glsl is the format of the result, given the sources. It uses each of them once.
	glsl string
	// calls lists the functions that glsl needs, callees first.
	calls string
}

var opcodes = map[string]*opcode{
	"ABS": {inBoth, vectorForm, 1, "abs(%s)", ""},
	"ADD": {inBoth, vectorForm, 2, "(%s + %s)", ""},
	"ARL": {inVertex, addressForm, 1, "int(floor(%s))", ""},
	"CMP": {inFragment, vectorForm, 3, "mix(%[3]s, %[2]s, lessThan(%[1]s, vec4(0)))", ""},
	"COS": {inFragment, scalarForm, 1, "vec4(cos(%s))", ""},
	"DP3": {inBoth, vectorForm, 2, "vec4(dot(%s.xyz, %s.xyz))", ""},
	"DP4": {inBoth, vectorForm, 2, "vec4(dot(%s, %s))", ""},
	"DPH": {inBoth, vectorForm, 2, "vec4(dot(vec4(%s.xyz, 1), %s))", ""},
	"DST": {inBoth, vectorForm, 2, "DST(%s, %s)", "DST"},
	"EX2": {inBoth, scalarForm, 1, "vec4(exp2(%s))", ""},
	"EXP": {inVertex, scalarForm, 1, "EXP(%s)", "EXP"},
	"FLR": {inBoth, vectorForm, 1, "floor(%s)", ""},
	"FRC": {inBoth, vectorForm, 1, "fract(%s)", ""},
	"KIL": {inFragment, killForm, 1, "any(lessThan(%s, vec4(0)))", ""},
	"LG2": {inBoth, scalarForm, 1, "vec4(log2(%s))", ""},
	"LIT": {inBoth, vectorForm, 1, "LIT(%s)", "POW LIT"},
	"LOG": {inVertex, scalarForm, 1, "LOG(abs(%s))", "LOG"},
	"LRP": {inFragment, vectorForm, 3, "mix(%[3]s, %[2]s, %[1]s)", ""},
	"MAD": {inBoth, vectorForm, 3, "(%s * %s + %s)", ""},
	"MAX": {inBoth, vectorForm, 2, "max(%s, %s)", ""},
	"MIN": {inBoth, vectorForm, 2, "min(%s, %s)", ""},
	"MOV": {inBoth, vectorForm, 1, "%s", ""},
	"MUL": {inBoth, vectorForm, 2, "(%s * %s)", ""},
	"POW": {inBoth, scalarForm, 2, "vec4(POW(%s, %s))", "POW"},
	"RCP": {inBoth, scalarForm, 1, "vec4(1.0 / %s)", ""},
	"RSQ": {inBoth, scalarForm, 1, "vec4(inversesqrt(abs(%s)))", ""},
	"SCS": {inFragment, scalarForm, 1, "SCS(%s)", "SCS"},
	"SGE": {inBoth, vectorForm, 2, "vec4(greaterThanEqual(%s, %s))", ""},
	"SIN": {inFragment, scalarForm, 1, "vec4(sin(%s))", ""},
	"SLT": {inBoth, vectorForm, 2, "vec4(lessThan(%s, %s))", ""},
	"SUB": {inBoth, vectorForm, 2, "(%s - %s)", ""},
	"SWZ": {inBoth, swizzleForm, 1, "%s", ""},
	"TEX": {inFragment, sampleForm, 1, "%s", ""},
	"TXB": {inFragment, sampleForm, 1, "%s", ""},
	"TXP": {inFragment, sampleForm, 1, "%s", ""},
	"XPD": {inBoth, vectorForm, 2, "vec4(cross(%s.xyz, %s.xyz), 1)", ""},
}

var functions = map[string]string{
	"DST": "vec4 DST(vec4 a, vec4 b) { return vec4(1, a.y * b.y, a.z, b.w); }",
	"EXP": "vec4 EXP(float x) { return vec4(exp2(floor(x)), fract(x), exp2(x), 1); }",
	// The exponent and the mantissa come from the bits, since log2 may round across a power of two.
	"LOG": "vec4 LOG(float x) {\n  int bits = floatBitsToInt(x);\n" +
		"  return vec4((bits >> 23) - 127, intBitsToFloat(bits & 0x7FFFFF | 0x3F800000), log2(x), 1);\n}",
	// GLSL leaves zero to the power of zero undefined.
	"POW": "float POW(float x, float y) { return y == 0.0 ? 1.0 : pow(x, y); }",
	"LIT": "vec4 LIT(vec4 a) { return vec4(1, max(a.x, 0.0), a.x > 0.0 ? POW(max(a.y, 0.0), clamp(a.w, -128.0, 128.0)) : 0.0, 1); }",
	"SCS": "vec4 SCS(float x) { return vec4(cos(x), sin(x), 0, 0); }",
}

// findOpcode returns nil if a word is no instruction of this kind of program.
func (p *parser) findOpcode(word string) (op *opcode, saturate bool) {
	word, saturate = strings.CutSuffix(word, "_SAT")
	if op = opcodes[word]; op == nil || op.in&(1<<p.Kind) == 0 || saturate && (p.Kind == Vertex || op.form == killForm) {
		return nil, false
	}
	return op, saturate
}

// target is a kind of texture that an instruction samples. The old shadow functions follow the depth texture mode.
type target struct {
	name, sampler, function string
	// coordinates are the components that a lookup takes, and projected those that TXP divides.
	coordinates, projected string
	takesBias              bool
}

var targets = []target{
	{"1D", "sampler1D", "texture", "x", "x", true},
	{"2D", "sampler2D", "texture", "xy", "xy", true},
	{"3D", "sampler3D", "texture", "xyz", "xyz", true},
	{"CUBE", "samplerCube", "texture", "xyz", "", true},
	{"RECT", "sampler2DRect", "texture", "xy", "xy", false},
	{"ARRAY1D", "sampler1DArray", "texture", "xy", "x", true},
	{"ARRAY2D", "sampler2DArray", "texture", "xyz", "xy", true},
	{"SHADOW1D", "sampler1DShadow", "shadow1D", "xyz", "xz", true},
	{"SHADOW2D", "sampler2DShadow", "shadow2D", "xyz", "xyz", true},
	{"SHADOWRECT", "sampler2DRectShadow", "shadow2DRect", "xyz", "xyz", false},
	{"SHADOWARRAY1D", "sampler1DArrayShadow", "shadow1DArray", "xyz", "xz", true},
	{"SHADOWARRAY2D", "sampler2DArrayShadow", "shadow2DArray", "xyzw", "", false},
}
