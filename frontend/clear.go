package frontend

import (
	"cmp"
	"math"

	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/arity"
	"github.com/glvk/glvk/internal/store"
	"github.com/glvk/glvk/internal/translate/pixel"
	"github.com/glvk/glvk/vk"
)

// unclampedClearColor came with float color buffers.
var unclampedClearColor = newFeature(since{desktop: 30, es: 30})

// ClearColor sets the color that Clear writes.
func (c *context) ClearColor(red, green, blue, alpha float32) {
	c.images.clearColor, c.images.clearKind = [4]float32{red, green, blue, alpha}, pixel.KindFloat
	if !c.has(unclampedClearColor) {
		for i, value := range c.images.clearColor {
			c.images.clearColor[i] = clampUnit(value)
		}
	}
}

// ClearColorIiEXT sets the color that Clear writes, for buffers of signed integers.
func (c *context) ClearColorIiEXT(red, green, blue, alpha int32) {
	c.ClearColor(float32(red), float32(green), float32(blue), float32(alpha))
	c.images.clearKind, c.images.clearIntegers = pixel.KindInt, [4]uint32{uint32(red), uint32(green), uint32(blue), uint32(alpha)}
}

// ClearColorIuiEXT sets the color that Clear writes, for buffers of unsigned integers.
func (c *context) ClearColorIuiEXT(red, green, blue, alpha uint32) {
	c.ClearColor(float32(red), float32(green), float32(blue), float32(alpha))
	c.images.clearKind, c.images.clearIntegers = pixel.KindUint, [4]uint32{red, green, blue, alpha}
}

// ClearDepth sets the depth that Clear writes.
func (c *context) ClearDepth(depth float64) { c.images.clearDepth = clampUnit(depth) }

// ClearDepthf is ClearDepth with a float.
func (c *context) ClearDepthf(d float32) { c.ClearDepth(float64(d)) }

// ClearStencil sets the stencil value that Clear writes.
func (c *context) ClearStencil(s int32) { c.images.clearStencil = s }

// clearing is one request to clear buffers of a framebuffer.
type clearing struct {
	// colors has a bit for each draw buffer. Integers clear only integer buffers, of either sign, and
	// floats only the others, since GL leaves the rest undefined.
	colors uint32
	kind   pixel.ComponentKind
	// anyKind clears the others too, with the same bits, as glClear does in other drivers.
	anyKind bool
	aspects vk.ImageAspectFlags
	value   store.ClearValue
}

const (
	bufferBits  = gl.COLOR_BUFFER_BIT | gl.DEPTH_BUFFER_BIT | gl.STENCIL_BUFFER_BIT
	stencilOnes = 0xff
)

func floatBits(color [4]float32) (bits [4]uint32) {
	for i, value := range color {
		bits[i] = math.Float32bits(value)
	}
	return bits
}

// Clear fills buffers of the draw framebuffer with the clear values.
func (c *context) Clear(mask uint32) {
	accumulation := mask&gl.ACCUM_BUFFER_BIT != 0 && c.has(legacyGL)
	if accumulation {
		mask &^= gl.ACCUM_BUFFER_BIT
	}
	if mask&^bufferBits != 0 {
		c.fail(gl.INVALID_VALUE, "the mask %#x has bits that name no buffer", mask)
		return
	}
	if accumulation {
		c.clearAccumulation()
	}
	s := &c.images
	request := clearing{kind: pixel.KindFloat, anyKind: !s.clearKind.Integer()}
	request.value = store.ClearValue{Color: floatBits(s.clearColor), Depth: float32(s.clearDepth), Stencil: uint32(s.clearStencil)}
	if s.clearKind.Integer() {
		request.kind, request.value.Color = s.clearKind, s.clearIntegers
	}
	if mask&gl.COLOR_BUFFER_BIT != 0 {
		request.colors = 1<<maxDrawBuffers - 1
	}
	if mask&gl.DEPTH_BUFFER_BIT != 0 {
		request.aspects |= vk.ImageAspectDepth
	}
	if mask&gl.STENCIL_BUFFER_BIT != 0 {
		request.aspects |= vk.ImageAspectStencil
	}
	c.clear(s.draw, request)
}

// ClearBufferfv clears one color buffer, or the depth buffer.
func (c *context) ClearBufferfv(buffer Enum, drawbuffer int32, value []float32) {
	c.clearFloats(c.images.draw, buffer, drawbuffer, value)
}

// ClearBufferiv clears one signed integer color buffer, or the stencil buffer.
func (c *context) ClearBufferiv(buffer Enum, drawbuffer int32, value []int32) {
	c.clearInts(c.images.draw, buffer, drawbuffer, value)
}

// ClearBufferuiv clears one unsigned integer color buffer.
func (c *context) ClearBufferuiv(buffer Enum, drawbuffer int32, value []uint32) {
	c.clearUints(c.images.draw, buffer, drawbuffer, value)
}

// ClearBufferfi clears the depth and stencil buffers.
func (c *context) ClearBufferfi(buffer Enum, drawbuffer int32, depth float32, stencil int32) {
	c.clearDepthStencil(c.images.draw, buffer, drawbuffer, depth, stencil)
}

// ClearNamedFramebufferfv is ClearBufferfv for a named framebuffer.
func (c *context) ClearNamedFramebufferfv(framebuffer uint32, buffer Enum, drawbuffer int32, value []float32) {
	c.clearFloats(c.namedFramebuffer(framebuffer, gl.DRAW_FRAMEBUFFER), buffer, drawbuffer, value)
}

// ClearNamedFramebufferiv is ClearBufferiv for a named framebuffer.
func (c *context) ClearNamedFramebufferiv(framebuffer uint32, buffer Enum, drawbuffer int32, value []int32) {
	c.clearInts(c.namedFramebuffer(framebuffer, gl.DRAW_FRAMEBUFFER), buffer, drawbuffer, value)
}

// ClearNamedFramebufferuiv is ClearBufferuiv for a named framebuffer.
func (c *context) ClearNamedFramebufferuiv(framebuffer uint32, buffer Enum, drawbuffer int32, value []uint32) {
	c.clearUints(c.namedFramebuffer(framebuffer, gl.DRAW_FRAMEBUFFER), buffer, drawbuffer, value)
}

// ClearNamedFramebufferfi is ClearBufferfi for a named framebuffer.
func (c *context) ClearNamedFramebufferfi(framebuffer uint32, buffer Enum, drawbuffer int32, depth float32, stencil int32) {
	c.clearDepthStencil(c.namedFramebuffer(framebuffer, gl.DRAW_FRAMEBUFFER), buffer, drawbuffer, depth, stencil)
}

func (c *context) clearFloats(f *framebuffer, buffer Enum, index int32, values []float32) {
	v := floatParameter(values...)
	request := clearing{kind: pixel.KindFloat, value: store.ClearValue{Color: v.color, Depth: clampUnit(v.floats[0])}}
	c.clearBuffer(f, buffer, buffer == gl.COLOR || buffer == gl.DEPTH, index, v.count, request)
}

func (c *context) clearInts(f *framebuffer, buffer Enum, index int32, values []int32) {
	v := pureParameter(values...)
	request := clearing{kind: pixel.KindInt, value: store.ClearValue{Color: v.color, Stencil: v.color[0]}}
	c.clearBuffer(f, buffer, buffer == gl.COLOR || buffer == gl.STENCIL, index, v.count, request)
}

func (c *context) clearUints(f *framebuffer, buffer Enum, index int32, values []uint32) {
	v := pureParameter(values...)
	c.clearBuffer(f, buffer, buffer == gl.COLOR, index, v.count, clearing{kind: pixel.KindUint, value: store.ClearValue{Color: v.color}})
}

func (c *context) clearDepthStencil(f *framebuffer, buffer Enum, index int32, depth float32, stencil int32) {
	request := clearing{value: store.ClearValue{Depth: clampUnit(depth), Stencil: uint32(stencil)}}
	c.clearBuffer(f, buffer, buffer == gl.DEPTH_STENCIL, index, 1, request)
}

func (c *context) clearBuffer(f *framebuffer, buffer Enum, takes bool, index int32, values int, request clearing) {
	switch {
	case f == nil:
	case !takes:
		c.fail(gl.INVALID_ENUM, "this call cannot clear %v", buffer)
	case index < 0 || int(index) >= c.limits.drawBuffers || buffer != gl.COLOR && index != 0:
		c.fail(gl.INVALID_VALUE, "%v has no buffer %d", buffer, index)
	case values < arity.ClearBuffer(buffer):
		c.fail(gl.INVALID_VALUE, "%v takes %d values, and the call gives %d", buffer, arity.ClearBuffer(buffer), values)
	case buffer == gl.COLOR:
		request.colors = 1 << index
		c.clear(f, request)
	default:
		if buffer != gl.STENCIL {
			request.aspects |= vk.ImageAspectDepth
		}
		if buffer != gl.DEPTH {
			request.aspects |= vk.ImageAspectStencil
		}
		c.clear(f, request)
	}
}

// writableArea returns the part of a complete framebuffer that the scissor test lets through.
func (c *context) writableArea(f *framebuffer) pixel.Box {
	area := c.judge(f).area
	if s := c.fixed.scissor; c.fixed.scissorTest {
		area = area.Clip(newBox(s.x, s.y, 0, s.width, s.height, 1))
	}
	return area
}

func (c *context) clear(f *framebuffer, request clearing) {
	if !c.checkComplete(f) || c.fixed.rasterizerDiscard || !c.drawsAllowed() || !c.rendering() {
		return
	}
	area := c.writableArea(f)
	if area.Empty() {
		return
	}
	request.value.Stencil &= stencilOnes
	if f.attached(depthPoint) == nil || !c.fixed.depthStencil.DepthWrite {
		request.aspects &^= vk.ImageAspectDepth
	}
	stencil, stencilMask := f.attached(stencilPoint), c.fixed.depthStencil.Front.WriteMask&stencilOnes
	if request.aspects&vk.ImageAspectStencil != 0 && (stencil == nil || stencilMask != stencilOnes) {
		request.aspects &^= vk.ImageAspectStencil
		if stencil != nil && stencilMask != 0 && c.drawToTargets(f, stencil) {
			c.succeeded(c.device.meta.ClearStencil(nil, area, request.value.Stencil, stencilMask))
		} else if stencil != nil && stencilMask != 0 {
			c.clearLayersByDrawing(stencil, area, func(img *store.Image, layer pixel.Box) error {
				return c.device.meta.ClearStencil(img, layer, request.value.Stencil, stencilMask)
			})
		}
	}
	for i := range f.drawBuffers {
		a, output := f.drawBuffer(i), f.outputOf(i)
		if a == nil || request.colors>>output&1 == 0 || !request.anyKind && a.image().Storage.Kind.Integer() != request.kind.Integer() {
			continue
		}
		format := a.image().Storage.Format
		value := request.value
		value.Color = format.ClampColor(value.Color)
		needed, mask := format.Components(), c.fixed.blend[output].WriteMask
		if f.isDefault() {
			c.willWrite(f, a == &f.attachments[backPoint] && mask&needed == needed && area == f.verdict.area)
		}
		switch {
		case mask&needed == needed:
			c.clearUnmasked(f, a, 1<<i, 0, value, area)
		case mask&needed == 0:
		case (c.caps.IndependentBlend || i == 0 && f.drawsOneColor()) && c.drawToTargets(f, a):
			c.succeeded(c.device.meta.ClearTargetColor(i, format.Kind, area, value.Color, mask))
		default:
			c.clearLayersByDrawing(a, area, func(img *store.Image, layer pixel.Box) error {
				return c.device.meta.ClearColor(img, layer, value.Color, mask, c.fixed.framebufferSRGB)
			})
		}
	}
	if request.aspects != 0 {
		c.clearUnmasked(f, cmp.Or(stencil, f.attached(depthPoint)), 0, request.aspects, request.value, area)
	}
}

// clearUnmasked clears an attachment, which is one draw buffer or has some aspects.
func (c *context) clearUnmasked(f *framebuffer, a *attachment, colors uint32, aspects vk.ImageAspectFlags, value store.ClearValue, area pixel.Box) {
	c.useTargets(f)
	// A clear covers all of an attachment's layers, even those that another one lacks.
	if layers := c.drawableLayers(a); layers != area.Depth {
		alone := a.stored().Alone(layers, c.fixed.framebufferSRGB)
		colors = min(colors, 1)
		c.succeeded(c.device.store.SetTargets(&alone))
		c.dirty |= dirtyFramebuffer
	}
	c.device.store.ClearTargets(colors, aspects, value, area)
}

// clearLayersByDrawing has a function of package meta clear each layer of an attachment.
func (c *context) clearLayersByDrawing(a *attachment, area pixel.Box, draw func(*store.Image, pixel.Box) error) {
	c.yieldDrawState()
	for layer := range a.layers() {
		img := a.image()
		if area.Z = a.layer + layer; area.Z >= img.Depth {
			img, area.Z = a.texture.Image(layer, a.level), 0
		}
		if !c.succeeded(draw(img, area)) {
			return
		}
	}
}

// drawToTargets readies a framebuffer for a clear of one attachment by a draw inside its own pass. It reports
// false if the attachment has layers, which one draw does not reach.
func (c *context) drawToTargets(f *framebuffer, a *attachment) bool {
	if a.layers() > 1 || a.views > 0 {
		return false
	}
	c.yieldDrawState()
	c.setTargets(f)
	return true
}

func (f *framebuffer) drawsOneColor() bool {
	return !f.drawsToBoth() && f.drawBuffers == [maxDrawBuffers]Enum{f.drawBuffers[0]}
}
