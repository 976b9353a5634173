package programs

import (
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"github.com/glvk/glvk/frontend"
	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/testkit/gputest"
)

func uniformValue[T any](call func(uint32, int32, []T) int, program uint32, location int32) []T {
	values := make([]T, 16)
	return values[:call(program, location, values)]
}

// TestEachDrawSeesItsOwnUniforms changes parts of arrays that both stages read, in programs whose
// blocks fit in push constants and whose blocks do not, and compares a pixel per draw with a model.
func TestEachDrawSeesItsOwnUniforms(t *testing.T) {
	const draws = 200
	gputest.Each(t, frontend.ES3, draws, 1, func(t *testing.T, c *gputest.Context) {
		type model struct {
			program uint32
			levels  []int32
			pick    int32
		}
		var models []*model
		for _, size := range []int{3, 200} {
			declarations := fmt.Sprintf("uniform int levels[%d]; uniform int pick;", size)
			models = append(models, &model{levels: make([]int32, size), program: c.Program(
				source(c, declarations+`layout(location=0) in vec2 at; flat out int seen; void main() { seen = levels[pick]; gl_Position = vec4(at, 0, 1); }`),
				source(c, declarations+`flat in int seen; out vec4 pixel; void main() { pixel = vec4(seen, levels[pick], pick, 255) / 255.0; }`))})
		}
		random := rand.New(rand.NewPCG(3, 4))
		var want []byte
		for x := range int32(draws) {
			m := models[random.IntN(2)]
			c.UseProgram(m.program)
			if random.IntN(3) > 0 {
				first := random.IntN(len(m.levels))
				values := []int32{random.Int32N(256), random.Int32N(256), random.Int32N(256)}
				c.Uniform1iv(c.GetUniformLocation(m.program, fmt.Sprintf("levels[%d]", first)), values)
				m.pick = int32(first + random.IntN(copy(m.levels[first:], values)))
				c.Uniform1i(c.GetUniformLocation(m.program, "pick"), m.pick)
			}
			if random.IntN(20) == 0 {
				c.Flush()
			}
			c.Viewport(x, 0, 1, 1)
			c.DrawQuad()
			want = append(want, byte(m.levels[m.pick]), byte(m.levels[m.pick]), byte(m.pick), 255)
		}
		expectAll(t, "the row", c.Pixels(0, 0, draws, 1), want...)
	})
}

func TestMatricesAndBooleans(t *testing.T) {
	c := gputest.New(t, frontend.ES3, 1, 1)
	program := shade(c, `uniform mat2x3 m[2]; uniform bvec2 b; out vec4 pixel; void main() { pixel = vec4(m[1][1] / 255.0, b.x && !b.y); }`)
	second, b := c.GetUniformLocation(program, "m[1]"), c.GetUniformLocation(program, "b")
	c.UniformMatrix2x3fv(c.GetUniformLocation(program, "m"), true, []float32{0, 0, 0, 0, 0, 0, 1, 2, 3, 4, 5, 6})
	expectAll(t, "the transposed matrix", uniformValue(c.GetUniformfv, program, second), 1, 3, 5, 2, 4, 6)
	c.Uniform2f(b, 0.25, float32(math.Copysign(0, -1)))
	expectAll(t, "the booleans", uniformValue(c.GetUniformiv, program, b), 1, 0)
	c.DrawQuad()
	c.ExpectPixel(0, 0, rgba{2, 4, 6, 255}, 0)
}

func TestDoubleUniformsKeepAllBits(t *testing.T) {
	c := gputest.New(t, frontend.Core, 1, 1)
	program := shade(c, "#extension GL_ARB_gpu_shader_fp64 : require\n"+
		`uniform dmat3 m; out vec4 pixel; void main() { pixel = vec4(0, m[2][1] - 1.0lf == 1.0lf / 1099511627776.0lf, 0, 1); }`)
	location := c.GetUniformLocation(program, "m")
	c.UseProgram(0)
	c.ProgramUniformMatrix3dv(program, location, true, []float64{1, 2, 3, 4, 5, 1 + 0x1p-40, 7, 8, 9})
	expectAll(t, "the matrix", uniformValue(c.GetUniformdv, program, location), 1, 4, 7, 2, 5, 8, 3, 1+0x1p-40, 9)
	c.UseProgram(program)
	c.DrawQuad()
	c.ExpectPixel(0, 0, green, 0)
}

func TestLinkRestoresInitializers(t *testing.T) {
	c := gputest.New(t, frontend.Core, 1, 1)
	program := shade(c, `uniform vec3 tints[2] = vec3[](vec3(1, 0, 0), vec3(0, 1, 0)); out vec4 pixel; void main() { pixel = vec4(tints[1], 1); }`)
	c.Uniform3f(c.GetUniformLocation(program, "tints[1]"), 0, 0, 1)
	c.Link(program)
	c.DrawQuad()
	c.ExpectPixel(0, 0, green, 0)
}

func TestUniformMisuseChangesNothing(t *testing.T) {
	c := gputest.New(t, frontend.ES3, 1, 1)
	program := shade(c, `uniform vec2 v; uniform sampler2D images[2]; out vec4 pixel; void main() { pixel = texture(images[0], v) + texture(images[1], v); }`)
	v, images := c.GetUniformLocation(program, "v"), c.GetUniformLocation(program, "images")
	for name, misuse := range map[string]struct {
		code gl.Enum
		call func()
	}{
		"location -1":        {gl.NO_ERROR, func() { c.Uniform2f(-1, 1, 1) }},
		"no values":          {gl.NO_ERROR, func() { c.Uniform2fv(v, nil) }},
		"location -2":        {gl.INVALID_OPERATION, func() { c.Uniform2f(-2, 1, 1) }},
		"wrong size":         {gl.INVALID_OPERATION, func() { c.Uniform3f(v, 1, 1, 1) }},
		"wrong type":         {gl.INVALID_OPERATION, func() { c.Uniform2i(v, 1, 1) }},
		"not an array":       {gl.INVALID_OPERATION, func() { c.Uniform2fv(v, []float32{1, 1, 1, 1}) }},
		"half a vector":      {gl.INVALID_VALUE, func() { c.Uniform2fv(v, []float32{1}) }},
		"float sampler":      {gl.INVALID_OPERATION, func() { c.Uniform1f(images, 1) }},
		"second unit is bad": {gl.INVALID_VALUE, func() { c.Uniform1iv(images, []int32{1, -1}) }},
		"short buffer":       {gl.INVALID_OPERATION, func() { c.GetnUniformfv(program, v, 7, make([]float32, 2)) }},
	} {
		misuse.call()
		expect(t, name, c.GetError(), misuse.code)
		expectAll(t, "v", uniformValue(c.GetUniformfv, program, v), 0, 0)
		expectAll(t, "the unit", uniformValue(c.GetUniformiv, program, images), 0)
	}
	for _, name := range []string{"v[0]", "images[2]", "images[01]", "images[-1]", "images[+1]", "images[]", "images[1] ", "gl_DepthRange.near"} {
		expect(t, name, c.GetUniformLocation(program, name), -1)
	}
	c.UseProgram(0)
	c.Uniform2f(-1, 1, 1)
	c.ExpectError(gl.INVALID_OPERATION)
}

func TestSamplersOfTwoTypesCannotShareAUnit(t *testing.T) {
	t.Setenv("GLVK_STRICT", "1")
	c := gputest.New(t, frontend.ES3, 1, 1)
	program := shade(c, `uniform sampler2D a; uniform samplerCube b; out vec4 pixel; void main() { pixel = texture(a, vec2(0)) * texture(b, vec3(1)); }`)
	for _, unit := range []int32{0, 1, 0} {
		c.Uniform1i(c.GetUniformLocation(program, "b"), unit)
		c.ValidateProgram(program)
		expect(t, "the validation status", programInteger(c, program, gl.VALIDATE_STATUS), unit)
		c.DrawQuad()
		c.ExpectError([]gl.Enum{gl.INVALID_OPERATION, gl.NO_ERROR}[unit])
	}
}

func TestUniformBlockLayoutIsStd140(t *testing.T) {
	c := gputest.New(t, frontend.ES3, 1, 1)
	program := shade(c, `layout(std140) uniform Block { float a; vec3 b; float c[2]; layout(row_major) mat2x3 d; } blocks[2];
		uniform vec4 loose; out vec4 pixel; void main() { pixel = loose * blocks[0].a * blocks[1].a; }`)
	indices := make([]uint32, 5)
	c.GetUniformIndices(program, []string{"Block.a", "Block.b", "Block.c", "Block.d", "loose"}, indices)
	for pname, want := range map[gl.Enum][]int32{
		gl.UNIFORM_OFFSET: {0, 16, 32, 64, -1}, gl.UNIFORM_ARRAY_STRIDE: {0, 0, 16, 0, -1}, gl.UNIFORM_MATRIX_STRIDE: {0, 0, 0, 16, -1},
		gl.UNIFORM_IS_ROW_MAJOR: {0, 0, 0, 1, 0}, gl.UNIFORM_SIZE: {1, 1, 2, 1, 1},
	} {
		got := make([]int32, 5)
		c.GetActiveUniformsiv(program, indices, pname, got)
		expectAll(t, pname.String(), got, want...)
	}
	size := []int32{0}
	c.GetActiveUniformBlockiv(program, c.GetUniformBlockIndex(program, "Block[1]"), gl.UNIFORM_BLOCK_DATA_SIZE, size)
	expect(t, "the block's size", size[0], 112)
}

func TestEachDrawSeesItsOwnUniformBuffer(t *testing.T) {
	t.Setenv("GLVK_STRICT", "1")
	const draws = 40
	gputest.Each(t, frontend.ES3, draws, 1, func(t *testing.T, c *gputest.Context) {
		program := shade(c, `uniform Tint { vec4 tint; }; out vec4 pixel; void main() { pixel = tint / 255.0; }`)
		c.DrawQuad() // With no buffer the result is undefined, but the Vulkan must be valid.
		c.UniformBlockBinding(program, 0, 5)
		alignment := int(c.Integer(gl.UNIFORM_BUFFER_OFFSET_ALIGNMENT))
		buffer := c.Buffer(gl.UNIFORM_BUFFER, make([]byte, 2*alignment))
		var want []byte
		for x := range draws {
			offset := x / 3 % 2 * alignment
			c.BindBufferRange(gl.UNIFORM_BUFFER, 5, buffer, offset, 16)
			c.BufferSubData(gl.UNIFORM_BUFFER, offset, gputest.Bytes([]float32{float32(x), 1, 2, 3}))
			c.Viewport(int32(x), 0, 1, 1)
			c.DrawQuad()
			want = append(want, byte(x), 1, 2, 3)
		}
		expectAll(t, "the row", c.Pixels(0, 0, draws, 1), want...)
		c.MapBufferRange(gl.UNIFORM_BUFFER, 0, 16, gl.MAP_READ_BIT)
		c.DrawQuad()
		c.ExpectError(gl.INVALID_OPERATION)
	})
}

func TestSwitchingProgramsAndUniformsAllocatesNothing(t *testing.T) {
	c := gputest.New(t, frontend.ES3, 1, 1)
	painters := []painter{newPainter(c), newPainter(c)}
	level := uint8(0)
	frame := func() {
		for _, p := range painters {
			level++
			c.UseProgram(p.program)
			p.paint(rgba{level, 0, 0, 255}, 0)
		}
	}
	frame()
	c.Finish()
	expect(t, "allocations per frame", testing.AllocsPerRun(100, frame), 0)
}
