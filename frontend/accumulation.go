package frontend

import (
	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/meta"
	"github.com/glvk/glvk/internal/translate/pixel"
	"github.com/glvk/glvk/vk"
)

// accumBits is the size of each channel of an accumulation buffer.
const accumBits = 16

// accumBits returns that of a framebuffer's accumulation buffer, or 0 if it has none.
func (f *framebuffer) accumBits() int {
	if f.surface == nil {
		return 0
	}
	return f.surface.config.AccumBits
}

// ClearAccum sets the color that Clear writes to the accumulation buffer.
func (c *context) ClearAccum(red, green, blue, alpha float32) {
	for i, value := range [...]float32{red, green, blue, alpha} {
		c.images.clearAccum[i] = clampUnit(value) - clampUnit(-value)
	}
}

// accumulatedArea returns the part of the accumulation buffer that a command reaches, and gets ready to draw if
// there is any.
func (c *context) accumulatedArea() (area pixel.Box) {
	if f := c.images.draw; f.accumBits() > 0 && !c.fixed.rasterizerDiscard && c.drawsAllowed() && c.rendering() {
		area = c.writableArea(f)
	}
	if !area.Empty() {
		c.yieldDrawState()
	}
	return area
}

func (c *context) clearAccumulation() {
	if area := c.accumulatedArea(); !area.Empty() {
		c.succeeded(c.device.meta.ClearAccumulated(c.images.draw.surface.images, area, c.images.clearAccum))
	}
}

// Accum adds colors to the accumulation buffer, loads, scales or biases it, or writes it to the draw buffers.
func (c *context) Accum(op Enum, value float32) {
	f := c.images.draw
	switch {
	case op < gl.ACCUM || op > gl.ADD:
		c.fail(gl.INVALID_ENUM, "%v is not an operation on the accumulation buffer", op)
	case f.accumBits() == 0:
		c.fail(gl.INVALID_OPERATION, "framebuffer %d has no accumulation buffer", f.name)
	case c.images.read.surface != f.surface:
		c.fail(gl.INVALID_OPERATION, "the read framebuffer is not the one that is drawn to")
	case !c.rendering():
	case op == gl.RETURN:
		c.returnAccumulated(value)
	default:
		c.accumulate(op, value)
	}
}

func (c *context) accumulate(op Enum, value float32) {
	surface := c.images.draw.surface
	a := meta.Accumulation{Surface: surface.images, Colors: surface.back.image, Keep: 1}
	switch op {
	case gl.MULT:
		a.Keep = value
	case gl.ADD:
		a.Add = [4]float32{value, value, value, value}
	default:
		source := c.readSource(vk.ImageAspectColor)
		if source == nil {
			return
		}
		if a.Colors, a.Take = source.image(), value; op == gl.LOAD {
			a.Keep = 0
		}
	}
	if a.Area = c.accumulatedArea(); !a.Area.Empty() {
		c.succeeded(c.device.meta.Accumulate(a))
	}
}

func (c *context) returnAccumulated(factor float32) {
	f, area := c.images.draw, c.accumulatedArea()
	if area.Empty() {
		return
	}
	c.willWrite(f, false)
	for i := range f.drawBuffers {
		if a := f.drawBuffer(i); a != nil {
			c.succeeded(c.device.meta.ReturnAccumulated(a.image(), f.surface.images, area, factor, c.fixed.blend[f.outputOf(i)].WriteMask))
		}
	}
}

func init() {
	rows := []stateRow{{gl.ACCUM_CLEAR_VALUE, legacyGL, color(&model.images.clearAccum), 0, gl.ACCUM_BUFFER_BIT}}
	for name := Enum(gl.ACCUM_RED_BITS); name <= gl.ACCUM_ALPHA_BITS; name++ {
		rows = append(rows, stateRow{name, legacyGL, derived(func(c *context) int { return c.images.draw.accumBits() }), 0, 0})
	}
	addState(rows)
}
