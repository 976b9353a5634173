package capture

import (
	"slices"

	"github.com/glvk/glvk/backend/vulkan"
)

// Length is the number of vertices that a run captured.
type Length struct {
	// vertices is the number, or the most that it can be while pending is set.
	vertices int

	// pending is the device's capture, until its count of the bytes in one buffer has been read.
	pending        *vulkan.Feedback
	gpu            *vulkan.Device
	buffer, stride int
}

// End ends a run that is suspended. Its buffers may then go, but the result must be released.
func (r *Run) End() Length {
	if !r.estimated || r.gpu == nil {
		r.gpu.Release()
		return Length{vertices: r.vertices}
	}
	buffer := slices.IndexFunc(r.strides, func(stride int) bool { return stride > 0 })
	return Length{r.capacity(), r.gpu, r.device.GPU, buffer, r.strides[buffer]}
}

// Known reports whether Vertices can answer without waiting for the device.
func (l *Length) Known() bool { return l.pending == nil }

// Vertices returns the number.
func (l *Length) Vertices() int {
	if l.pending != nil {
		l.vertices = min(l.vertices, l.gpu.FeedbackBytes(l.pending, l.buffer)/l.stride)
		l.Release()
	}
	return l.vertices
}

// Release frees what the length holds of the device's.
func (l *Length) Release() {
	l.pending.Release()
	l.pending = nil
}
