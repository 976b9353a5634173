package legacy

import (
	"errors"
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/glvk/glvk/frontend"
	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/door"
	"github.com/glvk/glvk/internal/testkit/gputest"
)

const (
	vertexProgram   = gl.VERTEX_PROGRAM_ARB
	fragmentProgram = gl.FRAGMENT_PROGRAM_ARB
)

// loadAssembly loads statements into a target's bound program, and enables it.
func loadAssembly(t *testing.T, c *gputest.Context, target gl.Enum, statements string) {
	t.Helper()
	header := map[gl.Enum]string{vertexProgram: "!!ARBvp1.0\n", fragmentProgram: "!!ARBfp1.0\n"}[target]
	c.ProgramStringARB(target, gl.PROGRAM_FORMAT_ASCII_ARB, []byte(header+statements+"\nEND"))
	if err := c.Err(); err != nil {
		t.Fatalf("%v, in\n%s", err, statements)
	}
	c.Enable(target)
}

func drawnColor(c *gputest.Context) [4]uint8 {
	c.Clear(gl.COLOR_BUFFER_BIT)
	c.Rectf(-1, -1, 1, 1)
	return c.Pixel(0, 0)
}

func expectDrawn(c *gputest.Context, want [4]uint8) {
	drawnColor(c)
	c.ExpectPixel(0, 0, want, 1)
}

// The results are worked out from the pseudocode of the two specifications.
func TestAssemblyInstructions(t *testing.T) {
	const both, undefined = 0, math.MaxFloat32
	cases := []struct {
		only gl.Enum
		code string
		want [4]float32
	}{
		{both, "ABS r, a", [4]float32{1.5, 2, 0.25, 3}},
		{both, "ADD r, a, -b.x", [4]float32{-0.5, -4, -1.75, 1}},
		{both, "DP3 r, a, b", [4]float32{2.75, 2.75, 2.75, 2.75}},
		{both, "DP4 r.yw, a, b", [4]float32{0, 2.75, 0, 2.75}},
		{both, "DPH r, b, a", [4]float32{5.75, 5.75, 5.75, 5.75}},
		{both, "DST r, a, b.wxyz", [4]float32{1, -4, 0.25, 3}},
		{both, "EX2 r.x, a.y; LG2 r.y, a.z; RCP r.z, a.y; RSQ r.w, -a.z", [4]float32{0.25, -2, -0.5, 2}},
		{both, "FLR r.xy, -a; FRC r.zw, -a", [4]float32{-2, 2, 0.75, 0}},
		{both, "LIT r, a.xzzw", [4]float32{1, 1.5, 1.0 / 64, 1}},
		{both, "LIT r, a.yxxw", [4]float32{1, 0, 0, 1}},
		{both, "LIT r, b.xwww", [4]float32{1, 2, 1, 1}},
		{both, "MOV r, a; MAD r, r.yxwz, b.y, r", [4]float32{0.5, -1.25, 1.75, 3.125}},
		{both, "MAX r.xy, a, b; MIN r.zw, a, b", [4]float32{2, 0.5, 0.25, 0}},
		{both, "POW r.x, a.x, b.x; MUL r.y, a, b; SUB r.zw, a, b", [4]float32{2.25, -1, -2.75, 3}},
		{both, "SGE r.xy, a, 1.5; SLT r.zw, a, 3", [4]float32{1, 0, 1, 0}},
		{both, "SWZ r, a, -y, 0, -1, x", [4]float32{2, 0, -1, 1.5}},
		{both, "XPD r, a, b", [4]float32{-6.125, -4, 4.75, undefined}},
		{both, "ADD r, {1, 2}, {3}", [4]float32{4, 2, 0, 2}},
		{vertexProgram, "EXP r, -a.x", [4]float32{0.25, 0.5, math.Sqrt2 / 4, 1}},
		{vertexProgram, "LOG r, -a.w", [4]float32{1, 1.5, 1.585, 1}},
		{vertexProgram, "ADDRESS i; PARAM p[] = {9, program.local[0], state.light[0].position, 7}; ARL i.x, -a.x;" +
			"MOV r.x, p[i.x + 3]; MOV r.yz, p[i.x + 4]; MOV r.w, p[i.x + 5]", [4]float32{2, 0, 1, 7}},
		{fragmentProgram, "CMP r, a.yxyx, b, 7", [4]float32{2, 7, 3, 7}},
		{fragmentProgram, "LRP r, a.z, b, a", [4]float32{1.625, -1.375, 0.9375, 2.25}},
		{fragmentProgram, "SCS r.xy, b.y; SIN r.z, b.x; COS r.w, b.x", [4]float32{0.8776, 0.4794, 0.9093, -0.4161}},
		{fragmentProgram, "MOV_SAT r.rgb, a.bgra", [4]float32{0.25, 0, 1, 0}},
	}
	c := gputest.New(t, frontend.Compatibility, 1, 1)
	for target, options := range map[gl.Enum]string{vertexProgram: "OPTION ARB_position_invariant;", fragmentProgram: ""} {
		c.ProgramEnvParameter4fARB(target, 255, 1.5, -2, 0.25, 3)
		c.ProgramLocalParameter4dvARB(target, 0, []float64{2, 0.5, 3, 0})
		for _, test := range cases {
			if test.only != both && test.only != target {
				continue
			}
			want := fmt.Sprintf("%v, %v, %v, %v", test.want[0], test.want[1], test.want[2], test.want[3])
			// Each channel is lit if its component is near enough.
			loadAssembly(t, c, target, options+"PARAM a = program.env[255]; PARAM b = program.local[0]; TEMP r; MOV r, 0;"+
				test.code+"; SUB r, r, {"+want+"}; ABS r, r; SLT result.color, r, 0.002;")
			for i, lit := range drawnColor(c) {
				if lit != 255 && test.want[i] != undefined {
					t.Errorf("%v: component %d of %q is not %v", target, i, test.code, test.want[i])
				}
			}
		}
		c.Disable(target)
	}
}

func TestAssemblyMixesWithOtherStages(t *testing.T) {
	gputest.Each(t, frontend.Compatibility, 1, 1, func(t *testing.T, c *gputest.Context) {
		glsl := func(kind gl.Enum, source string) {
			program := c.CreateProgram()
			c.AttachShader(program, c.Shader(kind, source))
			c.Link(program)
			c.UseProgram(program)
		}
		c.Color4f(1, 0.2, 0, 1)
		c.VertexAttrib4f(7, 0, 0, 0.4, 0)
		loadAssembly(t, c, vertexProgram, "MOV result.position, vertex.attrib[0]; ADD result.color, vertex.color, vertex.attrib[7];")
		expectDrawn(c, [4]uint8{255, 51, 102, 255})
		loadAssembly(t, c, fragmentProgram, "MOV result.color, fragment.color.bgra;")
		expectDrawn(c, [4]uint8{102, 51, 255, 255})
		glsl(gl.FRAGMENT_SHADER, "void main() { gl_FragColor = gl_Color.grba; }")
		expectDrawn(c, [4]uint8{51, 255, 102, 255})
		glsl(gl.VERTEX_SHADER, "void main() { gl_Position = gl_Vertex; gl_FrontColor = gl_Color.grra; }")
		expectDrawn(c, [4]uint8{255, 255, 51, 255})
		c.UseProgram(0)
		c.PushAttrib(gl.ENABLE_BIT)
		c.Disable(vertexProgram)
		expectDrawn(c, [4]uint8{0, 51, 255, 255})
		c.PopAttrib()
		expectDrawn(c, [4]uint8{102, 51, 255, 255})
	})
}

func TestAssemblyFollowsState(t *testing.T) {
	gputest.Each(t, frontend.Compatibility, 1, 1, func(t *testing.T, c *gputest.Context) {
		loadAssembly(t, c, fragmentProgram, `MOV result.color.r, state.matrix.program[2].row[0].w;
			MOV result.color.g, -state.matrix.program[2].invtrans.row[3].y; MOV result.color.ba, state.fog.params.xxxw;`)
		expectDrawn(c, [4]uint8{0, 0, 255, 255})
		c.MatrixMode(gl.MATRIX2_ARB)
		c.Translatef(0.2, 0.4, 0)
		c.Fogf(gl.FOG_DENSITY, 0.6)
		c.Fogf(gl.FOG_END, 5)
		expectDrawn(c, [4]uint8{51, 102, 153, 51})

		loadAssembly(t, c, vertexProgram, "MOV result.position, vertex.position; MOV result.fogcoord, 1;")
		loadAssembly(t, c, fragmentProgram, "OPTION ARB_fog_linear; MOV result.color, {9, 0, 0, 1};")
		c.Fogfv(gl.FOG_COLOR, []float32{0, 1, 0, 0})
		expectDrawn(c, [4]uint8{204, 51, 0, 255})
	})
}

func TestAssemblyIndexesTheLargestArray(t *testing.T) {
	gputest.Each(t, frontend.Compatibility, 1, 1, func(t *testing.T, c *gputest.Context) {
		var most [1]int32
		c.GetProgramivARB(vertexProgram, gl.MAX_PROGRAM_PARAMETERS_ARB, most[:])
		last := uint32(most[0] - 1)
		loadAssembly(t, c, vertexProgram, fmt.Sprintf(`OPTION ARB_position_invariant; ADDRESS i; PARAM all[] = {program.local[0..%d]};
			ARL i.x, vertex.attrib[1].x; MOV result.color, all[i.x];`, last))
		c.ProgramLocalParameter4fARB(vertexProgram, 0, 1, 0, 0, 1)
		c.ProgramLocalParameter4fARB(vertexProgram, last, 0, 1, 0, 1)
		for index, want := range map[float32][4]uint8{0: {255, 0, 0, 255}, float32(last): {0, 255, 0, 255}, -1: {}, float32(last + 1): {}} {
			c.VertexAttrib1f(1, index)
			expectDrawn(c, want)
		}
	})
}

func TestAssemblySamplesAndKills(t *testing.T) {
	gputest.Each(t, frontend.Compatibility, 1, 1, func(t *testing.T, c *gputest.Context) {
		c.ActiveTexture(gl.TEXTURE0 + 11)
		c.TexImage2D(gl.TEXTURE_RECTANGLE, 0, gl.RGBA8, 2, 1, 0, gl.RGBA, gl.UNSIGNED_BYTE, frontend.Slice([]byte{1, 2, 3, 4, 50, 60, 70, 80}))
		loadAssembly(t, c, fragmentProgram, "KIL program.env[0]; TXP result.color, {6, 2, 0, 4}, texture[11], RECT;")
		expectDrawn(c, [4]uint8{50, 60, 70, 80})
		c.ProgramEnvParameter4fARB(fragmentProgram, 0, 1, 1, 1, -0.1)
		expectDrawn(c, [4]uint8{})

		c.TexImage2D(gl.TEXTURE_RECTANGLE, 0, gl.DEPTH_COMPONENT16, 1, 1, 0, gl.DEPTH_COMPONENT, gl.FLOAT, frontend.Slice(gputest.Bytes([]float32{0.5})))
		c.TexParameteri(gl.TEXTURE_RECTANGLE, gl.TEXTURE_COMPARE_MODE, gl.COMPARE_REF_TO_TEXTURE)
		loadAssembly(t, c, fragmentProgram, "OPTION ARB_fragment_program_shadow; TXP result.color, {1, 1, 0.8, 2}, texture[11], SHADOWRECT;")
		expectDrawn(c, [4]uint8{255, 255, 255, 255})
		c.TexParameteri(gl.TEXTURE_RECTANGLE, gl.DEPTH_TEXTURE_MODE, gl.ALPHA)
		expectDrawn(c, [4]uint8{0, 0, 0, 255})
	})
}

func TestAssemblyErrorsLoseNothing(t *testing.T) {
	c := gputest.New(t, frontend.Compatibility, 1, 1)
	property := func(name gl.Enum) int32 {
		var value [1]int32
		c.GetProgramivARB(fragmentProgram, name, value[:])
		return value[0]
	}
	c.BindProgramARB(fragmentProgram, 5)
	c.Enable(fragmentProgram)
	c.Begin(gl.POINTS)
	c.ExpectError(gl.INVALID_OPERATION)
	c.DrawArrays(gl.POINTS, 0, 1)
	c.ExpectError(gl.INVALID_OPERATION)

	const good, bad = "!!ARBfp1.0\nMOV result.color, 1;\nEND", "!!ARBfp1.0\nMOV result.color, nothing;\nEND"
	c.ProgramStringARB(fragmentProgram, gl.PROGRAM_FORMAT_ASCII_ARB, []byte(good))
	c.ProgramStringARB(fragmentProgram, gl.PROGRAM_FORMAT_ASCII_ARB, []byte(bad))
	var failure *frontend.Error
	cause, _ := c.GetString(gl.PROGRAM_ERROR_STRING_ARB)
	if !errors.As(c.Err(), &failure) || failure.Code != gl.INVALID_OPERATION || !strings.Contains(cause, `"nothing" is not declared`) ||
		int(c.Integer(gl.PROGRAM_ERROR_POSITION_ARB)) != strings.Index(bad, "nothing") {
		t.Errorf("the error is %v, and the string %q", failure, cause)
	}
	expectDrawn(c, [4]uint8{255, 255, 255, 255})
	text := make([]byte, property(gl.PROGRAM_LENGTH_ARB))
	if c.GetProgramStringARB(fragmentProgram, gl.PROGRAM_STRING_ARB, frontend.Slice(text)); string(text) != good {
		t.Errorf("the text is %q", text)
	}

	c.BindProgramARB(vertexProgram, 5)
	c.ExpectError(gl.INVALID_OPERATION)
	c.ProgramEnvParameter4fARB(gl.TEXTURE_2D, 0, 1, 1, 1, 1)
	c.ExpectError(gl.INVALID_ENUM)
	last := uint32(property(gl.MAX_PROGRAM_LOCAL_PARAMETERS_ARB) - 1)
	c.ProgramLocalParameters4fvEXT(fragmentProgram, last, []float32{1, 1, 1, 1, 1, 1, 1, 1})
	c.ExpectError(gl.INVALID_VALUE)
	value := [4]float64{9, 9, 9, 9}
	if c.GetProgramLocalParameterdvARB(fragmentProgram, last, value[:]); value != [4]float64{} {
		t.Errorf("a call that failed stored %v", value)
	}
	if c.DeleteProgramsARB([]uint32{0, 5, 6}); c.IsProgramARB(5) || property(gl.PROGRAM_BINDING_ARB) != 0 {
		t.Error("the program outlives its deletion")
	}
}

func TestAssemblyIsSharedAndListed(t *testing.T) {
	first := gputest.New(t, frontend.Compatibility, 1, 1)
	first.NewList(1, gl.COMPILE)
	first.BindProgramARB(fragmentProgram, 3)
	loadAssembly(t, first, fragmentProgram, "ADD result.color, program.local[9], program.env[9];")
	first.ProgramLocalParameter4fARB(fragmentProgram, 9, 1, 0, 0, 1)
	first.EndList()
	if first.IsProgramARB(3) {
		t.Error("compiling a list made a program")
	}
	first.CallList(1)
	first.ProgramEnvParameter4fARB(fragmentProgram, 9, 0, 1, 0, 0)
	expectDrawn(first, [4]uint8{255, 255, 0, 255})

	config := frontend.Config{API: frontend.Compatibility, Share: first.Context}
	second := gputest.NewIn(t, first.Device(), config, frontend.SurfaceConfig{Width: 1, Height: 1, Color: gl.RGBA8})
	second.BindProgramARB(fragmentProgram, 3)
	second.Enable(fragmentProgram)
	expectDrawn(second, [4]uint8{255, 0, 0, 255})
	loadAssembly(t, second, fragmentProgram, "MOV result.color, program.local[9].gbra;")
	second.DeleteProgramsARB([]uint32{3})
	expectDrawn(first, [4]uint8{0, 0, 255, 255})
}

func TestAssemblyParametersBuildAndAllocateNothing(t *testing.T) {
	c := gputest.New(t, frontend.Compatibility, 1, 1)
	for name := uint32(1); name <= 2; name++ {
		c.BindProgramARB(vertexProgram, name)
		loadAssembly(t, c, vertexProgram, "MOV result.position, vertex.position; ADD result.color, program.env[0], program.local[0];")
	}
	var step float32
	frame := func() {
		step++
		for name := uint32(1); name <= 2; name++ {
			c.BindProgramARB(vertexProgram, name)
			c.ProgramEnvParameter4fARB(vertexProgram, 0, step/255, 0, 0, 1)
			c.ProgramLocalParameter4dARB(vertexProgram, 0, 0, float64(step)/255, 0, 0)
			c.Rectf(-1, -1, 1, 1)
		}
	}
	for range 100 {
		frame()
	}
	c.Finish()
	pipelines := door.Backend(c.Device()).Stats().Pipelines
	if allocations := testing.AllocsPerRun(50, frame); allocations != 0 {
		t.Errorf("a frame allocates %v times", allocations)
	}
	if built := door.Backend(c.Device()).Stats().Pipelines - pipelines; built != 0 {
		t.Errorf("the frames built %d pipelines", built)
	}
	c.ExpectPixel(0, 0, [4]uint8{uint8(step), uint8(step), 0, 255}, 0)
}
