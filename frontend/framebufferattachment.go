package frontend

import (
	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/clipped"
	"github.com/glvk/glvk/internal/store"
	"github.com/glvk/glvk/internal/translate/pixel"
)

var (
	depthStencilAttachment = newFeature(since{desktop: 30, es: 30})
	multiviewAttachments   = newFeature(since{extensions: "OVR_multiview"})
	cubeFacesAsLayers      = newFeature(since{desktop: 45, extensions: "ARB_direct_state_access"})
)

// attachment is a renderbuffer, an image of a texture, or nothing.
type attachment struct {
	renderbuffer       *renderbuffer
	texture            *texture
	level, face, layer int
	// layered attaches all layers, slices or faces of the level.
	layered bool
	// views is how many layers a multiview attachment has, and implicitSamples those that a texture without samples is
	// drawn to with. Either is 0 if there is no such thing.
	views, implicitSamples int
}

func (a *attachment) present() bool { return a.renderbuffer != nil || a.texture != nil }

// image returns the image of an attachment that is present; the first face, if all are attached.
func (a *attachment) image() *store.Image {
	if a.renderbuffer != nil {
		return a.renderbuffer.image
	}
	return a.texture.Image(a.face, a.level)
}

func (a *attachment) layers() int {
	if a.layered {
		return a.image().Depth * a.texture.Target.Faces()
	}
	return max(1, a.views)
}

func (c *context) drawableLayers(a *attachment) int {
	return min(a.layers(), int(c.caps.Limits.MaxFramebufferLayers))
}

func (a *attachment) set(to attachment) {
	if to.renderbuffer != nil {
		to.renderbuffer.references++
	}
	if to.texture != nil {
		to.texture.references++
		to.texture.Attachments++
	}
	if a.renderbuffer != nil {
		a.renderbuffer.release()
	}
	if a.texture != nil {
		a.texture.Attachments--
		a.texture.release()
	}
	*a = to
}

func (a *attachment) stored() store.Attachment {
	return store.Attachment{Image: a.image(), Layer: a.layer}
}

func (f *framebuffer) detachAll() {
	for i := range f.attachments {
		f.attachments[i].set(attachment{})
	}
}

// detachFromBound empties the attachments of the bound framebuffers that match.
func (c *context) detachFromBound(matches func(*attachment) bool) {
	for _, f := range [...]*framebuffer{c.images.draw, c.images.read} {
		for i := range f.attachments {
			if a := &f.attachments[i]; matches(a) {
				a.set(attachment{})
				c.framebufferChanged(f)
			}
		}
	}
}

// pointsOf returns the run of a framebuffer object's attachment points that a name stands for.
func (c *context) pointsOf(name Enum) (first, last int, ok bool) {
	switch point := clipped.Int(name - gl.COLOR_ATTACHMENT0); {
	case name == gl.DEPTH_ATTACHMENT:
		return depthPoint, depthPoint, true
	case name == gl.STENCIL_ATTACHMENT:
		return stencilPoint, stencilPoint, true
	case name == gl.DEPTH_STENCIL_ATTACHMENT && c.has(depthStencilAttachment):
		return depthPoint, stencilPoint, true
	case point < c.maxColorAttachments():
		return point, point, true
	case isColorAttachment(name) && c.has(colorAttachments):
		c.fail(gl.INVALID_OPERATION, "%v is past the last of %d color attachments", name, c.maxColorAttachments())
	default:
		c.fail(gl.INVALID_ENUM, "%v is not an attachment of a framebuffer object", name)
	}
	return 0, 0, false
}

func (c *context) attach(f *framebuffer, name Enum, a attachment) {
	if f.isDefault() {
		c.fail(gl.INVALID_OPERATION, "the default framebuffer's attachments cannot be changed")
		return
	}
	first, last, ok := c.pointsOf(name)
	if ok && a.texture != nil && c.has(legacyGL) {
		c.succeeded(a.texture.PrepareForDrawing())
	}
	for point := first; ok && point <= last; point++ {
		if f.attachments[point] != a {
			f.attachments[point].set(a)
			c.framebufferChanged(f)
		}
	}
}

// FramebufferRenderbuffer attaches a renderbuffer, or with 0 nothing, to a bound framebuffer.
func (c *context) FramebufferRenderbuffer(target, attachment, renderbuffertarget Enum, renderbuffer uint32) {
	c.attachRenderbuffer(c.boundFramebuffer(target), attachment, renderbuffertarget, renderbuffer)
}

// NamedFramebufferRenderbuffer is FramebufferRenderbuffer for a named framebuffer.
func (c *context) NamedFramebufferRenderbuffer(framebuffer uint32, attachment, renderbuffertarget Enum, renderbuffer uint32) {
	c.attachRenderbuffer(c.namedFramebuffer(framebuffer, gl.DRAW_FRAMEBUFFER), attachment, renderbuffertarget, renderbuffer)
}

func (c *context) attachRenderbuffer(f *framebuffer, point, target Enum, name uint32) {
	if f == nil || !c.checkRenderbufferTarget(target) {
		return
	}
	if name == 0 {
		c.attach(f, point, attachment{})
	} else if r := c.namedRenderbuffer(name); r != nil {
		c.attach(f, point, attachment{renderbuffer: r})
	}
}

// attachTexture does what all calls that attach a texture have in common. choose checks and completes
// an attachment whose texture is set.
func (c *context) attachTexture(f *framebuffer, point Enum, name uint32, level int32, choose func(*attachment) bool) {
	if f == nil {
		return
	}
	if name == 0 {
		c.attach(f, point, attachment{})
		return
	}
	a := attachment{texture: c.namedTexture(name), level: int(level)}
	if a.texture == nil || !choose(&a) || !c.checkLevel(a.texture.Target, level) {
		return
	}
	if levels := a.texture.ImmutableLevels(); levels > 0 && a.level >= levels {
		c.fail(gl.INVALID_VALUE, "texture %d is immutable, and its last level is %d, not %d", name, levels-1, level)
		return
	}
	c.attach(f, point, a)
}

// FramebufferTexture1D attaches a level of a 1D texture.
func (c *context) FramebufferTexture1D(target, attachment, textarget Enum, texture uint32, level int32) {
	c.attachByTarget(c.boundFramebuffer(target), attachment, textarget, 1, texture, level, 0, 0)
}

// FramebufferTexture2D attaches a level of a 2D, rectangle or multisample texture, or of a cube map's face.
func (c *context) FramebufferTexture2D(target, attachment, textarget Enum, texture uint32, level int32) {
	c.attachByTarget(c.boundFramebuffer(target), attachment, textarget, 2, texture, level, 0, 0)
}

// FramebufferTexture3D attaches a slice of a 3D texture.
func (c *context) FramebufferTexture3D(target, attachment, textarget Enum, texture uint32, level, zoffset int32) {
	c.attachByTarget(c.boundFramebuffer(target), attachment, textarget, 3, texture, level, zoffset, 0)
}

// attachByTarget fails with GL_INVALID_ENUM in OpenGL ES for any target that the call does not take. Desktop
// GL does so only for a name that is no target, and ignores the target when it detaches.
func (c *context) attachByTarget(f *framebuffer, point, textarget Enum, dimensions int, name uint32, level, layer int32, samples int) {
	target, known := c.findTarget(textarget)
	face, isFace := cubeFace(textarget)
	usable := known && target != pixel.TargetCube && !target.Arrayed() && textureTargets[target].dimensions == dimensions
	if isFace {
		target, known, usable = pixel.TargetCube, true, dimensions == 2
	} else {
		face = 0
	}
	if f != nil && (name != 0 || c.isES()) && (!known || !usable && c.isES()) {
		c.fail(gl.INVALID_ENUM, "%v is not a texture target for this call", textarget)
		return
	}
	c.attachTexture(f, point, name, level, func(a *attachment) bool {
		if !usable || a.texture.Target != target {
			c.fail(gl.INVALID_OPERATION, "texture %d is a %v, and cannot be attached as a %v by this call", name, a.texture.Target, textarget)
			return false
		}
		a.face, a.implicitSamples = face, samples
		return target != pixel.Target3D || c.chooseLayer(a, layer)
	})
}

// FramebufferTextureLayer attaches one layer or slice of a texture.
func (c *context) FramebufferTextureLayer(target, attachment Enum, texture uint32, level, layer int32) {
	c.attachLayer(c.boundFramebuffer(target), attachment, texture, level, layer)
}

// NamedFramebufferTextureLayer is FramebufferTextureLayer for a named framebuffer.
func (c *context) NamedFramebufferTextureLayer(framebuffer uint32, attachment Enum, texture uint32, level, layer int32) {
	c.attachLayer(c.namedFramebuffer(framebuffer, gl.DRAW_FRAMEBUFFER), attachment, texture, level, layer)
}

func (c *context) attachLayer(f *framebuffer, point Enum, name uint32, level, layer int32) {
	c.attachTexture(f, point, name, level, func(a *attachment) bool { return c.chooseLayer(a, layer) })
}

func (c *context) chooseLayer(a *attachment, layer int32) bool {
	t := a.texture
	switch layers := c.device.store.MaxSize(t.Target).Depth * t.Target.Faces(); {
	case !t.Target.Layered() || t.Target == pixel.TargetCube && !c.has(cubeFacesAsLayers):
		c.fail(gl.INVALID_OPERATION, "texture %d is a %v, which has no layers", t.name, t.Target)
		return false
	case layer < 0 || int(layer) >= layers:
		c.fail(gl.INVALID_VALUE, "a %v has layers 0 to %d, not %d", t.Target, layers-1, layer)
		return false
	case t.Target == pixel.TargetCube:
		a.face = int(layer)
	default:
		a.layer = int(layer)
	}
	return true
}

// FramebufferTexture attaches a whole level of a texture, with all its layers.
func (c *context) FramebufferTexture(target, attachment Enum, texture uint32, level int32) {
	c.attachLevel(c.boundFramebuffer(target), attachment, texture, level)
}

// NamedFramebufferTexture is FramebufferTexture for a named framebuffer.
func (c *context) NamedFramebufferTexture(framebuffer uint32, attachment Enum, texture uint32, level int32) {
	c.attachLevel(c.namedFramebuffer(framebuffer, gl.DRAW_FRAMEBUFFER), attachment, texture, level)
}

func (c *context) attachLevel(f *framebuffer, point Enum, name uint32, level int32) {
	if f != nil && name != 0 && !c.IsTexture(name) {
		c.fail(gl.INVALID_VALUE, "%d is not a texture", name)
		return
	}
	c.attachTexture(f, point, name, level, func(a *attachment) bool {
		if a.texture.Target >= pixel.TargetBuffer {
			c.fail(gl.INVALID_OPERATION, "a %v cannot be attached", a.texture.Target)
			return false
		}
		a.layered = a.texture.Target.Layered()
		return true
	})
}

// FramebufferTextureMultiviewOVR attaches some layers of a 2D array texture, so that each draw goes to all of them.
func (c *context) FramebufferTextureMultiviewOVR(target, attachment Enum, texture uint32, level, baseViewIndex, numViews int32) {
	c.attachViews(c.boundFramebuffer(target), attachment, texture, level, int(baseViewIndex), int(numViews))
}

func (c *context) attachViews(f *framebuffer, point Enum, name uint32, level int32, first, views int) {
	c.attachTexture(f, point, name, level, func(a *attachment) bool {
		switch target, layers := a.texture.Target, c.device.store.MaxSize(pixel.Target2DArray).Depth; {
		case target != pixel.Target2DArray && target != pixel.TargetMultisampleArray:
			c.fail(gl.INVALID_OPERATION, "texture %d is a %v, not a 2D array", name, target)
		case views < 1 || views > c.maxViews():
			c.fail(gl.INVALID_VALUE, "the number of views is from 1 to %d, not %d", c.maxViews(), views)
		case first < 0 || first+views > layers:
			c.fail(gl.INVALID_VALUE, "a %v has layers 0 to %d, not %d to %d", target, layers-1, first, first+views-1)
		default:
			a.layer, a.views = first, views
			return true
		}
		return false
	})
}

func (c *context) maxViews() int { return int(c.caps.Limits.MaxMultiviewViewCount) }
