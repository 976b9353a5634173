package frontend

import (
	"github.com/glvk/glvk/backend/vulkan"
	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/shaders"
)

// activeBlock returns one of a program's uniform blocks and its binding, or fails and returns nil.
func (c *context) activeBlock(program, index uint32) (*shaders.Block, *uint32) {
	block := activeItem(c, program, index, "uniform blocks", func(p *shaders.Program) []shaders.Block { return p.Blocks })
	if block == nil {
		return nil, nil
	}
	return block, &c.executableNamed(program).blockBindings[index]
}

// GetUniformBlockIndex returns the index of a uniform block, or GL_INVALID_INDEX.
func (c *context) GetUniformBlockIndex(program uint32, uniformBlockName string) uint32 {
	if p := c.settledProgram(program); p != nil {
		for i, block := range p.reflection().Blocks {
			if base, element := splitSubscript(block.Name); block.Name == uniformBlockName || element == 0 && base == uniformBlockName {
				return uint32(i)
			}
		}
	}
	return gl.INVALID_INDEX
}

// GetActiveUniformBlockName returns the name of a uniform block.
func (c *context) GetActiveUniformBlockName(program, uniformBlockIndex uint32) (string, bool) {
	if block, _ := c.activeBlock(program, uniformBlockIndex); block != nil {
		return block.Name, true
	}
	return "", false
}

// GetActiveUniformBlockiv returns a parameter of a uniform block.
func (c *context) GetActiveUniformBlockiv(program, uniformBlockIndex uint32, pname Enum, out []int32) int {
	block, binding := c.activeBlock(program, uniformBlockIndex)
	if block == nil {
		return 0
	}
	switch pname {
	case gl.UNIFORM_BLOCK_BINDING:
		return answer(out, int32(*binding))
	case gl.UNIFORM_BLOCK_DATA_SIZE:
		return answer(out, int32(block.Size))
	case gl.UNIFORM_BLOCK_NAME_LENGTH:
		return answer(out, terminatedLength(block.Name))
	case gl.UNIFORM_BLOCK_ACTIVE_UNIFORMS:
		return answer(out, int32(len(block.Uniforms)))
	case gl.UNIFORM_BLOCK_ACTIVE_UNIFORM_INDICES:
		result := c.scratchResult()
		result.setInt(block.Uniforms...)
		return result.toInt32s(out)
	case gl.UNIFORM_BLOCK_REFERENCED_BY_VERTEX_SHADER:
		return answer(out, glBoolean(block.Stages[shaders.Vertex]))
	case gl.UNIFORM_BLOCK_REFERENCED_BY_FRAGMENT_SHADER:
		return answer(out, glBoolean(block.Stages[shaders.Fragment]))
	case gl.UNIFORM_BLOCK_REFERENCED_BY_GEOMETRY_SHADER:
		if c.isDesktop() {
			return answer(out, glBoolean(block.Stages[shaders.Geometry]))
		}
	}
	c.fail(gl.INVALID_ENUM, "%v is not a parameter of a uniform block in %v", pname, c.api)
	return 0
}

// UniformBlockBinding chooses the binding point whose buffer feeds a uniform block.
func (c *context) UniformBlockBinding(program, uniformBlockIndex, uniformBlockBinding uint32) {
	switch block, binding := c.activeBlock(program, uniformBlockIndex); {
	case block == nil:
	case uniformBlockBinding >= maxUniformBufferBindings:
		c.fail(gl.INVALID_VALUE, "binding %d is past the last one, %d", uniformBlockBinding, maxUniformBufferBindings-1)
	case *binding != uniformBlockBinding:
		*binding = uniformBlockBinding
		c.device.touch(dirtyUniformBuffers | dirtyVerdict)
	}
}

func (c *context) syncUniformBuffers(e *executable) {
	for _, s := range e.uniformBuffers {
		block, binding := &e.linked.Blocks[s.index], e.blockBindings[s.index]
		bound := &c.buffers.uniformRanges[binding]
		offset, size := bound.extent()
		var gpu *vulkan.Buffer
		if size > 0 {
			gpu, offset = c.uniformData(bound.buffer, offset, min(size, block.Size))
		} else if bound.buffer != nil {
			bound.buffer.Watch(dirtyUniformBuffers)
		}
		if size == 0 && !e.warnedOfEmptyBlock {
			e.warnedOfEmptyBlock = true
			c.warn("uniform block %s reads zeros, because binding %d has no buffer data; see glBindBufferBase", block.Name, binding)
		}
		c.gpu.SetUniformBuffer(s.stage, s.slot, gpu, offset, min(size, block.Size))
	}
}

// uniformData returns where the device finds a range of a buffer. A buffer that changes between the
// draws of a pass goes through the ring, so that the pass need not end.
func (c *context) uniformData(b *buffer, offset, size int) (*vulkan.Buffer, int) {
	if !b.WorthStreaming(size) {
		return c.bufferForGPU(b, dirtyUniformBuffers), offset
	}
	b.Watch(dirtyUniformBuffers)
	ring, ringOffset, memory := c.gpu.Stream(size, c.uniformOffsetAlignment())
	copy(memory, b.Memory()[offset:][:size])
	return ring, ringOffset
}
