package vulkan

import (
	"errors"
	"fmt"

	"go.uber.org/zap"

	"github.com/glvk/glvk/backend/vulkan/internal/native"
)

// The errors that callers can tell apart with errors.Is.
var (
	ErrNoLoader     = errors.New("no Vulkan loader (Debian's package is libvulkan1)")
	ErrNoDevice     = errors.New("no usable Vulkan device")
	ErrNoValidation = errors.New("validation was asked for, but its layer is not installed (Debian's package is vulkan-validationlayers)")
	ErrOutOfMemory  = errors.New("out of memory")
	ErrDeviceLost   = errors.New("the Vulkan device is lost")
	ErrSurfaceLost  = errors.New("the window is gone")
)

// failure describes an error of the binding that came while doing something.
func failure(doing string, err error) error {
	kind := ErrOutOfMemory
	switch err {
	case native.DeviceLost:
		kind = ErrDeviceLost
	case native.SurfaceLost:
		kind = ErrSurfaceLost
	}
	return fmt.Errorf("%s: %w (%v)", doing, kind, err)
}

// guarded runs work that may be on a goroutine of the backend's own, where no caller can recover and a
// panic would end the host program. It logs a panic and returns it as an error.
func (q *queue) guarded(doing string, work func() error) (err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("%s: internal error: %v", doing, cause)
			q.log.Error(err.Error(), zap.StackSkip("stack", 1))
		}
	}()
	if q.panics.Strikes() {
		panic("injected")
	}
	return work()
}

// fail latches the first error since the last TakeError. Nil is none.
func (d *Device) fail(err error) {
	if d.err == nil {
		d.err = err
	}
}

// TakeError returns and forgets the first error that recording met. ErrDeviceLost is never forgotten.
func (d *Device) TakeError() error {
	if d.err == nil && !d.queue.troubled.Load() {
		return nil
	}
	return d.takeError()
}

func (d *Device) takeError() error {
	err := d.err
	d.err = nil
	if late := d.queue.takeError(); err == nil || d.Lost() {
		return late
	}
	return err
}

// Lost reports whether the device is lost. A lost device draws nothing, and every wait ends at once.
func (d *Device) Lost() bool { return d.queue.lost.Load() }

// Fault is a kind of failure that Inject can cause.
type Fault int

// The faults.
const (
	FaultAllocation Fault = iota // creating memory or any other Vulkan object
	FaultDeviceLost              // submitting work
	FaultOutOfDate               // acquiring or presenting a swapchain's image
	FaultPanic                   // a Go panic in building a pipeline or submitting work
)

// Inject makes Vulkan calls of one kind fail, to test what follows: after `after` good calls, the next
// `count` fail. A count of 0 ends it.
func (d *Device) Inject(f Fault, after, count int) {
	switch f {
	case FaultAllocation:
		d.vk.Allocation.Set(after, count)
	case FaultDeviceLost:
		d.vk.Loss.Set(after, count)
	case FaultOutOfDate:
		d.queue.outOfDate.Set(after, count)
	case FaultPanic:
		d.queue.panics.Set(after, count)
	}
}
