// Package system makes glvk the GL driver of every program on a machine, and undoes that. It only adds files, and
// removes only those that it would have added, so it never harms another driver.
package system

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"strconv"
	"strings"
)

const (
	vendorLibrary = "libGLX_glvk.so.0"
	// fallbackLibrary is what libglvnd loads if the driver that the X server names is missing. Mesa has one.
	fallbackLibrary = "libGLX_indirect.so.0"
	// libglvnd tries EGL drivers in the order of these names.
	manifest = "etc/glvnd/egl_vendor.d/00_glvk.json"
	// A login through systemd reads the first, and one through a shell the second.
	sessionSettings = "etc/environment.d/90-glvk.conf"
	shellSettings   = "etc/profile.d/glvk.sh"

	settingsNote = "# `glvk system disable` removes this file.\n"
	setting      = "__GLX_VENDOR_LIBRARY_NAME=glvk\n"
)

// libraryFolders returns those in which the dynamic loader may look by itself, the likeliest first.
func libraryFolders(root string) []string {
	machine := cmp.Or(map[string]string{"amd64": "x86_64", "arm64": "aarch64"}[runtime.GOARCH], "*64*")
	folders, _ := filepath.Glob(filepath.Join(root, "usr/lib", machine+"-linux-gnu"))
	return append(folders, filepath.Join(root, "usr/lib64"), filepath.Join(root, "usr/lib"))
}

// glvndFolder returns the one that has libglvnd, or "".
func glvndFolder(root string) string {
	for _, folder := range libraryFolders(root) {
		for _, library := range []string{"libGLX.so.0", "libEGL.so.1"} {
			if _, err := os.Lstat(filepath.Join(folder, library)); err == nil {
				return folder
			}
		}
	}
	return ""
}

// isOurs reports whether a path is a link to the vendor library of some glvk.
func isOurs(link string) bool {
	target, err := os.Readlink(link)
	return err == nil && filepath.Base(target) == vendorLibrary
}

// Enable registers the driver in a folder, which is named as programs under root will see it. It lists the files
// that it writes. On failure glvk is left disabled.
func Enable(root, driver string, out io.Writer) error {
	folder, library := glvndFolder(root), filepath.Join(driver, vendorLibrary)
	if folder == "" {
		return fmt.Errorf("%s has no libglvnd (on Debian: apt-get install libegl1 libglx0)", filepath.Join(root, "usr"))
	}
	if _, err := os.Lstat(filepath.Join(root, library)); err != nil {
		return fmt.Errorf("the driver is not installed under %s: %w", root, err)
	}
	if err := Disable(root, io.Discard); err != nil {
		return err
	}
	written, err := register(root, folder, library)
	if err != nil {
		return errors.Join(advise(err), Disable(root, io.Discard))
	}
	fmt.Fprintf(out, "wrote %s\n", strings.Join(written, "\nwrote "))
	return nil
}

func register(root, folder, library string) (written []string, err error) {
	for _, name := range []string{vendorLibrary, fallbackLibrary} {
		link := filepath.Join(folder, name)
		if err := os.Symlink(library, link); err == nil {
			written = append(written, link)
		} else if name != fallbackLibrary || !errors.Is(err, fs.ErrExist) {
			return nil, err
		}
	}
	for _, file := range [][2]string{
		{manifest, `{"file_format_version": "1.0.0", "ICD": {"library_path": ` + strconv.Quote(library) + "}}\n"},
		{sessionSettings, settingsNote + setting},
		{shellSettings, settingsNote + "export " + setting},
	} {
		path := filepath.Join(root, file[0])
		if err := os.MkdirAll(filepath.Dir(path), 0o755); err != nil {
			return nil, err
		}
		// Every user must be able to read it, whatever the umask.
		if err := errors.Join(os.WriteFile(path, []byte(file[1]), 0o644), os.Chmod(path, 0o644)); err != nil {
			return nil, err
		}
		written = append(written, path)
	}
	return written, nil
}

// Files lists what Enable has left under root. It is empty unless glvk is enabled.
func Files(root string) (files []string) {
	for _, folder := range libraryFolders(root) {
		for _, name := range []string{vendorLibrary, fallbackLibrary} {
			if link := filepath.Join(folder, name); isOurs(link) {
				files = append(files, link)
			}
		}
	}
	for _, name := range []string{manifest, sessionSettings, shellSettings} {
		if _, err := os.Lstat(filepath.Join(root, name)); err == nil {
			files = append(files, filepath.Join(root, name))
		}
	}
	return files
}

// Disable removes and lists those files.
func Disable(root string, out io.Writer) error {
	for _, path := range Files(root) {
		// One folder may be a link to another.
		if err := os.Remove(path); err == nil {
			fmt.Fprintln(out, "removed", path)
		} else if !errors.Is(err, fs.ErrNotExist) {
			return advise(err)
		}
	}
	return nil
}

func advise(err error) error {
	if errors.Is(err, fs.ErrPermission) {
		return fmt.Errorf("%w (run this as root)", err)
	}
	return err
}
