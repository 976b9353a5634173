package frontend_test

import (
	"strings"
	"testing"

	"github.com/glvk/glvk/frontend"
	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/testkit/gputest"
)

func newGated(t *testing.T, api frontend.API) (*gputest.Context, frontend.GateControl) {
	c := gputest.New(t, api, 1, 1)
	return c, frontend.GateControl{Context: c.Context}
}

func expectRefusal(t *testing.T, c *gputest.Context, cause string) {
	t.Helper()
	if err := c.Err(); err == nil || !strings.Contains(err.Error(), cause) || err.(*frontend.Error).Code != gl.INVALID_OPERATION {
		t.Errorf("got %v, want GL_INVALID_OPERATION with %q", err, cause)
	}
}

func currentValue(c *gputest.Context, index uint32) (value [4]float32) {
	c.GetVertexAttribfv(index, gl.CURRENT_VERTEX_ATTRIB, value[:])
	return value
}

func TestGateRefusesCommandsInsideBeginEnd(t *testing.T) {
	c, gate := newGated(t, frontend.Compatibility)
	gate.SetInsideBeginEnd(true)
	c.VertexAttrib4f(1, 1, 2, 3, 4)
	c.ExpectError(gl.NO_ERROR)
	c.Enable(gl.BLEND)
	expectRefusal(t, c, "glEnable is not allowed between glBegin and glEnd")
	if text, ok := c.GetString(gl.VERSION); text != "" || ok || c.IsEnabled(gl.DITHER) || c.CreateProgram() != 0 || c.GetError() != 0 {
		t.Error("a refused command returned something")
	}
	gate.SetInsideBeginEnd(false)
	expectRefusal(t, c, "glGetString is not allowed")
	if c.IsEnabled(gl.BLEND) || currentValue(c, 1) != [4]float32{1, 2, 3, 4} {
		t.Error("want glVertexAttrib4f to have run, and glEnable not")
	}
}

func TestGateFlushesPendingVerticesFirst(t *testing.T) {
	c, gate := newGated(t, frontend.Compatibility)
	flushes := 0
	hold := func() {
		gate.HoldVertices(func() {
			if flushes++; c.IsEnabled(gl.BLEND) {
				t.Error("the flush came after the command")
			}
		})
	}
	expect := func(after string, want int) {
		t.Helper()
		if flushes != want {
			t.Errorf("%d flushes after %s, want %d", flushes, after, want)
		}
	}
	hold()
	c.VertexAttrib4f(1, 1, 2, 3, 4)
	expect("a command that may be inside glBegin", 0)
	gate.SetInsideBeginEnd(true)
	c.Enable(gl.BLEND)
	c.ExpectError(gl.INVALID_OPERATION)
	gate.SetInsideBeginEnd(false)
	expect("a refused command", 0)
	c.Enable(gl.BLEND)
	c.Disable(gl.BLEND)
	expect("two changes of state", 1)
	hold()
	c.Integer(gl.VIEWPORT)
	expect("a query", 2)
	hold()
	if _, err := c.DrawImage(); err != nil {
		t.Fatal(err)
	}
	expect("reading the picture", 3)
}

func TestGateRecordsListableCommands(t *testing.T) {
	for _, executes := range []bool{false, true} {
		c, gate := newGated(t, frontend.Compatibility)
		value := []float32{1, 2, 3, 4}
		gate.StartRecording(executes)
		c.Enable(gl.BLEND)
		c.VertexAttrib4fv(1, value)
		c.PixelStorei(gl.PACK_ALIGNMENT, 2)
		if c.IsEnabled(gl.BLEND) != executes || (currentValue(c, 1)[0] == 1) != executes || c.Integer(gl.PACK_ALIGNMENT) != 2 {
			t.Errorf("executes is %v: the wrong commands ran", executes)
		}
		length, call := gate.FinishRecording()
		if length != 2 {
			t.Errorf("the list has %d steps, want 2", length)
		}
		clear(value)

		other, _ := newGated(t, frontend.Compatibility)
		call(other.Context)
		if !other.IsEnabled(gl.BLEND) || currentValue(other, 1) != [4]float32{1, 2, 3, 4} || other.Integer(gl.PACK_ALIGNMENT) != 4 {
			t.Error("the list does not do what was recorded")
		}
	}
}

func TestGateRaisesAListsErrorsWhenItRuns(t *testing.T) {
	c, gate := newGated(t, frontend.Compatibility)
	gate.StartRecording(false)
	c.Enable(gl.RED)
	_, call := gate.FinishRecording()
	c.ExpectError(gl.NO_ERROR)
	call(c.Context)
	c.ExpectError(gl.INVALID_ENUM)
}

func TestGateChecksAListsStepsAndDoesNotRecordThem(t *testing.T) {
	c, gate := newGated(t, frontend.Compatibility)
	gate.StartRecording(false)
	c.Enable(gl.BLEND)
	_, call := gate.FinishRecording()

	gate.SetInsideBeginEnd(true)
	call(c.Context)
	gate.SetInsideBeginEnd(false)
	expectRefusal(t, c, "glEnable is not allowed")

	gate.StartRecording(true)
	flushed := false
	gate.HoldVertices(func() { flushed = true })
	call(c.Context)
	if length, _ := gate.FinishRecording(); length != 0 || !flushed || !c.IsEnabled(gl.BLEND) {
		t.Errorf("%d steps recorded again; flushed: %v; ran: %v", length, flushed, c.IsEnabled(gl.BLEND))
	}
}

func TestGateRefusesToCompileWhatHasNoCapture(t *testing.T) {
	c, gate := newGated(t, frontend.Compatibility)
	gate.StartRecording(true)
	c.DrawArraysIndirect(gl.TRIANGLES, frontend.Offset(0))
	if length, _ := gate.FinishRecording(); length != 0 {
		t.Errorf("the list has %d steps", length)
	}
	expectRefusal(t, c, "glDrawArraysIndirect cannot be compiled into a display list")
}

func TestGateKeepsLegacyCommandsToCompatibility(t *testing.T) {
	for _, api := range []frontend.API{frontend.ES2, frontend.ES3, frontend.Core, frontend.Compatibility} {
		c, gate := newGated(t, api)
		if admitted := gate.AdmitLegacy("glBegin"); admitted != (api == frontend.Compatibility) {
			t.Errorf("%v admits glBegin: %v", api, admitted)
		} else if !admitted {
			expectRefusal(t, c, "glBegin is not part of "+api.String())
		}
	}
}

func TestGateLeavesArgumentsOnTheStack(t *testing.T) {
	c, _ := newGated(t, frontend.Compatibility)
	c.UseProgram(c.Program("void main() { gl_Position = vec4(0); }", "uniform vec4 u; void main() { gl_FragColor = u; }"))
	if allocations := testing.AllocsPerRun(10, func() {
		value := [4]float32{1, 2, 3, 4}
		c.VertexAttrib4fv(1, value[:])
		c.Uniform4fv(0, value[:])
		c.Viewport(0, 0, 1, 1)
	}); allocations != 0 {
		t.Errorf("%v allocations", allocations)
	}
}
