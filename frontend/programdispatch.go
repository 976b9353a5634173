package frontend

import (
	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/clipped"
	"github.com/glvk/glvk/internal/stage"
)

// DispatchCompute runs work groups of the compute shader that is in use.
func (c *context) DispatchCompute(numGroupsX, numGroupsY, numGroupsZ uint32) {
	e := c.computeExecutable()
	if e == nil {
		return
	}
	for axis, count := range [...]uint32{numGroupsX, numGroupsY, numGroupsZ} {
		if most := c.limits.shaders.MaxComputeWorkGroupCount[axis]; clipped.Int(count) > most {
			c.fail(gl.INVALID_VALUE, "%d work groups along %c are more than the limit, %d", count, 'x'+axis, most)
			return
		}
	}
	if min(numGroupsX, numGroupsY, numGroupsZ) > 0 && c.prepareDispatch(e) {
		c.gpu.Dispatch(numGroupsX, numGroupsY, numGroupsZ)
		c.noteStores(e)
	}
}

// DispatchComputeIndirect is DispatchCompute with the three counts at an offset of GL_DISPATCH_INDIRECT_BUFFER.
func (c *context) DispatchComputeIndirect(indirect int) {
	const commandBytes = 3 * 4
	switch e, b := c.computeExecutable(), c.buffers.dispatchIndirect; {
	case e == nil:
	case indirect < 0 || indirect%4 != 0:
		c.fail(gl.INVALID_VALUE, "the offset %d is negative or not a multiple of 4", indirect)
	case b == nil:
		c.fail(gl.INVALID_OPERATION, "no buffer is bound to GL_DISPATCH_INDIRECT_BUFFER")
	case b.isMapped():
		c.fail(gl.INVALID_OPERATION, "the counts are in buffer %d, which is mapped", b.name)
	case !fits(indirect, commandBytes, b.Size()):
		c.fail(gl.INVALID_OPERATION, "%d bytes at offset %d run past the %d of buffer %d", commandBytes, indirect, b.Size(), b.name)
	default:
		if counts := c.bufferForGPU(b, 0); counts != nil && c.prepareDispatch(e) {
			c.gpu.DispatchIndirect(counts, indirect)
			c.noteStores(e)
		}
	}
}

// computeExecutable returns what a dispatch runs, or fails and returns nil.
func (c *context) computeExecutable() *glExecutable {
	e, why := c.stageInUse(stage.Compute), ""
	if e == nil {
		why = "no program with a compute shader is in use"
	} else if why = c.whyClashes(e.samplerClash()); why == "" && c.usesPipeline() {
		why = c.pipelineFault(c.programs.pipeline)
	}
	if why != "" {
		c.fail(gl.INVALID_OPERATION, "%s", why)
		return nil
	}
	return e
}

// prepareDispatch binds all that a compute shader reads. Its slots are its own, so the dirty bits are left to draws.
func (c *context) prepareDispatch(e *glExecutable) bool {
	const resourceBits = dirtyTextures | dirtyImageUnits | dirtyUniformBuffers | dirtyStorageBuffers
	if !c.drawsAllowed() {
		return false
	}
	c.beginCommand()
	// Finding one resource may replace the storage of another.
	for again := true; again; {
		forDraws := c.dirty & resourceBits
		c.dirty &^= resourceBits
		c.syncTextures(e)
		c.syncStorage(e, resourceBits)
		c.syncUniformBuffers(e)
		again = c.dirty&resourceBits != 0
		c.dirty |= forDraws
	}
	if c.dirty&dirtyQueries != 0 {
		c.syncQueries()
	}
	if err := e.BindCompute(); err != nil {
		c.failBackend(err)
		return false
	}
	c.syncUniforms(e, dirtyProgram)
	return true
}
