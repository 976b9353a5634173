package vulkan

import (
	"fmt"
	"math/bits"

	"github.com/glvk/glvk/backend/vulkan/internal/hazard"
	"github.com/glvk/glvk/backend/vulkan/internal/native"
	"github.com/glvk/glvk/internal/inspect"
	"github.com/glvk/glvk/vk"
)

// ImageDescription says what image to make. A size or count of 0 stands for 1. The image is fit for
// every use that its format supports, but for storage.
type ImageDescription struct {
	// Type is 2D or 3D.
	Type                                          vk.ImageType
	Format                                        vk.Format
	Width, Height, Depth, Levels, Layers, Samples int
	// Cube allows cube views. A cube has six layers.
	Cube bool
	// Mutable allows views with the format's sRGB twin.
	Mutable bool
	// AnyFormat allows views of every compatible format, for all that those support.
	AnyFormat bool
	// Storage allows storage views. Shaders use such an image in the general layout, which may be slower.
	Storage bool
}

// Image is a VkImage. It reads as zeros until it is written. All of it is in one layout at a time.
type Image struct {
	device *Device
	imageMemory
	description ImageDescription
	// features stands for the uses that the image was made for.
	features vk.FormatFeatureFlags
	views    []*View
	// blank has a bit for each level that was never written, and so holds what its memory held before.
	blank uint32
	// invalid has one for each level whose contents are not needed: color or depth, and then stencil.
	invalid [2]uint32
	// spares hold memory that was replaced while busy, oldest first.
	spares      []*Image
	sliceCopies []*sliceCopy
	shared      *sharing
}

// imageMemory is the part of an Image that changes when that is replaced.
type imageMemory struct {
	handle native.Handle
	memory allocation
	// layout is the one before the open pass, and uses are those that the next may have to wait for.
	layout native.Layout
	uses   hazard.Uses
	used   Serial
	// pass is the last pass that used the image, and attached the last that drew to it.
	pass, attached uint64
	// place is its index among the images of pass.
	place       int
	uploadGroup uint64
}

// NewImage returns an image of zeros.
func (d *Device) NewImage(description ImageDescription) (*Image, error) {
	d.relieve()
	i, err := d.newImage(description)
	if err == nil {
		d.live[i] = struct{}{}
	}
	return i, err
}

func (d *Device) newImage(description ImageDescription) (*Image, error) {
	i, info := d.describeImage(description)
	if err := i.create(info); err != nil {
		s := &i.description
		return nil, failure(fmt.Sprintf("creating a %dx%dx%d image of %v", s.Width, s.Height, s.Depth*s.Layers, s.Format), err)
	}
	return i, nil
}

// describeImage returns an image with no handle yet, and how to create that.
func (d *Device) describeImage(description ImageDescription) (*Image, native.ImageInfo) {
	s := &description
	for _, n := range []*int{&s.Width, &s.Height, &s.Depth, &s.Levels, &s.Layers, &s.Samples} {
		*n = max(*n, 1)
	}
	s.Type = max(s.Type, vk.ImageType2D)
	info := native.ImageInfo{
		Type: s.Type, Format: s.Format, AnyFormat: s.AnyFormat,
		Slices: s.Storage && s.Type == vk.ImageType3D && d.caps.StorageImageSlices,
		Extent: vk.Extent3D{Width: uint32(s.Width), Height: uint32(s.Height), Depth: uint32(s.Depth)},
		Levels: s.Levels, Layers: s.Layers, Samples: s.Samples, Cube: s.Cube, DrawnSlices: d.tuning.sliceViews,
	}
	info.Features, info.Borrowed = d.imageFeatures(s)
	if s.Mutable && !s.AnyFormat {
		if info.Twin = s.Format.SRGBTwin(); !d.tuning.formatList {
			info.Twin, info.AnyFormat = 0, info.Twin != 0
		}
	}
	return &Image{device: d, description: description, features: info.Features, blank: levelMask(0, s.Levels)}, info
}

// imageFeatures returns what an image must be fit for, and the part of that which its own format is not.
func (d *Device) imageFeatures(s *ImageDescription) (features, borrowed vk.FormatFeatureFlags) {
	own := d.caps.FormatFeatures(s.Format).Optimal
	features = own
	size := s.Format.BlockSize()
	if s.AnyFormat && s.Format.Aspects() == vk.ImageAspectColor && !s.Format.Compressed() && size&(size-1) == 0 {
		// Each such size has an integer format that can do all of this.
		features |= vk.FormatFeatureSampledImage | vk.FormatFeatureColorAttachment | vk.FormatFeatureStorageImage
	} else if s.Mutable {
		features |= d.caps.FormatFeatures(s.Format.SRGBTwin()).Optimal & vk.FormatFeatureStorageImage
	}
	if !s.Storage || int(d.caps.Limits.StorageImageSampleCounts)&s.Samples == 0 {
		features &^= vk.FormatFeatureStorageImage
	}
	return features, features &^ own
}

func (i *Image) create(info native.ImageInfo) (err error) {
	d := i.device
	// Drivers may overflow as they size an image that could never be allocated.
	if size := uint64(i.blockCount(i.whole(0))) * uint64(info.Format.BlockSize()*info.Samples); size > d.physical.MaxAllocationSize {
		return native.OutOfDeviceMemory
	}
	if i.handle, err = d.vk.NewImage(info); err != nil {
		return err
	}
	if i.memory, err = d.bindMemory(native.KindImage, i.handle, onDevice); err != nil {
		d.vk.Destroy(native.KindImage, i.handle)
	}
	return err
}

func levelMask(first, count int) uint32 { return (1<<count - 1) << first }

// noteWritten says that a command gives contents to some levels, which are not blank or which it covers.
func (i *Image) noteWritten(levels uint32) {
	i.blank &^= levels
	i.invalid[0] &^= levels
	i.invalid[1] &^= levels
}

// Description returns what the image was made from, with no count left at 0.
func (i *Image) Description() ImageDescription { return i.description }

// Blank reports whether no command has used the image yet, so that it is all zeros.
func (i *Image) Blank() bool { return i.blank == levelMask(0, i.description.Levels) }

// Release frees the image and its views once the GPU is done with them. Draws that would still use
// them in a later pass are dropped.
func (i *Image) Release() {
	if i == nil || i.handle == 0 {
		return
	}
	d := i.device
	if i.shared != nil {
		d.releaseShared(i)
	}
	i.dropSpares(d.serial)
	for _, c := range i.sliceCopies {
		c.view.image.Release()
	}
	for _, v := range i.views {
		d.retire(garbage{serial: i.used, kind: native.KindImageView, handle: v.handle})
		v.handle = 0
	}
	d.retire(garbage{serial: i.used, kind: native.KindImage, handle: i.shared.ownHandle(i.handle), memory: i.memory})
	i.handle, i.views, i.sliceCopies = 0, nil, nil
	delete(d.live, i)
}

// whole returns the region of all of one level.
func (i *Image) whole(level int) Region {
	s := &i.description
	return Region{Level: level, Width: max(s.Width>>level, 1), Height: max(s.Height>>level, 1), Depth: max(s.Depth>>level, s.Layers)}
}

// leavePass ends the open pass if it has used the image.
func (d *Device) leavePass(i *Image) {
	if i.pass == d.pass.id {
		d.endPass(inspect.ImageTransfer)
	}
}

// zeroLevels zeroes those of the levels that were never written. It may end the pass.
func (d *Device) zeroLevels(i *Image, levels uint32) bool {
	if levels &= i.blank; levels == 0 {
		return true
	}
	d.leavePass(i)
	d.transition(i, native.TransferTo, hazard.TransferWrite)
	d.barrier()
	format := i.description.Format
	for ; levels != 0; levels &= levels - 1 {
		level := bits.TrailingZeros32(levels)
		if !format.Compressed() {
			d.batch.commands.ClearImage(i.handle, i.layout, native.Subresources{
				Aspects: format.Aspects(), Level: uint32(level), Levels: 1, Layers: uint32(i.description.Layers),
			}, [4]uint32{})
		} else if blocks, from := d.stageImage(i, i.whole(level)); blocks != nil {
			clear(blocks)
			d.batch.commands.Upload(i.box(i.whole(level)), from)
		} else {
			return false
		}
		i.blank &^= 1 << level
	}
	return true
}

// readyForShader deals with an image that has blank levels, is a target or may be stored to. It returns false on
// failure, or if it had to end the pass.
func (d *Device) readyForShader(v *View, use hazard.Uses, racing bool) bool {
	i, id := v.image, d.pass.id
	return d.zeroLevels(i, v.levels) && d.pass.id == id && d.orderStores(i, use, racing) && (i.attached != id || d.sampleTarget(v))
}
