package frontend

import (
	"github.com/glvk/glvk/backend/vulkan"
	"github.com/glvk/glvk/internal/clipped"
	"github.com/glvk/glvk/internal/store"
)

// fewCommands is how many indirect commands that the CPU knows cost less as plain draws than as an upload.
const fewCommands = 4

// drawOnDevice has the device read the commands of an indirect draw, and reports whether that is the way to go.
func (c *context) drawOnDevice(call *indirectCall) bool {
	commands := c.buffers.indirect
	if commands == nil || call.draws == 0 || commands.IsAtHand() && call.draws <= fewCommands && !call.counted ||
		!c.caps.DrawIndirectFirstInstance || !c.caps.DrawParameters {
		return false
	}
	draws, parameters := vulkan.Indirect{Indexed: call.indexed, Offset: call.commands.offset(), Count: call.draws, Stride: call.stride}, [4]int32{}
	var indices *store.Buffer
	size := 4
	if call.indexed {
		indices, size, parameters[0] = c.vertex.array.elements.storage(), indexSize(call.typ), -1
	}
	inOneCall := call.draws == 1 || c.caps.MultiDrawIndirect && call.stride >= call.commandBytes() && call.draws <= clipped.Int(c.caps.Limits.MaxDrawIndirectCount)
	if !c.chooseUncounted(call.mode, size, indices) || c.draw.chores&choreParameters != 0 && !inOneCall {
		return false
	}
	update(c, &c.draw.indirect, true, dirtyVariant)
	c.draw.chores |= choreLeaveIndirect
	if draws.Commands = c.bufferForGPU(commands, 0); call.counted {
		draws.CountBuffer, draws.CountOffset = c.bufferForGPU(c.buffers.parameter, 0), call.countAt
	}
	if draws.Commands != nil && call.counted == (draws.CountBuffer != nil) {
		c.drawUncounted(parameters, func() { c.gpu.DrawIndirect(draws) })
	}
	return true
}

// chooseUncounted reports whether a draw can be made without the CPU knowing its arguments.
func (c *context) chooseUncounted(mode Enum, indexSize int, indices *store.Buffer) bool {
	c.prepareCall(mode, false, 0, 0, 0, 0)
	if c.draw.detours != 0 || c.draw.computed || c.queries.counters.CountsEveryDraw() || c.mustCaptureApart(mode) {
		return false
	}
	// The number of samples is known only once the framebuffer has been passed on.
	if !c.fixed.multisample.Enabled {
		return false
	}
	c.dirty |= c.feed.SetProgram(c.linkedProgram())
	return c.feed.ChooseUncounted(max(indexSize, 1), indices, c.dirty)
}

// drawUncounted is issue for the draw that chooseUncounted has allowed, which a function records.
func (c *context) drawUncounted(parameters [4]int32, record func()) {
	c.setClass(c.feed.Call.Mode)
	update(c, &c.draw.vertexBias, 0, dirtyUniforms)
	update(c, &c.draw.parameters, parameters, dirtyUniforms)
	if c.capturing() && !c.succeeded(c.feedback.bound.run.AddUncountedDraw()) || !c.syncState() {
		return
	}
	dirty := c.dirty
	if c.dirty = 0; !c.feed.BindUncounted(dirty) {
		c.dirty |= vertexBits
		c.reportDroppedDraw()
		return
	}
	record()
	if c.programs.stores {
		c.noteStores(c.programs.executable)
	}
}
