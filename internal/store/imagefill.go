package store

import "github.com/glvk/glvk/internal/translate/pixel"

// Fill sets each texel of a box of an uncompressed image to the first of some pixels. It may replace the
// backend's targets.
func (d *Device) Fill(img *Image, b pixel.Box, value pixel.Pixels) error {
	if err := d.realize(img); err != nil {
		return err
	}
	s := img.Storage
	var clear ClearValue
	clear.Color, clear.Depth, clear.Stencil = s.ClearValue(value)
	wholeLayers := b.Width == img.Width && b.Height == img.Height && (b.Depth == img.Depth || !img.InVolume())
	switch r := img.region(b, 0); {
	case wholeLayers && !s.SRGB && !img.reinterpreted() && (s.Drawable || s.Kind == pixel.KindSnorm):
		d.GPU.ClearImage(img.home.gpu, r.Level, r.Z, r.Depth, clear)
	case s.Drawable:
		for most, end := int(d.Caps.Limits.MaxFramebufferLayers), b.Z+b.Depth; b.Z < end; b.Z += most {
			targets := Attachment{Image: img, Layer: b.Z}.Alone(min(most, end-b.Z), false)
			if err := d.SetTargets(&targets); err != nil {
				return err
			}
			d.ClearTargets(1, s.Aspects(), clear, b)
		}
	default:
		d.stagePixels(img, b, s.Aspects(), value.Repeated(b.Width))
	}
	return nil
}
