package pixel

import (
	"slices"

	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/vk"
)

// imageClasses lists the formats of image units by their compatibility class (GL 4.6, table 8.27).
var imageClasses = map[gl.Enum][]gl.Enum{
	gl.IMAGE_CLASS_4_X_32:     {gl.RGBA32F, gl.RGBA32I, gl.RGBA32UI},
	gl.IMAGE_CLASS_2_X_32:     {gl.RG32F, gl.RG32I, gl.RG32UI},
	gl.IMAGE_CLASS_1_X_32:     {gl.R32F, gl.R32I, gl.R32UI},
	gl.IMAGE_CLASS_4_X_16:     {gl.RGBA16F, gl.RGBA16I, gl.RGBA16UI, gl.RGBA16, gl.RGBA16_SNORM},
	gl.IMAGE_CLASS_2_X_16:     {gl.RG16F, gl.RG16I, gl.RG16UI, gl.RG16, gl.RG16_SNORM},
	gl.IMAGE_CLASS_1_X_16:     {gl.R16F, gl.R16I, gl.R16UI, gl.R16, gl.R16_SNORM},
	gl.IMAGE_CLASS_4_X_8:      {gl.RGBA8I, gl.RGBA8UI, gl.RGBA8, gl.RGBA8_SNORM},
	gl.IMAGE_CLASS_2_X_8:      {gl.RG8I, gl.RG8UI, gl.RG8, gl.RG8_SNORM},
	gl.IMAGE_CLASS_1_X_8:      {gl.R8I, gl.R8UI, gl.R8, gl.R8_SNORM},
	gl.IMAGE_CLASS_11_11_10:   {gl.R11F_G11F_B10F},
	gl.IMAGE_CLASS_10_10_10_2: {gl.RGB10_A2, gl.RGB10_A2UI},
}

// viewClasses lists the formats that are of no image class, by their view class (GL 4.6, table 8.22).
var viewClasses = map[gl.Enum][]gl.Enum{
	gl.VIEW_CLASS_96_BITS: {gl.RGB32F, gl.RGB32I, gl.RGB32UI},
	gl.VIEW_CLASS_48_BITS: {gl.RGB16F, gl.RGB16I, gl.RGB16UI, gl.RGB16, gl.RGB16_SNORM},
	gl.VIEW_CLASS_32_BITS: {gl.SRGB8_ALPHA8, gl.RGB9_E5},
	gl.VIEW_CLASS_24_BITS: {gl.RGB8I, gl.RGB8UI, gl.RGB8, gl.RGB8_SNORM, gl.SRGB8},
	gl.VIEW_CLASS_16_BITS: {gl.SRG8_EXT},
	gl.VIEW_CLASS_8_BITS:  {gl.SR8_EXT},
}

var viewClassOfSize = map[int]gl.Enum{
	16: gl.VIEW_CLASS_128_BITS, 8: gl.VIEW_CLASS_64_BITS, 4: gl.VIEW_CLASS_32_BITS, 2: gl.VIEW_CLASS_16_BITS, 1: gl.VIEW_CLASS_8_BITS,
}

// blockClasses has the view class of each pair of Vulkan's formats from BC1 to EAC, in their order.
var blockClasses = []gl.Enum{
	gl.VIEW_CLASS_S3TC_DXT1_RGB, gl.VIEW_CLASS_S3TC_DXT1_RGBA, gl.VIEW_CLASS_S3TC_DXT3_RGBA, gl.VIEW_CLASS_S3TC_DXT5_RGBA,
	gl.VIEW_CLASS_RGTC1_RED, gl.VIEW_CLASS_RGTC2_RG, gl.VIEW_CLASS_BPTC_FLOAT, gl.VIEW_CLASS_BPTC_UNORM,
	gl.VIEW_CLASS_ETC2_RGB, gl.VIEW_CLASS_ETC2_RGBA, gl.VIEW_CLASS_ETC2_EAC_RGBA, gl.VIEW_CLASS_EAC_R11, gl.VIEW_CLASS_EAC_RG11,
}

func classOf(internal gl.Enum, classes map[gl.Enum][]gl.Enum) gl.Enum {
	for class, members := range classes {
		if slices.Contains(members, internal) {
			return class
		}
	}
	return gl.NONE
}

// classify sets ImageClass and ViewClass.
func (f *Format) classify() {
	f.ImageClass, f.ViewClass = classOf(f.Internal, imageClasses), classOf(f.Internal, viewClasses)
	switch exact := f.Exact(); {
	case f.ImageClass != gl.NONE:
		f.ViewClass = viewClassOfSize[f.UnitBytes()]
	case !f.Compressed() || f.Internal == gl.ETC1_RGB8_OES:
	case f.ASTC():
		f.ViewClass = gl.VIEW_CLASS_ASTC_4x4_RGBA + gl.Enum(exact-vk.FormatASTC4x4UnormBlock)/2
	default:
		f.ViewClass = blockClasses[(exact-vk.FormatBC1RGBUnormBlock)/2]
	}
}

// Exact returns the Vulkan format that is closest to the format. For one with an ImageClass, it has the same bits.
func (f *Format) Exact() vk.Format { return f.candidates[0] }

// UnitBytes returns the size of a block, or of a texel as GL defines it.
func (f *Format) UnitBytes() int {
	if f.Compressed() {
		return f.codec.BlockBytes
	}
	return f.ExactLayout().Bytes()
}

// Viewable reports whether a texture of the format can have a view of another.
func (f *Format) Viewable(as *Format) bool {
	return f.Internal == as.Internal || f.ViewClass != gl.NONE && f.ViewClass == as.ViewClass
}
