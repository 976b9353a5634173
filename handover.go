package glvk

import (
	"fmt"

	"github.com/glvk/glvk/frontend"
	"github.com/glvk/glvk/internal/door"
	"github.com/glvk/glvk/internal/store"
	"github.com/glvk/glvk/vk"
)

// VulkanImage is a VkImage with optimal tiling, and what it was made from. It is 3D for a 3D texture, and 2D for any
// other. Its first row is GL's row 0, the bottom one of a framebuffer.
type VulkanImage struct {
	Handle uint64
	Format vk.Format
	// A cube map has six layers. After Width and Height, 0 stands for 1.
	Width, Height, Depth, Levels, Layers, Samples int
	// These are its VkImageUsageFlags and VkImageCreateFlags.
	Usage, Flags uint32
}

// VulkanBuffer is a VkBuffer, with its size in bytes and its VkBufferUsageFlags.
type VulkanBuffer struct {
	Handle uint64
	Size   int
	Usage  uint32
}

// Handover names the shared objects that go to Vulkan or come back. At any time each is with one side, and a GL
// command that needs one which is with Vulkan fails.
type Handover struct {
	Textures []uint32
	// Layouts has the VkImageLayout of each texture, for all its levels and layers.
	Layouts []uint32
	Buffers []uint32
	// Semaphore is a VkSemaphore. It may be 0 if the Vulkan side uses glvk's queue, whose order is then enough.
	Semaphore uint64
	// Value is for a timeline semaphore, and 0 for a binary one.
	Value uint64
}

func failed(function string, err error) error {
	if err != nil {
		return fmt.Errorf("%s: %w", function, err)
	}
	return nil
}

// ImportImage makes an immutable texture of the program's image, which starts out with Vulkan. The image needs the
// usages of sampling and of both transfers, and that of an attachment or of storage if GL is to use it so. It stays the
// program's, to destroy after the texture is deleted and Finish has returned.
func (c *Context) ImportImage(target, internalformat frontend.Enum, image VulkanImage) (texture uint32, err error) {
	texture, err = door.ImportImage(c.Context, target, internalformat, store.VulkanImage(image))
	return texture, failed("ImportImage", err)
}

// ImportBuffer is ImportImage for a buffer. Since GL may use that in any way, it needs all the usages of Vulkan 1.0,
// and both of VK_EXT_transform_feedback if that is enabled.
func (c *Context) ImportBuffer(buffer VulkanBuffer) (name uint32, err error) {
	name, err = door.ImportBuffer(c.Context, buffer.Handle, buffer.Size, buffer.Usage)
	return name, failed("ImportBuffer", err)
}

// ExportTexture returns a texture's image, which stays with GL and lasts as long as the texture. So that it can, the
// texture becomes immutable, with the levels that it has. The image is fit for sampling, transfers and drawing as far as
// its format is; usage has the VkImageUsageFlags that it must have, and is the only way to get storage.
func (c *Context) ExportTexture(texture, usage uint32) (VulkanImage, error) {
	image, err := door.ExportTexture(c.Context, texture, usage)
	return VulkanImage(image), failed("ExportTexture", err)
}

// ExportBuffer is ExportTexture for a buffer. BufferData then fails, while writes and mappings work as before.
func (c *Context) ExportBuffer(buffer uint32) (VulkanBuffer, error) {
	handle, size, usage, err := door.ExportBuffer(c.Context, buffer)
	return VulkanBuffer{handle, size, usage}, failed("ExportBuffer", err)
}

// ToVulkan submits all GL commands so far, puts the textures in their layouts, and then signals the semaphore.
// All that is in the queue when it returns, with a barrier that any later command may rely on. It does not wait for
// the GPU. If a hand-over is wrong, it changes nothing.
func (c *Context) ToVulkan(h Handover) error { return failed("ToVulkan", c.handOver(h, true)) }

// FromVulkan orders later GL commands after the semaphore, and after all that the program has submitted to glvk's
// queue. The layouts are those in which that work leaves the textures; an undefined one discards the contents.
func (c *Context) FromVulkan(h Handover) error { return failed("FromVulkan", c.handOver(h, false)) }

func (c *Context) handOver(h Handover, away bool) error {
	return door.HandOver(c.Context, h.Textures, h.Layouts, h.Buffers, h.Semaphore, h.Value, away)
}
