package frontend

import (
	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/legacy/fixedfunc"
	"github.com/glvk/glvk/internal/legacy/matrix"
	"github.com/glvk/glvk/internal/translate/pixel"
)

// DrawTexfOES draws a rectangle in window coordinates, across which each unit's texture shows its crop rectangle.
func (c *context) DrawTexfOES(x, y, z, width, height float32) {
	if !(width > 0 && height > 0) {
		c.fail(gl.INVALID_VALUE, "the size %v×%v is not positive", width, height)
		return
	}
	l := &c.legacy
	var saved attribStack
	c.pushAttribs(&saved, gl.ENABLE_BIT|gl.VIEWPORT_BIT|gl.CURRENT_BIT)
	var tops [2 + fixedfunc.Units]matrix.Matrix
	for i := range tops {
		tops[i] = matrix.Identity
	}
	// With the depth in the projection, the rectangle is at the eye, where there is no fog.
	tops[1][14] = 2*clampUnit(z) - 1
	c.swapMatrices(&tops)
	l.Lighting.Enabled, c.fixed.raster.Cull, c.fixed.raster.OffsetFill, c.fixed.clipDistances = false, false, false, [maxClipDistances]bool{}
	var generating [fixedfunc.Units][4]bool
	for unit := range l.Units {
		generating[unit], l.Units[unit].Generating = l.Units[unit].Generating, [4]bool{}
	}
	c.dirty |= dirtyStages | dirtyVariant | dirtyRaster
	c.Viewport(0, 0, saturatedInt32(float64(max(0, x+width))+1), saturatedInt32(float64(max(0, y+height))+1))

	c.giveCroppedRectangle(x, y, width, height)
	c.flushVertices()

	for unit := range l.Units {
		l.Units[unit].Generating = generating[unit]
	}
	c.dirty |= dirtyStages
	c.swapMatrices(&tops)
	c.popAttribs(&saved)
}

// swapMatrices exchanges the model-view, projection and texture matrices for others.
func (c *context) swapMatrices(others *[2 + fixedfunc.Units]matrix.Matrix) {
	l := &c.legacy
	l.ModelView.Top, others[0] = others[0], l.ModelView.Top
	l.Projection.Top, others[1] = others[1], l.Projection.Top
	for unit := range l.TextureMatrices {
		l.TextureMatrices[unit].Top, others[2+unit] = others[2+unit], l.TextureMatrices[unit].Top
	}
	c.dirty |= dirtyModelView | dirtyProjection | dirtyOtherMatrices | dirtyStages
}

func (c *context) giveCroppedRectangle(x, y, width, height float32) {
	if c.Begin(gl.TRIANGLE_STRIP); !c.insideBeginEnd() {
		return
	}
	view := c.fixed.viewport
	for _, corner := range [...][2]float32{{0, 0}, {1, 0}, {0, 1}, {1, 1}} {
		for unit := range fixedfunc.Units {
			t := c.textureOf(unit, pixel.Target2D)
			if !c.legacy.Units[unit].Enabled[fixedfunc.Target2D] || !t.HasImages() {
				continue
			}
			if img := t.Image(0, 0); img != nil && img.Storage != nil {
				u, v := float32(t.crop[0])+corner[0]*float32(t.crop[2]), float32(t.crop[1])+corner[1]*float32(t.crop[3])
				c.MultiTexCoord4f(gl.TEXTURE0+Enum(unit), u/float32(img.Width), v/float32(img.Height), 0, 1)
			}
		}
		c.Vertex4f(2*(x+corner[0]*width)/view.width-1, 2*(y+corner[1]*height)/view.height-1, 0, 1)
	}
	c.End()
}

func drawTexture[T int16 | int32 | float32](c *context, one float32, v ...T) {
	if c.checkLength(len(v), 5) {
		c.DrawTexfOES(float32(v[0])/one, float32(v[1])/one, float32(v[2])/one, float32(v[3])/one, float32(v[4])/one)
	}
}

// DrawTexsOES is DrawTexfOES with short integers.
func (c *context) DrawTexsOES(x, y, z, width, height int16) {
	drawTexture(c, 1, x, y, z, width, height)
}

// DrawTexiOES is DrawTexfOES with integers.
func (c *context) DrawTexiOES(x, y, z, width, height int32) {
	drawTexture(c, 1, x, y, z, width, height)
}

// DrawTexxOES is DrawTexfOES in fixed point.
func (c *context) DrawTexxOES(x, y, z, width, height int32) {
	drawTexture(c, fixedOne, x, y, z, width, height)
}

// DrawTexfvOES is DrawTexfOES with its five values in a slice.
func (c *context) DrawTexfvOES(coords []float32) { drawTexture(c, 1, coords...) }

// DrawTexsvOES is DrawTexfvOES with short integers.
func (c *context) DrawTexsvOES(coords []int16) { drawTexture(c, 1, coords...) }

// DrawTexivOES is DrawTexfvOES with integers.
func (c *context) DrawTexivOES(coords []int32) { drawTexture(c, 1, coords...) }

// DrawTexxvOES is DrawTexfvOES in fixed point.
func (c *context) DrawTexxvOES(coords []int32) { drawTexture(c, fixedOne, coords...) }
