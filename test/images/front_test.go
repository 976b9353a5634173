package images

import (
	"fmt"
	"testing"

	"github.com/glvk/glvk/frontend"
	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/door"
	"github.com/glvk/glvk/internal/testkit/gputest"
)

func expectBuffer(c *context, t *testing.T, what string, buffer gl.Enum, want []rgba) bool {
	t.Helper()
	defer c.ReadBuffer(gl.Enum(c.Integer(gl.READ_BUFFER)))
	c.ReadBuffer(buffer)
	return expectBytes(t, fmt.Sprintf("%s, %v", what, buffer), c.Pixels(0, 0, len(want), 1), gputest.Bytes(want), 0)
}

// usePlainColor returns a function that sets the color of draws. The shader's second output must go nowhere
// unless it has a draw buffer, and is blue.
func usePlainColor(c *context) func(rgba) {
	program := c.Program(vertexShader(c), header(c)+
		"uniform vec4 u; layout(location = 0) out vec4 a; layout(location = 1) out vec4 b; void main() { a = u / 255.0; b = vec4(0, 0, 1, 1); }")
	return func(color rgba) {
		c.Uniform4f(c.GetUniformLocation(program, "u"), float32(color[0]), float32(color[1]), float32(color[2]), float32(color[3]))
	}
}

func TestFrontKeepsWhatWasSwappedThoughNeverNamed(t *testing.T) {
	for name, write := range map[string]func(*context){
		"clear":        func(c *context) { clearTo(c, green) },
		"masked clear": func(c *context) { c.ColorMask(true, true, false, true); clearTo(c, green) },
		"draw":         func(c *context) { usePlainColor(c)(green); c.DrawQuad() },
		"invalidation": func(c *context) { c.InvalidateFramebuffer(gl.FRAMEBUFFER, []gl.Enum{gl.COLOR}); clearTo(c, green) },
		"blit": func(c *context) {
			targetWith(c, 1, 1, green[:])
			c.BindFramebuffer(gl.DRAW_FRAMEBUFFER, 0)
			c.BlitFramebuffer(0, 0, 1, 1, 0, 0, 1, 1, gl.COLOR_BUFFER_BIT, gl.NEAREST)
			c.BindFramebuffer(gl.FRAMEBUFFER, 0)
		},
	} {
		c := gputest.New(t, frontend.Core, 1, 1)
		for _, color := range []rgba{blue, red} {
			clearTo(c, color)
			door.Swap(c.Surface)
		}
		write(c)
		expectBuffer(c, t, name, gl.FRONT, []rgba{red})
		expectBuffer(c, t, name, gl.BACK, []rgba{green})
	}
}

func TestFrontAndBackFollowAModel(t *testing.T) {
	const width = 3
	for _, device := range gputest.Devices(frontend.Core) {
		for _, samples := range []int{0, 4} {
			c := gputest.NewWith(t, device, frontend.Config{API: frontend.Core}, frontend.SurfaceConfig{Width: width, Height: 1, Samples: samples})
			setColor, random := usePlainColor(c), seeded()
			c.Enable(gl.SCISSOR_TEST)
			door.Swap(c.Surface)
			var front, back [width]rgba
			for step := range 200 {
				buffer := []gl.Enum{gl.BACK, gl.BACK, gl.FRONT, gl.FRONT_AND_BACK}[random.IntN(4)]
				color, covered, keepsRed := rgba(randomBytes(random, 4)), 1+random.IntN(width), random.IntN(4) == 0
				c.DrawBuffer(buffer)
				c.Scissor(0, 0, int32(covered), 1)
				c.ColorMaski(0, !keepsRed, true, true, true)
				switch random.IntN(5) {
				case 0, 1:
					door.Swap(c.Surface)
					front, covered = back, 0
				case 2:
					setColor(color)
					c.DrawQuad()
				default:
					c.ClearBufferfv(gl.COLOR, 0, []float32{float32(color[0]) / 255, float32(color[1]) / 255, float32(color[2]) / 255, float32(color[3]) / 255})
				}
				for name, pixels := range map[gl.Enum]*[width]rgba{gl.FRONT: &front, gl.BACK: &back} {
					for x := 0; x < covered && (buffer == name || buffer == gl.FRONT_AND_BACK); x++ {
						if red := pixels[x][0]; keepsRed {
							pixels[x] = rgba{red, color[1], color[2], color[3]}
						} else {
							pixels[x] = color
						}
					}
				}
				// Reading the front gives it an image, which later steps must also do without.
				what := fmt.Sprintf("%v, %d samples, step %d", device, samples, step)
				if random.IntN(3) == 0 && !(expectBuffer(c, t, what, gl.FRONT, front[:]) && expectBuffer(c, t, what, gl.BACK, back[:])) {
					return
				}
			}
		}
	}
}

func TestFrontAndBackTakeTheirOwnOutputsBlitsAndResizes(t *testing.T) {
	c := gputest.New(t, frontend.Core, 1, 1)
	usePlainColor(c)(red)
	c.DrawBuffers([]gl.Enum{gl.FRONT_LEFT, gl.BACK_LEFT})
	c.DrawQuad()
	if err := c.Surface.Resize(2, 1); err != nil {
		t.Fatal(err)
	}
	c.DrawBuffer(gl.FRONT)
	c.BlitFramebuffer(0, 0, 1, 1, 1, 0, 2, 1, gl.COLOR_BUFFER_BIT, gl.NEAREST)
	expectBuffer(c, t, "at the end", gl.FRONT, []rgba{red, blue})
	expectBuffer(c, t, "at the end", gl.BACK, []rgba{blue, {}})
	expectImage(t, c.Surface, []rgba{red, blue}, 0)
}

func TestOpenGLESAndSingleBuffersHaveOneColorImage(t *testing.T) {
	device := gputest.OpenPrivate(t, gputest.Lavapipe)
	for api, single := range map[frontend.API]bool{frontend.ES3: false, frontend.Core: true} {
		c := gputest.NewIn(t, device, frontend.Config{API: api}, frontend.SurfaceConfig{Width: 1, Height: 1, SingleBuffered: single})
		objects := func() int {
			clearTo(c, red)
			c.Finish()
			return door.Backend(device).Stats().Objects
		}
		before := objects()
		door.Swap(c.Surface)
		if after := objects(); after != before {
			t.Errorf("in %v a swap takes the device from %d objects to %d", api, before, after)
		}
	}
}
