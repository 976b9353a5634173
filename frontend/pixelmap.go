package frontend

import (
	"math"

	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/translate/pixel"
)

// PixelMapfv replaces a pixel map.
func (c *context) PixelMapfv(name Enum, mapsize int32, values Pointer) {
	c.setPixelMap(name, mapsize, gl.FLOAT, values)
}

// PixelMapuiv is PixelMapfv with 32-bit integers, whose range stands for [0, 1] in a map to colors.
func (c *context) PixelMapuiv(name Enum, mapsize int32, values Pointer) {
	c.setPixelMap(name, mapsize, gl.UNSIGNED_INT, values)
}

// PixelMapusv is PixelMapuiv with 16-bit integers.
func (c *context) PixelMapusv(name Enum, mapsize int32, values Pointer) {
	c.setPixelMap(name, mapsize, gl.UNSIGNED_SHORT, values)
}

func (c *context) capturePixelMapfv(name Enum, mapsize int32, values Pointer) listStep {
	return c.captureMap(name, mapsize, gl.FLOAT, values)
}

func (c *context) capturePixelMapuiv(name Enum, mapsize int32, values Pointer) listStep {
	return c.captureMap(name, mapsize, gl.UNSIGNED_INT, values)
}

func (c *context) capturePixelMapusv(name Enum, mapsize int32, values Pointer) listStep {
	return c.captureMap(name, mapsize, gl.UNSIGNED_SHORT, values)
}

func (c *context) captureMap(name Enum, size int32, typ Enum, values Pointer) listStep {
	bytes := 0
	if size <= maxPixelMapSize {
		bytes = int(size) * mapLayout(name, typ).Bytes()
	}
	return c.captureBytes(bytes, values, func(c *context, kept Pointer) { c.setPixelMap(name, size, typ, kept) })
}

func mapsToIndices(name Enum) bool { return name == gl.PIXEL_MAP_I_TO_I || name == gl.PIXEL_MAP_S_TO_S }

// mapLayout describes the entries of a map in a program's memory.
func mapLayout(name, typ Enum) pixel.Layout {
	layout, _ := pixel.ClientLayout(choose(mapsToIndices(name), gl.COLOR_INDEX, gl.RED), typ)
	return layout
}

func (c *context) pixelMap(name Enum) *[]float32 {
	if i := name - gl.PIXEL_MAP_I_TO_I; i < pixel.MapCount {
		return &c.images.transfer.Maps[i]
	}
	c.fail(gl.INVALID_ENUM, "%v is not a pixel map", name)
	return nil
}

// mapTransfer locates a map behind a pointer. Storage modes do not apply.
func mapTransfer(bound *buffer, p Pointer, name, typ Enum, row pixel.Box) pixelTransfer {
	return pixelStore{}.transfer(bound, p, mapLayout(name, typ), 1, row)
}

func mapEntries(entries []float32) pixel.Pixels {
	return pixel.TightPixels(mapLayout(gl.PIXEL_MAP_R_TO_R, gl.FLOAT), Slice(entries).client(4*len(entries)), len(entries), 1)
}

func (c *context) setPixelMap(name Enum, size int32, typ Enum, values Pointer) {
	switch stored, row := c.pixelMap(name), newBox(0, 0, 0, size, 1, 1); {
	case stored == nil:
	case size < 1 || size > maxPixelMapSize:
		c.fail(gl.INVALID_VALUE, "a pixel map has 1 to %d entries, not %d", maxPixelMapSize, size)
	case name <= gl.PIXEL_MAP_I_TO_A && size&(size-1) != 0:
		c.fail(gl.INVALID_VALUE, "%v takes an index, so its size must be a power of two, not %d", name, size)
	default:
		if source := mapTransfer(c.buffers.pixelUnpack, values, name, typ, row); c.load(&source, noLimit) && source.pixels.Data != nil {
			entries, conversion := make([]float32, size), row.Conversion()
			conversion.Clamp = !mapsToIndices(name)
			conversion.Convert(mapEntries(entries), source.pixels)
			if *stored = entries; name == gl.PIXEL_MAP_S_TO_S {
				for i, entry := range entries {
					entries[i] = float32(math.Round(float64(entry)))
				}
			}
		}
	}
}

// GetPixelMapfv writes the entries of a pixel map.
func (c *context) GetPixelMapfv(name Enum, values Pointer) {
	c.getPixelMap(name, gl.FLOAT, noLimit, values)
}

// GetPixelMapuiv is GetPixelMapfv with 32-bit integers.
func (c *context) GetPixelMapuiv(name Enum, values Pointer) {
	c.getPixelMap(name, gl.UNSIGNED_INT, noLimit, values)
}

// GetPixelMapusv is GetPixelMapfv with 16-bit integers.
func (c *context) GetPixelMapusv(name Enum, values Pointer) {
	c.getPixelMap(name, gl.UNSIGNED_SHORT, noLimit, values)
}

// GetnPixelMapfv is GetPixelMapfv with a limit on the bytes written.
func (c *context) GetnPixelMapfv(name Enum, bufSize int32, values Pointer) {
	c.getPixelMap(name, gl.FLOAT, c.packLimit(bufSize), values)
}

// GetnPixelMapuiv is GetPixelMapuiv with a limit on the bytes written.
func (c *context) GetnPixelMapuiv(name Enum, bufSize int32, values Pointer) {
	c.getPixelMap(name, gl.UNSIGNED_INT, c.packLimit(bufSize), values)
}

// GetnPixelMapusv is GetPixelMapusv with a limit on the bytes written.
func (c *context) GetnPixelMapusv(name Enum, bufSize int32, values Pointer) {
	c.getPixelMap(name, gl.UNSIGNED_SHORT, c.packLimit(bufSize), values)
}

func (c *context) getPixelMap(name, typ Enum, limit int, values Pointer) {
	stored := c.pixelMap(name)
	if stored == nil {
		return
	}
	row := pixel.Box{Width: len(*stored), Height: 1, Depth: 1}
	if target := mapTransfer(c.buffers.pixelPack, values, name, typ, row); c.load(&target, limit) && target.pixels.Data != nil {
		row.Conversion().Convert(target.pixels, mapEntries(*stored))
		c.stored(&target)
	}
}
