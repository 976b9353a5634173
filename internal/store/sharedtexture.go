package store

import (
	"cmp"
	"fmt"

	"github.com/glvk/glvk/backend/vulkan"
	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/translate/pixel"
	"github.com/glvk/glvk/vk"
)

// VulkanImage is a VkImage that is shared on the device. glvk.VulkanImage documents the fields.
type VulkanImage struct {
	Handle                                        uint64
	Format                                        vk.Format
	Width, Height, Depth, Levels, Layers, Samples int
	Usage, Flags                                  uint32
}

// Source is another's memory for a texture: an image, or else external memory.
type Source struct {
	Image  *VulkanImage
	Memory vulkan.ExternalMemory
	// Name is the texture's, for errors.
	Name uint32
}

// StorageAs returns the storage of a GL format in a Vulkan one, or nil if the device does not hold it so.
func (d *Device) StorageAs(sized gl.Enum, format vk.Format) *pixel.Storage {
	switch s := d.Storage(sized); {
	case s == nil || s.Vulkan == format:
		return s
	case s.Vulkan == vk.FormatR8G8B8A8Unorm && format == vk.FormatB8G8R8A8Unorm,
		s.Vulkan == vk.FormatR8G8B8A8Srgb && format == vk.FormatB8G8R8A8Srgb:
		s = s.AsBGRA()
		s.Vulkan = format
		return s
	}
	return nil
}

// FixIn is Fix for a texture whose memory is another's.
func (t *Texture) FixIn(source *Source, levels int, internal gl.Enum, shape Shape) (err error) {
	d := t.device
	shape = t.held(shape)
	if s := shape.Storage; s.Wide != nil || s.Compressed() != s.Vulkan.Compressed() {
		return fmt.Errorf("%w: this device keeps %v in a form of its own", vulkan.ErrUnfit, internal)
	}
	a := newAllocation(t.Target, shape, 0, levels, t)
	if a.name = source.Name; source.Image != nil {
		err = d.borrowImage(a, source.Image)
	} else {
		// EXT_memory_object has the exporter ask for every use that the format allows.
		a.sharing, a.abilities = External, a.abilities&(forCubes|forSRGBTwin)|forShaderStores
		a.gpu, err = d.GPU.ImportImage(a.description(a.abilities), source.Memory)
	}
	if err == nil {
		t.fixIn(a, internal, a.base)
	}
	return err
}

func (d *Device) borrowImage(a *allocation, v *VulkanImage) (err error) {
	storage := d.StorageAs(a.base.Storage.Internal, v.Format)
	if storage == nil {
		return fmt.Errorf("%w: this device keeps %v as %v, not %v", vulkan.ErrUnfit, a.base.Storage.Internal, a.base.Storage.Vulkan, v.Format)
	}
	if v.Usage&vulkan.UsageAttachments == 0 {
		sampled := *storage
		sampled.Drawable, storage = false, &sampled
	}
	a.sharing, a.base.Storage, a.abilities = WithVulkan, storage, a.abilities&forCubes
	if v.Usage&vulkan.UsageStorage != 0 {
		a.abilities |= forShaderStores
	}
	if v.Flags&vulkan.FlagMutable != 0 {
		a.abilities |= forAnyFormat
	}
	wanted := a.description(a.abilities)
	counts := func(depth, layers, samples int) [3]int { return [3]int{max(depth, 1), max(layers, 1), max(samples, 1)} }
	if want := counts(wanted.Depth, wanted.Layers, wanted.Samples); want != counts(v.Depth, v.Layers, v.Samples) {
		return fmt.Errorf("%w: this %v needs a depth of %d, %d layers and %d samples", vulkan.ErrUnfit, a.target, want[0], want[1], want[2])
	}
	a.gpu, err = d.GPU.BorrowImage(v.Handle, wanted, v.Usage, v.Flags)
	return err
}

// Share makes the texture immutable, and returns its VkImage, which has at least some usage.
func (t *Texture) Share(name, usage uint32) (VulkanImage, error) {
	a, err := t.gatherAll()
	if err != nil {
		return VulkanImage{}, err
	}
	if usage&vulkan.UsageStorage != 0 {
		if err := t.enable(a, forShaderStores); err != nil {
			return VulkanImage{}, err
		}
	}
	s := a.gpu.Description()
	v := VulkanImage{Format: s.Format, Width: s.Width, Height: s.Height, Depth: s.Depth, Levels: s.Levels, Layers: s.Layers, Samples: s.Samples}
	if v.Usage, v.Flags = a.gpu.Flags(); usage&^v.Usage != 0 {
		return VulkanImage{}, refuse("an image of %v cannot have the VkImageUsageFlags %#x", s.Format, usage&^v.Usage)
	}
	v.Handle, t.immutableLevels = a.gpu.Share(), a.levels
	a.name, a.sharing = name, cmp.Or(a.sharing, WithGL)
	t.Changed()
	return v, nil
}

// gatherAll brings all the texture's images into an allocation that has no other levels.
func (t *Texture) gatherAll() (*allocation, error) {
	levels := 0
	for _, img := range t.images {
		if img != nil && !img.Empty() {
			levels = img.level + 1
		}
	}
	switch base := t.Image(0, 0); {
	case base.borrowed:
		return nil, refuse("it is a view, or has an EGL image")
	case !t.Consistent(0, levels-1) || levels > t.ChainLength(base.Shape):
		return nil, refuse("its images are not the mipmaps of a level 0")
	case t.immutableLevels > 0 && t.Sharing() != NotShared:
		return t.chain, nil
	}
	// It cannot change its storage when it is first drawn to.
	if err := t.PrepareForDrawing(); err != nil {
		return nil, err
	}
	if a, base := t.chain, t.Image(0, 0); !a.hasRoomFor(base) || a.levels != levels {
		a, err := t.allocate(base.Shape, 0, levels)
		if err != nil {
			return nil, err
		}
		refer(&t.chain, a)
	}
	return t.gather(0, levels-1)
}

// ImportDmaBuf returns an image in a dma-buf, as Share would. The descriptor stays the caller's.
func (d *Device) ImportDmaBuf(shape Shape, f vulkan.DmaBuf) (_ *Image, err error) {
	a := newAllocation(pixel.Target2D, shape, 0, 1, nil)
	if a.gpu, err = d.GPU.ImportDmaBuf(a.description(0), f); err != nil {
		return nil, err
	}
	a.sharing = External
	whole := Image{Shape: shape, Internal: shape.Storage.Internal}
	refer(&whole.home, a)
	defer whole.Free()
	return d.Share(&whole, 0)
}

// DmaBuf returns the dma-buf of what Share returned, or nil.
func (img *Image) DmaBuf() *vulkan.DmaBuf { return img.home.gpu.DmaBuf() }

// ExportDmaBuf moves what Share returned into a dma-buf, unless it is in one. The descriptor stays the image's.
func (d *Device) ExportDmaBuf(shared *Image) (*vulkan.DmaBuf, error) {
	a := shared.home
	switch {
	case a.gpu.DmaBuf() != nil:
		return a.gpu.DmaBuf(), nil
	case a.sharing != NotShared:
		return nil, refuse("the image is in other shared memory")
	case a.target == pixel.Target3D || a.levelShape(0).Depth > 1 || a.usesMipmaps() || shared.reinterpreted():
		return nil, refuse("the image is one of several levels or layers, or a view in another format")
	}
	description := a.description(0)
	description.Levels = 1
	gpu, err := d.GPU.NewDmaBufImage(description)
	if err != nil {
		return nil, err
	}
	d.resolveInto(a, true)
	whole := shared.region(shared.Whole(), 0)
	d.GPU.CopyImage(gpu, whole, a.gpu, whole)
	a.levels, a.abilities, a.sharing = 1, 0, External
	d.replaceImage(a, gpu)
	return gpu.DmaBuf(), nil
}

// usesMipmaps reports whether any image lies beyond the allocation's first level.
func (a *allocation) usesMipmaps() bool {
	for img := range a.borrowers {
		if img.homeLevel > 0 {
			return true
		}
	}
	if a.owner != nil {
		for _, img := range a.owner.images {
			if img != nil && img.home == a && img.level > a.firstLevel {
				return true
			}
		}
	}
	return false
}
