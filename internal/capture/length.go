package capture

import (
	"encoding/binary"

	"github.com/glvk/glvk/backend/vulkan"
)

// Length is the number of vertices that a run captured from each stream.
type Length struct {
	streams [MaxStreams]streamLength
	// pending is the device's capture, until its counts of bytes have been read.
	pending *vulkan.Feedback
	// filled is the kernels' counts of primitives of so many corners, until they have been read.
	filled  *vulkan.Buffer
	corners int
	gpu     *vulkan.Device
}

type streamLength struct {
	// vertices is the number, or the most that it can be while the count is pending.
	vertices int
	// buffer is one that the stream fills, unless stride is 0.
	buffer, stride int
}

// End ends a run that is suspended. Its buffers may then go, but the result must be released.
func (r *Run) End() (l Length) {
	if r.filled != nil {
		return Length{filled: r.filled, corners: r.corners, gpu: r.device.GPU}
	}
	if !r.estimated || r.gpu == nil {
		r.gpu.Release()
		l.streams[0].vertices = r.vertices
		return l
	}
	l.pending, l.gpu = r.gpu, r.device.GPU
	for stream := range l.streams {
		for buffer, stride := range r.strides {
			if r.fills(stream, buffer) {
				l.streams[stream] = streamLength{r.capacity(stream), buffer, stride}
			}
		}
	}
	return l
}

// Known reports whether Vertices can answer without waiting for the device.
func (l *Length) Known() bool { return l.pending == nil && l.filled == nil }

// CanDraw reports whether the length is one for Draw.
func (l *Length) CanDraw() bool { return l.pending != nil }

// Vertices returns the number for a stream.
func (l *Length) Vertices(stream int) int {
	if l.pending != nil {
		for i := range l.streams {
			if s := &l.streams[i]; s.stride > 0 {
				s.vertices = min(s.vertices, l.gpu.FeedbackBytes(l.pending, s.buffer)/s.stride)
			}
		}
	}
	if l.filled != nil {
		var counts [4 * MaxStreams]byte
		l.gpu.ReadBuffer(l.filled, 0, counts[:])
		for i := range l.streams {
			l.streams[i].vertices = int(binary.NativeEndian.Uint32(counts[4*i:])) * l.corners
		}
	}
	l.Release()
	return l.streams[stream].vertices
}

// Draw has the device draw that many vertices of a stream.
func (l *Length) Draw(stream, instances int) {
	s := &l.streams[stream]
	l.gpu.DrawFeedback(l.pending, s.buffer, s.stride, uint32(instances))
}

// Release frees what the length holds of the device's.
func (l *Length) Release() {
	l.pending.Release()
	l.filled.Release()
	l.pending, l.filled = nil, nil
}
