package store

import (
	"math"
	"sync"
	"unsafe"

	"golang.org/x/sys/unix"

	"github.com/glvk/glvk/internal/clipped"
)

const (
	// MapAlignment is what GL promises of a mapping's address.
	MapAlignment = 64
	// leastProbedBytes is the size from which an allocation is worth two system calls.
	leastProbedBytes = 4 << 20
	// heapSlack is what Go's heap may reserve beyond an allocation, as it grows by whole arenas.
	heapSlack = 128 << 20
)

// hostMemory accounts for the buffers' contents in system memory. Go ends the process when an allocation
// fails, so GL_OUT_OF_MEMORY has to be foreseen.
type hostMemory struct{ used int }

var physicalMemory = sync.OnceValue(func() int {
	var system unix.Sysinfo_t
	if unix.Sysinfo(&system) != nil {
		return math.MaxInt
	}
	return int(min(uint64(system.Totalram)*uint64(system.Unit), math.MaxInt))
})

// hasRoom reports whether size more bytes fit in the machine, and in the limits of the process.
func (m *hostMemory) hasRoom(size int) bool {
	if size > physicalMemory()-m.used {
		return false
	}
	if size < leastProbedBytes {
		return true
	}
	probe, err := unix.Mmap(-1, 0, clipped.Sum(size, heapSlack), unix.PROT_READ|unix.PROT_WRITE, unix.MAP_PRIVATE|unix.MAP_ANONYMOUS)
	return err == nil && unix.Munmap(probe) == nil
}

// allocate returns zeros that are aligned as a mapping must be.
func (m *hostMemory) allocate(size int) []byte {
	m.used += size
	memory := make([]byte, size+MapAlignment-1)
	skip := int(-uintptr(unsafe.Pointer(&memory[0])) & (MapAlignment - 1))
	return memory[skip : skip+size : skip+size]
}

func (m *hostMemory) free(memory []byte) { m.used -= len(memory) }
