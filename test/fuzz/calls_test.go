package fuzz

import (
	"encoding/binary"
	"fmt"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/glvk/glvk/frontend"
	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/commands"
	"github.com/glvk/glvk/internal/door"
	"github.com/glvk/glvk/internal/gen"
	"github.com/glvk/glvk/internal/inspect"
	"github.com/glvk/glvk/internal/testkit/gputest"
)

// Desktop contexts take ESSL too, so one set of shaders serves every API but ES 2.0.
const (
	vertexSource = `#version 300 es
		layout(location=0) in vec4 at; layout(location=1) in ivec2 extra; uniform vec4 tint; out vec4 shade; flat out int id;
		void main() { shade = tint; id = gl_VertexID + extra.x; gl_Position = at; gl_PointSize = 2.0; }`
	fragmentSource = `#version 300 es
		precision highp float; in vec4 shade; uniform sampler2D image; uniform Block { vec4 tints[2]; }; out vec4 pixel;
		void main() { pixel = shade + texture(image, gl_PointCoord) + tints[1]; }`
	integerSource = `#version 300 es
		precision highp float; flat in int id; uniform highp usampler3D volume; layout(location=1) out uvec4 pixel;
		void main() { pixel = texture(volume, vec3(id)); gl_FragDepth = 0.5; }`
)

// furnish gives a context objects of every kind under small names, and state that can draw.
func furnish(c *gputest.Context) {
	if c.API() == frontend.ES1 {
		furnishES1(c)
		return
	}
	names := make([]uint32, 3)
	for _, generate := range []func([]uint32){c.GenSamplers, c.GenQueries, c.GenTransformFeedbacks, c.GenVertexArrays, c.GenFramebuffers, c.GenRenderbuffers, c.GenTextures} {
		generate(names)
	}
	for i, target := range []gl.Enum{gl.TEXTURE_2D, gl.TEXTURE_CUBE_MAP} {
		c.BindTexture(target, names[i])
		c.TexStorage2D(target, 2, gl.RGBA8, 8, 8)
	}
	c.BindRenderbuffer(gl.RENDERBUFFER, 1)
	c.RenderbufferStorage(gl.RENDERBUFFER, gl.DEPTH24_STENCIL8, 8, 8)
	c.BindFramebuffer(gl.READ_FRAMEBUFFER, 1)
	c.FramebufferTexture2D(gl.READ_FRAMEBUFFER, gl.COLOR_ATTACHMENT0, gl.TEXTURE_2D, 1, 0)
	c.FramebufferRenderbuffer(gl.READ_FRAMEBUFFER, gl.DEPTH_STENCIL_ATTACHMENT, gl.RENDERBUFFER, 1)

	c.BindVertexArray(1)
	c.Buffer(gl.ARRAY_BUFFER, gputest.Bytes([]float32{-1, -1, 1, -1, -1, 1, 1, 1, 0, 0, 1, 0}))
	c.VertexAttribPointer(0, 2, gl.FLOAT, false, 0, frontend.Offset(0))
	c.EnableVertexAttribArray(0)
	c.Buffer(gl.ELEMENT_ARRAY_BUFFER, gputest.Bytes([]uint16{0, 1, 2, 3, 4, 5, 0xFFFF, 2, 1, 0}))
	for _, target := range []gl.Enum{gl.UNIFORM_BUFFER, gl.TRANSFORM_FEEDBACK_BUFFER} {
		c.BindBufferBase(target, 0, c.Buffer(target, make([]byte, 1024)))
	}

	programs := []uint32{c.CreateProgram(), c.CreateProgram()}
	vertex := c.Shader(gl.VERTEX_SHADER, vertexSource)
	for i, fragment := range []string{fragmentSource, integerSource} {
		c.AttachShader(programs[i], vertex)
		c.AttachShader(programs[i], c.Shader(gl.FRAGMENT_SHADER, fragment))
		c.TransformFeedbackVaryings(programs[i], []string{"id"}, gl.INTERLEAVED_ATTRIBS)
		c.Link(programs[i])
	}
	c.UseProgram(programs[0])
	c.ExpectError(gl.NO_ERROR)
}

var setups = []struct {
	device  gputest.Device
	api     frontend.API
	samples int
	// fixed starts a compatibility context with no program.
	fixed bool
}{
	{gputest.Lavapipe, frontend.ES3, 0, false},
	{gputest.Lavapipe, frontend.Core, 0, false},
	{gputest.Lavapipe, frontend.Compatibility, 4, false},
	{gputest.Fallbacks, frontend.ES3, 4, false},
	{gputest.Fallbacks, frontend.Compatibility, 0, false},
	{gputest.SwiftShader, frontend.ES3, 0, false},
	{gputest.Lavapipe, frontend.Compatibility, 0, true},
	{gputest.Fallbacks, frontend.Compatibility, 4, true},
	{gputest.SwiftShader, frontend.ES1, 0, false},
}

const (
	// stepBytes of input decide one call and its arguments, so that a mutation leaves the other calls alone.
	stepBytes = 4
	maxSteps  = 1000
	// attempts is how often a call is tried with other arguments. Most random ones are errors, which change nothing.
	attempts = 12
)

func seedSteps(seed int) []byte {
	steps := make([]byte, 400*stepBytes)
	rand.NewChaCha8([32]byte{byte(seed)}).Read(steps)
	return steps
}

func FuzzCalls(f *testing.F) {
	for seed := range len(setups) {
		f.Add(uint8(seed), seedSteps(seed))
	}
	f.Fuzz(func(t *testing.T, setupIndex uint8, steps []byte) { play(t, int(setupIndex)%len(setups), steps) })
}

// play makes the calls that the steps stand for, and counts the draws that reach the device.
func play(t *testing.T, setupIndex int, steps []byte) (draws map[inspect.Origin]int) {
	catalog, err := loadCatalog()
	if err != nil {
		t.Fatal(err)
	}
	setup := setups[setupIndex]
	surface := frontend.SurfaceConfig{Width: 8, Height: 8, DepthBits: 24, StencilBits: 8, AccumBits: 16, Samples: setup.samples}
	first := gputest.NewWith(t, setup.device, frontend.Config{API: setup.api, Debug: true}, surface)
	furnish(first)
	second := gputest.NewWith(t, setup.device, frontend.Config{API: setup.api, Share: first.Context}, surface)
	if setup.api != frontend.ES1 {
		second.UseProgram(1)
	}
	if setup.fixed {
		furnishFixedFunction(first)
	}

	overran := false
	draws = map[inspect.Origin]int{}
	for _, c := range []*gputest.Context{first, second} {
		door.ObserveDraws(c.Context, func(report *inspect.DrawReport) {
			draws[report.Origin] += min(report.Count, 1)
			overran = overran || slices.ContainsFunc(report.Findings, func(f inspect.Finding) bool { return f.Kind == inspect.FetchPastEnd })
		})
	}

	offered := commands.OfferedBy(first.Context)
	for i := 0; i < min(len(steps)/stepBytes, maxSteps); i++ {
		choose := chooser{Rand: rand.New(rand.NewPCG(uint64(binary.LittleEndian.Uint32(steps[i*stepBytes:])), 0)), catalog: catalog}
		function := pick(choose, pick(choose, catalog.rendering, catalog.functions, catalog.functions, catalog.functions)...)
		c := pick(choose, first, first, first, first, first, first, first, second)
		if choose.IntN(30) == 0 && setup.api != frontend.ES1 {
			regainDrawing(c, choose, setup.fixed)
		}
		if offered[function.ID] {
			call(t, c, function, choose)
		}
		if setup.api == frontend.Compatibility {
			continueFixedFunction(t, c, choose, offered)
		}
		// Robust buffer access stops a fetch at its buffer's end, but the validation layer takes it to
		// read the buffers that follow in memory, and would report the next write to those as a hazard.
		if overran {
			door.Aside(c.Context, c.Flush)
			overran = false
		}
	}
	for _, c := range []*gputest.Context{first, second} {
		door.Aside(c.Context, c.Finish)
		c.ExpectError(gl.NO_ERROR)
	}
	return draws
}

func TestCallsAfterCloseOnlyReportIt(t *testing.T) {
	catalog, err := loadCatalog()
	if err != nil {
		t.Fatal(err)
	}
	for i, setup := range setups {
		device := gputest.OpenPrivate(t, setup.device)
		c := gputest.NewIn(t, device, frontend.Config{API: setup.api}, frontend.SurfaceConfig{Width: 8, Height: 8, Samples: setup.samples})
		furnish(c)
		c.DrawArrays(gl.TRIANGLES, 0, 3)
		choose := chooser{Rand: rand.New(rand.NewPCG(uint64(i), 0)), catalog: catalog}
		for _, closeOne := range []func(){c.Close, device.Close} {
			closeOne()
			for range 2000 {
				call(t, c, pick(choose, pick(choose, catalog.rendering, catalog.functions, catalog.functions)...), choose)
				c.EndList() // or one list would get thousands of failing calls, and run them thousands of times
			}
			if err := c.Err(); err == nil || !strings.Contains(err.Error(), "closed") {
				t.Errorf("a closed context reports %v", err)
			}
		}
	}
}

// regainDrawing undoes the changes that would otherwise soon make every draw an error.
func regainDrawing(c *gputest.Context, choose chooser, fixed bool) {
	if c.CheckFramebufferStatus(gl.DRAW_FRAMEBUFFER) != gl.FRAMEBUFFER_COMPLETE {
		c.BindFramebuffer(gl.DRAW_FRAMEBUFFER, 0)
	}
	c.BindVertexArray(1)
	c.UseProgram(pick[uint32](choose, 1, 2))
	if fixed && choose.IntN(4) > 0 {
		c.UseProgram(0)
	}
	_ = c.Err() // The names may be gone.
}

func call(t *testing.T, c *gputest.Context, function *gen.Binding, choose chooser) {
	if strings.Contains(function.Name, "Indirect") {
		// Any other buffer may hold counts that are legal, and take hours to draw.
		var names [1]uint32
		door.Aside(c.Context, func() { names[0] = c.Buffer(gl.DRAW_INDIRECT_BUFFER, choose.bytes()) })
		defer door.Aside(c.Context, func() { c.DeleteBuffers(names[:]) })
	}
	method := reflect.ValueOf(c.Context).MethodByName(function.Method.Name)
	for range attempts {
		arguments := choose.arguments(function, method.Type())
		if testing.Verbose() {
			t.Log(describe(c, function, arguments))
		}
		method.Call(arguments)
		err := door.TakeError(c.Context)
		if err == nil {
			return
		}
		if testing.Verbose() {
			t.Log("    ", err)
		}
	}
}

func describe(c *gputest.Context, function *gen.Binding, arguments []reflect.Value) string {
	texts := make([]string, len(arguments))
	for i, argument := range arguments {
		const longest = 60
		texts[i] = fmt.Sprint(argument)
		texts[i] = texts[i][:min(len(texts[i]), longest)]
	}
	return fmt.Sprintf("%p %s(%s)", c, function.Name, strings.Join(texts, ", "))
}
