package computed

import (
	"testing"

	"github.com/glvk/glvk/frontend"
	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/testkit/gputest"
)

// layered covers the layer of each point's number with that number in red.
var layered = stages{
	gl.VERTEX_SHADER: `out int number; void main() { number = gl_VertexID; }`,
	gl.GEOMETRY_SHADER: `layout(points) in; layout(triangle_strip, max_vertices = 3) out; in int number[]; flat out int id;
		void main() {
			for (int i = 0; i < 3; i++) {
				gl_Layer = id = number[0];
				gl_Position = vec4(4 * (i & 1) - 1, 4 * (i >> 1) - 1, 0, 1);
				EmitVertex();
			}
		}`,
	gl.FRAGMENT_SHADER: `flat in int id; out vec4 color; void main() { color = vec4(id, 0, 0, 255) / 255; }`,
}

func drawToLayers(c *gputest.Context, target gl.Enum, layers int32) {
	texture := generate(c.GenTextures)
	c.BindTexture(target, texture)
	c.TexStorage3D(target, 1, gl.RGBA8, 1, 1, layers)
	c.BindFramebuffer(gl.FRAMEBUFFER, generate(c.GenFramebuffers))
	c.FramebufferTexture(gl.FRAMEBUFFER, gl.COLOR_ATTACHMENT0, texture, 0)
	c.ClearColor(0, 1, 0, 1)
	c.Clear(gl.COLOR_BUFFER_BIT)
}

func TestEachPrimitiveReachesItsLayer(t *testing.T) {
	eachWeak(t, func(t *testing.T, c *gputest.Context) {
		use(c, layered)
		for _, target := range []gl.Enum{gl.TEXTURE_2D_ARRAY, gl.TEXTURE_3D} {
			for _, layers := range []int32{5, 40} {
				drawToLayers(c, target, layers)
				if samples := count(c, gl.SAMPLES_PASSED, 0, func() {
					c.DrawArrays(gl.POINTS, 1, 2)
					c.DrawArrays(gl.POINTS, layers-1, 1)
				}); samples != 3 {
					t.Errorf("%d samples pass in %d layers", samples, layers)
				}
				texels := make([][4]uint8, layers)
				c.GetTexImage(target, 0, gl.RGBA, gl.UNSIGNED_BYTE, frontend.Slice(gputest.Bytes(texels)))
				for layer, got := range texels {
					want := green
					if layer == 1 || layer == 2 || layer == len(texels)-1 {
						want = [4]uint8{uint8(layer), 0, 0, 255}
					}
					if got != want {
						t.Errorf("layer %d of %d in a %v is %v, not %v", layer, layers, target, got, want)
					}
				}
			}
		}
	})
}

func TestLayeredDrawsShareAPass(t *testing.T) {
	c := newContext(t, gputest.Open(t, gputest.SwiftShader))
	use(c, layered)
	drawToLayers(c, gl.TEXTURE_2D_ARRAY, 6)
	before := settled(c).Passes
	for i := range int32(30) {
		c.DrawArrays(gl.POINTS, i%6, 1)
	}
	if passes := settled(c).Passes - before; passes != 1 {
		t.Errorf("the draws take %d passes", passes)
	}

	use(c, stages{
		gl.VERTEX_SHADER:   `layout(location = 0) in vec4 at; void main() { gl_Position = at; }`,
		gl.FRAGMENT_SHADER: `out vec4 color; void main() { color = vec4(1, 0, 0, 1); }`,
	})
	c.DrawQuad()
	var texels [6][4]uint8
	c.GetTexImage(gl.TEXTURE_2D_ARRAY, 0, gl.RGBA, gl.UNSIGNED_BYTE, frontend.Slice(gputest.Bytes(texels[:])))
	if texels[0] != red || texels[5] != [4]uint8{5, 0, 0, 255} {
		t.Errorf("after a draw to layer 0 alone, the layers are %v", texels)
	}
}

func TestKernelRunsForEachView(t *testing.T) {
	c := newContext(t, gputest.Open(t, gputest.SwiftShader))
	use(c, stages{
		gl.VERTEX_SHADER: `#extension GL_OVR_multiview2 : require
			layout(num_views = 2) in; flat out uint view;
			void main() { view = gl_ViewID_OVR; gl_Position = vec4(2 * (gl_VertexID & 2) - 1, (gl_VertexID & 4) - 1, 0, 1); }`,
		gl.FRAGMENT_SHADER: `flat in uint view; out vec4 color; void main() { color = vec4(view, 1u - view, 0, 1); }`,
	})
	drawToLayers(c, gl.TEXTURE_2D_ARRAY, 2)
	c.ClearColor(0, 0, 0, 0)
	c.Clear(gl.COLOR_BUFFER_BIT)
	c.FramebufferTextureMultiviewOVR(gl.FRAMEBUFFER, gl.COLOR_ATTACHMENT0, uint32(c.Integer(gl.TEXTURE_BINDING_2D_ARRAY)), 0, 0, 2)
	c.DrawArrays(gl.TRIANGLES_ADJACENCY, 0, 6)
	var texels [2][4]uint8
	if c.GetTexImage(gl.TEXTURE_2D_ARRAY, 0, gl.RGBA, gl.UNSIGNED_BYTE, frontend.Slice(gputest.Bytes(texels[:]))); texels != [2][4]uint8{green, red} {
		t.Errorf("the views are %v", texels)
	}
}
