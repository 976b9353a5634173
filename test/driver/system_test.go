package driver_test

import (
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

// newRoot lays out a system with libglvnd, some other libraries, and the driver at the path that it has here.
func newRoot(t *testing.T, libraries ...string) (root, folder string) {
	root = t.TempDir()
	folder = filepath.Join(root, "usr/lib/x86_64-linux-gnu")
	build(t, []string{"mkdir", "-p", folder, filepath.Join(root, filepath.Dir(driverDir))}, []string{"ln", "-s", driverDir, filepath.Join(root, driverDir)})
	for _, name := range libraries {
		build(t, []string{"ln", "-s", "missing", filepath.Join(folder, name)})
	}
	return root, folder
}

func glvkSystem(root, action string) (string, error) {
	command := exec.Command(filepath.Join(bin, "glvk"), "system", action, "--root", root)
	command.Env = append(os.Environ(), "GLVK_DRIVER_DIR="+driverDir)
	output, err := command.CombinedOutput()
	return string(output), err
}

func filesUnder(root string) (files []string) {
	filepath.WalkDir(root, func(path string, entry fs.DirEntry, err error) error {
		if err == nil && !entry.IsDir() {
			target, _ := os.Readlink(path)
			files = append(files, path+" "+target)
		}
		return err
	})
	return files
}

// The programs check GL_RENDERER. Each variable stands for a place where libglvnd looks by itself.
func TestSystemDriver(t *testing.T) {
	display := startX(t)
	for _, libraries := range [][]string{{"libGLX.so.0"}, {"libGLX.so.0", "libGLX_indirect.so.0"}} {
		root, folder := newRoot(t, libraries...)
		before := filesUnder(root)
		for _, step := range [][2]string{{"status", "disabled"}, {"enable", "wrote"}, {"enable", "wrote"}, {"status", "enabled"}} {
			if output, err := glvkSystem(root, step[0]); err != nil || !strings.HasPrefix(output, step[1]) {
				t.Fatalf("%s: %v\n%s", step[0], err, output)
			}
		}
		// Without another driver, libglvnd falls back to the one called indirect.
		login := "export __GLX_VENDOR_LIBRARY_NAME=indirect"
		if len(libraries) > 1 {
			login = ". " + filepath.Join(root, "etc/profile.d/glvk.sh")
		}
		for program, name := range map[string]string{"egl": "default_display_needs_no_server", "window": "glx_visual"} {
			command := exec.Command("sh", "-c", login+` && exec "$@"`, "sh", filepath.Join(bin, program), name)
			command.Env = append(os.Environ(), "GLVK_DEVICE=lavapipe", "GLVK_CACHE=off", "LD_LIBRARY_PATH="+folder, "DISPLAY=",
				"__EGL_VENDOR_LIBRARY_DIRS="+filepath.Join(root, "etc/glvnd/egl_vendor.d")+":/usr/share/glvnd/egl_vendor.d")
			if program == "window" {
				command.Env = append(command.Env, display)
			}
			if output, err := command.CombinedOutput(); err != nil {
				t.Errorf("%s beside %v: %v\n%s", program, libraries, err, output)
			}
		}
		if output, err := glvkSystem(root, "disable"); err != nil || !slices.Equal(filesUnder(root), before) {
			t.Errorf("disable left %v of %v: %v\n%s", filesUnder(root), before, err, output)
		}
	}
}

func TestSystemDriverRefusesAndLeavesNothing(t *testing.T) {
	for says, libraries := range map[string][]string{"no libglvnd": nil, "file exists": {"libEGL.so.1", "libGLX_glvk.so.0"}} {
		root, _ := newRoot(t, libraries...)
		before := filesUnder(root)
		if output, err := glvkSystem(root, "enable"); err == nil || !strings.Contains(output, says) || !slices.Equal(filesUnder(root), before) {
			t.Errorf("beside %v: %v, and it left %v:\n%s", libraries, err, filesUnder(root), output)
		}
	}
}
