package store

import (
	"math"
	"math/bits"

	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/translate/pixel"
	"github.com/glvk/glvk/vk"
)

// The limits on images, where the device's are no lower.
const (
	MaxLevels    = 15
	MaxImageSize = 1 << (MaxLevels - 1)
	maxDepth     = 2048
	// MaxImageBytes bounds one level of a texture, or a renderbuffer.
	MaxImageBytes = min(1<<31, math.MaxInt/4+1)
)

// deviceImages is what all images of a device have in common.
type deviceImages struct {
	storages     map[gl.Enum]*pixel.Storage
	wide         map[*pixel.Format]*pixel.Storage
	decoded      map[gl.Enum]*pixel.Storage
	placeholders map[pixel.SamplerClass]Binding
	// drawnStandIns are those among the backend's targets.
	drawnStandIns []*standIn
	sinks         map[sinkKey]*Texture
	// samplerStamps counts the changes to all sampler state, and attachmentStamps those to all images
	// that framebuffers may hold.
	samplerStamps, attachmentStamps uint64
}

// ReleaseImages frees the images that the device made for itself.
func (d *Device) ReleaseImages() {
	for _, placeholder := range d.images.placeholders {
		placeholder.View.Image().Release()
	}
	for _, sink := range d.images.sinks {
		sink.Clear()
	}
	d.images = deviceImages{}
}

// Storage returns how the device holds a sized or compressed format, or nil if there is no such format.
func (d *Device) Storage(sized gl.Enum) *pixel.Storage {
	if storage, known := d.images.storages[sized]; known {
		return storage
	}
	format := pixel.LookupFormat(sized)
	if format == nil {
		return nil
	}
	if d.images.storages == nil {
		d.images.storages = map[gl.Enum]*pixel.Storage{}
	}
	d.images.storages[sized] = pixel.ChooseStorage(format, d.Caps)
	return d.images.storages[sized]
}

// ForDrawing returns the storage that a format needs to be drawn to, which is mostly the same.
func (d *Device) ForDrawing(storage *pixel.Storage) *pixel.Storage {
	if storage == nil || storage.Wide == nil {
		return storage
	}
	if d.images.wide == nil {
		d.images.wide = map[*pixel.Format]*pixel.Storage{}
	}
	if d.images.wide[storage.Wide] == nil {
		d.images.wide[storage.Wide] = pixel.ChooseStorage(storage.Wide, d.Caps)
	}
	return d.images.wide[storage.Wide]
}

// forVolumes returns the storage that a format has in a 3D texture, for which Vulkan promises no ASTC.
func (d *Device) forVolumes(storage *pixel.Storage) *pixel.Storage {
	if storage == nil || !storage.ASTC() || !storage.Vulkan.Compressed() {
		return storage
	}
	if d.images.decoded == nil {
		d.images.decoded = map[gl.Enum]*pixel.Storage{}
	}
	if d.images.decoded[storage.Internal] == nil {
		d.images.decoded[storage.Internal] = pixel.ChooseStorage(storage.Decoded(), d.Caps)
	}
	return d.images.decoded[storage.Internal]
}

// AttachmentStamp returns a number that changes with the shape or memory of any image that is attached.
func (d *Device) AttachmentStamp() uint64 { return d.images.attachmentStamps }

func (d *Device) attachmentsChanged() {
	d.images.attachmentStamps++
	d.Touch(d.AttachmentBits)
}

// MaxImageSize is the largest width of a texture or renderbuffer. Any of them may be drawn to.
func (d *Device) MaxImageSize() int {
	l := &d.Caps.Limits
	return int(min(MaxImageSize, l.MaxImageDimension2D, l.MaxImageDimensionCube, l.MaxFramebufferWidth, l.MaxFramebufferHeight))
}

// MaxSize returns the largest shape that a target's level 0 can have.
func (d *Device) MaxSize(target pixel.Target) pixel.Box {
	size := pixel.Box{Width: d.MaxImageSize(), Height: d.MaxImageSize(), Depth: 1}
	if target == pixel.Target3D {
		side := int(min(maxDepth, d.Caps.Limits.MaxImageDimension3D))
		size = pixel.Box{Width: side, Height: side, Depth: side}
	} else if target.Arrayed() {
		size.Depth = int(min(maxDepth, d.Caps.Limits.MaxImageArrayLayers))
	}
	return size
}

// SampleCounts lists, ascending, the counts above 1 that a format can have. Only counts that the usual
// color and depth formats share are offered, so that equal requests give attachments that match.
func (d *Device) SampleCounts(storage *pixel.Storage) (counts []int) {
	if !storage.Drawable {
		return nil
	}
	const upTo16 = 1<<5 - 1 // only these have standard sample locations
	flags := storage.Samples & d.Storage(gl.RGBA8).Samples & d.Storage(gl.DEPTH24_STENCIL8).Samples & upTo16
	for flags &^= vk.SampleCount1; flags != 0; flags &= flags - 1 {
		counts = append(counts, 1<<bits.TrailingZeros32(uint32(flags)))
	}
	return counts
}

// MaxSamples returns the last of SampleCounts, or 1.
func (d *Device) MaxSamples(storage *pixel.Storage) int {
	if counts := d.SampleCounts(storage); len(counts) > 0 {
		return counts[len(counts)-1]
	}
	return 1
}

// GrantSamples rounds a request of at most MaxSamples up to a count that the format has.
func (d *Device) GrantSamples(storage *pixel.Storage, wanted int) int {
	for _, count := range d.SampleCounts(storage) {
		if wanted > 0 && count >= wanted {
			return count
		}
	}
	return wanted
}
