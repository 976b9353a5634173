package vulkan

import (
	"encoding/binary"
	"image"
	"math"
	"slices"
	"strings"

	"github.com/glvk/glvk/vk"
)

// TargetPicture ends the open pass, and returns the first layer of its first color target, or else its depth in shades
// of grey. Rows are in the image's order. It returns nil with no open pass, for integers or stencil alone, and on failure.
func (d *Device) TargetPicture() *image.NRGBA {
	t, inPass := d.CurrentTargets()
	v := t.DepthStencil
	if first := slices.IndexFunc(t.Colors[:], func(v *View) bool { return v != nil }); first >= 0 {
		v = t.Colors[first]
	}
	if !inPass || v == nil || v.handle == 0 {
		return nil
	}
	src, format := v.image, v.image.description.Format
	whole := Region{Width: t.Width, Height: t.Height}
	from := Region{Level: v.description.Level, Z: v.description.Layer}.sized(whole)
	if src.description.Samples > 1 {
		resolved, err := d.NewImage(ImageDescription{Format: format, Width: t.Width, Height: t.Height})
		if err != nil {
			return nil
		}
		defer resolved.Release()
		d.ResolveImage(resolved, whole, src, from)
		src, from = resolved, whole
	}
	var pixels []byte
	if format.Aspects()&vk.ImageAspectDepth != 0 {
		from.Aspect = vk.ImageAspectDepth
		pixels = shadeDepths(d.ReadImage(src, from), format)
	} else if format.Aspects() == vk.ImageAspectColor {
		pixels = d.readColors(src, from)
	}
	if len(pixels) == 0 {
		return nil
	}
	return &image.NRGBA{Pix: pixels, Stride: 4 * t.Width, Rect: image.Rect(0, 0, t.Width, t.Height)}
}

// readColors returns a region as 8-bit RGBA, or nil.
func (d *Device) readColors(src *Image, from Region) []byte {
	format, plain := src.description.Format, vk.FormatR8G8B8A8Unorm
	if format.Integer() || !d.caps.Supports(format, vk.FormatFeatureBlitSrc) {
		return nil
	}
	if strings.Contains(format.String(), "SRGB") {
		plain = plain.SRGBTwin() // so that the values stay encoded
	}
	converted, err := d.NewImage(ImageDescription{Format: plain, Width: from.Width, Height: from.Height})
	if err != nil {
		return nil
	}
	defer converted.Release()
	whole := Region{}.sized(from)
	d.BlitImage(converted, whole, src, from, vk.FilterNearest)
	return slices.Clone(d.ReadImage(converted, whole))
}

// shadeDepths stretches the depths that occur from black to white, since most scenes use a sliver of the range.
func shadeDepths(texels []byte, format vk.Format) []byte {
	var depths []float64
	for texel := range slices.Chunk(texels, format.CopySize(vk.ImageAspectDepth)) {
		switch format {
		case vk.FormatD16Unorm, vk.FormatD16UnormS8Uint:
			depths = append(depths, float64(binary.LittleEndian.Uint16(texel))/(1<<16-1))
		case vk.FormatX8D24UnormPack32, vk.FormatD24UnormS8Uint:
			depths = append(depths, float64(binary.LittleEndian.Uint32(texel)&(1<<24-1))/(1<<24-1))
		default:
			depths = append(depths, float64(math.Float32frombits(binary.LittleEndian.Uint32(texel))))
		}
	}
	if len(depths) == 0 {
		return nil
	}
	low, high := slices.Min(depths), slices.Max(depths)
	if low == high {
		low, high = 0, 1
	}
	pixels := make([]byte, 0, 4*len(depths))
	for _, depth := range depths {
		grey := byte(255 * (depth - low) / (high - low))
		pixels = append(pixels, grey, grey, grey, 255)
	}
	return pixels
}
