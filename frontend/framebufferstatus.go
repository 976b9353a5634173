package frontend

import (
	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/translate/pixel"
)

var (
	mixedAttachmentSizes = newFeature(since{desktop: 30, es: 30})
	// completeMipmapsToAttach is the rule that only a mipmap complete texture has levels past its base to draw to.
	completeMipmapsToAttach = newFeature(since{desktop: 45, es: 30})
)

// framebufferVerdict says whether a framebuffer is complete: if so, what its attachments have in
// common, and if not, why.
type framebufferVerdict struct {
	status Enum
	why    string
	// area's depth is the number of layers.
	area    pixel.Box
	samples int
	// views is 0 without multiview.
	views int
	// implicit means that a texture without samples is drawn to with some.
	implicit bool
}

func (v *framebufferVerdict) complete() bool { return v.status == gl.FRAMEBUFFER_COMPLETE }

func incomplete(status Enum, why string) framebufferVerdict {
	return framebufferVerdict{status: status, why: why}
}

func (c *context) judge(f *framebuffer) *framebufferVerdict {
	if stamp := c.device.store.AttachmentStamp(); f.verdict.status == 0 || f.stamp != stamp {
		f.verdict, f.stamp = c.newVerdict(f), stamp
	}
	return &f.verdict
}

func (c *context) newVerdict(f *framebuffer) framebufferVerdict {
	if f.surface != nil {
		color := f.surface.back.image
		return framebufferVerdict{status: gl.FRAMEBUFFER_COMPLETE, area: color.Whole(), samples: color.Samples}
	}
	if f.isDefault() {
		return incomplete(gl.FRAMEBUFFER_UNDEFINED, "the context has no surface")
	}
	for point := range f.attachments {
		if a := f.attached(point); a != nil {
			if why := c.whyUnusable(a, point); why != "" {
				return incomplete(gl.FRAMEBUFFER_INCOMPLETE_ATTACHMENT, why)
			}
		}
	}
	var first *attachment
	v := framebufferVerdict{status: gl.FRAMEBUFFER_COMPLETE}
	for point := range f.attachments {
		a := f.attached(point)
		if a == nil {
			continue
		}
		img := a.image()
		switch {
		case first == nil:
			first, v.area, v.samples, v.views = a, img.Whole(), a.samples(), a.views
			v.area.Depth = c.drawableLayers(a)
		case !c.has(mixedAttachmentSizes) && (img.Width != v.area.Width || img.Height != v.area.Height):
			return incomplete(gl.FRAMEBUFFER_INCOMPLETE_DIMENSIONS, "its attachments differ in size")
		case a.samples() != v.samples || a.fixedSamples() != first.fixedSamples():
			return incomplete(gl.FRAMEBUFFER_INCOMPLETE_MULTISAMPLE, "its attachments differ in their samples")
		case a.views != v.views:
			return incomplete(gl.FRAMEBUFFER_INCOMPLETE_VIEW_TARGETS_OVR, "its attachments differ in their number of views")
		case a.layered != first.layered || a.layered && point < depthPoint && a.texture.Target != first.texture.Target:
			return incomplete(gl.FRAMEBUFFER_INCOMPLETE_LAYER_TARGETS, "its attachments are not layered alike")
		}
		v.area = v.area.Clip(img.Whole())
		v.area.Depth = min(v.area.Depth, a.layers())
		v.implicit = v.implicit || a.implicitSamples > 0
	}
	depth, stencil := f.attached(depthPoint), f.attached(stencilPoint)
	switch {
	case first == nil:
		return c.emptyVerdict(&f.defaults)
	case depth != nil && stencil != nil && *depth != *stencil:
		return incomplete(gl.FRAMEBUFFER_UNSUPPORTED, "its depth and stencil are not one image")
	}
	return v
}

func (a *attachment) fixedSamples() bool { return a.texture == nil || a.texture.fixedSamples }

// whyUnusable says why an attachment is not complete, or is empty if it is.
func (c *context) whyUnusable(a *attachment, point int) string {
	switch img := a.image(); {
	case img.Empty():
		return "an attached image has no pixels"
	case a.layer+max(1, a.views) > img.Depth:
		return "an attached layer does not exist"
	case a.implicitSamples > c.mostSamples(img.Storage):
		return "the format " + img.Internal.String() + " cannot have so many samples"
	case a.layered && !a.texture.Consistent(a.level, a.level):
		return "the faces of an attached cube map differ"
	case a.texture != nil && c.has(completeMipmapsToAttach) && !a.texture.mayAttachLevel(a.level):
		return "an attached level is not the base of its texture, which has no full set of mipmaps"
	case point < depthPoint && !c.colorRenderable(img.Storage),
		point == depthPoint && img.Storage.DepthBits == 0, point == stencilPoint && img.Storage.StencilBits == 0:
		return "an attachment cannot have the format " + img.Internal.String()
	case c.isES() && img.Internal == gl.RGBA && img.Storage.PixelType == gl.FLOAT:
		return "a float texture needs a sized format, such as GL_RGBA32F, to be drawn to"
	case c.isES() && img.Internal == gl.RGBA && img.Storage.Internal == gl.RGB10_A2:
		return "a texture with ten-bit components needs the sized format GL_RGB10_A2 to be drawn to"
	}
	return ""
}

// mayAttachLevel applies completeMipmapsToAttach. It lets a level lie outside the texture's range, although
// the specification does not: programs that make their own mipmaps narrow the range to the level that they read.
func (t *texture) mayAttachLevel(level int) bool {
	base, last := t.LevelRange()
	return level <= base || t.ImmutableLevels() > 0 || t.Consistent(base, last)
}

// CheckFramebufferStatus tells whether a bound framebuffer is complete.
func (c *context) CheckFramebufferStatus(target Enum) Enum {
	return c.framebufferStatus(c.boundFramebuffer(target))
}

// CheckNamedFramebufferStatus tells whether a named framebuffer is complete.
func (c *context) CheckNamedFramebufferStatus(framebuffer uint32, target Enum) Enum {
	if !c.checkFramebufferTarget(target) {
		return 0
	}
	return c.framebufferStatus(c.namedFramebuffer(framebuffer, target))
}

func (c *context) framebufferStatus(f *framebuffer) Enum {
	if f == nil {
		return 0
	}
	return c.judge(f).status
}

// checkComplete fails unless a framebuffer is complete. Nil stands for an error that is already set.
func (c *context) checkComplete(f *framebuffer) bool {
	if f == nil {
		return false
	}
	v := c.judge(f)
	if !v.complete() {
		c.fail(gl.INVALID_FRAMEBUFFER_OPERATION, "framebuffer %d is incomplete: %s", f.name, v.why)
	}
	return v.complete()
}

func (c *context) drawFramebufferComplete() bool { return c.judge(c.images.draw).complete() }
