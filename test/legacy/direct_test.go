package legacy

import (
	"testing"

	"github.com/glvk/glvk/frontend"
	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/testkit/gputest"
)

func TestDirectMatricesLeaveTheSelectors(t *testing.T) {
	c := gputest.New(t, frontend.Compatibility, 1, 1)
	compile(c, 1, func() { c.MatrixTranslatefEXT(gl.TEXTURE3, 5, 0, 0) })
	c.CallList(1)
	c.MatrixScaledEXT(gl.MATRIX2_ARB, 7, 1, 1)
	m := make([]float32, 16)
	if c.GetFloati_v(gl.TEXTURE_MATRIX, 3, m); m[12] != 5 {
		t.Errorf("the matrix of unit 3 is %v", m)
	}
	if c.GetFloati_v(gl.PROGRAM_MATRIX_EXT, 2, m); m[0] != 7 {
		t.Errorf("program matrix 2 is %v", m)
	}
	c.MatrixPushEXT(gl.FILL)
	c.ExpectError(gl.INVALID_ENUM)
	expectFloats(t, c, gl.MODELVIEW_STACK_DEPTH, 1)
	expectFloats(t, c, gl.MATRIX_MODE, gl.MODELVIEW)
	expectFloats(t, c, gl.ACTIVE_TEXTURE, gl.TEXTURE0)
}

func TestDirectTexturesComeIntoBeing(t *testing.T) {
	each(t, 3, 1, func(t *testing.T, c *gputest.Context) {
		bound := texel(c, gl.RGBA8, red)
		c.Enable(gl.TEXTURE_2D)
		pixel := green
		compile(c, 1, func() {
			c.TextureImage2DEXT(50, gl.TEXTURE_2D, 0, gl.RGBA8, 1, 1, 0, gl.RGBA, gl.UNSIGNED_BYTE, frontend.Slice(pixel[:]))
		})
		if pixel = white; c.IsTexture(50) {
			t.Error("compiling a list made the texture")
		}
		c.CallList(1)
		square(c, 0)
		c.TextureSubImage2DEXT(bound, gl.TEXTURE_2D, 0, 0, 0, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, frontend.Slice(blue[:]))
		square(c, 1)
		c.BindMultiTextureEXT(gl.TEXTURE1, gl.TEXTURE_2D, 50)
		c.MultiTexEnviEXT(gl.TEXTURE1, gl.TEXTURE_ENV, gl.TEXTURE_ENV_MODE, gl.ADD)
		c.Enablei(gl.TEXTURE_2D, 1)
		square(c, 2)
		expectRow(t, c, red, blue, rgba{0, 255, 255, 255})

		c.TextureParameteriEXT(50, gl.TEXTURE_3D, gl.TEXTURE_MAG_FILTER, gl.NEAREST)
		c.ExpectError(gl.INVALID_OPERATION)
		c.TextureImage2DEXT(50, gl.PROXY_TEXTURE_2D, 0, gl.RGBA8, 1, 1, 0, gl.RGBA, gl.UNSIGNED_BYTE, frontend.Pointer{})
		c.ExpectError(gl.INVALID_OPERATION)
		expectFloats(t, c, gl.TEXTURE_BINDING_2D, float32(bound))

		units, on := uint32(c.Integer(gl.MAX_COMBINED_TEXTURE_IMAGE_UNITS)), []bool{true}
		if c.GetBooleani_v(gl.TEXTURE_2D, units-1, on); on[0] {
			t.Error("the last unit has texturing on")
		}
		c.ExpectError(gl.NO_ERROR)
		c.IsEnabledi(gl.TEXTURE_2D, units)
		c.ExpectError(gl.INVALID_VALUE)
	})
}

func TestDirectArraysBuffersAndFramebuffers(t *testing.T) {
	each(t, 1, 1, func(t *testing.T, c *gputest.Context) {
		var array [1]uint32
		c.GenVertexArrays(array[:])
		corners := gputest.Bytes([]float32{9, 0, 0, 2, 0, 0, 2})
		c.NamedBufferDataEXT(20, len(corners), corners, gl.STATIC_DRAW)
		c.VertexArrayVertexOffsetEXT(array[0], 20, 2, gl.FLOAT, 0, 4)
		c.EnableVertexArrayEXT(array[0], gl.VERTEX_ARRAY)
		c.EnableVertexArrayEXT(77, gl.VERTEX_ARRAY)
		c.ExpectError(gl.INVALID_OPERATION)
		if pointer, _ := c.GetVertexArrayPointervEXT(array[0], gl.VERTEX_ARRAY_POINTER); pointer.Value() != 4 {
			t.Errorf("the offset is %d, want 4", pointer.Value())
		}
		c.TextureStorage2DEXT(30, gl.TEXTURE_2D, 1, gl.RGBA8, 1, 1)
		c.NamedFramebufferTexture2DEXT(40, gl.COLOR_ATTACHMENT1, gl.TEXTURE_2D, 30, 0)
		c.FramebufferDrawBufferEXT(40, gl.COLOR_ATTACHMENT1)
		c.FramebufferReadBufferEXT(40, gl.COLOR_ATTACHMENT1)
		for _, name := range []gl.Enum{gl.ARRAY_BUFFER_BINDING, gl.VERTEX_ARRAY, gl.VERTEX_ARRAY_BINDING, gl.READ_FRAMEBUFFER_BINDING} {
			expectFloats(t, c, name, 0)
		}

		c.BindFramebuffer(gl.FRAMEBUFFER, 40)
		c.BindVertexArray(array[0])
		c.PixelStorei(gl.UNPACK_SKIP_ROWS, 3)
		c.Enable(gl.PRIMITIVE_RESTART)
		c.PushClientAttribDefaultEXT(gl.CLIENT_ALL_ATTRIB_BITS)
		expectFloats(t, c, gl.VERTEX_ARRAY, 0)
		expectFloats(t, c, gl.VERTEX_ARRAY_SIZE, 4)
		expectFloats(t, c, gl.UNPACK_SKIP_ROWS, 0)
		expectFloats(t, c, gl.UNPACK_ALIGNMENT, 4)
		expectFloats(t, c, gl.PRIMITIVE_RESTART, 0)
		c.PopClientAttrib()
		expectFloats(t, c, gl.PRIMITIVE_RESTART, 1)
		c.DrawArrays(gl.TRIANGLES, 0, 3)
		expectRow(t, c, white)
	})
}
