package store

import (
	"errors"
	"fmt"

	"github.com/glvk/glvk/backend/vulkan"
)

// ErrRefused says that something cannot be done to an image or a buffer because it is shared.
var ErrRefused = errors.New("refused")

type refusal string

func (r refusal) Error() string        { return string(r) }
func (r refusal) Is(target error) bool { return target == ErrRefused }

func refuse(format string, arguments ...any) error { return refusal(fmt.Sprintf(format, arguments...)) }

// Sharing says who else knows the memory of a texture or a buffer. Unless that is nobody, it is never replaced.
type Sharing uint8

// The kinds of sharing.
const (
	NotShared Sharing = iota
	// WithGL and WithVulkan are shared with other code on the same device, and say whose turn it is.
	WithGL
	WithVulkan
	// External memory belongs to another device or process too. Turns are the program's affair.
	External
)

func (s *Sharing) pass(away bool) {
	if *s == External {
		return
	}
	if *s = WithGL; away {
		*s = WithVulkan
	}
}

func errWithVulkan(kind string, name uint32) error {
	return refuse("%s %d is with Vulkan: FromVulkan must come before GL uses it", kind, name)
}

// usable returns an error if it is not GL's turn with the allocation, which may be nil.
func (a *allocation) usable() error {
	if a != nil && a.sharing == WithVulkan {
		return errWithVulkan("texture", a.name)
	}
	return nil
}

// refused is usable for a buffer's methods that return no error. It leaves that with the backend.
func (b *Buffer) refused() bool {
	if b.sharing == WithVulkan {
		b.device.GPU.Fail(errWithVulkan("buffer", b.Name))
	}
	return b.sharing == WithVulkan
}

// Sharing says who else knows the texture's memory.
func (t *Texture) Sharing() Sharing {
	if a := t.Image(0, 0).home; a != nil {
		return a.sharing
	}
	return NotShared
}

// Sharing says who else knows the buffer's memory.
func (b *Buffer) Sharing() Sharing { return b.sharing }

// Handover is shared textures and buffers that go to other Vulkan code or come back.
type Handover struct {
	Textures []*Texture
	// Layouts has a VkImageLayout for each texture.
	Layouts []uint32
	Buffers []*Buffer
	// Semaphore may be nil.
	Semaphore *vulkan.Semaphore
}

// HandOver gives everything away, or takes it back.
func (d *Device) HandOver(h *Handover, away bool) error {
	gpu := vulkan.Handover{Layouts: h.Layouts, Semaphore: h.Semaphore}
	for _, t := range h.Textures {
		a := t.Image(0, 0).home
		d.resolveInto(a, true)
		gpu.Images = append(gpu.Images, a.gpu)
	}
	for _, b := range h.Buffers {
		if b.IsStale() {
			b.upload()
		}
		gpu.Buffers = append(gpu.Buffers, b.gpu)
	}
	move := d.GPU.Take
	if away {
		move = d.GPU.Give
	}
	if err := move(&gpu); err != nil {
		return err
	}
	// Whatever has one of them bound must ask again whether it may.
	for _, t := range h.Textures {
		a := t.Image(0, 0).home
		a.sharing.pass(away)
		a.changed()
		d.attachmentsChanged()
	}
	for _, b := range h.Buffers {
		b.sharing.pass(away)
		b.gpuAhead = false
		b.WrittenByGPU()
	}
	return nil
}

// Borrow makes someone else's VkBuffer the storage. It starts with them.
func (b *Buffer) Borrow(handle uint64, size int, usage uint32) error {
	gpu, err := b.device.GPU.BorrowBuffer(handle, size, usage)
	if err == nil {
		b.takeShared(gpu, WithVulkan)
	}
	return err
}

// Import gives the buffer storage in external memory.
func (b *Buffer) Import(size int, memory vulkan.ExternalMemory) error {
	gpu, err := b.device.GPU.ImportBuffer(size, memory)
	if err == nil {
		b.takeShared(gpu, External)
	}
	return err
}

func (b *Buffer) takeShared(gpu *vulkan.Buffer, sharing Sharing) {
	b.Free()
	b.gpu, b.size, b.gpuAhead, b.sharing = gpu, gpu.Size(), true, sharing
}

// Share returns the VkBuffer of a buffer that is not empty. The caller must not give it other storage afterwards.
func (b *Buffer) Share() (uint64, error) {
	if b.sharing == NotShared {
		if _, err := b.ForGPU(0); err != nil {
			return 0, err
		}
		b.sharing = WithGL
	}
	return b.gpu.Share(), nil
}

// SharesImageWith reports whether two shared textures are views of one image.
func (t *Texture) SharesImageWith(other *Texture) bool {
	return t.Image(0, 0).home == other.Image(0, 0).home
}

// CanHaveLayout reports whether a shared texture's image may be in a VkImageLayout.
func (t *Texture) CanHaveLayout(layout uint32) bool {
	return t.Image(0, 0).home.gpu.CanHaveLayout(layout)
}
