package programs

import (
	"strings"
	"testing"

	"github.com/glvk/glvk/frontend"
	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/backend/vulkan"
	"github.com/glvk/glvk/internal/door"
	"github.com/glvk/glvk/internal/gputest"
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

func TestDeviceLossIsReportedAndNothingHangs(t *testing.T) {
	device := gputest.OpenPrivate(t, gputest.Lavapipe)
	c := gputest.NewIn(t, device, frontend.Config{LoseOnReset: true}, onePixel)
	p := newPainter(c)
	expect(t, "the status before", c.GetGraphicsResetStatus(), gl.NO_ERROR)
	door.Backend(device).Inject(vulkan.FaultDeviceLost, 0, 1)
	measure(c, gl.ANY_SAMPLES_PASSED, func() { p.paint(red, 0) })
	expect(t, "the status", c.GetGraphicsResetStatus(), gl.UNKNOWN_CONTEXT_RESET)
	c.ExpectError(gl.CONTEXT_LOST)
	status := make([]int32, 1)
	c.GetSynciv(c.FenceSync(gl.SYNC_GPU_COMMANDS_COMPLETE, 0), gl.SYNC_STATUS, status)
	expect(t, "a fence's status", status[0], gl.SIGNALED)
	p.paint(red, 0)
	c.ExpectError(gl.CONTEXT_LOST)
}
