package frontend

import gl "github.com/glvk/glvk/glenum"

const (
	shaderBarriers = gl.ATOMIC_COUNTER_BARRIER_BIT | gl.SHADER_IMAGE_ACCESS_BARRIER_BIT | gl.SHADER_STORAGE_BARRIER_BIT
	// regionBarriers are the barriers that concern only what fragment shaders read and write.
	regionBarriers = shaderBarriers | gl.FRAMEBUFFER_BARRIER_BIT | gl.TEXTURE_FETCH_BARRIER_BIT | gl.UNIFORM_BARRIER_BIT
	commonBarriers = regionBarriers | gl.VERTEX_ATTRIB_ARRAY_BARRIER_BIT | gl.ELEMENT_ARRAY_BARRIER_BIT | gl.COMMAND_BARRIER_BIT |
		gl.PIXEL_BUFFER_BARRIER_BIT | gl.TEXTURE_UPDATE_BARRIER_BIT | gl.BUFFER_UPDATE_BARRIER_BIT | gl.TRANSFORM_FEEDBACK_BARRIER_BIT
)

// MemoryBarrier orders what shaders have written before later commands.
func (c *context) MemoryBarrier(barriers uint32) {
	known := uint32(commonBarriers)
	if c.has(bufferStorage) {
		known |= gl.CLIENT_MAPPED_BUFFER_BARRIER_BIT
	}
	if c.isDesktop() {
		known = 0xFFFF // with the bits of query buffers and of vendors' extensions
	}
	c.memoryBarrier(barriers, known)
}

// MemoryBarrierByRegion is MemoryBarrier for fragment shaders that touch only their own pixel's data.
func (c *context) MemoryBarrierByRegion(barriers uint32) { c.memoryBarrier(barriers, regionBarriers) }

func (c *context) memoryBarrier(barriers, known uint32) {
	if barriers != gl.ALL_BARRIER_BITS && barriers&^known != 0 {
		c.fail(gl.INVALID_VALUE, "barriers has the bits %#x, which this call does not take", barriers&^known)
		return
	}
	// The backend orders every other pair of uses by itself.
	if barriers&shaderBarriers != 0 {
		c.gpu.MemoryBarrier()
	}
}
