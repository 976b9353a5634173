package types

import (
	"slices"
	"strings"
)

// Format is the layout qualifier of a storage image. The values are those of SPIR-V's image formats.
type Format uint8

// The formats.
const (
	NoFormat Format = iota
	RGBA32F
	RGBA16F
	R32F
	RGBA8
	RGBA8Snorm
	RG32F
	RG16F
	R11FG11FB10F
	R16F
	RGBA16
	RGB10A2
	RG16
	RG8
	R16
	R8
	RGBA16Snorm
	RG16Snorm
	RG8Snorm
	R16Snorm
	R8Snorm
	RGBA32I
	RGBA16I
	RGBA8I
	R32I
	RG32I
	RG16I
	RG8I
	R16I
	R8I
	RGBA32UI
	RGBA16UI
	RGBA8UI
	R32UI
	RGB10A2UI
	RG32UI
	RG16UI
	RG8UI
	R16UI
	R8UI

	FormatCount
)

var formatNames = strings.Fields(`none
	rgba32f rgba16f r32f rgba8 rgba8_snorm rg32f rg16f r11f_g11f_b10f r16f rgba16 rgb10_a2 rg16
	rg8 r16 r8 rgba16_snorm rg16_snorm rg8_snorm r16_snorm r8_snorm
	rgba32i rgba16i rgba8i r32i rg32i rg16i rg8i r16i r8i
	rgba32ui rgba16ui rgba8ui r32ui rgb10_a2ui rg32ui rg16ui rg8ui r16ui r8ui`)

func (f Format) String() string { return formatNames[f] }

// FormatNamed returns the format that a layout qualifier names, or NoFormat.
func FormatNamed(name string) Format { return Format(max(slices.Index(formatNames, name), 0)) }

// Result returns the base of the format's texels in a shader: Float, Int or Uint.
func (f Format) Result() Base {
	switch {
	case f >= RGBA32UI:
		return Uint
	case f >= RGBA32I:
		return Int
	}
	return Float
}
