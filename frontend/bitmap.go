package frontend

import (
	"math"
	"slices"

	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/clipped"
	"github.com/glvk/glvk/internal/legacy/fixedfunc"
	"github.com/glvk/glvk/internal/store"
	"github.com/glvk/glvk/internal/translate/pixel"
)

// A bitmap is drawn as the rectangles that its set bits make, so it needs no image and no change to the fragment
// stage. Those of bitmaps that follow each other are one draw.

// bitmapCall is the arguments of glBitmap, but for the bits.
type bitmapCall struct {
	size         pixel.Box
	origin, move [2]float32
}

var bitmapLayout, _ = pixel.ClientLayout(gl.COLOR_INDEX, gl.BITMAP)

// Bitmap draws the set bits of a bitmap at the raster position, less an origin, and then moves that position.
func (c *context) Bitmap(width, height int32, xorig, yorig, xmove, ymove float32, bitmap Pointer) {
	call := bitmapCall{newBox(0, 0, 0, width, height, 1), [2]float32{xorig, yorig}, [2]float32{xmove, ymove}}
	if !c.checkBitmap(&call) {
		return
	}
	source := c.images.unpack.transfer(c.buffers.pixelUnpack, bitmap, bitmapLayout, 2, call.size)
	if !call.size.Empty() && !c.load(&source, noLimit) {
		return
	}
	if c.mayMakeFragments(gl.BITMAP_TOKEN) && source.pixels.Data != nil {
		const bandRows = 64
		r, x, y := &c.images.rectangles, c.bitmapCorner(&call, 0), c.bitmapCorner(&call, 1)
		visible := c.writableArea(c.images.draw)
		visible.X, visible.Y = visible.X-x, visible.Y-y
		visible = call.size.Clip(visible)
		for band := visible; band.Y < visible.Y+visible.Height; band.Y += bandRows {
			band.Height = bandRows
			r.patches = source.pixels.AppendPatches(r.patches[:0], band.Clip(visible))
			c.holdPatches(r.patches, x, y)
		}
	}
	c.moveRaster(call.move)
}

func (c *context) captureBitmap(width, height int32, xorig, yorig, xmove, ymove float32, bitmap Pointer) listStep {
	call := bitmapCall{newBox(0, 0, 0, width, height, 1), [2]float32{xorig, yorig}, [2]float32{xmove, ymove}}
	var patches []pixel.Patch
	if !call.size.Empty() {
		source := c.images.unpack.transfer(c.buffers.pixelUnpack, bitmap, bitmapLayout, 2, call.size)
		// At worst, every other bit is a patch of 16 bytes.
		if !c.load(&source, noLimit) || source.pixels.Data != nil && !c.listHasRoom(clipped.Product(8, min(clipped.Product(call.size.Width, call.size.Height), store.MaxImageBytes))) {
			return nil
		}
		if source.pixels.Data != nil {
			patches = slices.Clone(source.pixels.AppendPatches(c.images.rectangles.patches[:0], call.size))
		}
	}
	return func(c *context) {
		if !c.checkBitmap(&call) {
			return
		}
		if c.mayMakeFragments(gl.BITMAP_TOKEN) {
			c.holdPatches(patches, c.bitmapCorner(&call, 0), c.bitmapCorner(&call, 1))
		}
		c.moveRaster(call.move)
	}
}

// checkBitmap also draws all that is pending, unless that is only bitmaps.
func (c *context) checkBitmap(call *bitmapCall) bool {
	if len(c.images.rectangles.corners) == 0 || len(c.legacy.immediate.builder.Primitives) > 0 {
		c.flushVertices()
	}
	return c.checkRectangle(call.size)
}

func (c *context) checkRectangle(size pixel.Box) bool {
	if size.Negative() {
		c.fail(gl.INVALID_VALUE, "the size %d×%d is negative", size.Width, size.Height)
		return false
	}
	return c.checkComplete(c.images.draw)
}

// bitmapCorner returns where a bitmap starts along an axis.
func (c *context) bitmapCorner(call *bitmapCall, axis int) int {
	// A position that is meant to be whole may come out of the transformation just short.
	const slack = 1e-4
	return wholePixels(math.Floor(float64(c.raster.Position[axis]) - float64(call.origin[axis]) + slack))
}

// wholePixels converts a place that may be anywhere, or NaN, to one whose sums cannot overflow.
func wholePixels(place float64) int {
	const far = min(1<<40, math.MaxInt/2)
	if place > -far {
		return int(min(place, far))
	}
	return -far
}

// holdPatches adds the visible parts of a bitmap to the pending rectangles.
func (c *context) holdPatches(patches []pixel.Patch, x, y int) {
	const mostCorners = 1 << 14
	r, visible := &c.images.rectangles, c.writableArea(c.images.draw)
	for _, p := range patches {
		b := pixel.Box{X: x + int(p.Left), Y: y + int(p.Bottom), Width: int(p.Right - p.Left), Height: int(p.Top - p.Bottom), Depth: 1}.Clip(visible)
		if b.Empty() {
			continue
		}
		if len(r.corners) == 0 {
			// glBegin trusts the last verdict while anything is pending.
			c.draw.approved = 0
			c.holdVertices((*context).drawBitmaps)
		}
		if r.add(float32(b.X), float32(b.Y), float32(b.X+b.Width), float32(b.Y+b.Height)); len(r.corners) == mostCorners {
			c.flushVertices()
		}
	}
}

// drawBitmaps draws the pending bitmaps, and then any vertices that have been given since.
func (c *context) drawBitmaps() {
	c.drawRectangles(fixedfunc.NoImage)
	if len(c.legacy.immediate.builder.Format.Columns()) > 0 {
		c.drawImmediate()
	}
}

func (c *context) moveRaster(by [2]float32) {
	if c.raster.Valid {
		c.raster.Position[0] += by[0]
		c.raster.Position[1] += by[1]
	}
}
