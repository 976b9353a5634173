package pixel

import (
	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/vk"
)

// Target numbers the kinds of texture.
type Target uint8

// The kinds of texture.
const (
	Target2D Target = iota
	TargetCube
	Target3D
	Target2DArray
	Target1D
	Target1DArray
	TargetCubeArray
	TargetRectangle
	TargetMultisample
	TargetMultisampleArray
	TargetBuffer
	TargetExternal
	TargetCount
)

// CubeFaces is the number of faces, and of layers, that a cube map has.
const CubeFaces = 6

var targets = [TargetCount]struct {
	name gl.Enum
	// view is how a shader sees the texture. One dimension is two with a height of 1.
	view vk.ImageViewType
	// samplers lists the float, int, uint and shadow sampler that read it.
	samplers [4]gl.Enum
}{
	Target2D: {gl.TEXTURE_2D, vk.ImageViewType2D,
		[4]gl.Enum{gl.SAMPLER_2D, gl.INT_SAMPLER_2D, gl.UNSIGNED_INT_SAMPLER_2D, gl.SAMPLER_2D_SHADOW}},
	TargetCube: {gl.TEXTURE_CUBE_MAP, vk.ImageViewTypeCube,
		[4]gl.Enum{gl.SAMPLER_CUBE, gl.INT_SAMPLER_CUBE, gl.UNSIGNED_INT_SAMPLER_CUBE, gl.SAMPLER_CUBE_SHADOW}},
	Target3D: {gl.TEXTURE_3D, vk.ImageViewType3D,
		[4]gl.Enum{gl.SAMPLER_3D, gl.INT_SAMPLER_3D, gl.UNSIGNED_INT_SAMPLER_3D}},
	Target2DArray: {gl.TEXTURE_2D_ARRAY, vk.ImageViewType2DArray,
		[4]gl.Enum{gl.SAMPLER_2D_ARRAY, gl.INT_SAMPLER_2D_ARRAY, gl.UNSIGNED_INT_SAMPLER_2D_ARRAY, gl.SAMPLER_2D_ARRAY_SHADOW}},
	Target1D: {gl.TEXTURE_1D, vk.ImageViewType2D,
		[4]gl.Enum{gl.SAMPLER_1D, gl.INT_SAMPLER_1D, gl.UNSIGNED_INT_SAMPLER_1D, gl.SAMPLER_1D_SHADOW}},
	Target1DArray: {gl.TEXTURE_1D_ARRAY, vk.ImageViewType2DArray,
		[4]gl.Enum{gl.SAMPLER_1D_ARRAY, gl.INT_SAMPLER_1D_ARRAY, gl.UNSIGNED_INT_SAMPLER_1D_ARRAY, gl.SAMPLER_1D_ARRAY_SHADOW}},
	TargetCubeArray: {gl.TEXTURE_CUBE_MAP_ARRAY, vk.ImageViewTypeCubeArray,
		[4]gl.Enum{gl.SAMPLER_CUBE_MAP_ARRAY, gl.INT_SAMPLER_CUBE_MAP_ARRAY, gl.UNSIGNED_INT_SAMPLER_CUBE_MAP_ARRAY, gl.SAMPLER_CUBE_MAP_ARRAY_SHADOW}},
	TargetRectangle: {gl.TEXTURE_RECTANGLE, vk.ImageViewType2D,
		[4]gl.Enum{gl.SAMPLER_2D_RECT, gl.INT_SAMPLER_2D_RECT, gl.UNSIGNED_INT_SAMPLER_2D_RECT, gl.SAMPLER_2D_RECT_SHADOW}},
	TargetMultisample: {gl.TEXTURE_2D_MULTISAMPLE, vk.ImageViewType2D,
		[4]gl.Enum{gl.SAMPLER_2D_MULTISAMPLE, gl.INT_SAMPLER_2D_MULTISAMPLE, gl.UNSIGNED_INT_SAMPLER_2D_MULTISAMPLE}},
	TargetMultisampleArray: {gl.TEXTURE_2D_MULTISAMPLE_ARRAY, vk.ImageViewType2DArray,
		[4]gl.Enum{gl.SAMPLER_2D_MULTISAMPLE_ARRAY, gl.INT_SAMPLER_2D_MULTISAMPLE_ARRAY, gl.UNSIGNED_INT_SAMPLER_2D_MULTISAMPLE_ARRAY}},
	TargetBuffer: {name: gl.TEXTURE_BUFFER,
		samplers: [4]gl.Enum{gl.SAMPLER_BUFFER, gl.INT_SAMPLER_BUFFER, gl.UNSIGNED_INT_SAMPLER_BUFFER}},
	TargetExternal: {gl.TEXTURE_EXTERNAL_OES, vk.ImageViewType2D, [4]gl.Enum{gl.SAMPLER_EXTERNAL_OES}},
}

// Enum returns the target's name in GL.
func (t Target) Enum() gl.Enum { return targets[t].name }

func (t Target) String() string { return t.Enum().String() }

// ViewType returns the type of view that a shader samples.
func (t Target) ViewType() vk.ImageViewType { return targets[t].view }

// Multisampled reports whether the texture's images have samples.
func (t Target) Multisampled() bool { return t == TargetMultisample || t == TargetMultisampleArray }

// Mipmapped reports whether the texture may have more than one level.
func (t Target) Mipmapped() bool { return t < TargetRectangle }

// Arrayed reports whether each image has layers. Those of a cube map array are the faces of each cube in turn.
func (t Target) Arrayed() bool {
	return t.ViewType() == vk.ImageViewType2DArray || t == TargetCubeArray
}

// Cubic reports whether the texture is made of cubes, whose faces are square.
func (t Target) Cubic() bool { return t == TargetCube || t == TargetCubeArray }

// Layered reports whether a level has several layers, slices or faces that a framebuffer can choose among.
func (t Target) Layered() bool { return t.Arrayed() || t == Target3D || t == TargetCube }

// Faces returns how many images a level has.
func (t Target) Faces() int {
	if t == TargetCube {
		return CubeFaces
	}
	return 1
}

// SamplerClass is what a GLSL sampler type says of the texture that it reads.
type SamplerClass struct {
	Target Target
	Kind   ComponentKind
	Shadow bool
}

// samplerClasses is indexed by a sampler type's distance from the lowest. A draw looks here for each
// texture, so it is not a map.
var samplerClasses = func() (classes [gl.UNSIGNED_INT_SAMPLER_2D_MULTISAMPLE_ARRAY - gl.SAMPLER_1D + 1]SamplerClass) {
	kinds := [4]ComponentKind{KindFloat, KindInt, KindUint, KindFloat}
	for target := range TargetCount {
		for i, typ := range targets[target].samplers {
			if typ != 0 {
				classes[typ-gl.SAMPLER_1D] = SamplerClass{target, kinds[i], i == 3}
			}
		}
	}
	// GL numbers the image types of each kind in this order.
	imaged := []Target{Target1D, Target2D, Target3D, TargetRectangle, TargetCube, TargetBuffer, Target1DArray, Target2DArray,
		TargetCubeArray, TargetMultisample, TargetMultisampleArray}
	for i := range 3 * len(imaged) {
		classes[gl.IMAGE_1D-gl.SAMPLER_1D+i] = SamplerClass{Target: imaged[i%len(imaged)], Kind: kinds[i/len(imaged)]}
	}
	return classes
}()

// ClassifySampler describes a sampler type or an image type.
func ClassifySampler(typ gl.Enum) SamplerClass { return samplerClasses[typ-gl.SAMPLER_1D] }

// Reads reports whether the sampler may read a format. GL leaves a mismatch undefined; Vulkan forbids it.
func (s SamplerClass) Reads(format *Format) bool {
	return s.Kind == format.Kind.InShader() && (!s.Shadow || format.DepthBits > 0)
}

// PlainFormat returns a format that the sampler reads on every device.
func (s SamplerClass) PlainFormat() gl.Enum {
	switch {
	case s.Shadow:
		return gl.DEPTH_COMPONENT16
	case s.Kind == KindInt:
		return gl.RGBA8I
	case s.Kind == KindUint:
		return gl.RGBA8UI
	}
	return gl.RGBA8
}
