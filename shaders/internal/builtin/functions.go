// Package builtin lists GLSL's built-in functions, variables and constants,
// with the versions and stages that have each.
package builtin

import (
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/glvk/glvk/shaders/internal/language"
	"github.com/glvk/glvk/shaders/internal/types"
)

// Direction says which way a parameter passes its value.
type Direction uint8

// The directions.
const (
	In Direction = iota
	Out
	InOut
)

// Role says what an argument must be, beyond its type.
type Role uint8

// The roles.
const (
	AnyValue         Role = iota
	Memory                // a part of a buffer or shared variable, of exactly this type
	Interpolant           // a part of an input, of exactly this type
	ConstantArgument      // a constant expression
)

// Parameter is one parameter of a function.
type Parameter struct {
	Type      *types.Type
	Direction Direction
	Role      Role
}

// Function is one overload of a built-in function.
type Function struct {
	Name       string
	Result     *types.Type
	Parameters []Parameter
	Rule       language.Rule
	// Lookup is nil unless this is a texture function.
	Lookup *Lookup
	// Reads and Writes say what the function does to the texels of an image. An Atomic one does both.
	Reads, Writes, Atomic bool
}

var since = language.Since

var (
	always       = language.Always
	modern       = language.Modern
	doubles      = since(400, 0, language.ARBGPUShaderFP64)
	desktop      = language.Rule{GLSL: 110}
	bitEncoding  = since(330, 300, language.ARBShaderBitEncoding, language.ARBGPUShader5)
	packing      = since(420, 300, language.ARBPacking)
	packingUnorm = since(400, 300, language.ARBPacking, language.ARBGPUShader5)
	packingBytes = since(400, 310, language.ARBPacking, language.ARBGPUShader5)
	integerMix   = since(450, 310, language.EXTShaderIntegerMix, language.ARBES31Compatibility)
	bitFunctions = since(400, 310, language.ARBGPUShader5, language.MESAShaderIntegerFunctions)
	trinary      = since(0, 0, language.AMDShaderTrinaryMinmax)
	int64s       = language.Int64
	derivatives  = language.Rule{GLSL: 110, ESSL: 300, Extensions: language.AnyOf{language.OESStandardDerivatives}, Stages: language.InFragment}
)

// functionRow holds signatures as "result parameter...", with ; between overloads. A parameter may have
// one of parameterMarks before it. In a type's name, # stands for each size
// from 1 to 4, and N and M for each from 2 to 4; "vec1" is float. Where doubles is
// set, ARB_gpu_shader_fp64 adds the same overloads with double for float.
type functionRow struct {
	names, signatures string
	rule              language.Rule
	doubles           bool
}

var parameterMarks = map[byte]Parameter{
	'&': {Direction: Out}, '@': {Direction: InOut, Role: Memory}, '~': {Role: Interpolant}, '!': {Role: ConstantArgument},
}

var functionTable = []functionRow{
	{"radians degrees sin cos tan asin acos atan exp log exp2 log2", "vec# vec#", always, false},
	{"sinh cosh tanh asinh acosh atanh", "vec# vec#", modern, false},
	{"atan pow", "vec# vec# vec#", always, false},
	{"sqrt inversesqrt abs sign floor ceil fract normalize", "vec# vec#", always, true},
	{"trunc roundEven", "vec# vec#", modern, true},
	{"round", "vec# vec#", language.Integers, true},
	{"abs sign", "ivec# ivec#", language.Integers, false},
	{"mod min max", "vec# vec# vec#; vecN vecN vec1", always, true},
	{"min max", "ivec# ivec# ivec#; ivecN ivecN int; uvec# uvec# uvec#; uvecN uvecN uint", language.Integers, false},
	{"modf", "vec# vec# &vec#", modern, true},
	{"clamp", "vec# vec# vec# vec#; vecN vecN vec1 vec1", always, true},
	{"clamp", "ivec# ivec# ivec# ivec#; ivecN ivecN int int; uvec# uvec# uvec# uvec#; uvecN uvecN uint uint", language.Integers, false},
	{"mix", "vec# vec# vec# vec#; vecN vecN vecN vec1", always, true},
	{"mix", "vec# vec# vec# bvec#", modern, true},
	{"mix", "ivec# ivec# ivec# bvec#; uvec# uvec# uvec# bvec#; bvec# bvec# bvec# bvec#", integerMix, false},
	{"step", "vec# vec# vec#; vecN vec1 vecN", always, true},
	{"smoothstep", "vec# vec# vec# vec#; vecN vec1 vec1 vecN", always, true},
	{"isnan isinf", "bvec# vec#", modern, true},
	{"floatBitsToInt", "ivec# vec#", bitEncoding, false},
	{"floatBitsToUint", "uvec# vec#", bitEncoding, false},
	{"intBitsToFloat", "vec# ivec#", bitEncoding, false},
	{"uintBitsToFloat", "vec# uvec#", bitEncoding, false},
	{"fma", "vec# vec# vec# vec#", language.Shader5, true},
	{"frexp", "vec# vec# &ivec#", bitFunctions, true},
	{"ldexp", "vec# vec# ivec#", bitFunctions, true},
	{"min3 max3 mid3", "vec# vec# vec# vec#; ivec# ivec# ivec# ivec#; uvec# uvec# uvec# uvec#", trinary, false},

	{"uaddCarry usubBorrow", "uvec# uvec# uvec# &uvec#", bitFunctions, false},
	{"umulExtended", "void uvec# uvec# &uvec# &uvec#", bitFunctions, false},
	{"imulExtended", "void ivec# ivec# &ivec# &ivec#", bitFunctions, false},
	{"bitfieldExtract", "ivec# ivec# int int; uvec# uvec# int int", bitFunctions, false},
	{"bitfieldInsert", "ivec# ivec# ivec# int int; uvec# uvec# uvec# int int", bitFunctions, false},
	{"bitfieldReverse", "ivec# ivec#; uvec# uvec#", bitFunctions, false},
	{"bitCount findLSB findMSB", "ivec# ivec#; ivec# uvec#", bitFunctions, false},

	{"abs sign", "i64vec# i64vec#", int64s, false},
	{"min max", "i64vec# i64vec# i64vec#; i64vecN i64vecN int64_t; u64vec# u64vec# u64vec#; u64vecN u64vecN uint64_t", int64s, false},
	{"clamp", "i64vec# i64vec# i64vec# i64vec#; i64vecN i64vecN int64_t int64_t", int64s, false},
	{"clamp", "u64vec# u64vec# u64vec# u64vec#; u64vecN u64vecN uint64_t uint64_t", int64s, false},
	{"mix", "i64vec# i64vec# i64vec# bvec#; u64vec# u64vec# u64vec# bvec#", int64s, false},
	{"lessThan lessThanEqual greaterThan greaterThanEqual equal notEqual", "bvecN i64vecN i64vecN; bvecN u64vecN u64vecN", int64s, false},
	{"doubleBitsToInt64", "i64vec# dvec#", int64s, false},
	{"doubleBitsToUint64", "u64vec# dvec#", int64s, false},
	{"int64BitsToDouble", "dvec# i64vec#", int64s, false},
	{"uint64BitsToDouble", "dvec# u64vec#", int64s, false},
	{"packInt2x32", "int64_t ivec2", int64s, false},
	{"packUint2x32", "uint64_t uvec2", int64s, false},
	{"unpackInt2x32", "ivec2 int64_t", int64s, false},
	{"unpackUint2x32", "uvec2 uint64_t", int64s, false},

	{"ftransform", "vec4", fixedFunction.In(vertex), false},

	{"packSnorm2x16 packHalf2x16", "uint vec2", packing, false},
	{"unpackSnorm2x16 unpackHalf2x16", "vec2 uint", packing, false},
	{"packUnorm2x16", "uint vec2", packingUnorm, false},
	{"unpackUnorm2x16", "vec2 uint", packingUnorm, false},
	{"packSnorm4x8 packUnorm4x8", "uint vec4", packingBytes, false},
	{"unpackSnorm4x8 unpackUnorm4x8", "vec4 uint", packingBytes, false},
	{"packDouble2x32", "double uvec2", doubles, false},
	{"unpackDouble2x32", "uvec2 double", doubles, false},

	{"length", "vec1 vec#", always, true},
	{"distance dot", "vec1 vec# vec#", always, true},
	{"cross", "vec3 vec3 vec3", always, true},
	{"faceforward", "vec# vec# vec# vec#", always, true},
	{"reflect", "vec# vec# vec#", always, true},
	{"refract", "vec# vec# vec# vec1", always, true},

	{"matrixCompMult", "matNxM matNxM matNxM", always, true},
	{"outerProduct", "matNxM vecM vecN", language.From120, true},
	{"transpose", "matNxM matMxN", language.From120, true},
	{"determinant", "vec1 matN", language.Rule{GLSL: 150, ESSL: 300}, true},
	{"inverse", "matN matN", language.Rule{GLSL: 140, ESSL: 300}, true},

	{"lessThan lessThanEqual greaterThan greaterThanEqual equal notEqual", "bvecN vecN vecN", always, true},
	{"lessThan lessThanEqual greaterThan greaterThanEqual equal notEqual", "bvecN ivecN ivecN; bvecN uvecN uvecN", always, false},
	{"equal notEqual", "bvecN bvecN bvecN", always, false},
	{"any all", "bool bvecN", always, false},
	{"not", "bvecN bvecN", always, false},

	{"dFdx dFdy fwidth", "vec# vec#", derivatives, false},
	{"noise1", "float vec#", desktop, false},
	{"noise2", "vec2 vec#", desktop, false},
	{"noise3", "vec3 vec#", desktop, false},
	{"noise4", "vec4 vec#", desktop, false},
}

// family is the overloads of one name. They are built on first use, since a
// shader calls few of the thousands that there are.
type family struct {
	once      sync.Once
	builders  []func() []*Function
	overloads []*Function
}

var families = sync.OnceValue(func() map[string]*family {
	byName := make(map[string]*family, 256)
	add := func(name string, builder func() []*Function) {
		if byName[name] == nil {
			byName[name] = &family{}
		}
		byName[name].builders = append(byName[name].builders, builder)
	}
	for _, row := range slices.Concat(functionTable, invocationTable) {
		for name := range strings.FieldsSeq(row.names) {
			add(name, func() []*Function { return expand(name, row.signatures, row.rule, false) })
			if row.doubles {
				add(name, func() []*Function { return expand(name, row.signatures, doubles, true) })
			}
		}
	}
	addTextureFunctions(add)
	addShader4Functions(add)
	addShadowLevels(add)
	addGathers(add)
	addTextureQueries(add)
	addExternalLookups(add)
	addImageFunctions(add)
	return byName
})

// Overloads returns every function of that name, whatever its version.
func Overloads(name string) []*Function {
	f := families()[name]
	if f == nil {
		return nil
	}
	f.once.Do(func() {
		for _, build := range f.builders {
			f.overloads = append(f.overloads, build()...)
		}
	})
	return f.overloads
}

// Names lists the built-in functions in order.
func Names() []string {
	var names []string
	for name := range families() {
		names = append(names, name)
	}
	slices.Sort(names)
	return names
}

func expand(name, signatures string, rule language.Rule, asDouble bool) []*Function {
	list := strings.Split(signatures, ";")
	list = substitute(substitute(substitute(list, "#", 1), "N", 2), "M", 2)
	functions := make([]*Function, len(list))
	for i, signature := range list {
		f := &Function{Name: name, Rule: rule}
		for word := range strings.FieldsSeq(signature) {
			parameter, marked := parameterMarks[word[0]]
			if marked {
				word = word[1:]
			}
			t := sizedType(word)
			if asDouble && t.Base == types.Float {
				t = t.WithBase(types.Double)
			}
			if parameter.Type = t; f.Result == nil {
				f.Result = t
			} else {
				f.Parameters = append(f.Parameters, parameter)
			}
		}
		functions[i] = f
	}
	return functions
}

func substitute(signatures []string, placeholder string, smallest int) []string {
	var result []string
	for _, signature := range signatures {
		if !strings.Contains(signature, placeholder) {
			result = append(result, signature)
			continue
		}
		for size := smallest; size <= 4; size++ {
			result = append(result, strings.ReplaceAll(signature, placeholder, strconv.Itoa(size)))
		}
	}
	return result
}

func sizedType(name string) *types.Type {
	if prefix, ok := strings.CutSuffix(name, "vec1"); ok {
		return types.Named(prefix + "vec2").Scalar()
	}
	return types.Named(name)
}
