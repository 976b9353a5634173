package pixel

import (
	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/translate/blocks"
	"github.com/glvk/glvk/vk"
)

// formatFamily is the formats whose components all have one size and kind.
type formatFamily struct {
	kind ComponentKind
	typ  gl.Enum
	bits uint8
	srgb bool
	// vulkan holds the formats with one, two and four components. Three are always stored as four,
	// because few devices can do much with three.
	vulkan [3]vk.Format
	// members gives the base format of each internal format. GL lets a size be rounded up.
	members map[gl.Enum]gl.Enum
}

var (
	float16Formats = [3]vk.Format{vk.FormatR16Sfloat, vk.FormatR16G16Sfloat, vk.FormatR16G16B16A16Sfloat}
	float32Formats = [3]vk.Format{vk.FormatR32Sfloat, vk.FormatR32G32Sfloat, vk.FormatR32G32B32A32Sfloat}
)

// members pairs internal formats with the base formats, in the order below.
func members(formats ...gl.Enum) map[gl.Enum]gl.Enum {
	bases := []gl.Enum{gl.RED, gl.RG, gl.RGB, gl.RGBA, gl.ALPHA, gl.LUMINANCE, gl.INTENSITY, gl.LUMINANCE_ALPHA}
	paired := map[gl.Enum]gl.Enum{}
	for i, format := range formats {
		paired[format] = bases[i]
	}
	return paired
}

var formatFamilies = []formatFamily{
	{KindUnorm, gl.UNSIGNED_BYTE, 8, false, [3]vk.Format{vk.FormatR8Unorm, vk.FormatR8G8Unorm, vk.FormatR8G8B8A8Unorm},
		map[gl.Enum]gl.Enum{
			gl.R8: gl.RED, gl.RG8: gl.RG, gl.RGB8: gl.RGB, gl.RGBA8: gl.RGBA,
			gl.R3_G3_B2: gl.RGB, gl.RGB4: gl.RGB, gl.RGB5: gl.RGB, gl.RGBA2: gl.RGBA,
			gl.ALPHA4: gl.ALPHA, gl.ALPHA8: gl.ALPHA, gl.LUMINANCE4: gl.LUMINANCE, gl.LUMINANCE8: gl.LUMINANCE,
			gl.INTENSITY4: gl.INTENSITY, gl.INTENSITY8: gl.INTENSITY, gl.LUMINANCE4_ALPHA4: gl.LUMINANCE_ALPHA,
			gl.LUMINANCE6_ALPHA2: gl.LUMINANCE_ALPHA, gl.LUMINANCE8_ALPHA8: gl.LUMINANCE_ALPHA,
		}},
	{KindUnorm, gl.UNSIGNED_SHORT, 16, false, [3]vk.Format{vk.FormatR16Unorm, vk.FormatR16G16Unorm, vk.FormatR16G16B16A16Unorm},
		map[gl.Enum]gl.Enum{
			gl.R16: gl.RED, gl.RG16: gl.RG, gl.RGB16: gl.RGB, gl.RGBA16: gl.RGBA, gl.RGB12: gl.RGB, gl.RGBA12: gl.RGBA,
			gl.ALPHA12: gl.ALPHA, gl.ALPHA16: gl.ALPHA, gl.LUMINANCE12: gl.LUMINANCE, gl.LUMINANCE16: gl.LUMINANCE,
			gl.INTENSITY12: gl.INTENSITY, gl.INTENSITY16: gl.INTENSITY, gl.LUMINANCE12_ALPHA4: gl.LUMINANCE_ALPHA,
			gl.LUMINANCE12_ALPHA12: gl.LUMINANCE_ALPHA, gl.LUMINANCE16_ALPHA16: gl.LUMINANCE_ALPHA,
		}},
	{KindUnorm, gl.UNSIGNED_BYTE, 8, true, [3]vk.Format{vk.FormatR8G8B8A8Srgb, vk.FormatR8G8B8A8Srgb, vk.FormatR8G8B8A8Srgb},
		map[gl.Enum]gl.Enum{gl.SR8_EXT: gl.RED, gl.SRG8_EXT: gl.RG, gl.SRGB8: gl.RGB, gl.SRGB8_ALPHA8: gl.RGBA, gl.SLUMINANCE8: gl.LUMINANCE,
			gl.SLUMINANCE8_ALPHA8: gl.LUMINANCE_ALPHA}},
	{KindSnorm, gl.BYTE, 8, false, [3]vk.Format{vk.FormatR8Snorm, vk.FormatR8G8Snorm, vk.FormatR8G8B8A8Snorm},
		members(gl.R8_SNORM, gl.RG8_SNORM, gl.RGB8_SNORM, gl.RGBA8_SNORM, gl.ALPHA8_SNORM, gl.LUMINANCE8_SNORM, gl.INTENSITY8_SNORM, gl.LUMINANCE8_ALPHA8_SNORM)},
	{KindSnorm, gl.SHORT, 16, false, [3]vk.Format{vk.FormatR16Snorm, vk.FormatR16G16Snorm, vk.FormatR16G16B16A16Snorm},
		members(gl.R16_SNORM, gl.RG16_SNORM, gl.RGB16_SNORM, gl.RGBA16_SNORM, gl.ALPHA16_SNORM, gl.LUMINANCE16_SNORM, gl.INTENSITY16_SNORM, gl.LUMINANCE16_ALPHA16_SNORM)},
	{KindFloat, gl.HALF_FLOAT, 16, false, float16Formats,
		members(gl.R16F, gl.RG16F, gl.RGB16F, gl.RGBA16F, gl.ALPHA16F_ARB, gl.LUMINANCE16F_ARB, gl.INTENSITY16F_ARB, gl.LUMINANCE_ALPHA16F_ARB)},
	{KindFloat, gl.FLOAT, 32, false, float32Formats,
		members(gl.R32F, gl.RG32F, gl.RGB32F, gl.RGBA32F, gl.ALPHA32F_ARB, gl.LUMINANCE32F_ARB, gl.INTENSITY32F_ARB, gl.LUMINANCE_ALPHA32F_ARB)},
	{KindInt, gl.BYTE, 8, false, [3]vk.Format{vk.FormatR8Sint, vk.FormatR8G8Sint, vk.FormatR8G8B8A8Sint},
		members(gl.R8I, gl.RG8I, gl.RGB8I, gl.RGBA8I, gl.ALPHA8I_EXT, gl.LUMINANCE8I_EXT, gl.INTENSITY8I_EXT, gl.LUMINANCE_ALPHA8I_EXT)},
	{KindUint, gl.UNSIGNED_BYTE, 8, false, [3]vk.Format{vk.FormatR8Uint, vk.FormatR8G8Uint, vk.FormatR8G8B8A8Uint},
		members(gl.R8UI, gl.RG8UI, gl.RGB8UI, gl.RGBA8UI, gl.ALPHA8UI_EXT, gl.LUMINANCE8UI_EXT, gl.INTENSITY8UI_EXT, gl.LUMINANCE_ALPHA8UI_EXT)},
	{KindInt, gl.SHORT, 16, false, [3]vk.Format{vk.FormatR16Sint, vk.FormatR16G16Sint, vk.FormatR16G16B16A16Sint},
		members(gl.R16I, gl.RG16I, gl.RGB16I, gl.RGBA16I, gl.ALPHA16I_EXT, gl.LUMINANCE16I_EXT, gl.INTENSITY16I_EXT, gl.LUMINANCE_ALPHA16I_EXT)},
	{KindUint, gl.UNSIGNED_SHORT, 16, false, [3]vk.Format{vk.FormatR16Uint, vk.FormatR16G16Uint, vk.FormatR16G16B16A16Uint},
		members(gl.R16UI, gl.RG16UI, gl.RGB16UI, gl.RGBA16UI, gl.ALPHA16UI_EXT, gl.LUMINANCE16UI_EXT, gl.INTENSITY16UI_EXT, gl.LUMINANCE_ALPHA16UI_EXT)},
	{KindInt, gl.INT, 32, false, [3]vk.Format{vk.FormatR32Sint, vk.FormatR32G32Sint, vk.FormatR32G32B32A32Sint},
		members(gl.R32I, gl.RG32I, gl.RGB32I, gl.RGBA32I, gl.ALPHA32I_EXT, gl.LUMINANCE32I_EXT, gl.INTENSITY32I_EXT, gl.LUMINANCE_ALPHA32I_EXT)},
	{KindUint, gl.UNSIGNED_INT, 32, false, [3]vk.Format{vk.FormatR32Uint, vk.FormatR32G32Uint, vk.FormatR32G32B32A32Uint},
		members(gl.R32UI, gl.RG32UI, gl.RGB32UI, gl.RGBA32UI, gl.ALPHA32UI_EXT, gl.LUMINANCE32UI_EXT, gl.INTENSITY32UI_EXT, gl.LUMINANCE_ALPHA32UI_EXT)},
}

func packedFormat(internal, base gl.Enum, kind ComponentKind, typ gl.Enum, bits [4]uint8, candidates ...vk.Format) Format {
	return Format{Internal: internal, Base: base, Kind: kind, ColorBits: bits,
		PixelFormat: pixelFormatOf(base, kind), PixelType: typ, candidates: candidates}
}

func depthFormat(internal, base gl.Enum, kind ComponentKind, typ gl.Enum, depth, stencil uint8, candidates ...vk.Format) Format {
	return Format{Internal: internal, Base: base, Kind: kind, DepthBits: depth, StencilBits: stencil,
		PixelFormat: base, PixelType: typ, candidates: candidates}
}

var irregularFormats = []Format{
	packedFormat(gl.RGB565, gl.RGB, KindUnorm, gl.UNSIGNED_SHORT_5_6_5, [4]uint8{5, 6, 5}, vk.FormatR5G6B5UnormPack16),
	// B4G4R4A4 would do, but that Vulkan gives it no custom border from a sampler that serves any format.
	packedFormat(gl.RGBA4, gl.RGBA, KindUnorm, gl.UNSIGNED_SHORT_4_4_4_4, [4]uint8{4, 4, 4, 4},
		vk.FormatR4G4B4A4UnormPack16, vk.FormatR8G8B8A8Unorm),
	packedFormat(gl.RGB5_A1, gl.RGBA, KindUnorm, gl.UNSIGNED_SHORT_5_5_5_1, [4]uint8{5, 5, 5, 1},
		vk.FormatR5G5B5A1UnormPack16, vk.FormatA1R5G5B5UnormPack16),
	packedFormat(gl.RGB10_A2, gl.RGBA, KindUnorm, gl.UNSIGNED_INT_2_10_10_10_REV, [4]uint8{10, 10, 10, 2}, vk.FormatA2B10G10R10UnormPack32),
	packedFormat(gl.RGB10_A2UI, gl.RGBA, KindUint, gl.UNSIGNED_INT_2_10_10_10_REV, [4]uint8{10, 10, 10, 2}, vk.FormatA2B10G10R10UintPack32),
	packedFormat(gl.R11F_G11F_B10F, gl.RGB, KindFloat, gl.UNSIGNED_INT_10F_11F_11F_REV, [4]uint8{11, 11, 10},
		vk.FormatB10G11R11UfloatPack32, vk.FormatR16G16B16A16Sfloat),
	packedFormat(gl.RGB9_E5, gl.RGB, KindFloat, gl.UNSIGNED_INT_5_9_9_9_REV, [4]uint8{9, 9, 9}, vk.FormatE5B9G9R9UfloatPack32),
	// No pixel type has ten-bit fields and only three of them.
	{Internal: gl.RGB10, Base: gl.RGB, ColorBits: [4]uint8{10, 10, 10}, PixelFormat: gl.RGBA, PixelType: gl.UNSIGNED_INT_2_10_10_10_REV,
		candidates: []vk.Format{vk.FormatA2B10G10R10UnormPack32}},
	{Internal: gl.BGRA8_EXT, Base: gl.RGBA, ColorBits: [4]uint8{8, 8, 8, 8}, PixelFormat: gl.BGRA, PixelType: gl.UNSIGNED_BYTE,
		candidates: []vk.Format{vk.FormatB8G8R8A8Unorm}},

	depthFormat(gl.DEPTH_COMPONENT16, gl.DEPTH_COMPONENT, KindUnorm, gl.UNSIGNED_SHORT, 16, 0, vk.FormatD16Unorm),
	depthFormat(gl.DEPTH_COMPONENT24, gl.DEPTH_COMPONENT, KindUnorm, gl.UNSIGNED_INT, 24, 0,
		vk.FormatX8D24UnormPack32, vk.FormatD24UnormS8Uint, vk.FormatD32Sfloat),
	depthFormat(gl.DEPTH_COMPONENT32, gl.DEPTH_COMPONENT, KindUnorm, gl.UNSIGNED_INT, 32, 0, vk.FormatD32Sfloat, vk.FormatX8D24UnormPack32),
	depthFormat(gl.DEPTH_COMPONENT32F, gl.DEPTH_COMPONENT, KindFloat, gl.FLOAT, 32, 0, vk.FormatD32Sfloat, vk.FormatX8D24UnormPack32),
	depthFormat(gl.DEPTH24_STENCIL8, gl.DEPTH_STENCIL, KindUnorm, gl.UNSIGNED_INT_24_8, 24, 8,
		vk.FormatD24UnormS8Uint, vk.FormatD32SfloatS8Uint),
	depthFormat(gl.DEPTH32F_STENCIL8, gl.DEPTH_STENCIL, KindFloat, gl.FLOAT_32_UNSIGNED_INT_24_8_REV, 32, 8,
		vk.FormatD32SfloatS8Uint, vk.FormatD24UnormS8Uint),
	depthFormat(gl.STENCIL_INDEX8, gl.STENCIL_INDEX, KindUint, gl.UNSIGNED_BYTE, 0, 8,
		vk.FormatS8Uint, vk.FormatD24UnormS8Uint, vk.FormatD32SfloatS8Uint),
}

// compressedFormat names a compressed format, and the format that it decodes to.
type compressedFormat struct {
	internal, decoded gl.Enum
	vulkan            vk.Format
	codec             *blocks.Codec
}

// astcFormats relies on GL and Vulkan numbering the block sizes in the same order.
func astcFormats() (formats []compressedFormat) {
	for i := range gl.Enum(gl.COMPRESSED_RGBA_ASTC_12x12 - gl.COMPRESSED_RGBA_ASTC_4x4 + 1) {
		linear := vk.FormatASTC4x4UnormBlock + 2*vk.Format(i)
		width, height := linear.BlockExtent()
		formats = append(formats,
			compressedFormat{gl.COMPRESSED_RGBA_ASTC_4x4 + i, gl.RGBA8, linear, blocks.ASTC(width, height, false)},
			compressedFormat{gl.COMPRESSED_SRGB8_ALPHA8_ASTC_4x4 + i, gl.SRGB8_ALPHA8, linear.SRGBTwin(), blocks.ASTC(width, height, true)})
	}
	return formats
}

var compressedFormats = []compressedFormat{
	{gl.ETC1_RGB8_OES, gl.RGB8, vk.FormatETC2R8G8B8UnormBlock, blocks.ETC2},
	{gl.COMPRESSED_RGB8_ETC2, gl.RGB8, vk.FormatETC2R8G8B8UnormBlock, blocks.ETC2},
	{gl.COMPRESSED_SRGB8_ETC2, gl.SRGB8, vk.FormatETC2R8G8B8SrgbBlock, blocks.ETC2},
	{gl.COMPRESSED_RGB8_PUNCHTHROUGH_ALPHA1_ETC2, gl.RGBA8, vk.FormatETC2R8G8B8A1UnormBlock, blocks.ETC2Punchthrough},
	{gl.COMPRESSED_SRGB8_PUNCHTHROUGH_ALPHA1_ETC2, gl.SRGB8_ALPHA8, vk.FormatETC2R8G8B8A1SrgbBlock, blocks.ETC2Punchthrough},
	{gl.COMPRESSED_RGBA8_ETC2_EAC, gl.RGBA8, vk.FormatETC2R8G8B8A8UnormBlock, blocks.ETC2Alpha},
	{gl.COMPRESSED_SRGB8_ALPHA8_ETC2_EAC, gl.SRGB8_ALPHA8, vk.FormatETC2R8G8B8A8SrgbBlock, blocks.ETC2Alpha},
	{gl.COMPRESSED_R11_EAC, gl.R16, vk.FormatEACR11UnormBlock, blocks.EACRed},
	{gl.COMPRESSED_SIGNED_R11_EAC, gl.R16_SNORM, vk.FormatEACR11SnormBlock, blocks.EACSignedRed},
	{gl.COMPRESSED_RG11_EAC, gl.RG16, vk.FormatEACR11G11UnormBlock, blocks.EACRedGreen},
	{gl.COMPRESSED_SIGNED_RG11_EAC, gl.RG16_SNORM, vk.FormatEACR11G11SnormBlock, blocks.EACSignedRedGreen},

	{gl.COMPRESSED_RGB_S3TC_DXT1_EXT, gl.RGB8, vk.FormatBC1RGBUnormBlock, blocks.BC1},
	{gl.COMPRESSED_SRGB_S3TC_DXT1_EXT, gl.SRGB8, vk.FormatBC1RGBSrgbBlock, blocks.BC1},
	{gl.COMPRESSED_RGBA_S3TC_DXT1_EXT, gl.RGBA8, vk.FormatBC1RGBAUnormBlock, blocks.BC1Alpha},
	{gl.COMPRESSED_SRGB_ALPHA_S3TC_DXT1_EXT, gl.SRGB8_ALPHA8, vk.FormatBC1RGBASrgbBlock, blocks.BC1Alpha},
	{gl.COMPRESSED_RGBA_S3TC_DXT3_EXT, gl.RGBA8, vk.FormatBC2UnormBlock, blocks.BC2},
	{gl.COMPRESSED_SRGB_ALPHA_S3TC_DXT3_EXT, gl.SRGB8_ALPHA8, vk.FormatBC2SrgbBlock, blocks.BC2},
	{gl.COMPRESSED_RGBA_S3TC_DXT5_EXT, gl.RGBA8, vk.FormatBC3UnormBlock, blocks.BC3},
	{gl.COMPRESSED_SRGB_ALPHA_S3TC_DXT5_EXT, gl.SRGB8_ALPHA8, vk.FormatBC3SrgbBlock, blocks.BC3},

	{gl.COMPRESSED_RED_RGTC1, gl.R8, vk.FormatBC4UnormBlock, blocks.BC4},
	{gl.COMPRESSED_SIGNED_RED_RGTC1, gl.R8_SNORM, vk.FormatBC4SnormBlock, blocks.BC4Signed},
	{gl.COMPRESSED_RG_RGTC2, gl.RG8, vk.FormatBC5UnormBlock, blocks.BC5},
	{gl.COMPRESSED_SIGNED_RG_RGTC2, gl.RG8_SNORM, vk.FormatBC5SnormBlock, blocks.BC5Signed},

	{gl.COMPRESSED_RGBA_BPTC_UNORM, gl.RGBA8, vk.FormatBC7UnormBlock, blocks.BC7},
	{gl.COMPRESSED_SRGB_ALPHA_BPTC_UNORM, gl.SRGB8_ALPHA8, vk.FormatBC7SrgbBlock, blocks.BC7},
	{gl.COMPRESSED_RGB_BPTC_UNSIGNED_FLOAT, gl.RGB16F, vk.FormatBC6HUfloatBlock, blocks.BC6},
	{gl.COMPRESSED_RGB_BPTC_SIGNED_FLOAT, gl.RGB16F, vk.FormatBC6HSfloatBlock, blocks.BC6Signed},
}

// vulkanPixels gives the GL pixel format and type that have the same layout as a Vulkan format.
var vulkanPixels = func() map[vk.Format][2]gl.Enum {
	table := map[vk.Format][2]gl.Enum{
		vk.FormatR5G6B5UnormPack16:      {gl.RGB, gl.UNSIGNED_SHORT_5_6_5},
		vk.FormatR4G4B4A4UnormPack16:    {gl.RGBA, gl.UNSIGNED_SHORT_4_4_4_4},
		vk.FormatR5G5B5A1UnormPack16:    {gl.RGBA, gl.UNSIGNED_SHORT_5_5_5_1},
		vk.FormatA1R5G5B5UnormPack16:    {gl.BGRA, gl.UNSIGNED_SHORT_1_5_5_5_REV},
		vk.FormatB8G8R8A8Unorm:          {gl.BGRA, gl.UNSIGNED_BYTE},
		vk.FormatA2B10G10R10UnormPack32: {gl.RGBA, gl.UNSIGNED_INT_2_10_10_10_REV},
		vk.FormatA2B10G10R10UintPack32:  {gl.RGBA_INTEGER, gl.UNSIGNED_INT_2_10_10_10_REV},
		vk.FormatB10G11R11UfloatPack32:  {gl.RGB, gl.UNSIGNED_INT_10F_11F_11F_REV},
		vk.FormatE5B9G9R9UfloatPack32:   {gl.RGB, gl.UNSIGNED_INT_5_9_9_9_REV},
		vk.FormatD16Unorm:               {gl.DEPTH_COMPONENT, gl.UNSIGNED_SHORT},
		vk.FormatD32Sfloat:              {gl.DEPTH_COMPONENT, gl.FLOAT},
		vk.FormatD32SfloatS8Uint:        {gl.DEPTH_COMPONENT, gl.FLOAT},
	}
	for _, family := range formatFamilies {
		for i, base := range []gl.Enum{gl.RED, gl.RG, gl.RGBA} {
			table[family.vulkan[i]] = [2]gl.Enum{pixelFormatOf(base, family.kind), family.typ}
		}
	}
	return table
}()

func pixelFormatOf(base gl.Enum, kind ComponentKind) gl.Enum {
	if base == gl.INTENSITY {
		base = gl.RED
	}
	if kind.Integer() {
		return integerPixelFormats[base]
	}
	return base
}

var integerPixelFormats = map[gl.Enum]gl.Enum{
	gl.RED: gl.RED_INTEGER, gl.RG: gl.RG_INTEGER, gl.RGB: gl.RGB_INTEGER, gl.RGBA: gl.RGBA_INTEGER,
	gl.ALPHA: gl.ALPHA_INTEGER, gl.LUMINANCE: gl.LUMINANCE_INTEGER_EXT, gl.LUMINANCE_ALPHA: gl.LUMINANCE_ALPHA_INTEGER_EXT,
}

func (family *formatFamily) format(internal, base gl.Enum) *Format {
	f := family.formatHeld(internal, base, base)
	switch {
	case base == gl.ALPHA:
		f.Wide = family.formatHeld(internal, base, wideAlpha)
	case base == gl.LUMINANCE_ALPHA && family.srgb: // Vulkan would decode a second component too
		return family.formatHeld(internal, base, wideLuminanceAlpha)
	case base == gl.LUMINANCE_ALPHA:
		f.Wide = family.formatHeld(internal, base, wideLuminanceAlpha)
	}
	return f
}

func (family *formatFamily) formatHeld(internal, base, held gl.Enum) *Format {
	column := min(len(baseChannels[held]), 3) - 1
	f := &Format{Internal: internal, Base: base, Held: held, Kind: family.kind, SRGB: family.srgb,
		PixelFormat: pixelFormatOf(base, family.kind), PixelType: family.typ, candidates: []vk.Format{family.vulkan[column]}}
	for _, channel := range baseChannels[base] {
		f.ColorBits[channel] = family.bits
	}
	// Vulkan guarantees no normalized 16-bit image.
	if family.bits == 16 && family.kind <= KindSnorm {
		f.candidates = append(f.candidates, float32Formats[column], float16Formats[column])
	}
	return f
}

var imageFormats = func() map[gl.Enum]*Format {
	table := map[gl.Enum]*Format{}
	for _, family := range formatFamilies {
		for internal, base := range family.members {
			table[internal] = family.format(internal, base)
		}
	}
	for _, format := range irregularFormats {
		format.Held = format.Base
		table[format.Internal] = &format
	}
	for _, compressed := range append(astcFormats(), compressedFormats...) {
		format := *table[compressed.decoded]
		format.Internal, format.codec = compressed.internal, compressed.codec
		format.candidates = append([]vk.Format{compressed.vulkan}, format.candidates...)
		table[format.Internal] = &format
	}
	for _, format := range table {
		format.classify()
	}
	return table
}()
