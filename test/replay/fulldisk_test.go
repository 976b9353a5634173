package replay_test

import (
	"fmt"
	"os"
	"os/exec"
	"runtime"
	"syscall"
	"testing"
	"unsafe"
)

// With this argument, the test binary runs the rest as a command that finds every disk full.
const onFullDisk = "on-full-disk"

func init() {
	if len(os.Args) > 2 && os.Args[1] == onFullDisk {
		runtime.LockOSThread() // a filter belongs to a thread
		err := refuseFileWrites()
		if err == nil {
			err = syscall.Exec(os.Args[2], os.Args[2:], os.Environ())
		}
		fmt.Fprintln(os.Stderr, "cannot run on a full disk:", err)
		os.Exit(125)
	}
}

// refuseFileWrites makes write fail with ENOSPC past the standard streams. That needs no privilege, as a small
// file system would, and unlike a limit on file size it spares the files that a driver maps as its memory.
func refuseFileWrites() error {
	const (
		load, ifEqual, ifAbove, give = 0x20, 0x15, 0x25, 0x06 // of classic BPF
		number, descriptor, count    = 0, 16, 32              // in struct seccomp_data
		fail, allow                  = 0x00050000, 0x7fff0000
		noNewPrivileges, filterMode  = 38, 2
		wakeUp                       = 8 // the bytes that the runtime writes to an eventfd
	)
	filter := []syscall.SockFilter{
		{Code: load, K: number}, {Code: ifEqual, K: syscall.SYS_WRITE, Jf: 5},
		{Code: load, K: descriptor}, {Code: ifAbove, K: 2, Jf: 3},
		{Code: load, K: count}, {Code: ifAbove, K: wakeUp, Jf: 1},
		{Code: give, K: fail | uint32(syscall.ENOSPC)},
		{Code: give, K: allow},
	}
	program := syscall.SockFprog{Len: uint16(len(filter)), Filter: &filter[0]}
	if _, _, err := syscall.Syscall6(syscall.SYS_PRCTL, noNewPrivileges, 1, 0, 0, 0, 0); err != 0 {
		return err
	}
	if _, _, err := syscall.Syscall(syscall.SYS_PRCTL, syscall.PR_SET_SECCOMP, filterMode, uintptr(unsafe.Pointer(&program))); err != 0 {
		return err
	}
	return nil
}

func TestFullDiskLeavesNoPartOfAPicture(t *testing.T) {
	self, err := os.Executable()
	if err != nil {
		t.Fatal(err)
	}
	folder := t.TempDir()
	command := exec.Command(self, onFullDisk, glvkPath, "replay", demo, "--snapshots", folder)
	command.Env = append(os.Environ(), "MESA_SHADER_CACHE_DISABLE=true")
	finish(t, command).expect(t, 1, "cannot save", "no space left on device")
	if left := filesIn(folder); len(left) > 0 {
		t.Error(left)
	}
}
