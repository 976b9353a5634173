package frontend

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/glvk/glvk/backend/vulkan"
	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/store"
	"github.com/glvk/glvk/internal/translate/pixel"
)

// The hooks in this file share textures and buffers with other Vulkan code. Package glvk documents each. They return
// their errors, and leave GL's alone.

// readyToShare does what the gate does for a GL command.
func (c *context) readyToShare() error {
	switch {
	case c.errors.closed:
		return errors.New("the context is closed")
	case c.gpu.Lost():
		return vulkan.ErrDeviceLost
	case c.insideBeginEnd():
		return errors.New("it is not allowed between glBegin and glEnd")
	}
	c.flushVertices()
	return nil
}

// errorOf runs the inside of a GL command, and returns its error in place of recording it.
func (c *context) errorOf(command func()) error {
	earlier, count := c.errors.first, c.errors.count
	c.errors.first = Error{}
	command()
	_, cause, _ := strings.Cut(c.errors.first.Message, ": ")
	if c.errors.first = earlier; c.errors.count == count {
		return nil
	}
	return errors.New(cause)
}

// ImportImage makes a texture of a VkImage.
func (hooks) ImportImage(outer *Context, target, internal Enum, v store.VulkanImage) (uint32, error) {
	c := outer.inner()
	kind, known := c.findTarget(target)
	sizes := []int{v.Width, v.Height, v.Depth, v.Levels, v.Layers, v.Samples}
	switch err := c.readyToShare(); {
	case err != nil:
		return 0, err
	case !known || kind == pixel.TargetBuffer || kind == pixel.TargetExternal:
		return 0, fmt.Errorf("%v is not a target of textures with images in %v", target, c.level)
	case v.Handle == 0:
		return 0, errors.New("the handle is null")
	case slices.Min(sizes) < 0 || slices.Max(sizes) > store.MaxImageSize:
		return 0, fmt.Errorf("a size or a count is not between 0 and %d", store.MaxImageSize)
	}
	t := c.newTexture(c.shared.images.textures.reserveOne(), kind)
	s := textureFace{texture: t, source: &store.Source{Image: &v, Name: t.name}}
	size := pixel.Box{Width: v.Width, Height: v.Height, Depth: 1}
	if kind == pixel.Target3D {
		size.Depth = max(v.Depth, 1)
	} else if kind.Arrayed() {
		size.Depth = max(v.Layers, 1)
	}
	err := c.errorOf(func() {
		if r := (imageRequest{internal: internal, size: t.stored(size)}); kind.Multisampled() {
			c.texMultisample(s, multisampleRequest{r, int32(v.Samples), true, true})
		} else {
			c.texStorage(s, int32(max(v.Levels, 1)), r)
		}
	})
	if err != nil {
		c.DeleteTextures([]uint32{t.name})
		return 0, err
	}
	return t.name, nil
}

// ExportTexture returns the VkImage of a texture.
func (hooks) ExportTexture(outer *Context, name, usage uint32) (store.VulkanImage, error) {
	c := outer.inner()
	if err := c.readyToShare(); err != nil {
		return store.VulkanImage{}, err
	}
	t := c.shared.images.textures.get(name)
	if t == nil || t.Sharing() == store.External {
		return store.VulkanImage{}, fmt.Errorf("%d is not a texture, or is in a memory object", name)
	}
	v, err := t.Share(name, usage)
	if err != nil {
		return v, fmt.Errorf("texture %d: %w", name, err)
	}
	t.origin.levels = t.ImmutableLevels()
	return v, nil
}

// ImportBuffer makes a buffer of a VkBuffer.
func (hooks) ImportBuffer(outer *Context, handle uint64, size int, usage uint32) (uint32, error) {
	c := outer.inner()
	switch err := c.readyToShare(); {
	case err != nil:
		return 0, err
	case handle == 0:
		return 0, errors.New("the handle is null")
	case size < 1 || size > store.MaxBufferSize:
		return 0, fmt.Errorf("the size %d is not between 1 and %d", size, store.MaxBufferSize)
	}
	b := c.newBuffer(c.shared.buffers.reserveOne())
	if err := b.Borrow(handle, size, usage); err != nil {
		c.shared.buffers.remove(b.name)
		return 0, err
	}
	b.immutable, b.storageFlags = true, mapReadWrite|gl.DYNAMIC_STORAGE_BIT
	return b.name, nil
}

// ExportBuffer returns the VkBuffer of a buffer.
func (hooks) ExportBuffer(outer *Context, name uint32) (handle uint64, size int, usage uint32, err error) {
	c := outer.inner()
	if err := c.readyToShare(); err != nil {
		return 0, 0, 0, err
	}
	b := c.shared.buffers.get(name)
	if b == nil || b.Size() == 0 || b.Sharing() == store.External {
		return 0, 0, 0, fmt.Errorf("%d is not a buffer with storage, or is in a memory object", name)
	}
	if handle, err = b.Share(); err != nil {
		return 0, 0, 0, err
	}
	b.immutable = true
	return handle, b.Size(), c.gpu.BufferUsage(), nil
}

// HandOver gives objects to Vulkan, or takes them back. On an error it does nothing.
func (hooks) HandOver(outer *Context, textures, layouts, buffers []uint32, semaphore, value uint64, away bool) error {
	c := outer.inner()
	switch err := c.readyToShare(); {
	case err != nil:
		return err
	case len(layouts) != len(textures):
		return fmt.Errorf("there are %d layouts for %d textures", len(layouts), len(textures))
	case value != 0 && semaphore == 0:
		return errors.New("there is a value but no semaphore")
	case value != 0 && !c.gpu.HasFeature("timelineSemaphore"):
		return errors.New("the semaphore has a value, but the device was made without timelineSemaphore")
	}
	h := store.Handover{Layouts: layouts}
	if semaphore != 0 {
		h.Semaphore = c.gpu.BorrowSemaphore(semaphore, value)
	}
	for i, name := range textures {
		t := c.shared.images.textures.get(name)
		if t == nil {
			return fmt.Errorf("%d is not a texture", name)
		}
		if err := checkTurn("texture", name, t.Sharing(), away, slices.ContainsFunc(h.Textures, t.SharesImageWith)); err != nil {
			return err
		}
		if !t.CanHaveLayout(layouts[i]) || away && layouts[i] == vulkan.LayoutUndefined {
			return fmt.Errorf("texture %d cannot have the VkImageLayout %d", name, layouts[i])
		}
		h.Textures = append(h.Textures, &t.Texture)
	}
	for _, name := range buffers {
		b := c.shared.buffers.get(name)
		if b == nil || b.isMapped() {
			return fmt.Errorf("%d is not a buffer, or is mapped", name)
		}
		if err := checkTurn("buffer", name, b.Sharing(), away, slices.Contains(h.Buffers, &b.Buffer)); err != nil {
			return err
		}
		h.Buffers = append(h.Buffers, &b.Buffer)
	}
	return c.device.store.HandOver(&h, away)
}

func checkTurn(kind string, name uint32, sharing store.Sharing, away, repeated bool) error {
	switch {
	case sharing != store.WithGL && sharing != store.WithVulkan:
		return fmt.Errorf("%s %d has been neither imported nor exported", kind, name)
	case repeated:
		return fmt.Errorf("%s %d is named twice", kind, name)
	case away && sharing == store.WithVulkan:
		return fmt.Errorf("%s %d is with Vulkan already: FromVulkan must come first", kind, name)
	case !away && sharing == store.WithGL:
		return fmt.Errorf("%s %d is with GL already: ToVulkan must come first", kind, name)
	}
	return nil
}
