package images

import (
	"flag"
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"github.com/glvk/glvk/frontend"
	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/testkit/gputest"
)

var seeds = flag.Uint64("seeds", 2, "how many random sequences of image calls to run on each device")

var (
	randomTargets = []gl.Enum{
		gl.TEXTURE_2D, gl.TEXTURE_CUBE_MAP, gl.TEXTURE_3D, gl.TEXTURE_2D_ARRAY, gl.TEXTURE_1D_ARRAY, gl.TEXTURE_2D_MULTISAMPLE,
	}
	// randomFormats gives an internal format, and a pixel format and type that suit it.
	randomFormats = [][3]gl.Enum{
		{gl.RGBA8, gl.RGBA, gl.UNSIGNED_BYTE}, {gl.SRGB8, gl.RGB, gl.UNSIGNED_BYTE}, {gl.R32UI, gl.RED_INTEGER, gl.UNSIGNED_INT},
		{gl.RGBA8I, gl.RGBA_INTEGER, gl.BYTE}, {gl.RGB9_E5, gl.RGB, gl.FLOAT}, {gl.RGBA16F, gl.RGBA, gl.FLOAT},
		{gl.LUMINANCE8_ALPHA8, gl.LUMINANCE_ALPHA, gl.UNSIGNED_BYTE}, {gl.RGB565, gl.RGB, gl.UNSIGNED_BYTE},
		{gl.DEPTH24_STENCIL8, gl.DEPTH_STENCIL, gl.UNSIGNED_INT_24_8}, {gl.DEPTH_COMPONENT24, gl.DEPTH_COMPONENT, gl.UNSIGNED_INT},
		{gl.COMPRESSED_RGB_S3TC_DXT1_EXT, gl.RGB, gl.UNSIGNED_BYTE}, {gl.COMPRESSED_RED_RGTC1, gl.RED, gl.UNSIGNED_BYTE},
	}
)

// randomCaller makes image calls that are often legal, on a few objects and formats so that they meet.
type randomCaller struct {
	*context
	random  *rand.Rand
	formats [][3]gl.Enum
	memory  frontend.Pointer
}

func pick[T any](r *randomCaller, choices ...T) T { return choices[r.random.IntN(len(choices))] }

func (r *randomCaller) rarely(usual int32) int32 {
	if r.random.IntN(60) == 0 {
		return pick[int32](r, -1, math.MaxInt32, math.MinInt32)
	}
	return usual
}

func (r *randomCaller) size() int32   { return r.rarely(pick[int32](r, 0, 1, 1, 2, 2, 3, 4, 4, 4, 8, 8)) }
func (r *randomCaller) offset() int32 { return r.rarely(pick[int32](r, 0, 0, 0, 0, 1, 4)) }
func (r *randomCaller) level() int32  { return r.rarely(pick[int32](r, 0, 0, 0, 1, 2)) }

// texture binds and returns one of two textures of a random target.
func (r *randomCaller) texture() (name uint32, target gl.Enum) {
	i := r.random.IntN(2 * len(randomTargets))
	name, target = uint32(i+1), randomTargets[i/2]
	r.BindTexture(target, name)
	return name, target
}

func (r *randomCaller) define(target gl.Enum, format [3]gl.Enum) {
	level, pixels := r.level(), pick(r, r.memory, noPixels)
	side := pick(r, 8>>(level&3), 8>>(level&3), r.size())
	switch target {
	case gl.TEXTURE_3D, gl.TEXTURE_2D_ARRAY:
		r.TexImage3D(target, level, format[0], side, side, pick(r, side, 2), 0, format[1], format[2], pixels)
	case gl.TEXTURE_2D_MULTISAMPLE:
		r.TexImage2DMultisample(target, 4, format[0], side, side, true)
	case gl.TEXTURE_CUBE_MAP:
		for face := range pick[gl.Enum](r, 6, 6, 2) {
			r.TexImage2D(gl.TEXTURE_CUBE_MAP_POSITIVE_X+face, level, format[0], side, side, 0, format[1], format[2], pixels)
		}
	default:
		r.TexImage2D(target, level, format[0], side, side, 0, format[1], format[2], pixels)
	}
}

func (r *randomCaller) call() {
	name, target := r.texture()
	format, framebuffer := pick(r, r.formats...), pick[gl.Enum](r, gl.READ_FRAMEBUFFER, gl.DRAW_FRAMEBUFFER)
	point := pick[gl.Enum](r, gl.COLOR_ATTACHMENT0, gl.COLOR_ATTACHMENT0, gl.DEPTH_STENCIL_ATTACHMENT, gl.DEPTH_ATTACHMENT)
	mask := pick[uint32](r, gl.COLOR_BUFFER_BIT, gl.DEPTH_BUFFER_BIT, gl.STENCIL_BUFFER_BIT, gl.COLOR_BUFFER_BIT|gl.DEPTH_BUFFER_BIT|gl.STENCIL_BUFFER_BIT)
	switch r.random.IntN(20) {
	case 0, 1, 2:
		r.define(target, format)
	case 3:
		r.TextureSubImage3D(name, r.level(), r.offset(), r.offset(), r.offset(), r.size(), r.size(), 1, format[1], format[2], r.memory)
	case 4:
		r.TexParameteri(target, pick[gl.Enum](r, gl.TEXTURE_BASE_LEVEL, gl.TEXTURE_MAX_LEVEL), r.level())
		r.TexParameteri(target, gl.TEXTURE_MIN_FILTER, pick[int32](r, gl.NEAREST, gl.NEAREST, gl.LINEAR_MIPMAP_LINEAR))
		r.TexParameteri(target, gl.TEXTURE_MAG_FILTER, gl.NEAREST)
	case 5:
		r.GenerateMipmap(target)
	case 6:
		r.GetTextureImage(name, r.level(), format[1], format[2], math.MaxInt32, r.memory)
	case 7:
		r.BindFramebuffer(framebuffer, pick[uint32](r, 0, 1, 2))
	case 8, 9:
		for _, other := range []gl.Enum{gl.COLOR_ATTACHMENT0, gl.DEPTH_STENCIL_ATTACHMENT} {
			if r.CheckFramebufferStatus(framebuffer) != gl.FRAMEBUFFER_COMPLETE {
				r.FramebufferTexture(framebuffer, other, 0, 0)
			}
		}
		r.FramebufferTexture(framebuffer, point, name, r.level())
		if pick(r, true, false) {
			r.FramebufferTextureLayer(framebuffer, point, name, r.level(), r.offset())
		}
	case 10:
		r.ColorMask(true, pick(r, true, false), true, true)
		r.StencilMask(pick[uint32](r, 0xff, 1))
		pick(r, r.Enable, r.Disable)(pick[gl.Enum](r, gl.SCISSOR_TEST, gl.FRAMEBUFFER_SRGB, gl.DEPTH_TEST))
		r.Scissor(r.offset(), r.offset(), r.size(), r.size())
		r.Clear(mask)
	case 11, 12:
		width, height := r.size(), r.size()
		r.BlitFramebuffer(r.offset(), 0, width, height, r.offset(), r.offset(), pick(r, width, r.size()), height, mask, gl.NEAREST)
	case 13:
		r.CopyTexImage2D(target, r.level(), format[0], r.offset(), r.offset(), r.size(), r.size(), 0)
		r.CopyTexSubImage2D(target, r.level(), r.offset(), r.offset(), r.offset(), r.offset(), r.size(), r.size())
		r.CopyTextureSubImage3D(name, r.level(), r.offset(), r.offset(), r.offset(), r.offset(), r.offset(), r.size(), r.size())
	case 14, 15:
		other, otherTarget := r.texture()
		r.CopyImageSubData(name, target, r.level(), r.offset(), 0, r.offset(), other, otherTarget, r.level(), r.offset(), 0, 0, r.size(), r.size(), pick[int32](r, 1, 2))
	case 16:
		r.ReadPixels(r.offset(), r.offset(), r.size(), r.size(), format[1], format[2], r.memory)
	case 17:
		if r.random.IntN(4) == 0 {
			r.DeleteTextures([]uint32{name})
		}
		r.InvalidateFramebuffer(framebuffer, []gl.Enum{point})
	default:
		r.DrawQuad()
	}
}

// Whatever the calls, nothing may panic, the validation layer must stay silent, and the context must
// still work afterwards.
func TestRandomImageCalls(t *testing.T) {
	for seed := range *seeds {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			gputest.Each(t, frontend.Compatibility, 8, 8, func(t *testing.T, c *context) {
				r := &randomCaller{context: c, random: rand.New(rand.NewPCG(seed, 0)), memory: frontend.Slice(make([]byte, 8*8*8*16))}
				r.formats = [][3]gl.Enum{randomFormats[0], pick(r, randomFormats...), pick(r, randomFormats...)}
				useShader(c, pick(r, "samplerCube", "sampler3D", "sampler2DArray"), "texture(s, vec3(1))")
				for range 1500 {
					r.call()
					if code := c.GetError(); code == gl.OUT_OF_MEMORY {
						t.Fatal("out of memory")
					}
				}
				c.BindFramebuffer(gl.FRAMEBUFFER, 0)
				c.Disable(gl.SCISSOR_TEST)
				c.ColorMask(true, true, true, true)
				clearTo(c, green)
				c.ExpectPixel(7, 7, green, 0)
			})
		})
	}
}
