package vulkan

import (
	"fmt"

	"golang.org/x/sys/unix"

	"github.com/glvk/glvk/backend/vulkan/internal/native"
	"github.com/glvk/glvk/internal/filedesc"
)

// Semaphore orders the device's work with that of others.
type Semaphore struct {
	device *Device
	handle native.Handle
	// value is 0 for a binary semaphore.
	value uint64
	used  Serial
}

// BorrowSemaphore stands for someone else's VkSemaphore, with a value if it is a timeline. It needs no release.
func (*Device) BorrowSemaphore(handle, value uint64) *Semaphore {
	return &Semaphore{handle: native.Handle(handle), value: value}
}

func (d *Device) newSemaphore(kind native.SemaphoreFile) (*Semaphore, error) {
	handle, err := d.vk.NewSharedSemaphore(kind)
	if err != nil {
		return nil, failure("creating a semaphore", err)
	}
	s := &Semaphore{device: d, handle: handle}
	d.live[s] = struct{}{}
	return s, nil
}

// ImportSemaphore needs OpaqueSemaphores. It takes over the file descriptor if it succeeds.
func (d *Device) ImportSemaphore(fd int) (*Semaphore, error) {
	return d.importSemaphore(native.OpaqueSemaphore, fd)
}

func (d *Device) importSemaphore(kind native.SemaphoreFile, fd int) (*Semaphore, error) {
	s, err := d.newSemaphore(kind)
	if err != nil {
		return nil, err
	}
	if err := d.vk.ImportSemaphore(s.handle, kind, fd); err != nil {
		s.Release()
		return nil, fmt.Errorf("%w: the driver does not take it for a semaphore (%v)", ErrUnfit, err)
	}
	return s, nil
}

// Release destroys the semaphore once the GPU is done with it.
func (s *Semaphore) Release() {
	if s == nil || s.handle == 0 {
		return
	}
	s.device.retire(garbage{serial: s.used, kind: native.KindSemaphore, handle: s.handle})
	s.handle = 0
	delete(s.device.live, s)
}

// ExportSyncFile submits all that was recorded, and returns a file that is readable when that is done, or -1 if it is
// done already. It needs SyncFiles.
func (d *Device) ExportSyncFile() (fd int, err error) {
	s, err := d.newSemaphore(native.SyncFile)
	if err != nil {
		return -1, err
	}
	defer s.Release()
	if err := d.Give(&Handover{Semaphore: s}); err != nil {
		return -1, err
	}
	if fd, err = d.vk.ExportSemaphore(s.handle, native.SyncFile); err != nil {
		return -1, failure("exporting a fence", err)
	}
	return fd, nil
}

// WaitSyncFile orders later commands after a sync file, which stays the caller's. It needs SyncFiles.
func (d *Device) WaitSyncFile(fd int) error {
	own, err := duplicate(fd)
	if err != nil {
		return err
	}
	s, err := d.importSemaphore(native.SyncFile, own)
	if err != nil {
		unix.Close(own)
		return err
	}
	defer s.Release()
	return d.Take(&Handover{Semaphore: s})
}

// duplicate is for a caller's descriptor, which may be no open file's.
func duplicate(fd int) (int, error) {
	own, err := filedesc.Duplicate(fd)
	if err != nil {
		return -1, fmt.Errorf("%w: %v", ErrUnfit, err)
	}
	return own, nil
}
