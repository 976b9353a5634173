package vulkan

import (
	"slices"

	"github.com/glvk/glvk/internal/backend/vulkan/internal/native"
	"github.com/glvk/glvk/internal/backend/vulkan/internal/spans"
)

// placement says who needs to reach a piece of memory. What the CPU reaches is always coherent, which
// Vulkan guarantees for at least one type, so no range is ever flushed.
type placement int

const (
	onDevice    placement = iota // only the GPU
	shared                       // the GPU at full speed, and the CPU
	forUpload                    // the CPU writes
	forReadback                  // the CPU reads
)

const (
	hostMemory = native.HostVisible | native.HostCoherent
	// A type with any other flag (protected, lazily allocated, a vendor's) needs a feature or a special use.
	ordinaryMemory = native.DeviceLocal | native.HostCached | hostMemory
)

// preferences lists for each placement the memory flags to try, in order. Vulkan orders its types so
// that the first match has the fewest other flags.
var preferences = [...][]uint32{
	onDevice:    {native.DeviceLocal, 0},
	shared:      {native.DeviceLocal | hostMemory, hostMemory},
	forUpload:   {hostMemory},
	forReadback: {native.HostCached | hostMemory, hostMemory},
}

// A pool's blocks grow from the first size to the second, so that a small program stays small and a
// large one far below the limit on allocations.
const firstBlockSize, largestBlockSize = 4 << 20, 64 << 20

// poolKey keeps buffers and images apart, which satisfies bufferImageGranularity.
type poolKey struct {
	memoryType int
	kind       native.Kind
}

type allocator struct{ pools map[poolKey][]*block }

// block is one VkDeviceMemory.
type block struct {
	pool   poolKey
	handle native.Handle
	size   int
	mapped []byte
	free   spans.Set
}

// allocation is a part of a block.
type allocation struct {
	block        *block
	offset, size int
}

// bindMemory finds memory for a buffer or an image, and binds it.
func (d *Device) bindMemory(kind native.Kind, handle native.Handle, where placement) (allocation, error) {
	size, alignment, types := d.vk.Requirements(kind, handle)
	a, err := d.allocate(kind, size, alignment, types, where)
	if err != nil && d.reclaim() {
		a, err = d.allocate(kind, size, alignment, types, where)
	}
	if err != nil {
		return allocation{}, err
	}
	if where != onDevice && a.block.mapped == nil {
		a.block.mapped, err = d.vk.Map(a.block.handle, a.block.size)
	}
	if err == nil {
		err = d.vk.Bind(kind, handle, a.block.handle, a.offset)
	}
	if err != nil {
		d.free(a)
		return allocation{}, err
	}
	return a, nil
}

func (d *Device) allocate(kind native.Kind, size, alignment int, types uint32, where placement) (allocation, error) {
	for _, flags := range preferences[where] {
		for index, t := range d.physical.MemoryTypes {
			if types>>index&1 == 0 || t.Flags&flags != flags || t.Flags&^ordinaryMemory != 0 || uint64(size) > min(t.HeapSize, d.physical.MaxAllocationSize) {
				continue
			}
			types &^= 1 << index
			if a, ok := d.allocateFrom(poolKey{index, kind}, size, alignment); ok {
				return a, nil
			}
		}
	}
	return allocation{}, native.OutOfDeviceMemory
}

func (d *Device) allocateFrom(pool poolKey, size, alignment int) (allocation, bool) {
	blocks := d.memory.pools[pool]
	for _, b := range blocks {
		if offset, ok := b.free.Take(size, alignment); ok {
			return allocation{b, offset, size}, true
		}
	}
	if d.stats.Allocations >= int(d.caps.Limits.MaxMemoryAllocationCount) {
		return allocation{}, false
	}
	blockSize := max(size, min(firstBlockSize<<min(len(blocks), 8), largestBlockSize))
	handle, err := d.vk.Allocate(blockSize, pool.memoryType)
	if err != nil && blockSize > size {
		blockSize = size
		handle, err = d.vk.Allocate(blockSize, pool.memoryType)
	}
	if err != nil {
		return allocation{}, false
	}
	b := &block{pool: pool, handle: handle, size: blockSize, free: spans.New(blockSize)}
	if d.memory.pools == nil {
		d.memory.pools = map[poolKey][]*block{}
	}
	d.memory.pools[pool] = append(blocks, b)
	d.stats.Allocations++
	d.stats.MemoryBytes += uint64(blockSize)
	offset, _ := b.free.Take(size, alignment)
	return allocation{b, offset, size}, true
}

// free gives memory back. A pool keeps one unused block, so that a resource that comes and goes does not
// allocate each time.
func (d *Device) free(a allocation) {
	b := a.block
	if b == nil {
		return
	}
	if b.free.Give(a.offset, a.size); !b.free.Unused() {
		return
	}
	blocks := d.memory.pools[b.pool]
	if b.size > largestBlockSize || slices.ContainsFunc(blocks, func(other *block) bool { return other != b && other.free.Unused() }) {
		d.memory.pools[b.pool] = slices.DeleteFunc(blocks, func(other *block) bool { return other == b })
		d.freeBlock(b)
	}
}

func (d *Device) freeBlock(b *block) {
	d.vk.Destroy(native.KindMemory, b.handle)
	d.stats.Allocations--
	d.stats.MemoryBytes -= uint64(b.size)
}

// freeUnusedBlocks gives the driver back all that it can.
func (d *Device) freeUnusedBlocks() {
	for pool, blocks := range d.memory.pools {
		d.memory.pools[pool] = slices.DeleteFunc(blocks, func(b *block) bool {
			unused := b.free.Unused()
			if unused {
				d.freeBlock(b)
			}
			return unused
		})
	}
}

// reclaim frees what only waits for submitted work, and reports whether that made any room. It does not
// submit, because it may run in the middle of a draw.
func (d *Device) reclaim() bool {
	objects := d.vk.Objects()
	d.await(d.serial-1, forever)
	d.dropSpares(d.done)
	d.collect()
	d.freeUnusedBlocks()
	return d.vk.Objects() < objects
}
