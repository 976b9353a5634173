package vulkan

import (
	"github.com/glvk/glvk/backend/vulkan/internal/native"
	"github.com/glvk/glvk/internal/inspect"
)

// Stats counts a device's work since it was opened, and what it holds now.
type Stats struct {
	// Draws counts every draw, and MergedDraws those that only lengthened the one before.
	Draws, MergedDraws, Dispatches uint64
	// Passes counts render passes and Barriers vkCmdPipelineBarrier. A pass counts once it has ended.
	Passes, Barriers uint64
	// Pieces counts the secondary command buffers that passes were divided into.
	Pieces uint64
	// Loads and Stores count the attachments that passes read from memory and write to it.
	Loads, Stores uint64
	// Libraries counts programs compiled apart from most state, and FastLinks the Pipelines made from those.
	Libraries, FastLinks                            uint64
	Submits, Pipelines, DescriptorSets, StagedBytes uint64
	// Allocations is the number of VkDeviceMemory objects, and Objects that of all Vulkan objects.
	Allocations, Objects int
	MemoryBytes          uint64
}

// Stats returns the device's counters. They can be read after Close too.
func (d *Device) Stats() Stats {
	stats := d.stats
	stats.Objects = d.vk.Objects()
	return stats
}

// SetObserver sets who hears of passes, waits, copies and pipelines. Nil is nobody.
func (d *Device) SetObserver(o inspect.Observer) { d.observer = o }

func (d *Device) notePass(r *native.Rendering, cause inspect.PassEnd, samples int) {
	p := inspect.Pass{
		Cause: cause, Width: int(r.Area.Extent.Width), Height: int(r.Area.Extent.Height), Layers: max(r.Layers, r.Views), Samples: samples,
	}
	for index := range r.Attachments {
		a := &r.Attachments[index]
		if a.View == 0 {
			continue
		}
		p.Attachments++
		if a.Load == native.LoadKeep {
			p.Loads++
		}
		if a.Store == native.StoreKeep {
			p.Stores++
		}
		if a.Resolve != 0 {
			p.Resolves++
		}
	}
	if r == &d.pass.rendering {
		p.Draws, d.pass.earlierDraws = int(d.stats.Draws-d.pass.earlierDraws), d.stats.Draws
	}
	d.stats.Passes++
	d.stats.Loads += uint64(p.Loads)
	d.stats.Stores += uint64(p.Stores)
	if d.observer != nil {
		d.observer.PassEnded(p)
	}
}

func (d *Device) noteCopy(kind inspect.CopyKind, bytes int) {
	if d.observer != nil {
		d.observer.Copied(kind, bytes)
	}
}

// noteImageCopy takes a region that may be mirrored.
func (d *Device) noteImageCopy(kind inspect.CopyKind, i *Image, r Region) {
	r.Width, r.Height = max(r.Width, -r.Width), max(r.Height, -r.Height)
	d.noteCopy(kind, i.blockCount(r)*i.description.Format.BlockSize())
}
