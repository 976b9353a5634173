package pixel

import (
	"github.com/glvk/glvk/internal/clipped"
	"github.com/glvk/glvk/vk"
)

// Box is a part of an image. Z and Depth count slices or layers.
type Box struct{ X, Y, Z, Width, Height, Depth int }

// Empty reports whether the box holds no texel.
func (b Box) Empty() bool { return b.Width <= 0 || b.Height <= 0 || b.Depth <= 0 }

// Negative reports whether a side is less than 0.
func (b Box) Negative() bool { return b.Width < 0 || b.Height < 0 || b.Depth < 0 }

// Inside reports whether the box lies within one that starts at the origin.
func (b Box) Inside(whole Box) bool {
	within := func(offset, size, length int) bool {
		return offset >= 0 && size >= 0 && clipped.Sum(offset, size) <= length
	}
	return within(b.X, b.Width, whole.Width) && within(b.Y, b.Height, whole.Height) && within(b.Z, b.Depth, whole.Depth)
}

// Clip cuts a box down to the columns and rows that another covers.
func (b Box) Clip(bounds Box) Box {
	right, top := min(clipped.Sum(b.X, b.Width), clipped.Sum(bounds.X, bounds.Width)), min(clipped.Sum(b.Y, b.Height), clipped.Sum(bounds.Y, bounds.Height))
	b.X, b.Y = max(b.X, bounds.X), max(b.Y, bounds.Y)
	b.Width, b.Height = max(right, b.X)-b.X, max(top, b.Y)-b.Y
	return b
}

// Rect returns the box's columns and rows.
func (b Box) Rect() vk.Rect2D {
	return vk.Rect2D{
		Offset: vk.Offset2D{X: int32(b.X), Y: int32(b.Y)},
		Extent: vk.Extent2D{Width: uint32(b.Width), Height: uint32(b.Height)},
	}
}

// Conversion returns a plain conversion of the box's size.
func (b Box) Conversion() Conversion {
	return Conversion{Width: b.Width, Height: b.Height, Depth: b.Depth}
}

// Skip returns the pixels that start some columns, rows and images further on.
func (p Pixels) Skip(x, y, z int) Pixels {
	if p.Layout.bitmap {
		x += int(p.firstBit)
		x, p.firstBit = x/8, uint8(x%8)
	}
	p.Data = p.Data[x*p.Layout.Bytes()+y*p.RowPitch+z*p.ImagePitch:]
	return p
}
