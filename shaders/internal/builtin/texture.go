package builtin

import (
	"strings"

	"github.com/glvk/glvk/shaders/internal/language"
	"github.com/glvk/glvk/shaders/internal/types"
)

// Lookup describes a texture function. The parameters are the sampler, the
// coordinates, and then those that are set here, in this order.
type Lookup struct {
	// Size, Levels and Samples mark the queries that have no coordinates.
	Size, Levels, Samples bool
	// Fetch marks texelFetch, Gather textureGather, and QueryLod textureQueryLod.
	Fetch, Gather, QueryLod bool
	// Offsets says that the offset of a gather is an array of four.
	Offsets bool
	// Projective divides the coordinates by their last component.
	Projective bool

	// Reference is the value to compare with, where the coordinates have no room for it.
	Reference, Level, Sample, Gradients, Offset, Bias, Component bool
}

// HasCoordinates reports whether the second parameter is a position in the texture.
func (l *Lookup) HasCoordinates() bool { return !l.Size && !l.Levels && !l.Samples }

// Filters reports whether the function is an ordinary lookup, which filters texels into one value.
func (l *Lookup) Filters() bool { return l.HasCoordinates() && !l.Fetch && !l.Gather && !l.QueryLod }

type addFunc = func(name string, builder func() []*Function)

// lookupNamed reads the parts of a name such as texture2DProjLod.
func lookupNamed(name string) Lookup {
	has := func(part string) bool { return strings.Contains(name, part) }
	return Lookup{
		Size: has("Size"), Fetch: has("Fetch"), Projective: has("Proj"),
		Level: has("Lod"), Gradients: has("Grad"), Offset: has("Offset"),
	}
}

const modernNames = "texture textureProj textureLod textureOffset textureProjOffset textureLodOffset textureProjLod " +
	"textureProjLodOffset textureGrad textureGradOffset textureProjGrad textureProjGradOffset texelFetch texelFetchOffset textureSize"

var (
	legacy       = language.Legacy
	legacy3D     = language.Rule{GLSL: 110, Extensions: language.AnyOf{language.OESTexture3D}}
	legacyArrays = language.Rule{Extensions: language.AnyOf{language.EXTTextureArray, language.EXTGPUShader4}}
	rectangles   = language.Rule{GLSL: 140, Extensions: language.AnyOf{language.ARBTextureRectangle, language.EXTGPUShader4}}
	gradARB      = language.Rule{Extensions: language.AnyOf{language.ARBShaderTextureLod}}
	lodEXT       = language.Rule{Extensions: language.AnyOf{language.EXTShaderTextureLod}}
	// Fragment shaders got explicit levels later than vertex shaders.
	fragmentLod = language.Rule{GLSL: 130, Extensions: language.AnyOf{language.ARBShaderTextureLod, language.EXTGPUShader4}, Stages: language.InFragment}
)

// legacyTable lists the functions from before GLSL 1.30: a stem and its endings, "-" for none.
var legacyTable = []struct {
	stem, sampler, endings string
	rule                   language.Rule
}{
	{"texture1D", "sampler1D", "- Proj Lod ProjLod", desktop},
	{"texture2D", "sampler2D", "- Proj Lod ProjLod", legacy},
	{"texture3D", "sampler3D", "- Proj Lod ProjLod", legacy3D},
	{"textureCube", "samplerCube", "- Lod", legacy},
	{"shadow1D", "sampler1DShadow", "- Proj Lod ProjLod", desktop},
	{"shadow2D", "sampler2DShadow", "- Proj Lod ProjLod", desktop},
	{"texture2DRect", "sampler2DRect", "- Proj", rectangles},
	{"shadow2DRect", "sampler2DRectShadow", "- Proj", rectangles},
	{"texture1DArray", "sampler1DArray", "- Lod", legacyArrays},
	{"texture2DArray", "sampler2DArray", "- Lod", legacyArrays},
	{"shadow1DArray", "sampler1DArrayShadow", "- Lod", legacyArrays},
	{"shadow2DArray", "sampler2DArrayShadow", "-", legacyArrays},
	{"texture1D", "sampler1D", "GradARB ProjGradARB", gradARB},
	{"texture2D", "sampler2D", "GradARB ProjGradARB", gradARB},
	{"texture3D", "sampler3D", "GradARB ProjGradARB", gradARB},
	{"textureCube", "samplerCube", "GradARB", gradARB},
	{"shadow1D", "sampler1DShadow", "GradARB ProjGradARB", gradARB},
	{"shadow2D", "sampler2DShadow", "GradARB ProjGradARB", gradARB},
	{"texture2DRect", "sampler2DRect", "GradARB ProjGradARB", gradARB},
	{"shadow2DRect", "sampler2DRectShadow", "GradARB ProjGradARB", gradARB},
	{"texture2D", "sampler2D", "LodEXT ProjLodEXT GradEXT ProjGradEXT", lodEXT},
	{"textureCube", "samplerCube", "LodEXT GradEXT", lodEXT},
	{"shadow2D", "sampler2DShadow", "EXT ProjEXT", language.Rule{Extensions: language.AnyOf{language.EXTShadowSamplers}}},
}

func addTextureFunctions(add addFunc) {
	for name := range strings.FieldsSeq(modernNames) {
		add(name, func() (functions []*Function) {
			lookup := lookupNamed(name)
			for _, sampler := range types.AllSamplers {
				rule := modern
				if sampler.Image.IsCubeArray() {
					rule = language.CubeArrays
				}
				if lookup.applies(sampler.Image) {
					functions = append(functions, textureOverloads(name, lookup, sampler, rule)...)
				}
			}
			return functions
		})
	}
	for _, row := range legacyTable {
		for ending := range strings.FieldsSeq(row.endings) {
			name := row.stem + strings.TrimPrefix(ending, "-")
			add(name, func() []*Function { return legacyOverloads(name, types.Named(row.sampler), row.rule) })
		}
	}
}

func legacyOverloads(name string, sampler *types.Type, rule language.Rule) []*Function {
	lookup := lookupNamed(name)
	var functions []*Function
	if strings.HasSuffix(name, "Lod") {
		functions = textureOverloads(name, lookup, sampler, fragmentLod)
		rule = rule.In(^language.InFragment)
	}
	functions = append(textureOverloads(name, lookup, sampler, rule), functions...)
	if !strings.HasSuffix(name, "EXT") {
		for _, f := range functions {
			f.Result = types.Vec4 // even for shadow lookups
		}
	}
	return functions
}

// applies reports whether GLSL has this kind of lookup for the image.
func (l Lookup) applies(m types.Image) bool {
	cube, layeredShadow := m.Dim == types.DimCube, m.Dim == types.Dim2D && m.Arrayed && m.Shadow
	unfiltered := m.Dim == types.DimBuffer || m.Dim == types.DimMultisample
	switch {
	case l.Size:
		return true
	case l.Fetch:
		return !m.Shadow && !cube && !(l.Offset && unfiltered)
	case unfiltered, l.Projective && (cube || m.Arrayed), l.Offset && cube, l.Gradients && m.IsCubeArray() && m.Shadow:
		return false
	case l.Level:
		return m.HasLevels() && !layeredShadow && !(cube && m.Shadow)
	}
	return !(layeredShadow && l.Offset && !l.Gradients)
}

// coordinateTypes returns the types that the second parameter may have.
func (l Lookup) coordinateTypes(m types.Image) []*types.Type {
	size := m.Coordinates()
	switch {
	case l.Size:
		return []*types.Type{nil}
	case l.Fetch:
		return []*types.Type{types.Vector(types.Int, size)}
	case l.Projective && (m.Shadow || size == 3):
		size = 4
	case l.Projective:
		return []*types.Type{types.Vector(types.Float, size+1), types.Vec4}
	case m.Shadow && !l.Reference:
		size = max(size+1, 3)
	}
	return []*types.Type{types.Vector(types.Float, size)}
}

func (l Lookup) result(m types.Image) *types.Type {
	switch {
	case l.Size && m.Dim == types.DimCube:
		return types.Vector(types.Int, m.Coordinates()-1)
	case l.Size:
		return types.Vector(types.Int, m.Coordinates())
	case m.Shadow:
		return types.FloatType
	}
	return types.Vector(m.Result, 4)
}

func textureOverloads(name string, l Lookup, sampler *types.Type, rule language.Rule) []*Function {
	m := sampler.Image
	if l.Size || l.Fetch {
		l.Level = m.HasLevels()
		l.Sample = l.Fetch && m.Dim == types.DimMultisample
	}
	l.Reference = !l.Size && m.Shadow && m.IsCubeArray()
	takesBias := m.HasLevels() && !l.Level && !l.Gradients && !(m.Dim != types.Dim1D && m.Arrayed && m.Shadow)
	var functions []*Function
	for _, coordinates := range l.coordinateTypes(m) {
		functions = append(functions, l.function(name, sampler, coordinates, rule))
		if takesBias {
			biased := l
			biased.Bias = true
			functions = append(functions, biased.function(name, sampler, coordinates, rule.In(language.InFragment)))
		}
	}
	return functions
}

func (l Lookup) function(name string, sampler, coordinates *types.Type, rule language.Rule) *Function {
	m := sampler.Image
	f := &Function{Name: name, Result: l.result(m), Rule: rule, Lookup: &l}
	add := func(present bool, t *types.Type) {
		if present {
			f.Parameters = append(f.Parameters, Parameter{Type: t})
		}
	}
	exact := l.Size || l.Fetch
	add(true, sampler)
	add(l.HasCoordinates(), coordinates)
	add(l.Reference, types.FloatType)
	add(l.Level && exact || l.Sample, types.IntType)
	add(l.Level && !exact, types.FloatType)
	add(l.Gradients, types.Vector(types.Float, m.Axes()))
	add(l.Gradients, types.Vector(types.Float, m.Axes()))
	add(l.Offset, types.Vector(types.Int, m.Axes()))
	add(l.Bias, types.FloatType)
	return f
}

// addExternalLookups adds the few functions that samplerExternalOES has.
func addExternalLookups(add addFunc) {
	for names, rule := range map[string]language.Rule{
		"texture2D texture2DProj":                    since(0, 0, language.OESEGLImageExternal),
		"texture textureProj textureSize texelFetch": since(0, 0, language.OESEGLImageExternalESSL3),
	} {
		for name := range strings.FieldsSeq(names) {
			add(name, func() []*Function { return textureOverloads(name, lookupNamed(name), types.ExternalSampler, rule) })
		}
	}
}

// addShadowLevels adds the comparisons in arrays and cube maps that GLSL 1.30 left out.
func addShadowLevels(add addFunc) {
	extension := since(0, 0, language.EXTTextureShadowLod)
	for _, row := range []struct {
		name, sampler string
		Lookup
		rule language.Rule
	}{
		{"textureOffset", "2DArray", Lookup{Offset: true}, since(430, 0, language.EXTTextureShadowLod)},
		{"textureOffset", "2DArray", Lookup{Offset: true, Bias: true}, extension.In(fragment)},
		{"texture", "2DArray", Lookup{Bias: true}, extension.In(fragment)},
		{"texture", "CubeArray", Lookup{Reference: true, Bias: true}, extension.In(fragment)},
		{"textureLod", "2DArray", Lookup{Level: true}, extension},
		{"textureLod", "Cube", Lookup{Level: true}, extension},
		{"textureLod", "CubeArray", Lookup{Reference: true, Level: true}, extension},
		{"textureLodOffset", "2DArray", Lookup{Level: true, Offset: true}, extension},
	} {
		add(row.name, func() []*Function {
			return []*Function{row.function(row.name, types.Named("sampler"+row.sampler+"Shadow"), types.Vec4, row.rule)}
		})
	}
}
