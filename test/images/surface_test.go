package images

import (
	"testing"

	"github.com/glvk/glvk/backend/vulkan"
	"github.com/glvk/glvk/frontend"
	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/door"
	"github.com/glvk/glvk/internal/testkit/gputest"
)

func expectImage(t *testing.T, s *frontend.Surface, want []rgba, tolerance int) {
	t.Helper()
	picture, err := s.Image()
	if err != nil || len(picture.Pix) != 4*len(want) {
		t.Fatalf("got %v and error %v, want %d pixels", picture, err, len(want))
	}
	expectBytes(t, "the surface's image", picture.Pix, gputest.Bytes(want), tolerance)
}

func TestSurfaceImageIsTopRowFirstAndSurvivesResizing(t *testing.T) {
	for _, device := range gputest.Devices(frontend.ES3) {
		for _, samples := range []int{0, 4} {
			c := gputest.NewWith(t, device, frontend.Config{}, frontend.SurfaceConfig{Width: 1, Height: 2, DepthBits: 16, Samples: samples})
			clearTo(c, green)
			c.Enable(gl.SCISSOR_TEST)
			c.Scissor(0, 0, 1, 1)
			clearTo(c, red)
			expectImage(t, c.Surface, []rgba{green, red}, 0)
			if err := c.Surface.Resize(2, 1); err != nil {
				t.Fatal(err)
			}
			c.Scissor(1, 0, 1, 1)
			clearTo(c, blue)
			expectImage(t, c.Surface, []rgba{red, blue}, 0)
			c.ExpectPixel(1, 0, blue, 0)
		}
	}
}

func TestSurfaceFormats(t *testing.T) {
	for config, want := range map[frontend.SurfaceConfig]rgba{
		{Color: gl.RGB8}: {128, 0, 255, 255}, {Color: gl.RGB565}: {132, 0, 255, 255},
		{Color: gl.RGBA16F}: {128, 0, 255, 0}, {SRGB: true}: {188, 0, 255, 0},
	} {
		config.Width, config.Height = 1, 1
		c := gputest.NewWith(t, gputest.Lavapipe, frontend.Config{}, config)
		clearTo(c, rgba{128, 0, 255, 0})
		expectImage(t, c.Surface, []rgba{want}, 1)
	}
	for _, config := range []frontend.SurfaceConfig{
		{Width: -1}, {Height: 1 << 20}, {Color: gl.R8}, {Color: gl.RGB565, SRGB: true}, {Samples: 99}, {StencilBits: 9},
		{Width: 16384, Height: 16384, Samples: 4},
	} {
		if _, err := gputest.Open(t, gputest.Lavapipe).NewSurface(config); err == nil {
			t.Errorf("%+v gives no error", config)
		}
	}
}

func TestEmptyAndDestroyedSurfaces(t *testing.T) {
	c := gputest.New(t, frontend.ES3, 1, 1)
	useShader(c, "sampler2D", "1")
	if err := c.Surface.Resize(0, 0); err != nil {
		t.Fatal(err)
	}
	clearTo(c, red)
	c.DrawQuad()
	c.ExpectPixel(0, 0, rgba{}, 0)
	expectImage(t, c.Surface, nil, 0)
	c.ExpectError(gl.NO_ERROR)

	c.Surface.Close()
	expectStatus(c, t, gl.FRAMEBUFFER_UNDEFINED)
	c.DrawQuad()
	c.ExpectError(gl.INVALID_FRAMEBUFFER_OPERATION)
	if _, err := c.Surface.Image(); err == nil {
		t.Error("a destroyed surface gives an image")
	}
}

func TestSurfaceOutlivesItsDevice(t *testing.T) {
	device := gputest.OpenPrivate(t, gputest.Lavapipe)
	surface, err := device.NewSurface(frontend.SurfaceConfig{Width: 1, Height: 1})
	if err != nil {
		t.Fatal(err)
	}
	defer surface.Close()
	device.Close()
	if _, err := surface.Image(); err == nil {
		t.Error("the surface gives an image")
	}
	if surface.Resize(2, 2) == nil {
		t.Error("the surface can be resized")
	}
}

func TestDeletedImagesFreeTheirMemory(t *testing.T) {
	c := gputest.NewIn(t, gputest.OpenPrivate(t, gputest.Lavapipe), frontend.Config{}, frontend.SurfaceConfig{Width: 1, Height: 1})
	useShader(c, "sampler2D", "texture(s, vec2(0))")
	round := func() int {
		texture, framebuffer := newTexture(c, gl.TEXTURE_2D), newFramebuffer(c)
		renderbuffer := attachRenderbuffer(c, gl.COLOR_ATTACHMENT0, gl.RGBA8, 0, 4, 4)
		for level := int32(2); level >= 0; level-- {
			c.CopyTexImage2D(gl.TEXTURE_2D, level, gl.RGBA, 0, 0, 4>>level, 4>>level, 0)
		}
		c.DrawQuad()
		c.DeleteTextures([]uint32{texture})
		c.DeleteFramebuffers([]uint32{framebuffer})
		c.DeleteRenderbuffers([]uint32{renderbuffer})
		c.DrawQuad()
		c.Finish()
		return door.Backend(c.Device()).Stats().Objects
	}
	round()
	before := round()
	for range 10 {
		round()
	}
	if after := round(); after != before {
		t.Errorf("the device has %d objects, up from %d", after, before)
	}
}

func TestFailedAllocationLeavesTheTextureUsable(t *testing.T) {
	c := gputest.NewIn(t, gputest.OpenPrivate(t, gputest.Lavapipe), frontend.Config{}, frontend.SurfaceConfig{Width: 1, Height: 1})
	useShader(c, "sampler2D", "texture(s, vec2(0))")
	newTexture(c, gl.TEXTURE_2D)
	c.TexImage2D(gl.TEXTURE_2D, 0, gl.RGBA, 1, 1, 0, gl.RGBA, gl.UNSIGNED_BYTE, solid(green, 1))
	gpu := door.Backend(c.Device())
	gpu.Inject(vulkan.FaultAllocation, 0, 100)
	c.TexStorage2D(gl.TEXTURE_2D, 1, gl.RGBA8, 4096, 4096)
	c.ExpectError(gl.OUT_OF_MEMORY)
	if c.Surface.Resize(4096, 4096) == nil {
		t.Error("resizing did not fail")
	}
	gpu.Inject(vulkan.FaultAllocation, 0, 0)
	expectDrawn(c, t, green, 0)
}
