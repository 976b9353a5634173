package vulkan

import (
	"slices"

	"github.com/glvk/glvk/backend/vulkan/internal/hazard"
	"github.com/glvk/glvk/backend/vulkan/internal/native"
	"github.com/glvk/glvk/internal/inspect"
)

// uploadGroup is uploads to images that wait to be placed behind one barrier. That happens before anything else
// uses one of their images.
type uploadGroup struct {
	// id is never 0, which is the group of an image that is in none.
	id       uint64
	barriers []native.ImageBarrier
	commands native.List
	boxes    []uploadBox
}

type uploadBox struct {
	image native.Handle
	Region
}

// maxGroupedUploads bounds the search for overlaps.
const maxGroupedUploads = 256

// WriteImage returns memory for a region's texels, tightly packed, which the caller must fill before
// its next call. It returns nil on failure.
func (d *Device) WriteImage(i *Image, r Region) []byte {
	if r.empty() {
		return nil
	}
	d.relieve()
	whole := i.covers(r)
	if i.pass == d.pass.id && !(whole && d.replaceImage(i)) {
		d.endPass(inspect.ImageTransfer)
	}
	if !whole && !d.zeroLevels(i, 1<<r.Level) {
		return nil
	}
	memory, from := d.stageImage(i, r)
	if memory == nil {
		return nil
	}
	g := &d.uploads
	if len(g.boxes) == maxGroupedUploads || i.uploadGroup == g.id && g.overlaps(i, r) {
		d.placeUploads()
	}
	if i.uploadGroup != g.id {
		if i.shared != nil {
			d.claim(i, hazard.TransferWrite)
		}
		g.barriers = append(g.barriers, i.advance(i.handle, native.TransferTo, hazard.TransferWrite))
	}
	i.uploadGroup, i.used = g.id, d.serial
	i.noteWritten(1 << r.Level)
	g.boxes = append(g.boxes, uploadBox{i.handle, r})
	d.noteCopy(inspect.ImageUpload, len(memory))
	g.commands.Upload(i.box(r), from)
	return memory
}

// stageImage returns nil on failure.
func (d *Device) stageImage(i *Image, r Region) ([]byte, native.Rows) {
	size, block := i.packedSize(r)
	// Vulkan wants a multiple of the block's size, and of 4 for depth and stencil.
	src, offset, err := d.takeStaging(size, 4*block)
	if err != nil {
		d.fail(err)
		return nil, native.Rows{}
	}
	return src.mapped[offset : offset+size : offset+size], native.Rows{Buffer: src.handle, Offset: offset}
}

func (g *uploadGroup) overlaps(i *Image, r Region) bool {
	return slices.ContainsFunc(g.boxes, func(b uploadBox) bool {
		return b.image == i.handle && b.Level == r.Level && span(b.Z, max(b.Depth, 1)).Overlaps(span(r.Z, max(r.Depth, 1))) &&
			span(b.X, b.Width).Overlaps(span(r.X, r.Width)) && span(b.Y, b.Height).Overlaps(span(r.Y, r.Height))
	})
}

func (d *Device) placeUploads() {
	g := &d.uploads
	if len(g.boxes) == 0 {
		return
	}
	d.batch.commands.Barrier(0, 0, g.barriers)
	d.batch.commands.Append(&g.commands)
	d.stats.Barriers++
	g.commands.Reset()
	g.id, g.barriers, g.boxes = g.id+1, g.barriers[:0], g.boxes[:0]
}

// maxReplacedBytes is the size up to which another copy of an image is cheaper than another pass.
const maxReplacedBytes = 16 << 20

// replaceImage gives an image of one level, which the open pass only samples, memory that nothing uses. Its
// contents are then undefined. The old memory serves the pass, and is then a spare.
func (d *Device) replaceImage(i *Image) bool {
	s := &i.description
	if !d.tuning.replaceImages || i.shared != nil || s.Levels > 1 || s.Storage || i.attached == d.pass.id || i.memory.size > maxReplacedBytes {
		return false
	}
	spare := d.spareFor(i)
	if spare == nil {
		return false
	}
	i.imageMemory, spare.imageMemory = spare.imageMemory, i.imageMemory
	for n, v := range i.views {
		other := spare.views[n]
		v.handle, v.id, other.handle, other.id = other.handle, other.id, v.handle, v.id
	}
	d.pass.images[spare.place].image = spare
	i.layout, i.blank = native.Undefined, 1
	if i.spares = append(i.spares, spare); !slices.Contains(d.imageHoarders, i) {
		d.imageHoarders = append(d.imageHoarders, i)
	}
	d.charge(i.memory.size + objectBytes)
	d.dirty |= dirtySets
	return true
}

// spareFor returns an idle image like another, with the same views in the same order, or nil.
func (d *Device) spareFor(i *Image) (spare *Image) {
	if len(i.spares) > 0 && !d.busy(i.spares[0].used) {
		spare = i.spares[0]
		i.spares = slices.Delete(i.spares, 0, 1)
	} else if spare, _ = d.newImage(i.description); spare == nil {
		return nil // the caller has a slower way
	}
	for _, v := range i.views[len(spare.views):] {
		if spare.View(v.description) == nil {
			spare.Release()
			return nil
		}
	}
	return spare
}

// dropSpares frees the spares that were last used at or before a serial.
func (i *Image) dropSpares(limit Serial) {
	i.spares = slices.DeleteFunc(i.spares, func(spare *Image) bool {
		if spare.used <= limit {
			spare.Release()
		}
		return spare.handle == 0
	})
}

func (d *Device) dropSpareImages(limit Serial) {
	d.imageHoarders = slices.DeleteFunc(d.imageHoarders, func(i *Image) bool {
		i.dropSpares(limit)
		return len(i.spares) == 0
	})
}
