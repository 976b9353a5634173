package diskcache

import (
	"fmt"
	"os"
	"path/filepath"

	"golang.org/x/sys/unix"
)

// write makes a file appear with all its data or not at all.
func write(path string, data []byte) error {
	folder := filepath.Dir(path)
	if err := os.MkdirAll(folder, 0o700); err != nil {
		return err
	}
	// A file with no name leaves nothing behind if the process is killed.
	file, err := os.OpenFile(folder, os.O_WRONLY|unix.O_TMPFILE, 0o600)
	if err != nil {
		return writeAndRename(path, data)
	}
	defer file.Close()
	if _, err := file.Write(data); err != nil {
		return err
	}
	_ = os.Remove(path) // a damaged entry, if anything
	if unix.Linkat(unix.AT_FDCWD, fmt.Sprint("/proc/self/fd/", file.Fd()), unix.AT_FDCWD, path, unix.AT_SYMLINK_FOLLOW) != nil {
		return writeAndRename(path, data)
	}
	return nil
}

// writeAndRename serves file systems that have no unnamed files. What a killed process leaves is never
// read, and is trimmed in its turn.
func writeAndRename(path string, data []byte) error {
	file, err := os.CreateTemp(filepath.Dir(path), "partial-")
	if err != nil {
		return err
	}
	defer os.Remove(file.Name())
	_, err = file.Write(data)
	if closeErr := file.Close(); err == nil {
		err = closeErr
	}
	if err != nil {
		return err
	}
	return os.Rename(file.Name(), path)
}
