package info

// #cgo LDFLAGS: -ldl
// #include <dlfcn.h>
// #include <stdlib.h>
import "C"

import (
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"unsafe"

	"github.com/glvk/glvk/backend/vulkan"
	"github.com/glvk/glvk/cmd/glvk/internal/launch"
	"github.com/glvk/glvk/internal/door/key"
	"github.com/glvk/glvk/vk"
)

// writeSetUp checks each thing that a command needs. chosen is nil if opening a device gave openErr.
func writeSetUp(w io.Writer, chosen *vulkan.Info, openErr error) {
	check := func(what string, ok bool, advice string) {
		if ok {
			fmt.Fprintf(w, "  ok\t%s\n", what)
		} else {
			fmt.Fprintf(w, "  missing\t%s: %s\n", what, advice)
		}
	}
	fmt.Fprintln(w, "Set-up (package names are Debian's)")
	check("the Vulkan loader", !errors.Is(openErr, vulkan.ErrNoLoader), "install libvulkan1")
	// Any other error came before a device was looked for.
	if chosen != nil || errors.Is(openErr, vulkan.ErrNoDevice) {
		check("a Vulkan 1.1 device", chosen != nil, deviceAdvice())
	}
	if nodes, _ := filepath.Glob("/dev/dri/renderD*"); chosen != nil && len(nodes) > 0 && os.Getenv("GLVK_DEVICE") == "" {
		check("Vulkan on the GPU", chosen.Type != vk.PhysicalDeviceTypeCPU,
			"install mesa-vulkan-drivers or nvidia-vulkan-icd, and check that you may open "+nodes[0])
	}
	_, driverErr := launch.FindDriver()
	check("glvk's driver, for run", driverErr == nil, fmt.Sprint(driverErr))
	check("libglvnd's EGL, for run", canLoad("libEGL.so.1"), "install libegl1")
	check("libglvnd's GLES, for run", canLoad("libGLESv2.so.2"), "install libgles2")
	check("libglvnd's GLX, for run", canLoad("libGLX.so.0"), "install libglx0")
	check("libglvnd's GL, for run", canLoad("libGL.so.1"), "install libgl1")
	_, apitraceErr := exec.LookPath("apitrace")
	check("apitrace, for run --record", apitraceErr == nil, "install apitrace")
	check("an X display, for windows", os.Getenv("DISPLAY") != "", "DISPLAY is not set; xvfb-run, from xvfb, gives one with no screen")
	if noLayer := errors.Is(openErr, vulkan.ErrNoValidation); chosen != nil || noLayer {
		check("the validation layer, for --validate", !noLayer && canValidate(), "install vulkan-validationlayers")
	}
}

// deviceAdvice blames the environment first, since a variable hides drivers that are installed.
func deviceAdvice() string {
	advice := "install your GPU's Vulkan driver, or mesa-vulkan-drivers"
	var settings []string
	for _, name := range []string{"GLVK_DEVICE", "VK_ICD_FILENAMES", "VK_DRIVER_FILES", "VK_LOADER_DRIVERS_SELECT", "VK_LOADER_DRIVERS_DISABLE"} {
		if value := os.Getenv(name); value != "" {
			settings = append(settings, name+"="+value)
		}
	}
	if len(settings) > 0 {
		return fmt.Sprintf("unset %s, which may hide it; or %s", strings.Join(settings, " and "), advice)
	}
	return advice
}

func canLoad(library string) bool {
	name := C.CString(library)
	defer C.free(unsafe.Pointer(name))
	return C.dlopen(name, C.RTLD_LAZY) != nil
}

func canValidate() bool {
	gpu, err := vulkan.Open(key.Key{}, vulkan.Options{Validate: true, CacheDir: "off"})
	if err == nil {
		gpu.Close()
	}
	return err == nil
}
