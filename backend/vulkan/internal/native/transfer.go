package native

// #include "commands.h"
import "C"

import "github.com/glvk/glvk/vk"

// Layout is a VkImageLayout.
type Layout uint32

// The layouts that images take.
const (
	Undefined    Layout = C.VK_IMAGE_LAYOUT_UNDEFINED
	General      Layout = C.VK_IMAGE_LAYOUT_GENERAL
	ColorTarget  Layout = C.VK_IMAGE_LAYOUT_COLOR_ATTACHMENT_OPTIMAL
	DepthTarget  Layout = C.VK_IMAGE_LAYOUT_DEPTH_STENCIL_ATTACHMENT_OPTIMAL
	ShaderRead   Layout = C.VK_IMAGE_LAYOUT_SHADER_READ_ONLY_OPTIMAL
	TransferFrom Layout = C.VK_IMAGE_LAYOUT_TRANSFER_SRC_OPTIMAL
	TransferTo   Layout = C.VK_IMAGE_LAYOUT_TRANSFER_DST_OPTIMAL
	Presentable  Layout = C.VK_IMAGE_LAYOUT_PRESENT_SRC_KHR
)

// CopyBuffer copies bytes between buffers.
func (l *List) CopyBuffer(dst Handle, dstOffset int, src Handle, srcOffset, size int) {
	c := (*C.gv_copy_buffer)(l.add(C.GV_COPY_BUFFER, C.sizeof_gv_copy_buffer))
	c.src, c.dst = C.uint64_t(src), C.uint64_t(dst)
	c.region = C.VkBufferCopy{C.uint64_t(srcOffset), C.uint64_t(dstOffset), C.uint64_t(size)}
}

// FillBuffer repeats a word over whole words of a buffer.
func (l *List) FillBuffer(buffer Handle, offset, size int, word uint32) {
	c := (*C.gv_fill)(l.add(C.GV_FILL_BUFFER, C.sizeof_gv_fill))
	c.buffer, c.offset, c.size, c.word = C.uint64_t(buffer), C.uint64_t(offset), C.uint64_t(size), C.uint32_t(word)
}

// Layers is a VkImageSubresourceLayers.
type Layers struct {
	Aspects             vk.ImageAspectFlags
	Level, Layer, Count uint32
}

// Box is a part of an image in a known layout. Only a blit may have End below Start.
type Box struct {
	Image      Handle
	Layout     Layout
	Layers     Layers
	Start, End vk.Offset3D
}

func (b *Box) layers() C.VkImageSubresourceLayers { return cast[C.VkImageSubresourceLayers](b.Layers) }
func (b *Box) start() C.VkOffset3D                { return cast[C.VkOffset3D](b.Start) }
func (b *Box) extent() C.VkExtent3D {
	return C.VkExtent3D{C.uint32_t(b.End.X - b.Start.X), C.uint32_t(b.End.Y - b.Start.Y), C.uint32_t(b.End.Z - b.Start.Z)}
}

// Rows says where texels lie in a buffer. Lengths of 0 mean tightly packed.
type Rows struct {
	Buffer                         Handle
	Offset, RowLength, ImageHeight int
}

func (l *List) transfer(op uint16, b *Box, r Rows) {
	c := (*C.gv_transfer)(l.add(op, C.sizeof_gv_transfer))
	c.layout, c.image, c.buffer = C.VkImageLayout(b.Layout), C.uint64_t(b.Image), C.uint64_t(r.Buffer)
	c.region = C.VkBufferImageCopy{C.uint64_t(r.Offset), C.uint32_t(r.RowLength), C.uint32_t(r.ImageHeight), b.layers(), b.start(), b.extent()}
}

// Upload copies from a buffer to an image.
func (l *List) Upload(dst Box, src Rows) { l.transfer(C.GV_UPLOAD_IMAGE, &dst, src) }

// Download copies from an image to a buffer.
func (l *List) Download(dst Rows, src Box) { l.transfer(C.GV_DOWNLOAD_IMAGE, &src, dst) }

func pair(dst, src *Box) C.gv_image_pair {
	return C.gv_image_pair{C.uint64_t(src.Image), C.uint64_t(dst.Image), C.VkImageLayout(src.Layout), C.VkImageLayout(dst.Layout)}
}

func (l *List) copyImage(op uint16, dst, src *Box) {
	c := (*C.gv_copy_image)(l.add(op, C.sizeof_gv_copy_image))
	c.images = pair(dst, src)
	c.region = C.VkImageCopy{src.layers(), src.start(), dst.layers(), dst.start(), src.extent()}
	// Between layers and slices, the 3D side gives the depth.
	c.region.extent.depth = max(src.extent().depth, dst.extent().depth)
}

// CopyImage copies src to the start of dst.
func (l *List) CopyImage(dst, src Box) { l.copyImage(C.GV_COPY_IMAGE, &dst, &src) }

// FlipImage copies src, which starts at the origin, to dst's origin with its rows in reverse order.
func (l *List) FlipImage(dst, src Box) {
	dst.Start = src.Start
	l.copyImage(C.GV_FLIP_IMAGE, &dst, &src)
}

// ResolveImage resolves the color samples of src to the start of dst.
func (l *List) ResolveImage(dst, src Box) { l.copyImage(C.GV_RESOLVE_IMAGE, &dst, &src) }

// BlitImage scales src into dst.
func (l *List) BlitImage(dst, src Box, filter vk.Filter) {
	c := (*C.gv_blit)(l.add(C.GV_BLIT_IMAGE, C.sizeof_gv_blit))
	c.filter, c.images = C.VkFilter(filter), pair(&dst, &src)
	c.region = C.VkImageBlit{
		src.layers(), [2]C.VkOffset3D{src.start(), cast[C.VkOffset3D](src.End)},
		dst.layers(), [2]C.VkOffset3D{dst.start(), cast[C.VkOffset3D](dst.End)},
	}
}

// ClearImage clears whole subresources to the bits of a VkClearValue.
func (l *List) ClearImage(image Handle, layout Layout, part Subresources, value [4]uint32) {
	c := (*C.gv_clear_image)(l.add(C.GV_CLEAR_IMAGE, C.sizeof_gv_clear_image))
	c.image, c.layout = C.uint64_t(image), C.VkImageLayout(layout)
	c.value, c.subresources = cast[C.VkClearValue](value), cast[C.VkImageSubresourceRange](part)
}

// The load and store operations of an Attachment. Each zero value keeps the contents.
const (
	LoadKeep      = C.VK_ATTACHMENT_LOAD_OP_LOAD
	LoadDontCare  = C.VK_ATTACHMENT_LOAD_OP_DONT_CARE
	LoadClear     = C.VK_ATTACHMENT_LOAD_OP_CLEAR
	StoreKeep     = C.VK_ATTACHMENT_STORE_OP_STORE
	StoreNone     = C.VK_ATTACHMENT_STORE_OP_NONE
	StoreDontCare = C.VK_ATTACHMENT_STORE_OP_DONT_CARE
)

// The ways to resolve an Attachment.
const (
	ResolveSampleZero = C.VK_RESOLVE_MODE_SAMPLE_ZERO_BIT
	ResolveAverage    = C.VK_RESOLVE_MODE_AVERAGE_BIT
)

// Attachment is one image of a pass, and the one that it is resolved to if any.
type Attachment struct {
	View, Resolve         Handle
	Layout, ResolveLayout Layout
	Load, Store           uint32
	ResolveMode           uint32
	Clear                 [4]uint32
}

// The places of depth and stencil among a pass's attachments, after the colors.
const (
	DepthIndex = C.GV_COLORS + iota
	StencilIndex
	Attachments
)

// Rendering describes a pass.
type Rendering struct {
	// Divided means that the pass holds nothing but pieces.
	Divided        bool
	Area           vk.Rect2D
	Layers, Colors int
	Views          int // 0 without multiview
	Attachments    [Attachments]Attachment
}

// BeginRendering starts a pass.
func (l *List) BeginRendering(r *Rendering) {
	c := (*C.gv_rendering)(l.add(C.GV_BEGIN_RENDERING, C.sizeof_gv_rendering))
	c.area, c.layers, c.color_count = cast[C.VkRect2D](r.Area), C.uint32_t(r.Layers), C.uint32_t(r.Colors)
	c.view_mask, c.flags = 1<<r.Views-1, 0
	if r.Divided {
		c.flags = C.VK_RENDERING_CONTENTS_SECONDARY_COMMAND_BUFFERS_BIT
	}
	c.attachments = cast[[Attachments]C.gv_attachment](r.Attachments)
}

// EndRendering ends a pass.
func (l *List) EndRendering() { l.add(C.GV_END_RENDERING, C.sizeof_gv_header) }

// ClearAttachment clears a rectangle of one attachment inside a pass.
func (l *List) ClearAttachment(aspects vk.ImageAspectFlags, color int, value [4]uint32, rect vk.Rect2D, layers int) {
	c := (*C.gv_clear_attachment)(l.add(C.GV_CLEAR_ATTACHMENT, C.sizeof_gv_clear_attachment))
	c.attachment = C.VkClearAttachment{C.uint32_t(aspects), C.uint32_t(color), cast[C.VkClearValue](value)}
	c.rect = C.VkClearRect{cast[C.VkRect2D](rect), 0, C.uint32_t(layers)}
}
