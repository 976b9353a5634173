package session

import (
	"errors"
	"time"

	"golang.org/x/sys/unix"

	"github.com/glvk/glvk/internal/door"
	"github.com/glvk/glvk/internal/filedesc"
)

// SupportsNativeFences reports whether the open device can import and export sync files.
func SupportsNativeFences() bool { return door.Backend(device).Capabilities().SyncFiles }

// NativeFence is a sync file. It is -1 for one of glvk's that had passed before Vulkan made a file.
type NativeFence int

// NewNativeFence is NewFence for a sync file.
func (c *Context) NewNativeFence() (NativeFence, error) {
	door.DrawPending(c.gl)
	fd, err := door.Backend(device).ExportSyncFile()
	return NativeFence(fd), err
}

// IsOpen reports whether the descriptor is one.
func (f NativeFence) IsOpen() bool {
	_, err := unix.FcntlInt(uintptr(f), unix.F_GETFD, 0)
	return err == nil
}

// Duplicate returns a new descriptor of the file.
func (f NativeFence) Duplicate() (int, error) {
	if f < 0 {
		return -1, errors.New("the fence has no file")
	}
	return filedesc.Duplicate(int(f))
}

// Close closes the file.
func (f NativeFence) Close() {
	if f >= 0 {
		unix.Close(int(f))
	}
}

// WaitNative is Wait for a sync file, which another thread may close meanwhile.
func (c *Call) WaitNative(f NativeFence, timeout time.Duration) (passed bool, err error) {
	if f < 0 {
		return true, nil
	}
	fd, err := f.Duplicate()
	if err != nil {
		return false, err
	}
	defer unix.Close(fd)
	c.Unlocked(func() { passed = filedesc.Poll(fd, unix.POLLIN, timeout) })
	return passed, nil
}

// OrderAfter makes the device's later work wait for a sync file.
func (c *Context) OrderAfter(f NativeFence) error {
	if f < 0 {
		return nil
	}
	door.DrawPending(c.gl)
	return door.Backend(device).WaitSyncFile(int(f))
}
