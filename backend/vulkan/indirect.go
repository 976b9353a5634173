package vulkan

import (
	"encoding/binary"

	"github.com/glvk/glvk/backend/vulkan/internal/hazard"
	"github.com/glvk/glvk/backend/vulkan/internal/native"
	"github.com/glvk/glvk/internal/clipped"
	"github.com/glvk/glvk/internal/inspect"
)

// Indirect is draws whose arguments the GPU reads from a buffer, in the form of VkDrawIndirectCommand or
// VkDrawIndexedIndirectCommand. Offsets and the stride are multiples of 4.
type Indirect struct {
	Indexed  bool
	Commands *Buffer
	// A Stride of 0 means tightly packed.
	Offset, Count, Stride int
	// CountBuffer, if set, holds a word that lowers Count. It needs DrawIndirectCount.
	CountBuffer *Buffer
	CountOffset int
}

// The sizes of Vulkan's indirect commands.
const drawBytes, indexedDrawBytes, dispatchBytes = 16, 20, 12

// indirectRead is bytes that the next draw or dispatch takes its arguments from. The zero value is none.
type indirectRead struct {
	extent
	use hazard.Uses
}

func (r *indirectRead) place() (p native.Place) {
	if r.store != nil {
		p = native.Place{Buffer: r.store.handle, Offset: r.Start}
	}
	return p
}

// DrawIndirect draws from commands in a buffer. Without MultiDrawIndirect, each has the draw index 0.
func (d *Device) DrawIndirect(i Indirect) {
	if i.Count == 0 {
		return
	}
	size := drawBytes
	if i.Indexed {
		size = indexedDrawBytes
	}
	if i.Stride == 0 {
		i.Stride = size
	}
	// Vulkan does not let the commands of one call overlap.
	step := clipped.Int(d.caps.Limits.MaxDrawIndirectCount)
	if !d.caps.MultiDrawIndirect || i.Stride < size {
		step = 1
	}
	d.indirect = [2]indirectRead{{i.Commands.store.extent(i.Offset, (i.Count-1)*i.Stride+size), hazard.IndirectRead}}
	if i.CountBuffer != nil && i.Count <= step {
		d.indirect[1] = indirectRead{i.CountBuffer.store.extent(i.CountOffset, 4), hazard.IndirectRead}
	} else if i.CountBuffer != nil {
		var word [4]byte
		d.ReadBuffer(i.CountBuffer, i.CountOffset, word[:])
		i.Count = min(i.Count, clipped.Int(binary.NativeEndian.Uint32(word[:])))
	}
	if d.indirect[1].store != nil {
		d.countedIn = d.serial
	} else if d.countedIn == d.serial && d.tuning.renewDrawCount {
		if d.noLimit == nil {
			var err error
			if d.noLimit, err = d.newStorage(4, forUpload); err != nil {
				d.fail(err)
				return
			}
			binary.NativeEndian.PutUint32(d.noLimit.mapped, d.caps.Limits.MaxDrawIndirectCount)
		}
		d.indirect[1] = indirectRead{d.noLimit.extent(0, 4), hazard.IndirectRead}
	}
	if !d.prepareIndirect(i.Indexed) {
		return
	}
	for at := d.indirect[0].place(); i.Count > 0; i.Count -= step {
		d.pass.commands.DrawIndirect(i.Indexed, at, d.indirect[1].place(), min(i.Count, step), max(i.Stride, size))
		at.Offset += step * i.Stride
	}
}

// DrawFeedback draws as many vertices as a run has captured in one of its ranges. It needs FeedbackDraw.
func (d *Device) DrawFeedback(f *Feedback, index, stride int, instances uint32) {
	if f == d.feedback.current && d.feedback.running {
		d.endPass(inspect.DrawDependency)
	}
	if f.counters == nil || f.counted>>index&1 == 0 || stride == 0 || instances == 0 {
		return
	}
	d.indirect = [2]indirectRead{{f.counters.extent(index*counterSize, counterSize), hazard.CounterRead | hazard.IndirectRead}}
	if d.prepareIndirect(false) {
		d.pass.commands.DrawFeedback(d.indirect[0].place(), stride, int(instances))
	}
}

func (d *Device) prepareIndirect(indexed bool) bool {
	wanted := dirtyAll &^ dirtyCompute
	if !indexed {
		wanted &^= dirtyIndices
	}
	if !d.prepare(wanted) {
		return false
	}
	d.stats.Draws++
	d.pressed = d.pressed || d.pass.commands.Size() > d.limits.commands
	return true
}

// useIndirect returns false if it had to end the pass.
func (d *Device) useIndirect() bool {
	for _, r := range d.indirect {
		if r.store != nil && !d.readInPass(r.store, r.use, r.Span) {
			return false
		}
	}
	return true
}
