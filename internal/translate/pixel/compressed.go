package pixel

import (
	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/translate/blocks"
	"github.com/glvk/glvk/vk"
)

// coarseBlocks gives the widths of the components in blocks that have less than they decode to.
var coarseBlocks = map[*blocks.Codec][4]uint8{
	blocks.BC1: {5, 6, 5}, blocks.BC1Alpha: {5, 6, 5, 1}, blocks.BC2: {5, 6, 5, 4}, blocks.BC3: {5, 6, 5, 8},
}

// BlockExtent returns the size in texels of a compressed format's blocks, and 1 by 1 for any other.
func (f *Format) BlockExtent() (width, height int) {
	if f.codec == nil {
		return 1, 1
	}
	return f.codec.Width, f.codec.Height
}

// Compressed reports whether the format is made of blocks. A device may still store it decoded.
func (f *Format) Compressed() bool { return f.codec != nil }

// CanCompress reports whether Compress works for a compressed format. It does for S3TC, RGTC and BPTC.
func (f *Format) CanCompress() bool { return f.codec.CanEncode() }

// CompressedSize returns the bytes that an image of a compressed format takes.
func (f *Format) CompressedSize(width, height, depth int) int {
	c := f.codec
	return boundedProduct(boundedProduct((width+c.Width-1)/c.Width*c.BlockBytes, (height+c.Height-1)/c.Height), depth)
}

func (f *Format) decodedPixels(width, height, depth int) Pixels {
	format, typ := gl.Enum(gl.RGBA), gl.Enum(gl.UNSIGNED_BYTE)
	switch f.codec.Texels {
	case blocks.RG16:
		format, typ = gl.RG, gl.UNSIGNED_SHORT
	case blocks.SignedRG16:
		format, typ = gl.RG, gl.SHORT
	case blocks.RGBA16F:
		typ = gl.HALF_FLOAT
	}
	layout, _ := ClientLayout(format, typ)
	return TightPixels(layout, make([]byte, width*height*depth*layout.Bytes()), width, height)
}

// Decompress decodes the layers of a compressed image into new memory.
func (f *Format) Decompress(data []byte, width, height, depth int) Pixels {
	pixels := f.decodedPixels(width, height, depth)
	for z := range depth {
		f.codec.Decode(pixels.Data[z*pixels.ImagePitch:], data[f.CompressedSize(width, height, z):], width, height)
	}
	return pixels
}

// Compress encodes the layers of an image into new memory.
func (f *Format) Compress(source Pixels, width, height, depth int) []byte {
	pixels := f.decodedPixels(width, height, depth)
	Conversion{Width: width, Height: height, Depth: depth}.Convert(pixels, source)
	data := make([]byte, f.CompressedSize(width, height, depth))
	for z := range depth {
		f.codec.Encode(data[f.CompressedSize(width, height, z):], pixels.Data[z*pixels.ImagePitch:], width, height)
	}
	return data
}

// SameDecoding reports whether the blocks of two compressed formats stand for the same numbers, sRGB or not.
func (f *Format) SameDecoding(other *Format) bool {
	return f.candidates[0] == other.candidates[0] || f.candidates[0].SRGBTwin() == other.candidates[0]
}

// BPTC reports whether the format is one of BPTC's, which Vulkan also has for 3D images.
func (f *Format) BPTC() bool {
	return f.ViewClass == gl.VIEW_CLASS_BPTC_UNORM || f.ViewClass == gl.VIEW_CLASS_BPTC_FLOAT
}

// ASTC reports whether the format is one of ASTC's.
func (f *Format) ASTC() bool { return f.Exact() >= vk.FormatASTC4x4UnormBlock }

// Decoded returns the twin of a compressed format that no device stores as blocks.
func (f *Format) Decoded() *Format {
	twin := *f
	twin.decodedOnly = true
	return &twin
}

// DecodedWhole returns a format that any device can blit to, and that loses nothing of a compressed one.
func (f *Format) DecodedWhole() gl.Enum {
	switch {
	case f.SRGB:
		return gl.SRGB8_ALPHA8
	case f.codec.Texels == blocks.RGBA8:
		return gl.RGBA8
	}
	return gl.RGBA32F
}
