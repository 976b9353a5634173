package launch

import (
	"debug/elf"
	"errors"
	"os"
	"syscall"

	"golang.org/x/sys/unix"
)

// inspect refuses a program that would quietly get another driver.
func inspect(path, dir string) error {
	if info, err := os.Stat(path); err == nil && gainsPrivileges(info) {
		return errors.New("it is set-user-ID or set-group-ID, so the system would ignore the choice of driver")
	}
	if os.Getuid() != 0 && hasCapabilities(path) {
		return errors.New("it has file capabilities, so the system would ignore the choice of driver")
	}
	file, err := elf.Open(path)
	if err != nil {
		return nil // a script, or something for exec to complain about
	}
	defer file.Close()
	return checkMachine(file, dir)
}

func hasCapabilities(path string) bool {
	size, err := unix.Getxattr(path, "security.capability", nil)
	return err == nil && size > 0
}

func gainsPrivileges(info os.FileInfo) bool {
	owner := info.Sys().(*syscall.Stat_t)
	return info.Mode()&os.ModeSetuid != 0 && int(owner.Uid) != os.Getuid() ||
		info.Mode()&os.ModeSetgid != 0 && int(owner.Gid) != os.Getgid()
}
