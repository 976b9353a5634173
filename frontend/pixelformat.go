package frontend

import (
	"cmp"
	"slices"

	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/tolerance"
	"github.com/glvk/glvk/internal/translate/pixel"
	"github.com/glvk/glvk/vk"
)

var (
	luminancePixels  = newFeature(since{compatibility: 10, es: 10})
	integerPixels    = newFeature(since{desktop: 30, es: 30})
	signedPixelTypes = newFeature(since{desktop: 10, es: 30})
	tenBitPixelTypes = newFeature(since{desktop: 12, es: 30, extensions: "EXT_texture_type_2_10_10_10_REV"})
	// smallFloatPixelTypes is half floats, packed floats, and float depth with stencil.
	smallFloatPixelTypes = newFeature(since{desktop: 30, es: 30})
	oesHalfFloatPixels   = newFeature(since{extensions: "OES_texture_half_float"})
)

// pixelForm is the format and type of pixels in a program's memory.
type pixelForm struct{ format, typ Enum }

var opaqueTenBits = pixelForm{gl.RGB, gl.UNSIGNED_INT_2_10_10_10_REV}

// esUnsized gives, for the forms that OpenGL ES takes with an internal format equal to the format, the
// sized format that results. They are ES 2.0's and its extensions'.
var esUnsized = map[pixelForm]Enum{
	{gl.RGBA, gl.UNSIGNED_BYTE}:          gl.RGBA8,
	{gl.RGBA, gl.UNSIGNED_SHORT_4_4_4_4}: gl.RGBA4,
	{gl.RGBA, gl.UNSIGNED_SHORT_5_5_5_1}: gl.RGB5_A1,
	{gl.RGB, gl.UNSIGNED_BYTE}:           gl.RGB8,
	{gl.RGB, gl.UNSIGNED_SHORT_5_6_5}:    gl.RGB565,
	{gl.BGRA, gl.UNSIGNED_BYTE}:          gl.BGRA8_EXT,

	{gl.RGBA, gl.UNSIGNED_INT_2_10_10_10_REV}: gl.RGB10_A2, opaqueTenBits: gl.RGB10,

	{gl.RED, gl.UNSIGNED_BYTE}: gl.R8, {gl.RED, gl.HALF_FLOAT_OES}: gl.R16F, {gl.RED, gl.FLOAT}: gl.R32F,
	{gl.RG, gl.UNSIGNED_BYTE}: gl.RG8, {gl.RG, gl.HALF_FLOAT_OES}: gl.RG16F, {gl.RG, gl.FLOAT}: gl.RG32F,
	{gl.RGB, gl.HALF_FLOAT_OES}: gl.RGB16F, {gl.RGB, gl.FLOAT}: gl.RGB32F,
	{gl.RGBA, gl.HALF_FLOAT_OES}: gl.RGBA16F, {gl.RGBA, gl.FLOAT}: gl.RGBA32F,

	{gl.ALPHA, gl.UNSIGNED_BYTE}:            gl.ALPHA8,
	{gl.ALPHA, gl.HALF_FLOAT_OES}:           gl.ALPHA16F_ARB,
	{gl.ALPHA, gl.FLOAT}:                    gl.ALPHA32F_ARB,
	{gl.LUMINANCE, gl.UNSIGNED_BYTE}:        gl.LUMINANCE8,
	{gl.LUMINANCE, gl.HALF_FLOAT_OES}:       gl.LUMINANCE16F_ARB,
	{gl.LUMINANCE, gl.FLOAT}:                gl.LUMINANCE32F_ARB,
	{gl.LUMINANCE_ALPHA, gl.UNSIGNED_BYTE}:  gl.LUMINANCE8_ALPHA8,
	{gl.LUMINANCE_ALPHA, gl.HALF_FLOAT_OES}: gl.LUMINANCE_ALPHA16F_ARB,
	{gl.LUMINANCE_ALPHA, gl.FLOAT}:          gl.LUMINANCE_ALPHA32F_ARB,

	{gl.DEPTH_COMPONENT, gl.UNSIGNED_SHORT}:  gl.DEPTH_COMPONENT16,
	{gl.DEPTH_COMPONENT, gl.UNSIGNED_INT}:    gl.DEPTH_COMPONENT24,
	{gl.DEPTH_STENCIL, gl.UNSIGNED_INT_24_8}: gl.DEPTH24_STENCIL8,
}

var es2SizedFormats = []Enum{
	gl.RGBA4, gl.RGB5_A1, gl.RGB565, gl.R8, gl.RG8, gl.RGB8, gl.RGBA8, gl.BGRA8_EXT,
	gl.R16F, gl.RG16F, gl.RGB16F, gl.RGBA16F, gl.R32F, gl.RG32F, gl.RGB32F, gl.RGBA32F,
	gl.ALPHA8, gl.ALPHA16F_ARB, gl.ALPHA32F_ARB, gl.LUMINANCE8, gl.LUMINANCE16F_ARB, gl.LUMINANCE32F_ARB,
	gl.LUMINANCE8_ALPHA8, gl.LUMINANCE_ALPHA16F_ARB, gl.LUMINANCE_ALPHA32F_ARB,
	gl.DEPTH_COMPONENT16, gl.DEPTH_COMPONENT24, gl.DEPTH24_STENCIL8, gl.STENCIL_INDEX8,
}

var es3SizedFormats = func() map[Enum]bool {
	set := map[Enum]bool{}
	for _, format := range slices.Concat(es2SizedFormats, []Enum{
		gl.SR8_EXT, gl.SRG8_EXT, gl.SRGB8, gl.SRGB8_ALPHA8, gl.RGB10_A2, gl.RGB10_A2UI, gl.R11F_G11F_B10F, gl.RGB9_E5,
		gl.R8_SNORM, gl.RG8_SNORM, gl.RGB8_SNORM, gl.RGBA8_SNORM, gl.DEPTH_COMPONENT32F, gl.DEPTH32F_STENCIL8,
		gl.R8I, gl.RG8I, gl.RGB8I, gl.RGBA8I, gl.R8UI, gl.RG8UI, gl.RGB8UI, gl.RGBA8UI,
		gl.R16I, gl.RG16I, gl.RGB16I, gl.RGBA16I, gl.R16UI, gl.RG16UI, gl.RGB16UI, gl.RGBA16UI,
		gl.R32I, gl.RG32I, gl.RGB32I, gl.RGBA32I, gl.R32UI, gl.RG32UI, gl.RGB32UI, gl.RGBA32UI,
	}) {
		set[format] = true
	}
	return set
}()

// esWiderTypes lists the types that a sized format takes in OpenGL ES besides its own (ES 3.0, table 3.2).
// Every half-float format also takes floats.
var esWiderTypes = map[Enum][]Enum{
	gl.RGB565: {gl.UNSIGNED_BYTE}, gl.RGBA4: {gl.UNSIGNED_BYTE}, gl.RGB5_A1: {gl.UNSIGNED_BYTE, gl.UNSIGNED_INT_2_10_10_10_REV},
	gl.R11F_G11F_B10F: {gl.HALF_FLOAT, gl.FLOAT}, gl.RGB9_E5: {gl.HALF_FLOAT, gl.FLOAT}, gl.DEPTH_COMPONENT16: {gl.UNSIGNED_INT},
}

func esTakes(format *pixel.Format, form pixelForm) bool {
	if format.Compressed() {
		// The S3TC, RGTC and BPTC extensions let plain colors be compressed on the way in.
		return format.CanCompress() && form.readableFrom(format)
	}
	if form == opaqueTenBits || format.Internal == gl.RGB10 {
		return form == opaqueTenBits && (format.Internal == gl.RGB10 || format.Internal == gl.RGB8 || format.Internal == gl.RGB565)
	}
	if form.format != format.PixelFormat {
		return false
	}
	return form.typ == format.PixelType || slices.Contains(esWiderTypes[format.Internal], form.typ) ||
		format.PixelType == gl.HALF_FLOAT && (form.typ == gl.FLOAT || form.typ == gl.HALF_FLOAT_OES)
}

func (c *context) hasPixelFormat(format Enum) bool {
	switch format {
	case gl.RED, gl.RG, gl.RGB, gl.RGBA, gl.BGRA, gl.DEPTH_COMPONENT, gl.DEPTH_STENCIL:
		return true
	case gl.ALPHA, gl.LUMINANCE, gl.LUMINANCE_ALPHA:
		return c.has(luminancePixels) || c.tolerates(tolerance.LegacyFormat)
	case gl.RED_INTEGER, gl.RG_INTEGER, gl.RGB_INTEGER, gl.RGBA_INTEGER:
		return c.has(integerPixels)
	case gl.GREEN, gl.BLUE, gl.BGR, gl.GREEN_INTEGER, gl.BLUE_INTEGER, gl.BGR_INTEGER, gl.BGRA_INTEGER:
		return c.isDesktop()
	case gl.STENCIL_INDEX:
		return c.isDesktop() || c.has(stencilTextures) || c.has(depthStencilReads)
	case gl.ALPHA_INTEGER, gl.LUMINANCE_INTEGER_EXT, gl.LUMINANCE_ALPHA_INTEGER_EXT, gl.COLOR_INDEX, gl.ABGR_EXT:
		return c.has(legacyGL)
	}
	return false
}

func (c *context) hasPixelType(typ Enum) bool {
	switch typ {
	case gl.UNSIGNED_BYTE, gl.UNSIGNED_SHORT, gl.UNSIGNED_INT, gl.FLOAT, gl.UNSIGNED_INT_24_8,
		gl.UNSIGNED_SHORT_5_6_5, gl.UNSIGNED_SHORT_4_4_4_4, gl.UNSIGNED_SHORT_5_5_5_1:
		return true
	case gl.BITMAP:
		return c.has(legacyGL)
	case gl.HALF_FLOAT_OES:
		return c.has(oesHalfFloatPixels)
	case gl.BYTE, gl.SHORT, gl.INT:
		return c.has(signedPixelTypes)
	case gl.UNSIGNED_INT_2_10_10_10_REV:
		return c.has(tenBitPixelTypes)
	case gl.HALF_FLOAT, gl.UNSIGNED_INT_10F_11F_11F_REV, gl.UNSIGNED_INT_5_9_9_9_REV, gl.FLOAT_32_UNSIGNED_INT_24_8_REV:
		return c.has(smallFloatPixelTypes)
	case gl.UNSIGNED_BYTE_3_3_2, gl.UNSIGNED_BYTE_2_3_3_REV, gl.UNSIGNED_SHORT_5_6_5_REV, gl.UNSIGNED_SHORT_4_4_4_4_REV,
		gl.UNSIGNED_SHORT_1_5_5_5_REV, gl.UNSIGNED_INT_8_8_8_8, gl.UNSIGNED_INT_8_8_8_8_REV, gl.UNSIGNED_INT_10_10_10_2:
		return c.isDesktop()
	}
	return false
}

// pixelLayout checks a form by itself.
func (c *context) pixelLayout(form pixelForm) (pixel.Layout, bool) {
	layout, ok := pixel.ClientLayout(form.format, form.typ)
	if form == opaqueTenBits && c.isES() {
		layout, ok = pixel.OpaqueTenBitLayout(), true
	}
	switch packed := layout.Bytes() == layout.WordBytes(); {
	case !c.hasPixelFormat(form.format):
		c.fail(gl.INVALID_ENUM, "%v is not a pixel format of %v", form.format, c.level)
	case !c.hasPixelType(form.typ):
		c.fail(gl.INVALID_ENUM, "%v is not a pixel type of %v", form.typ, c.level)
	case !ok && c.isDesktop() && (form.format == gl.DEPTH_STENCIL || form.typ == gl.BITMAP || form.integer() && (form.typ == gl.FLOAT || form.typ == gl.HALF_FLOAT)):
		// GL 3.3 and EXT_texture_integer give these pairs another error than all other mismatches.
		c.fail(gl.INVALID_ENUM, "%v pixels cannot have type %v", form.format, form.typ)
	case !ok, packed && (form.format == gl.BGR || form.format == gl.BGR_INTEGER):
		c.fail(gl.INVALID_OPERATION, "%v pixels cannot have type %v", form.format, form.typ)
	default:
		return layout, true
	}
	return layout, false
}

func (form pixelForm) integer() bool {
	return form.format == gl.RG_INTEGER || form.format >= gl.RED_INTEGER && form.format <= gl.LUMINANCE_ALPHA_INTEGER_EXT
}

func (form pixelForm) hasLuminance() bool {
	switch form.format {
	case gl.LUMINANCE, gl.LUMINANCE_ALPHA, gl.LUMINANCE_INTEGER_EXT, gl.LUMINANCE_ALPHA_INTEGER_EXT:
		return true
	}
	return false
}

func (form pixelForm) aspects() vk.ImageAspectFlags {
	switch form.format {
	case gl.DEPTH_COMPONENT:
		return vk.ImageAspectDepth
	case gl.STENCIL_INDEX:
		return vk.ImageAspectStencil
	case gl.DEPTH_STENCIL:
		return vk.ImageAspectDepth | vk.ImageAspectStencil
	}
	return vk.ImageAspectColor
}

// readableFrom reports whether desktop GL can make pixels of the form from an image's format.
func (form pixelForm) readableFrom(format *pixel.Format) bool {
	return form.aspects()&^format.Aspects() == 0 && (!format.IsColor() || form.integer() == format.Kind.Integer())
}

// checkUploadForm checks that pixels may go into an image of a format, which the program called internal.
func (c *context) checkUploadForm(form pixelForm, internal Enum, format *pixel.Format) bool {
	var ok bool
	switch {
	case c.isES():
		ok = esTakes(format, form) || internal == form.format && esUnsized[form] != 0
	case format.Compressed() && !format.CanCompress():
	case format.IsColor():
		ok = form.readableFrom(format)
	default:
		ok = form.format != gl.COLOR_INDEX && form.aspects() != vk.ImageAspectColor && (form.format == gl.STENCIL_INDEX) == (format.DepthBits == 0)
	}
	if !ok {
		c.fail(gl.INVALID_OPERATION, "an image of format %v cannot take %v pixels of type %v", internal, form.format, form.typ)
	}
	return ok
}

// maySpecify reports whether the calls that define a mutable image take a sized format that the context has.
func (c *context) maySpecify(s *pixel.Storage) bool {
	return c.has(sizedTextureFormats) || c.has(requiredFormats) && s.Kind == pixel.KindUnorm
}

// uploadFormat returns the format that glTexImage gives an image, or fails and returns nil.
func (c *context) uploadFormat(internal Enum, form pixelForm) *pixel.Storage {
	storage := c.desktopFormat(internal)
	if storage == nil && c.level.profile == coreProfile {
		storage = c.toleratedFormat(internal)
	}
	if c.isES() {
		if sized := esUnsized[form]; sized != 0 && internal == form.format {
			return c.device.store.Storage(sized)
		}
		for unsized := range esUnsized {
			if unsized.format == internal {
				c.fail(gl.INVALID_OPERATION, "internal format %v cannot take %v pixels of type %v", internal, form.format, form.typ)
				return nil
			}
		}
	}
	if !c.textureMayHave(storage) || !c.maySpecify(storage) && !storage.Compressed() || c.isES() && storage.Compressed() && !storage.CanCompress() {
		c.fail(gl.INVALID_VALUE, "%v is not an internal format for a texture of %v", internal, c.level)
		return nil
	}
	if !c.checkUploadForm(form, internal, storage.Format) {
		return nil
	}
	return storage
}

// toleratedFormat returns a texture format that only the compatibility profile has, if a row lets it pass, or nil.
func (c *context) toleratedFormat(internal Enum) *pixel.Storage {
	storage := c.device.store.Storage(cmp.Or(legacyUnsized[internal], internal))
	if storage == nil || storage.Compressed() || !isLegacyBase(storage.Base) || !c.tolerates(tolerance.LegacyFormat) {
		return nil
	}
	return storage
}
