package builtin

import (
	"github.com/glvk/glvk/shaders/internal/language"
	"github.com/glvk/glvk/shaders/internal/types"
)

func addGathers(add addFunc) {
	for name, form := range map[string]Lookup{
		"textureGather":        {Gather: true},
		"textureGatherOffset":  {Gather: true, Offset: true},
		"textureGatherOffsets": {Gather: true, Offset: true, Offsets: true},
	} {
		add(name, func() (functions []*Function) {
			for _, sampler := range types.AllSamplers {
				m, l := sampler.Image, form
				if m.Dim != types.Dim2D && m.Dim != types.DimRect && (m.Dim != types.DimCube || l.Offset) {
					continue
				}
				l.Reference = m.Shadow
				functions = append(functions, l.gather(name, sampler))
				if l.Component = true; !m.Shadow {
					functions = append(functions, l.gather(name, sampler))
				}
			}
			return functions
		})
	}
}

func (l Lookup) gather(name string, sampler *types.Type) *Function {
	m, rule := sampler.Image, since(400, 310, language.ARBGPUShader5)
	switch {
	case l.Offsets:
		rule = language.Shader5
	case !l.Reference && !l.Component && m.Dim != types.DimRect:
		rule = since(400, 310, language.ARBGPUShader5, language.ARBTextureGather)
	}
	f := l.function(name, sampler, types.Vector(types.Float, m.Coordinates()), rule)
	f.Result = types.Vector(m.Result, 4)
	if last := &f.Parameters[len(f.Parameters)-1]; l.Offsets {
		*last = Parameter{Type: types.ArrayOf(last.Type, 4), Role: ConstantArgument}
	}
	if l.Component {
		f.Parameters = append(f.Parameters, Parameter{Type: types.IntType, Role: ConstantArgument})
	}
	return f
}

func addTextureQueries(add addFunc) {
	query := func(name string, l Lookup, result *types.Type, rule language.Rule) {
		add(name, func() (functions []*Function) {
			for _, sampler := range types.AllSamplers {
				if m := sampler.Image; l.Samples && m.Dim == types.DimMultisample || !l.Samples && m.HasLevels() {
					f := l.function(name, sampler, types.Vector(types.Float, m.Axes()), rule)
					f.Result, functions = result, append(functions, f)
				}
			}
			return functions
		})
	}
	levels := types.Vector(types.Float, 2)
	query("textureQueryLod", Lookup{QueryLod: true}, levels, since(400, 0, language.ARBTextureQueryLod).In(fragment))
	query("textureQueryLOD", Lookup{QueryLod: true}, levels, since(0, 0, language.ARBTextureQueryLod, language.EXTTextureQueryLod).In(fragment))
	query("textureQueryLevels", Lookup{Levels: true}, types.IntType, since(430, 0, language.ARBTextureQueryLevels))
	query("textureSamples", Lookup{Samples: true}, types.IntType, sampleCounts)
}

var sampleCounts = since(450, 0, language.ARBShaderTextureImageSamples)
