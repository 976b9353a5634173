package vk

type formatInfo struct {
	size, width, height uint8
	integer             bool
	aspects             ImageAspectFlags
	twin                Format
}

func (f Format) info() *formatInfo {
	if int(f) >= len(formats) {
		f = FormatUndefined
	}
	return &formats[f]
}

// BlockSize returns the bytes of one texel, or of one block of a compressed format.
func (f Format) BlockSize() int { return int(f.info().size) }

// BlockExtent returns the size of a block in texels: 1 by 1 unless the format is compressed.
func (f Format) BlockExtent() (width, height int) { return int(f.info().width), int(f.info().height) }

// Compressed reports whether the format stores blocks of several texels.
func (f Format) Compressed() bool { return f.info().width > 1 }

// Integer reports whether shaders see the format's first component as an integer.
func (f Format) Integer() bool { return f.info().integer }

// Aspects returns what the format holds: color, or depth, stencil or both.
func (f Format) Aspects() ImageAspectFlags { return f.info().aspects }

// SRGBTwin returns the sRGB form of a unorm format or the unorm form of an sRGB one, or
// FormatUndefined if there is none.
func (f Format) SRGBTwin() Format { return f.info().twin }

// CopySize returns the bytes that one texel or block of an aspect takes in a buffer. Depth and stencil
// travel apart, and 24-bit depth sits in the low bits of a 32-bit word.
func (f Format) CopySize(aspect ImageAspectFlags) int {
	switch {
	case aspect == ImageAspectStencil:
		return 1
	case aspect != ImageAspectDepth:
		return f.BlockSize()
	case f == FormatD16Unorm || f == FormatD16UnormS8Uint:
		return 2
	}
	return 4
}
