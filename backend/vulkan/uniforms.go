package vulkan

import "github.com/glvk/glvk/backend/vulkan/internal/native"

// maxPushSize is the most bytes of push constants that glvk uses.
const maxPushSize = 256

// stageState is what is set for one stage.
type stageState struct {
	push [maxPushSize]byte
	// block is the default block's span of the ring, if it is not pushed.
	block slot
	slots []slot
}

// SetUniforms sets the default block of one stage of the current program, from a copy. It must be called
// again after that program is set, and after Pace has returned true.
func (d *Device) SetUniforms(stage Stage, block []byte) {
	p, s := d.program, &d.stages[stage]
	if stage == Compute {
		p = d.compute
	}
	if p == nil {
		return
	}
	if size := p.uniformSizes[stage]; size > 0 {
		b, offset, memory := d.Stream(size, p.blockAlignment)
		copy(memory, block)
		s.block.buffer, s.block.offset, s.block.size = b, offset, size
		d.dirty |= dirtySet << stage
		return
	}
	size := min(len(block), p.layout.push[stage].Size)
	if string(s.push[:size]) != string(block[:size]) {
		copy(s.push[:size], block)
		d.dirty |= dirtyPush << stage
	}
}

func (d *Device) recordPush(layout *pipelineLayout, stage Stage) {
	if r := layout.push[stage]; r.Size > 0 {
		d.pass.commands.Push(layout.handle, stage, r.Offset, d.stages[stage].push[:r.Size])
	}
}

func pushRange(s *StageDescription) native.PushRange {
	if !s.Push || s.UniformSize == 0 {
		return native.PushRange{}
	}
	return native.PushRange{Offset: s.PushOffset, Size: (s.UniformSize + 3) &^ 3}
}
