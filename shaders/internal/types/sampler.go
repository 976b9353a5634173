package types

import "strings"

// Dim is the dimensionality of a sampler.
type Dim uint8

// The dimensionalities.
const (
	Dim1D Dim = iota
	Dim2D
	Dim3D
	DimCube
	DimRect
	DimBuffer
	DimMultisample
)

// Image describes what a sampler or a storage image reads.
type Image struct {
	Dim             Dim
	Arrayed, Shadow bool
	// Result is Float, Int or Uint.
	Result Base
	// External marks samplerExternalOES.
	External bool
}

// Axes returns the number of coordinates, apart from the layer.
func (m Image) Axes() int {
	return [...]int{Dim1D: 1, Dim2D: 2, Dim3D: 3, DimCube: 3, DimRect: 2, DimBuffer: 1, DimMultisample: 2}[m.Dim]
}

// Coordinates returns the number of coordinates, with the layer.
func (m Image) Coordinates() int {
	if m.Arrayed {
		return m.Axes() + 1
	}
	return m.Axes()
}

// IsCubeArray reports whether the image is an array of cube maps.
func (m Image) IsCubeArray() bool { return m.Dim == DimCube && m.Arrayed }

// HasLevels reports whether the texture can have mipmaps.
func (m Image) HasLevels() bool { return m.Dim <= DimCube }

// ExternalSampler is samplerExternalOES. It has few of the texture functions.
var ExternalSampler = &Type{
	Base: Sampler, Name: "samplerExternalOES", Components: 1, Samplers: 1, contains: 1 << Sampler,
	Image: Image{Dim: Dim2D, Result: Float, External: true},
}

// AllSamplers lists every other sampler type.
var AllSamplers = func() []*Type {
	shapes := []struct {
		name            string
		dim             Dim
		arrayed, shadow bool
	}{
		{"1D", Dim1D, false, true}, {"2D", Dim2D, false, true}, {"3D", Dim3D, false, false}, {"Cube", DimCube, false, true},
		{"1DArray", Dim1D, true, true}, {"2DArray", Dim2D, true, true}, {"CubeArray", DimCube, true, true}, {"2DRect", DimRect, false, true},
		{"Buffer", DimBuffer, false, false}, {"2DMS", DimMultisample, false, false}, {"2DMSArray", DimMultisample, true, false},
	}
	var all []*Type
	for _, shape := range shapes {
		add := func(prefix, suffix string, result Base) {
			all = append(all, &Type{
				Base: Sampler, Name: prefix + "sampler" + shape.name + suffix, Components: 1, Samplers: 1, contains: 1 << Sampler,
				Image: Image{Dim: shape.dim, Arrayed: shape.arrayed, Shadow: suffix != "", Result: result},
			})
		}
		add("", "", Float)
		add("i", "", Int)
		add("u", "", Uint)
		if shape.shadow {
			add("", "Shadow", Float)
		}
	}
	return all
}()

// AllImages lists every type of storage image. There is one for each sampler that does not compare.
var AllImages = func() (all []*Type) {
	for _, sampler := range AllSamplers {
		if !sampler.Image.Shadow {
			all = append(all, &Type{
				Base: StorageImage, Name: strings.Replace(sampler.Name, "sampler", "image", 1),
				Components: 1, Images: 1, contains: 1 << StorageImage, Image: sampler.Image,
			})
		}
	}
	return all
}()
