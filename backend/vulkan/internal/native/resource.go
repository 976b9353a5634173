package native

// #include "native.h"
import "C"

import (
	"math"
	"unsafe"

	"github.com/glvk/glvk/internal/vkdesc"
	"github.com/glvk/glvk/vk"
)

// Allocate allocates device memory of one type.
func (d *Device) Allocate(size, memoryType int) (Handle, error) {
	return d.create(func() C.gv_result { return C.gv_allocate(d.c, C.uint64_t(size), C.uint32_t(memoryType)) })
}

// Map maps all of a memory object for good.
func (d *Device) Map(memory Handle, size int) ([]byte, error) {
	var address unsafe.Pointer
	if err := check(C.gv_map(d.c, C.uint64_t(memory), &address)); err != nil {
		return nil, err
	}
	return unsafe.Slice((*byte)(address), size), nil
}

// Requirements returns what a buffer or an image asks of its memory.
func (d *Device) Requirements(kind Kind, h Handle) (size, alignment int, types uint32) {
	r := C.gv_requirements(d.c, C.VkObjectType(kind), C.uint64_t(h))
	return int(min(r.size, math.MaxInt)), int(r.alignment), uint32(r.memoryTypeBits)
}

// Bind gives a buffer or an image its memory.
func (d *Device) Bind(kind Kind, h, memory Handle, offset int) error {
	return check(C.gv_bind(d.c, C.VkObjectType(kind), C.uint64_t(h), C.uint64_t(memory), C.uint64_t(offset)))
}

// NewBuffer creates a buffer that is fit for every use, since GL does not say which will come.
func (d *Device) NewBuffer(size int, feedback bool) (Handle, error) {
	return d.create(func() C.gv_result { return C.gv_create_buffer(d.c, C.uint64_t(size), bufferUsage(feedback)) })
}

func bufferUsage(feedback bool) C.VkBufferUsageFlags {
	usage := C.VkBufferUsageFlags(C.VK_BUFFER_USAGE_TRANSFER_SRC_BIT | C.VK_BUFFER_USAGE_TRANSFER_DST_BIT |
		C.VK_BUFFER_USAGE_VERTEX_BUFFER_BIT | C.VK_BUFFER_USAGE_INDEX_BUFFER_BIT | C.VK_BUFFER_USAGE_UNIFORM_BUFFER_BIT |
		C.VK_BUFFER_USAGE_UNIFORM_TEXEL_BUFFER_BIT | C.VK_BUFFER_USAGE_STORAGE_BUFFER_BIT |
		C.VK_BUFFER_USAGE_STORAGE_TEXEL_BUFFER_BIT | C.VK_BUFFER_USAGE_INDIRECT_BUFFER_BIT)
	if feedback {
		usage |= C.VK_BUFFER_USAGE_TRANSFORM_FEEDBACK_BUFFER_BIT_EXT | C.VK_BUFFER_USAGE_TRANSFORM_FEEDBACK_COUNTER_BUFFER_BIT_EXT
	}
	return usage
}

// NewSampledBuffer creates a buffer that is only read as texels. It fits any memory that NewBuffer's does.
func (d *Device) NewSampledBuffer(size int) (Handle, error) {
	return d.create(func() C.gv_result {
		return C.gv_create_buffer(d.c, C.uint64_t(size), C.VK_BUFFER_USAGE_UNIFORM_TEXEL_BUFFER_BIT)
	})
}

// NewBufferView creates a view of a buffer as texels.
func (d *Device) NewBufferView(buffer Handle, format vk.Format, offset, size int) (Handle, error) {
	return d.create(func() C.gv_result {
		return C.gv_create_buffer_view(d.c, C.uint64_t(buffer), C.VkFormat(format), C.uint64_t(offset), C.uint64_t(size))
	})
}

// imageUsage returns every use that a format's features allow.
func imageUsage(features vk.FormatFeatureFlags) C.VkImageUsageFlags {
	usage := C.VkImageUsageFlags(C.VK_IMAGE_USAGE_TRANSFER_SRC_BIT | C.VK_IMAGE_USAGE_TRANSFER_DST_BIT)
	if features&vk.FormatFeatureSampledImage != 0 {
		usage |= C.VK_IMAGE_USAGE_SAMPLED_BIT
	}
	if features&vk.FormatFeatureColorAttachment != 0 {
		usage |= C.VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT
	}
	if features&vk.FormatFeatureDepthStencilAttachment != 0 {
		usage |= C.VK_IMAGE_USAGE_DEPTH_STENCIL_ATTACHMENT_BIT
	}
	if features&vk.FormatFeatureStorageImage != 0 {
		usage |= C.VK_IMAGE_USAGE_STORAGE_BIT
	}
	return usage
}

// ImageInfo describes an image to create.
type ImageInfo struct {
	Type         vk.ImageType
	Format, Twin vk.Format
	// Features gives the uses, and Borrowed those of them that only other formats of view have.
	Features, Borrowed      vk.FormatFeatureFlags
	Extent                  vk.Extent3D
	Levels, Layers, Samples int
	// AnyFormat allows views of every compatible format, and Slices 2D views of a 3D image in descriptors.
	// DrawnSlices allows such views as attachments.
	Cube, AnyFormat, Slices, DrawnSlices bool
}

// NewImage creates an image with optimal tiling.
func (d *Device) NewImage(i ImageInfo) (Handle, error) {
	info, own := i.createInfo()
	return d.create(func() C.gv_result { return C.gv_create_image(d.c, info, own, C.VkFormat(i.Twin)) })
}

// createInfo also returns the part of the usage that the image's own format has.
func (i ImageInfo) createInfo() (C.VkImageCreateInfo, C.VkImageUsageFlags) {
	info := C.VkImageCreateInfo{
		imageType: C.VkImageType(i.Type), format: C.VkFormat(i.Format), extent: cast[C.VkExtent3D](i.Extent),
		mipLevels: C.uint32_t(i.Levels), arrayLayers: C.uint32_t(i.Layers), samples: C.VkSampleCountFlagBits(i.Samples),
		usage: imageUsage(i.Features),
	}
	if i.Cube {
		info.flags = C.VK_IMAGE_CREATE_CUBE_COMPATIBLE_BIT
	}
	if i.DrawnSlices && i.Type == vk.ImageType3D && i.Features&vk.FormatFeatureColorAttachment != 0 {
		info.flags = C.VK_IMAGE_CREATE_2D_ARRAY_COMPATIBLE_BIT
	}
	if i.Slices {
		info.flags |= C.VK_IMAGE_CREATE_2D_VIEW_COMPATIBLE_BIT_EXT
	}
	if i.AnyFormat {
		info.flags |= C.VK_IMAGE_CREATE_MUTABLE_FORMAT_BIT
	}
	own := imageUsage(i.Features &^ i.Borrowed)
	if own != info.usage {
		info.flags |= C.VK_IMAGE_CREATE_EXTENDED_USAGE_BIT
	}
	return info, own
}

// Subresources is a VkImageSubresourceRange.
type Subresources struct {
	Aspects                      vk.ImageAspectFlags
	Level, Levels, Layer, Layers uint32
}

// NewImageView creates a view for the uses that features allow.
func (d *Device) NewImageView(image Handle, t vk.ImageViewType, format vk.Format, features vk.FormatFeatureFlags,
	swizzle vk.ComponentMapping, part Subresources) (Handle, error) {
	info := C.VkImageViewCreateInfo{
		image: C.uint64_t(image), viewType: C.VkImageViewType(t), format: C.VkFormat(format),
		components: cast[C.VkComponentMapping](swizzle), subresourceRange: cast[C.VkImageSubresourceRange](part),
	}
	return d.create(func() C.gv_result { return C.gv_create_view(d.c, info, imageUsage(features)) })
}

// BorderColor is a VkBorderColor for floats.
type BorderColor uint32

// The border colors. The value after each is its form for integers.
const (
	TransparentBlack BorderColor = C.VK_BORDER_COLOR_FLOAT_TRANSPARENT_BLACK
	OpaqueBlack      BorderColor = C.VK_BORDER_COLOR_FLOAT_OPAQUE_BLACK
	OpaqueWhite      BorderColor = C.VK_BORDER_COLOR_FLOAT_OPAQUE_WHITE
	CustomBorder     BorderColor = C.VK_BORDER_COLOR_FLOAT_CUSTOM_EXT
)

// Border is a sampler's border. A swizzle other than the zero value needs borderColorSwizzle, and it and SRGB
// must be those of the views that are sampled.
type Border struct {
	Color   BorderColor
	Swizzle vk.ComponentMapping
	SRGB    bool
}

// NewSampler creates a sampler.
func (d *Device) NewSampler(s *vkdesc.SamplerState, border Border) (Handle, error) {
	info := C.VkSamplerCreateInfo{
		magFilter: C.VkFilter(s.MagFilter), minFilter: C.VkFilter(s.MinFilter), mipmapMode: C.VkSamplerMipmapMode(s.MipmapMode),
		addressModeU: C.VkSamplerAddressMode(s.AddressU), addressModeV: C.VkSamplerAddressMode(s.AddressV),
		addressModeW: C.VkSamplerAddressMode(s.AddressW),
		mipLodBias:   C.float(s.LodBias), minLod: C.float(s.MinLod), maxLod: C.float(s.MaxLod),
		anisotropyEnable: bool32(s.MaxAnisotropy > 1), maxAnisotropy: C.float(s.MaxAnisotropy),
		compareEnable: bool32(s.Compare), compareOp: C.VkCompareOp(s.CompareOp),
		borderColor: C.VkBorderColor(border.Color) + C.VkBorderColor(bool32(s.IntegerBorder)),
	}
	if s.NonSeamlessCube {
		info.flags = C.VK_SAMPLER_CREATE_NON_SEAMLESS_CUBE_MAP_BIT_EXT
	}
	return d.create(func() C.gv_result {
		return C.gv_create_sampler(d.c, info, cast[C.VkClearColorValue](s.Border), cast[C.VkComponentMapping](border.Swizzle), C.bool(border.SRGB))
	})
}
