package vulkan

import (
	"encoding/binary"

	"github.com/glvk/glvk/backend/vulkan/internal/hazard"
	"github.com/glvk/glvk/backend/vulkan/internal/native"
	"github.com/glvk/glvk/internal/inspect"
)

const counterSize = native.CounterBytes / native.FeedbackBuffers

// BufferRange is a part of a buffer.
type BufferRange struct {
	Buffer       *Buffer
	Offset, Size int
}

// Feedback is one run of transform feedback: its buffers, and how far it has filled them.
type Feedback struct {
	device *Device
	ranges [native.FeedbackBuffers]BufferRange
	// counters is nil once the run is released. counted has a bit for each binding that has a count in it.
	counters *storage
	counted  uint32
}

type feedbackState struct {
	current *Feedback
	// running means that the open pass is capturing, into the bindings in the mask.
	running bool
	mask    uint32
}

// NewFeedback returns a run that fills each range from its start. A range's buffer may be nil. The device
// must have the TransformFeedback capability.
func (d *Device) NewFeedback(ranges []BufferRange) (*Feedback, error) {
	counters, err := d.newStorage(native.CounterBytes, onDevice)
	if err != nil {
		return nil, err
	}
	f := &Feedback{device: d, counters: counters}
	copy(f.ranges[:], ranges)
	d.live[f] = struct{}{}
	return f, nil
}

// Release ends the run.
func (f *Feedback) Release() {
	if f == nil || f.counters == nil {
		return
	}
	d := f.device
	if d.feedback.current == f {
		d.SetFeedback(nil)
	}
	d.retireStorage(f.counters)
	f.counters = nil
	delete(d.live, f)
}

// SetFeedback makes draws capture into a run, which goes on where it stopped. Nil pauses.
func (d *Device) SetFeedback(f *Feedback) {
	if f == d.feedback.current {
		return
	}
	// Whatever reads the results or the counters needs a barrier, and a pass cannot hold one.
	if d.feedback.running {
		d.endPass(inspect.FeedbackChanged)
	}
	d.feedback.current = f
	d.dirty |= dirtyFeedback
}

// window returns the storage and size that a range has now. The size is 0 if there is nothing to write to.
func (r *BufferRange) window() (*storage, int) {
	if r.Buffer == nil || r.Buffer.store == nil {
		return nil, 0
	}
	return r.Buffer.store, max(0, min(r.Size, r.Buffer.size-r.Offset))
}

// useFeedback returns false if it had to end the pass.
func (d *Device) useFeedback() bool {
	f := d.feedback.current
	if f == nil || d.feedback.running {
		return true
	}
	for index := range f.ranges {
		if store, size := f.ranges[index].window(); size > 0 && !d.writeInPass(store, hazard.FeedbackWrite, span(f.ranges[index].Offset, size), false) {
			return false
		}
	}
	return d.writeInPass(f.counters, hazard.FeedbackCounter, span(0, f.counters.size), false)
}

func (d *Device) startFeedback() {
	s := &d.feedback
	f := s.current
	if f == nil || s.running {
		return
	}
	s.running, s.mask = true, 0
	// Neighbors are bound in one command, since the validation layer counts only the buffers of the last.
	var bound [native.FeedbackBuffers]native.FeedbackRange
	first := 0
	for index := range f.ranges {
		if store, size := f.ranges[index].window(); size > 0 {
			bound[index] = native.FeedbackRange{Buffer: store.handle, Offset: f.ranges[index].Offset, Size: size}
			s.mask |= 1 << index
		} else {
			d.pass.commands.BindFeedback(first, bound[first:index])
			first = index + 1
		}
	}
	d.pass.commands.BindFeedback(first, bound[first:])
	d.pass.commands.BeginFeedback(f.counters.handle, f.counted&s.mask)
}

func (d *Device) stopFeedback() {
	if s := &d.feedback; s.running {
		d.pass.commands.EndFeedback(s.current.counters.handle, s.mask)
		s.running, s.current.counted = false, s.mask
	}
}

// FeedbackBytes returns how far a run that is not set has filled one of its ranges. It waits for the device.
func (d *Device) FeedbackBytes(f *Feedback, index int) int {
	var counter [counterSize]byte
	if f.counted&(1<<index) != 0 {
		d.ReadBuffer(&Buffer{store: f.counters}, index*counterSize, counter[:])
	}
	return int(binary.NativeEndian.Uint32(counter[:]))
}
