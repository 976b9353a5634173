package vulkan

import (
	"math"
	"slices"

	"github.com/glvk/glvk/backend/vulkan/internal/native"
	"github.com/glvk/glvk/backend/vulkan/internal/spans"
	"github.com/glvk/glvk/internal/clipped"
	"github.com/glvk/glvk/internal/inspect"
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

// A pool's blocks grow from the first size to the largest, so that a small program stays small and a
// large one far below the limit on allocations. In a heap that is nearly full they shrink, but not below
// the smallest: one allocation for each small buffer would soon reach that limit.
const (
	firstBlockSize    = 4 << 20
	largestBlockSize  = 64 << 20
	smallestBlockSize = 1 << 20
)

// mapAlignment is the least alignment of a mapped buffer's address. Vulkan promises it for the start of a
// block only.
const mapAlignment = 64

// poolKey keeps buffers and images apart, which satisfies bufferImageGranularity.
type poolKey struct {
	memoryType int
	kind       native.Kind
}

// block is one VkDeviceMemory.
type block struct {
	pool   poolKey
	handle native.Handle
	size   int
	mapped []byte
	free   spans.Set
	// external memory is in no pool, and serves one resource.
	external bool
}

// allocation is a part of a block.
type allocation struct {
	block        *block
	offset, size int
}

// bindMemory finds memory for a buffer or an image, and binds it.
func (d *Device) bindMemory(kind native.Kind, handle native.Handle, where placement) (allocation, error) {
	size, alignment, types := d.vk.Requirements(kind, handle)
	if where != onDevice {
		alignment = max(alignment, mapAlignment)
	}
	a, err := d.allocate(kind, size, alignment, types, where)
	if err != nil {
		d.reclaim()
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

// allocate tries each memory type that a resource allows, best first.
func (d *Device) allocate(kind native.Kind, size, alignment int, types uint32, where placement) (allocation, error) {
	for _, flags := range preferences[where] {
		for index, t := range d.physical.MemoryTypes {
			if types>>index&1 == 0 || t.Flags&flags != flags || t.Flags&^ordinaryMemory != 0 {
				continue
			}
			types &^= 1 << index
			pool, room := poolKey{index, kind}, int(min(t.HeapSize, math.MaxInt/2))
			if where == shared && t.Flags&native.DeviceLocal != 0 && !d.caps.UnifiedMemory {
				room = d.roomInWindow(pool, room)
			}
			if a, ok := d.allocateFrom(pool, size, alignment, room); ok {
				return a, nil
			}
		}
	}
	return allocation{}, native.OutOfDeviceMemory
}

// roomInWindow returns how much more to take of video memory that is mapped over the bus. The driver and other
// programs need that too, and system memory will do, so it is worth half the heap and none of the last allocations.
func (d *Device) roomInWindow(pool poolKey, heap int) int {
	const reserve = 16
	if d.stats.Allocations+reserve > clipped.Int(d.caps.Limits.MaxMemoryAllocationCount) {
		return 0
	}
	room := heap / 2
	for _, b := range d.memory[pool] {
		room -= b.size
	}
	return room
}

func (d *Device) allocateFrom(pool poolKey, size, alignment, room int) (allocation, bool) {
	for _, b := range d.memory[pool] {
		if offset, ok := b.free.Take(size, alignment); ok {
			return allocation{b, offset, size}, true
		}
	}
	b := d.newBlock(pool, size, room)
	if b == nil {
		return allocation{}, false
	}
	offset, _ := b.free.Take(size, alignment)
	return allocation{b, offset, size}, true
}

// SetMemoryCeiling makes the device allocate no more while it holds over so many bytes. 0 lifts that.
func (d *Device) SetMemoryCeiling(bytes uint64) { d.memoryCeiling = bytes }

// newBlock adds a block of at least a size to a pool. It returns nil if the heap or the device has no room.
func (d *Device) newBlock(pool poolKey, least, room int) *block {
	most := min(room, int(min(d.physical.MaxAllocationSize, math.MaxInt)))
	least = max(least, smallestBlockSize)
	if least > most || d.stats.Allocations >= clipped.Int(d.caps.Limits.MaxMemoryAllocationCount) {
		return nil
	}
	if d.memoryCeiling != 0 && d.stats.MemoryBytes > d.memoryCeiling {
		return nil
	}
	usual := min(firstBlockSize<<min(len(d.memory[pool]), 8), largestBlockSize, most)
	size := max(usual, least)
	handle, err := d.vk.Allocate(size, pool.memoryType)
	for err != nil && size > least {
		size = max(size/2, least)
		handle, err = d.vk.Allocate(size, pool.memoryType)
	}
	if err != nil {
		return nil
	}
	b := &block{pool: pool, handle: handle, size: size, free: spans.New(size)}
	d.memory[pool] = append(d.memory[pool], b)
	d.stats.Allocations++
	d.stats.MemoryBytes += uint64(size)
	return b
}

// free gives memory back. A pool keeps one unused block, so that a resource that comes and goes does not
// allocate each time.
func (d *Device) free(a allocation) {
	b := a.block
	if b == nil {
		return
	}
	if b.external {
		d.freeBlock(b)
		return
	}
	if b.free.Give(a.offset, a.size); !b.free.Unused() {
		return
	}
	blocks := d.memory[b.pool]
	if b.size > largestBlockSize || slices.ContainsFunc(blocks, func(other *block) bool { return other != b && other.free.Unused() }) {
		d.memory[b.pool] = slices.DeleteFunc(blocks, func(other *block) bool { return other == b })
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
	for pool, blocks := range d.memory {
		d.memory[pool] = slices.DeleteFunc(blocks, func(b *block) bool {
			unused := b.free.Unused()
			if unused {
				d.freeBlock(b)
			}
			return unused
		})
	}
}

// reclaim frees what only waits for submitted work. It does not submit, because it may run in the middle
// of a draw.
func (d *Device) reclaim() {
	d.await(inspect.WaitForRoom, d.serial-1, forever)
	d.dropSpares(d.done)
	d.collect()
	d.freeUnusedBlocks()
}
