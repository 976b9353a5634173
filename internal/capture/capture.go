// Package capture runs transform feedback: it sends the outputs of draws to buffers, by the device's own
// means, from the vertex shader or through kernels, and keeps count of how far they are filled.
//
// It trusts its caller that a run's draws use its program and make its kind of primitive, and that its
// buffers outlive it. It sets no GL errors, and the only ones that it returns are the device's.
package capture

import (
	"math"

	"github.com/glvk/glvk/backend/vulkan"
	"github.com/glvk/glvk/internal/executable"
	"github.com/glvk/glvk/internal/reflection"
	"github.com/glvk/glvk/internal/store"
	"github.com/glvk/glvk/shaders"
)

// The most buffers that a run fills, and the most vertex streams that fill them.
const (
	MaxBuffers = 4
	MaxStreams = 4
)

// Target is the part of a buffer that a run may fill. A size of 0 reaches to the end, wherever that comes to be.
type Target struct {
	Buffer       *store.Buffer
	Offset, Size int
}

// extent returns the bytes of the target that exist.
func (t *Target) extent() int {
	if t.Buffer == nil {
		return 0
	}
	size := max(0, t.Buffer.Size()-t.Offset)
	if t.Size != 0 {
		return min(size, t.Size)
	}
	return size
}

// Run is transform feedback from its beginning to its end.
type Run struct {
	// Method is the variant that draws need. It is FeedbackOff if only kernels can capture them.
	Method shaders.FeedbackMode
	// ShaderState is the value of executable.FeedbackState for the last draw that was added.
	ShaderState [MaxBuffers + 2]uint32

	device     *store.Device
	dependents store.Dirty
	// strides is the bytes per vertex of each buffer in use, streams the vertex stream that fills it, and corners the vertices of a primitive.
	strides []int
	streams []int
	corners int
	targets [MaxBuffers]Target
	// vertices counts what has been captured, as far as the draws' arguments tell. They do not if estimated is set.
	vertices  int
	estimated bool

	// gpu is the device's own capture into ranges. The first Bind makes it.
	gpu    *vulkan.Feedback
	ranges [MaxBuffers]vulkan.BufferRange
	// filled is made by Filled.
	filled *vulkan.Buffer
}

// Begin starts a run that captures a program's outputs, in primitives of so many corners. The dependents are
// flagged when a buffer changes, and the run must then be bound again.
func Begin(device *store.Device, program *shaders.Program, corners int, targets [MaxBuffers]Target, dependents store.Dirty) *Run {
	described := reflection.Of(program)
	r := &Run{device: device, dependents: dependents, strides: program.FeedbackStrides, streams: described.FeedbackStreams, corners: corners, targets: targets}
	switch caps, remakes := device.Caps, program.Geometry != nil || described.Tessellation.Mode != 0; {
	case executable.NeedsKernels(caps, program):
	// Without geometry shaders, any draw with adjacency needs kernels, and those cannot join a run of the device's.
	case caps.TransformFeedback && caps.GeometryShader:
		r.Method, r.estimated = shaders.FeedbackExtension, remakes
	case !caps.TransformFeedback && caps.VertexStores && !remakes:
		r.Method = shaders.FeedbackStorage
	}
	return r
}

// fills reports whether a stream has outputs in a buffer.
func (r *Run) fills(stream, buffer int) bool {
	if buffer >= len(r.streams) {
		return r.strides[buffer] > 0 && stream == 0
	}
	return r.strides[buffer] > 0 && stream == r.streams[buffer]
}

// capacity returns how many vertices all the buffers of a stream hold, in whole primitives.
func (r *Run) capacity(stream int) int {
	vertices := math.MaxInt
	for i, stride := range r.strides {
		if r.fills(stream, i) {
			vertices = min(vertices, r.targets[i].extent()/stride)
		}
	}
	return vertices - vertices%r.corners
}

// Room returns how many more primitives all the buffers of stream 0 can take.
func (r *Run) Room() int { return max(0, r.capacity(0)-r.vertices) / r.corners }

// AddDraw comes before a draw, and takes the primitives of it that fit and the vertices of one instance.
func (r *Run) AddDraw(primitives, instanceVertices int) error {
	if r.Method == shaders.FeedbackStorage {
		for i := range r.strides {
			r.ShaderState[i] = uint32(r.nextWord(i))
		}
		r.ShaderState[MaxBuffers], r.ShaderState[MaxBuffers+1] = uint32(instanceVertices), uint32(primitives*r.corners)
	}
	r.vertices += primitives * r.corners
	return r.MarkWritten()
}

// AddUncountedDraw is AddDraw for a draw whose arguments only the device knows. That must do the capturing.
func (r *Run) AddUncountedDraw() error {
	r.estimated = true
	return r.MarkWritten()
}

// AllowForRestart says that a draw's indices may have restarted primitives, so that it made fewer than were added.
func (r *Run) AllowForRestart() { r.estimated = r.Method == shaders.FeedbackExtension }

// slack is how far a target starts past the place at which a storage buffer can.
func (r *Run) slack(i int) int {
	return r.targets[i].Offset % max(4, int(r.device.Caps.Limits.MinStorageBufferOffsetAlignment))
}

// aligned widens a target's range by its slack.
func (r *Run) aligned(target vulkan.BufferRange, i int) vulkan.BufferRange {
	slack := min(target.Offset, r.slack(i))
	target.Offset, target.Size = target.Offset-slack, target.Size+slack
	return target
}

// nextWord returns where in a target's aligned range the next vertex goes.
func (r *Run) nextWord(i int) int { return (r.slack(i) + r.vertices*r.strides[i]) / 4 }

// MarkWritten notes that the device's copies of the buffers are the current ones.
func (r *Run) MarkWritten() error {
	for i := range r.strides {
		if b := r.targets[i].Buffer; b != nil {
			gpu, err := b.ForGPU(r.dependents)
			if err != nil {
				return err
			}
			if gpu != nil {
				b.WrittenByGPU()
			}
		}
	}
	return nil
}

// Bind makes the draws of a bound executable capture, from where the run has got to.
func (r *Run) Bind(e *executable.Executable) error {
	ranges, err := r.deviceRanges()
	switch r.Method {
	case shaders.FeedbackStorage:
		for _, s := range e.FeedbackBuffers {
			target := r.aligned(ranges[s.Index], s.Index)
			e.BindFeedbackBuffer(s, target.Buffer, target.Offset, target.Size)
		}
	case shaders.FeedbackExtension:
		// A buffer that gets another size in mid-capture starts the capture over; GL leaves that undefined.
		if err == nil && (r.gpu == nil || r.ranges != ranges) {
			r.gpu.Release()
			r.ranges = ranges
			r.gpu, err = r.device.GPU.NewFeedback(r.ranges[:len(r.strides)])
		}
		r.device.GPU.SetFeedback(r.gpu)
	}
	return err
}

// deviceRanges leaves a range empty if its target is, or if memory ran out.
func (r *Run) deviceRanges() (ranges [MaxBuffers]vulkan.BufferRange, failure error) {
	for i := range r.strides {
		target := &r.targets[i]
		if size := target.extent(); size > 0 {
			gpu, err := target.Buffer.ForGPU(r.dependents)
			if err != nil {
				failure = err
				continue
			}
			ranges[i] = vulkan.BufferRange{Buffer: gpu, Offset: target.Offset, Size: size}
		}
	}
	return ranges, failure
}

// Suspend keeps draws out of the run until the next Bind. The backend must hold the state of the run's context.
func (r *Run) Suspend() {
	if r.Method == shaders.FeedbackExtension {
		r.device.GPU.SetFeedback(nil)
	}
}
