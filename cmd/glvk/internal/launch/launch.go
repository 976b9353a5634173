// Package launch starts a program with glvk as its GL driver.
package launch

import (
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
)

const (
	manifest = "egl_vendor.json"
	// vendorLibrary is a file in the driver's folder, and also that library's soname.
	vendorLibrary = "libGLX_glvk.so.0"
)

// driverFiles are what driver/Makefile builds.
var driverFiles = []string{"libEGL_glvk.so.0", vendorLibrary, "libglvk-core.so", manifest}

// FindDriver returns the driver's folder: $GLVK_DRIVER_DIR, or ../lib/glvk from the running executable.
func FindDriver() (string, error) {
	dir := os.Getenv("GLVK_DRIVER_DIR")
	if dir == "" {
		self, err := os.Executable()
		if err != nil {
			return "", err
		}
		dir = filepath.Join(filepath.Dir(self), "..", "lib", "glvk")
	}
	dir, err := filepath.Abs(dir)
	if err != nil {
		return "", err
	}
	for _, name := range driverFiles {
		if _, err := os.Stat(filepath.Join(dir, name)); err != nil {
			return "", fmt.Errorf("the driver is not installed: %s has no %s. `go install` cannot build it: install glvk's package, "+
				"or run `make install` in its source, or set GLVK_DRIVER_DIR", dir, name)
		}
	}
	// The dynamic loader would split or expand such a name, and GLX would fall back to another driver.
	if strings.ContainsAny(dir, ":;$") {
		return "", fmt.Errorf("the driver cannot be loaded from %s, whose name has one of : ; $", dir)
	}
	return dir, nil
}

// Options says how to start a program.
type Options struct {
	// Record is the file that apitrace should record to, or "".
	Record string
	// API is the window system to record, "egl" or "glx". Empty means whichever the program seems to use.
	API string
	// Notes receives warnings.
	Notes io.Writer
}

// ProgramError means that the program itself could not be started.
type ProgramError struct {
	Name string
	Err  error
}

func (e *ProgramError) Error() string { return fmt.Sprintf("cannot run %s: %v", e.Name, e.Err) }
func (e *ProgramError) Unwrap() error { return e.Err }

// Exec replaces the process with a program, so it returns only on failure.
func Exec(command []string, options Options) error {
	dir, err := FindDriver()
	if err != nil {
		return err
	}
	path, err := exec.LookPath(command[0])
	if failure := new(exec.Error); errors.As(err, &failure) && !errors.Is(err, exec.ErrDot) {
		return &ProgramError{command[0], failure.Err}
	}
	if err := inspect(path, dir); err != nil {
		return &ProgramError{command[0], err}
	}
	if options.Record != "" {
		if command, err = recording(path, command, options); err != nil {
			return err
		}
		path = command[0]
	}
	return &ProgramError{command[0], syscall.Exec(path, command, environment(os.Environ(), dir))}
}
