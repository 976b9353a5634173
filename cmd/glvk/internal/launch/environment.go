package launch

import (
	"path/filepath"
	"slices"
	"strings"
)

// environment returns a copy of base under which libglvnd loads the driver in dir and no other.
//
// libglvnd takes only a bare name for a GLX driver, and silently uses the system's if that name leads
// nowhere. Launcher scripts often replace one of the loader's variables, so there are two ways to the name:
// the search path, and a preloaded library that has it as its soname.
func environment(base []string, dir string) []string {
	preload, search := filepath.Join(dir, vendorLibrary), dir
	if bridge := bridgeFolder(dir); bridge != "" {
		// A search passes over a library of the other word size in silence.
		preload, search = filepath.Join(dir, platformsFolder, "$PLATFORM", vendorLibrary), bridge+":"+dir
	}
	if strings.Contains(dir, " ") {
		// The loader would split the path. It searches for a bare name, and says so if it fails.
		preload = vendorLibrary
	}
	all := slices.DeleteFunc(slices.Clone(base), func(entry string) bool {
		return strings.HasPrefix(entry, "__GLX_FORCE_VENDOR_LIBRARY_")
	})
	all = set(all, "__GLX_VENDOR_LIBRARY_NAME", "glvk")
	all = set(all, "__EGL_VENDOR_LIBRARY_FILENAMES", filepath.Join(dir, manifest))
	all = prepend(all, "LD_LIBRARY_PATH", search)
	all = prepend(all, "LD_PRELOAD", preload)
	// AddressSanitizer refuses to start behind a preloaded library, lest that replace a function of libc's.
	// Ours replaces none.
	return prepend(all, "ASAN_OPTIONS", "verify_asan_link_order=0")
}

func set(all []string, name, value string) []string {
	all = slices.DeleteFunc(all, func(entry string) bool { return strings.HasPrefix(entry, name+"=") })
	return append(all, name+"="+value)
}

// prepend puts an item first in a variable that is a list with colons.
func prepend(all []string, name, item string) []string {
	for _, entry := range all {
		if rest, found := strings.CutPrefix(entry, name+"="); found && rest != "" {
			return set(all, name, item+":"+rest)
		}
	}
	return set(all, name, item)
}
