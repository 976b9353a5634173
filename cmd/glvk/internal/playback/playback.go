// Package playback is what `glvk replay` does around the replayer: the window, snapshots, comparison,
// timing and progress.
package playback

import (
	"context"
	"errors"
	"fmt"
	"image"
	"io"
	"os"
	"sync/atomic"
	"time"

	"github.com/go-gl/glfw/v3.3/glfw"

	"github.com/glvk/glvk"
	"github.com/glvk/glvk/backend/vulkan"
	"github.com/glvk/glvk/frontend"
	"github.com/glvk/glvk/internal/door"
	"github.com/glvk/glvk/internal/door/key"
	"github.com/glvk/glvk/internal/logging"
	"github.com/glvk/glvk/trace"
	"github.com/glvk/glvk/trace/replay"
	"github.com/glvk/glvk/window"
)

// session is one run of the command.
type session struct {
	Options
	input    io.ReadSeeker
	device   *glvk.Device
	window   *window.Window
	pictures *pictures // nil if none are wanted, and after the first pass
	timer    frameTimer
	progress progress
	stopped  atomic.Bool // by an interrupt, or by closing the window
}

// Run replays a trace until it ends or ctx is done. The result is nil only if the replay never started.
func Run(ctx context.Context, input io.ReadSeeker, options Options) (*Result, error) {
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
	log := logging.New(escapingWriter{os.Stderr}, os.Getenv("GLVK_LOG"))
	var validationMessages atomic.Int64
	gpu, err := vulkan.Open(key.Key{}, vulkan.Options{Validate: options.Validate, Logger: log, OnMessage: func(message string) {
		validationMessages.Add(1)
		log.Error(message)
	}})
	if err != nil {
		return nil, err
	}
	s.device = &glvk.Device{Device: door.NewDevice(gpu, log)}
	defer context.AfterFunc(ctx, func() { s.stopped.Store(true) })()

	result := newResult(gpu.Info().Name)
	err = s.loop(reader, result)
	s.progress.clear()
	if s.window != nil {
		s.window.Close()
	}
	s.device.Close()
	if count := validationMessages.Load(); count > 0 && err == nil {
		err = fmt.Errorf("the validation layer gave %s", counted(int(count), "message"))
	}
	if err != nil {
		result.Error = err.Error()
	}
	result.Interrupted = ctx.Err() != nil
	return result, err
}

func (s *session) loop(reader *trace.Reader, result *Result) error {
	start := time.Now()
	defer func() {
		result.Seconds, result.FrameTimes = time.Since(start).Seconds(), s.timer.percentiles()
	}()
	for pass := 1; ; pass++ {
		s.timer.restart()
		report, err := replay.Run(reader, s.device, replay.Options{
			Size: image.Point(s.Size), FullPrecision: s.Mediump == 32, MaxMemory: s.MaxMemory,
			AfterCall: s.afterCall, EndFrame: s.endFrame,
		})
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
		if s.window, err = window.OpenViewer(s.device, width, height, s.Title); err != nil {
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
