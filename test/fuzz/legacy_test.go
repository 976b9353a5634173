package fuzz

import (
	"testing"

	"github.com/glvk/glvk/frontend"
	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/commands"
	"github.com/glvk/glvk/internal/door"
	"github.com/glvk/glvk/internal/inspect"
	"github.com/glvk/glvk/internal/testkit/gputest"
)

// furnishFixedFunction follows furnish. It turns on fixed stages, and makes lists under small names.
func furnishFixedFunction(c *gputest.Context) {
	c.UseProgram(0)
	c.DisableVertexAttribArray(0)
	c.VertexPointer(2, gl.FLOAT, 0, frontend.Offset(0))
	c.ColorPointer(4, gl.UNSIGNED_BYTE, 0, frontend.Offset(0))
	for _, array := range []gl.Enum{gl.VERTEX_ARRAY, gl.COLOR_ARRAY} {
		c.EnableClientState(array)
	}
	for _, capability := range []gl.Enum{gl.LIGHTING, gl.LIGHT0, gl.TEXTURE_2D} {
		c.Enable(capability)
	}
	for list := range uint32(3) {
		c.NewList(list+1, gl.COMPILE)
		c.Rectf(-1, -1, 1, float32(list))
		c.CallList(list)
		c.EndList()
	}
	c.PushAttrib(gl.ALL_ATTRIB_BITS)
	c.PushClientAttrib(gl.CLIENT_ALL_ATTRIB_BITS)
	c.ExpectError(gl.NO_ERROR)
}

func furnishES1(c *gputest.Context) {
	c.BindTexture(gl.TEXTURE_2D, 1)
	c.TexImage2D(gl.TEXTURE_2D, 0, gl.RGBA, 1, 1, 0, gl.RGBA, gl.UNSIGNED_BYTE, frontend.Slice(make([]byte, 4)))
	c.Enable(gl.TEXTURE_2D)
	c.Buffer(gl.ARRAY_BUFFER, gputest.Bytes([]int16{-1, -1, 1, -1, -1, 1, 1, 1, 0, 0, 1, 0}))
	c.VertexPointer(2, gl.SHORT, 0, frontend.Offset(0))
	c.EnableClientState(gl.VERTEX_ARRAY)
	c.ExpectError(gl.NO_ERROR)
}

// continueFixedFunction mostly finishes what a call has opened. Left to chance, a primitive would make errors
// of the next hundred calls and get no vertex, and a list would swallow them and never run.
func continueFixedFunction(t *testing.T, c *gputest.Context, choose chooser, offered *commands.Set) {
	if choose.IntN(12) == 0 {
		c.Begin(gl.Enum(choose.IntN(gl.POLYGON + 1)))
	} else if !door.InPrimitive(c.Context) && choose.IntN(8) > 0 {
		return
	}
	for range choose.IntN(9) {
		if function := pick(choose, choose.catalog.inside...); offered[function.ID] && choose.IntN(2) == 0 {
			call(t, c, function, choose)
		}
		c.Vertex2f(choose.Float32()*2-1, choose.Float32()*2-1)
	}
	if choose.IntN(10) > 0 {
		c.End()
	}
	var open [1]int32
	if door.Integers(c.Context, gl.LIST_INDEX, open[:]); open[0] != 0 && choose.IntN(2) == 0 {
		c.EndList()
		c.CallList(uint32(open[0]))
	}
	_ = door.TakeError(c.Context)
}

func TestFixedFunctionSeedsDraw(t *testing.T) {
	for i, setup := range setups {
		if !setup.fixed {
			continue
		}
		draws := play(t, i, seedSteps(100+i))
		if draws[inspect.Arrays] == 0 || draws[inspect.BeginEnd] == 0 || draws[inspect.DisplayList] == 0 {
			t.Errorf("setup %d drew %v times from arrays, glBegin and lists", i, draws)
		}
	}
}
