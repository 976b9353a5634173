package main

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
)

// device is a Vulkan driver that glvk and its peers all run on.
type device struct {
	settings []string
	software bool
	// stubbed means that there is no GPU under the driver, so nothing is drawn.
	stubbed bool
}

// stubbedChip is a Radeon RX 6800.
const stubbedChip = "navi21"

// findDevice returns lavapipe or RADV of the Mesa under a root folder, or else the driver of a manifest.
func findDevice(name, root, manifest string) (d device, err error) {
	find := func(pattern, debian string) string {
		paths, _ := filepath.Glob(filepath.Join(root, pattern))
		if len(paths) == 0 {
			err = fmt.Errorf("%s has no %s, which is in Debian's %s", root, pattern, debian)
			return ""
		}
		return paths[0]
	}
	switch {
	case manifest != "":
	case name == "lavapipe":
		manifest = find("usr/share/vulkan/icd.d/lvp_icd*.json", "mesa-vulkan-drivers")
	case name == "radv":
		manifest = find("usr/share/vulkan/icd.d/radeon_icd*.json", "mesa-vulkan-drivers")
		stub := find("usr/lib/*/libamdgpu_noop_drm_shim.so", "mesa-drm-shim")
		d = device{settings: []string{"LD_PRELOAD=" + stub, "AMDGPU_GPU_ID=" + stubbedChip}, stubbed: true}
	default:
		return d, fmt.Errorf("there is no device %q, only lavapipe and radv", name)
	}
	d.settings, d.software = append(d.settings, "VK_ICD_FILENAMES="+manifest), strings.Contains(filepath.Base(manifest), "lvp")
	if root != "/" {
		libraries := filepath.Dir(find("usr/lib/*/libEGL_mesa.so.0", "libegl-mesa0"))
		search := append([]string{libraries}, filepath.SplitList(os.Getenv("LD_LIBRARY_PATH"))...)
		d.settings = append(d.settings, "LD_LIBRARY_PATH="+strings.Join(search, ":"), "LIBGL_DRIVERS_PATH="+filepath.Join(libraries, "dri"))
	}
	return d, err
}
