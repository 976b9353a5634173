package translate

import (
	"fmt"
	"strings"

	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/vk"
)

// VertexMode says how an array's components reach the shader.
type VertexMode uint8

// The modes, with the GL call that selects each.
const (
	Scaled     VertexMode = iota // glVertexAttribPointer: floats of the same value
	Normalized                   // the same, normalized: integers map to [0, 1] or [-1, 1]
	Integer                      // glVertexAttribIPointer: integers, unchanged
	Double                       // glVertexAttribLPointer: doubles, unchanged
)

// String returns the mode as one lower-case word.
func (m VertexMode) String() string {
	return [...]string{"scaled", "normalized", "integer", "double"}[m&3]
}

// VertexFormat is the layout of one element of a GL vertex array.
type VertexFormat struct {
	Type gl.Enum
	Size uint8 // components, 1 to 4
	BGRA bool  // the size was GL_BGRA: Size is 4, and x and z change places
	Mode VertexMode
}

// String describes the format, as in "3 x SHORT normalized".
func (f VertexFormat) String() string {
	size := fmt.Sprint(f.Size)
	if f.BGRA {
		size = "BGRA"
	}
	text := size + " x " + strings.TrimPrefix(f.Type.String(), "GL_")
	if f = f.canonical(); f.Mode == Scaled && !f.holdsIntegers() {
		return text
	}
	return text + " " + f.Mode.String()
}

// canonical removes the differences that GL ignores.
func (f VertexFormat) canonical() VertexFormat {
	if f.Type == gl.HALF_FLOAT_OES {
		f.Type = gl.HALF_FLOAT
	}
	if f.Mode == Normalized && !f.holdsIntegers() {
		f.Mode = Scaled
	}
	return f
}

func (f VertexFormat) holdsIntegers() bool {
	return f.Type >= gl.BYTE && f.Type <= gl.UNSIGNED_INT ||
		f.Type == gl.INT_2_10_10_10_REV || f.Type == gl.UNSIGNED_INT_2_10_10_10_REV
}

func (f VertexFormat) isSigned() bool {
	return f.Type == gl.BYTE || f.Type == gl.SHORT || f.Type == gl.INT || f.Type == gl.INT_2_10_10_10_REV
}

func (f VertexFormat) isPacked() bool {
	return f.Type == gl.INT_2_10_10_10_REV || f.Type == gl.UNSIGNED_INT_2_10_10_10_REV ||
		f.Type == gl.UNSIGNED_INT_10F_11F_11F_REV
}

// isLegal reports whether some GL call accepts the format.
func (f VertexFormat) isLegal() bool {
	f = f.canonical()
	switch {
	case f.Size < 1 || f.Size > 4 || f.Mode > Double:
		return false
	case f.BGRA || f.isPacked():
		return wordFormats[f] != vk.FormatUndefined
	case f.holdsIntegers():
		return f.Mode != Double
	case f.Type == gl.DOUBLE:
		return f.Mode != Integer
	}
	return f.Mode == Scaled && (f.Type == gl.FLOAT || f.Type == gl.HALF_FLOAT || f.Type == gl.FIXED)
}

// componentBytes is the size of one component, or of the whole word of a packed type.
func (f VertexFormat) componentBytes() int {
	switch f.Type {
	case gl.BYTE, gl.UNSIGNED_BYTE:
		return 1
	case gl.SHORT, gl.UNSIGNED_SHORT, gl.HALF_FLOAT, gl.HALF_FLOAT_OES:
		return 2
	case gl.DOUBLE:
		return 8
	}
	return 4
}

// Bytes returns the size of one element.
func (f VertexFormat) Bytes() int {
	if f.isPacked() {
		return 4
	}
	return int(f.Size) * f.componentBytes()
}

// Alignment returns what offsets and strides must be a multiple of for Vulkan to fetch the format.
// Doubles need only 4, since they are fetched as pairs of words.
func (f VertexFormat) Alignment() int { return min(f.componentBytes(), 4) }

// Kind returns the type of shader input that the format is meant for.
func (f VertexFormat) Kind() InputKind {
	switch {
	case f.Mode == Double:
		return DoubleInput
	case f.Mode != Integer:
		return FloatInput
	case f.isSigned():
		return IntInput
	}
	return UintInput
}

// Vulkan returns the format that gives a shader the same values from the same bytes, or
// vk.FormatUndefined if there is none. For doubles it is the format of the first two components' bits.
func (f VertexFormat) Vulkan() vk.Format {
	f = f.canonical()
	switch {
	case f.isPacked() || f.BGRA:
		return wordFormats[f]
	case !f.isLegal() || f.Type == gl.FIXED:
		return vk.FormatUndefined
	case f.Mode == Double:
		return doubleWords(int(f.Size))
	}
	return componentTable[f.Type-gl.BYTE][f.Mode][f.Size-1]
}

// doubleWords returns the format that fetches up to two doubles as 32-bit words. Few devices fetch
// 64-bit formats, and every one fetches these.
func doubleWords(components int) vk.Format {
	if components == 1 {
		return vk.FormatR32G32Uint
	}
	return vk.FormatR32G32B32A32Uint
}

// VertexFormats lists every format that GL allows.
func VertexFormats() []VertexFormat {
	var formats []VertexFormat
	add := func(typ gl.Enum, from, to uint8, modes ...VertexMode) {
		for _, mode := range modes {
			for size := from; size <= to; size++ {
				formats = append(formats, VertexFormat{Type: typ, Size: size, Mode: mode})
			}
		}
	}
	for typ := gl.Enum(gl.BYTE); typ <= gl.UNSIGNED_INT; typ++ {
		add(typ, 1, 4, Scaled, Normalized, Integer)
	}
	add(gl.HALF_FLOAT, 1, 4, Scaled)
	add(gl.FLOAT, 1, 4, Scaled)
	add(gl.FIXED, 1, 4, Scaled)
	add(gl.DOUBLE, 1, 4, Scaled, Double)
	add(gl.INT_2_10_10_10_REV, 4, 4, Scaled, Normalized)
	add(gl.UNSIGNED_INT_2_10_10_10_REV, 4, 4, Scaled, Normalized)
	add(gl.UNSIGNED_INT_10F_11F_11F_REV, 3, 3, Scaled)
	for _, typ := range []gl.Enum{gl.UNSIGNED_BYTE, gl.INT_2_10_10_10_REV, gl.UNSIGNED_INT_2_10_10_10_REV} {
		formats = append(formats, VertexFormat{Type: typ, Size: 4, BGRA: true, Mode: Normalized})
	}
	return formats
}

type typeAndMode struct {
	typ  gl.Enum
	mode VertexMode
}

// componentFormats has the Vulkan formats for sizes 1 to 4. Vulkan has none for fixed point, for
// 32-bit integers read as floats, or for doubles read as floats.
var componentFormats = map[typeAndMode][4]vk.Format{
	{gl.BYTE, Scaled}:               {vk.FormatR8Sscaled, vk.FormatR8G8Sscaled, vk.FormatR8G8B8Sscaled, vk.FormatR8G8B8A8Sscaled},
	{gl.BYTE, Normalized}:           {vk.FormatR8Snorm, vk.FormatR8G8Snorm, vk.FormatR8G8B8Snorm, vk.FormatR8G8B8A8Snorm},
	{gl.BYTE, Integer}:              {vk.FormatR8Sint, vk.FormatR8G8Sint, vk.FormatR8G8B8Sint, vk.FormatR8G8B8A8Sint},
	{gl.UNSIGNED_BYTE, Scaled}:      {vk.FormatR8Uscaled, vk.FormatR8G8Uscaled, vk.FormatR8G8B8Uscaled, vk.FormatR8G8B8A8Uscaled},
	{gl.UNSIGNED_BYTE, Normalized}:  {vk.FormatR8Unorm, vk.FormatR8G8Unorm, vk.FormatR8G8B8Unorm, vk.FormatR8G8B8A8Unorm},
	{gl.UNSIGNED_BYTE, Integer}:     {vk.FormatR8Uint, vk.FormatR8G8Uint, vk.FormatR8G8B8Uint, vk.FormatR8G8B8A8Uint},
	{gl.SHORT, Scaled}:              {vk.FormatR16Sscaled, vk.FormatR16G16Sscaled, vk.FormatR16G16B16Sscaled, vk.FormatR16G16B16A16Sscaled},
	{gl.SHORT, Normalized}:          {vk.FormatR16Snorm, vk.FormatR16G16Snorm, vk.FormatR16G16B16Snorm, vk.FormatR16G16B16A16Snorm},
	{gl.SHORT, Integer}:             {vk.FormatR16Sint, vk.FormatR16G16Sint, vk.FormatR16G16B16Sint, vk.FormatR16G16B16A16Sint},
	{gl.UNSIGNED_SHORT, Scaled}:     {vk.FormatR16Uscaled, vk.FormatR16G16Uscaled, vk.FormatR16G16B16Uscaled, vk.FormatR16G16B16A16Uscaled},
	{gl.UNSIGNED_SHORT, Normalized}: {vk.FormatR16Unorm, vk.FormatR16G16Unorm, vk.FormatR16G16B16Unorm, vk.FormatR16G16B16A16Unorm},
	{gl.UNSIGNED_SHORT, Integer}:    {vk.FormatR16Uint, vk.FormatR16G16Uint, vk.FormatR16G16B16Uint, vk.FormatR16G16B16A16Uint},
	{gl.INT, Integer}:               {vk.FormatR32Sint, vk.FormatR32G32Sint, vk.FormatR32G32B32Sint, vk.FormatR32G32B32A32Sint},
	{gl.UNSIGNED_INT, Integer}:      {vk.FormatR32Uint, vk.FormatR32G32Uint, vk.FormatR32G32B32Uint, vk.FormatR32G32B32A32Uint},
	{gl.HALF_FLOAT, Scaled}:         {vk.FormatR16Sfloat, vk.FormatR16G16Sfloat, vk.FormatR16G16B16Sfloat, vk.FormatR16G16B16A16Sfloat},
	{gl.FLOAT, Scaled}:              {vk.FormatR32Sfloat, vk.FormatR32G32Sfloat, vk.FormatR32G32B32Sfloat, vk.FormatR32G32B32A32Sfloat},
}

// componentTable is componentFormats laid out for the draw path.
var componentTable = func() (table [gl.HALF_FLOAT - gl.BYTE + 1][Double][4]vk.Format) {
	for key, formats := range componentFormats {
		table[key.typ-gl.BYTE][key.mode] = formats
	}
	return table
}()

// wordFormats has the formats whose components are packed or reordered within one word.
var wordFormats = map[VertexFormat]vk.Format{
	{gl.UNSIGNED_BYTE, 4, true, Normalized}:                vk.FormatB8G8R8A8Unorm,
	{gl.INT_2_10_10_10_REV, 4, false, Scaled}:              vk.FormatA2B10G10R10SscaledPack32,
	{gl.INT_2_10_10_10_REV, 4, false, Normalized}:          vk.FormatA2B10G10R10SnormPack32,
	{gl.INT_2_10_10_10_REV, 4, true, Normalized}:           vk.FormatA2R10G10B10SnormPack32,
	{gl.UNSIGNED_INT_2_10_10_10_REV, 4, false, Scaled}:     vk.FormatA2B10G10R10UscaledPack32,
	{gl.UNSIGNED_INT_2_10_10_10_REV, 4, false, Normalized}: vk.FormatA2B10G10R10UnormPack32,
	{gl.UNSIGNED_INT_2_10_10_10_REV, 4, true, Normalized}:  vk.FormatA2R10G10B10UnormPack32,
	{gl.UNSIGNED_INT_10F_11F_11F_REV, 3, false, Scaled}:    vk.FormatB10G11R11UfloatPack32,
}
