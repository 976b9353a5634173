package meta

import (
	"github.com/glvk/glvk/internal/store"
	"github.com/glvk/glvk/internal/translate/pixel"
)

// ClearColor clears a rectangle of a layer, the area's Z, through a write mask, which Vulkan's clears
// ignore. The color holds the bits of floats or of integers, as the image has them.
func (d *Drawer) ClearColor(img *store.Image, area pixel.Box, color [4]uint32, mask uint8, srgb bool) error {
	m := colorFill(img.Storage.Kind, area, color, mask)
	m.target, m.srgb = img, srgb
	return d.draw(&m)
}

func colorFill(kind pixel.ComponentKind, area pixel.Box, color [4]uint32, mask uint8) draw {
	m := draw{programKey: programKey{shader: fillColor, kind: kind.InShader()}, area: area, colorMask: mask}
	copy(m.words[:], color[:])
	return m
}

// ClearTargetColor is ClearColor for one of the backend's present targets, which have one layer. It keeps their
// pass open. Unless the color is the only one, the device must blend each independently.
func (d *Drawer) ClearTargetColor(index int, kind pixel.ComponentKind, area pixel.Box, color [4]uint32, mask uint8) error {
	m := colorFill(kind, area, color, mask)
	m.location = index
	return d.draw(&m)
}

// ClearStencil is ClearColor for stencil. Without an image, it is like ClearTargetColor.
func (d *Drawer) ClearStencil(img *store.Image, area pixel.Box, value, mask uint32) error {
	return d.draw(&draw{target: img, area: area, stencil: value, stencilMask: mask})
}
