package frontend

import (
	"encoding/binary"
	"math"

	"golang.org/x/sys/unix"

	"github.com/glvk/glvk/backend/vulkan"
	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/store"
	"github.com/glvk/glvk/internal/vkdesc"
)

var (
	memoryObjects    = newFeature(since{extensions: "EXT_memory_object"})
	deviceIdentities = newFeature(since{extensions: "EXT_memory_object EXT_semaphore"})
)

var (
	needExternalMemory     = need{"VK_KHR_external_memory_fd", func(c *vkdesc.Capabilities) bool { return c.ExternalMemory }}
	needExternalSemaphores = need{"opaque files in VK_KHR_external_semaphore_fd", func(c *vkdesc.Capabilities) bool { return c.OpaqueSemaphores }}
)

// externalObjects are those of EXT_memory_object and EXT_semaphore.
type externalObjects struct {
	memories   nameTable[memoryObject]
	semaphores nameTable[semaphore]
}

func (e *externalObjects) release() {
	for m := range e.memories.all() {
		m.release()
	}
	for s := range e.semaphores.all() {
		s.gpu.Release()
	}
}

// memoryObject only keeps a file. Vulkan must be told which image or buffer memory is for, so each imports it anew.
type memoryObject struct {
	vulkan.ExternalMemory
	imported bool
}

func (m *memoryObject) release() {
	if m != nil && m.imported {
		unix.Close(m.FD)
	}
}

func init() {
	eachDevice := &dimension{noun: "device", count: always(1), indexed: true}
	addState([]stateRow{
		{name: gl.NUM_DEVICE_UUIDS_EXT, needs: deviceIdentities, access: constant(1)},
		{name: gl.DEVICE_UUID_EXT, needs: deviceIdentities, access: computedEach(eachDevice, func(c *context, _ int, out *queryResult) {
			device, _ := c.gpu.Identity()
			out.setUUID(device)
		})},
		{name: gl.DRIVER_UUID_EXT, needs: deviceIdentities, access: computed(func(c *context, out *queryResult) {
			_, driver := c.gpu.Identity()
			out.setUUID(driver)
		})},
	})
}

// setUUID gives four words, so that glGetIntegerv too fills GL_UUID_SIZE_EXT bytes.
func (r *queryResult) setUUID(id [16]byte) {
	word := binary.NativeEndian.Uint32
	r.setUint(word(id[:]), word(id[4:]), word(id[8:]), word(id[12:]))
}

func (r *queryResult) toBytes(pname Enum, out []byte) int {
	var bytes []byte
	for i := range r.len() {
		if value := r.integer(i, math.MaxInt64); pname == gl.DEVICE_UUID_EXT || pname == gl.DRIVER_UUID_EXT {
			bytes = binary.NativeEndian.AppendUint32(bytes, uint32(value))
		} else {
			bytes = append(bytes, byte(max(0, min(value, math.MaxUint8))))
		}
	}
	return copy(out, bytes)
}

// GetUnsignedBytevEXT writes a piece of state as bytes, and returns how many it wrote.
func (c *context) GetUnsignedBytevEXT(pname Enum, data []byte) int {
	return c.queryAny(pname).toBytes(pname, data)
}

// GetUnsignedBytei_vEXT is GetUnsignedBytevEXT for state that has an index.
func (c *context) GetUnsignedBytei_vEXT(target Enum, index uint32, data []byte) int {
	return c.queryIndexed(target, index).toBytes(target, data)
}

// CreateMemoryObjectsEXT makes memory objects that have no memory yet.
func (c *context) CreateMemoryObjectsEXT(memoryObjects []uint32) {
	c.shared.external.memories.reserve(memoryObjects)
	for _, name := range memoryObjects {
		c.shared.external.memories.put(name, &memoryObject{})
	}
}

// DeleteMemoryObjectsEXT deletes memory objects. Their textures and buffers keep the memory.
func (c *context) DeleteMemoryObjectsEXT(memoryObjects []uint32) {
	for _, name := range memoryObjects {
		c.shared.external.memories.remove(name).release()
	}
}

// IsMemoryObjectEXT reports whether a name is a memory object's.
func (c *context) IsMemoryObjectEXT(memoryObject uint32) bool {
	return c.shared.external.memories.get(memoryObject) != nil
}

// memoryNamed returns a memory object, or fails and returns nil.
func (c *context) memoryNamed(name uint32) *memoryObject {
	m := c.shared.external.memories.get(name)
	if m == nil {
		c.fail(gl.INVALID_VALUE, "%d is not a memory object", name)
	}
	return m
}

func (c *context) checkMemoryParameter(pname Enum) bool {
	if pname != gl.DEDICATED_MEMORY_OBJECT_EXT {
		c.fail(gl.INVALID_ENUM, "%v is not GL_DEDICATED_MEMORY_OBJECT_EXT", pname)
	}
	return pname == gl.DEDICATED_MEMORY_OBJECT_EXT
}

// MemoryObjectParameterivEXT says whether the memory to come is a dedicated allocation.
func (c *context) MemoryObjectParameterivEXT(memoryObject uint32, pname Enum, params []int32) {
	switch m := c.memoryNamed(memoryObject); {
	case m == nil || !c.checkMemoryParameter(pname) || !c.checkLength(len(params), 1):
	case m.imported:
		c.fail(gl.INVALID_OPERATION, "memory object %d already has its memory", memoryObject)
	default:
		m.Dedicated = params[0] != 0
	}
}

// GetMemoryObjectParameterivEXT returns a parameter of a memory object.
func (c *context) GetMemoryObjectParameterivEXT(memoryObject uint32, pname Enum, params []int32) int {
	if m := c.memoryNamed(memoryObject); m != nil && c.checkMemoryParameter(pname) {
		return answer(params, glBoolean(m.Dedicated))
	}
	return 0
}

// checkFile checks what the calls that import a file descriptor have in common.
func (c *context) checkFile(support need, handleType Enum, fd int32) bool {
	switch _, err := unix.FcntlInt(uintptr(fd), unix.F_GETFD, 0); {
	case !support.met(c.caps):
		c.fail(gl.INVALID_OPERATION, "the Vulkan device lacks %s", support.name)
	case handleType != gl.HANDLE_TYPE_OPAQUE_FD_EXT:
		c.fail(gl.INVALID_ENUM, "%v is not GL_HANDLE_TYPE_OPAQUE_FD_EXT", handleType)
	case err != nil:
		c.fail(gl.INVALID_VALUE, "%d is not an open file descriptor", fd)
	default:
		return true
	}
	return false
}

// ImportMemoryFdEXT gives a memory object the memory that Vulkan has exported, and takes over the file descriptor.
func (c *context) ImportMemoryFdEXT(memory uint32, size uint64, handleType Enum, fd int32) {
	if !c.checkFile(needExternalMemory, handleType, fd) {
		return
	}
	switch m := c.memoryNamed(memory); {
	case m == nil:
	case m.imported:
		c.fail(gl.INVALID_OPERATION, "memory object %d already has its memory", memory)
	default:
		unix.CloseOnExec(int(fd))
		m.FD, m.Size, m.imported = int(fd), size, true
	}
}

// placeIn returns a place in a memory object, or fails.
func (c *context) placeIn(memory uint32, offset uint64) (place vulkan.ExternalMemory, ok bool) {
	switch m := c.memoryNamed(memory); {
	case m == nil:
	case !m.imported:
		c.fail(gl.INVALID_OPERATION, "memory object %d has no memory", memory)
	default:
		place, ok = m.ExternalMemory, true
		place.Offset = offset
	}
	return place, ok
}

// BufferStorageMemEXT is BufferStorage in a memory object. The buffer cannot be mapped.
func (c *context) BufferStorageMemEXT(target Enum, size int, memory uint32, offset uint64) {
	c.bufferStorageIn(c.boundBuffer(target), size, memory, offset)
}

// NamedBufferStorageMemEXT is BufferStorageMemEXT for a named buffer.
func (c *context) NamedBufferStorageMemEXT(buffer uint32, size int, memory uint32, offset uint64) {
	c.bufferStorageIn(c.existingBuffer(buffer), size, memory, offset)
}

func (c *context) bufferStorageIn(b *buffer, size int, memory uint32, offset uint64) {
	if b == nil {
		return
	}
	switch place, ok := c.placeIn(memory, offset); {
	case !ok:
	case size == 0:
		c.fail(gl.INVALID_VALUE, "size is 0")
	case c.checkNewStorage(b, size, nil) && c.succeeded(b.Import(size, place)):
		b.endMapping()
		c.device.touch(dirtyVerdict)
		b.immutable, b.storageFlags, b.usage = true, 0, gl.DYNAMIC_DRAW
	}
}

// inMemory has the selected texture get its storage in a memory object. It selects nothing if that is an error.
func (c *context) inMemory(s textureFace, memory uint32, offset uint64) textureFace {
	if s.texture == nil {
		return s
	}
	place, ok := c.placeIn(memory, offset)
	if !ok {
		return textureFace{}
	}
	place.Linear = s.linear
	s.source = &store.Source{Memory: place, Name: s.name}
	return s
}

// describeTilings answers GL_NUM_TILING_TYPES_EXT and GL_TILING_TYPES_EXT.
func (c *context) describeTilings(internal, pname Enum, out *queryResult) {
	var tilings []Enum
	if s := c.sizedFormat(internal); s != nil {
		if tilings = []Enum{gl.OPTIMAL_TILING_EXT}; c.gpu.FitsLinear(s.Vulkan) {
			tilings = append(tilings, gl.LINEAR_TILING_EXT)
		}
	}
	if out.setEnum(tilings...); pname == gl.NUM_TILING_TYPES_EXT {
		out.setInt(len(tilings))
	}
}
