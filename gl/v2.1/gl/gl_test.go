package gl_test

import (
	"testing"

	"github.com/glvk/glvk"
	"github.com/glvk/glvk/frontend"
	core "github.com/glvk/glvk/gl"
	"github.com/glvk/glvk/gl/v2.1/gl"
	"github.com/glvk/glvk/internal/testkit/gputest"
)

func TestBothPackagesHaveOneContext(t *testing.T) {
	core.MakeCurrent(&glvk.Context{Context: gputest.New(t, frontend.Compatibility, 2, 2).Context})
	defer gl.MakeCurrent(nil)
	var buffer uint32
	core.GenBuffers(1, &buffer)
	core.BindBuffer(core.ARRAY_BUFFER, buffer)
	core.BufferData(core.ARRAY_BUFFER, 32, core.Ptr([]float32{9, 9, -1, -1, 3, -1, -1, 3}), core.STATIC_DRAW)
	gl.VertexPointer(2, gl.FLOAT, 0, core.PtrOffset(8))
	gl.EnableClientState(gl.VERTEX_ARRAY)
	gl.Color3ubv(&[]uint8{255, 0, 255}[0])
	core.DrawArrays(core.TRIANGLES, 0, 3)
	var pixel [4]uint8
	if gl.ReadPixels(1, 1, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, gl.Ptr(&pixel[0])); pixel != [4]uint8{255, 0, 255, 255} {
		t.Errorf("the pixel is %v, want magenta", pixel)
	}
}
