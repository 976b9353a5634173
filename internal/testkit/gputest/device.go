// Package gputest gives tests GL contexts on software Vulkan devices. Each runs under the validation
// layer with its synchronization checks, and any message from it fails the test, as does a GL error that
// the test has not read. A missing device is a failure, never a skip.
//
// Tests that use the shared devices must not run in parallel.
package gputest

import (
	"cmp"
	"os"
	"sync"
	"testing"

	"github.com/glvk/glvk/backend/vulkan"
	"github.com/glvk/glvk/frontend"
	"github.com/glvk/glvk/internal/door"
	"github.com/glvk/glvk/internal/door/key"
	"github.com/glvk/glvk/internal/logging"
)

// Device is one of the test devices.
type Device uint8

// The test devices.
const (
	Lavapipe    Device = iota
	Fallbacks          // lavapipe with the capabilities off that have a fallback
	SwiftShader        // a device that really lacks many
)

// SwiftShaderManifest is the Vulkan driver manifest in Debian's chromium-common.
const SwiftShaderManifest = "/usr/lib/chromium/vk_swiftshader_icd.json"

func (d Device) String() string { return [...]string{"lavapipe", "fallbacks", "swiftshader"}[d] }

// Devices returns the test devices that can run an API.
func Devices(frontend.API) []Device { return []Device{Lavapipe, Fallbacks, SwiftShader} }

// instruments are the capabilities that Fallbacks keeps. Tests measure by drawing points to several targets, and
// without these all such draws would take one detour, and miss the other fallbacks.
var instruments = []string{"independent-blend", "large-points"}

// validated is an open device with the validation messages that no test has been blamed for yet.
type validated struct {
	device *frontend.Device

	mutex    sync.Mutex
	messages []string
}

var shared = map[Device]*validated{}

// Open returns a device that stays open for the following tests, since opening one is slow.
func Open(t testing.TB, device Device) *frontend.Device {
	t.Helper()
	v := shared[device]
	if v == nil || door.Backend(v.device).Lost() {
		v = open(t, device)
		shared[device] = v
	}
	t.Cleanup(func() {
		door.Backend(v.device).Finish()
		v.report(t)
	})
	return v.device
}

// OpenPrivate returns a device for this test alone, with the named capabilities off as well. Closing it,
// which happens when the test ends, makes the validation layer check for leaks.
func OpenPrivate(t testing.TB, device Device, disable ...string) *frontend.Device {
	t.Helper()
	v := open(t, device, disable...)
	t.Cleanup(func() {
		v.device.Close()
		v.report(t)
	})
	return v.device
}

func open(t testing.TB, device Device, disable ...string) *validated {
	t.Helper()
	v := &validated{}
	log := logging.New(os.Stderr, cmp.Or(os.Getenv("GLVK_LOG"), "error"))
	options := vulkan.Options{Device: "lavapipe", Disable: disable, Validate: true, OnMessage: v.record, Logger: log, CacheDir: "off"}
	switch device {
	case Fallbacks:
		options.Disable, options.Keep = append(options.Disable, "all"), instruments
	case SwiftShader:
		options.Device = "swiftshader"
		defer override("VK_ICD_FILENAMES", SwiftShaderManifest)()
	}
	gpu, err := vulkan.Open(key.Key{}, options)
	if err != nil {
		t.Fatalf("opening %v (`make test` installs it): %v", device, err)
	}
	v.device = door.NewDevice(gpu, log)
	return v
}

// override sets an environment variable until the returned function is called.
func override(name, value string) (restore func()) {
	old, wasSet := os.LookupEnv(name)
	os.Setenv(name, value)
	if wasSet {
		return func() { os.Setenv(name, old) }
	}
	return func() { os.Unsetenv(name) }
}

func (v *validated) record(message string) {
	v.mutex.Lock()
	defer v.mutex.Unlock()
	v.messages = append(v.messages, message)
}

func (v *validated) report(t testing.TB) {
	v.mutex.Lock()
	defer v.mutex.Unlock()
	const shown = 3
	for _, message := range v.messages[:min(shown, len(v.messages))] {
		t.Errorf("validation layer: %s", message)
	}
	if more := len(v.messages) - shown; more > 0 {
		t.Errorf("validation layer: %d more messages", more)
	}
	v.messages = nil
}
