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
	"slices"
	"strconv"
	"strings"
)

const (
	vendorLibrary = "libGLX_glvk.so.0"
	// fallbackLibrary is what libglvnd loads if the driver that the X server names is missing. Mesa has one.
	fallbackLibrary = "libGLX_indirect.so.0"
	// libglvnd tries EGL drivers in the order of these names.
	manifest = "etc/glvnd/egl_vendor.d/00_glvk.json"
	// A program passes over the driver of the other word size.
	manifest32 = "etc/glvnd/egl_vendor.d/00_glvk_i386.json"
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

// libraryFolders32 is libraryFolders for 32-bit x86. The last serves where 64-bit libraries are in usr/lib64.
func libraryFolders32(root string) []string {
	return []string{filepath.Join(root, "usr/lib/i386-linux-gnu"), filepath.Join(root, "usr/lib32"), filepath.Join(root, "usr/lib")}
}

// glvndFolder returns the first folder that has libglvnd, or "".
func glvndFolder(folders []string) string {
	for _, folder := range folders {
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

// Enable registers the driver in a folder, which is named as programs under root will see it, and likewise the 32-bit
// driver unless its folder is "". It lists the files that it writes. On failure glvk is left disabled.
func Enable(root, driver, driver32 string, out io.Writer) error {
	folder, library := glvndFolder(libraryFolders(root)), filepath.Join(driver, vendorLibrary)
	if folder == "" {
		return fmt.Errorf("%s has no libglvnd (on Debian: apt-get install libegl1 libglx0)", filepath.Join(root, "usr"))
	}
	if _, err := os.Lstat(filepath.Join(root, library)); err != nil {
		return fmt.Errorf("the driver is not installed under %s: %w", root, err)
	}
	if err := Disable(root, io.Discard); err != nil {
		return err
	}
	err := cmp.Or(register(folder, filepath.Join(root, manifest), library),
		write(filepath.Join(root, sessionSettings), settingsNote+setting),
		write(filepath.Join(root, shellSettings), settingsNote+"export "+setting))
	folder32 := glvndFolder(libraryFolders32(root))
	has32 := folder32 != "" && !sameFolder(folder32, folder)
	if err == nil && driver32 != "" && has32 {
		err = register(folder32, filepath.Join(root, manifest32), filepath.Join(driver32, vendorLibrary))
	}
	if err != nil {
		return errors.Join(advise(err), Disable(root, io.Discard))
	}
	fmt.Fprintf(out, "wrote %s\n", strings.Join(Files(root), "\nwrote "))
	if driver32 != "" && !has32 {
		fmt.Fprintln(out, "32-bit programs are left out: they have no libglvnd (on Debian: apt-get install libegl1:i386 libglx0:i386)")
	}
	return nil
}

func sameFolder(a, b string) bool {
	first, errA := os.Stat(a)
	second, errB := os.Stat(b)
	return errA == nil && errB == nil && os.SameFile(first, second)
}

// register tells the libglvnd in a folder of a vendor library.
func register(folder, manifest, library string) error {
	if err := os.Symlink(library, filepath.Join(folder, vendorLibrary)); err != nil {
		return err
	}
	if err := os.Symlink(library, filepath.Join(folder, fallbackLibrary)); err != nil && !errors.Is(err, fs.ErrExist) {
		return err
	}
	return write(manifest, `{"file_format_version": "1.0.0", "ICD": {"library_path": `+strconv.Quote(library)+"}}\n")
}

// write makes a file that every user can read, whatever the umask.
func write(path, text string) error {
	if err := os.MkdirAll(filepath.Dir(path), 0o755); err != nil {
		return err
	}
	if err := os.WriteFile(path, []byte(text), 0o644); err != nil {
		return err
	}
	return os.Chmod(path, 0o644)
}

// Files lists what Enable has left under root. It is empty unless glvk is enabled.
func Files(root string) (files []string) {
	var seen []string
	for _, folder := range append(libraryFolders(root), libraryFolders32(root)...) {
		// One folder may be a link to another.
		if slices.ContainsFunc(seen, func(other string) bool { return sameFolder(folder, other) }) {
			continue
		}
		seen = append(seen, folder)
		for _, name := range []string{vendorLibrary, fallbackLibrary} {
			if link := filepath.Join(folder, name); isOurs(link) {
				files = append(files, link)
			}
		}
	}
	for _, name := range []string{manifest, manifest32, sessionSettings, shellSettings} {
		if _, err := os.Lstat(filepath.Join(root, name)); err == nil {
			files = append(files, filepath.Join(root, name))
		}
	}
	return files
}

// Disable removes and lists those files.
func Disable(root string, out io.Writer) error {
	for _, path := range Files(root) {
		if err := os.Remove(path); err != nil {
			return advise(err)
		}
		fmt.Fprintln(out, "removed", path)
	}
	return nil
}

func advise(err error) error {
	if errors.Is(err, fs.ErrPermission) {
		return fmt.Errorf("%w (run this as root)", err)
	}
	return err
}
