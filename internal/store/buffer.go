package store

import (
	"bytes"
	"encoding/binary"
	"math"

	"github.com/glvk/glvk/backend/vulkan"
)

const (
	// MaxBufferSize is the most bytes that a buffer holds.
	MaxBufferSize = min(1<<31-1, math.MaxInt/2)
	// renameLimit is the size up to which copying a whole buffer beats ending a render pass.
	renameLimit = 64 << 10
)

// Buffer is the storage of a buffer object. Its contents live in system memory, so that mapping, conversion
// and index scans never wait for the device or read its memory; the device's copy catches up when a command
// needs it. A large static buffer does without that memory until the CPU reads it.
type Buffer struct {
	device *Device
	size   int
	// data is nil while the buffer does without it, and gpuAhead is then set.
	data []byte
	gpu  *vulkan.Buffer
	// stale is the part of data that gpu lacks.
	stale byteRange
	// gpuAhead means that the device wrote gpu, and data lacks it. Nothing is stale then.
	gpuAhead bool
	// fetched is a part of data that has been brought up to date while gpuAhead is set.
	fetched byteRange
	// persistent means that data is the device's own memory.
	persistent bool
	sharing    Sharing
	// dependents are the parts of the draw state that have read the buffer.
	dependents Dirty
	// streamed counts the bytes that draws have copied from data since it changed.
	streamed int
	label    string
	use      vulkan.BufferUse
	habits   bufferHabits

	// Derived, if set, is what a reader has worked out from the contents.
	Derived Derived
	// Name is the buffer's in GL, for reports.
	Name uint32
}

// Derived is data that follows from a buffer's contents.
type Derived interface {
	// Outdate follows a change to a range of bytes.
	Outdate(start, end int)
	// Release follows the loss of the storage. The buffer then forgets its Derived.
	Release()
}

// byteRange is a half-open range; the zero value is empty.
type byteRange struct{ start, end int }

func (r byteRange) empty() bool { return r.start >= r.end }

func (r *byteRange) include(start, end int) {
	if !r.empty() {
		start, end = min(start, r.start), max(end, r.end)
	}
	r.start, r.end = start, end
}

func (r byteRange) overlaps(other byteRange) bool {
	return max(r.start, other.start) < min(r.end, other.end)
}

// gapTo returns the bytes between the range and another, or 0 if it is empty or they meet.
func (r byteRange) gapTo(start, end int) int {
	if r.empty() {
		return 0
	}
	return max(0, start-r.end, r.start-end)
}

// NewBuffer returns an empty buffer.
func (d *Device) NewBuffer(name uint32) Buffer { return Buffer{device: d, Name: name} }

// Size returns the buffer's bytes.
func (b *Buffer) Size() int { return b.size }

// IsPersistent reports whether the contents are the device's own memory, which may change without notice.
func (b *Buffer) IsPersistent() bool { return b.persistent }

// IsWrittenByGPU reports whether reading the contents may have to wait for the device.
func (b *Buffer) IsWrittenByGPU() bool { return b.gpuAhead }

// IsAtHand reports whether the CPU knows the contents that a command would see.
func (b *Buffer) IsAtHand() bool { return !b.gpuAhead && !b.persistent }

// IsStale reports whether the device's copy lacks a change.
func (b *Buffer) IsStale() bool { return !b.stale.empty() }

// SetLabel names the buffer for Vulkan debuggers.
func (b *Buffer) SetLabel(label string) {
	if b.label = label; b.gpu != nil {
		b.gpu.SetLabel(label)
	}
}

// Watch has bits flagged whenever the buffer changes afterwards.
func (b *Buffer) Watch(bits Dirty) { b.dependents |= bits }

// Free leaves the buffer empty.
func (b *Buffer) Free() {
	if b.Derived != nil {
		b.Derived.Release()
	}
	if b.gpu != nil {
		b.gpu.Release()
	}
	if !b.persistent {
		b.device.host.free(b.data)
	}
	*b = Buffer{device: b.device, dependents: b.dependents, use: b.use, label: b.label, Name: b.Name}
	b.device.Touch(b.dependents)
}

// Orphan gives the buffer a size and undefined contents, without disturbing draws already made.
func (b *Buffer) Orphan(size int) {
	if size != b.Size() {
		b.Free()
		b.size, b.data = size, b.device.host.allocate(size)
		return
	}
	if b.refused() {
		return
	}
	b.Memory()
	if b.gpu != nil {
		b.device.GPU.DiscardBuffer(b.gpu)
	}
	if b.Derived != nil {
		b.Derived.Outdate(0, size)
	}
	b.stale, b.gpuAhead = byteRange{}, false
	b.device.Touch(b.dependents)
}

// MakePersistent gives the buffer new storage that the CPU and the device share.
func (b *Buffer) MakePersistent(size int) error {
	gpu, err := b.device.GPU.NewBuffer(size, true)
	if err == nil {
		b.Free()
		b.gpu, b.size, b.data, b.persistent = gpu, size, gpu.Mapped()[:size], true
	}
	return err
}

// Write stores bytes in command order.
func (b *Buffer) Write(offset int, data []byte) {
	if b.refused() {
		return
	}
	switch b.noteRewrite(); {
	case len(data) == 0:
	case b.gpuAhead || b.persistent:
		b.device.GPU.WriteBuffer(b.gpu, offset, data)
		b.WrittenByGPU()
	default:
		copy(b.data[offset:], data)
		b.Changed(offset, len(data))
	}
}

// Fill is Write for one element over and over.
func (b *Buffer) Fill(offset, size int, element []byte) {
	const chunkElements = 1 << 14
	if b.refused() {
		return
	}
	// The device repeats a word, which serves if the pattern looks the same four bytes on.
	pattern := bytes.Repeat(element, 8)
	if b.gpu != nil && size > 0 && (offset|size)%4 == 0 && (!b.IsAtHand() || size > renameLimit) && bytes.HasPrefix(pattern, pattern[4:]) {
		gpu, _ := b.ForGPU(0)
		b.device.GPU.FillBuffer(gpu, offset, size, binary.NativeEndian.Uint32(pattern))
		b.WrittenByGPU()
		return
	}
	chunk := bytes.Repeat(element, min(size/len(element), chunkElements))
	for end := offset + size; offset < end; offset += len(chunk) {
		b.Write(offset, chunk[:min(len(chunk), end-offset)])
	}
}

// CopyFrom is Write for bytes of a buffer, which stay on the device if they are there.
func (b *Buffer) CopyFrom(offset int, from *Buffer, fromOffset, size int) error {
	if from.refused() {
		return nil
	}
	if !from.gpuAhead && !from.persistent {
		b.Write(offset, from.data[fromOffset:][:size])
		return nil
	}
	target, err := b.ForGPU(0)
	if target != nil {
		b.device.GPU.CopyBuffer(target, offset, from.gpu, fromOffset, size)
		b.WrittenByGPU()
	}
	return err
}

// Changed follows a write into the bytes that Bytes or Range returned.
func (b *Buffer) Changed(offset, size int) {
	if size <= 0 || b.persistent || b.refused() {
		return
	}
	if b.gpuAhead {
		b.device.GPU.WriteBuffer(b.gpu, offset, b.data[offset:][:size])
		return
	}
	b.noteChange(offset, offset+size)
	if b.gpu != nil && b.stale.gapTo(offset, offset+size) > renameLimit {
		// One range for both writes would upload all that lies between them.
		b.upload()
	}
	b.stale.include(offset, offset+size)
	b.outdate(offset, offset+size)
	if b.sharing == External {
		b.upload() // its other users may look after any flush
		b.WrittenByGPU()
	}
}

// ChangedUnsynchronized is Changed with the promise that no earlier command still uses those bytes.
func (b *Buffer) ChangedUnsynchronized(offset, size int) {
	if b.gpu == nil || !b.IsAtHand() || b.IsStale() || size <= 0 {
		b.Changed(offset, size)
		return
	}
	b.device.GPU.WriteBufferUnsynchronized(b.gpu, offset, b.data[offset:][:size])
	b.outdate(offset, offset+size)
}

// WrittenByGPU follows a recorded command that writes what ForGPU returned.
func (b *Buffer) WrittenByGPU() {
	if b.fetched = (byteRange{}); !b.gpuAhead {
		b.gpuAhead = true
		b.outdate(0, b.Size())
	}
}

func (b *Buffer) outdate(start, end int) {
	b.streamed = 0
	if b.Derived != nil {
		b.Derived.Outdate(start, end)
	}
	b.device.Touch(b.dependents)
}

// Bytes returns the current contents. It waits only if the device has written them.
func (b *Buffer) Bytes() []byte {
	if b.gpuAhead && !b.refused() {
		b.readBack()
	}
	return b.Memory()
}

// Range is Bytes for a part, which may be all that it reads back.
func (b *Buffer) Range(offset, size int) []byte {
	if b.sharing == External {
		b.WrittenByGPU() // for all we know
	}
	switch end := offset + size; {
	case !b.gpuAhead || size == 0 || b.refused() || b.fetched.start <= offset && end <= b.fetched.end:
	case b.persistent || b.Size()-size <= renameLimit:
		b.readBack()
	default:
		b.device.GPU.ReadBuffer(b.gpu, offset, b.Memory()[offset:end])
		b.fetched = byteRange{offset, end}
	}
	return b.Memory()[offset:][:size]
}

func (b *Buffer) readBack() {
	if b.persistent {
		b.device.GPU.WaitBuffer(b.gpu)
	} else {
		b.device.GPU.ReadBuffer(b.gpu, 0, b.Memory())
	}
	b.gpuAhead = false
}

// Memory returns where the contents are kept, whether or not they are current.
func (b *Buffer) Memory() []byte {
	if b.data == nil && b.size > 0 {
		b.data = b.device.host.allocate(b.size)
	}
	return b.data
}

// Wait returns when the device has finished with a persistent buffer.
func (b *Buffer) Wait() { b.device.GPU.WaitBuffer(b.gpu) }

// ForGPU returns the device's copy, up to date, or nil if the buffer is empty. It calls Watch too.
func (b *Buffer) ForGPU(dependents Dirty) (*vulkan.Buffer, error) {
	return b.RangeForGPU(0, b.size, dependents)
}

// RangeForGPU is ForGPU for commands that use only the bytes from start to end.
func (b *Buffer) RangeForGPU(start, end int, dependents Dirty) (*vulkan.Buffer, error) {
	b.dependents |= dependents
	if b.sharing == WithVulkan {
		return nil, errWithVulkan("buffer", b.Name)
	}
	if b.gpu == nil {
		if b.Size() == 0 {
			return nil, nil
		}
		var contents []byte
		if b.stale.start <= renameLimit {
			contents = b.data[:b.stale.end]
		}
		if err := b.createOnDevice(contents); err != nil {
			return nil, err
		}
		if contents != nil {
			b.stale = byteRange{}
		}
	}
	if !b.stale.empty() {
		b.upload()
	}
	b.habits.used.include(start, end)
	return b.gpu, nil
}

func (b *Buffer) createOnDevice(contents []byte) (err error) {
	if b.gpu, err = b.device.GPU.NewBufferFor(b.use, b.size, contents); err == nil && b.label != "" {
		b.gpu.SetLabel(b.label)
	}
	return err
}

func (b *Buffer) upload() {
	gpu, changed := b.device.GPU, b.data[b.stale.start:b.stale.end]
	switch inPass := gpu.UsedInPass(b.gpu); {
	case inPass && !b.habits.used.overlaps(b.stale):
		gpu.WriteBufferAhead(b.gpu, b.stale.start, changed)
	case inPass && b.size <= renameLimit:
		gpu.WriteBuffer(b.gpu, 0, b.data)
	default:
		gpu.WriteBuffer(b.gpu, b.stale.start, changed)
	}
	b.stale = byteRange{}
	if !gpu.UsedInPass(b.gpu) {
		// The change has flagged all that use the buffer, so each will name its range again.
		b.habits.used = byteRange{}
	}
}

// WorthStreaming reports whether a draw should copy bytes of the buffer into the backend's stream instead
// of updating the device's copy, which earlier draws of this pass still need. The budget makes a buffer
// that has stopped changing go back to the cheaper way.
func (b *Buffer) WorthStreaming(bytes int) bool {
	const budget, leastCharge = 32 << 10, 4 << 10
	if b.stale.empty() || b.gpu == nil || b.streamed+bytes > budget || !b.device.GPU.UsedInPass(b.gpu) || !b.habits.used.overlaps(b.stale) {
		return false
	}
	b.streamed += max(bytes, leastCharge)
	return true
}
