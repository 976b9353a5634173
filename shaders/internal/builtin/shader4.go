package builtin

import (
	"slices"
	"strings"

	"github.com/glvk/glvk/shaders/internal/language"
	"github.com/glvk/glvk/shaders/internal/types"
)

// addShader4Functions adds what EXT_gpu_shader4 has under names of its own. Its lookups are those of GLSL 1.30,
// with the sampler's shape in their names.
func addShader4Functions(add addFunc) {
	add("truncate", func() []*Function { return expand("trunc", "vec# vec#", language.Shader4, false) })
	for _, sampler := range types.AllSamplers {
		m := sampler.Image
		if m.IsCubeArray() || m.Dim == types.DimMultisample {
			continue
		}
		_, shape, _ := strings.Cut(strings.TrimSuffix(sampler.Name, "Shadow"), "sampler")
		names := []string{"textureSize" + shape, "texelFetch" + shape, "texelFetch" + shape + "Offset"}
		stem := "texture" + shape
		if m.Shadow {
			stem, names = "shadow"+shape, nil
		}
		for ending := range strings.FieldsSeq("- Proj Lod ProjLod Grad ProjGrad") {
			name := stem + strings.TrimPrefix(ending, "-")
			if names = append(names, name+"Offset"); !inLegacyTable(sampler, ending) {
				names = append(names, name)
			}
		}
		for _, name := range names {
			if lookup := lookupNamed(name); lookup.applies(m) || name == "shadow2DArrayOffset" {
				add(name, func() []*Function { return shader4Overloads(name, lookup, sampler) })
			}
		}
	}
}

// inLegacyTable reports whether legacyTable has a lookup, whose rule there covers the extension.
func inLegacyTable(sampler *types.Type, ending string) bool {
	for _, row := range legacyTable {
		if row.sampler == sampler.Name && slices.Contains(strings.Fields(row.endings), ending) {
			return true
		}
	}
	return false
}

func shader4Overloads(name string, lookup Lookup, sampler *types.Type) []*Function {
	functions := textureOverloads(name, lookup, sampler, language.Shader4)
	if lookup.Size && sampler.Image.Dim == types.DimRect {
		// The specification gives this one a level, and drivers do not. Both are in use.
		lookup.Level = true
		functions = append(functions, lookup.function(name, sampler, nil, language.Shader4))
	}
	if sampler.Image.Shadow {
		for _, f := range functions {
			f.Result = types.Vec4
		}
	}
	return functions
}
