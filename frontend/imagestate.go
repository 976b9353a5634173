package frontend

import (
	"math/bits"

	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/translate/pixel"
	"github.com/glvk/glvk/vk"
)

// imageState is a context's share of textures, framebuffers and pixel transfers.
type imageState struct {
	activeUnit int
	units      [maxTextureUnits]textureUnit
	// defaults holds the textures named 0, and proxies the proxy textures once they are used.
	defaults, proxies [targetCount]*texture

	framebuffers nameTable[framebuffer]
	draw, read   *framebuffer
	// defaultDraw and defaultRead are both framebuffer 0. They differ if the surfaces do.
	defaultDraw, defaultRead framebuffer
	hadSurface               bool
	renderbuffer             *renderbuffer
	target                   targetSummary

	pack, unpack   pixelStore
	clampReadColor Enum

	clearColor [4]float32
	// clearIntegers replaces clearColor when clearKind is an integer kind.
	clearKind     pixel.ComponentKind
	clearIntegers [4]uint32
	clearDepth    float64
	clearStencil  int32
}

type sharedImages struct {
	textures      nameTable[texture]
	samplers      nameTable[sampler]
	renderbuffers nameTable[renderbuffer]
}

// deviceImages is what all contexts and surfaces of a device have in common.
type deviceImages struct {
	storages     map[Enum]*pixel.Storage
	placeholders map[Enum]textureBinding
	metaPrograms map[metaKey]*metaProgram
	// samplerStamps counts the changes to all sampler state, and attachmentStamps those to all images
	// that framebuffers may hold.
	samplerStamps, attachmentStamps uint64
}

const (
	maxTextureLevels = 15
	maxTextureSize   = 1 << (maxTextureLevels - 1)
	maxTextureDepth  = 2048
	// maxImageBytes bounds one level of a texture, or a renderbuffer.
	maxImageBytes = 1 << 31
)

func (c *context) initImages() {
	s := &c.images
	for target := range targetCount {
		s.defaults[target] = c.newTexture(0, target)
	}
	s.defaultDraw.drawBuffers[0], s.defaultRead.readBuffer = gl.BACK, gl.BACK
	s.draw, s.read = &s.defaultDraw, &s.defaultRead
	s.pack.Alignment, s.unpack.Alignment = 4, 4
	s.clampReadColor, s.clearDepth = gl.FIXED_ONLY, 1
}

func (c *context) destroyImages() {
	s := &c.images
	for unit := range s.units {
		for target := range targetCount {
			c.bindTexture(unit, target, nil)
		}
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

func (d *Device) destroyImages() {
	for _, placeholder := range d.images.placeholders {
		placeholder.view.Image().Release()
	}
	for _, program := range d.images.metaPrograms {
		program.Release()
	}
	d.images = deviceImages{}
}

// storage returns how the device holds a sized or compressed format, or nil if there is no such format.
func (d *Device) storage(sized Enum) *pixel.Storage {
	if storage, known := d.images.storages[sized]; known {
		return storage
	}
	format := pixel.LookupFormat(sized)
	if format == nil {
		return nil
	}
	if d.images.storages == nil {
		d.images.storages = map[Enum]*pixel.Storage{}
	}
	d.images.storages[sized] = pixel.ChooseStorage(format, d.caps)
	return d.images.storages[sized]
}

// attachmentsChanged follows a change to an image that a framebuffer may hold.
func (d *Device) attachmentsChanged() {
	d.images.attachmentStamps++
	d.touch(dirtyFramebuffer)
}

// maxImageSize is the largest width of a texture or renderbuffer. Any of them may be drawn to.
func (d *Device) maxImageSize() int {
	l := &d.caps.Limits
	return int(min(maxTextureSize, l.MaxImageDimension2D, l.MaxImageDimensionCube, l.MaxFramebufferWidth, l.MaxFramebufferHeight))
}

func (d *Device) maxVolumeSize() int {
	return int(min(maxTextureDepth, d.caps.Limits.MaxImageDimension3D))
}

func (d *Device) maxLayers() int {
	return int(min(maxTextureDepth, d.caps.Limits.MaxImageArrayLayers))
}

// sampleCounts lists, ascending, the counts above 1 that a format can have. Only counts that the usual
// color and depth formats share are offered, so that equal requests give attachments that match.
func (d *Device) sampleCounts(storage *pixel.Storage) (counts []int) {
	if !storage.Drawable {
		return nil
	}
	const upTo16 = 1<<5 - 1 // only these have standard sample locations
	flags := storage.Samples & d.storage(gl.RGBA8).Samples & d.storage(gl.DEPTH24_STENCIL8).Samples & upTo16
	for flags &^= vk.SampleCount1; flags != 0; flags &= flags - 1 {
		counts = append(counts, 1<<bits.TrailingZeros32(uint32(flags)))
	}
	return counts
}

func (d *Device) maxSamples(storage *pixel.Storage) int {
	if counts := d.sampleCounts(storage); len(counts) > 0 {
		return counts[len(counts)-1]
	}
	return 1
}

// grantSamples rounds a request of at most maxSamples up to a count that the format has.
func (d *Device) grantSamples(storage *pixel.Storage, wanted int) int {
	for _, count := range d.sampleCounts(storage) {
		if wanted > 0 && count >= wanted {
			return count
		}
	}
	return wanted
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
	if !reserved && c.api == Core {
		c.fail(gl.INVALID_OPERATION, "%d is not a generated %s name", name, kind)
		return false
	}
	return true
}

// labelImages passes the label of a texture or a renderbuffer on to the Vulkan images that it has now.
func (c *context) labelImages(identifier Enum, name uint32, label string) {
	var images []*glImage
	if identifier == gl.TEXTURE {
		images = c.shared.images.textures.get(name).images
	} else {
		images = append(images, &c.shared.images.renderbuffers.get(name).image)
	}
	for _, img := range images {
		if img != nil && img.store != nil {
			img.store.gpu.SetLabel(label)
		}
	}
}
