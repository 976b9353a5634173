package pixel

import (
	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/vk"
)

// IdentitySwizzle returns the texture swizzle that changes nothing.
func IdentitySwizzle() [4]gl.Enum { return [4]gl.Enum{gl.RED, gl.GREEN, gl.BLUE, gl.ALPHA} }

// Swizzle returns the mapping under which an image of a base format reads as GL says, followed by a
// texture's own swizzle. For a depth image, base is the format that its depth reads as.
func Swizzle(base gl.Enum, swizzle [4]gl.Enum) vk.ComponentMapping {
	const (
		r, g, b, a = vk.ComponentSwizzleR, vk.ComponentSwizzleG, vk.ComponentSwizzleB, vk.ComponentSwizzleA
		zero, one  = vk.ComponentSwizzleZero, vk.ComponentSwizzleOne
	)
	type components = [4]vk.ComponentSwizzle
	stored := components{r, zero, zero, one}
	switch base {
	case gl.RGBA:
		stored = components{r, g, b, a}
	case gl.RGB:
		stored = components{r, g, b, one}
	case gl.RG:
		stored = components{r, g, zero, one}
	case gl.ALPHA:
		stored = components{zero, zero, zero, r}
	case gl.LUMINANCE:
		stored = components{r, r, r, one}
	case gl.LUMINANCE_ALPHA:
		stored = components{r, r, r, g}
	case wideAlpha:
		stored = components{zero, zero, zero, a}
	case wideLuminanceAlpha:
		stored = components{r, r, r, a}
	case gl.INTENSITY:
		stored = components{r, r, r, r}
	}
	var result components
	for i, source := range swizzle {
		switch source {
		case gl.ZERO:
			result[i] = zero
		case gl.ONE:
			result[i] = one
		default:
			result[i] = stored[source-gl.RED]
		}
	}
	if result == (components{r, g, b, a}) {
		return vk.ComponentMapping{}
	}
	return vk.ComponentMapping{R: result[0], G: result[1], B: result[2], A: result[3]}
}

// ShadowSwizzle returns a depth image's mapping as a shader applies it to a comparison. See shaders.Hidden.
func ShadowSwizzle(mapping vk.ComponentMapping) uint32 {
	const one, comparison, luminance = 0x7f, 0x81, 0x7f818181
	var word uint32
	for i, source := range [...]vk.ComponentSwizzle{mapping.R, mapping.G, mapping.B, mapping.A} {
		switch source {
		case vk.ComponentSwizzleOne:
			word |= one << (8 * i)
		case vk.ComponentSwizzleR:
			word |= comparison << (8 * i)
		}
	}
	return word ^ luminance
}

// WriteSwizzle returns the swizzle that puts a color's channels where an image of a base format keeps them.
func WriteSwizzle(base gl.Enum) [4]gl.Enum {
	swizzle := IdentitySwizzle()
	for i, channel := range baseChannels[base] {
		if channel != channelPadding {
			swizzle[i] = gl.RED + gl.Enum(channel)
		}
	}
	return swizzle
}

// SpreadLayout returns the layout of texels like the format's, with four components.
func (f *Format) SpreadLayout() Layout {
	layout, _ := ClientLayout(pixelFormatOf(gl.RGBA, f.Kind), f.PixelType)
	return layout
}

// Spread fills dst with what texels of the format read as, in SpreadLayout.
func (f *Format) Spread(dst, src []byte) {
	layout, count := f.SpreadLayout(), len(src)/f.ExactLayout().Bytes()
	if f.Base == gl.INTENSITY {
		for i := range layout.fields {
			layout.fields[i].channel = channelRed
		}
	}
	Conversion{Width: count, Height: 1, Depth: 1}.Convert(TightPixels(layout, dst, count, 1), TightPixels(f.ExactLayout(), src, count, 1))
}
