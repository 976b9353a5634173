package frontend

import (
	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/translate/pixel"
)

// stippleSize is the width and height of the polygon stipple.
const stippleSize = 32

type stipplePattern = [stippleSize]uint32

func init() {
	s, r := &model.fixed.stages, &model.fixed.raster
	addState([]stateRow{
		{gl.POLYGON_STIPPLE, legacyGL, toggle(&s.polygonStipple), dirtyVariant, gl.POLYGON_BIT},
		{unnamed, legacyGL, saved(&s.values.Stipple), dirtyRaster, gl.POLYGON_STIPPLE_BIT},
		{gl.LINE_STIPPLE, legacyGL, toggle(&r.LineStipple), dirtyRaster | dirtyPrimitive, gl.LINE_BIT},
		{gl.LINE_STIPPLE_REPEAT, legacyGL, scalar(&r.StippleFactor), dirtyRaster, gl.LINE_BIT},
		{gl.LINE_STIPPLE_PATTERN, legacyGL, scalar(&r.StipplePattern), dirtyRaster, gl.LINE_BIT},
	})
}

// LineStipple sets the pixels of a line that GL_LINE_STIPPLE keeps, from the lowest bit, each for factor pixels.
func (c *context) LineStipple(factor int32, pattern uint16) {
	update(c, &c.fixed.raster.StippleFactor, max(1, min(factor, 256)), dirtyRaster)
	update(c, &c.fixed.raster.StipplePattern, int32(pattern), dirtyRaster)
}

// PolygonStipple sets the bitmap of 32×32 pixels, tiled over the framebuffer, that GL_POLYGON_STIPPLE keeps.
func (c *context) PolygonStipple(mask Pointer) {
	if pattern, ok := c.unpackStipple(mask); ok {
		c.setPolygonStipple(&pattern)
	}
}

func (c *context) capturePolygonStipple(mask Pointer) listStep {
	pattern, ok := c.unpackStipple(mask)
	if !ok {
		return nil
	}
	return func(c *context) { c.setPolygonStipple(&pattern) }
}

func (c *context) setPolygonStipple(pattern *stipplePattern) {
	update(c, &c.fixed.stages.values.Stipple, *pattern, dirtyRaster)
}

// unpackStipple returns false if it has failed, or if the pointer is null.
func (c *context) unpackStipple(mask Pointer) (pattern stipplePattern, ok bool) {
	transfer := stippleTransfer(c.images.unpack, c.buffers.pixelUnpack, mask)
	if !c.load(&transfer, noLimit) || transfer.pixels.Data == nil {
		return pattern, false
	}
	for y := range pattern {
		for x := range stippleSize {
			if at, bit := transfer.pixels.Bit(x, y, 0); *at&bit != 0 {
				pattern[y] |= 1 << x
			}
		}
	}
	return pattern, true
}

// GetPolygonStipple writes the polygon stipple as a bitmap.
func (c *context) GetPolygonStipple(mask Pointer) { c.packStipple(noLimit, mask) }

// GetnPolygonStipple is GetPolygonStipple with a limit on the bytes written.
func (c *context) GetnPolygonStipple(bufSize int32, pattern Pointer) {
	c.packStipple(c.packLimit(bufSize), pattern)
}

func (c *context) packStipple(limit int, pointer Pointer) {
	transfer := stippleTransfer(c.images.pack, c.buffers.pixelPack, pointer)
	if !c.load(&transfer, limit) || transfer.pixels.Data == nil {
		return
	}
	for y, row := range c.fixed.stages.values.Stipple {
		for x := range stippleSize {
			at, bit := transfer.pixels.Bit(x, y, 0)
			*at = *at&^bit | bit*byte(row>>x&1)
		}
	}
	c.stored(&transfer)
}

func stippleTransfer(store pixelStore, bound *buffer, pointer Pointer) pixelTransfer {
	return store.transfer(bound, pointer, bitmapLayout, 2, pixel.Box{Width: stippleSize, Height: stippleSize, Depth: 1})
}
