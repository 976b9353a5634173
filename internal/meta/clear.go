package meta

import (
	"github.com/glvk/glvk/internal/store"
	"github.com/glvk/glvk/internal/translate/pixel"
)

// ClearColor clears a rectangle of a layer, the area's Z, through a write mask, which Vulkan's clears
// ignore. The color holds the bits of floats or of integers, as the image has them.
func (d *Drawer) ClearColor(img *store.Image, area pixel.Box, color [4]uint32, mask uint8, srgb bool) error {
	m := draw{programKey: programKey{shader: fillColor, kind: img.Storage.Kind.InShader()}, target: img, area: area, srgb: srgb, colorMask: mask}
	copy(m.words[:], color[:])
	return d.draw(&m)
}

// ClearStencil is ClearColor for stencil.
func (d *Drawer) ClearStencil(img *store.Image, area pixel.Box, value, mask uint32) error {
	return d.draw(&draw{target: img, area: area, stencil: value, stencilMask: mask})
}
