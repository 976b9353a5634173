package programs

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/glvk/glvk/frontend"
	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/testkit/gputest"
)

var onePixel = frontend.SurfaceConfig{Width: 1, Height: 1}

func debugContext(t *testing.T) *gputest.Context {
	return gputest.NewWith(t, gputest.Lavapipe, frontend.Config{API: frontend.Core, Debug: true}, onePixel)
}

func say(c *gputest.Context, id uint32, severity gl.Enum, text string) {
	c.DebugMessageInsert(gl.DEBUG_SOURCE_APPLICATION, gl.DEBUG_TYPE_OTHER, id, severity, text)
}

func texts(messages []frontend.DebugMessage) (all []string) {
	for _, message := range messages {
		all = append(all, message.Text)
	}
	return all
}

func TestErrorsReachTheCallback(t *testing.T) {
	c := debugContext(t)
	var messages []frontend.DebugMessage
	c.DebugMessageCallback(func(message frontend.DebugMessage) { messages = append(messages, message) })
	c.DepthFunc(gl.KEEP)
	c.Disable(gl.DEBUG_OUTPUT)
	c.DepthFunc(gl.KEEP)
	c.ExpectError(gl.INVALID_ENUM)
	if len(messages) != 1 || messages[0].Type != gl.DEBUG_TYPE_ERROR || !strings.Contains(messages[0].Text, "glDepthFunc: GL_KEEP") {
		t.Errorf("the callback got %+v", messages)
	}
}

func TestDebugControlsAreScopedByGroups(t *testing.T) {
	c := debugContext(t)
	say(c, 1, gl.DEBUG_SEVERITY_LOW, "low is off at first")
	c.PushDebugGroup(gl.DEBUG_SOURCE_APPLICATION, 0, "group")
	c.DebugMessageControl(gl.DONT_CARE, gl.DONT_CARE, gl.DONT_CARE, nil, false)
	c.DebugMessageControl(gl.DEBUG_SOURCE_APPLICATION, gl.DEBUG_TYPE_OTHER, gl.DONT_CARE, []uint32{2}, true)
	say(c, 1, gl.DEBUG_SEVERITY_HIGH, "muted")
	say(c, 2, gl.DEBUG_SEVERITY_LOW, "chosen")
	c.PopDebugGroup()
	say(c, 1, gl.DEBUG_SEVERITY_HIGH, "restored")

	expect(t, "the next length", c.Integer(gl.DEBUG_NEXT_LOGGED_MESSAGE_LENGTH), 6)
	expectAll(t, "what fits in 12 bytes", texts(c.GetDebugMessageLog(9, 12)), "group")
	expectAll(t, "the rest", texts(c.GetDebugMessageLog(9, -1)), "chosen", "group", "restored")
	c.PopDebugGroup()
	c.ExpectError(gl.STACK_UNDERFLOW)
}

func TestLabels(t *testing.T) {
	c := debugContext(t)
	program := shade(c, greenFragment)
	renderbuffer := generate(c.CreateRenderbuffers)
	c.NamedRenderbufferStorage(renderbuffer, gl.RGBA8, 1, 1)
	for identifier, name := range map[gl.Enum]uint32{
		gl.RENDERBUFFER: renderbuffer,
		gl.PROGRAM:      program, gl.BUFFER: generate(c.CreateBuffers), gl.SAMPLER: generate(c.CreateSamplers),
	} {
		c.ObjectLabel(identifier, name, "sky")
		c.ObjectLabel(identifier, name, strings.Repeat("x", int(c.Integer(gl.MAX_LABEL_LENGTH))))
		c.ExpectError(gl.INVALID_VALUE)
		label, _ := c.GetObjectLabel(identifier, name)
		expect(t, identifier.String(), label, "sky")
	}
	c.ObjectLabel(gl.SHADER, program, "sky")
	c.ExpectError(gl.INVALID_VALUE)
	c.DrawQuad()
	c.ExpectPixel(0, 0, green, 0)
}

// TestLastMatchingControlDecides compares random controls with the state that KHR_debug describes: a
// switch for each message.
func TestLastMatchingControlDecides(t *testing.T) {
	c := debugContext(t)
	types := []gl.Enum{gl.DEBUG_TYPE_OTHER, gl.DEBUG_TYPE_MARKER, gl.DONT_CARE}
	severities := []gl.Enum{gl.DEBUG_SEVERITY_HIGH, gl.DEBUG_SEVERITY_LOW, gl.DONT_CARE}
	enabled := map[frontend.DebugMessage]bool{}
	for i := range 12 {
		message := frontend.DebugMessage{Type: types[i%2], Severity: severities[i/2%2], ID: uint32(i / 4)}
		enabled[message] = message.Severity != gl.DEBUG_SEVERITY_LOW
	}
	random := rand.New(rand.NewPCG(5, 6))
	for range 200 {
		typ, severity, on := types[random.IntN(3)], severities[random.IntN(3)], random.IntN(2) == 0
		var ids []uint32
		if typ != gl.DONT_CARE && random.IntN(2) == 0 {
			severity, ids = gl.DONT_CARE, []uint32{random.Uint32N(3), random.Uint32N(3)}
		}
		c.DebugMessageControl(gl.DEBUG_SOURCE_APPLICATION, typ, severity, ids, on)
		for m := range enabled {
			if (typ == gl.DONT_CARE || typ == m.Type) && (severity == gl.DONT_CARE || severity == m.Severity) && (ids == nil || slices.Contains(ids, m.ID)) {
				enabled[m] = on
			}
			c.DebugMessageInsert(gl.DEBUG_SOURCE_APPLICATION, m.Type, m.ID, m.Severity, "text")
			expect(t, "the message's arrival", len(c.GetDebugMessageLog(1, -1)) == 1, enabled[m])
		}
	}
}
