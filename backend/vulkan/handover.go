package vulkan

import (
	"fmt"
	"slices"

	"golang.org/x/sys/unix"

	"github.com/glvk/glvk/backend/vulkan/internal/hazard"
	"github.com/glvk/glvk/backend/vulkan/internal/native"
	"github.com/glvk/glvk/internal/filedesc"
	"github.com/glvk/glvk/internal/inspect"
)

// sharedState is what a device keeps for other users of Vulkan.
type sharedState struct {
	// version is 0 unless the instance is borrowed.
	version              uint32
	extensions, features []string
	device, driver       [16]byte
	// claimed are the dma-bufs that the batch uses, and until is the last batch that used any.
	claimed []*Image
	until   Serial
}

// sharing belongs to an image or a storage whose handle or memory others know, and which is so never replaced.
type sharing struct {
	// handle outlasts the resource's own, for the commands that follow its release.
	handle native.Handle
	// borrowed means that someone else destroys the handle.
	borrowed bool
	// family is the others' queue family. If it is not glvk's, away says that they own the resource.
	family uint32
	away   bool
	// dmaBuf is nil unless the memory is one.
	dmaBuf *DmaBuf
	// awaited holds the events of the dma-buf that the batch has waited for.
	awaited int16
}

// initSharing settles the capabilities that depend on more than an extension.
func (d *Device) initSharing(extensions, features []string) {
	s, c := &d.shared, &d.caps
	s.extensions, s.features = extensions, features
	s.device, s.driver = d.vk.Identity()
	c.OpaqueSemaphores = d.tuning.externalSemaphores && d.vk.SharesSemaphores(native.OpaqueSemaphore)
	c.SyncFiles = d.tuning.externalSemaphores && d.vk.SharesSemaphores(native.SyncFile)
}

// ownHandle returns the handle to destroy with a resource, which need not be shared.
func (s *sharing) ownHandle(handle native.Handle) native.Handle {
	if s != nil && s.borrowed {
		return 0
	}
	return handle
}

// Handover is resources that go to other Vulkan code or come back. They must be shared.
type Handover struct {
	Images []*Image
	// Layouts has a VkImageLayout for each image.
	Layouts []uint32
	Buffers []*Buffer
	// Semaphore may be nil.
	Semaphore *Semaphore
}

// Give submits all that was recorded, with the images in their layouts, and then signals the semaphore. All of that is
// in the queue when it returns. An undefined layout stands for the general one.
func (d *Device) Give(h *Handover) error {
	d.endPass(inspect.Flushed)
	for _, i := range h.Images {
		if !d.zeroLevels(i, i.blank) {
			return d.TakeError()
		}
	}
	d.placeUploads()
	for n, i := range h.Images {
		d.claim(i, hazard.TransferWrite)
		d.giveImage(i, definedLayout(native.Layout(h.Layouts[n])))
	}
	for _, b := range h.Buffers {
		d.moveBuffer(b.store, true)
	}
	d.batch.commands.HandOver(native.HandOver{})
	return d.submitSemaphore(h.Semaphore, false)
}

// Take orders later commands after the semaphore, or else after all that is in the queue. The images are then
// in their layouts.
func (d *Device) Take(h *Handover) error {
	if h.Semaphore != nil {
		if err := d.submitSemaphore(h.Semaphore, true); err != nil {
			return err
		}
	}
	d.batch.commands.HandOver(native.HandOver{})
	for n, i := range h.Images {
		i.layout = native.Layout(h.Layouts[n])
		i.noteWritten(levelMask(0, i.description.Levels))
		d.takeImage(i)
	}
	for _, b := range h.Buffers {
		d.moveBuffer(b.store, false)
	}
	return nil
}

func definedLayout(layout native.Layout) native.Layout {
	if layout == native.Undefined {
		return native.General
	}
	return layout
}

// moveImage records a barrier that leaves an image in a layout.
func (d *Device) moveImage(i *Image, layout native.Layout, from, to uint32) {
	d.batch.commands.HandOver(native.HandOver{
		Image: i.shared.handle, Aspects: i.description.Format.Aspects(), Old: i.layout, New: layout, FromFamily: from, ToFamily: to,
	})
	d.stats.Barriers++
	// The next barrier must name some stage, or its change of layout would not wait for this one.
	i.layout, i.uses, i.used = layout, hazard.TransferWrite, d.serial
}

func (d *Device) giveImage(i *Image, layout native.Layout) {
	// The barrier that acquires must name the layouts of the one that releases, and its maker knows only the new one.
	if layout != i.layout {
		d.moveImage(i, layout, native.SameFamily, native.SameFamily)
	}
	if s := i.shared; s.family != native.SameFamily {
		d.moveImage(i, layout, d.physical.Family(), s.family)
		s.away = true
	}
}

func (d *Device) takeImage(i *Image) {
	from, to := native.SameFamily, native.SameFamily
	if s := i.shared; s.family != native.SameFamily {
		from, to, s.away = s.family, d.physical.Family(), false
	}
	d.moveImage(i, definedLayout(i.layout), from, to)
}

func (d *Device) moveBuffer(s *storage, away bool) {
	// The CPU too must now wait for this batch before it reads or writes.
	s.used, s.written = d.serial, d.serial
	if s.shared.family == native.SameFamily {
		return
	}
	from, to := s.shared.family, d.physical.Family()
	if away {
		from, to = to, from
	}
	d.batch.commands.HandOver(native.HandOver{Buffer: s.handle, FromFamily: from, ToFamily: to})
}

// claim comes before any barrier of a shared image. It takes one back that another process or driver has had,
// since GL lets a program use that without a word.
func (d *Device) claim(i *Image, uses hazard.Uses) {
	s := i.shared
	if s.dmaBuf != nil {
		// A dma-buf is readable once the work that writes it is done, and writable once all is.
		event := int16(unix.POLLIN)
		if uses.Writes() != 0 {
			event = unix.POLLOUT
		}
		if s.awaited&event == 0 && s.dmaBuf.FD >= 0 {
			filedesc.Poll(s.dmaBuf.FD, event, forever)
			s.awaited |= event
		}
		if !slices.Contains(d.shared.claimed, i) {
			d.shared.claimed = append(d.shared.claimed, i)
		}
	}
	if s.away {
		d.takeImage(i)
	}
}

// returnClaimed ends a batch by giving its dma-bufs back.
func (d *Device) returnClaimed() {
	for _, i := range d.shared.claimed {
		if i.shared.awaited = 0; !i.shared.away {
			d.giveImage(i, native.General)
		}
		d.shared.until = d.serial
	}
	clear(d.shared.claimed)
	d.shared.claimed = d.shared.claimed[:0]
}

// AwaitDmaBufs waits for the submitted work that uses dma-bufs. Their other users expect the kernel to order them
// after it, which Vulkan does not arrange.
func (d *Device) AwaitDmaBufs() { d.await(inspect.WaitAsked, d.shared.until, forever) }

// releaseShared comes before a shared image is retired.
func (d *Device) releaseShared(i *Image) {
	if i.pass == d.pass.id {
		d.claim(i, hazard.TransferWrite)
	}
	if !i.shared.borrowed {
		i.used = d.serial // this batch follows whatever others have put in the queue
	}
	if f := i.shared.dmaBuf; f != nil {
		unix.Close(f.FD)
		f.FD = -1
	}
}

// submitSemaphore submits all that was recorded, and then a wait or a signal if there is a semaphore.
func (d *Device) submitSemaphore(s *Semaphore, wait bool) error {
	q := &d.queue
	q.waitSent(d.Flush())
	if s != nil && !d.Lost() {
		s.used = d.serial
		q.using.Lock()
		err := d.vk.SubmitSemaphore(s.handle, s.value, wait)
		q.using.Unlock()
		if err != nil {
			q.lose()
		}
	}
	if d.Lost() {
		return fmt.Errorf("handing over: %w", ErrDeviceLost)
	}
	return nil
}

// Fail latches an error for TakeError, on behalf of a caller that cannot return one.
func (d *Device) Fail(err error) { d.fail(err) }
