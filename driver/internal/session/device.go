// Package session is what EGL and GLX have in common: the process's one device, its contexts and
// drawables, and which of them are current on which thread.
//
// One lock guards all of it, the device included. [Call.Run], [Execute], [NextMessage] and [Settle] take
// that lock; everything else expects it to be held.
package session

import (
	"fmt"
	"os"
	"sync"
	"unsafe"

	"go.uber.org/zap"
	"golang.org/x/sys/unix"

	"github.com/glvk/glvk/backend/vulkan"
	"github.com/glvk/glvk/frontend"
	"github.com/glvk/glvk/internal/door"
	"github.com/glvk/glvk/internal/door/key"
	"github.com/glvk/glvk/internal/logging"
)

var (
	mutex sync.Mutex
	// device stays open once it is, since programs initialize and terminate EGL again and again.
	device *frontend.Device
	// failureTold keeps a program that retries from repeating the reason.
	failureTold bool
)

// Log returns the driver's logger.
var Log = sync.OnceValue(func() *zap.Logger { return logging.FromEnvironment() })

// Open opens the device unless it is open, and replaces a lost one that has no context left. The reason
// for a failure goes to the log too, because neither EGL nor GLX can pass it on.
func Open() error {
	if device != nil && (len(contexts) > 0 || !door.Backend(device).Lost()) {
		return nil
	}
	return open()
}

func open() error {
	checkSettings()
	var gpu *vulkan.Device
	var err error
	withoutSignals(func() { gpu, err = vulkan.Open(key.Key{}, vulkan.Options{Device: chosenDevice, Logger: Log()}) })
	if err == nil {
		err = switchTo(door.NewDevice(gpu, Log()))
	}
	if err != nil && !failureTold {
		Log().Error(fmt.Sprintf("cannot start: %v", err))
	}
	failureTold = err != nil
	return err
}

// checkSettings warns of a variable whose value would otherwise be ignored without a word.
var checkSettings = sync.OnceFunc(func() {
	for name, values := range map[string][2]string{"GLVK_MEDIUMP": {"16", "32"}, "GLVK_THREAD": {"on", "off"}} {
		if value := os.Getenv(name); value != "" && value != values[0] && value != values[1] {
			Log().Warn(fmt.Sprintf("%s is %s or %s, not %q", name, values[0], values[1], value))
		}
	}
})

// switchTo takes over a new device, and moves the drawables to it with blank pictures: a reset costs a
// program only its contexts. On failure the old device stays.
func switchTo(next *frontend.Device) error {
	surfaces := map[*Drawable]*frontend.Surface{}
	for d := range drawables {
		surface, err := next.NewSurface(d.Format.surfaceConfig(d.surface.Size()))
		if err != nil {
			next.Close()
			return err
		}
		surfaces[d] = surface
	}
	old := device
	device = next
	for d, surface := range surfaces {
		d.replaceSurface(surface)
	}
	for _, i := range images {
		i.Destroy()
	}
	if old != nil {
		old.Close()
	}
	return nil
}

// withoutSignals blocks the host's signals for a while. The threads that a Vulkan driver starts inherit that,
// so the host's handlers stay on the host's threads. A call from C keeps its thread.
func withoutSignals(startVulkan func()) {
	const libcCancel, libcSetID = 32, 33
	var blocked, mask unix.Sigset_t
	const wordBits = unix.Signal(8 * unsafe.Sizeof(blocked.Val[0]))
	for i := range 64 / wordBits {
		blocked.Val[i] = ^blocked.Val[i]
	}
	for _, needed := range []unix.Signal{unix.SIGSEGV, unix.SIGBUS, unix.SIGFPE, unix.SIGILL, unix.SIGURG, libcCancel, libcSetID} {
		blocked.Val[(needed-1)/wordBits] &^= 1 << ((needed - 1) % wordBits)
	}
	if unix.PthreadSigmask(unix.SIG_BLOCK, &blocked, &mask) == nil {
		defer unix.PthreadSigmask(unix.SIG_SETMASK, &mask, nil)
	}
	startVulkan()
}

// Settle waits until no thread of glvk's is inside the Vulkan driver. It first submits what is recorded:
// a host's exit handler that did so later would make the driver compile shaders after its destructors.
func Settle() {
	mutex.Lock()
	defer mutex.Unlock()
	for _, c := range contexts {
		if c.draw != nil {
			c.gl.Flush() // or a later flush would have a front buffer to show
		}
	}
	if device != nil {
		door.Backend(device).Flush()
		door.Backend(device).Settle()
	}
}

// MaxSide returns the largest width or height of a drawable.
func MaxSide() int { return int(door.Backend(device).Capabilities().Limits.MaxImageDimension2D) }

// Version returns the highest version of an API on the open device, or 0.0.
func Version(api frontend.API) (major, minor int) { return device.Version(api) }
