// Package mockgpu gives a test a Vulkan driver that draws with lavapipe but behaves like a discrete GPU.
//
// Without a profile it has device-local memory that cannot be mapped, cached memory that is not coherent, new memory
// that is not zero, wide alignments, no stencil-only format, and a first queue family that cannot draw. It
// sits under the validation layer, which so checks glvk against these properties and not lavapipe's.
package mockgpu

import (
	"embed"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"
)

// The quirks that Use takes.
const (
	SmallHeaps      = "small-heaps"      // the device's heap and the host's have HeapSize bytes each
	FourAllocations = "four-allocations" // maxMemoryAllocationCount is 4
	NarrowAlignment = "narrow-alignment" // buffers ask for an alignment of 16 only
	NoDepth24       = "no-depth24"       // the 24-bit depth formats cannot be drawn to
	NoDepth32       = "no-depth32"       // the 32-bit depth formats cannot be drawn to
	Tiler           = "tiler"            // a clear that is not stored never reaches memory
	NoCompiler      = "no-compiler"      // only a pipeline that is in its cache can be built
	FIFOOnly        = "fifo-only"        // there is no other present mode
	NoPresent       = "no-present"       // no queue can present
	RADV            = "radv"             // it has that driver's id
	Sharing         = "sharing"          // it has dma-bufs and sync files, which are really a memfd and an eventfd
	RotateImages    = "rotate-images"    // a swapchain's images come in turn, and hold their semaphores until then
)

// The profiles, of which Use takes one like a quirk. Each takes away from lavapipe what another device lacks.
const (
	// These have no device extension but the swapchain, and no function of a later version. They are named "Old Mock".
	Vulkan10 = "vulkan-1.0"
	Vulkan11 = "vulkan-1.1"
	Vulkan12 = "vulkan-1.2"
	// Portability is Vulkan12 with the least portability subset that glvk takes, or with NoSwizzle a lesser one.
	Portability = "portability"
	NoSwizzle   = "no-swizzle"
	// These are integrated GPUs with the version, extensions, features, limits and formats of a driver in Mesa.
	PanVK   = "panvk"
	PowerVR = "powervr"
	V3DV    = "v3dv"
	Turnip  = "turnip"
)

// Drivers lists the profiles of real drivers.
var Drivers = []string{PanVK, PowerVR, V3DV, Turnip}

// HeapSize is the size of a heap under SmallHeaps.
const HeapSize = 24 << 20

// The states that SetWindow takes.
const (
	Normal    = ""
	Minimized = "minimized" // the surface has no area, and its swapchain is out of date
	Stalled   = "stalled"   // acquiring an image times out
)

//go:embed driver
var sources embed.FS

// folder holds the built driver.
var folder string

var build = sync.OnceValue(func() (err error) {
	if folder, err = os.MkdirTemp("", "mockgpu"); err != nil {
		return err
	}
	if err := os.CopyFS(folder, sources); err != nil {
		return err
	}
	compile := exec.Command("sh", "-c", "cc -shared -fPIC -Wall -Wextra -Werror -o libmockgpu.so *.c -ldl")
	compile.Dir = filepath.Join(folder, "driver")
	if output, err := compile.CombinedOutput(); err != nil {
		return fmt.Errorf("%w\n%s", err, output)
	}
	return nil
})

// Use makes the mock the only driver for the devices that the test opens from now on.
func Use(t testing.TB, quirks ...string) {
	t.Helper()
	if err := build(); err != nil {
		t.Fatalf("building the mock GPU: %v", err)
	}
	manifest := "mockgpu.json"
	if slices.Contains(quirks, Portability) {
		manifest = "portable.json" // which the loader lists only if it is asked to
	}
	t.Setenv("VK_ICD_FILENAMES", filepath.Join(folder, "driver", manifest))
	t.Setenv("MOCK_GPU", strings.Join(quirks, ","))
}

// UseBesideLavapipe is Use, but leaves lavapipe as a second device.
func UseBesideLavapipe(t testing.TB, quirks ...string) {
	t.Helper()
	Use(t, quirks...)
	t.Setenv("VK_ICD_FILENAMES", os.Getenv("VK_ICD_FILENAMES")+":"+filepath.Join(folder, "driver", "lavapipe.json"))
}

// SetWindow changes the state of every window.
func SetWindow(t testing.TB, state string) { t.Setenv("MOCK_WINDOW", state) }

// Remove deletes the built driver. TestMain should call it last.
func Remove() { _ = os.RemoveAll(folder) }
