package playback

import (
	"image"
	"io"
	"iter"
	"math"
	"regexp"

	"github.com/glvk/glvk/frontend"
	"github.com/glvk/glvk/internal/door"
	"github.com/glvk/glvk/trace"
	"github.com/glvk/glvk/trace/replay"
)

// step is where a replay stands, just after a call. It is valid until the replay goes on.
type step struct {
	device  *device
	call    *trace.Call
	context *frontend.Context // may be nil
	// frame is the number of the one that the call belongs to, and surface is nil unless the call ends it.
	frame   int
	surface *frontend.Surface
}

// stepper is a replay that runs one call at a time, so that two can be held at the same call with no picture stored.
type stepper struct {
	next func() (*step, bool)
	stop func()
	// These are set once it has stopped.
	report *replay.Report
	err    error
}

func newStepper(input io.ReaderAt, d *device, options replay.Options) *stepper {
	s := &stepper{report: &replay.Report{}}
	s.next, s.stop = iter.Pull(func(yield func(*step) bool) {
		reader, err := trace.NewReader(io.NewSectionReader(input, 0, math.MaxInt64))
		if s.err = err; err != nil {
			return
		}
		at := step{device: d, frame: 1}
		options.EndFrame = func(frame replay.Frame) error {
			at.surface = frame.Surface
			return nil
		}
		options.AfterCall = func(call *trace.Call, c *frontend.Context) error {
			if at.call, at.context = call, c; !yield(&at) {
				return replay.ErrStop
			}
			if at.surface != nil {
				at.frame, at.surface = at.frame+1, nil
			}
			return nil
		}
		s.report, s.err = replay.Run(reader, d.Device, options)
	})
	return s
}

// draws returns how many the device has had, with those that glEnd has left waiting.
func (s *step) draws() uint64 {
	if s.context != nil && !door.InPrimitive(s.context) {
		door.DrawPending(s.context)
	}
	return s.device.gpu().Stats().Draws
}

// fills matches the functions that may change a framebuffer with no draw.
var fills = regexp.MustCompile(`^gl(Clear|Clear(Buffer|NamedFramebuffer)(f|i|ui)[vi]|Blit\w+|CallLists?|(Draw|Copy)Pixels)$`)

// targets returns a picture of each draw buffer, or else one of the depth buffer. Some may be nil.
func (s *step) targets() []*image.NRGBA {
	if s.context == nil || door.InPrimitive(s.context) {
		return nil
	}
	if pictures := door.DrawImages(s.context); pictures != nil {
		return pictures
	}
	depth := s.device.gpu().TargetPicture()
	if depth == nil {
		return nil
	}
	upright := image.NewNRGBA(depth.Rect)
	for y := range depth.Rect.Dy() {
		copy(upright.Pix[y*upright.Stride:], depth.Pix[(depth.Rect.Dy()-1-y)*depth.Stride:][:depth.Stride])
	}
	return []*image.NRGBA{upright}
}
