package launch

import (
	"debug/elf"
	"errors"
	"fmt"
	"os"
	"path/filepath"
)

// On x86-64 the driver's folder has one folder in this for each value that the dynamic loader may give $PLATFORM, so that
// one path preloads a library of the right word size in every process. The 32-bit one is driver/bridge.
const (
	platformsFolder = "platforms"
	platform32      = "i686"
)

// bridgeFolder returns the folder of the library that 32-bit programs load, or "" if the driver has none.
func bridgeFolder(dir string) string {
	folder := filepath.Join(dir, platformsFolder, platform32)
	if _, err := os.Stat(filepath.Join(folder, vendorLibrary)); err != nil {
		return ""
	}
	return folder
}

// Driver32 returns the folder of the 32-bit x86 driver that goes with the driver in dir, or "" if it is not installed.
func Driver32(dir string) string {
	// The bridge looks beside the real folder.
	if resolved, err := filepath.EvalSymlinks(dir); err == nil {
		dir = resolved
	}
	dir = filepath.Join(dir, "..", "i386-linux-gnu", "glvk")
	if _, err := os.Stat(filepath.Join(dir, vendorLibrary)); err != nil {
		return ""
	}
	return dir
}

// checkMachine refuses a program for which there is no driver.
func checkMachine(program *elf.File, dir string) error {
	switch {
	case program.Class == elf.ELFCLASS64:
		return nil
	case program.Machine != elf.EM_386 || bridgeFolder(dir) == "":
		return fmt.Errorf("it is a 32-bit program (%v), and the driver is 64-bit", program.Machine)
	case Driver32(dir) == "":
		return errors.New("it is a 32-bit program, and the 32-bit driver is not installed: install glvk-driver:i386, or run `make i386` in glvk's source")
	}
	return nil
}
