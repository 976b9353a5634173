package session

import (
	"errors"
	"fmt"
	"os"

	"golang.org/x/sys/unix"

	"github.com/glvk/glvk/driver/internal/stream"
	"github.com/glvk/glvk/frontend"
	"github.com/glvk/glvk/internal/door"
)

// The reasons why a context cannot be made or made current. EGL and GLX have their own codes for them.
var (
	ErrVersion = errors.New("no such context can be made")
	ErrProfile = errors.New("the profile is neither core nor compatibility")
	ErrSharing = errors.New("the contexts cannot share")
	ErrBusy    = errors.New("it is current on another thread")
)

// Context is a GL context with its place in the window system.
type Context struct {
	Request
	Handle Handle

	gl      *frontend.Context
	decoder *stream.Decoder
	// memory is the vendor library's. Most of it is never touched, so it is mapped and not allocated.
	memory []byte

	thread     *Thread
	draw, read *Drawable
	destroyed  bool
}

var contexts = Handles[Context]{}

// NewContext makes a context.
func (c *Call) NewContext(request Request) (*Context, error) {
	api, err := request.api()
	if err != nil {
		return nil, err
	}
	if err := Open(); err != nil {
		return nil, err
	}
	if door.Backend(device).Lost() {
		return nil, fmt.Errorf("%w, and is replaced only when all its contexts are destroyed", ErrDeviceLost)
	}
	if err := request.checkVersion(api); err != nil {
		return nil, err
	}
	config := frontend.Config{
		API: api, Debug: request.Debug, ForwardCompatible: request.ForwardCompatible,
		RobustAccess: request.RobustAccess, LoseOnReset: request.LoseOnReset,
		NoError: request.NoError, NoFlushOnRelease: request.NoFlushOnRelease,
		HalfPrecision: os.Getenv("GLVK_MEDIUMP") == "16",
	}
	if share := request.Share; share != nil {
		if share.LoseOnReset != request.LoseOnReset {
			return nil, fmt.Errorf("%w: their reset strategies differ", ErrSharing)
		}
		if share.NoError != request.NoError {
			return nil, fmt.Errorf("%w: only one of them reports errors", ErrSharing)
		}
		config.Share, request.Share = share.gl, nil
	}
	gl, err := device.NewContext(config)
	if err != nil {
		Log().Warn(err.Error())
		return nil, fmt.Errorf("%w: %w", ErrVersion, err)
	}
	memory, err := unix.Mmap(-1, 0, c.ContextMemory, unix.PROT_READ|unix.PROT_WRITE, unix.MAP_PRIVATE|unix.MAP_ANON)
	if err != nil {
		gl.Close()
		return nil, err
	}
	// One huge page would make all of it resident. Without the advice it only costs memory.
	_ = unix.Madvise(memory, unix.MADV_NOHUGEPAGE)
	context := &Context{Request: request, gl: gl, decoder: stream.NewDecoder(gl, Log()), memory: memory}
	context.Handle = contexts.Add(context)
	return context, nil
}

// Destroy frees the context as soon as it is not current.
func (c *Context) Destroy() {
	c.destroyed = true
	if c.thread == nil && contexts[c.Handle] != nil && !exiting {
		delete(contexts, c.Handle)
		c.gl.Close()
		_ = unix.Munmap(c.memory) // it can fail only for memory that is not mapped
	}
}

// Gone reports whether the context is destroyed and no longer current anywhere.
func (c *Context) Gone() bool { return c.destroyed && c.thread == nil }

// GL returns the context itself.
func (c *Context) GL() *frontend.Context { return c.gl }

// IsCurrent reports whether some thread has the context.
func (c *Context) IsCurrent() bool { return c.thread != nil }

// Draw returns the drawable that the context draws to, or nil.
func (c *Context) Draw() *Drawable { return c.draw }

// Finish waits for everything that the context has been told to do, and for the window system to have the result.
func (c *Context) Finish() {
	c.showFrontBuffer()
	c.gl.Finish()
	if c.draw != nil && c.draw.display != nil {
		c.draw.display.Sync()
	}
}

func (c *Context) showFrontBuffer() {
	if c.draw != nil && c.draw.Format.SingleBuffered {
		if err := c.draw.Present(); err != nil {
			Log().Info(err.Error())
		}
	}
}

// Execute runs a batch of a context's commands. It returns the result of the last, and the number of
// messages that wait for the debug callback.
func Execute(context Handle, commands uintptr, words int) (result uint64, messages int) {
	mutex.Lock()
	defer mutex.Unlock()
	c := contexts[context]
	if c == nil {
		return 0, 0
	}
	return c.decoder.Run(commands, words), c.decoder.WaitingMessages()
}

// NextMessage takes the oldest message that waits for a context's debug callback.
func NextMessage(context Handle) (m frontend.DebugMessage, found bool) {
	mutex.Lock()
	defer mutex.Unlock()
	if c := contexts[context]; c != nil {
		return c.decoder.NextMessage()
	}
	return m, false
}
