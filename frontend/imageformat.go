package frontend

import (
	"cmp"
	"slices"

	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/store"
	"github.com/glvk/glvk/internal/translate/pixel"
)

var (
	// sizedTextureFormats lets glTexImage and glCopyTexImage take a sized format.
	sizedTextureFormats = newFeature(since{desktop: 11, es: 30})
	etc1Textures        = newFeature(since{extensions: "OES_compressed_ETC1_RGB8_texture"})
	etc2Textures        = newFeature(since{desktop: 43, es: 30, extensions: "ARB_ES3_compatibility"})
	dxt1Textures        = newFeature(since{extensions: "EXT_texture_compression_dxt1"})
	s3tcTextures        = newFeature(since{extensions: "EXT_texture_compression_s3tc"})
	s3tcSRGBTextures    = newFeature(since{extensions: "EXT_texture_compression_s3tc_srgb EXT_texture_sRGB"})
	rgtcTextures        = newFeature(since{desktop: 30, extensions: "EXT_texture_compression_rgtc"})
	bptcTextures        = newFeature(since{desktop: 42, extensions: "ARB_texture_compression_bptc EXT_texture_compression_bptc"})
	norm16Textures      = newFeature(since{extensions: "EXT_texture_norm16"})
	snormColorBuffers   = newFeature(since{extensions: "EXT_render_snorm"})
	// requiredFormats lets OpenGL ES 2.0 name the sizes of the normalized formats that it has.
	requiredFormats       = newFeature(since{extensions: "OES_required_internalformat"})
	astcTextures          = newFeature(since{es: 32, extensions: "KHR_texture_compression_astc_ldr"})
	astcVolumes           = newFeature(since{extensions: "KHR_texture_compression_astc_sliced_3d"})
	floatColorBuffers     = newFeature(since{desktop: 30, es: 32, extensions: "EXT_color_buffer_float"})
	halfFloatColorBuffers = newFeature(since{desktop: 30, extensions: "EXT_color_buffer_half_float"})
	floatFiltering        = newFeature(since{desktop: 30, extensions: "OES_texture_float_linear"})
	stencilTextures       = newFeature(since{desktop: 44, es: 32, extensions: "ARB_texture_stencil8 OES_texture_stencil8"})
)

// desktopUnsized gives the format that desktop GL gets when it leaves the choice to us.
var desktopUnsized = map[Enum]Enum{
	gl.RED: gl.R8, gl.RG: gl.RG8, gl.RGB: gl.RGB8, gl.RGBA: gl.RGBA8,
	gl.SRGB: gl.SRGB8, gl.SRGB_ALPHA: gl.SRGB8_ALPHA8,
	gl.DEPTH_COMPONENT: gl.DEPTH_COMPONENT24, gl.DEPTH_STENCIL: gl.DEPTH24_STENCIL8,
	gl.RED_SNORM: gl.R8_SNORM, gl.RG_SNORM: gl.RG8_SNORM, gl.RGB_SNORM: gl.RGB8_SNORM, gl.RGBA_SNORM: gl.RGBA8_SNORM,
}

// legacyUnsized is desktopUnsized for what only compatibility contexts have.
var legacyUnsized = map[Enum]Enum{
	1: gl.LUMINANCE8, 2: gl.LUMINANCE8_ALPHA8, 3: gl.RGB8, 4: gl.RGBA8,
	gl.ALPHA: gl.ALPHA8, gl.LUMINANCE: gl.LUMINANCE8, gl.LUMINANCE_ALPHA: gl.LUMINANCE8_ALPHA8, gl.INTENSITY: gl.INTENSITY8,
	gl.SLUMINANCE: gl.SLUMINANCE8, gl.SLUMINANCE_ALPHA: gl.SLUMINANCE8_ALPHA8,
	gl.ALPHA_SNORM: gl.ALPHA8_SNORM, gl.LUMINANCE_SNORM: gl.LUMINANCE8_SNORM, gl.INTENSITY_SNORM: gl.INTENSITY8_SNORM,
	gl.LUMINANCE_ALPHA_SNORM: gl.LUMINANCE8_ALPHA8_SNORM,
}

// genericCompressed gives the plain unsized format for each one that leaves the choice of compression
// to us. We choose none.
var genericCompressed = map[Enum]Enum{
	gl.COMPRESSED_RED: gl.RED, gl.COMPRESSED_RG: gl.RG, gl.COMPRESSED_RGB: gl.RGB, gl.COMPRESSED_RGBA: gl.RGBA,
	gl.COMPRESSED_ALPHA: gl.ALPHA, gl.COMPRESSED_INTENSITY: gl.INTENSITY,
	gl.COMPRESSED_LUMINANCE: gl.LUMINANCE, gl.COMPRESSED_LUMINANCE_ALPHA: gl.LUMINANCE_ALPHA,
	gl.COMPRESSED_SRGB: gl.SRGB, gl.COMPRESSED_SRGB_ALPHA: gl.SRGB_ALPHA,
	gl.COMPRESSED_SLUMINANCE: gl.SLUMINANCE, gl.COMPRESSED_SLUMINANCE_ALPHA: gl.SLUMINANCE_ALPHA,
}

func isLegacyBase(base Enum) bool {
	return base == gl.ALPHA || base == gl.LUMINANCE || base == gl.LUMINANCE_ALPHA || base == gl.INTENSITY
}

var (
	etc2Formats = []Enum{
		gl.COMPRESSED_R11_EAC, gl.COMPRESSED_SIGNED_R11_EAC, gl.COMPRESSED_RG11_EAC, gl.COMPRESSED_SIGNED_RG11_EAC,
		gl.COMPRESSED_RGB8_ETC2, gl.COMPRESSED_SRGB8_ETC2,
		gl.COMPRESSED_RGB8_PUNCHTHROUGH_ALPHA1_ETC2, gl.COMPRESSED_SRGB8_PUNCHTHROUGH_ALPHA1_ETC2,
		gl.COMPRESSED_RGBA8_ETC2_EAC, gl.COMPRESSED_SRGB8_ALPHA8_ETC2_EAC,
	}
	s3tcFormats = []Enum{
		gl.COMPRESSED_RGB_S3TC_DXT1_EXT, gl.COMPRESSED_RGBA_S3TC_DXT3_EXT, gl.COMPRESSED_RGBA_S3TC_DXT5_EXT,
		gl.COMPRESSED_RGBA_S3TC_DXT1_EXT,
	}
	s3tcSRGBFormats = []Enum{
		gl.COMPRESSED_SRGB_S3TC_DXT1_EXT, gl.COMPRESSED_SRGB_ALPHA_S3TC_DXT1_EXT,
		gl.COMPRESSED_SRGB_ALPHA_S3TC_DXT3_EXT, gl.COMPRESSED_SRGB_ALPHA_S3TC_DXT5_EXT,
	}
	astcFormats = func() (formats []Enum) {
		for format := Enum(gl.COMPRESSED_RGBA_ASTC_4x4); format <= gl.COMPRESSED_RGBA_ASTC_12x12; format++ {
			formats = append(formats, format, format-gl.COMPRESSED_RGBA_ASTC_4x4+gl.COMPRESSED_SRGB8_ALPHA8_ASTC_4x4)
		}
		return formats
	}()
	bptcFormats = []Enum{
		gl.COMPRESSED_RGBA_BPTC_UNORM, gl.COMPRESSED_SRGB_ALPHA_BPTC_UNORM, gl.COMPRESSED_RGB_BPTC_SIGNED_FLOAT, gl.COMPRESSED_RGB_BPTC_UNSIGNED_FLOAT,
	}
	rgtcFormats = []Enum{gl.COMPRESSED_RED_RGTC1, gl.COMPRESSED_SIGNED_RED_RGTC1, gl.COMPRESSED_RG_RGTC2, gl.COMPRESSED_SIGNED_RG_RGTC2}
)

// compressedFamilies groups the compressed formats by what brings them.
var compressedFamilies = []struct {
	needs   feature
	formats []Enum
}{
	{etc1Textures, []Enum{gl.ETC1_RGB8_OES}}, {etc2Textures, etc2Formats}, {dxt1Textures, []Enum{s3tcFormats[0], s3tcFormats[3]}}, {s3tcTextures, s3tcFormats[1:3]},
	{s3tcSRGBTextures, s3tcSRGBFormats}, {rgtcTextures, rgtcFormats}, {bptcTextures, bptcFormats},
	{astcTextures, astcFormats}, {palettedTextures, palettedFormats},
}

var norm16Formats = []Enum{gl.R16, gl.RG16, gl.RGB16, gl.RGBA16, gl.R16_SNORM, gl.RG16_SNORM, gl.RGB16_SNORM, gl.RGBA16_SNORM}

var esOnlyFormats = []Enum{gl.BGRA8_EXT, gl.SR8_EXT, gl.SRG8_EXT}

func (c *context) hasCompressedFormat(internal Enum) bool {
	for _, family := range compressedFamilies {
		if slices.Contains(family.formats, internal) {
			return c.has(family.needs)
		}
	}
	return false
}

// fillsVolumes reports whether a 3D texture may have a compressed format.
func (c *context) fillsVolumes(s *pixel.Storage) bool {
	return s.BPTC() || s.ASTC() && c.has(astcVolumes)
}

// listedCompressedFormats answers GL_COMPRESSED_TEXTURE_FORMATS. Desktop GL lists only formats for
// general use, which leaves out RGTC, sRGB S3TC and one-bit alpha.
func (c *context) listedCompressedFormats() (listed []Enum) {
	if c.isDesktop() {
		listed = slices.Concat(s3tcFormats[:3], etc2Formats)
	} else {
		for _, family := range compressedFamilies {
			listed = append(listed, family.formats...)
		}
	}
	return slices.DeleteFunc(listed, func(format Enum) bool { return !c.hasCompressedFormat(format) })
}

// sizedFormat returns a sized or compressed format that the context has, or nil.
func (c *context) sizedFormat(internal Enum) *pixel.Storage {
	storage := c.device.store.Storage(internal)
	var has bool
	switch {
	case storage == nil:
	case storage.Compressed():
		has = c.hasCompressedFormat(internal)
	case c.isDesktop():
		has = !slices.Contains(esOnlyFormats, internal) && (c.has(legacyGL) || !isLegacyBase(storage.Base))
	case internal == gl.LUMINANCE4_ALPHA4, internal == gl.RGB10, internal == gl.RGB10_A2 && !c.has(sizedTextureFormats):
		has = c.has(requiredFormats)
	case slices.Contains(norm16Formats, internal):
		has = c.has(norm16Textures)
	case !c.has(sizedTextureFormats):
		has = slices.Contains(es2SizedFormats, internal)
	default:
		has = es3SizedFormats[internal]
	}
	if !has {
		return nil
	}
	return storage
}

// desktopFormat is sizedFormat for calls that on desktop GL also take an unsized format.
func (c *context) desktopFormat(internal Enum) *pixel.Storage {
	internal = cmp.Or(genericCompressed[internal], internal)
	if sized, ok := desktopUnsized[internal]; ok && c.isDesktop() {
		internal = sized
	} else if c.isDesktop() && slices.Contains([]Enum{gl.STENCIL_INDEX, gl.STENCIL_INDEX1, gl.STENCIL_INDEX4, gl.STENCIL_INDEX16}, internal) {
		internal = gl.STENCIL_INDEX8
	} else if sized, ok := legacyUnsized[internal]; ok && c.has(legacyGL) {
		internal = sized
	}
	return c.sizedFormat(internal)
}

// textureMayHave reports whether a format that the context has is one for textures too.
func (c *context) textureMayHave(s *pixel.Storage) bool {
	return s != nil && (s.Base != gl.STENCIL_INDEX || c.has(stencilTextures))
}

// colorRenderable reports whether the context may attach a format as color.
func (c *context) colorRenderable(s *pixel.Storage) bool {
	switch {
	case !s.IsColor() || !s.Drawable || s.Internal == gl.RGB9_E5:
		return false
	case c.isDesktop():
		return true
	case isLegacyBase(s.Base) || s.SRGB && s.Base != gl.RGBA || s.Internal == gl.RGB16 || s.Internal == gl.RGB10:
		return false
	case s.Internal == gl.RGB10_A2:
		return c.has(sizedTextureFormats)
	case s.Kind == pixel.KindSnorm:
		return s.Base != gl.RGB && c.has(snormColorBuffers)
	case s.Internal == gl.RGB16F:
		return c.has(halfFloatColorBuffers)
	case s.Base == gl.RGB && s.Internal != gl.R11F_G11F_B10F:
		return s.Kind == pixel.KindUnorm
	case s.Kind == pixel.KindFloat:
		return c.has(floatColorBuffers) || s.ColorBits[0] == 16 && c.has(halfFloatColorBuffers)
	}
	return true
}

// renderableFormat returns a format that the context can attach, or nil.
func (c *context) renderableFormat(internal Enum) *pixel.Storage {
	if internal <= 4 || genericCompressed[internal] != 0 {
		return nil
	}
	if s := c.desktopFormat(internal); s != nil && (!s.IsColor() || c.colorRenderable(s)) {
		return s
	}
	return nil
}

// renderbufferFormat returns the format that a renderbuffer gets, or nil. Desktop GL takes even those
// that cannot be drawn to, such as GL_RGB9_E5, and then finds the framebuffer incomplete.
func (c *context) renderbufferFormat(internal Enum) *pixel.Storage {
	if s := c.sizedFormat(internal); s != nil && !s.Compressed() && c.isDesktop() {
		return c.device.store.ForDrawing(s)
	}
	return c.device.store.ForDrawing(c.renderableFormat(internal))
}

// filterable reports whether GL lets an image be sampled with interpolation.
func (c *context) filterable(img *store.Image, compared bool) bool {
	switch s := img.Storage; {
	case s.Kind.Integer():
		return false
	case c.isDesktop():
		return true
	case s.DepthBits > 0:
		// OES_depth_texture's unsized formats keep their filtering in ES 3.0.
		return compared || img.Internal != s.Internal
	case s.PixelType == gl.FLOAT:
		return c.has(floatFiltering)
	}
	return true
}

// componentBits returns the size of the component that a query such as GL_TEXTURE_RED_SIZE names.
func componentBits(s *pixel.Storage, component Enum) int {
	if s == nil {
		return 0
	}
	holdsRed := gl.Enum(gl.RED)
	switch s.Base {
	case gl.LUMINANCE, gl.LUMINANCE_ALPHA:
		holdsRed = gl.LUMINANCE
	case gl.INTENSITY:
		holdsRed = gl.INTENSITY
	}
	switch component {
	case holdsRed:
		return int(s.StoredBits[0])
	case gl.GREEN, gl.BLUE, gl.ALPHA:
		return int(s.StoredBits[component-gl.RED])
	case gl.DEPTH:
		return int(s.DepthBits)
	case gl.STENCIL:
		return int(s.StencilBits)
	}
	return 0
}
