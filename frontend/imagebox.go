package frontend

import (
	"github.com/glvk/glvk/internal/translate/pixel"
	"github.com/glvk/glvk/vk"
)

// box is a part of an image.
type box struct{ x, y, z, width, height, depth int }

func newBox(x, y, z, width, height, depth int32) box {
	return box{int(x), int(y), int(z), int(width), int(height), int(depth)}
}

func (b box) empty() bool    { return b.width <= 0 || b.height <= 0 || b.depth <= 0 }
func (b box) negative() bool { return b.width < 0 || b.height < 0 || b.depth < 0 }

func (b box) inside(whole box) bool {
	return fits(b.x, b.width, whole.width) && fits(b.y, b.height, whole.height) && fits(b.z, b.depth, whole.depth)
}

// clip cuts a box down to the columns and rows that another covers.
func (b box) clip(bounds box) box {
	right, top := min(b.x+b.width, bounds.x+bounds.width), min(b.y+b.height, bounds.y+bounds.height)
	b.x, b.y = max(b.x, bounds.x), max(b.y, bounds.y)
	b.width, b.height = max(0, right-b.x), max(0, top-b.y)
	return b
}

func (b box) rect() vk.Rect2D {
	return vk.Rect2D{
		Offset: vk.Offset2D{X: int32(b.x), Y: int32(b.y)},
		Extent: vk.Extent2D{Width: uint32(b.width), Height: uint32(b.height)},
	}
}

func (b box) conversion() pixel.Conversion {
	return pixel.Conversion{Width: b.width, Height: b.height, Depth: b.depth}
}
