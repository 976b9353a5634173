package frontend

import (
	"math"

	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/meta"
	"github.com/glvk/glvk/internal/tolerance"
	"github.com/glvk/glvk/internal/translate/pixel"
)

// imageState is a context's share of textures, framebuffers and pixel transfers.
type imageState struct {
	activeUnit int
	units      [pixelUnit + 1]textureUnit
	imageUnits [maxImageUnits]imageUnit
	// defaults holds the textures named 0, and proxies the proxy textures once they are used.
	defaults, proxies [pixel.TargetCount]*texture

	framebuffers nameTable[framebuffer]
	draw, read   *framebuffer
	// defaultDraw and defaultRead are both framebuffer 0. They differ if the surfaces do.
	defaultDraw, defaultRead framebuffer
	hadSurface               bool
	renderbuffer             *renderbuffer
	target                   targetSummary

	pack, unpack   pixelStore
	clampReadColor Enum
	transfer       pixel.Transfer
	rectangles     rectangleState

	clearColor [4]float32
	// clearIntegers replaces clearColor when clearKind is an integer kind.
	clearKind     pixel.ComponentKind
	clearIntegers [4]uint32
	clearDepth    float64
	clearStencil  int32
	clearAccum    [4]float32
	// No context has color indices to clear or write.
	clearIndex float32
	indexMask  uint32
}

type sharedImages struct {
	textures      nameTable[texture]
	samplers      nameTable[sampler]
	renderbuffers nameTable[renderbuffer]
}

func (c *context) initImages() {
	s := &c.images
	for target := range pixel.TargetCount {
		s.defaults[target] = c.newTexture(0, target)
	}
	for unit := range s.imageUnits {
		s.imageUnits[unit] = c.emptyImageUnit()
	}
	s.defaultDraw.drawBuffers[0], s.defaultRead.readBuffer = gl.BACK, gl.BACK
	s.draw, s.read = &s.defaultDraw, &s.defaultRead
	s.pack.Alignment, s.unpack.Alignment = 4, 4
	s.clampReadColor, s.clearDepth = gl.FIXED_ONLY, 1
	s.transfer, s.rectangles.zoom, s.indexMask = pixel.DefaultTransfer(), [2]float32{1, 1}, math.MaxUint32
}

func (c *context) destroyImages() {
	s := &c.images
	for unit := range s.units {
		for target := range pixel.TargetCount {
			c.bindTexture(unit, target, nil)
		}
	}
	for unit := range s.imageUnits {
		c.setImageUnit(unit, imageUnit{})
	}
	for _, t := range s.defaults {
		t.release()
	}
	for f := range s.framebuffers.all() {
		f.detachAll()
	}
	c.bindRenderbuffer(nil)
}

func (c *context) destroySharedImages() {
	for t := range c.shared.images.textures.all() {
		t.release()
	}
	for r := range c.shared.images.renderbuffers.all() {
		r.release()
	}
}

func (d *Device) initImages() {
	d.store.TextureBits, d.store.AttachmentBits = dirtyTextures|dirtyImageUnits, dirtyFramebuffer
	d.meta = meta.NewDrawer(d.store)
}

func (d *Device) destroyImages() {
	d.meta.Release()
	d.store.ReleaseImages()
}

// succeeded records a failure of the device, if err is one.
func (c *context) succeeded(err error) bool {
	if err != nil {
		c.failBackend(err)
	}
	return err == nil
}

// yieldDrawState comes before package meta draws, which replaces all of the backend's draw state.
func (c *context) yieldDrawState() {
	c.beginCommand()
	c.suspend()
	c.dirty = dirtyAll
}

// imageObject finds an object for its label, or returns nil.
func (c *context) imageObject(identifier Enum, name uint32) *object {
	switch shared := &c.shared.images; identifier {
	case gl.TEXTURE:
		if t := shared.textures.get(name); t != nil {
			return &t.object
		}
	case gl.SAMPLER:
		if s := shared.samplers.get(name); s != nil {
			return &s.object
		}
	case gl.RENDERBUFFER:
		if r := shared.renderbuffers.get(name); r != nil {
			return &r.object
		}
	case gl.FRAMEBUFFER:
		if f := c.images.framebuffers.get(name); f != nil {
			return &f.object
		}
	}
	return nil
}

// mayCreateOnBind reports whether binding a name that has no object makes one, and fails if not.
func (c *context) mayCreateOnBind(reserved bool, kind string, name uint32) bool {
	if !reserved && !c.has(ownNames) && !c.tolerates(tolerance.UngeneratedName) {
		c.fail(gl.INVALID_OPERATION, "%d is not a generated %s name", name, kind)
		return false
	}
	return true
}

// labelImages passes the label of a texture or a renderbuffer on to its memory.
func (c *context) labelImages(identifier Enum, name uint32, label string) {
	if identifier == gl.TEXTURE {
		c.shared.images.textures.get(name).SetLabel(label)
	} else {
		c.shared.images.renderbuffers.get(name).image.SetLabel(label)
	}
}
