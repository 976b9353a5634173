package frontend

import (
	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/translate/pixel"
)

// queryImageState answers a glGet about images, and reports whether the context knows the name.
func (c *context) queryImageState(pname Enum, out *queryResult) bool {
	s := &c.images
	for target := range c.targetsOffered() {
		if textureTargets[target].binding == pname {
			return out.setUint(c.textureOf(s.activeUnit, target).name)
		}
	}
	if number, flag := c.pixelStoreState(pname); number != nil {
		return out.setInt32(*number)
	} else if flag != nil {
		return out.setBool(*flag)
	}
	if index := pname - gl.DRAW_BUFFER0; int(index) < c.limits.drawBuffers && c.api != ES2 {
		return out.setEnum(s.draw.drawBuffers[index])
	}
	if index := pname - gl.RED_BITS; int(index) < len(bufferComponents) && c.api != Core {
		return out.setInt(s.draw.componentBits(bufferComponents[index]))
	}
	return c.queryES2Images(pname, out) || c.queryFramebuffer(s.draw, s.read, pname, out) ||
		c.api != ES2 && c.queryES3Images(pname, out) || c.isDesktop() && c.queryDesktopImages(pname, out)
}

func (c *context) queryES2Images(pname Enum, out *queryResult) bool {
	switch s := &c.images; pname {
	case gl.ACTIVE_TEXTURE:
		return out.setInt(gl.TEXTURE0 + s.activeUnit)
	case gl.FRAMEBUFFER_BINDING:
		return out.setUint(s.draw.name)
	case gl.RENDERBUFFER_BINDING:
		if s.renderbuffer == nil {
			return out.setUint(0)
		}
		return out.setUint(s.renderbuffer.name)
	case gl.COLOR_CLEAR_VALUE:
		return out.setNormalized(s.clearColor[:]...)
	case gl.DEPTH_CLEAR_VALUE:
		return setFloats(out, kindNormalized, []float64{s.clearDepth})
	case gl.STENCIL_CLEAR_VALUE:
		return out.setInt32(s.clearStencil)
	case gl.MAX_TEXTURE_SIZE, gl.MAX_CUBE_MAP_TEXTURE_SIZE, gl.MAX_RENDERBUFFER_SIZE:
		return out.setInt(c.device.maxImageSize())
	case gl.MAX_TEXTURE_MAX_ANISOTROPY:
		return c.caps.Anisotropy && out.setFloat(c.caps.Limits.MaxSamplerAnisotropy)
	case gl.NUM_COMPRESSED_TEXTURE_FORMATS:
		return out.setInt(len(c.listedCompressedFormats()))
	case gl.COMPRESSED_TEXTURE_FORMATS:
		return out.setEnum(c.listedCompressedFormats()...)
	}
	return false
}

func (c *context) queryES3Images(pname Enum, out *queryResult) bool {
	switch s, d := &c.images, c.device; pname {
	case gl.READ_FRAMEBUFFER_BINDING:
		return out.setUint(s.read.name)
	case gl.READ_BUFFER:
		return out.setEnum(s.read.readBuffer)
	case gl.SAMPLER_BINDING:
		return out.setUint(s.units[s.activeUnit].samplerName())
	case gl.MAX_3D_TEXTURE_SIZE:
		return out.setInt(d.maxVolumeSize())
	case gl.MAX_ARRAY_TEXTURE_LAYERS:
		return out.setInt(d.maxLayers())
	case gl.MAX_COLOR_ATTACHMENTS:
		return out.setInt(c.maxColorAttachments())
	case gl.MAX_SAMPLES:
		return out.setInt(d.maxSamples(d.storage(gl.RGBA8)))
	case gl.MAX_TEXTURE_LOD_BIAS:
		return out.setFloat(c.caps.Limits.MaxSamplerLodBias)
	}
	return false
}

func (c *context) queryDesktopImages(pname Enum, out *queryResult) bool {
	switch s, d := &c.images, c.device; pname {
	case gl.DRAW_BUFFER:
		return out.setEnum(s.draw.drawBuffers[0])
	case gl.CLAMP_READ_COLOR:
		return out.setEnum(s.clampReadColor)
	case gl.FRAMEBUFFER_SRGB_CAPABLE_EXT:
		format := s.draw.drawFormat(0)
		return out.setBool(format != nil && format.SRGB)
	case gl.RGBA_SIGNED_COMPONENTS_EXT:
		var signed [4]bool
		if format := s.draw.drawFormat(0); format != nil {
			signed = signedComponents(format)
		}
		return out.setBool(signed[:]...)
	case gl.TEXTURE_BUFFER_DATA_STORE_BINDING:
		return out.setUint(c.textureOf(s.activeUnit, targetBuffer).texels.buffer.id())
	case gl.TEXTURE_BUFFER_FORMAT_ARB:
		return out.setEnum(c.textureOf(s.activeUnit, targetBuffer).texelsFormat)
	case gl.MAX_RECTANGLE_TEXTURE_SIZE:
		return out.setInt(d.maxImageSize())
	case gl.MAX_TEXTURE_BUFFER_SIZE:
		return out.setInt(c.maxTexelCount())
	case gl.TEXTURE_BUFFER_OFFSET_ALIGNMENT:
		return out.setUint(c.caps.Limits.MinTexelBufferOffsetAlignment)
	case gl.MAX_COLOR_TEXTURE_SAMPLES, gl.MAX_DEPTH_TEXTURE_SAMPLES:
		return out.setInt(d.maxSamples(d.storage(gl.RGBA8)))
	case gl.MAX_INTEGER_SAMPLES:
		return out.setInt(d.maxSamples(d.storage(gl.RGBA8UI)))
	case gl.RGBA_INTEGER_MODE_EXT:
		return out.setBool(s.draw.drawsIntegers())
	case gl.AUX_BUFFERS, gl.ACCUM_RED_BITS, gl.ACCUM_GREEN_BITS, gl.ACCUM_BLUE_BITS, gl.ACCUM_ALPHA_BITS, gl.INDEX_BITS:
		return c.api == Compatibility && out.setInt(0)
	}
	return false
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
	if a := f.drawBuffer(index); a != nil && a.image().storage != nil {
		return a.image().storage.Format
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

// queryIndexedImageState is queryImageState for the bindings of a texture unit. It fails on a bad
// index, and leaves out empty then.
func (c *context) queryIndexedImageState(pname Enum, index uint32, out *queryResult) bool {
	out.setInt()
	if pname == gl.SAMPLER_BINDING && c.isDesktop() {
		return !c.checkUnits(index, 1, gl.INVALID_VALUE) || out.setUint(c.images.units[index].samplerName())
	}
	for target := range targetCount {
		if textureTargets[target].binding == pname && c.isDesktop() {
			return !c.checkUnits(index, 1, gl.INVALID_VALUE) || out.setUint(c.textureOf(int(index), target).name)
		}
	}
	return false
}

func (u *textureUnit) samplerName() uint32 {
	if u.sampler == nil {
		return 0
	}
	return u.sampler.name
}
