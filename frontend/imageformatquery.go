package frontend

import (
	"slices"

	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/clipped"
	"github.com/glvk/glvk/internal/store"
	"github.com/glvk/glvk/internal/translate/pixel"
	"github.com/glvk/glvk/vk"
)

var allFormatQueries = newFeature(since{desktop: 43, extensions: "ARB_internalformat_query2"})

// GetInternalformativ tells what a format supports with a target, and returns how many values that was. Without
// ARB_internalformat_query2, that is only the sample counts, largest first, or how many there are.
func (c *context) GetInternalformativ(target, internalformat, pname Enum, params []int32) int {
	return c.queryFormat(target, internalformat, pname).toInt32s(params)
}

// GetInternalformati64v is GetInternalformativ with 64-bit integers.
func (c *context) GetInternalformati64v(target, internalformat, pname Enum, params []int64) int {
	return c.queryFormat(target, internalformat, pname).toInt64s(params)
}

// formatUse is an image of some format and target, as glGetInternalformativ asks about it.
type formatUse struct {
	// Storage is nil if the context has no such image.
	*pixel.Storage
	internal Enum
	// target is Target2D for a renderbuffer.
	target       pixel.Target
	renderbuffer bool
}

func (u *formatUse) multisampled() bool { return u.renderbuffer || u.target.Multisampled() }

// transferable reports whether pixels can be uploaded and read back, and a shader can filter them.
func (u *formatUse) transferable() bool { return !u.multisampled() && u.target != pixel.TargetBuffer }

func (c *context) queryFormat(target, internal, pname Enum) *queryResult {
	kind, isTexture := c.findTarget(target)
	u, out := formatUse{internal: internal, target: kind, renderbuffer: target == gl.RENDERBUFFER}, c.emptyResult()
	all := c.has(allFormatQueries)
	switch {
	case (pname == gl.NUM_TILING_TYPES_EXT || pname == gl.TILING_TYPES_EXT) && isTexture && c.has(memoryObjects):
		c.describeTilings(internal, pname, out)
	case !u.renderbuffer && (all && (kind.Enum() != target || kind == pixel.TargetExternal) || !all && !(isTexture && kind.Multisampled())):
		c.fail(gl.INVALID_ENUM, "%v is not a target for this call in %v", target, c.level)
	case !all && c.renderableFormat(internal) == nil:
		c.fail(gl.INVALID_ENUM, "%v is not a format that %v can draw to", internal, c.level)
	case pname == gl.NUM_SAMPLE_COUNTS || pname == gl.SAMPLES:
		var counts []int
		if s := c.renderableFormat(internal); s != nil && u.multisampled() {
			counts = c.offeredSampleCounts(s)
			slices.Reverse(counts)
		}
		if out.setInt(counts...); pname == gl.NUM_SAMPLE_COUNTS {
			out.setInt(len(counts))
		}
	case !all || !c.describeUse(u, isTexture, pname, out):
		c.fail(gl.INVALID_ENUM, "%v is not a property of formats in %v", pname, c.level)
	}
	return out
}

// usableFormat returns how a use's images would be stored, or nil if there can be none.
func (c *context) usableFormat(u *formatUse) *pixel.Storage {
	s := c.desktopFormat(u.internal)
	switch {
	case u.renderbuffer || u.target.Multisampled():
		s = c.renderableFormat(u.internal)
	case u.target == pixel.TargetBuffer:
		return c.texelFormat(u.internal)
	case s == nil:
	case u.target == pixel.Target3D && (!s.IsColor() || s.Compressed() && !c.fillsVolumes(s)),
		s.Compressed() && (u.target == pixel.Target1D || u.target == pixel.Target1DArray || u.target == pixel.TargetRectangle):
		return nil
	}
	if !u.renderbuffer && !c.textureMayHave(s) {
		return nil
	}
	return s
}

// describeUse answers 0, which is also GL_NONE and GL_FALSE, to any question about an image that cannot exist.
func (c *context) describeUse(u formatUse, hasTarget bool, pname Enum, out *queryResult) bool {
	if hasTarget || u.renderbuffer {
		u.Storage = c.usableFormat(&u)
	}
	exists := u.Storage != nil
	if !exists {
		u.Storage = c.device.store.Storage(gl.RGBA8) // to tell whether the question is one
	}
	known := c.describeExtent(&u, pname, out) || c.describeTexels(&u, pname, out) || c.describeTransfers(&u, pname, out)
	if !known {
		var supported bool
		supported, known = c.supportsUse(&u, pname)
		out.setEnum(choose(supported, gl.FULL_SUPPORT, gl.NONE))
	}
	if !known {
		out.setInt()
	} else if !exists {
		out.setInt(0)
	}
	return known
}

func (c *context) describeExtent(u *formatUse, pname Enum, out *queryResult) bool {
	size := c.device.store.MaxSize(u.target)
	sides := [3]int{size.Width, size.Height, size.Depth}
	dimensions := textureTargets[u.target].dimensions
	switch u.target {
	case pixel.Target1DArray:
		sides[1] = size.Depth
	case pixel.TargetBuffer:
		sides[0], dimensions = c.maxTexelCount(), 1
	}
	clear(sides[dimensions:])
	switch pname {
	case gl.MAX_WIDTH, gl.MAX_HEIGHT, gl.MAX_DEPTH:
		return out.setInt(sides[pname-gl.MAX_WIDTH])
	case gl.MAX_LAYERS:
		return out.setInt(size.Depth * int(glBoolean(u.target.Arrayed())))
	case gl.MAX_COMBINED_DIMENSIONS:
		product := sides[0] * max(1, sides[1]) * max(1, sides[2]) * u.target.Faces()
		if u.target.Multisampled() {
			product *= c.device.store.MaxSamples(u.Storage)
		}
		return out.setInt(product)
	case gl.MIPMAP:
		return out.setBool(!u.renderbuffer && u.target.Mipmapped())
	}
	return false
}

func (c *context) describeTexels(u *formatUse, pname Enum, out *queryResult) bool {
	blockWidth, blockHeight := u.BlockExtent()
	ifCompressed := func(value int) bool { return out.setInt(value * int(glBoolean(u.Compressed()))) }
	if i := pname - gl.INTERNALFORMAT_RED_SIZE; clipped.Int(i) < len(bufferComponents) {
		return out.setInt(componentBits(u.Storage, bufferComponents[i]))
	}
	if i := pname - gl.INTERNALFORMAT_RED_TYPE; clipped.Int(i) < len(bufferComponents) {
		kind := choose(bufferComponents[i] == gl.STENCIL, gl.UNSIGNED_INT, u.Kind.Enum())
		return out.setEnum(choose(componentBits(u.Storage, bufferComponents[i]) > 0, kind, gl.NONE))
	}
	switch pname {
	case gl.INTERNALFORMAT_SUPPORTED:
		return out.setBool(true)
	case gl.INTERNALFORMAT_PREFERRED:
		return out.setEnum(u.internal)
	case gl.INTERNALFORMAT_SHARED_SIZE:
		return out.setInt(sharedExponentBits(u.Internal))
	case gl.COLOR_COMPONENTS:
		return out.setBool(u.IsColor())
	case gl.COLOR_RENDERABLE:
		return out.setBool(c.colorRenderable(u.Storage))
	case gl.DEPTH_COMPONENTS, gl.DEPTH_RENDERABLE:
		return out.setBool(u.DepthBits > 0)
	case gl.STENCIL_COMPONENTS, gl.STENCIL_RENDERABLE:
		return out.setBool(u.StencilBits > 0)
	case gl.COLOR_ENCODING:
		return out.setEnum(choose(u.IsColor(), choose(u.SRGB, gl.SRGB, gl.LINEAR), gl.NONE))
	case gl.TEXTURE_COMPRESSED:
		return ifCompressed(gl.TRUE)
	case gl.TEXTURE_COMPRESSED_BLOCK_WIDTH:
		return ifCompressed(blockWidth)
	case gl.TEXTURE_COMPRESSED_BLOCK_HEIGHT:
		return ifCompressed(blockHeight)
	case gl.TEXTURE_COMPRESSED_BLOCK_SIZE:
		return ifCompressed(u.UnitBytes())
	case gl.VIEW_COMPATIBILITY_CLASS:
		return out.setEnum(choose(c.viewable(u) && u.internal == u.Internal, u.ViewClass, gl.NONE))
	}
	return false
}

func (c *context) viewable(u *formatUse) bool {
	return c.has(textureViews) && !u.renderbuffer && u.target != pixel.TargetBuffer
}

func (c *context) attachable(u *formatUse) bool {
	return u.target != pixel.TargetBuffer && (!u.IsColor() || c.colorRenderable(u.Storage))
}

func (c *context) storable(u *formatUse) bool {
	return c.has(imageUnits) && !u.renderbuffer && c.imageUnitFormat(u.internal) != nil
}

func (c *context) describeTransfers(u *formatUse, pname Enum, out *queryResult) bool {
	when := func(possible bool, value Enum) bool { return out.setEnum(choose(possible, value, gl.NONE)) }
	uploads := u.transferable() && (!u.Compressed() || u.CanCompress())
	switch pname {
	case gl.READ_PIXELS_FORMAT:
		return when(c.attachable(u), u.PixelFormat)
	case gl.READ_PIXELS_TYPE:
		return when(c.attachable(u), u.PixelType)
	case gl.TEXTURE_IMAGE_FORMAT:
		return when(uploads, u.PixelFormat)
	case gl.TEXTURE_IMAGE_TYPE:
		return when(uploads, u.PixelType)
	case gl.GET_TEXTURE_IMAGE_FORMAT:
		return when(u.transferable(), u.PixelFormat)
	case gl.GET_TEXTURE_IMAGE_TYPE:
		return when(u.transferable(), u.PixelType)
	case gl.IMAGE_TEXEL_SIZE:
		return when(c.storable(u), Enum(8*u.UnitBytes()))
	case gl.IMAGE_COMPATIBILITY_CLASS:
		return when(c.storable(u), u.ImageClass)
	case gl.IMAGE_PIXEL_FORMAT:
		return when(c.storable(u), u.PixelFormat)
	case gl.IMAGE_PIXEL_TYPE:
		return when(c.storable(u), u.PixelType)
	case gl.IMAGE_FORMAT_COMPATIBILITY_TYPE:
		return when(c.has(imageUnits) && !u.renderbuffer && u.target != pixel.TargetBuffer, gl.IMAGE_FORMAT_COMPATIBILITY_BY_SIZE)
	}
	return false
}

// supportsUse answers the questions whose answer is a degree of support.
func (c *context) supportsUse(u *formatUse, pname Enum) (supported, known bool) {
	sampled, shadowed := !u.renderbuffer, u.DepthBits > 0 && u.transferable()
	gathered := u.transferable() && u.target != pixel.Target1D && u.target != pixel.Target1DArray && u.target != pixel.Target3D && c.HasExtension("GL_ARB_texture_gather")
	mipmapped := sampled && u.target.Mipmapped() && c.canFilterDown(&store.Image{Shape: store.Shape{Storage: u.Storage}, Internal: u.internal})
	stored := c.storable(u) && u.Vulkan == u.Exact() && c.caps.Supports(u.Vulkan, vk.FormatFeatureStorageImage) && (!u.multisampled() || c.maxImageSamples() > 0)
	switch pname {
	case gl.FRAMEBUFFER_RENDERABLE, gl.READ_PIXELS:
		return c.attachable(u), true
	case gl.FRAMEBUFFER_RENDERABLE_LAYERED:
		return c.attachable(u) && u.target.Layered(), true
	case gl.FRAMEBUFFER_BLEND:
		return c.attachable(u) && c.caps.Supports(u.Vulkan, vk.FormatFeatureColorAttachmentBlend), true
	case gl.MANUAL_GENERATE_MIPMAP:
		return mipmapped, true
	case gl.AUTO_GENERATE_MIPMAP:
		return mipmapped && c.has(automaticMipmaps), true
	case gl.SRGB_READ:
		return u.SRGB, true
	case gl.SRGB_WRITE:
		return u.SRGB && c.attachable(u), true
	case gl.SRGB_DECODE_ARB:
		return u.SRGB && sampled && c.has(srgbDecode), true
	case gl.FILTER:
		return u.transferable() && !u.Kind.Integer() && u.Filterable, true
	case gl.VERTEX_TEXTURE, gl.GEOMETRY_TEXTURE, gl.FRAGMENT_TEXTURE:
		return sampled, true
	case gl.TESS_CONTROL_TEXTURE, gl.TESS_EVALUATION_TEXTURE:
		return sampled && c.HasExtension("GL_ARB_tessellation_shader"), true
	case gl.COMPUTE_TEXTURE:
		return sampled && c.HasExtension("GL_ARB_compute_shader"), true
	case gl.TEXTURE_SHADOW:
		return shadowed, true
	case gl.TEXTURE_GATHER:
		return gathered, true
	case gl.TEXTURE_GATHER_SHADOW:
		return gathered && shadowed, true
	case gl.SHADER_IMAGE_LOAD, gl.SHADER_IMAGE_STORE:
		return stored, true
	case gl.SHADER_IMAGE_ATOMIC:
		return stored && u.ImageClass == gl.IMAGE_CLASS_1_X_32 && u.Kind.Integer(), true
	case gl.SIMULTANEOUS_TEXTURE_AND_DEPTH_TEST, gl.SIMULTANEOUS_TEXTURE_AND_STENCIL_WRITE:
		return sampled && u.DepthBits > 0 && (pname == gl.SIMULTANEOUS_TEXTURE_AND_DEPTH_TEST || u.StencilBits > 0), true
	case gl.SIMULTANEOUS_TEXTURE_AND_STENCIL_TEST, gl.SIMULTANEOUS_TEXTURE_AND_DEPTH_WRITE:
		return sampled && u.StencilBits > 0 && (pname == gl.SIMULTANEOUS_TEXTURE_AND_STENCIL_TEST || u.DepthBits > 0), true
	case gl.CLEAR_BUFFER:
		return u.target == pixel.TargetBuffer, true
	case gl.CLEAR_TEXTURE:
		return sampled && u.target != pixel.TargetBuffer && !u.Compressed() && c.HasExtension("GL_ARB_clear_texture"), true
	case gl.TEXTURE_VIEW:
		return c.viewable(u), true
	}
	return false, false
}
