package glx

import (
	"github.com/glvk/glvk/driver/internal/platform/x11"
	"github.com/glvk/glvk/frontend"
	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/door"
)

// useXFont makes a list of one glBitmap for each character. It is given no display, so its errors are GL's.
func useXFont(c *call, font x11.ID, first, count, base int32) {
	if c.Thread.Context == nil || contexts[c.Thread.Context.Handle] == nil {
		return
	}
	current := contexts[c.Thread.Context.Handle]
	g := current.GL()
	var open [1]int32
	if g.API() == frontend.Compatibility && !door.InPrimitive(g) {
		g.GetIntegerv(gl.LIST_INDEX, open[:])
	}
	if g.API() != frontend.Compatibility || door.InPrimitive(g) || open[0] != 0 {
		door.Reject(g, gl.INVALID_OPERATION, "glXUseXFont needs a compatibility context, with no list or primitive open")
		return
	}
	defer unpackTightly(g)()
	err := current.display.connection.Glyphs(font, int(first), int(count), func(i int, glyph *x11.Glyph) {
		name := uint32(base) + uint32(i)
		if g.NewList(name, gl.COMPILE); name == 0 {
			return
		}
		if glyph != nil {
			g.Bitmap(int32(glyph.Width), int32(glyph.Height), float32(-glyph.Left), float32(glyph.Descent), float32(glyph.Advance), 0, frontend.Slice(glyph.Bits))
		}
		g.EndList()
	})
	if err != nil {
		door.Reject(g, gl.INVALID_VALUE, "glXUseXFont: "+err.Error())
	}
}

// unpackTightly has GL read plain rows of bytes from client memory, and returns what undoes that.
func unpackTightly(g *frontend.Context) (restore func()) {
	names := [...]frontend.Enum{gl.UNPACK_ALIGNMENT, gl.UNPACK_LSB_FIRST, gl.UNPACK_ROW_LENGTH, gl.UNPACK_SKIP_ROWS, gl.UNPACK_SKIP_PIXELS}
	var saved [len(names) + 1]int32
	set := func(values [len(saved)]int32) {
		for i, name := range names {
			g.PixelStorei(name, values[i])
		}
		g.BindBuffer(gl.PIXEL_UNPACK_BUFFER, uint32(values[len(names)]))
	}
	for i, name := range append(names[:], gl.PIXEL_UNPACK_BUFFER_BINDING) {
		g.GetIntegerv(name, saved[i:i+1])
	}
	set([len(saved)]int32{1})
	return func() { set(saved) }
}
