package store

import "github.com/glvk/glvk/backend/vulkan"

const (
	// leastSettledBytes is the size from which saving a static buffer's system memory is worth the one wait
	// that it costs if the CPU needs the contents after all.
	leastSettledBytes = 256 << 10
	// Smaller ones add up, so once all buffers hold so much, any size is worth it.
	crowdedBytes = 32 << 20
	// maxRewrites is how often a buffer that said it was static may end a render pass.
	maxRewrites = 4
	// followedDraws is how many draws after an append are worth telling apart by their ranges.
	followedDraws = 1 << 10
)

// bufferHabits is what a buffer has learned of the way in which it is used.
type bufferHabits struct {
	// used covers the bytes that the commands of the open pass may use.
	used byteRange
	// lastEnd is where the last change ended, and following counts down from followedDraws after an append.
	lastEnd, following int
	// unwritten is how much more must be written before a static buffer is complete, and 0 for any other.
	unwritten int
	complete  bool
	rewrites  int
}

func (b *Buffer) noteChange(start, end int) {
	h := &b.habits
	if b.gpu != nil && b.device.GPU.UsedInPass(b.gpu) {
		if h.following = 0; start >= h.lastEnd {
			h.following = followedDraws
		}
	}
	h.lastEnd = end
	if h.unwritten > 0 {
		h.unwritten -= end - start
		h.complete = h.unwritten <= 0
	}
}

// WantsRange reports whether the coming draw should work out its range for RangeForGPU. That pays while a
// program appends to the buffer between draws, since a write that meets no range leaves the pass open.
func (b *Buffer) WantsRange() bool {
	if b.habits.following == 0 {
		return false
	}
	b.habits.following--
	return true
}

// Specify gives the buffer a size, and contents unless data is empty. Static says that they will seldom change,
// and the use where the device should keep them.
func (b *Buffer) Specify(size int, data []byte, use vulkan.BufferUse, static bool) {
	if use != b.use && b.gpu != nil {
		b.Free()
	}
	b.use = use
	// A buffer that is given the same size again is being streamed, whatever it says.
	static = static && size != b.size && (size >= leastSettledBytes || size > 0 && b.device.host.used >= crowdedBytes)
	if static && len(data) == size && b.startOnDevice(data) {
		return
	}
	b.Orphan(size)
	if b.habits.unwritten, b.habits.complete = 0, false; static {
		b.habits.unwritten = size
	}
	b.Write(0, data)
}

func (b *Buffer) startOnDevice(data []byte) bool {
	b.Free()
	if b.size = len(data); b.createOnDevice(data) != nil {
		b.size = 0
		return false
	}
	b.gpuAhead = true
	return true
}

// Settle frees the system memory of a static buffer that has just been filled. Nobody may be holding its bytes.
func (b *Buffer) Settle() {
	if !b.habits.complete {
		return
	}
	b.habits.complete = false
	if gpu, _ := b.ForGPU(0); gpu != nil {
		b.WrittenByGPU()
		b.device.host.free(b.data)
		b.data = nil
	}
}

// noteRewrite takes a buffer back to system memory if it keeps changing between the draws of a pass.
func (b *Buffer) noteRewrite() {
	if b.data == nil && b.gpu != nil && b.device.GPU.UsedInPass(b.gpu) {
		if b.habits.rewrites++; b.habits.rewrites >= maxRewrites {
			b.readBack()
		}
	}
}
