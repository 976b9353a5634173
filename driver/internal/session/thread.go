package session

import (
	"fmt"
	"unsafe"

	"github.com/glvk/glvk/driver/internal/platform"
	"github.com/glvk/glvk/frontend"
	"github.com/glvk/glvk/internal/door"
)

// Thread is a thread of the host.
type Thread struct {
	// Context is current on the thread, or nil.
	Context *Context
	// sizeChecked limits the thread to one question a frame about its window's size.
	sizeChecked bool
}

var threads = Handles[Thread]{}

// MakeCurrent makes a context current with two drawables, or with none. On failure nothing changes.
func (t *Thread) MakeCurrent(c *Context, draw, read *Drawable) error {
	if c.thread != nil && c.thread != t {
		return fmt.Errorf("the context is in use: %w", ErrBusy)
	}
	if (draw == nil) != (read == nil) {
		return fmt.Errorf("%w: only one drawable is given", platform.ErrMismatch)
	}
	var surfaces [2]*frontend.Surface
	for i, d := range []*Drawable{draw, read} {
		if d == nil {
			continue
		}
		if c.Format != nil && !c.Format.Compatible(d.Format) {
			return fmt.Errorf("%w: their configs differ", platform.ErrMismatch)
		}
		surfaces[i] = d.surface
	}
	if t.Context == c && c.draw == draw && c.read == read {
		return nil
	}

	destroyed := c.destroyed
	c.destroyed = false
	draw.retain()
	read.retain()
	t.Release()
	if draw.catchUp(); read != draw {
		read.catchUp()
	}
	c.thread, c.draw, c.read, c.destroyed = t, draw, read, destroyed
	c.gl.SetSurfaces(surfaces[0], surfaces[1])
	t.Context, t.sizeChecked = c, false
	return nil
}

// Release leaves the thread without a context. That flushes the one it had, unless it was made not to.
func (t *Thread) Release() {
	c := t.Context
	if c == nil {
		return
	}
	if !c.NoFlushOnRelease && !exiting {
		c.showFrontBuffer()
		c.gl.Flush()
	}
	c.gl.SetSurfaces(nil, nil)
	c.draw.release()
	c.read.release()
	t.Context, c.thread, c.draw, c.read = nil, nil, nil, nil
	if c.destroyed {
		c.Destroy()
	}
}

// Swap ends a frame: it flushes the thread's context and shows the drawable's picture. Other threads may use
// the driver while it waits for the window.
func (c *Call) Swap(d *Drawable) error {
	t := c.Thread
	t.sizeChecked = false
	if d.window == nil && t.Context != nil {
		t.Context.gl.Flush()
	}
	if d.window != nil {
		if wait := d.window.Pacer(); wait != nil {
			door.Backend(device).Flush() // the GPU can draw the frame meanwhile
			d.retain()
			defer d.release()
			c.Unlocked(wait)
		}
	}
	if door.Backend(device).Lost() {
		return ErrDeviceLost
	}
	return d.Present()
}

// WaitForServer waits until the window system of the thread's window, if it has one, has handled every request.
func (t *Thread) WaitForServer() {
	if c := t.Context; c != nil && c.draw != nil && c.draw.display != nil {
		c.draw.display.Sync()
		c.draw.catchUp()
	}
}

// UsedElsewhere reports whether a drawable is current on another thread.
func (t *Thread) UsedElsewhere(d *Drawable) bool {
	for _, c := range contexts {
		if d != nil && c.thread != t && (c.draw == d || c.read == d) {
			return true
		}
	}
	return false
}

func (t *Thread) current() Current {
	c := t.Context
	if c == nil {
		return Current{}
	}
	current := Current{Context: c.Handle, Memory: unsafe.Pointer(&c.memory[0]), API: c.gl.API()}
	if c.draw != nil && c.draw.display != nil {
		current.SingleBuffered = c.draw.Format.SingleBuffered
		if !t.sizeChecked && c.draw.window != nil {
			current.WindowWidth, current.WindowHeight = c.draw.surface.Size()
		}
	}
	return current
}
