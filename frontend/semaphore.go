package frontend

import (
	"slices"

	"github.com/glvk/glvk/backend/vulkan"
	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/store"
)

// semaphore is an object of EXT_semaphore. Its gpu is nil until something is imported.
type semaphore struct{ gpu *vulkan.Semaphore }

// vulkanLayouts has the VkImageLayout of each of GL's.
var vulkanLayouts = map[Enum]uint32{
	gl.NONE:                                vulkan.LayoutUndefined,
	gl.LAYOUT_GENERAL_EXT:                  vulkan.LayoutGeneral,
	gl.LAYOUT_COLOR_ATTACHMENT_EXT:         vulkan.LayoutColor,
	gl.LAYOUT_DEPTH_STENCIL_ATTACHMENT_EXT: vulkan.LayoutDepthStencil,
	gl.LAYOUT_DEPTH_STENCIL_READ_ONLY_EXT:  vulkan.LayoutDepthStencilRead,
	gl.LAYOUT_SHADER_READ_ONLY_EXT:         vulkan.LayoutShaderRead,
	gl.LAYOUT_TRANSFER_SRC_EXT:             vulkan.LayoutTransferFrom,
	gl.LAYOUT_TRANSFER_DST_EXT:             vulkan.LayoutTransferTo,

	gl.LAYOUT_DEPTH_READ_ONLY_STENCIL_ATTACHMENT_EXT: vulkan.LayoutDepthRead,
	gl.LAYOUT_DEPTH_ATTACHMENT_STENCIL_READ_ONLY_EXT: vulkan.LayoutStencilRead,
}

// GenSemaphoresEXT makes semaphores, which are of no use until something is imported into them.
func (c *context) GenSemaphoresEXT(semaphores []uint32) {
	c.shared.external.semaphores.reserve(semaphores)
	for _, name := range semaphores {
		c.shared.external.semaphores.put(name, &semaphore{})
	}
}

// DeleteSemaphoresEXT deletes semaphores.
func (c *context) DeleteSemaphoresEXT(semaphores []uint32) {
	for _, name := range semaphores {
		if s := c.shared.external.semaphores.remove(name); s != nil {
			s.gpu.Release()
		}
	}
}

// IsSemaphoreEXT reports whether a name is a semaphore's.
func (c *context) IsSemaphoreEXT(semaphore uint32) bool {
	return c.shared.external.semaphores.get(semaphore) != nil
}

// SemaphoreParameterui64vEXT always fails, since a semaphore from a file descriptor has no parameters.
func (c *context) SemaphoreParameterui64vEXT(semaphore uint32, pname Enum, params []uint64) {
	c.fail(gl.INVALID_ENUM, "%v is not a parameter of a semaphore", pname)
}

// GetSemaphoreParameterui64vEXT fails as SemaphoreParameterui64vEXT does.
func (c *context) GetSemaphoreParameterui64vEXT(semaphore uint32, pname Enum, params []uint64) int {
	c.SemaphoreParameterui64vEXT(semaphore, pname, nil)
	return 0
}

// semaphoreNamed returns a semaphore, or fails and returns nil.
func (c *context) semaphoreNamed(name uint32) *semaphore {
	s := c.shared.external.semaphores.get(name)
	if s == nil {
		c.fail(gl.INVALID_VALUE, "%d is not a semaphore", name)
	}
	return s
}

// ImportSemaphoreFdEXT makes a semaphore the one that Vulkan has exported, and takes over the file descriptor.
func (c *context) ImportSemaphoreFdEXT(semaphore uint32, handleType Enum, fd int32) {
	if !c.checkFile(needExternalSemaphores, handleType, fd) {
		return
	}
	if s := c.semaphoreNamed(semaphore); s != nil {
		if imported, err := c.gpu.ImportSemaphore(int(fd)); c.succeeded(err) {
			s.gpu.Release()
			s.gpu = imported
		}
	}
}

// WaitSemaphoreEXT makes later commands wait for a semaphore. The textures are then in the layouts.
func (c *context) WaitSemaphoreEXT(semaphore, numBufferBarriers uint32, buffers []uint32, numTextureBarriers uint32, textures []uint32, srcLayouts []Enum) {
	if c.checkArray(numBufferBarriers, len(buffers)) && c.checkArray(numTextureBarriers, min(len(textures), len(srcLayouts))) {
		c.useSemaphore(semaphore, buffers[:numBufferBarriers], textures[:numTextureBarriers], srcLayouts, false)
	}
}

// SignalSemaphoreEXT submits all earlier commands, leaves the textures in the layouts, and then signals a semaphore.
func (c *context) SignalSemaphoreEXT(semaphore, numBufferBarriers uint32, buffers []uint32, numTextureBarriers uint32, textures []uint32, dstLayouts []Enum) {
	if c.checkArray(numBufferBarriers, len(buffers)) && c.checkArray(numTextureBarriers, min(len(textures), len(dstLayouts))) {
		c.useSemaphore(semaphore, buffers[:numBufferBarriers], textures[:numTextureBarriers], dstLayouts, true)
	}
}

func (c *context) checkArray(count uint32, have int) bool {
	if uint64(count) > uint64(have) {
		c.fail(gl.INVALID_VALUE, "an array has %d elements, and the call needs %d", have, count)
	}
	return uint64(count) <= uint64(have)
}

// useSemaphore passes over the objects that are in no memory object, since nobody else can see those.
func (c *context) useSemaphore(name uint32, buffers, textures []uint32, layouts []Enum, signal bool) {
	s := c.semaphoreNamed(name)
	if s == nil {
		return
	}
	if s.gpu == nil {
		c.fail(gl.INVALID_OPERATION, "nothing has been imported into semaphore %d", name)
		return
	}
	h := store.Handover{Semaphore: s.gpu}
	for i, name := range textures {
		layout, known := vulkanLayouts[layouts[i]]
		switch t := c.shared.images.textures.get(name); {
		case !known:
			c.fail(gl.INVALID_ENUM, "%v is not a layout", layouts[i])
			return
		case t == nil || t.Sharing() != store.External || slices.Contains(h.Textures, &t.Texture):
		case !t.CanHaveLayout(layout):
			c.fail(gl.INVALID_OPERATION, "texture %d cannot have %v", name, layouts[i])
			return
		default:
			h.Textures, h.Layouts = append(h.Textures, &t.Texture), append(h.Layouts, layout)
		}
	}
	for _, name := range buffers {
		if b := c.shared.buffers.get(name); b != nil && b.Sharing() == store.External && !slices.Contains(h.Buffers, &b.Buffer) {
			h.Buffers = append(h.Buffers, &b.Buffer)
		}
	}
	if c.succeeded(c.device.store.HandOver(&h, signal)) && signal {
		c.Flush()
	}
}
