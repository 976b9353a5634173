package frontend

import (
	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/executable"
	"github.com/glvk/glvk/internal/reflection"
)

// ShaderStorageBlockBinding chooses the binding point whose buffer holds a storage block.
func (c *context) ShaderStorageBlockBinding(program, storageBlockIndex, storageBlockBinding uint32) {
	switch e, block := c.activeResource(program, reflection.StorageBlocks, storageBlockIndex); {
	case block == nil:
	case storageBlockBinding >= maxStorageBufferBindings:
		c.fail(gl.INVALID_VALUE, "binding %d is past the last one, %d", storageBlockBinding, maxStorageBufferBindings-1)
	case e.StorageBindings[storageBlockIndex] != storageBlockBinding:
		e.StorageBindings[storageBlockIndex] = storageBlockBinding
		c.device.touch(dirtyStorageBuffers)
	}
}

func (c *context) storageRange(e *glExecutable, s *executable.StorageSlot) *bufferRange {
	return &c.buffers.storageRanges[e.StorageBindings[s.Index]]
}

// syncStorage binds storage blocks, atomic counters and images, and returns what must be sent again because of them.
func (c *context) syncStorage(e *glExecutable, dirty dirtyBits) (more dirtyBits) {
	if dirty&dirtyImageUnits != 0 {
		for i := range e.Images {
			s := &e.Images[i]
			e.BindImage(s, c.imageForShader(s.Unit(), s.Type, s.Format))
		}
		for i := range e.ImageBuffers {
			s := &e.ImageBuffers[i]
			r := c.imageTexelsForShader(s.Unit(), s.Type, s.Format)
			e.BindTexelBuffer(&s.SamplerSlot, r.Buffer, r.Format, r.Offset, r.Size)
		}
	}
	if dirty&dirtyStorageBuffers == 0 {
		return 0
	}
	for i := range e.StorageBlocks {
		c.bindStorage(e, &e.StorageBlocks[i], c.storageRange(e, &e.StorageBlocks[i]))
	}
	for i := range e.Counters {
		if s := &e.Counters[i]; c.bindStorage(e, s, &c.buffers.counterRanges[s.Index]) {
			more = dirtyUniforms
		}
	}
	return more
}

func (c *context) bindStorage(e *glExecutable, s *executable.StorageSlot, r *bufferRange) (uniformsChanged bool) {
	offset, size := r.extent()
	if size > 0 {
		return e.BindStorage(s, c.bufferForGPU(r.buffer, dirtyStorageBuffers), offset, size)
	}
	if r.buffer != nil {
		r.buffer.Watch(dirtyStorageBuffers)
	}
	if !e.warnedOfEmptyStorage {
		e.warnedOfEmptyStorage = true
		c.warn("a storage block or an atomic counter keeps nothing, because its binding has no buffer data; see glBindBufferBase")
	}
	return e.BindStorage(s, nil, 0, 0)
}

// noteStores follows each draw or dispatch whose shaders can write, so that the CPU will fetch what they wrote.
func (c *context) noteStores(e *glExecutable) {
	for i := range e.StorageBlocks {
		if s := &e.StorageBlocks[i]; s.Written {
			c.storageRange(e, s).writtenByShader()
		}
	}
	for i := range e.Counters {
		if s := &e.Counters[i]; s.Written {
			c.buffers.counterRanges[s.Index].writtenByShader()
		}
	}
	for i := range e.ImageBuffers {
		if s := &e.ImageBuffers[i]; s.Written {
			c.imageTexelsWritten(s.Unit())
		}
	}
}

func (r *bufferRange) writtenByShader() {
	if _, size := r.extent(); size == 0 {
		return
	}
	// A buffer that the device had no room for was not bound.
	if gpu, _ := r.buffer.ForGPU(0); gpu != nil {
		r.buffer.WrittenByGPU()
	}
}
