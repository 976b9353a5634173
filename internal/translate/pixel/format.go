package pixel

import (
	"math"
	"slices"

	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/translate/blocks"
	"github.com/glvk/glvk/internal/vkdesc"
	"github.com/glvk/glvk/vk"
)

// ComponentKind says how the numbers in a pixel are read.
type ComponentKind uint8

// The kinds of component.
const (
	KindUnorm ComponentKind = iota
	KindSnorm
	KindFloat
	KindInt
	KindUint
)

// Integer reports whether shaders see components of the kind as integers.
func (k ComponentKind) Integer() bool { return k >= KindInt }

// InShader returns the kind that shaders see: float, int or uint.
func (k ComponentKind) InShader() ComponentKind {
	if k.Integer() {
		return k
	}
	return KindFloat
}

// Enum returns the kind as GL's queries give it.
func (k ComponentKind) Enum() gl.Enum {
	return [...]gl.Enum{gl.UNSIGNED_NORMALIZED, gl.SIGNED_NORMALIZED, gl.FLOAT, gl.INT, gl.UNSIGNED_INT}[k]
}

// Format is one of GL's sized or compressed internal formats.
type Format struct {
	// Internal is the format's name, and Base its base internal format.
	Internal, Base gl.Enum
	// Held says where an image keeps the channels, for Swizzle and WriteSwizzle. It is Base, unless the format is wide.
	Held gl.Enum
	// Wide, for a format whose alpha is not kept where a fragment's goes, is its twin with four components.
	Wide *Format
	// Kind is that of the color or depth components.
	Kind ComponentKind
	SRGB bool
	// ColorBits holds the widths of red, green, blue and alpha. Luminance and intensity count as red.
	ColorBits              [4]uint8
	DepthBits, StencilBits uint8
	// PixelFormat and PixelType name the client pixels that hold the format's values exactly.
	PixelFormat, PixelType gl.Enum
	// ImageClass is set for the formats of image units, and ViewClass for those that can be viewed as others.
	ImageClass, ViewClass gl.Enum

	// candidates lists the Vulkan formats that can hold the values, best first.
	candidates []vk.Format
	codec      *blocks.Codec
	// decodedOnly rules out the first candidate.
	decodedOnly bool
}

// LookupFormat returns a sized or compressed internal format, or nil. The result must not be changed.
func LookupFormat(internal gl.Enum) *Format { return imageFormats[internal] }

// IsColor reports whether the format holds neither depth nor stencil.
func (f *Format) IsColor() bool { return f.DepthBits == 0 && f.StencilBits == 0 }

// Aspects returns the aspects that GL sees in the format. Its storage may have more.
func (f *Format) Aspects() (aspects vk.ImageAspectFlags) {
	if f.IsColor() {
		return vk.ImageAspectColor
	}
	if f.DepthBits > 0 {
		aspects |= vk.ImageAspectDepth
	}
	if f.StencilBits > 0 {
		aspects |= vk.ImageAspectStencil
	}
	return aspects
}

// Components returns a bit for each of red, green, blue and alpha that the format has.
func (f *Format) Components() (mask uint8) {
	for i, bits := range f.ColorBits {
		if bits > 0 {
			mask |= 1 << i
		}
	}
	return mask
}

// ExactLayout returns the layout of PixelFormat and PixelType.
func (f *Format) ExactLayout() Layout {
	layout, _ := ClientLayout(f.PixelFormat, f.PixelType)
	return layout
}

// The values of Format.Held that keep a base format's channels where RGBA has them.
const (
	wideAlpha gl.Enum = 1<<16 + iota
	wideLuminanceAlpha
)

// baseChannels lists the GL channel that each of a Vulkan image's components holds.
var baseChannels = map[gl.Enum][]uint8{
	gl.RED: orderR, gl.RG: orderRG, gl.RGB: orderRGB, gl.RGBA: orderRGBA,
	gl.LUMINANCE: orderR, gl.INTENSITY: orderR,
	gl.ALPHA: {channelAlpha}, gl.LUMINANCE_ALPHA: {channelRed, channelAlpha},
	wideAlpha:          {channelPadding, channelPadding, channelPadding, channelAlpha},
	wideLuminanceAlpha: {channelRed, channelPadding, channelPadding, channelAlpha},
}

// Storage is the way that a device holds a format.
type Storage struct {
	*Format
	Vulkan vk.Format
	// Layout is that of the color or depth aspect in a buffer. It has no meaning if Vulkan is compressed.
	Layout Layout
	// StoredBits is ColorBits as the device has them, which may be more. For S3TC it is what the blocks have.
	StoredBits [4]uint8
	// Drawable says that the image can be an attachment, and Filterable that it can be sampled linearly.
	Drawable, Filterable bool
	// Samples holds the sample counts that an image can have. Each count is its own bit.
	Samples vk.SampleCountFlags
}

// TexelBytes returns the most that a texel takes in any of its forms: as GL defines it, stored, or decoded.
func (s *Storage) TexelBytes() int {
	size := max(s.ExactLayout().Bytes(), s.Layout.Bytes())
	if s.Compressed() {
		return max(size, blocks.TexelBytes*s.codec.Texels.Words())
	}
	return size
}

// StencilLayout returns the layout of any image's stencil aspect in a buffer.
func StencilLayout() Layout {
	layout, _ := ClientLayout(gl.STENCIL_INDEX, gl.UNSIGNED_BYTE)
	return layout
}

// ChooseStorage picks the Vulkan format that holds a GL format on a device. Every format has one.
func ChooseStorage(format *Format, caps *vkdesc.Capabilities) *Storage {
	const sample, filter = vk.FormatFeatureSampledImage, vk.FormatFeatureSampledImageFilterLinear
	draw := vk.FormatFeatureColorAttachment
	wishes := []vk.FormatFeatureFlags{sample | filter | draw | vk.FormatFeatureColorAttachmentBlend, sample | filter, sample}
	switch {
	case !format.IsColor():
		draw = vk.FormatFeatureDepthStencilAttachment
		wishes = []vk.FormatFeatureFlags{sample | draw}
	case format.Compressed() || format.Kind == KindSnorm:
		wishes = wishes[1:]
	}
	candidates := format.candidates
	if format.decodedOnly {
		candidates = candidates[1:]
	}
	s := &Storage{Format: format, Vulkan: firstSupported(candidates, wishes, caps), StoredBits: format.ColorBits}
	s.Drawable = caps.Supports(s.Vulkan, draw) && !format.Compressed()
	s.Filterable = caps.Supports(s.Vulkan, filter)
	s.Samples = caps.FormatFeatures(s.Vulkan).Samples | vk.SampleCount1
	s.Layout = vulkanLayout(s.Vulkan)
	if format.IsColor() {
		s.Layout = s.Layout.holding(format.Held)
	}
	for _, field := range s.Layout.fields[:s.Layout.count] {
		if format.IsColor() && !format.Compressed() && field.channel != channelPadding && field.kind == format.Kind {
			s.StoredBits[field.channel] = field.bits
		}
	}
	if bits, coarse := coarseBlocks[format.codec]; coarse {
		s.StoredBits = bits
	}
	// Floats that stand in for normalized values must keep their range.
	if s.Layout.fields[0].kind == KindFloat && (format.Kind == KindUnorm || format.DepthBits > 0) {
		s.Layout.unitRange = true
	}
	return s
}

func firstSupported(candidates []vk.Format, wishes []vk.FormatFeatureFlags, caps *vkdesc.Capabilities) vk.Format {
	for _, features := range wishes {
		for _, candidate := range candidates {
			if caps.Supports(candidate, features) {
				return candidate
			}
		}
	}
	return candidates[len(candidates)-1]
}

func vulkanLayout(format vk.Format) Layout {
	switch format {
	case vk.FormatX8D24UnormPack32, vk.FormatD24UnormS8Uint:
		return Layout{count: 1, bytes: 4, word: 4, fields: [4]pixelField{{channelDepth, KindUnorm, 0, 24}}}
	}
	pixels := vulkanPixels[format]
	layout, _ := ClientLayout(pixels[0], pixels[1])
	return layout
}

// holding relabels a layout's red, green, blue and alpha with the channels of a base format.
func (l Layout) holding(base gl.Enum) Layout {
	channels := baseChannels[base]
	for i := range l.fields[:l.count] {
		if field := &l.fields[i]; int(field.channel) < len(channels) {
			field.channel = channels[field.channel]
		} else {
			field.channel = channelPadding
		}
	}
	return l
}

var threeWords = map[gl.Enum]vk.Format{gl.RGB32F: vk.FormatR32G32B32Sfloat, gl.RGB32I: vk.FormatR32G32B32Sint, gl.RGB32UI: vk.FormatR32G32B32Uint}

// TexelBufferFormat returns the Vulkan format of a buffer texture, or false if the device has none. If its
// texels are larger than the format's, it is that of what Spread gives.
func TexelBufferFormat(format *Format, caps *vkdesc.Capabilities) (vk.Format, bool) {
	exact := format.candidates[0]
	if three, ok := threeWords[format.Internal]; ok && caps.FormatFeatures(three).Buffer&vk.FormatFeatureUniformTexelBuffer != 0 {
		return three, true
	}
	if format.Base != gl.RED && format.Base != gl.RG && format.Base != gl.RGBA {
		i := slices.IndexFunc(formatFamilies, func(f formatFamily) bool { return f.members[format.Internal] != 0 })
		exact = formatFamilies[i].vulkan[2]
	}
	return exact, caps.FormatFeatures(exact).Buffer&vk.FormatFeatureUniformTexelBuffer != 0
}

// AsBGRA returns storage of VK_FORMAT_R8G8B8A8_UNORM with red and blue exchanged, as most windows have
// them. Vulkan guarantees the same features for both.
func (s *Storage) AsBGRA() *Storage {
	exchanged := *s
	exchanged.Vulkan = vk.FormatB8G8R8A8Unorm
	exchanged.Layout = vulkanLayout(exchanged.Vulkan).holding(s.Held)
	return &exchanged
}

// ClampColor limits the bits of four floats, or integers, to the range that the format's components have.
func (f *Format) ClampColor(color [4]uint32) [4]uint32 {
	for i, bits := range color {
		field := pixelField{kind: f.Kind, bits: f.ColorBits[i]}
		if field.bits == 0 {
			field.bits = max(f.ColorBits[channelRed], f.ColorBits[channelAlpha], f.StencilBits) // an alpha format keeps alpha first
		}
		switch value := float64(math.Float32frombits(bits)); f.Kind {
		case KindUnorm:
			color[i] = math.Float32bits(float32(clampComponent(value, 0, 1)))
		case KindSnorm:
			color[i] = math.Float32bits(float32(clampComponent(value, -1, 1)))
		case KindUint:
			color[i] = min(bits, field.mask())
		case KindInt:
			largest := int32(field.mask() >> 1)
			color[i] = uint32(max(-largest-1, min(int32(bits), largest)))
		}
	}
	return color
}
