package vk

type formatInfo struct {
	size, width, height uint8
	integer             bool
	aspects             ImageAspectFlags
	twin                Format
}

func (f Format) info() *formatInfo {
	if f >= Format(len(formats)) {
		f = FormatUndefined
	}
	return &formats[f]
}

// BlockSize returns the bytes of one texel, or of one block of a compressed format. Like the other facts
// of a format, it is zero for FormatUndefined and for any value that this package has no constant for.
func (f Format) BlockSize() int { return int(f.info().size) }

// BlockExtent returns the size of a block in texels: 1 by 1 unless the format is compressed.
func (f Format) BlockExtent() (width, height int) { return int(f.info().width), int(f.info().height) }

// Compressed reports whether the format stores blocks of several texels.
func (f Format) Compressed() bool { return f.info().width > 1 }

// Integer reports whether shaders see the format's first component as an integer. Depth comes before
// stencil, so a format with both is not an integer one.
func (f Format) Integer() bool { return f.info().integer }

// Aspects returns what the format holds: color, or depth, stencil or both.
func (f Format) Aspects() ImageAspectFlags { return f.info().aspects }

// SRGBTwin returns the sRGB form of a unorm format or the unorm form of an sRGB one, or
// FormatUndefined if there is none.
func (f Format) SRGBTwin() Format { return f.info().twin }

// CopySize returns the bytes that one texel or block of an aspect takes in a buffer. Depth and stencil
// travel apart, and 24-bit depth sits in the low bits of a 32-bit word. It is 0 unless aspect is a single
// aspect that the format has.
func (f Format) CopySize(aspect ImageAspectFlags) int {
	if f.Aspects()&aspect == 0 {
		return 0
	}
	switch aspect {
	case ImageAspectColor:
		return f.BlockSize()
	case ImageAspectStencil:
		return 1
	case ImageAspectDepth:
		if f == FormatD16Unorm || f == FormatD16UnormS8Uint {
			return 2
		}
		return 4
	}
	return 0
}
