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

// Parameter is one parameter of a function.
type Parameter struct {
	Type      *types.Type
	Direction Direction
}

// Function is one overload of a built-in function.
type Function struct {
	Name       string
	Result     *types.Type
	Parameters []Parameter
	Rule       language.Rule
	// Lookup is nil unless this is a texture function.
	Lookup *Lookup
}

var (
	always      = language.Always
	modern      = language.Modern
	doubles     = language.Rule{Extensions: language.AnyOf{language.ARBGPUShaderFP64}}
	desktop     = language.Rule{GLSL: 110}
	bitEncoding = language.Rule{GLSL: 330, ESSL: 300, Extensions: language.AnyOf{language.ARBShaderBitEncoding}}
	packing     = language.Rule{ESSL: 300, Extensions: language.AnyOf{language.ARBPacking}}
	derivatives = language.Rule{GLSL: 110, ESSL: 300, Extensions: language.AnyOf{language.OESStandardDerivatives}, Stages: language.InFragment}
)

// functionTable holds signatures as "result parameter...", with & before an out
// parameter and ; between overloads. In a type's name, # stands for each size
// from 1 to 4, and N and M for each from 2 to 4; "vec1" is float. Where doubles is
// set, ARB_gpu_shader_fp64 adds the same overloads with double for float.
var functionTable = []struct {
	names, signatures string
	rule              language.Rule
	doubles           bool
}{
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
	{"mix", "ivec# ivec# ivec# bvec#; uvec# uvec# uvec# bvec#; bvec# bvec# bvec# bvec#", language.Rule{Extensions: language.AnyOf{language.EXTShaderIntegerMix}}, false},
	{"step", "vec# vec# vec#; vecN vec1 vecN", always, true},
	{"smoothstep", "vec# vec# vec# vec#; vecN vec1 vec1 vecN", always, true},
	{"isnan isinf", "bvec# vec#", modern, true},
	{"floatBitsToInt", "ivec# vec#", bitEncoding, false},
	{"floatBitsToUint", "uvec# vec#", bitEncoding, false},
	{"intBitsToFloat", "vec# ivec#", bitEncoding, false},
	{"uintBitsToFloat", "vec# uvec#", bitEncoding, false},
	{"fma", "dvec# dvec# dvec# dvec#", doubles, false},
	{"frexp", "dvec# dvec# &ivec#", doubles, false},
	{"ldexp", "dvec# dvec# ivec#", doubles, false},

	{"ftransform", "vec4", fixedFunction.In(vertex), false},

	{"packSnorm2x16 packUnorm2x16 packHalf2x16", "uint vec2", packing, false},
	{"unpackSnorm2x16 unpackUnorm2x16 unpackHalf2x16", "vec2 uint", packing, false},
	{"packSnorm4x8 packUnorm4x8", "uint vec4", language.Rule{Extensions: language.AnyOf{language.ARBPacking}}, false},
	{"unpackSnorm4x8 unpackUnorm4x8", "vec4 uint", language.Rule{Extensions: language.AnyOf{language.ARBPacking}}, false},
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
	{"EmitVertex EndPrimitive", "void", language.Rule{GLSL: 150, Stages: language.InGeometry}, false},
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
	for _, row := range functionTable {
		for name := range strings.FieldsSeq(row.names) {
			add(name, func() []*Function { return expand(name, row.signatures, row.rule, false) })
			if row.doubles {
				add(name, func() []*Function { return expand(name, row.signatures, doubles, true) })
			}
		}
	}
	addTextureFunctions(add)
	addShader4Functions(add)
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
			word, out := strings.CutPrefix(word, "&")
			t := sizedType(word)
			if asDouble && t.Base == types.Float {
				t = t.WithBase(types.Double)
			}
			switch {
			case f.Result == nil:
				f.Result = t
			case out:
				f.Parameters = append(f.Parameters, Parameter{t, Out})
			default:
				f.Parameters = append(f.Parameters, Parameter{t, In})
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
