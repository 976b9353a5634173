package frontend

import (
	"image"

	"github.com/glvk/glvk/internal/translate/pixel"
)

// DrawImages is DrawImage for every draw buffer, with nil for one that is off or cannot be read. It is empty if the
// framebuffer is incomplete or has no color.
func (hooks) DrawImages(context *Context) (pictures []*image.NRGBA) {
	c := context.inner()
	first, err := context.DrawImage()
	if err != nil {
		return nil
	}
	f := c.images.draw
	area := c.judge(f).area
	for i := range f.drawBuffers {
		var picture *image.NRGBA
		if a := f.drawBuffer(i); a != nil && first != nil {
			picture, first = first, nil
		} else if a != nil && f.surface == nil {
			picture, _ = c.device.store.Picture(a.image(), pixel.Box{Z: a.layer, Width: area.Width, Height: area.Height, Depth: 1})
		}
		pictures = append(pictures, picture)
	}
	return pictures
}
