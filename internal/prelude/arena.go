package prelude

import (
	"math/bits"

	"github.com/glvk/glvk/backend/vulkan"
)

const (
	// The arena starts small, and doubles whenever a pass fills it. At its largest it starts over, which ends the pass.
	leastArenaBytes, mostArenaBytes = 256 << 10, 32 << 20
	// partWords is what a draw is cut to, so that several parts share a pass.
	partWords = mostArenaBytes / 4 / 4
)

// arena is the buffer in which kernels work.
type arena struct {
	gpu *vulkan.Device
	// BufferRange is the piece for the part in progress.
	vulkan.BufferRange
	// kept is the bytes that draws of one pass read.
	kept int
	pass uint64
}

// reserve makes the range some words that the open pass does not read, if there are so many left.
func (a *arena) reserve(words uint32) error {
	size, has := 4*int(words), 0
	if a.Buffer != nil {
		has = a.Buffer.Size()
	}
	if a.pass != a.gpu.PassID() {
		a.kept = 0
	}
	if a.kept+size > has {
		if a.kept = 0; has < max(size, mostArenaBytes) {
			larger, err := a.gpu.NewBufferFor(vulkan.Static, max(leastArenaBytes, 2*has, 1<<bits.Len(uint(size-1))), nil)
			if err != nil && size > has {
				return err
			}
			if err == nil {
				a.Buffer.Release()
				a.Buffer = larger
			}
		}
	}
	a.Offset, a.Size = a.kept, size
	return nil
}

// first returns some words at the start of the range.
func (a *arena) first(words uint32) vulkan.BufferRange {
	return vulkan.BufferRange{Buffer: a.Buffer, Offset: a.Offset, Size: 4 * int(words)}
}

// keep follows a draw that reads the range's first words.
func (a *arena) keep(words uint32) {
	end := a.Offset + 4*int(words)
	a.kept, a.pass = end+-end&(storageAlignment(a.gpu)-1), a.gpu.PassID()
}

func storageAlignment(gpu *vulkan.Device) int {
	return max(4, int(gpu.Capabilities().Limits.MinStorageBufferOffsetAlignment))
}
