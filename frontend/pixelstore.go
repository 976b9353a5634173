package frontend

import (
	"math"

	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/translate/pixel"
)

// pixelStore says how pixels lie in a program's memory, for one direction.
type pixelStore struct {
	pixel.Store
	// lsbFirst concerns only bitmaps.
	lsbFirst bool
}

// pixelStoreState finds a parameter of glPixelStore, which is a number or a flag. Both are nil if the
// context has no such parameter.
func (c *context) pixelStoreState(pname Enum) (number *int32, flag *bool) {
	switch row := c.findState(pname); {
	case row == nil || row.groups != pixelStoreGroup:
		return nil, nil
	case row.access.size == 1:
		return nil, (*bool)(row.access.place(c, 0))
	default:
		return (*int32)(row.access.place(c, 0)), nil
	}
}

// PixelStorei sets how pixels lie in the program's memory.
func (c *context) PixelStorei(pname Enum, param int32) {
	number, flag := c.pixelStoreState(pname)
	switch {
	case flag != nil:
		*flag = param != 0
	case number == nil:
		c.fail(gl.INVALID_ENUM, "%v is not a pixel storage parameter of %v", pname, c.level)
	case param < 0:
		c.fail(gl.INVALID_VALUE, "%v is negative: %d", pname, param)
	case (pname == gl.PACK_ALIGNMENT || pname == gl.UNPACK_ALIGNMENT) && param != 1 && param != 2 && param != 4 && param != 8:
		c.fail(gl.INVALID_VALUE, "alignment %d is not 1, 2, 4 or 8", param)
	default:
		*number = param
	}
}

// PixelStoref is PixelStorei with a float.
func (c *context) PixelStoref(pname Enum, param float32) {
	if _, flag := c.pixelStoreState(pname); flag != nil {
		*flag = param != 0
		return
	}
	c.PixelStorei(pname, roundParameter(param))
}

func roundParameter(value float32) int32 {
	switch wide := float64(value); {
	case wide >= math.MaxInt32:
		return math.MaxInt32
	case wide >= 0:
		return int32(wide + 0.5)
	case wide > math.MinInt32:
		return int32(wide - 0.5)
	case wide <= math.MinInt32:
		return math.MinInt32
	}
	return 0 // NaN
}

// pixelTransfer is a box of pixels behind a pointer.
type pixelTransfer struct {
	// pixels has no data until load, and none afterwards if the pointer is null.
	pixels  pixel.Pixels
	buffer  *buffer
	pointer Pointer
	// The pixels lie from start to end, counted from the pointer.
	start, end int
}

// noLimit is the size limit of the calls that take none.
const noLimit = math.MaxInt

func (s pixelStore) transfer(bound *buffer, p Pointer, layout pixel.Layout, dimensions int, size pixel.Box) pixelTransfer {
	if dimensions < 3 {
		s.ImageHeight, s.SkipImages = 0, 0
	}
	t := pixelTransfer{buffer: bound, pointer: p}
	t.pixels, t.start, t.end = s.Locate(layout, size.Width, size.Height, size.Depth)
	t.pixels.LSBFirst = s.lsbFirst
	return t
}

// checkTransfer checks what can be known without touching the memory.
func (c *context) checkTransfer(t *pixelTransfer, limit int) bool {
	switch word := t.pixels.Layout.WordBytes(); {
	case t.end > limit:
		c.fail(gl.INVALID_OPERATION, "the pixels take %d bytes, and there is room for %d", t.end, limit)
	case t.buffer != nil && word > 1 && t.pointer.offset() > 0 && t.pointer.offset()%word != 0:
		c.fail(gl.INVALID_OPERATION, "offset %d is not a multiple of the type's %d bytes", t.pointer.offset(), word)
	default:
		return true
	}
	return false
}

// load checks a transfer and finds its memory.
func (c *context) load(t *pixelTransfer, limit int) bool {
	if !c.checkTransfer(t, limit) {
		return false
	}
	data, ok := c.pointerBytes(t.buffer, t.pointer, t.end)
	if len(data) > 0 {
		t.pixels.Data = data[t.start:]
	}
	return ok
}

// stored follows writing into a transfer's memory.
func (c *context) stored(t *pixelTransfer) {
	if t.buffer != nil {
		t.buffer.Changed(t.pointer.offset()+t.start, t.end-t.start)
	}
}
