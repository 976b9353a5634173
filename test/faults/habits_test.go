package faults

import (
	"slices"
	"testing"

	"github.com/glvk/glvk/frontend"
	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/door"
	"github.com/glvk/glvk/internal/testkit/gputest"
	"github.com/glvk/glvk/internal/testkit/mockgpu"
)

// player has what the habits of real programs draw with. A vertex is four floats: its place, and its red.
type player struct {
	*gputest.Context
	fixed, ring, multisampled uint32
	packs                     [2]uint32
	queries                   [steps]uint32
	tint                      int32
}

const (
	steps      = 20
	vertexSize = 16
	// Every habit ends with this red.
	lastRed = 10 * steps
)

// covering returns a triangle over the whole surface for a step, with room after it up to a size.
func covering(step, size int) []byte {
	red := float32(10*(step+1)) / 255
	data := gputest.Bytes([]float32{-1, -1, red, 0, 3, -1, red, 0, -1, 3, red, 0})
	return append(data[:len(data):len(data)], make([]byte, max(size-len(data), 0))...)
}

func newPlayer(c *gputest.Context) *player {
	p := &player{Context: c}
	p.tint = c.GetUniformLocation(c.Program(`#version 300 es
		layout(location = 0) in vec4 at; uniform float tint; out float red;
		void main() { red = at.z + tint; gl_Position = vec4(at.xy, 0, 1); }`, `#version 300 es
		precision highp float; in float red; uniform sampler2D image; out vec4 color;
		void main() { color = vec4(red - texture(image, vec2(0)).x, 0, 0, 1); }`), "tint")
	p.fixed, p.ring = c.Buffer(gl.ARRAY_BUFFER, covering(steps-1, 0)), c.Buffer(gl.ARRAY_BUFFER, nil)
	c.BufferData(gl.ARRAY_BUFFER, 2<<20, nil, gl.STREAM_DRAW)
	c.EnableVertexAttribArray(0)
	c.GenQueries(p.queries[:])
	c.GenBuffers(p.packs[:])
	for _, pack := range p.packs {
		c.BindBuffer(gl.PIXEL_PACK_BUFFER, pack)
		c.BufferData(gl.PIXEL_PACK_BUFFER, 1<<20, nil, gl.STREAM_READ)
	}
	c.BindBuffer(gl.PIXEL_PACK_BUFFER, 0)

	var texture, framebuffer [1]uint32
	var renderbuffers [2]uint32
	c.GenTextures(texture[:])
	c.BindTexture(gl.TEXTURE_2D, texture[0])
	c.TexStorage2D(gl.TEXTURE_2D, 1, gl.RGBA8, 1, 1)
	c.GenFramebuffers(framebuffer[:])
	c.GenRenderbuffers(renderbuffers[:])
	p.multisampled = framebuffer[0]
	c.BindFramebuffer(gl.FRAMEBUFFER, p.multisampled)
	for n, kind := range [][2]gl.Enum{{gl.COLOR_ATTACHMENT0, gl.RGBA8}, {gl.DEPTH_ATTACHMENT, gl.DEPTH_COMPONENT16}} {
		c.BindRenderbuffer(gl.RENDERBUFFER, renderbuffers[n])
		c.RenderbufferStorageMultisample(gl.RENDERBUFFER, 4, kind[1], size, size)
		c.FramebufferRenderbuffer(gl.FRAMEBUFFER, kind[0], gl.RENDERBUFFER, renderbuffers[n])
	}
	return p
}

func (p *player) draw(buffer uint32, offset int) {
	p.BindBuffer(gl.ARRAY_BUFFER, buffer)
	p.VertexAttribPointer(0, 4, gl.FLOAT, false, vertexSize, frontend.Offset(offset))
	p.DrawArrays(gl.TRIANGLES, 0, 3)
}

// habits gives the most barriers and stores of a frame, which is one pass that loads nothing. A pass needs a barrier
// before it, uploads share one, and so does what the CPU reads.
var habits = []struct {
	name             string
	barriers, stores uint64
	step             func(p *player, n int)
}{
	{"ring-map", 3, 1, func(p *player, n int) {
		const batch = 48 << 10
		p.BindBuffer(gl.ARRAY_BUFFER, p.ring)
		copy(p.MapBufferRange(gl.ARRAY_BUFFER, n*batch, batch, gl.MAP_WRITE_BIT|gl.MAP_UNSYNCHRONIZED_BIT|gl.MAP_INVALIDATE_RANGE_BIT), covering(n, batch))
		p.UnmapBuffer(gl.ARRAY_BUFFER)
		p.draw(p.ring, n*batch)
	}},
	{"append", 3, 1, func(p *player, n int) {
		const piece, pieces = 3 * vertexSize, 16
		p.BindBuffer(gl.ARRAY_BUFFER, p.ring)
		p.BufferSubData(gl.ARRAY_BUFFER, n*piece*pieces, slices.Repeat(covering(n, 0), pieces))
		for m := range pieces {
			p.draw(p.ring, (n*pieces+m)*piece)
		}
	}},
	{"orphan", 2, 1, func(p *player, n int) {
		p.BindBuffer(gl.ARRAY_BUFFER, p.ring)
		p.BufferData(gl.ARRAY_BUFFER, 48<<10, covering(n, 48<<10), gl.STREAM_DRAW)
		p.draw(p.ring, 0)
	}},
	{"new-buffers", 1, 1, func(p *player, n int) {
		buffer := p.Buffer(gl.ARRAY_BUFFER, covering(n, 1<<20))
		p.draw(buffer, 0)
		p.DeleteBuffers([]uint32{buffer})
	}},
	{"replace-texture", 2, 1, func(p *player, n int) {
		p.TexSubImage2D(gl.TEXTURE_2D, 0, 0, 0, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, frontend.Slice([]uint8{uint8(steps - 1 - n), 0, 0, 0}))
		p.draw(p.fixed, 0)
	}},
	{"masked-clear", 1, 1, func(p *player, _ int) {
		p.ColorMask(false, false, false, true)
		p.Clear(gl.COLOR_BUFFER_BIT)
		p.ColorMask(true, true, true, true)
		p.draw(p.fixed, 0)
	}},
	{"many-draws", 1, 1, func(p *player, _ int) {
		for m := 300; m >= 0; m-- {
			p.Uniform1f(p.tint, float32(m))
			p.draw(p.fixed, 0)
		}
	}},
	{"occlusion", 2, 1, func(p *player, n int) {
		p.BeginQuery(gl.ANY_SAMPLES_PASSED, p.queries[n])
		p.draw(p.fixed, 0)
		p.EndQuery(gl.ANY_SAMPLES_PASSED)
	}},
	{"resolve", 1, 0, func(p *player, n int) {
		if p.draw(p.fixed, 0); n == steps-1 {
			p.BindFramebuffer(gl.DRAW_FRAMEBUFFER, 0)
			p.BlitFramebuffer(0, 0, size, size, 0, 0, size, size, gl.COLOR_BUFFER_BIT, gl.NEAREST)
			p.InvalidateFramebuffer(gl.READ_FRAMEBUFFER, []gl.Enum{gl.COLOR_ATTACHMENT0, gl.DEPTH_ATTACHMENT})
		}
	}},
	{"capture", 3, 1, func(p *player, n int) {
		if p.draw(p.fixed, 0); n == steps-1 {
			p.BindBuffer(gl.PIXEL_PACK_BUFFER, p.packs[0])
			p.ReadPixels(0, 0, size, size, gl.RGBA, gl.UNSIGNED_BYTE, frontend.Offset(0))
			p.BindBuffer(gl.PIXEL_PACK_BUFFER, p.packs[1])
			p.MapBufferRange(gl.PIXEL_PACK_BUFFER, 0, 4*size*size, gl.MAP_READ_BIT)
			p.UnmapBuffer(gl.PIXEL_PACK_BUFFER)
			p.BindBuffer(gl.PIXEL_PACK_BUFFER, 0)
			p.packs[0], p.packs[1] = p.packs[1], p.packs[0]
		}
	}},
}

func TestEachHabitTakesOnePass(t *testing.T) {
	for _, device := range []string{"lavapipe", "discrete"} {
		t.Run(device, func(t *testing.T) {
			if device == "discrete" {
				mockgpu.Use(t)
			}
			// Cutting passes short is a workaround for the driver under both.
			opened := gputest.OpenPrivate(t, gputest.Lavapipe, "small-batches")
			gpu := door.Backend(opened)
			for _, habit := range habits {
				t.Run(habit.name, func(t *testing.T) {
					p := newPlayer(gputest.NewIn(t, opened, frontend.Config{API: frontend.ES3}, frontend.SurfaceConfig{Width: size, Height: size}))
					before := gpu.Stats()
					for range 4 {
						before = gpu.Stats()
						if p.BindFramebuffer(gl.FRAMEBUFFER, 0); habit.stores == 0 {
							p.BindFramebuffer(gl.FRAMEBUFFER, p.multisampled)
						}
						p.Clear(gl.COLOR_BUFFER_BIT | gl.DEPTH_BUFFER_BIT)
						for n := range steps {
							habit.step(p, n)
						}
						p.Finish()
					}
					after := gpu.Stats()
					passes, barriers := after.Passes-before.Passes, after.Barriers-before.Barriers
					loads, stores := after.Loads-before.Loads, after.Stores-before.Stores
					if passes != 1 || barriers > habit.barriers || loads != 0 || stores != habit.stores {
						t.Errorf("%d passes, %d barriers, %d loads and %d stores; want 1, at most %d, 0 and %d", passes, barriers, loads, stores, habit.barriers, habit.stores)
					}
					p.BindFramebuffer(gl.FRAMEBUFFER, 0)
					p.ExpectPixel(0, 0, [4]uint8{lastRed, 0, 0, 255}, 0)
				})
			}
		})
	}
}
