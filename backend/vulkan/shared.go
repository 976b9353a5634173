package vulkan

import (
	"errors"
	"fmt"

	"github.com/glvk/glvk/backend/vulkan/internal/native"
	"github.com/glvk/glvk/vk"
)

// Images and buffers that are shared with other code on the same VkDevice.

// ErrUnfit says that something of another's cannot be used as it is.
var ErrUnfit = errors.New("cannot share")

// The bits of VkImageUsageFlags and VkImageCreateFlags that decide what a borrowed image can do.
const (
	UsageStorage     = 0x8
	UsageAttachments = 0x10 | 0x20
	FlagMutable      = 0x8
)

// The values of VkImageLayout that GL has names for.
const (
	LayoutUndefined = iota
	LayoutGeneral
	LayoutColor
	LayoutDepthStencil
	LayoutDepthStencilRead
	LayoutShaderRead
	LayoutTransferFrom
	LayoutTransferTo
	layoutPreinitialized

	LayoutDepthRead   = 1000117000
	LayoutStencilRead = 1000117001
)

// CanHaveLayout reports whether the image's usage allows a VkImageLayout. It passes those that it does not know.
func (i *Image) CanHaveLayout(layout uint32) bool {
	switch layout {
	case LayoutColor:
		return i.features&vk.FormatFeatureColorAttachment != 0
	case LayoutDepthStencil, LayoutDepthStencilRead, LayoutDepthRead, LayoutStencilRead:
		return i.features&vk.FormatFeatureDepthStencilAttachment != 0
	}
	return layout != layoutPreinitialized
}

// BorrowImage stands for someone else's VkImage, which has a usage and flags. Take must come before any use.
func (d *Device) BorrowImage(handle uint64, description ImageDescription, usage, flags uint32) (*Image, error) {
	i, info := d.describeImage(description)
	if usage&UsageAttachments == 0 {
		info.Features &^= vk.FormatFeatureColorAttachment | vk.FormatFeatureDepthStencilAttachment
	}
	// Views of other formats get only the uses that the image's own has.
	info.Features, info.Borrowed, info.Slices = info.Features&^info.Borrowed, 0, false
	switch neededUsage, neededFlags := info.Flags(); {
	case neededUsage&^usage != 0:
		return nil, fmt.Errorf("%w: the image lacks the VkImageUsageFlags %#x", ErrUnfit, neededUsage&^usage)
	case neededFlags&^flags != 0:
		return nil, fmt.Errorf("%w: the image lacks the VkImageCreateFlags %#x", ErrUnfit, neededFlags&^flags)
	}
	i.handle, i.features, i.blank = native.Handle(handle), info.Features, 0
	i.shared = &sharing{handle: i.handle, borrowed: true, family: native.SameFamily}
	d.live[i] = struct{}{}
	return i, nil
}

// Share keeps the image's handle from changing, and returns it.
func (i *Image) Share() uint64 {
	if i.shared == nil {
		i.shared = &sharing{handle: i.handle, family: native.SameFamily}
	}
	return uint64(i.handle)
}

// Flags returns the VkImageUsageFlags and the VkImageCreateFlags that the image is known to have.
func (i *Image) Flags() (usage, flags uint32) {
	_, info := i.device.describeImage(i.description)
	info.Features, info.Borrowed = i.features, info.Borrowed&i.features
	return info.Flags()
}

// BufferUsage returns the VkBufferUsageFlags of all buffers, which a borrowed one needs too.
func (d *Device) BufferUsage() uint32 { return native.BufferUsage(d.caps.TransformFeedback) }

// BorrowBuffer stands for someone else's VkBuffer. Take must come before any use.
func (d *Device) BorrowBuffer(handle uint64, size int, usage uint32) (*Buffer, error) {
	if missing := d.BufferUsage() &^ usage; missing != 0 {
		return nil, fmt.Errorf("%w: the buffer lacks the VkBufferUsageFlags %#x", ErrUnfit, missing)
	}
	return d.sharedBuffer(size, allocation{}, &sharing{handle: native.Handle(handle), borrowed: true, family: native.SameFamily}), nil
}

func (d *Device) sharedBuffer(size int, memory allocation, s *sharing) *Buffer {
	b := &Buffer{device: d, size: size, store: &storage{handle: s.handle, id: d.newID(), size: size, memory: memory, shared: s}}
	b.Share()
	d.live[b] = struct{}{}
	return b
}

// Share keeps the buffer's handle from changing, and returns it.
func (b *Buffer) Share() uint64 {
	s := b.store
	if s.shared == nil {
		s.shared = &sharing{handle: s.handle, family: native.SameFamily}
	}
	b.pinned = true
	s.define(0, b.size)
	return uint64(s.handle)
}
