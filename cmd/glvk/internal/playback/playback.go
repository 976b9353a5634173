// Package playback is what `glvk replay` does around the replayer: the window, snapshots, comparison,
// timing and progress.
package playback

import (
	"cmp"
	"context"
	"errors"
	"io"
	"sync/atomic"
	"time"

	"github.com/go-gl/glfw/v3.3/glfw"

	"github.com/glvk/glvk/backend/vulkan"
	"github.com/glvk/glvk/frontend"
	"github.com/glvk/glvk/trace"
	"github.com/glvk/glvk/trace/replay"
	"github.com/glvk/glvk/window"
)

// session is one run of the command.
type session struct {
	Options
	input    io.ReadSeeker
	device   *device
	window   *window.Window
	pictures *pictures // nil if none are wanted, and after the first pass
	timer    frameTimer
	progress progress
	stopped  atomic.Bool // by an interrupt, or by closing the window
}

// Run replays a trace until it ends or ctx is done. The result is nil only if the replay never started.
func Run(ctx context.Context, input io.ReadSeeker, options Options) (*Result, error) {
	if options.ComparesRuns() {
		return compareRuns(ctx, input, options)
	}
	s := &session{Options: options, input: input, progress: newProgress(options.Progress, input)}
	if _, err := input.Seek(0, io.SeekCurrent); err != nil && options.Loop != 1 {
		return nil, errors.New("--loop needs a file, since a pipe can be read only once")
	}
	reader, err := trace.NewReader(input)
	if err != nil {
		return nil, err
	}
	if s.pictures, err = newPictures(&s.Options); err != nil {
		return nil, err
	}
	if s.device, err = openDevice(vulkan.Options{Validate: options.Validate}); err != nil {
		return nil, err
	}
	defer context.AfterFunc(ctx, func() { s.stopped.Store(true) })()

	result := newResult(s.device.Name())
	err = s.loop(reader, result)
	s.progress.clear()
	if s.window != nil {
		s.window.Close()
	}
	return result.end(ctx, cmp.Or(err, s.device.close()))
}

func (s *session) loop(reader *trace.Reader, result *Result) error {
	start := time.Now()
	defer func() {
		result.Seconds, result.FrameTimes = time.Since(start).Seconds(), s.timer.percentiles()
	}()
	for pass := 1; ; pass++ {
		s.timer.restart()
		options := s.replayOptions()
		options.AfterCall, options.EndFrame = s.afterCall, s.endFrame
		report, err := replay.Run(reader, s.device.Device, options)
		result.add(report, pass == 1)
		if s.pictures != nil {
			result.Snapshots, result.Comparison = s.pictures.written, s.pictures.comparison
			if err == nil && !s.stopped.Load() {
				err = s.pictures.finish(report)
			}
			s.pictures = nil
		}
		spinning := s.Loop == 0 && report.Frames == 0
		if err != nil || pass == s.Loop || s.stopped.Load() || spinning {
			return err
		}
		if _, err := s.input.Seek(0, io.SeekStart); err != nil {
			return err
		}
		if reader, err = trace.NewReader(s.input); err != nil {
			return err
		}
	}
}

func (s *session) afterCall(call *trace.Call, c *frontend.Context) error {
	if s.stopped.Load() {
		return replay.ErrStop
	}
	if s.pictures != nil && len(s.At) > 0 {
		return s.pictures.afterCall(call.Number, c)
	}
	return nil
}

func (s *session) endFrame(frame replay.Frame) error {
	if frame.Number >= s.Frames.First {
		if err := s.show(frame.Surface); err != nil {
			return err
		}
		if s.Bench {
			s.timer.endFrame()
		}
	} else {
		s.timer.restart()
	}
	if s.pictures != nil && len(s.At) == 0 {
		if err := s.pictures.endFrame(frame); err != nil {
			return err
		}
	}
	s.progress.update(frame.Number)
	if frame.Number == s.Frames.Last {
		return replay.ErrStop
	}
	return nil
}

// show presents a frame, in a window that opens at the first frame's size and is stretched to fit later ones.
func (s *session) show(surface *frontend.Surface) error {
	if !s.Window {
		return nil
	}
	if s.window == nil {
		width, height := surface.Size()
		var err error
		if s.window, err = window.OpenViewer(s.device.Device, width, height, s.Title); err != nil {
			return err
		}
		if s.Bench {
			s.window.SwapInterval(0)
		}
	}
	glfw.PollEvents()
	if s.window.ShouldClose() || s.window.GetKey(glfw.KeyEscape) == glfw.Press {
		s.stopped.Store(true)
	}
	return s.window.Show(surface)
}
