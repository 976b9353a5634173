package frontend

import (
	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/reflection"
)

// GetUniformBlockIndex returns the index of a uniform block, or GL_INVALID_INDEX.
func (c *context) GetUniformBlockIndex(program uint32, uniformBlockName string) uint32 {
	return c.GetProgramResourceIndex(program, gl.UNIFORM_BLOCK, uniformBlockName)
}

// GetActiveUniformBlockName returns the name of a uniform block.
func (c *context) GetActiveUniformBlockName(program, uniformBlockIndex uint32) (string, bool) {
	return c.resourceName(program, reflection.UniformBlocks, uniformBlockIndex)
}

// GetActiveUniformBlockiv returns a parameter of a uniform block.
func (c *context) GetActiveUniformBlockiv(program, uniformBlockIndex uint32, pname Enum, out []int32) int {
	return c.olderQuery(program, reflection.UniformBlocks, uniformBlockIndex, pname, out)
}

// UniformBlockBinding chooses the binding point whose buffer feeds a uniform block.
func (c *context) UniformBlockBinding(program, uniformBlockIndex, uniformBlockBinding uint32) {
	switch e, block := c.activeResource(program, reflection.UniformBlocks, uniformBlockIndex); {
	case block == nil:
	case uniformBlockBinding >= maxUniformBufferBindings:
		c.fail(gl.INVALID_VALUE, "binding %d is past the last one, %d", uniformBlockBinding, maxUniformBufferBindings-1)
	case e.BlockBindings[uniformBlockIndex] != uniformBlockBinding:
		e.BlockBindings[uniformBlockIndex] = uniformBlockBinding
		c.device.touch(dirtyUniformBuffers | dirtyVerdict)
	}
}

func (c *context) syncUniformBuffers(e *glExecutable) {
	for _, s := range e.Blocks {
		binding := e.BlockBindings[s.Index]
		bound := &c.buffers.uniformRanges[binding]
		offset, size := bound.extent()
		if size == 0 && !e.warnedOfEmptyBlock {
			e.warnedOfEmptyBlock = true
			c.warn("uniform block %s reads zeros, because binding %d has no buffer data; see glBindBufferBase", e.Linked.Blocks[s.Index].Name, binding)
		}
		if err := e.BindBlock(s, bound.buffer.storage(), offset, size, dirtyUniformBuffers); err != nil {
			c.failBackend(err)
		}
	}
}
