package vulkan

import (
	"slices"

	"github.com/glvk/glvk/backend/vulkan/internal/native"
	"github.com/glvk/glvk/internal/inspect"
)

// Buffer is bytes that the GPU can use in any way. It is a VkBuffer of exactly its size, so that a
// robust access never reaches another buffer.
type Buffer struct {
	// store is nil once the buffer is released.
	store  *storage
	device *Device
	size   int
	where  placement
	// pinned means that the storage is never replaced, because someone holds its address.
	pinned bool
	// Storage that was replaced while busy waits here, oldest first, to be this buffer's again.
	firstSpare, lastSpare *storage
	hoarding              bool
}

// spareLifetime is the number of submissions after which a spare that was not needed is freed.
const spareLifetime = 256

// maxTransferBytes is the most that one step of a long write or read stages.
const maxTransferBytes = 16 << 20

// BufferUse says how a buffer will mostly be used, which decides its memory. Any use works with any.
type BufferUse uint8

// The uses.
const (
	Static   BufferUse = iota // written seldom, or by the GPU
	Streamed                  // written by the CPU between draws
	ReadBack                  // written by the GPU for the CPU
)

// NewBuffer returns a Static buffer of zeros. If mapped is set it is for ReadBack, and Mapped gives its memory.
func (d *Device) NewBuffer(size int, mapped bool) (*Buffer, error) {
	if !mapped {
		return d.NewBufferFor(Static, size, nil)
	}
	b, err := d.NewBufferFor(ReadBack, size, nil)
	if err == nil {
		b.pinned = true
		b.store.define(0, b.size)
	}
	return b, err
}

// NewBufferFor returns a buffer that starts with some contents, and has zeros after them.
func (d *Device) NewBufferFor(use BufferUse, size int, contents []byte) (_ *Buffer, err error) {
	d.relieve()
	b := &Buffer{device: d, size: max(size, 1)}
	if use == ReadBack {
		b.where = forReadback
	} else if d.caps.UnifiedMemory || use == Streamed && d.tuning.mappableVideoMemory {
		b.where = shared
	}
	if b.store, err = d.newStorage(b.size, b.where); err != nil {
		return nil, err
	}
	if err = d.zeroFrom(b.store, len(contents)); err == nil && len(contents) > 0 {
		err = d.write(b.store, 0, contents, b.store.mapped != nil, true)
	}
	if err != nil {
		d.retireStorage(b.store)
		return nil, err
	}
	d.live[b] = struct{}{}
	return b, nil
}

// Size returns the buffer's size in bytes.
func (b *Buffer) Size() int { return b.size }

// Mapped returns the coherent memory of a buffer that was made mapped, and nil for any other.
func (b *Buffer) Mapped() []byte {
	if !b.pinned || b.store == nil {
		return nil
	}
	return b.store.mapped
}

// Release frees the buffer once the GPU is done with it. Where it is still set, it reads as zeros.
func (b *Buffer) Release() {
	if b == nil || b.store == nil {
		return
	}
	d := b.device
	b.dropSpares(d.serial)
	d.retireStorage(b.store)
	b.store = nil
	delete(d.live, b)
}

// UsedInPass reports whether a write to the buffer might have to end the open pass.
func (d *Device) UsedInPass(b *Buffer) bool { return b.store != nil && b.store.pass == d.pass.id }

// WriteBuffer writes data after the commands recorded so far and before later ones. It does not wait
// for them. Only a command that reads bytes which were never written may see a later write. So a write to
// such bytes never ends the pass.
func (d *Device) WriteBuffer(b *Buffer, offset int, data []byte) {
	d.writeBuffer(b, offset, data, false)
}

// WriteBufferAhead is WriteBuffer for bytes that no draw of the open pass needs, on the caller's word. It ends
// the pass only if that writes them.
func (d *Device) WriteBufferAhead(b *Buffer, offset int, data []byte) {
	d.writeBuffer(b, offset, data, true)
}

// PassID returns the number of the open pass, or else of the next.
func (d *Device) PassID() uint64 { return d.pass.id }

func (d *Device) writeBuffer(b *Buffer, offset int, data []byte, ahead bool) {
	if len(data) == 0 {
		return
	}
	s := b.store
	neverWritten := offset >= s.definedEnd || offset+len(data) <= s.definedStart
	direct := s.mapped != nil && (neverWritten || !d.busy(s.used))
	replaced := !direct && len(data) == b.size && d.gainsFromReplacing(s) && d.replaceStorage(b, false)
	if replaced {
		s = b.store
		direct = s.mapped != nil
	}
	if err := d.write(s, offset, data, direct, neverWritten || ahead); err != nil {
		d.fail(err)
		if replaced {
			d.FillBuffer(b, 0, b.size&^3, 0) // or it would show what its memory held
		}
	}
}

// WriteBufferUnsynchronized is WriteBuffer for bytes that no command so far needs, on the caller's word. It
// ends the pass only if that writes them.
func (d *Device) WriteBufferUnsynchronized(b *Buffer, offset int, data []byte) {
	if s := b.store; len(data) > 0 {
		// A copy that is still to run would undo a direct write.
		d.fail(d.write(s, offset, data, s.mapped != nil && !d.busy(s.written), true))
	}
}

func (d *Device) write(s *storage, offset int, data []byte, direct, fresh bool) error {
	s.define(offset, offset+len(data))
	if direct {
		copy(s.mapped[offset:], data)
		return nil
	}
	for len(data) > 0 {
		part := data[:min(len(data), maxTransferBytes)]
		d.relieve()
		if err := d.stage(s, offset, part, fresh); err != nil {
			return err
		}
		offset, data = offset+len(part), data[len(part):]
	}
	return nil
}

// stage writes through the staging ring.
func (d *Device) stage(dst *storage, offset int, data []byte, fresh bool) error {
	src, at, err := d.takeStaging(len(data), 4)
	if err != nil {
		return err
	}
	copy(src.mapped[at:], data)
	d.beginTransfer(extent{dst, span(offset, len(data)), fresh}, extent{})
	d.noteCopy(inspect.BufferUpload, len(data))
	d.batch.commands.CopyBuffer(dst.handle, offset, src.handle, at, len(data))
	return nil
}

// DiscardBuffer says that the buffer's contents are no longer needed, so that the next writes need not
// be ordered after earlier draws. It then holds zeros, or bytes that it held before.
func (d *Device) DiscardBuffer(b *Buffer) {
	s := b.store
	switch {
	case b.pinned || s.definedEnd == 0:
	case !d.busy(s.used):
		s.definedStart, s.definedEnd = 0, 0
	case d.gainsFromReplacing(s):
		d.replaceStorage(b, true)
	}
}

// gainsFromReplacing reports whether idle storage in the place of s would save a staged copy, or save
// ending the pass.
func (d *Device) gainsFromReplacing(s *storage) bool { return s.mapped != nil || s.pass == d.pass.id }

// replaceStorage gives a buffer idle storage, if it can.
func (d *Device) replaceStorage(b *Buffer, zeroed bool) bool {
	if b.pinned {
		return false
	}
	fresh := b.firstSpare
	if fresh != nil && !d.busy(fresh.used) {
		b.firstSpare, fresh.next = fresh.next, nil
		fresh.definedStart, fresh.definedEnd = 0, 0
	} else {
		var err error
		// If the staged write fails, a fill can zero only whole words.
		if zeroed || b.where == onDevice && b.size%4 != 0 {
			fresh, err = d.newZeroedStorage(b.size, b.where)
		} else {
			fresh, err = d.newStorage(b.size, b.where)
		}
		if err != nil {
			return false
		}
	}
	old := b.store
	if d.feedback.running && old.pass == d.pass.id && old.writes.Uses != 0 {
		d.endPass(inspect.FeedbackChanged) // the bindings cannot change while it runs
	}
	if b.firstSpare == nil {
		b.firstSpare = old
	} else {
		b.lastSpare.next = old
	}
	b.lastSpare, b.store = old, fresh
	if !b.hoarding {
		b.hoarding, d.hoarders = true, append(d.hoarders, b)
	}
	d.charge(b.size + objectBytes)
	d.dirty |= dirtyBuffers
	return true
}

// dropSpares frees the spares that were last used at or before a serial.
func (b *Buffer) dropSpares(limit Serial) {
	for b.firstSpare != nil && b.firstSpare.used <= limit {
		b.device.retireStorage(b.firstSpare)
		b.firstSpare = b.firstSpare.next
	}
}

func (d *Device) dropSpares(limit Serial) {
	d.hoarders = slices.DeleteFunc(d.hoarders, func(b *Buffer) bool {
		b.dropSpares(limit)
		b.hoarding = b.firstSpare != nil
		return !b.hoarding
	})
	d.dropSpareImages(limit)
}

// slowReadBytes is the most that the CPU reads of video memory that it does not cache.
const slowReadBytes = 4 << 10

func (d *Device) slowToRead(s *storage) bool {
	return d.physical.MemoryTypes[s.memory.block.pool.memoryType].Flags&(native.DeviceLocal|native.HostCached) == native.DeviceLocal
}

// ReadBuffer fills dst from the buffer. It waits for the commands that write it.
func (d *Device) ReadBuffer(b *Buffer, offset int, dst []byte) {
	s := b.store
	if s.mapped != nil && (len(dst) <= slowReadBytes || !d.slowToRead(s)) {
		d.waitFor(inspect.WaitForBuffer, s.written, forever)
		copy(dst, s.mapped[offset:])
		return
	}
	for len(dst) > 0 {
		size := min(len(dst), maxTransferBytes)
		through := d.readbackStorage(size)
		if through == nil {
			return
		}
		d.beginTransfer(through.extent(0, size), s.extent(offset, size))
		d.noteCopy(inspect.BufferDownload, size)
		d.batch.commands.CopyBuffer(through.handle, 0, s.handle, offset, size)
		if d.waitFor(inspect.WaitForBuffer, d.serial, forever); d.Lost() {
			return
		}
		copy(dst, through.mapped[:size])
		offset, dst = offset+size, dst[size:]
	}
}

// CopyBuffer copies between two buffers, or between two parts of one that do not overlap.
func (d *Device) CopyBuffer(dst *Buffer, dstOffset int, src *Buffer, srcOffset, size int) {
	if size == 0 {
		return
	}
	d.relieve()
	d.beginTransfer(dst.store.extent(dstOffset, size), src.store.extent(srcOffset, size))
	dst.store.define(dstOffset, dstOffset+size)
	d.noteCopy(inspect.BufferCopy, size)
	d.batch.commands.CopyBuffer(dst.store.handle, dstOffset, src.store.handle, srcOffset, size)
}

// FillBuffer repeats a word over a part of a buffer, whose offset and size are multiples of 4.
func (d *Device) FillBuffer(b *Buffer, offset, size int, word uint32) {
	if size == 0 {
		return
	}
	d.relieve()
	d.beginTransfer(b.store.extent(offset, size), extent{})
	b.store.define(offset, offset+size)
	d.batch.commands.FillBuffer(b.store.handle, offset, size, word)
}

// WaitBuffer waits until no command uses the buffer.
func (d *Device) WaitBuffer(b *Buffer) { d.waitFor(inspect.WaitForBuffer, b.store.used, forever) }
