// Package replay draws an apitrace recording of an OpenGL or OpenGL ES program on a glvk device.
//
// It follows the trace's EGL and GLX calls to make contexts and surfaces, and maps the object names,
// uniform locations and addresses of the recording to its own. The calls of all threads run in the
// order in which they returned, on the caller's goroutine. A trace is untrusted: no recorded pointer
// is followed, every length is checked against the data that came with it, the memory of buffers and
// images is bounded, and no file is opened.
package replay

import (
	"errors"
	"fmt"
	"image"
	"io"

	"github.com/glvk/glvk"
	"github.com/glvk/glvk/backend/vulkan"
	"github.com/glvk/glvk/frontend"
	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/door"
	"github.com/glvk/glvk/trace"
)

//go:generate go run ../../internal/gen/replaygen

// ErrStop is what a hook returns to end the replay early with no error.
var ErrStop = errors.New("stop the replay")

// Options adjusts a replay. The zero value replays everything and shows nothing. An error from a hook
// ends the replay, and what a hook is given is valid only until it returns.
type Options struct {
	// Size, if not zero, is the size of every window, in place of the one inferred from viewports.
	Size image.Point
	// FullPrecision does mediump arithmetic in 32 bits. Otherwise it has 16 where the device can do that, as
	// under Mesa's drivers, and some shaders then draw quite another picture.
	FullPrecision bool
	// MaxMemory bounds the bytes that the trace's buffers, images and client arrays take at one time, on the
	// device and off it. Zero means [DefaultMaxMemory]. The call that passes it is the last, and the error
	// wraps [ErrMemoryLimit].
	MaxMemory int64
	// BeforeCall runs before each GL call that is replayed on a context.
	BeforeCall func(*trace.Call, *frontend.Context) error
	// AfterCall runs after every call. The context is the one current on its thread, or nil.
	AfterCall func(*trace.Call, *frontend.Context) error
	// EndFrame runs at each swap, and at each glFlush or glFinish on a single-buffered window.
	EndFrame func(Frame) error
}

// Frame is a picture that the recorded program presented.
type Frame struct {
	// Number counts frames from 1.
	Number int
	// Call is the number of the call that ended it.
	Call uint64
	// Surface holds the picture. It belongs to the replay.
	Surface *frontend.Surface
}

// Run replays a trace, waits for the device to finish, and frees what the trace left behind. The
// report is valid even with an error, for the calls before it.
func Run(reader *trace.Reader, device *glvk.Device, options Options) (*Report, error) {
	if err := options.check(); err != nil {
		return &Report{}, err
	}
	p := &player{
		device: device.Device, options: options, problems: problems{},
		current: map[uint64]*context{}, desktopThreads: map[uint64]bool{},
		contexts: map[uint64]*context{}, drawables: map[uint64]*drawable{}, configs: map[uint64]config{}, visuals: map[uint64]config{},
		memory: newMemoryBudget(device.Device, options.MaxMemory),
	}
	// Checking after each call is not enough, since one draw can be the first use of many images.
	door.Backend(p.device).SetMemoryCeiling(uint64(p.memory.before) + uint64(p.memory.limit))
	defer door.Backend(p.device).SetMemoryCeiling(0)
	p.playAll(reader)
	p.close()
	p.problems.listIn(&p.report)
	report := p.report // a copy, which does not keep the player alive
	if p.failure != nil && !errors.Is(p.failure, ErrStop) {
		return &report, p.failure
	}
	return &report, door.Backend(p.device).TakeError()
}

func (o *Options) check() error {
	switch size := o.Size; {
	case size != (image.Point{}) && (min(size.X, size.Y) < 1 || max(size.X, size.Y) > MaxSurfaceSize):
		return fmt.Errorf("a window of %dx%d is outside 1x1 to %dx%[3]d", size.X, size.Y, MaxSurfaceSize)
	case o.MaxMemory < 0:
		return fmt.Errorf("the memory limit, %d, is negative", o.MaxMemory)
	}
	return nil
}

// player is the state of one replay.
type player struct {
	device   *frontend.Device
	options  Options
	report   Report
	problems problems
	memory   memoryBudget

	functions []*function // by the trace's function ID

	thread         uint64              // that of the call being replayed
	context        *context            // current on that thread
	current        map[uint64]*context // by thread
	desktopThreads map[uint64]bool     // those on which eglBindAPI has chosen desktop GL

	// These are keyed by the recording's handles.
	contexts  map[uint64]*context
	drawables map[uint64]*drawable
	configs   map[uint64]config
	visuals   map[uint64]config // by X's ID
	mappings  []mapping

	arguments
	inFlight [framesInFlight]vulkan.Serial // the submissions that ended the latest frames
	failure  error                         // ends the replay
}

func (p *player) playAll(reader *trace.Reader) {
	for p.failure == nil {
		call, err := reader.Next()
		switch {
		case err == io.EOF:
			return
		case errors.Is(err, trace.ErrTruncated):
			p.report.Truncated = err
			return
		case err != nil:
			p.failure = err
		case !call.Incomplete:
			p.step(call)
		}
	}
}

// step replays one call, with what must come after every call.
func (p *player) step(call *trace.Call) {
	if call.Thread != p.thread {
		p.switchThread(call.Thread)
	}
	p.report.Calls++
	p.play(call)
	if err := p.memory.check(); err != nil {
		p.fail(call, err)
	}
	if p.options.AfterCall != nil && p.failure == nil {
		var current *frontend.Context
		if p.context != nil {
			current = p.context.gl
		}
		p.failure = p.options.AfterCall(call, current)
	}
}

func (p *player) play(call *trace.Call) {
	f := p.functionOf(call)
	switch {
	case f.role == ignored:
	case f.role == unsupported:
		p.problems.lack(call)
	case f.role == windowSystem:
		f.play(p, nil, call)
	case p.context != nil:
		p.playGL(f, call)
	case f.role == drawing:
		p.problems.add(call, serious, "no context is current")
	}
}

func (p *player) playGL(f *function, call *trace.Call) {
	c := p.context.gl
	if f.role == drawing || f.role == clearing {
		p.prepareRendering(call, f.role)
	}
	if p.options.BeforeCall != nil && p.failure == nil {
		p.failure = p.options.BeforeCall(call, c)
	}
	if p.failure != nil {
		return
	}
	p.arguments.reset()
	f.play(p, c, call)
	if p.malformed {
		door.Reject(c, gl.INVALID_VALUE, "its count does not fit the data that was recorded")
	}
	if err := door.TakeError(c); err != nil {
		p.noteError(call, err, f.role == drawing || f.role == clearing)
	}
}

// prepareRendering comes before a call that may draw or clear.
func (p *player) prepareRendering(call *trace.Call, use role) {
	c := p.context.gl
	if door.OnlyCompiles(c) || door.InPrimitive(c) {
		return
	}
	p.fitWindow(call, use)
	if use == drawing {
		p.report.Draws++
		p.context.refreshRealigned()
	}
}

// fail ends the replay.
func (p *player) fail(call *trace.Call, err error) {
	if p.failure == nil {
		p.failure = fmt.Errorf("call %d (%s): %w", call.Number, printable(call.Name()), err)
	}
}

func (p *player) close() {
	for thread := range p.current {
		p.switchThread(thread)
		p.releaseCurrent()
	}
	for handle := range p.contexts {
		p.destroyContext(handle)
	}
	for handle := range p.drawables {
		p.destroyDrawable(handle)
	}
	door.Backend(p.device).Finish()
}
