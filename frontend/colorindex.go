package frontend

import gl "github.com/glvk/glvk/glenum"

// No framebuffer holds color indices, so their state is only stored and reported.

// ClearIndex sets the color index that Clear would write.
func (c *context) ClearIndex(index float32) { c.images.clearIndex = index }

// IndexMask sets the bits of a color index that would be written.
func (c *context) IndexMask(mask uint32) { c.images.indexMask = mask }

func init() {
	s := &model.images
	addState([]stateRow{
		{gl.INDEX_CLEAR_VALUE, legacyGL, scalar(&s.clearIndex), 0, gl.COLOR_BUFFER_BIT},
		{gl.INDEX_WRITEMASK, legacyGL, scalar(&s.indexMask), 0, gl.COLOR_BUFFER_BIT},
		{gl.RGBA_MODE, legacyGL, constant(true), 0, 0},
		{gl.INDEX_MODE, legacyGL, constant(false), 0, 0},
		{gl.INDEX_BITS, legacyGL, constant(0), 0, 0},
		{gl.AUX_BUFFERS, legacyGL, constant(0), 0, 0},
	})
}
