package vulkan

import (
	"github.com/glvk/glvk/backend/vulkan/internal/hazard"
	"github.com/glvk/glvk/internal/inspect"
)

// SetComputeProgram sets the shader to dispatch. The program to draw with, and the slots, stay.
func (d *Device) SetComputeProgram(p *Program) {
	if p != nil && p.released {
		p = nil
	}
	d.compute = p
}

// Dispatch runs work groups of the compute program, after the commands so far and before later ones. It ends
// the open pass.
func (d *Device) Dispatch(x, y, z uint32) {
	if x != 0 && y != 0 && z != 0 && d.beginDispatch(extent{}) {
		d.pass.commands.Dispatch(x, y, z)
		d.endDispatch()
	}
}

// DispatchIndirect is Dispatch with the three counts in a buffer, at a multiple of 4.
func (d *Device) DispatchIndirect(b *Buffer, offset int) {
	if d.beginDispatch(b.store.extent(offset, dispatchBytes)) {
		d.pass.commands.DispatchIndirect(b.store.handle, offset)
		d.endDispatch()
	}
}

func (d *Device) beginDispatch(counts extent) bool {
	if d.compute == nil {
		return false
	}
	d.endPass(inspect.Dispatched)
	d.relieve()
	d.indirect = [2]indirectRead{{counts, hazard.IndirectRead}}
	// A dispatch gathers its uses as a pass does, and since it draws nothing no rendering begins. Zeroing a
	// level of an image that it has already used ends that pass, and it starts again.
	for {
		id := d.pass.id
		d.pass.open = true
		if d.useIndirect() && d.recordCompute() {
			d.startQueries(1 << statisticsChannel)
			d.stats.Dispatches++
			return true
		}
		if d.pass.id == id {
			d.endDispatch()
			return false
		}
	}
}

func (d *Device) endDispatch() {
	d.endPass(inspect.Dispatched)
	d.dirty |= dirtyPushes // both bind points have the same push constants
}

// recordCompute returns false on failure, or if it had to end the pass.
func (d *Device) recordCompute() bool {
	layout := d.compute.layout
	p := d.findPipeline(d.compute.shaderSet, &pipelineKey{})
	if p == nil {
		return false
	}
	for _, set := range layout.filled {
		handle := d.describeSet(set)
		if handle == 0 {
			return false
		}
		d.pass.commands.BindSet(layout.point, layout.handle, set.number, handle, d.descriptors.offsets)
	}
	d.recordPush(layout, Compute)
	d.bindPipeline(layout.point, p)
	return true
}
