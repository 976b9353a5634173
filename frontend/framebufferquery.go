package frontend

import (
	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/clipped"
	"github.com/glvk/glvk/internal/translate/pixel"
)

// attachmentFormatQueries describes formats, empty attachments and the default framebuffer.
var attachmentFormatQueries = newFeature(since{desktop: 30, es: 30})

// GetFramebufferAttachmentParameteriv describes an attachment of a bound framebuffer.
func (c *context) GetFramebufferAttachmentParameteriv(target, attachment, pname Enum, params []int32) int {
	return c.queryAttachment(c.boundFramebuffer(target), attachment, pname).toInt32s(params)
}

// GetNamedFramebufferAttachmentParameteriv describes an attachment of a named framebuffer.
func (c *context) GetNamedFramebufferAttachmentParameteriv(framebuffer uint32, attachment, pname Enum, params []int32) int {
	return c.queryAttachment(c.namedFramebuffer(framebuffer, gl.DRAW_FRAMEBUFFER), attachment, pname).toInt32s(params)
}

// queriedAttachment finds the attachment that a query names, or fails and returns nil.
func (c *context) queriedAttachment(f *framebuffer, name Enum) *attachment {
	surfaceName := name == gl.BACK || name == gl.DEPTH || name == gl.STENCIL || c.isDesktop() && name >= gl.FRONT_LEFT && name <= gl.BACK_RIGHT
	objectName := isColorAttachment(name) || name == gl.DEPTH_ATTACHMENT || name == gl.STENCIL_ATTACHMENT || name == gl.DEPTH_STENCIL_ATTACHMENT
	switch {
	case f.isDefault() && !c.has(attachmentFormatQueries), c.isES() && c.has(attachmentFormatQueries) && (f.isDefault() && objectName || !f.isDefault() && surfaceName):
		c.fail(gl.INVALID_OPERATION, "framebuffer %d has no %v to describe", f.name, name)
	case !f.isDefault():
		first, last, ok := c.pointsOf(name)
		if ok && f.attachments[first] == f.attachments[last] {
			return &f.attachments[first]
		}
		if ok {
			c.fail(gl.INVALID_OPERATION, "the depth and stencil attachments differ")
		}
	case !surfaceName:
		c.fail(gl.INVALID_ENUM, "%v is not a buffer of the default framebuffer", name)
	case name == gl.DEPTH:
		return &f.attachments[depthPoint]
	case name == gl.STENCIL:
		return &f.attachments[stencilPoint]
	case name == gl.FRONT_RIGHT || name == gl.BACK_RIGHT || name == gl.BACK_LEFT && !f.doubleBuffered():
		return &attachment{}
	default:
		return &f.attachments[backPoint]
	}
	return nil
}

func (c *context) queryAttachment(f *framebuffer, name, pname Enum) *queryResult {
	out := c.emptyResult()
	if f == nil {
		return out
	}
	a := c.queriedAttachment(f, name)
	switch {
	case a == nil:
	case pname == gl.FRAMEBUFFER_ATTACHMENT_OBJECT_TYPE:
		out.setEnum(a.objectType())
	case !a.present() && !c.has(attachmentFormatQueries):
		c.fail(gl.INVALID_ENUM, "%v is empty, and has no %v", name, pname)
	case !a.present() && pname == gl.FRAMEBUFFER_ATTACHMENT_OBJECT_NAME:
		out.setInt(0)
	case !a.present():
		c.fail(gl.INVALID_OPERATION, "%v is empty, and has no %v", name, pname)
	case pname == gl.FRAMEBUFFER_ATTACHMENT_COMPONENT_TYPE && name == gl.DEPTH_STENCIL_ATTACHMENT:
		c.fail(gl.INVALID_OPERATION, "depth and stencil have no one component type")
	case pname == gl.FRAMEBUFFER_ATTACHMENT_COMPONENT_TYPE && (name == gl.STENCIL_ATTACHMENT || name == gl.STENCIL):
		out.setEnum(gl.UNSIGNED_INT)
	case !c.describeAttachment(a, pname, out):
		c.fail(gl.INVALID_ENUM, "an attachment of type %v has no %v", a.objectType(), pname)
	}
	return out
}

func (a *attachment) objectType() Enum {
	switch {
	case a.texture != nil:
		return gl.TEXTURE
	case a.renderbuffer == nil:
		return gl.NONE
	case a.renderbuffer.name == 0:
		return gl.FRAMEBUFFER_DEFAULT
	}
	return gl.RENDERBUFFER
}

func (c *context) describeAttachment(a *attachment, pname Enum, out *queryResult) bool {
	t := a.texture
	switch pname {
	case gl.FRAMEBUFFER_ATTACHMENT_OBJECT_NAME:
		if t != nil {
			return out.setUint(t.name)
		}
		return a.renderbuffer.name != 0 && out.setUint(a.renderbuffer.name)
	case gl.FRAMEBUFFER_ATTACHMENT_TEXTURE_LEVEL:
		return t != nil && out.setInt(a.level)
	case gl.FRAMEBUFFER_ATTACHMENT_TEXTURE_CUBE_MAP_FACE:
		if t != nil && t.Target == pixel.TargetCube && !a.layered {
			return out.setInt(gl.TEXTURE_CUBE_MAP_POSITIVE_X + a.face)
		}
		return t != nil && out.setInt(0)
	case gl.FRAMEBUFFER_ATTACHMENT_TEXTURE_LAYER:
		return t != nil && c.has(volumeTextures) && out.setInt(a.layer)
	case gl.FRAMEBUFFER_ATTACHMENT_TEXTURE_SAMPLES_EXT:
		return t != nil && c.has(implicitSamples) && out.setInt(a.implicitSamples)
	case gl.FRAMEBUFFER_ATTACHMENT_TEXTURE_NUM_VIEWS_OVR:
		return t != nil && c.has(multiviewAttachments) && out.setInt(a.views)
	case gl.FRAMEBUFFER_ATTACHMENT_TEXTURE_BASE_VIEW_INDEX_OVR:
		return t != nil && c.has(multiviewAttachments) && out.setInt(a.layer*min(a.views, 1))
	case gl.FRAMEBUFFER_ATTACHMENT_LAYERED:
		return c.has(geometryShaders) && out.setBool(a.layered)
	}
	return c.has(attachmentFormatQueries) && describeFormat(a.image().Storage, pname, out)
}

// describeFormat takes nil for an image that is not defined.
func describeFormat(s *pixel.Storage, pname Enum, out *queryResult) bool {
	switch pname {
	case gl.FRAMEBUFFER_ATTACHMENT_COMPONENT_TYPE:
		if s == nil {
			return out.setEnum(gl.NONE)
		}
		return out.setEnum(s.Kind.Enum())
	case gl.FRAMEBUFFER_ATTACHMENT_COLOR_ENCODING:
		if s != nil && s.SRGB {
			return out.setEnum(gl.SRGB)
		}
		return out.setEnum(gl.LINEAR)
	}
	index := pname - gl.FRAMEBUFFER_ATTACHMENT_RED_SIZE
	return clipped.Int(index) < len(bufferComponents) && out.setInt(componentBits(s, bufferComponents[index]))
}

func (c *context) queryFramebuffer(draw, read *framebuffer, pname Enum, out *queryResult) bool {
	switch pname {
	case gl.SAMPLES:
		return out.setInt(c.judge(draw).samples)
	case gl.SAMPLE_BUFFERS:
		return out.setInt(min(1, c.judge(draw).samples))
	case gl.DOUBLEBUFFER:
		return c.isDesktop() && out.setBool(draw.doubleBuffered())
	case gl.STEREO:
		return c.isDesktop() && out.setBool(false)
	case gl.IMPLEMENTATION_COLOR_READ_FORMAT, gl.IMPLEMENTATION_COLOR_READ_TYPE:
		a := read.colorBuffer(read.readBuffer)
		if a == nil || !c.judge(read).complete() {
			c.fail(gl.INVALID_OPERATION, "framebuffer %d is incomplete or has no read buffer", read.name)
			return out.setInt()
		}
		form := preferredReadForm(a.image().Storage)
		if pname == gl.IMPLEMENTATION_COLOR_READ_FORMAT {
			return out.setEnum(form.format)
		}
		return out.setEnum(form.typ)
	}
	return false
}

// componentBits answers GL_RED_BITS and its like.
func (f *framebuffer) componentBits(component Enum) int {
	a := f.drawBuffer(0)
	switch component {
	case gl.DEPTH:
		a = f.attached(depthPoint)
	case gl.STENCIL:
		a = f.attached(stencilPoint)
	}
	if a == nil {
		return 0
	}
	return componentBits(a.image().Storage, component)
}

// standardSamples holds Vulkan's standard sample locations in sixteenths of a pixel, x in the high digit.
var standardSamples = map[int][]uint8{
	1:  {0x88},
	2:  {0xcc, 0x44},
	4:  {0x62, 0xe6, 0x2a, 0xae},
	8:  {0x95, 0x7b, 0xd9, 0x53, 0x3d, 0x17, 0xbf, 0xf1},
	16: {0x99, 0x75, 0x5a, 0xc7, 0x36, 0xad, 0xdb, 0xb3, 0x6e, 0x81, 0x42, 0x2c, 0x08, 0xf4, 0xef, 0x10},
}

// GetMultisamplefv tells where a sample of the draw framebuffer lies in its pixel.
func (c *context) GetMultisamplefv(pname Enum, index uint32, val []float32) int {
	switch samples := c.judge(c.images.draw).samples; {
	case pname != gl.SAMPLE_POSITION:
		c.fail(gl.INVALID_ENUM, "%v is not GL_SAMPLE_POSITION", pname)
	case clipped.Int(index) >= samples:
		c.fail(gl.INVALID_VALUE, "the framebuffer has %d samples, and none numbered %d", samples, index)
	default:
		place := standardSamples[samples][index]
		return copy(val, []float32{float32(place>>4) / 16, float32(place&15) / 16})
	}
	return 0
}

func (c *context) drawStencilBits() int { return c.images.draw.componentBits(gl.STENCIL) }

func (c *context) drawsToBuffer(index int) bool { return c.images.draw.drawBuffers[index] != gl.NONE }
