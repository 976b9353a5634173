package frontend

import (
	"cmp"
	"slices"

	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/store"
	"github.com/glvk/glvk/internal/translate/pixel"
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
	gl.SLUMINANCE: gl.SLUMINANCE8,
	// No two-component Vulkan format is sRGB in one component only.
	gl.SLUMINANCE_ALPHA: gl.SRGB8_ALPHA8, gl.SLUMINANCE8_ALPHA8: gl.SRGB8_ALPHA8,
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
	rgtcFormats = []Enum{gl.COMPRESSED_RED_RGTC1, gl.COMPRESSED_SIGNED_RED_RGTC1, gl.COMPRESSED_RG_RGTC2, gl.COMPRESSED_SIGNED_RG_RGTC2}
)

var esOnlyFormats = append([]Enum{gl.ETC1_RGB8_OES, gl.BGRA8_EXT, gl.SR8_EXT, gl.SRG8_EXT}, astcFormats...)

// listedCompressedFormats answers GL_COMPRESSED_TEXTURE_FORMATS. Desktop GL lists only formats for
// general use, which leaves out RGTC, sRGB S3TC and one-bit alpha.
func (c *context) listedCompressedFormats() []Enum {
	switch c.api {
	case ES2:
		return slices.Concat([]Enum{gl.ETC1_RGB8_OES}, s3tcFormats)
	case ES3:
		return slices.Concat([]Enum{gl.ETC1_RGB8_OES}, etc2Formats, s3tcFormats, s3tcSRGBFormats, rgtcFormats, astcFormats)
	}
	return slices.Concat(s3tcFormats[:3], etc2Formats)
}

// sizedFormat returns a sized or compressed format that the context has, or nil.
func (c *context) sizedFormat(internal Enum) *pixel.Storage {
	storage := c.device.store.Storage(internal)
	var has bool
	switch {
	case storage == nil:
	case c.isDesktop():
		has = !slices.Contains(esOnlyFormats, internal) && (c.api == Compatibility || !isLegacyBase(storage.Base))
	case storage.Compressed():
		has = slices.Contains(c.listedCompressedFormats(), internal)
	case c.api == ES2:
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
	} else if sized, ok := legacyUnsized[internal]; ok && c.api == Compatibility {
		internal = sized
	}
	return c.sizedFormat(internal)
}

// colorRenderable reports whether the context may attach a format as color.
func (c *context) colorRenderable(s *pixel.Storage) bool {
	switch {
	case !s.IsColor() || !s.Drawable || s.Internal == gl.RGB9_E5:
		return false
	case c.isDesktop():
		return true
	case isLegacyBase(s.Base) || s.Kind == pixel.KindSnorm || s.SRGB && s.Base != gl.RGBA:
		return false
	case s.Internal == gl.RGB16F:
		return c.HasExtension("GL_EXT_color_buffer_half_float")
	case s.Base == gl.RGB && s.Internal != gl.R11F_G11F_B10F:
		return s.Kind == pixel.KindUnorm
	case s.Kind == pixel.KindFloat:
		return c.HasExtension("GL_EXT_color_buffer_float") || s.ColorBits[0] == 16 && c.HasExtension("GL_EXT_color_buffer_half_float")
	}
	return true
}

// renderableFormat returns a format that the context can attach, or nil.
func (c *context) renderableFormat(internal Enum) *pixel.Storage {
	if internal <= 4 || genericCompressed[internal] != 0 {
		return nil
	}
	if c.isDesktop() && slices.Contains([]Enum{gl.STENCIL_INDEX, gl.STENCIL_INDEX1, gl.STENCIL_INDEX4, gl.STENCIL_INDEX16}, internal) {
		internal = gl.STENCIL_INDEX8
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
		return s
	}
	return c.renderableFormat(internal)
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
		return c.HasExtension("GL_OES_texture_float_linear")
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
