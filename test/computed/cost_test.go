package computed

import (
	"strings"
	"testing"

	"github.com/glvk/glvk/frontend"
	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/testkit/gputest"
)

// sprites fills the pixel with a number, in the color of a texel that the geometry shader reads. The fragment
// shader reads the same texture.
var sprites = stages{
	gl.VERTEX_SHADER: `in float shift; uniform int pixel;
		void main() { gl_Position = vec4((vec2(pixel % 16, pixel / 16) + shift) / 8 - 1, 0, 1); }`,
	gl.GEOMETRY_SHADER: `layout(points) in; layout(triangle_strip, max_vertices = 4) out;
		uniform sampler2D paint; out vec4 tint;
		void main() {
			for (int i = 0; i < 4; i++) {
				tint = texelFetch(paint, ivec2(0), 0);
				gl_Position = gl_in[0].gl_Position + vec4(i & 1, i >> 1, 0, 0) / 8;
				EmitVertex();
			}
		}`,
	gl.FRAGMENT_SHADER: `uniform sampler2D paint; uniform float strength = 1; in vec4 tint; out vec4 color;
		void main() { color = tint * texelFetch(paint, ivec2(0), 0).a * strength; }`,
}

func newTexture(c *gputest.Context, color [4]uint8) uint32 {
	texture := generate(c.GenTextures)
	c.BindTexture(gl.TEXTURE_2D, texture)
	c.TexStorage2D(gl.TEXTURE_2D, 1, gl.RGBA8, 1, 1)
	c.TexSubImage2D(gl.TEXTURE_2D, 0, 0, 0, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, frontend.Slice(color[:]))
	return texture
}

func useSprites(c *gputest.Context) (draw func(pixel int)) {
	location := c.GetUniformLocation(use(c, sprites), "pixel")
	newTexture(c, green)
	c.Buffer(gl.ARRAY_BUFFER, make([]byte, 4))
	c.VertexAttribPointer(0, 1, gl.FLOAT, false, 0, frontend.Offset(0))
	c.EnableVertexAttribArray(0)
	return func(pixel int) {
		c.Uniform1i(location, int32(pixel))
		c.DrawArrays(gl.POINTS, 0, 1)
	}
}

func TestPassesStayConstantAsDrawsGrow(t *testing.T) {
	c := newWeak(t)
	draw := useSprites(c)
	for _, draws := range []int{1, 16, 255} {
		before := settled(c)
		c.Clear(gl.COLOR_BUFFER_BIT)
		for pixel := range draws {
			draw(pixel)
		}
		if after := settled(c); after.Passes-before.Passes != 1 || after.Dispatches == before.Dispatches {
			t.Errorf("%d draws take %d passes and %d dispatches", draws, after.Passes-before.Passes, after.Dispatches-before.Dispatches)
		}
		for pixel := range draws {
			c.ExpectPixel(pixel%side, pixel/side, green, 0)
		}
		c.ExpectPixel(draws%side, draws/side, black, 0)
	}
}

func TestKernelWaitsForWhatThePassWrote(t *testing.T) {
	eachWeak(t, func(t *testing.T, c *gputest.Context) {
		c.BindBufferBase(gl.SHADER_STORAGE_BUFFER, 0, c.Buffer(gl.SHADER_STORAGE_BUFFER, make([]byte, 16)))
		use(c, stages{
			gl.VERTEX_SHADER:   `layout(location = 0) in vec4 at; void main() { gl_Position = at; }`,
			gl.FRAGMENT_SHADER: `buffer Paint { vec4 paint; }; void main() { paint = vec4(1, 0, 0, 1); }`,
		})
		c.DrawQuad()
		c.MemoryBarrier(gl.SHADER_STORAGE_BARRIER_BIT)
		use(c, stages{
			gl.VERTEX_SHADER: `void main() {}`,
			gl.GEOMETRY_SHADER: `layout(points) in; layout(points, max_vertices = 1) out;
				readonly buffer Paint { vec4 paint; }; out vec4 tint;
				void main() { tint = paint; gl_Position = vec4(vec2(1.0 / 16), 0, 1); EmitVertex(); }`,
			gl.FRAGMENT_SHADER: `in vec4 tint; out vec4 color; void main() { color = tint; }`,
		})
		c.DrawArrays(gl.POINTS, 0, 1)
		c.ExpectPixel(side/2, side/2, red, 0)
	})
}

func TestSteadyDrawAllocatesNothingAndWarnsOnce(t *testing.T) {
	c := newWeak(t)
	draw, warnings := useSprites(c), 0
	c.Enable(gl.DEBUG_OUTPUT)
	c.DebugMessageCallback(func(m frontend.DebugMessage) {
		if m.Type == gl.DEBUG_TYPE_PERFORMANCE && strings.Contains(m.Text, "compute shader") {
			warnings++
		}
	})
	frame := func() {
		for pixel := range 50 {
			draw(pixel)
		}
		c.Finish()
	}
	frame()
	if allocations := testing.AllocsPerRun(3, frame); allocations >= 25 || warnings != 1 {
		t.Errorf("50 draws make %v allocations, and there were %d warnings", allocations, warnings)
	}
}

// arenaBytes is the documented most, and as much again for the smaller ones before it.
const arenaBytes = 2 * 32 << 20

// Each point may emit 4 KiB, so all of them would need 400 MB at once.
func TestLargeDrawIsSplitInBoundedMemory(t *testing.T) {
	const points, instances = 25000, 4
	c := newWeak(t)
	use(c, stages{
		gl.VERTEX_SHADER: `out int number; void main() { number = gl_InstanceID * 25000 + gl_VertexID; }`,
		gl.GEOMETRY_SHADER: `layout(points) in; layout(points, max_vertices = 128) out; in int number[]; out int id;
			void main() {
				if (number[0] % 1000 == 999) {
					id = number[0] + gl_PrimitiveIDIn;
					gl_Position = vec4((vec2(number[0] / 1000 % 16, number[0] / 16000) + 0.5) / 8 - 1, 0, 1);
					EmitVertex();
				}
			}`,
		gl.FRAGMENT_SHADER: `out vec4 color; void main() { color = vec4(0, 1, 0, 1); }`,
	}, "id")
	const emitted = points * instances / 1000
	var during uint64
	before := settled(c).MemoryBytes
	got := capture(c, gl.POINTS, emitted, func() {
		c.DrawArraysInstanced(gl.POINTS, 0, points, instances)
		during = settled(c).MemoryBytes
	})
	if during > before+2*arenaBytes || got.generated != emitted || got.written != emitted {
		t.Errorf("memory went from %d to %d bytes; %d points were generated, and %d written", before, during, got.generated, got.written)
	}
	for i, id := range got.words {
		if number := int32(1000*i + 999); id != number+number%points {
			t.Fatalf("point %d is %d", i, id)
		}
		c.ExpectPixel(i%side, i/side, green, 0)
	}
}

// One patch has 8,192 triangles here, and each may emit 4 KiB.
func TestPatchTooLargeForOnePartIsSplit(t *testing.T) {
	c := newWeak(t)
	use(c, stages{
		gl.VERTEX_SHADER:          `void main() {}`,
		gl.TESS_EVALUATION_SHADER: `layout(quads) in; out vec2 at; void main() { at = 64 * gl_TessCoord.xy; }`,
		gl.GEOMETRY_SHADER: `layout(triangles) in; layout(points, max_vertices = 128) out; in vec2 at[]; out int area;
			void main() { area = int(determinant(mat2(at[1] - at[0], at[2] - at[0]))) + gl_PrimitiveIDIn; EmitVertex(); }`,
	}, "area")
	c.Enable(gl.RASTERIZER_DISCARD)
	c.PatchParameteri(gl.PATCH_VERTICES, 1)
	c.PatchParameterfv(gl.PATCH_DEFAULT_OUTER_LEVEL, []float32{64, 64, 64, 64})
	c.PatchParameterfv(gl.PATCH_DEFAULT_INNER_LEVEL, []float32{64, 64})
	const triangles = 2 * 64 * 64
	got := capture(c, gl.POINTS, 2*triangles, func() { c.DrawArrays(gl.PATCHES, 0, 2) })
	for i, area := range got.words {
		if area != int32(1+i/triangles) || got.generated != 2*triangles {
			t.Fatalf("triangle %d of %d gives %d", i, got.generated, area)
		}
	}
}
