package images

import (
	"bytes"
	"testing"

	"github.com/glvk/glvk/frontend"
	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/testkit/gputest"
)

const blankSide = 16

// soilMemory leaves the device with free memory that is not zero, which the next images get.
func soilMemory(c *context) {
	const side = 8 * blankSide
	texture := newTexture(c, gl.TEXTURE_2D)
	c.TexImage2D(gl.TEXTURE_2D, 0, gl.RGBA8, side, side, 0, gl.RGBA, gl.UNSIGNED_BYTE, solid(rgba{0x55, 0x55, 0x55, 0x55}, side*side))
	c.Finish()
	c.DeleteTextures([]uint32{texture})
	c.Finish()
}

func drawLevel(c *context, level string) []byte {
	c.BindFramebuffer(gl.FRAMEBUFFER, 0)
	useShader(c, "sampler2D", "textureLod(s, gl_FragCoord.xy / 16.0, "+level+")")
	c.DrawQuad()
	return c.Pixels(0, 0, blankSide, blankSide)
}

// GL leaves a new image's contents undefined. They must still not be those of a deleted one.
func TestNewImagesHideOldContents(t *testing.T) {
	const side = blankSide
	zero := solid(rgba{}, side*side)
	read := func(c *context) []byte { return c.Pixels(0, 0, side, side) }
	storage := func(c *context, levels int32, format gl.Enum) {
		newTexture(c, gl.TEXTURE_2D)
		c.TexStorage2D(gl.TEXTURE_2D, levels, format, side, side)
	}
	// Each case writes nothing but zeros, and returns what it can see.
	cases := map[string]func(*context) []byte{
		"read": func(c *context) []byte {
			targetWith(c, side, side, nil)
			return read(c)
		},
		"sampled": func(c *context) []byte {
			storage(c, 1, gl.RGBA8)
			return drawLevel(c, "0.0")
		},
		"partly uploaded": func(c *context) []byte {
			targetWith(c, side, side, nil)
			c.TexSubImage2D(gl.TEXTURE_2D, 0, 0, 0, side, 1, gl.RGBA, gl.UNSIGNED_BYTE, zero)
			return read(c)
		},
		"other level uploaded": func(c *context) []byte {
			storage(c, 2, gl.RGBA8)
			c.TexParameteri(gl.TEXTURE_2D, gl.TEXTURE_MIN_FILTER, gl.NEAREST_MIPMAP_NEAREST)
			c.TexSubImage2D(gl.TEXTURE_2D, 0, 0, 0, side, side, gl.RGBA, gl.UNSIGNED_BYTE, zero)
			return drawLevel(c, "1.0")
		},
		"mipmaps generated": func(c *context) []byte {
			storage(c, 2, gl.RGBA8)
			c.TexParameteri(gl.TEXTURE_2D, gl.TEXTURE_MIN_FILTER, gl.NEAREST_MIPMAP_NEAREST)
			c.GenerateMipmap(gl.TEXTURE_2D)
			return drawLevel(c, "1.0")
		},
		"other layer cleared": func(c *context) []byte {
			texture := newTexture(c, gl.TEXTURE_2D_ARRAY)
			c.TexStorage3D(gl.TEXTURE_2D_ARRAY, 1, gl.RGBA8, side, side, 2)
			newFramebuffer(c)
			c.FramebufferTextureLayer(gl.FRAMEBUFFER, gl.COLOR_ATTACHMENT0, texture, 0, 0)
			clearTo(c, rgba{})
			c.FramebufferTextureLayer(gl.FRAMEBUFFER, gl.COLOR_ATTACHMENT0, texture, 0, 1)
			return read(c)
		},
		"cleared with a smaller attachment": func(c *context) []byte {
			targetWith(c, side, side, nil)
			depth := attachRenderbuffer(c, gl.DEPTH_ATTACHMENT, gl.DEPTH_COMPONENT16, 0, 1, 1)
			clearTo(c, rgba{})
			c.DeleteRenderbuffers([]uint32{depth})
			return read(c)
		},
		"copied from outside the framebuffer": func(c *context) []byte {
			clearTo(c, rgba{})
			newTexture(c, gl.TEXTURE_2D)
			c.CopyTexImage2D(gl.TEXTURE_2D, 0, gl.RGBA, side/2, side/2, side, side, 0)
			return drawLevel(c, "0.0")
		},
		"resolved": func(c *context) []byte {
			newFramebuffer(c)
			attachRenderbuffer(c, gl.COLOR_ATTACHMENT0, gl.RGBA8, 4, side, side)
			c.BindFramebuffer(gl.DRAW_FRAMEBUFFER, 0)
			c.BlitFramebuffer(0, 0, side, side, 0, 0, side, side, gl.COLOR_BUFFER_BIT, gl.NEAREST)
			c.BindFramebuffer(gl.FRAMEBUFFER, 0)
			return read(c)
		},
		"compressed": func(c *context) []byte {
			storage(c, 1, gl.COMPRESSED_RGBA_S3TC_DXT5_EXT)
			return drawLevel(c, "0.0")
		},
		"depth, with only stencil cleared": func(c *context) []byte {
			storage(c, 1, gl.DEPTH24_STENCIL8)
			c.TexParameteri(gl.TEXTURE_2D, gl.TEXTURE_SWIZZLE_A, gl.RED)
			newFramebuffer(c)
			c.FramebufferTexture2D(gl.FRAMEBUFFER, gl.DEPTH_STENCIL_ATTACHMENT, gl.TEXTURE_2D, uint32(c.Integer(gl.TEXTURE_BINDING_2D)), 0)
			c.Clear(gl.STENCIL_BUFFER_BIT)
			return drawLevel(c, "0.0")
		},
	}
	for _, device := range gputest.Devices(frontend.ES3) {
		// A device of its own has no free memory but what the test soils.
		private := gputest.OpenPrivate(t, device)
		for name, look := range cases {
			t.Run(device.String()+"/"+name, func(t *testing.T) {
				c := gputest.NewIn(t, private, frontend.Config{}, frontend.SurfaceConfig{Width: side, Height: side})
				soilMemory(c)
				if seen := look(c); bytes.Count(seen, []byte{0}) != len(seen) {
					t.Errorf("%d of %d bytes are not zero", len(seen)-bytes.Count(seen, []byte{0}), len(seen))
				}
			})
		}
	}
}
