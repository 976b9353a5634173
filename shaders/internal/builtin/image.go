package builtin

import (
	"strings"

	"github.com/glvk/glvk/shaders/internal/language"
	"github.com/glvk/glvk/shaders/internal/types"
)

// addImageFunctions adds the functions whose first parameter is a storage image.
func addImageFunctions(add addFunc) {
	// each takes a function that returns the overload for one type of image, or nil.
	each := func(name string, overload func(image *types.Type) *Function) {
		add(name, func() (functions []*Function) {
			for _, image := range types.AllImages {
				if f := overload(image); f != nil {
					f.Name, functions = name, append(functions, f)
				}
			}
			return functions
		})
	}
	each("imageSize", func(image *types.Type) *Function {
		return &Function{Result: Lookup{Size: true}.result(image.Image), Parameters: []Parameter{{Type: image}}, Rule: since(430, 310, language.ARBShaderImageSize)}
	})
	each("imageSamples", func(image *types.Type) *Function {
		if image.Image.Dim != types.DimMultisample {
			return nil
		}
		return &Function{Result: types.IntType, Parameters: []Parameter{{Type: image}}, Rule: sampleCounts}
	})
	each("imageLoad", func(image *types.Type) *Function {
		return &Function{Result: types.Vector(image.Image.Result, 4), Parameters: texelParameters(image), Rule: language.Images, Reads: true}
	})
	each("imageStore", func(image *types.Type) *Function {
		return &Function{Result: types.VoidType, Parameters: texelParameters(image, types.Vector(image.Image.Result, 4)), Rule: language.Images, Writes: true}
	})
	for operation := range strings.FieldsSeq("Add Min Max And Or Xor Exchange CompSwap") {
		each("imageAtomic"+operation, func(image *types.Type) *Function { return imageAtomic(operation, image) })
	}
}

func imageAtomic(operation string, image *types.Type) *Function {
	t, rule := types.Vector(image.Image.Result, 1), since(420, 320, language.ARBShaderImageLoadStore, language.OESShaderImageAtomic)
	data := []*types.Type{t}
	switch {
	case t == types.FloatType && operation != "Exchange":
		return nil
	case t == types.FloatType:
		rule = since(450, 320, language.ARBES31Compatibility, language.OESShaderImageAtomic)
	case operation == "CompSwap":
		data = append(data, t)
	}
	return &Function{Result: t, Parameters: texelParameters(image, data...), Rule: rule, Reads: true, Writes: true, Atomic: true}
}

// texelParameters lists an image, what selects one of its texels, and then the data.
func texelParameters(image *types.Type, data ...*types.Type) []Parameter {
	// An array of cube maps counts its layers and faces in one coordinate.
	parameters := []Parameter{{Type: image}, {Type: types.Vector(types.Int, min(image.Image.Coordinates(), 3))}}
	if image.Image.Dim == types.DimMultisample {
		parameters = append(parameters, Parameter{Type: types.IntType})
	}
	for _, t := range data {
		parameters = append(parameters, Parameter{Type: t})
	}
	return parameters
}
