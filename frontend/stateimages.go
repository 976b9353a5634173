package frontend

import (
	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/translate/pixel"
)

var (
	samplerObjects   = newFeature(since{desktop: 33, es: 30})
	readFramebuffers = newFeature(since{desktop: 30, es: 30})
	anisotropy       = newFeature(since{extensions: "EXT_texture_filter_anisotropic"})
	// framebufferBits is GL_RED_BITS and its like.
	framebufferBits = newFeature(since{compatibility: 10, es: 10})
	// unpackedRows is row lengths and skips for pixels that GL reads, and packedRows for those that it writes.
	unpackedRows   = newFeature(since{desktop: 10, es: 30, extensions: "EXT_unpack_subimage"})
	unpackedImages = newFeature(since{desktop: 12, es: 30})
	blockStorage   = newFeature(since{desktop: 42, extensions: "ARB_compressed_texture_pixel_storage"})
	packedRows     = newFeature(since{desktop: 10, es: 30})
)

var (
	eachTextureUnit = &dimension{
		noun: "texture unit", count: func(c *context) int { return c.limits.textureUnits },
		selected: func(c *context) int { return c.images.activeUnit }, indexed: true, indexedNeeds: desktopGL,
	}
	eachDrawBufferName = &dimension{noun: "draw buffer", count: eachDrawBuffer.count, names: maxDrawBuffers}
)

func init() {
	for target := range pixel.TargetCount {
		addState([]stateRow{textureBindingRow(target)})
	}
	addState(textureRows())
	addState(pixelStoreRows())
	addState(framebufferRows())
}

func textureBindingRow(target pixel.Target) stateRow {
	return stateRow{textureTargets[target].binding, textureTargets[target].feature, computedEach(eachTextureUnit, func(c *context, unit int, out *queryResult) {
		out.setUint(c.textureOf(unit, target).name)
	}), 0, 0}
}

func textureRows() []stateRow {
	imageSize := derived(func(c *context) int { return c.device.store.MaxImageSize() })
	bufferTexture := func(c *context) *texture { return c.textureOf(c.images.activeUnit, pixel.TargetBuffer) }
	return []stateRow{
		{gl.ACTIVE_TEXTURE, anyContext, stored(&model.images.activeUnit, func(_ *context, unit *int, out *queryResult) { out.setInt(gl.TEXTURE0 + *unit) }), 0, gl.TEXTURE_BIT},
		{gl.SAMPLER_BINDING, samplerObjects, computedEach(eachTextureUnit, func(c *context, unit int, out *queryResult) { out.setUint(c.images.units[unit].samplerName()) }), 0, 0},
		{gl.TEXTURE_BUFFER_DATA_STORE_BINDING, texelBuffers, derived(func(c *context) uint32 { return bufferTexture(c).texels.buffer.id() }), 0, 0},
		{gl.TEXTURE_BUFFER_FORMAT_ARB, desktopGL, derived(func(c *context) Enum { return bufferTexture(c).texelsFormat }), 0, 0},

		{gl.MAX_TEXTURE_SIZE, anyContext, imageSize, 0, 0},
		{gl.MAX_CUBE_MAP_TEXTURE_SIZE, anyContext, imageSize, 0, 0},
		{gl.MAX_RECTANGLE_TEXTURE_SIZE, rectangleTextures, imageSize, 0, 0},
		{gl.MAX_RENDERBUFFER_SIZE, anyContext, imageSize, 0, 0},
		{gl.MAX_3D_TEXTURE_SIZE, volumeTextures, derived(func(c *context) int { return c.device.store.MaxSize(pixel.Target3D).Width }), 0, 0},
		{gl.MAX_ARRAY_TEXTURE_LAYERS, arrayTextures, derived(func(c *context) int { return c.device.store.MaxSize(pixel.Target2DArray).Depth }), 0, 0},
		{gl.MAX_TEXTURE_BUFFER_SIZE, texelBuffers, derived((*context).maxTexelCount), 0, 0},
		{gl.TEXTURE_BUFFER_OFFSET_ALIGNMENT, texelBuffers, derived(func(c *context) uint32 { return c.caps.Limits.MinTexelBufferOffsetAlignment }), 0, 0},
		{gl.MAX_TEXTURE_MAX_ANISOTROPY, anisotropy, derived(func(c *context) float32 { return c.caps.Limits.MaxSamplerAnisotropy }), 0, 0},
		{gl.MAX_TEXTURE_LOD_BIAS, levelRanges, derived(func(c *context) float32 { return c.caps.Limits.MaxSamplerLodBias }), 0, 0},
		{gl.NUM_COMPRESSED_TEXTURE_FORMATS, anyContext, derived(func(c *context) int { return len(c.listedCompressedFormats()) }), 0, 0},
		{gl.COMPRESSED_TEXTURE_FORMATS, anyContext, computed(func(c *context, out *queryResult) { out.setEnum(c.listedCompressedFormats()...) }), 0, 0},
	}
}

// pixelStoreGroup holds exactly the parameters of glPixelStore.
const pixelStoreGroup = clientGroups * gl.CLIENT_PIXEL_STORE_BIT

func pixelStoreRows() []stateRow {
	const group = pixelStoreGroup
	pack, unpack := &model.images.pack, &model.images.unpack
	rows := []stateRow{
		{gl.PACK_COMPRESSED_BLOCK_SIZE, blockStorage, scalar(&pack.BlockSize), 0, group},
		{gl.UNPACK_COMPRESSED_BLOCK_SIZE, blockStorage, scalar(&unpack.BlockSize), 0, group},
		{gl.PACK_ALIGNMENT, anyContext, scalar(&pack.Alignment), 0, group},
		{gl.PACK_ROW_LENGTH, packedRows, scalar(&pack.RowLength), 0, group},
		{gl.PACK_SKIP_PIXELS, packedRows, scalar(&pack.SkipPixels), 0, group},
		{gl.PACK_SKIP_ROWS, packedRows, scalar(&pack.SkipRows), 0, group},
		{gl.PACK_IMAGE_HEIGHT, desktopGL, scalar(&pack.ImageHeight), 0, group},
		{gl.PACK_SKIP_IMAGES, desktopGL, scalar(&pack.SkipImages), 0, group},
		{gl.PACK_SWAP_BYTES, desktopGL, scalar(&pack.SwapBytes), 0, group},
		{gl.PACK_LSB_FIRST, desktopGL, scalar(&pack.lsbFirst), 0, group},
		{gl.UNPACK_ALIGNMENT, anyContext, scalar(&unpack.Alignment), 0, group},
		{gl.UNPACK_ROW_LENGTH, unpackedRows, scalar(&unpack.RowLength), 0, group},
		{gl.UNPACK_SKIP_PIXELS, unpackedRows, scalar(&unpack.SkipPixels), 0, group},
		{gl.UNPACK_SKIP_ROWS, unpackedRows, scalar(&unpack.SkipRows), 0, group},
		{gl.UNPACK_IMAGE_HEIGHT, unpackedImages, scalar(&unpack.ImageHeight), 0, group},
		{gl.UNPACK_SKIP_IMAGES, unpackedImages, scalar(&unpack.SkipImages), 0, group},
		{gl.UNPACK_SWAP_BYTES, desktopGL, scalar(&unpack.SwapBytes), 0, group},
		{gl.UNPACK_LSB_FIRST, desktopGL, scalar(&unpack.lsbFirst), 0, group},
	}
	for axis := range pack.Block {
		rows = append(rows,
			stateRow{gl.PACK_COMPRESSED_BLOCK_WIDTH + Enum(axis), blockStorage, scalar(&pack.Block[axis]), 0, group},
			stateRow{gl.UNPACK_COMPRESSED_BLOCK_WIDTH + Enum(axis), blockStorage, scalar(&unpack.Block[axis]), 0, group})
	}
	return rows
}

func framebufferRows() []stateRow {
	s := &model.images
	maxSamples := func(format Enum) accessor {
		return derived(func(c *context) int { return c.device.store.MaxSamples(c.device.store.Storage(format)) })
	}
	drawBuffer := func(c *context, index int, out *queryResult) { out.setEnum(c.images.draw.drawBuffers[index]) }
	depth := func(_ *context, depth *float64, out *queryResult) { setFloats(out, kindNormalized, []float64{*depth}) }
	rows := []stateRow{
		{gl.FRAMEBUFFER_BINDING, anyContext, derived(func(c *context) uint32 { return c.images.draw.name }), 0, 0},
		{gl.READ_FRAMEBUFFER_BINDING, readFramebuffers, derived(func(c *context) uint32 { return c.images.read.name }), 0, 0},
		{gl.RENDERBUFFER_BINDING, anyContext, derived((*context).renderbufferName), 0, 0},
		{gl.READ_BUFFER, readFramebuffers, derived(func(c *context) Enum { return c.images.read.readBuffer }), 0, 0},
		{gl.DRAW_BUFFER, desktopGL, accessor{read: drawBuffer}, 0, 0},
		{gl.DRAW_BUFFER0, manyDrawBuffers, computedEach(eachDrawBufferName, drawBuffer), 0, 0},

		{gl.COLOR_CLEAR_VALUE, anyContext, stored(&s.clearColor, reportColor), 0, gl.COLOR_BUFFER_BIT},
		{gl.DEPTH_CLEAR_VALUE, anyContext, stored(&s.clearDepth, depth), 0, gl.DEPTH_BUFFER_BIT},
		{gl.STENCIL_CLEAR_VALUE, anyContext, scalar(&s.clearStencil), 0, gl.STENCIL_BUFFER_BIT},
		{gl.CLAMP_READ_COLOR, desktopGL, scalar(&s.clampReadColor), 0, gl.COLOR_BUFFER_BIT},

		{gl.RGBA_INTEGER_MODE_EXT, desktopGL, derived(func(c *context) bool { return c.images.draw.drawsIntegers() }), 0, 0},
		{gl.FRAMEBUFFER_SRGB_CAPABLE_EXT, desktopGL, derived(func(c *context) bool {
			format := c.images.draw.drawFormat(0)
			return format != nil && format.SRGB
		}), 0, 0},
		{gl.RGBA_SIGNED_COMPONENTS_EXT, desktopGL, computed(func(c *context, out *queryResult) {
			var signed [4]bool
			if format := c.images.draw.drawFormat(0); format != nil {
				signed = signedComponents(format)
			}
			out.setBool(signed[:]...)
		}), 0, 0},

		{gl.MAX_COLOR_ATTACHMENTS, colorAttachments, derived((*context).maxColorAttachments), 0, 0},
		{gl.MAX_SAMPLES, multisampleRenderbuffers, maxSamples(gl.RGBA8), 0, 0},
		{gl.MAX_COLOR_TEXTURE_SAMPLES, multisampleTextures, maxSamples(gl.RGBA8), 0, 0},
		{gl.MAX_DEPTH_TEXTURE_SAMPLES, multisampleTextures, maxSamples(gl.RGBA8), 0, 0},
		{gl.MAX_INTEGER_SAMPLES, multisampleTextures, maxSamples(gl.RGBA8UI), 0, 0},
	}
	for i, component := range bufferComponents {
		rows = append(rows, stateRow{gl.RED_BITS + Enum(i), framebufferBits, derived(func(c *context) int { return c.images.draw.componentBits(component) }), 0, 0})
	}
	for name, needs := range map[Enum]feature{
		gl.SAMPLES: anyContext, gl.SAMPLE_BUFFERS: anyContext, gl.DOUBLEBUFFER: desktopGL, gl.STEREO: desktopGL,
		gl.IMPLEMENTATION_COLOR_READ_FORMAT: anyContext, gl.IMPLEMENTATION_COLOR_READ_TYPE: anyContext,
	} {
		rows = append(rows, stateRow{name, needs, computed(func(c *context, out *queryResult) { c.queryFramebuffer(c.images.draw, c.images.read, name, out) }), 0, 0})
	}
	return rows
}

func (c *context) renderbufferName() uint32 {
	if r := c.images.renderbuffer; r != nil {
		return r.name
	}
	return 0
}

// drawsIntegers reports whether any draw buffer holds integers.
func (f *framebuffer) drawsIntegers() bool {
	for i := range f.drawBuffers {
		if format := f.drawFormat(i); format != nil && format.Kind.Integer() {
			return true
		}
	}
	return false
}

// drawFormat returns the format of a draw buffer, or nil if that has none.
func (f *framebuffer) drawFormat(index int) *pixel.Format {
	if a := f.drawBuffer(index); a != nil && a.image().Storage != nil {
		return a.image().Storage.Format
	}
	return nil
}

func signedComponents(format *pixel.Format) (signed [4]bool) {
	for i, bits := range format.ColorBits {
		// Floats of fewer than 16 bits have no sign.
		signed[i] = bits > 0 && (format.Kind == pixel.KindSnorm || format.Kind == pixel.KindInt || format.Kind == pixel.KindFloat && bits >= 16)
	}
	switch format.Base {
	case gl.LUMINANCE, gl.LUMINANCE_ALPHA:
		signed[1], signed[2] = signed[0], signed[0]
	case gl.INTENSITY:
		signed = [4]bool{signed[0], signed[0], signed[0], signed[0]}
	}
	return signed
}

func (u *textureUnit) samplerName() uint32 {
	if u.sampler == nil {
		return 0
	}
	return u.sampler.name
}
