// Package wayland paces the frames of a Wayland surface, for the driver and for package window.
//
// A compositor asks for each frame that it wants, and for none while a window is hidden. Vulkan's FIFO mode
// waits for that without limit, and holds the device's queue meanwhile. So swapchains never wait there, and a
// [Pacer] does.
package wayland

// #cgo CFLAGS: -Wall -Wextra -Wno-unused-parameter
// #cgo LDFLAGS: -ldl
// #include "wayland.h"
import "C"

import (
	"errors"
	"fmt"
	"runtime"
	"sync"
	"time"
	"unsafe"
)

// ErrDisconnected means that the compositor has gone, or has ended the connection.
var ErrDisconnected = errors.New("the connection to the compositor is lost")

// Load opens libwayland-client, once.
var Load = sync.OnceValue(func() error {
	runtime.LockOSThread() // dlerror's text belongs to the thread
	defer runtime.UnlockOSThread()
	if reason := C.wayland_load(); reason != nil {
		return fmt.Errorf("cannot use Wayland: %s (install libwayland-client0)", C.GoString(reason))
	}
	return nil
})

// Connect returns a new wl_display of the compositor that WAYLAND_DISPLAY names.
func Connect() (unsafe.Pointer, error) {
	if err := Load(); err != nil {
		return nil, err
	}
	if display := C.wayland_connect(); display != nil {
		return unsafe.Pointer(display), nil
	}
	return nil, errors.New("cannot connect to a Wayland compositor")
}

// Disconnect ends what Connect returned.
func Disconnect(display unsafe.Pointer) { C.wayland_disconnect((*C.struct_wl_display)(display)) }

const (
	// patience is how long after a frame the compositor may stay silent before the window counts as hidden.
	patience = 100 * time.Millisecond
	// hiddenPeriod keeps a hidden window's program from spinning, and slows no other window of a 60 Hz display.
	hiddenPeriod = 16 * time.Millisecond
)

// Pacer holds a surface's frames back until the compositor wants them. Its methods are safe on any goroutine.
type Pacer struct {
	mutex  sync.Mutex
	frames *C.struct_frames // nil once closed
	// requested is when the compositor was asked to call back, and presented when the last frame went out.
	requested, presented time.Time
}

// NewPacer returns the pacer of a wl_surface of a wl_display.
func NewPacer(display, surface unsafe.Pointer) (*Pacer, error) {
	if err := Load(); err != nil {
		return nil, err
	}
	frames := C.frames_open((*C.struct_wl_display)(display), surface)
	if frames == nil {
		return nil, errors.New("no memory in libwayland")
	}
	return &Pacer{frames: frames}, nil
}

// Wait returns when the compositor wants another frame. A hidden window gets about 60 a second.
func (p *Pacer) Wait() {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	for p.frames != nil && p.frames.callback != nil {
		left := max(time.Until(p.requested.Add(patience)), time.Until(p.presented.Add(hiddenPeriod)))
		if left <= 0 || !C.frames_listen(p.frames, C.int(left.Milliseconds()+1)) {
			return
		}
	}
}

// WillPresent comes before each present, which commits the surface. With paced, the next Wait is for this frame.
func (p *Pacer) WillPresent(paced bool) error {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	if p.frames == nil || !C.frames_listen(p.frames, 0) {
		return ErrDisconnected
	}
	if p.presented = time.Now(); paced && p.frames.callback == nil {
		p.requested = p.presented
		C.frames_request(p.frames)
	}
	return nil
}

// Close must come before the display is disconnected.
func (p *Pacer) Close() {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	if p.frames != nil {
		C.frames_close(p.frames)
		p.frames = nil
	}
}
