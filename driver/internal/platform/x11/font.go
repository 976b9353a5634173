package x11

// #include <stdlib.h>
// #include "x11.h"
import "C"

import (
	"fmt"
	"unsafe"
)

// Glyph is the picture of a character. Its rows go upward, each in whole bytes with the high bit first.
type Glyph struct {
	Width, Height int
	// Left and Descent lead from the origin to the lower left corner, rightward and downward.
	Left, Descent, Advance int
	Bits                   []byte
}

// Glyphs draws consecutive characters of a font and passes each on, with nil for one that the font lacks. The
// connection is a display's.
func (c *Connection) Glyphs(font ID, first, count int, take func(index int, glyph *Glyph)) error {
	var info *C.XFontStruct
	if !c.closed {
		info = C.x11_query_font(c.display.xlib(), C.Font(font))
	}
	if info == nil {
		return fmt.Errorf("the X server has no font %#x", font)
	}
	defer C.x11_free_font(info)
	for i := range count {
		m := metrics(info, first+i)
		if m == nil {
			take(i, nil)
			continue
		}
		g := Glyph{
			Width: max(0, int(m.rbearing-m.lbearing)), Height: max(0, int(m.ascent+m.descent)),
			Left: int(m.lbearing), Descent: int(m.descent), Advance: int(m.width),
		}
		if g.Bits = make([]byte, (g.Width+7)/8*g.Height); len(g.Bits) > 0 {
			C.x11_draw_glyph(c.display.xlib(), C.Font(font), C.int(first+i), m, (*C.uint8_t)(&g.Bits[0]))
		}
		take(i, &g)
	}
	return nil
}

func metrics(font *C.XFontStruct, code int) *C.XCharStruct {
	row, rows := code>>8-int(font.min_byte1), int(font.max_byte1-font.min_byte1)+1
	column, columns := code&0xff-int(font.min_char_or_byte2), int(font.max_char_or_byte2-font.min_char_or_byte2)+1
	if font.max_byte1 == 0 {
		row, column = 0, code-int(font.min_char_or_byte2)
	}
	switch {
	case row < 0 || row >= rows || column < 0 || column >= columns:
		return nil
	case font.per_char == nil:
		return &font.max_bounds
	}
	return &unsafe.Slice(font.per_char, rows*columns)[row*columns+column]
}
