package frontend

import (
	"encoding/binary"
	"math"

	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/attrib"
	"github.com/glvk/glvk/internal/clipped"
)

// DrawArraysIndirect is DrawArraysInstancedBaseInstance with its arguments in memory.
func (c *context) DrawArraysIndirect(mode Enum, indirect Pointer) {
	c.MultiDrawArraysIndirect(mode, indirect, 1, 0)
}

// DrawElementsIndirect is the general form of DrawElements with its arguments in memory.
func (c *context) DrawElementsIndirect(mode, typ Enum, indirect Pointer) {
	c.MultiDrawElementsIndirect(mode, typ, indirect, 1, 0)
}

// MultiDrawArraysIndirect is DrawArraysIndirect for several commands, stride bytes apart.
func (c *context) MultiDrawArraysIndirect(mode Enum, indirect Pointer, drawcount, stride int32) {
	c.drawIndirect(&indirectCall{mode: mode, commands: indirect, draws: int(drawcount), stride: int(stride)})
}

// MultiDrawElementsIndirect is DrawElementsIndirect for several commands, stride bytes apart.
func (c *context) MultiDrawElementsIndirect(mode, typ Enum, indirect Pointer, drawcount, stride int32) {
	c.drawIndirect(&indirectCall{mode: mode, indexed: true, typ: typ, commands: indirect, draws: int(drawcount), stride: int(stride)})
}

// MultiDrawArraysIndirectCount is MultiDrawArraysIndirect with the number of commands at the offset drawcount
// of the parameter buffer.
func (c *context) MultiDrawArraysIndirectCount(mode Enum, indirect Pointer, drawcount int, maxdrawcount, stride int32) {
	c.drawIndirect(&indirectCall{mode: mode, commands: indirect, draws: int(maxdrawcount), stride: int(stride), counted: true, countAt: drawcount})
}

// MultiDrawElementsIndirectCount is MultiDrawElementsIndirect with the number of commands at the offset
// drawcount of the parameter buffer.
func (c *context) MultiDrawElementsIndirectCount(mode, typ Enum, indirect Pointer, drawcount int, maxdrawcount, stride int32) {
	c.drawIndirect(&indirectCall{
		mode: mode, indexed: true, typ: typ, commands: indirect, draws: int(maxdrawcount), stride: int(stride), counted: true, countAt: drawcount,
	})
}

// indirectCall is the arguments of any indirect draw.
type indirectCall struct {
	mode, typ     Enum
	commands      Pointer
	draws, stride int
	indexed       bool
	// counted means that draws is only a bound on the number at the offset countAt of the parameter buffer.
	counted bool
	countAt int
}

func (call *indirectCall) commandBytes() int {
	if call.indexed {
		return 20
	}
	return 16
}

// bytes returns the extent of all the commands.
func (call *indirectCall) bytes() int {
	return min(call.draws, 1) * clipped.Sum(clipped.Product(call.draws-1, call.stride), call.commandBytes())
}

func (c *context) drawIndirect(call *indirectCall) {
	if call.stride == 0 {
		call.stride = call.commandBytes()
	}
	if !c.startDraw(call.mode) || call.indexed && !c.checkIndexType(call.typ) || !c.checkIndirect(call) ||
		!c.mayDraw(call.mode, call.indexed) || call.draws == 0 || !c.drawsAllowed() {
		return
	}
	if call.counted && (!c.caps.DrawIndirectCount || c.buffers.parameter.IsAtHand()) {
		c.readDrawCount(call)
	}
	if !c.drawOnDevice(call) {
		c.drawCommands(call)
	}
}

func (c *context) checkIndirect(call *indirectCall) bool {
	switch bound := c.buffers.indirect; {
	case call.draws < 0 || call.stride < 0 || call.stride%4 != 0:
		c.fail(gl.INVALID_VALUE, "drawcount %d must not be negative, and stride %d must be a multiple of 4", call.draws, call.stride)
	case call.indexed && c.vertex.array.elements == nil:
		c.fail(gl.INVALID_OPERATION, "no buffer is bound to GL_ELEMENT_ARRAY_BUFFER")
	case bound != nil && call.commands.Value()%4 != 0:
		c.fail(gl.INVALID_VALUE, "offset %d is not a multiple of 4", call.commands.Value())
	case bound == nil && (!c.has(legacyGL) || call.counted || call.commands.isNull()):
		c.fail(gl.INVALID_OPERATION, "no buffer is bound to GL_DRAW_INDIRECT_BUFFER")
	case !c.checkPointer(bound, call.commands, call.bytes()):
	case call.counted && call.countAt%4 != 0:
		c.fail(gl.INVALID_VALUE, "the count's offset, %d, is not a multiple of 4", call.countAt)
	case call.counted && c.buffers.parameter == nil:
		c.fail(gl.INVALID_OPERATION, "no buffer is bound to GL_PARAMETER_BUFFER")
	case call.counted && !c.checkPointer(c.buffers.parameter, Offset(call.countAt), 4):
	default:
		return c.isDesktop() || c.checkIndirectInES()
	}
	return false
}

// checkIndirectInES applies ES 3.1 section 10.5, which leaves the CPU nothing to do for an indirect draw.
func (c *context) checkIndirectInES() bool {
	array := c.vertex.array
	if array == c.vertex.fallback {
		c.fail(gl.INVALID_OPERATION, "no vertex array is bound, and an indirect draw cannot use the default one")
		return false
	}
	if c.capturing() && !c.has(captureOfAnyDraw) {
		c.fail(gl.INVALID_OPERATION, "%v cannot capture an indirect draw with transform feedback", c.level)
		return false
	}
	for i := range array.Slots {
		if a := &array.Slots[i].Attrib; a.Enabled && array.given[a.Binding].buffer == nil {
			c.fail(gl.INVALID_OPERATION, "%s is enabled and has no buffer", attrib.Name(attrib.Slot(i)))
			return false
		}
	}
	return true
}

func (c *context) readDrawCount(call *indirectCall) {
	count := binary.LittleEndian.Uint32(c.buffers.parameter.Range(call.countAt, 4))
	call.draws, call.counted = min(call.draws, clipped.Int(count)), false
}

// drawCommands reads the commands on the CPU, and makes a plain draw of each.
func (c *context) drawCommands(call *indirectCall) {
	if b := c.buffers.indirect; b != nil && b.IsWrittenByGPU() {
		c.emulated("an indirect draw waits for the device to write its commands, because its vertices or indices need work on the CPU",
			"use primitives, index types and vertex formats that need no conversion, and no stage that the device lacks")
	}
	if call.counted {
		c.readDrawCount(call)
	}
	commands, _ := c.pointerBytes(c.buffers.indirect, call.commands, call.bytes())
	for i := range call.draws {
		word := func(n int) uint32 { return binary.LittleEndian.Uint32(commands[i*call.stride+4*n:]) }
		count, instances, first := int(word(0)), int(word(1)), clipped.Int(word(2))
		switch c.draw.id = int32(i); {
		case max(word(0), word(1)) > math.MaxInt32, int64(word(2))+int64(count) > min(1<<32, math.MaxInt):
		case call.indexed:
			c.drawElements(call.mode, count, call.typ, Offset(clipped.Product(first, indexSize(call.typ))), instances, int32(word(3)), word(4))
		default:
			c.drawArrays(call.mode, first, count, instances, word(3))
		}
	}
	c.draw.id = 0
}
