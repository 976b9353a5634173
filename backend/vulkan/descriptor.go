package vulkan

import (
	"math/bits"
	"slices"

	"github.com/glvk/glvk/backend/vulkan/internal/native"
)

// Pools start small, for a quick start, and double up to the largest. When the cache has its most sets
// it starts afresh.
const (
	firstPoolSets, largestPoolSets = 64, 2048
	descriptorsPerSet              = 4
	maxCachedSets                  = 32 << 10
)

// descriptorCache finds descriptor sets by their contents. A set is never changed. One that names a
// destroyed object is never found again, because keys are made of ids.
type descriptorCache struct {
	// The set that is being described.
	key     []uint64
	slots   []native.Descriptor
	offsets []uint32

	sets map[uint64]cachedSet // by hash of the key
	keys []uint64
	// recent goes by the best mixed byte of the hash, and spares most draws the map.
	recent [256]cachedSet
	// pools ends with the one in use, which has room left for so many sets, and descriptors of any type.
	pools                   []native.Handle
	setRoom, descriptorRoom int
	count                   int
}

type cachedSet struct {
	handle     native.Handle
	start, end uint32 // in keys
}

func (c *descriptorCache) begin(l *setLayout) {
	c.key, c.slots, c.offsets = append(c.key[:0], l.id), c.slots[:0], c.offsets[:0]
}

// add describes a slot by up to three words, and returns its descriptor to be filled in.
func (c *descriptorCache) add(a, b, more uint64) *native.Descriptor {
	c.key = append(c.key, a, b, more)
	c.slots = append(c.slots, native.Descriptor{})
	return &c.slots[len(c.slots)-1]
}

func (c *descriptorCache) describes(set cachedSet) bool {
	return slices.Equal(c.keys[set.start:set.end], c.key)
}

// descriptorSet returns the set that was just described, or 0 on failure.
func (d *Device) descriptorSet(l *setLayout) native.Handle {
	c := &d.descriptors
	var hash uint64
	for _, word := range c.key {
		hash = bits.RotateLeft64((hash^word)*0x9e3779b97f4a7c15, 29)
	}
	recent := &c.recent[uint8(hash>>21)]
	if c.describes(*recent) {
		return recent.handle
	}
	if *recent = c.sets[hash]; c.describes(*recent) {
		return recent.handle
	}
	handle, err := d.newSet(l)
	if err != nil {
		c.setRoom = 0
		d.fail(failure("allocating a descriptor set", err))
		return 0
	}
	if c.sets == nil {
		c.sets = map[uint64]cachedSet{}
	}
	c.sets[hash] = cachedSet{handle, uint32(len(c.keys)), uint32(len(c.keys) + len(c.key))}
	c.keys = append(c.keys, c.key...)
	d.stats.DescriptorSets++
	return handle
}

func (d *Device) newSet(l *setLayout) (native.Handle, error) {
	c := &d.descriptors
	if c.setRoom == 0 || c.descriptorRoom < len(c.slots) {
		// Most sets of a program that keeps making new objects are dead, so a cache that has grown
		// past the live objects' needs starts afresh early.
		if c.count >= min(maxCachedSets, largestPoolSets+4*len(d.live)) {
			d.retireDescriptors()
		}
		sets := min(firstPoolSets<<min(len(c.pools), 8), largestPoolSets)
		descriptors := max(sets*descriptorsPerSet, len(c.slots))
		pool, err := d.vk.NewDescriptorPool(sets, descriptors)
		if err != nil {
			return 0, err
		}
		c.pools, c.setRoom, c.descriptorRoom = append(c.pools, pool), sets, descriptors
	}
	c.setRoom--
	c.descriptorRoom -= len(c.slots)
	c.count++
	return d.vk.NewSet(c.pools[len(c.pools)-1], l.handle, l.template, c.slots)
}

// retireDescriptors empties the cache. Sets that are bound stay valid to the end of the batch.
func (d *Device) retireDescriptors() {
	c := &d.descriptors
	for _, pool := range c.pools {
		d.retire(garbage{serial: d.Pending(), kind: native.KindDescriptorPool, handle: pool})
	}
	d.charge(c.count * objectBytes)
	clear(c.sets)
	clear(c.recent[:])
	c.pools, c.keys, c.count, c.setRoom = c.pools[:0], c.keys[:0], 0, 0
}
