package vulkan

import (
	"cmp"
	"fmt"

	"github.com/glvk/glvk/backend/vulkan/internal/native"
	"github.com/glvk/glvk/vk"
)

// ViewDescription says how to look at an image. A count of 0 stands for 1.
type ViewDescription struct {
	Type vk.ImageViewType
	// Format is 0 for the image's own.
	Format  vk.Format
	Swizzle vk.ComponentMapping
	// Aspect is 0 for all, as an attachment needs. To sample depth and stencil, name one.
	Aspect vk.ImageAspectFlags
	// The layers of a 2D or 2D-array view of a 3D image are its slices. Such a view cannot be sampled.
	Level, Levels, Layer, Layers int
	// Storage makes a view for SetStorageImage, and for nothing else. It has no swizzle. One slice of a 3D image
	// needs StorageImageSlices.
	Storage bool
}

// View is a VkImageView. It lives as long as its image.
type View struct {
	image       *Image
	handle      native.Handle
	id          uint64
	levels      uint32
	description ViewDescription
	swizzled    bool
	bordered    borderPair
	standsFor   *sliceCopy
}

// View returns a view of the image, the same one for the same description. On failure it latches an
// error and returns nil, and draws that use that are dropped.
func (i *Image) View(s ViewDescription) *View {
	s.Format = cmp.Or(s.Format, i.description.Format)
	s.Aspect = cmp.Or(s.Aspect, s.Format.Aspects())
	s.Levels, s.Layers = max(s.Levels, 1), max(s.Layers, 1)
	for _, v := range i.views {
		if v.description == s {
			return v
		}
	}
	if i.handle == 0 {
		return nil
	}
	if i.needsCopy(&s) {
		return i.viewOfCopy(s)
	}
	d := i.device
	features := d.caps.FormatFeatures(s.Format).Optimal & i.features
	if s.Storage {
		features &= vk.FormatFeatureStorageImage
	} else {
		features &^= vk.FormatFeatureStorageImage
	}
	if i.description.Type == vk.ImageType3D && s.Type != vk.ImageViewType3D {
		features &^= vk.FormatFeatureSampledImage
	}
	if s.Storage && features == 0 {
		d.fail(fmt.Errorf("an image of %v with %d samples cannot be stored to as %v: %w", i.description.Format, i.description.Samples, s.Format, ErrOutOfMemory))
		return nil
	}
	handle, err := d.vk.NewImageView(i.handle, s.Type, s.Format, features, s.Swizzle, native.Subresources{
		Aspects: s.Aspect, Level: uint32(s.Level), Levels: uint32(s.Levels), Layer: uint32(s.Layer), Layers: uint32(s.Layers),
	})
	if err != nil {
		d.fail(failure("creating an image view", err))
		return nil
	}
	v := &View{image: i, handle: handle, id: d.newID(), levels: levelMask(s.Level, s.Levels), description: s}
	v.swizzled = swizzleOf(s.Swizzle) != noSwizzle
	i.views = append(i.views, v)
	return v
}

// Image returns the image that the view looks at.
func (v *View) Image() *Image { return v.image }
