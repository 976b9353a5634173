package frontend

import (
	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/meta"
	"github.com/glvk/glvk/internal/store"
)

var implicitSamples = newFeature(since{extensions: "EXT_multisampled_render_to_texture"})

// FramebufferTexture2DMultisampleEXT is FramebufferTexture2D for drawing with some samples, which are resolved into
// the texture whenever it is used.
func (c *context) FramebufferTexture2DMultisampleEXT(target, attachment, textarget Enum, texture uint32, level, samples int32) {
	rgba := c.device.store.Storage(gl.RGBA8)
	switch most := c.device.store.MaxSamples(rgba); {
	case samples < 0 || int(samples) > most:
		c.fail(gl.INVALID_VALUE, "the number of samples is from 0 to %d, not %d", most, samples)
	case textarget == gl.TEXTURE_2D_MULTISAMPLE:
		c.fail(gl.INVALID_ENUM, "a %v has samples of its own", textarget)
	default:
		c.attachByTarget(c.boundFramebuffer(target), attachment, textarget, 2, texture, level, 0, c.device.store.GrantSamples(rgba, int(samples)))
	}
}

// RenderbufferStorageMultisampleEXT is RenderbufferStorageMultisample. In OpenGL ES, pixels can then be read from
// the renderbuffer without a blit.
func (c *context) RenderbufferStorageMultisampleEXT(target Enum, samples int32, internalformat Enum, width, height int32) {
	r, errors := c.boundRenderbuffer(target), c.errors.count
	if most := c.device.store.MaxSamples(c.device.store.Storage(gl.RGBA8)); c.isES() && int(samples) > most {
		c.fail(gl.INVALID_VALUE, "the number of samples is from 0 to %d, not %d", most, samples)
	} else if c.renderbufferStorage(r, samples, internalformat, width, height); r != nil && c.errors.count == errors {
		r.resolvesItself = c.isES()
	}
}

// resolvesItself reports whether a multisampled attachment can be read as if it were not.
func (a *attachment) resolvesItself() bool {
	return a.implicitSamples > 0 || a.renderbuffer != nil && a.renderbuffer.resolvesItself
}

// samples returns how many draws to an attachment have, or 0.
func (a *attachment) samples() int { return max(a.implicitSamples, a.image().Samples) }

// readyStandIns gives the stand-ins of a framebuffer's textures their pictures, and appends the textures' images.
func (c *context) readyStandIns(f *framebuffer, images []*store.Image) []*store.Image {
	allFresh := true
	for point := range f.attachments {
		if a := f.attached(point); a != nil && a.implicitSamples > 0 && (point != stencilPoint || *a != f.attachments[depthPoint]) {
			_, fresh, err := c.device.store.StandIn(a.image(), a.implicitSamples)
			if c.succeeded(err) {
				images, allFresh = append(images, a.image()), allFresh && fresh
			}
		}
	}
	// Reading one image outdates the stand-ins of all that share its memory.
	for i := 0; i < len(images) && !allFresh; i++ {
		img := images[i]
		standIn, _, _ := c.device.store.StandIn(img, f.verdict.samples)
		c.blit(meta.Blit{Src: img, Dst: standIn, To: img.Whole(), Scale: [2]float64{1, 1}, Aspects: img.Storage.Aspects()})
	}
	return images
}

// drawnImage returns what takes the draws to an attachment.
func (c *context) drawnImage(a *attachment) store.Attachment {
	if a.implicitSamples == 0 {
		return a.stored()
	}
	standIn, _, _ := c.device.store.StandIn(a.image(), a.implicitSamples)
	return store.Attachment{Image: standIn}
}
