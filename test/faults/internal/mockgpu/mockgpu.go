// Package mockgpu gives a test a Vulkan driver that draws with lavapipe but behaves like a discrete GPU.
//
// It always has device-local memory that cannot be mapped, cached memory that is not coherent, new memory
// that is not zero, wide alignments, no stencil-only format, and a first queue family that cannot draw. It
// sits under the validation layer, which so checks glvk against these properties and not lavapipe's.
package mockgpu

import (
	"embed"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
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
	Vulkan12        = "vulkan-1.2"       // it is named "Old Mock", and has that version
	RADV            = "radv"             // it has that driver's id
	RotateImages    = "rotate-images"    // a swapchain's images come in turn, and hold their semaphores until then
)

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
	t.Setenv("VK_ICD_FILENAMES", filepath.Join(folder, "driver", "mockgpu.json"))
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
