package main

import (
	"image/color"

	"github.com/glvk/glvk"
	gl "github.com/glvk/glvk/glenum"
)

const textureSize = 256

// newTexture paints a repeating sRGB texture and makes its mipmaps.
func newTexture(c *glvk.Context, paint func(x, y int) color.RGBA) uint32 {
	texels := make([]color.RGBA, textureSize*textureSize)
	for i := range texels {
		texels[i] = paint(i%textureSize, i/textureSize)
	}
	texture := generate(c.GenTextures)
	c.BindTexture(gl.TEXTURE_2D, texture)
	c.TexImage2D(gl.TEXTURE_2D, 0, gl.SRGB8_ALPHA8, textureSize, textureSize, 0, gl.RGBA, gl.UNSIGNED_BYTE, glvk.Slice(texels))
	c.GenerateMipmap(gl.TEXTURE_2D)
	c.TexParameteri(gl.TEXTURE_2D, gl.TEXTURE_MIN_FILTER, gl.LINEAR_MIPMAP_LINEAR)
	return texture
}

// enamel has slanted bands, which wind around the knot.
func enamel(x, y int) color.RGBA {
	switch band := (x + y) % textureSize; {
	case band%128 < 12:
		return color.RGBA{255, 232, 190, 255}
	case band < 128:
		return color.RGBA{232, 92, 36, 255}
	}
	return color.RGBA{14, 132, 156, 255}
}

func tiles(x, y int) color.RGBA {
	const side = textureSize / 2
	switch {
	case x%side < 2 || y%side < 2:
		return color.RGBA{70, 76, 96, 255}
	case x/side == y/side:
		return color.RGBA{150, 156, 176, 255}
	}
	return color.RGBA{122, 129, 152, 255}
}
