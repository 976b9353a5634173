package vulkan

import (
	"cmp"
	"math"

	"github.com/glvk/glvk/backend/vulkan/internal/hazard"
	"github.com/glvk/glvk/backend/vulkan/internal/native"
	"github.com/glvk/glvk/internal/inspect"
	"github.com/glvk/glvk/vk"
)

// Region is a box in one level of an image.
type Region struct {
	// Z and Depth count the slices of a 3D image, and the layers of any other. A Depth of 0 stands for 1.
	Level, X, Y, Z, Width, Height, Depth int
	// Aspect is 0 for all. A transfer to or from memory takes exactly one.
	Aspect vk.ImageAspectFlags
}

// BufferLayout says where an image's texels lie in a buffer.
type BufferLayout struct {
	// Offset is in bytes: a multiple of the texel's size, and of 4 for depth and stencil. The others are
	// in texels, and 0 means tightly packed.
	Offset, RowLength, ImageHeight int
}

// ClearValue is what a clear writes.
type ClearValue struct {
	// Color holds the bits of floats or of integers, as the format has them.
	Color   [4]uint32
	Depth   float32
	Stencil uint32
}

// bits returns the VkClearValue for some aspects.
func (v *ClearValue) bits(aspects vk.ImageAspectFlags) [4]uint32 {
	if aspects == vk.ImageAspectColor {
		return v.Color
	}
	return [4]uint32{math.Float32bits(clamp(v.Depth, 0, 1)), v.Stencil & 0xff}
}

func (r Region) empty() bool { return r.Width == 0 || r.Height == 0 }

// sized returns the region moved to another's size.
func (r Region) sized(like Region) Region {
	r.Width, r.Height, r.Depth = like.Width, like.Height, like.Depth
	return r
}

// box describes a region in the image's current layout.
func (i *Image) box(r Region) native.Box {
	depth := cmp.Or(r.Depth, 1)
	b := native.Box{
		Image: i.handle, Layout: i.layout,
		Layers: native.Layers{Aspects: cmp.Or(r.Aspect, i.description.Format.Aspects()), Level: uint32(r.Level), Count: 1},
		Start:  vk.Offset3D{X: int32(r.X), Y: int32(r.Y)},
		End:    vk.Offset3D{X: int32(r.X + r.Width), Y: int32(r.Y + r.Height), Z: 1},
	}
	if i.description.Type == vk.ImageType3D {
		b.Start.Z, b.End.Z = int32(r.Z), int32(r.Z+depth)
	} else {
		b.Layers.Layer, b.Layers.Count = uint32(r.Z), uint32(depth)
	}
	return b
}

// blockCount returns the texels of a region, or its blocks if the format is compressed.
func (i *Image) blockCount(r Region) int {
	width, height := i.description.Format.BlockExtent()
	columns, rows := (r.Width+width-1)/width, (r.Height+height-1)/height
	return columns * rows * max(r.Depth, 1)
}

// packedSize returns the bytes of a region's one aspect with no padding, and those of one block.
func (i *Image) packedSize(r Region) (size, block int) {
	format := i.description.Format
	block = format.CopySize(cmp.Or(r.Aspect, format.Aspects()))
	return i.blockCount(r) * block, block
}

// covers reports whether a region is all of its level.
func (i *Image) covers(r Region) bool {
	if r.Aspect == i.description.Format.Aspects() {
		r.Aspect = 0
	}
	r.Depth = cmp.Or(r.Depth, 1)
	return r == i.whole(r.Level)
}

// beginImageTransfer readies the regions that a transfer writes and reads. Either image may be nil.
func (d *Device) beginImageTransfer(dst *Image, to Region, src *Image, from Region) bool {
	ok := d.orderImageTransfer(dst, to, src, from)
	d.barrier()
	return ok
}

// orderImageTransfer is beginImageTransfer, but leaves the barrier for the caller to add to and place.
func (d *Device) orderImageTransfer(dst *Image, to Region, src *Image, from Region) bool {
	d.relieve()
	if src != nil {
		d.leavePass(src)
		if !d.zeroLevels(src, 1<<from.Level) {
			return false
		}
	}
	if dst != nil {
		d.leavePass(dst)
		if !dst.covers(to) && !d.zeroLevels(dst, 1<<to.Level) {
			return false
		}
		dst.noteWritten(1 << to.Level)
	}
	if dst == src {
		d.transition(dst, native.General, hazard.TransferRead|hazard.TransferWrite)
		return true
	}
	if src != nil {
		d.transition(src, native.TransferFrom, hazard.TransferRead)
	}
	if dst != nil {
		d.transition(dst, native.TransferTo, hazard.TransferWrite)
	}
	return true
}

// ReadImage waits for a region's texels and returns them tightly packed, or nil on failure. They are
// valid until the next ReadImage or ReadBuffer.
func (d *Device) ReadImage(i *Image, r Region) []byte {
	if r.empty() {
		return nil
	}
	size, _ := i.packedSize(r)
	dst := d.readbackStorage(size)
	if dst == nil || !d.download(dst, BufferLayout{}, i, r) {
		return nil
	}
	if d.waitFor(inspect.WaitForImage, d.serial, forever); d.Lost() {
		return nil
	}
	return dst.mapped[:size:size]
}

func (l BufferLayout) rows(s *storage) native.Rows {
	return native.Rows{Buffer: s.handle, Offset: l.Offset, RowLength: l.RowLength, ImageHeight: l.ImageHeight}
}

func (d *Device) download(dst *storage, l BufferLayout, src *Image, r Region) bool {
	if !d.orderImageTransfer(nil, Region{}, src, r) {
		return false
	}
	padded := r
	padded.Width, padded.Height = max(r.Width, l.RowLength), max(r.Height, l.ImageHeight)
	size, _ := src.packedSize(padded)
	size = min(size, dst.size-l.Offset)
	d.beginTransfer(dst.extent(l.Offset, size), extent{})
	dst.define(l.Offset, l.Offset+size)
	d.noteImageCopy(inspect.ImageDownload, src, r)
	d.batch.commands.Download(l.rows(dst), src.box(r))
	return true
}

// CopyImageToBuffer writes a region's texels to a buffer.
func (d *Device) CopyImageToBuffer(dst *Buffer, l BufferLayout, src *Image, r Region) {
	if !r.empty() {
		d.download(dst.store, l, src, r)
	}
}

// CopyImage copies the bits of a region to a place in an image with the same size of block and number of
// samples. The two may be parts of one image that do not overlap.
func (d *Device) CopyImage(dst *Image, to Region, src *Image, from Region) {
	to = to.sized(from)
	written := to
	if dst.description.Format.Compressed() != src.description.Format.Compressed() {
		written.Width = 0 // texels and blocks do not compare, so the copy counts as partial
	}
	if !from.empty() && d.beginImageTransfer(dst, written, src, from) {
		d.noteImageCopy(inspect.ImageCopy, src, from)
		d.batch.commands.CopyImage(dst.box(to), src.box(from))
	}
}

// BlitImage scales and converts one region into another. A negative width or height mirrors.
func (d *Device) BlitImage(dst *Image, to Region, src *Image, from Region, filter vk.Filter) {
	if !from.empty() && !to.empty() && d.beginImageTransfer(dst, to, src, from) {
		d.noteImageCopy(inspect.ImageCopy, dst, to)
		d.batch.commands.BlitImage(dst.box(to), src.box(from), filter)
	}
}

// ClearImage clears whole layers of one level of an uncompressed image. Of a 3D image it clears the
// whole level.
func (d *Device) ClearImage(i *Image, level, layer, layers int, v ClearValue) {
	r := i.whole(level)
	if i.description.Type == vk.ImageType3D {
		layer, layers = 0, 1
	} else {
		r.Z, r.Depth = layer, layers
	}
	if d.beginImageTransfer(i, r, nil, Region{}) {
		aspects := i.description.Format.Aspects()
		d.batch.commands.ClearImage(i.handle, i.layout, native.Subresources{
			Aspects: aspects, Level: uint32(level), Levels: 1, Layer: uint32(layer), Layers: uint32(max(layers, 1)),
		}, v.bits(aspects))
	}
}
