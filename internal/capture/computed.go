package capture

import "github.com/glvk/glvk/backend/vulkan"

// What kernels need to fill a run's buffers. They can serve any run but one of the device's own.

// Takes reports whether a stream has any buffer.
func (r *Run) Takes(stream int) bool {
	for buffer := range r.strides {
		if r.fills(stream, buffer) {
			return true
		}
	}
	return false
}

// Capacity returns how many primitives the buffers of a stream that has any hold.
func (r *Run) Capacity(stream int) int { return r.capacity(stream) / r.corners }

// StorageFor returns a range to bind for a buffer, and the word of it that follows what AddDraw was told of. The
// range is empty unless the stream fills the buffer.
func (r *Run) StorageFor(stream, buffer int) (_ vulkan.BufferRange, start int, err error) {
	if buffer >= len(r.strides) || !r.fills(stream, buffer) {
		return vulkan.BufferRange{}, 0, nil
	}
	ranges, err := r.deviceRanges()
	return r.aligned(ranges[buffer], buffer), r.nextWord(buffer), err
}

// Filled returns a word for each stream, in which kernels keep how many primitives of a geometry shader they have
// captured.
func (r *Run) Filled() (_ *vulkan.Buffer, err error) {
	if r.filled == nil {
		r.filled, err = r.device.GPU.NewBufferFor(vulkan.ReadBack, 4*MaxStreams, nil)
	}
	return r.filled, err
}
