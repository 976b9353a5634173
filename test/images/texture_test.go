package images

import (
	"fmt"
	"testing"

	"github.com/glvk/glvk/frontend"
	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/testkit/gputest"
)

// levelModel is a 2D texture whose levels are each one color.
type levelModel struct {
	sizes     [5]int
	colors    [5]rgba
	base, max int
}

// sample returns what a level of detail reads, by the completeness rules of ES 3.0, section 3.8.13.
func (m *levelModel) sample(lod int) rgba {
	size := m.sizes[m.base]
	if size == 0 || m.max < m.base {
		return black
	}
	last := m.base
	for ; size > 1 && last < m.max; last++ {
		if size /= 2; m.sizes[last+1] != size {
			return black
		}
	}
	return m.colors[min(m.base+lod, last)]
}

func TestLevelsDefinedInAnyOrder(t *testing.T) {
	gputest.Each(t, frontend.ES3, 5, 1, func(t *testing.T, c *context) {
		useShader(c, "sampler2D", "textureLod(s, vec2(0.5), float(xy.x))")
		random, complete := seeded(), 0
		for range 12 {
			texture, model := newTexture(c, gl.TEXTURE_2D), levelModel{max: 4}
			c.TexParameteri(gl.TEXTURE_2D, gl.TEXTURE_MIN_FILTER, gl.NEAREST_MIPMAP_NEAREST)
			c.TexParameteri(gl.TEXTURE_2D, gl.TEXTURE_MAX_LEVEL, 4)
			for step := range 30 {
				level, color := random.IntN(5), rgba(randomBytes(random, 4))
				switch action := random.IntN(10); {
				case action < 6:
					size := max(1, 16>>level>>(random.IntN(6)/5))
					c.TexImage2D(gl.TEXTURE_2D, int32(level), gl.RGBA8, int32(size), int32(size), 0, gl.RGBA, gl.UNSIGNED_BYTE, solid(color, size*size))
					model.sizes[level], model.colors[level] = size, color
				case action == 6:
					model.base = level
					c.TexParameteri(gl.TEXTURE_2D, gl.TEXTURE_BASE_LEVEL, int32(level))
				case action == 7:
					model.max = max(level, 2)
					c.TexParameteri(gl.TEXTURE_2D, gl.TEXTURE_MAX_LEVEL, int32(model.max))
				case model.sizes[level] > 0:
					newFramebuffer(c)
					c.FramebufferTexture2D(gl.FRAMEBUFFER, gl.COLOR_ATTACHMENT0, gl.TEXTURE_2D, texture, int32(level))
					if c.CheckFramebufferStatus(gl.FRAMEBUFFER) == gl.FRAMEBUFFER_COMPLETE {
						clearTo(c, color)
						model.colors[level] = color
					} else if level == model.base || model.sample(0) != black {
						t.Fatalf("step %d: level %d of %+v cannot be drawn to", step, level, model)
					}
					c.BindFramebuffer(gl.FRAMEBUFFER, 0)
				}
				c.DrawQuad()
				var want []byte
				for lod := range 5 {
					color := model.sample(lod)
					want = append(want, color[:]...)
				}
				if !expectBytes(t, fmt.Sprintf("step %d, %+v", step, model), c.Pixels(0, 0, 5, 1), want, 0) {
					return
				}
				if model.sample(0) != black {
					complete++
				}
			}
		}
		if complete < 50 {
			t.Errorf("the texture was complete in only %d steps", complete)
		}
	})
}

func TestEveryTargetIsSampled(t *testing.T) {
	pixels := frontend.Slice([]rgba{red, green})
	define2D := func(width, height int32) func(*context, gl.Enum) {
		return func(c *context, target gl.Enum) {
			c.TexImage2D(target, 0, gl.RGBA8, width, height, 0, gl.RGBA, gl.UNSIGNED_BYTE, pixels)
		}
	}
	define3D := func(c *context, target gl.Enum) {
		c.TexImage3D(target, 0, gl.RGBA8, 1, 1, 2, 0, gl.RGBA, gl.UNSIGNED_BYTE, pixels)
	}
	cases := []struct {
		target              gl.Enum
		sampler, coordinate string
		define              func(*context, gl.Enum)
	}{
		{gl.TEXTURE_1D, "sampler1D", "0.75", func(c *context, target gl.Enum) {
			c.TexImage1D(target, 0, gl.RGBA8, 2, 0, gl.RGBA, gl.UNSIGNED_BYTE, pixels)
		}},
		{gl.TEXTURE_1D_ARRAY, "sampler1DArray", "vec2(0, 1)", define2D(1, 2)},
		{gl.TEXTURE_RECTANGLE, "sampler2DRect", "vec2(1.25, 0)", define2D(2, 1)},
		{gl.TEXTURE_2D_ARRAY, "sampler2DArray", "vec3(0, 0, 1)", define3D},
		{gl.TEXTURE_3D, "sampler3D", "vec3(0, 0, 0.75)", define3D},
		{gl.TEXTURE_CUBE_MAP, "samplerCube", "vec3(0, -1, 0)", func(c *context, _ gl.Enum) {
			for face, color := range []rgba{red, red, red, green, red, red} {
				c.TexImage2D(gl.TEXTURE_CUBE_MAP_POSITIVE_X+gl.Enum(face), 0, gl.RGBA8, 1, 1, 0, gl.RGBA, gl.UNSIGNED_BYTE, solid(color, 1))
			}
		}},
	}
	gputest.Each(t, frontend.Core, 1, 1, func(t *testing.T, c *context) {
		for _, test := range cases {
			useShader(c, test.sampler, "texture(s, "+test.coordinate+")")
			newTexture(c, test.target)
			expectDrawn(c, t, black, 0)
			test.define(c, test.target)
			expectDrawn(c, t, green, 0)
		}
	})
}

func TestBufferTextureFollowsItsBuffer(t *testing.T) {
	gputest.Each(t, frontend.Core, 1, 1, func(t *testing.T, c *context) {
		useShader(c, "samplerBuffer", "texelFetch(s, 1)")
		c.BindTexture(gl.TEXTURE_BUFFER, one(c.GenTextures))
		c.TexBuffer(gl.TEXTURE_BUFFER, gl.RGBA8, c.Buffer(gl.TEXTURE_BUFFER, gputest.Bytes([]rgba{red, green})))
		expectDrawn(c, t, green, 0)
		c.BufferSubData(gl.TEXTURE_BUFFER, 4, blue[:])
		expectDrawn(c, t, blue, 0)
		c.BufferData(gl.TEXTURE_BUFFER, 12, gputest.Bytes([]rgba{green, red, green}), gl.STATIC_DRAW)
		expectDrawn(c, t, red, 0)
		// A buffer that is too small for one texel reads as zeros.
		useShader(c, "samplerBuffer", "texelFetch(s, 0).r, 0, 0, 1")
		c.BufferData(gl.TEXTURE_BUFFER, 3, red[:3], gl.STATIC_DRAW)
		expectDrawn(c, t, black, 0)
	})
}

func TestSamplerObjectDecidesCompleteness(t *testing.T) {
	gputest.Each(t, frontend.ES3, 1, 1, func(t *testing.T, c *context) {
		useShader(c, "sampler2D", "texture(s, vec2(1.25))")
		newTexture(c, gl.TEXTURE_2D)
		c.TexImage2D(gl.TEXTURE_2D, 0, gl.RGBA8, 2, 1, 0, gl.RGBA, gl.UNSIGNED_BYTE, frontend.Slice([]rgba{red, green}))
		expectDrawn(c, t, red, 0)
		sampler := one(c.GenSamplers)
		c.BindSampler(0, sampler)
		expectDrawn(c, t, black, 0)
		c.SamplerParameteri(sampler, gl.TEXTURE_MIN_FILTER, gl.NEAREST)
		c.SamplerParameteri(sampler, gl.TEXTURE_WRAP_S, gl.CLAMP_TO_EDGE)
		expectDrawn(c, t, green, 0)
		c.DeleteSamplers([]uint32{sampler})
		expectDrawn(c, t, red, 0)
	})
}

// GL leaves the result undefined, but the draw must still be valid Vulkan.
func TestSamplerOfTheWrongKindReadsBlack(t *testing.T) {
	gputest.Each(t, frontend.ES3, 1, 1, func(t *testing.T, c *context) {
		newTexture(c, gl.TEXTURE_2D)
		c.TexImage2D(gl.TEXTURE_2D, 0, gl.RGBA8, 1, 1, 0, gl.RGBA, gl.UNSIGNED_BYTE, solid(red, 1))
		useShader(c, "usampler2D", "texture(s, vec2(0))")
		expectDrawn(c, t, black, 0)
		useShader(c, "sampler2DShadow", "texture(s, vec3(0)), 0, 0, 1")
		expectDrawn(c, t, black, 0)
	})
}

func TestBorderColorTakesTheBaseFormat(t *testing.T) {
	c := gputest.New(t, frontend.Compatibility, 1, 1)
	useShader(c, "sampler2D", "texture(s, vec2(-1))")
	newTexture(c, gl.TEXTURE_2D)
	c.TexParameteri(gl.TEXTURE_2D, gl.TEXTURE_WRAP_S, gl.CLAMP_TO_BORDER)
	c.TexParameterfv(gl.TEXTURE_2D, gl.TEXTURE_BORDER_COLOR, []float32{0.2, 0.4, 0.6, 0.8})
	for format, want := range map[gl.Enum]rgba{
		gl.RGBA8: {51, 102, 153, 204}, gl.RGB8: {51, 102, 153, 255}, gl.ALPHA8: {0, 0, 0, 204}, gl.LUMINANCE8_ALPHA8: {51, 51, 51, 204},
	} {
		c.TexImage2D(gl.TEXTURE_2D, 0, format, 1, 1, 0, gl.RGBA, gl.UNSIGNED_BYTE, solid(red, 1))
		expectDrawn(c, t, want, 1)
	}
}

func TestGenerateMipmap(t *testing.T) {
	gputest.Each(t, frontend.Core, 1, 1, func(t *testing.T, c *context) {
		// The middle of sRGB's 0 and 255 is 188. The last two formats are filtered on the CPU.
		for format, want := range map[gl.Enum]byte{gl.RGBA8: 128, gl.SRGB8_ALPHA8: 188, gl.RGB9_E5: 128, gl.COMPRESSED_RED_RGTC1: 128} {
			newTexture(c, gl.TEXTURE_2D)
			c.TexImage2D(gl.TEXTURE_2D, 0, format, 4, 1, 0, gl.RGBA, gl.UNSIGNED_BYTE, frontend.Slice([]rgba{red, black, black, red}))
			c.GenerateMipmap(gl.TEXTURE_2D)
			got := make([]byte, 4)
			c.GetTexImage(gl.TEXTURE_2D, 2, gl.RGBA, gl.UNSIGNED_BYTE, frontend.Slice(got))
			expectBytes(t, format.String(), got, []byte{want, 0, 0, 255}, 1)
		}
	})
}

func TestAutomaticMipmapsFollowTheBaseLevel(t *testing.T) {
	c := gputest.New(t, frontend.Compatibility, 1, 1)
	useShader(c, "sampler2D", "textureLod(s, vec2(0), 1.0)")
	c.TexParameteri(gl.TEXTURE_2D, gl.GENERATE_MIPMAP, gl.TRUE)
	// An image defined without pixels gets its levels too.
	c.TexImage2D(gl.TEXTURE_2D, 0, gl.RGBA8, 2, 2, 0, gl.RGBA, gl.UNSIGNED_BYTE, noPixels)
	expectAnswers(t, func(pname gl.Enum, out []int32) int { return c.GetTexLevelParameteriv(gl.TEXTURE_2D, 1, pname, out) },
		integers{gl.TEXTURE_WIDTH: {1}})
	c.TexSubImage2D(gl.TEXTURE_2D, 0, 0, 0, 2, 2, gl.RGBA, gl.UNSIGNED_BYTE, solid(green, 4))
	expectDrawn(c, t, green, 0)
}

func TestNamedCubeMapIsSixLayers(t *testing.T) {
	gputest.Each(t, frontend.Core, 1, 1, func(t *testing.T, c *context) {
		cube := one(func(names []uint32) { c.CreateTextures(gl.TEXTURE_CUBE_MAP, names) })
		c.TextureStorage2D(cube, 1, gl.RGBA8, 1, 1)
		c.TextureSubImage3D(cube, 0, 0, 0, 2, 1, 1, 2, gl.RGBA, gl.UNSIGNED_BYTE, frontend.Slice([]rgba{red, green}))
		got := make([]byte, 24)
		c.GetTextureImage(cube, 0, gl.RGBA, gl.UNSIGNED_BYTE, 24, frontend.Slice(got))
		expectBytes(t, "the faces", got, gputest.Bytes([]rgba{{}, {}, red, green, {}, {}}), 0)
		c.BindTextures(0, 1, []uint32{cube})
		useShader(c, "samplerCube", "texture(s, vec3(0, 1, 0))")
		expectDrawn(c, t, red, 0)
	})
}

func TestSharedTextureOutlivesItsName(t *testing.T) {
	first := gputest.New(t, frontend.ES3, 1, 1)
	second := gputest.NewWith(t, gputest.Lavapipe, frontend.Config{Share: first.Context}, frontend.SurfaceConfig{Width: 1, Height: 1})
	texture := newTexture(first, gl.TEXTURE_2D)
	useShader(second, "sampler2D", "texture(s, vec2(0))")
	second.BindTexture(gl.TEXTURE_2D, texture)
	expectDrawn(second, t, black, 0)
	first.TexImage2D(gl.TEXTURE_2D, 0, gl.RGBA, 1, 1, 0, gl.RGBA, gl.UNSIGNED_BYTE, solid(green, 1))
	first.DeleteTextures([]uint32{texture})
	expectDrawn(second, t, green, 0)
}

func TestChangingTexturesBetweenDrawsAllocatesNothing(t *testing.T) {
	c := gputest.New(t, frontend.ES3, 1, 1)
	useShader(c, "sampler2D", "texture(s, vec2(0))")
	var textures []uint32
	for _, color := range []rgba{red, green} {
		textures = append(textures, newTexture(c, gl.TEXTURE_2D))
		c.TexImage2D(gl.TEXTURE_2D, 0, gl.RGBA8, 1, 1, 0, gl.RGBA, gl.UNSIGNED_BYTE, solid(color, 1))
	}
	c.Buffer(gl.ARRAY_BUFFER, gputest.Bytes([]float32{-1, -1, 3, -1, -1, 3}))
	c.VertexAttribPointer(0, 2, gl.FLOAT, false, 0, frontend.Offset(0))
	c.EnableVertexAttribArray(0)
	drawEach := func() {
		for _, texture := range textures {
			c.BindTexture(gl.TEXTURE_2D, texture)
			c.DrawArrays(gl.TRIANGLES, 0, 3)
		}
	}
	drawEach()
	c.Finish()
	if allocations := testing.AllocsPerRun(100, drawEach); allocations != 0 {
		t.Errorf("two draws allocate %v times", allocations)
	}
	c.ExpectPixel(0, 0, green, 0)
}
