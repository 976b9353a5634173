package vulkan

import (
	"fmt"
	"io"
	"math"
	"slices"

	"golang.org/x/sys/unix"

	"github.com/glvk/glvk/backend/vulkan/internal/native"
	"github.com/glvk/glvk/vk"
)

// Images and buffers in memory that other devices and processes have too. Each has a VkDeviceMemory of its own.

// ExternalMemory is a place in memory that a Vulkan device has exported as an opaque file. Importing it needs
// the capability of that name, and leaves the descriptor to the caller.
type ExternalMemory struct {
	FD           int
	Size, Offset uint64
	Dedicated    bool
	// Linear is the tiling of an image.
	Linear bool
}

// DmaBuf is an image of one plane in a dma-buf. All that takes or gives one needs the capability DmaBufs.
type DmaBuf struct {
	FD                      int
	Modifier, Offset, Pitch uint64
}

// LinearModifier is DRM_FORMAT_MOD_LINEAR.
const LinearModifier = 0

// ordinaryFeatures are those that callers take from a format's optimal tiling, whatever the image's is.
func (d *Device) ordinaryFeatures(format vk.Format) vk.FormatFeatureFlags {
	return d.caps.FormatFeatures(format).Optimal & (vk.FormatFeatureSampledImage | vk.FormatFeatureSampledImageFilterLinear |
		vk.FormatFeatureColorAttachment | vk.FormatFeatureColorAttachmentBlend | vk.FormatFeatureDepthStencilAttachment |
		vk.FormatFeatureBlitSrc | vk.FormatFeatureBlitDst)
}

// FitsLinear reports whether an image of a format can have linear tiling.
func (d *Device) FitsLinear(format vk.Format) bool {
	return !d.closed && d.ordinaryFeatures(format)&^d.vk.LinearFeatures(format) == 0
}

// Modifiers lists those that the dma-buf of a format may have.
func (d *Device) Modifiers(format vk.Format) (codes []uint64) {
	for _, m := range d.vk.Modifiers(format) {
		if m.Planes == 1 && d.ordinaryFeatures(format)&^m.Features == 0 {
			codes = append(codes, m.Code)
		}
	}
	return codes
}

// ImportImage makes an image in external memory. It keeps what that holds.
func (d *Device) ImportImage(description ImageDescription, m ExternalMemory) (*Image, error) {
	if m.Linear && !d.FitsLinear(description.Format) {
		return nil, fmt.Errorf("%w: an image of %v cannot have linear tiling", ErrUnfit, description.Format)
	}
	return d.externalImage(description, native.External{Kind: native.OpaqueMemory, Linear: m.Linear}, m)
}

// ImportBuffer makes a buffer in external memory.
func (d *Device) ImportBuffer(size int, m ExternalMemory) (*Buffer, error) {
	if uint64(size) > d.physical.MaxBufferSize {
		return nil, fmt.Errorf("%w: a buffer of %d bytes is more than the device allows", ErrUnfit, size)
	}
	handle, err := d.vk.NewExternalBuffer(size, d.caps.TransformFeedback)
	if err != nil {
		return nil, failure("creating a buffer", err)
	}
	memory, err := d.bindExternal(native.KindBuffer, handle, native.OpaqueMemory, m)
	if err != nil {
		d.vk.Destroy(native.KindBuffer, handle)
		return nil, err
	}
	return d.sharedBuffer(size, memory, &sharing{handle: handle, family: native.ExternalFamily}), nil
}

// ImportDmaBuf makes an image in a dma-buf, whose descriptor stays the caller's.
func (d *Device) ImportDmaBuf(description ImageDescription, f DmaBuf) (*Image, error) {
	size, err := unix.Seek(f.FD, 0, io.SeekEnd)
	if err != nil {
		return nil, fmt.Errorf("%w: file descriptor %d is no dma-buf: %v", ErrUnfit, f.FD, err)
	}
	row := uint64(description.Width) * uint64(description.Format.BlockSize())
	if f.Pitch < row || f.Offset+f.Pitch*uint64(description.Height-1)+row > uint64(size) {
		return nil, fmt.Errorf("%w: %d rows of %d bytes, %d apart from offset %d, do not fit in the dma-buf's %d",
			ErrUnfit, description.Height, row, f.Pitch, f.Offset, size)
	}
	if f.FD, err = duplicate(f.FD); err != nil {
		return nil, err
	}
	i, err := d.dmaBufImage(description, &f, uint64(size))
	if err != nil {
		unix.Close(f.FD)
	}
	return i, err
}

// NewDmaBufImage returns an image of zeros, with linear tiling, in a new dma-buf.
func (d *Device) NewDmaBufImage(description ImageDescription) (*Image, error) {
	f := &DmaBuf{FD: -1, Modifier: LinearModifier}
	i, err := d.dmaBufImage(description, f, 0)
	if err != nil {
		return nil, err
	}
	f.Offset, f.Pitch = d.vk.FirstPlane(i.handle)
	if f.FD, err = d.vk.ExportMemory(i.memory.block.handle, native.DmaBuf); err != nil {
		i.Release()
		return nil, failure("exporting a dma-buf", err)
	}
	i.layout, i.blank, i.shared.away = native.Undefined, 1, false
	return i, nil
}

func (d *Device) dmaBufImage(description ImageDescription, f *DmaBuf, size uint64) (*Image, error) {
	if !slices.Contains(d.Modifiers(description.Format), f.Modifier) {
		return nil, fmt.Errorf("%w: a dma-buf of %v cannot have the modifier %#x", ErrUnfit, description.Format, f.Modifier)
	}
	layout := native.External{Kind: native.DmaBuf, Modifier: f.Modifier, Offset: f.Offset, Pitch: f.Pitch}
	i, err := d.externalImage(description, layout, ExternalMemory{FD: f.FD, Size: size, Dedicated: true})
	if err == nil {
		i.shared.family, i.shared.dmaBuf = native.ForeignFamily, f
	}
	return i, err
}

// DmaBuf returns the dma-buf that the image is in, or nil. The descriptor stays the image's.
func (i *Image) DmaBuf() *DmaBuf {
	if i.shared == nil {
		return nil
	}
	return i.shared.dmaBuf
}

func (d *Device) externalImage(description ImageDescription, layout native.External, m ExternalMemory) (_ *Image, err error) {
	i, info := d.describeImage(description)
	if layout.Linear {
		info.Features &= d.vk.LinearFeatures(info.Format)
	}
	info.Features, info.Borrowed = info.Features&^info.Borrowed, 0
	if i.handle, err = d.vk.NewExternalImage(info, layout); err == native.OutOfDeviceMemory || err == native.DeviceLost {
		return nil, failure("creating an image", err)
	} else if err != nil {
		return nil, fmt.Errorf("%w: the device cannot have this image of %v in shared memory (%v)", ErrUnfit, info.Format, err)
	}
	if i.memory, err = d.bindExternal(native.KindImage, i.handle, layout.Kind, m); err != nil {
		d.vk.Destroy(native.KindImage, i.handle)
		return nil, err
	}
	i.features, i.blank, i.layout = info.Features, 0, native.General
	i.shared = &sharing{handle: i.handle, family: native.ExternalFamily, away: true}
	d.live[i] = struct{}{}
	return i, nil
}

// bindExternal gives an image or a buffer the memory of a file, or with no file new memory to export.
func (d *Device) bindExternal(kind native.Kind, handle native.Handle, file native.MemoryFile, m ExternalMemory) (allocation, error) {
	size, alignment, types := d.vk.Requirements(kind, handle)
	if m.FD < 0 {
		m.Size = uint64(size)
	} else if file == native.DmaBuf {
		// Dedicated memory has the size of its image, however much more the file holds.
		m.Size, types = min(m.Size, uint64(size)), types&d.vk.DmaBufTypes(m.FD)
	}
	memoryType := d.likeliestType(types)
	switch {
	case m.Size > math.MaxInt || m.Offset > m.Size || uint64(size) > m.Size-m.Offset:
		return allocation{}, fmt.Errorf("%w: %d bytes at offset %d do not fit in the memory's %d", ErrUnfit, size, m.Offset, m.Size)
	case m.Offset%uint64(alignment) != 0 || m.Dedicated && m.Offset != 0:
		return allocation{}, fmt.Errorf("%w: offset %d must be a multiple of %d, and 0 in dedicated memory", ErrUnfit, m.Offset, alignment)
	case memoryType < 0:
		return allocation{}, fmt.Errorf("%w: the device cannot use the file as memory", ErrUnfit)
	case d.stats.Allocations >= int(d.caps.Limits.MaxMemoryAllocationCount):
		return allocation{}, failure("importing memory", native.OutOfDeviceMemory)
	}
	b := &block{pool: poolKey{memoryType, kind}, size: int(m.Size), external: true}
	var err error
	if b.handle, err = d.allocateExternal(b.pool, handle, file, m); err != nil {
		return allocation{}, err
	}
	d.stats.Allocations++
	d.stats.MemoryBytes += m.Size
	if err := d.vk.Bind(kind, handle, b.handle, int(m.Offset)); err != nil {
		d.freeBlock(b)
		return allocation{}, failure("binding shared memory", err)
	}
	return allocation{b, int(m.Offset), size}, nil
}

func (d *Device) allocateExternal(pool poolKey, resource native.Handle, file native.MemoryFile, m ExternalMemory) (memory native.Handle, err error) {
	var image, buffer native.Handle
	if m.Dedicated && pool.kind == native.KindImage {
		image = resource
	} else if m.Dedicated {
		buffer = resource
	}
	if m.FD >= 0 {
		if m.FD, err = duplicate(m.FD); err != nil {
			return 0, err
		}
	}
	if memory, err = d.vk.AllocateExternal(file, m.FD, m.Size, pool.memoryType, image, buffer); err == nil {
		return memory, nil
	}
	if m.FD < 0 {
		return 0, failure("allocating a dma-buf", err)
	}
	unix.Close(m.FD)
	return 0, fmt.Errorf("%w: the driver does not take the file for %d bytes of its memory (%v)", ErrUnfit, m.Size, err)
}

// likeliestType returns the first device-local one of some memory types, or else the first, or -1. An opaque file
// does not say which its exporter chose.
func (d *Device) likeliestType(types uint32) int {
	for _, flags := range preferences[onDevice] {
		for index, t := range d.physical.MemoryTypes {
			if types>>index&1 != 0 && t.Flags&flags == flags && t.Flags&^ordinaryMemory == 0 {
				return index
			}
		}
	}
	return -1
}
