package frontend

import (
	"math/bits"

	gl "github.com/glvk/glvk/glenum"
)

// The formats of OES_compressed_paletted_texture are expanded as they are loaded.

var palettedTextures = newFeature(since{extensions: "OES_compressed_paletted_texture"})

var palettedFormats = []Enum{
	gl.PALETTE4_RGB8_OES, gl.PALETTE4_RGBA8_OES, gl.PALETTE4_R5_G6_B5_OES, gl.PALETTE4_RGBA4_OES, gl.PALETTE4_RGB5_A1_OES,
	gl.PALETTE8_RGB8_OES, gl.PALETTE8_RGBA8_OES, gl.PALETTE8_R5_G6_B5_OES, gl.PALETTE8_RGBA4_OES, gl.PALETTE8_RGB5_A1_OES,
}

// paletteEntries describes the colors of each half of those.
var paletteEntries = [...]struct {
	pixelForm
	bytes int
}{
	{pixelForm{gl.RGB, gl.UNSIGNED_BYTE}, 3}, {pixelForm{gl.RGBA, gl.UNSIGNED_BYTE}, 4}, {pixelForm{gl.RGB, gl.UNSIGNED_SHORT_5_6_5}, 2},
	{pixelForm{gl.RGBA, gl.UNSIGNED_SHORT_4_4_4_4}, 2}, {pixelForm{gl.RGBA, gl.UNSIGNED_SHORT_5_5_5_1}, 2},
}

func (c *context) isPaletted(format Enum) bool {
	return format-gl.PALETTE4_RGB8_OES < Enum(len(palettedFormats)) && c.has(palettedTextures)
}

// palettedTexImage defines level 0 and as many more as the request's level is below 0.
func (c *context) palettedTexImage(s textureFace, r imageRequest, size int32, pointer Pointer) {
	number := int(r.internal - gl.PALETTE4_RGB8_OES)
	entry, indexBits := paletteEntries[number%len(paletteEntries)], 4<<(number/len(paletteEntries))
	levels, width, height := 1-int(r.level), r.size.Width, r.size.Height
	r.level, r.internal = 0, entry.format
	if !c.checkRequest(s, r) {
		return
	}
	if _, ok := c.checkShape(s.texture, r, c.uploadFormat(r.internal, entry.pixelForm), 0); !ok {
		return
	}
	if most := max(1, bits.Len(uint(max(width, height)))); levels < 1 || levels > most {
		c.fail(gl.INVALID_VALUE, "the level of a paletted image of %d×%d is from %d to 0, not %d", width, height, 1-most, 1-levels)
		return
	}
	extent := func(level int) (w, h int) {
		return max(width>>level, min(width, 1)), max(height>>level, min(height, 1))
	}
	starts := []int{entry.bytes << indexBits}
	for level := range levels {
		w, h := extent(level)
		starts = append(starts, starts[level]+(w*h*indexBits+7)/8)
	}
	if int(size) != starts[levels] {
		c.fail(gl.INVALID_VALUE, "the palette and %d levels of %d×%d take %d bytes, not %d", levels, width, height, starts[levels], size)
		return
	}
	data, ok := c.pointerBytes(nil, pointer, int(size))
	if !ok {
		return
	}
	unpack := c.images.unpack
	c.images.unpack.Alignment = 1
	for level := range levels {
		var texels []byte
		w, h := extent(level)
		if data != nil {
			texels = expandPalette(data, entry.bytes, data[starts[level]:], indexBits, w*h)
		}
		c.texImage(s, newImageRequest(int32(level), r.internal, int32(w), int32(h), 1, 0), entry.pixelForm, Slice(texels))
	}
	c.images.unpack = unpack
}

// expandPalette looks up count indices. Of two in a byte, the high one comes first.
func expandPalette(palette []byte, entryBytes int, indices []byte, indexBits, count int) []byte {
	texels := make([]byte, 0, count*entryBytes)
	for bit := 0; bit < count*indexBits; bit += indexBits {
		index := int(indices[bit/8]) >> (8 - indexBits - bit%8) & (1<<indexBits - 1)
		texels = append(texels, palette[index*entryBytes:][:entryBytes]...)
	}
	return texels
}
