package frontend

import (
	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/shaders"
)

// activeBlock returns one of a program's uniform blocks and its binding, or fails and returns nil.
func (c *context) activeBlock(program, index uint32) (*shaders.Block, *uint32) {
	block := activeItem(c, program, index, "uniform blocks", func(p *shaders.Program) []shaders.Block { return p.Blocks })
	if block == nil {
		return nil, nil
	}
	return block, &c.executableNamed(program).BlockBindings[index]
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
	}
	for id, row := range shaderStages {
		if pname == row.referencesBlock && c.has(row.feature) {
			return answer(out, glBoolean(block.UsedBy(shaders.Stage(id))))
		}
	}
	c.fail(gl.INVALID_ENUM, "%v is not a parameter of a uniform block in %v", pname, c.level)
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
