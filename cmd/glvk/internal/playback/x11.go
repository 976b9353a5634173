//go:build !wayland

package playback

import (
	"fmt"
	"os"
	"path/filepath"
	"syscall"

	"github.com/glvk/glvk/cmd/glvk/internal/launch"
)

// FindWindowSystem comes before a replay in a window, and before anything is read. GLFW is built for X11 or for
// Wayland, so where there is only a compositor this replaces the process with the twin that lies beside the driver.
func FindWindowSystem() error {
	if os.Getenv("DISPLAY") != "" || os.Getenv("WAYLAND_DISPLAY") == "" {
		return nil
	}
	dir, err := launch.FindDriver()
	if err == nil {
		err = syscall.Exec(filepath.Join(dir, "glvk-wayland"), os.Args, os.Environ())
	}
	return fmt.Errorf("a window on Wayland needs glvk-wayland in the driver's folder, or a glvk built with -tags wayland: %w", err)
}
