package programs

import (
	"math"
	"testing"

	"github.com/glvk/glvk/frontend"
	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/testkit/gputest"
)

func TestResourceProperties(t *testing.T) {
	c := gputest.NewAt(t, frontend.Core, 46, 1, 1)
	program := use(c, stages{gl.VERTEX_SHADER: quadVertex, gl.FRAGMENT_SHADER: `
		struct S { float f; vec3 v[2]; };
		layout(std430, binding = 4) buffer B { int first; S rest[]; };
		layout(binding = 1, offset = 8) uniform atomic_uint count;
		layout(location = 7) uniform vec2 scales[3]; layout(location = 20) uniform float unused;
		layout(location = 2) out vec4 pixel;
		void main() { pixel = vec4(rest[first].v[1].x * scales[2], atomicCounter(count), 1); }`})
	properties := func(list gl.Enum, name string, props ...gl.Enum) []int32 {
		out := make([]int32, 8)
		return out[:c.GetProgramResourceiv(program, list, c.GetProgramResourceIndex(program, list, name), props, out)]
	}
	expectAll(t, "a buffer variable", properties(gl.BUFFER_VARIABLE, "rest[0].v", gl.TYPE, gl.ARRAY_SIZE, gl.OFFSET, gl.TOP_LEVEL_ARRAY_SIZE, gl.TOP_LEVEL_ARRAY_STRIDE),
		gl.FLOAT_VEC3, 2, 32, 0, 48)
	c.ShaderStorageBlockBinding(program, 0, 6)
	expectAll(t, "the block", properties(gl.SHADER_STORAGE_BLOCK, "B", gl.BUFFER_BINDING, gl.BUFFER_DATA_SIZE, gl.REFERENCED_BY_VERTEX_SHADER, gl.REFERENCED_BY_FRAGMENT_SHADER),
		6, 64, 0, 1)
	expectAll(t, "the counter", properties(gl.UNIFORM, "count", gl.OFFSET, gl.LOCATION, gl.ATOMIC_COUNTER_BUFFER_INDEX), 8, -1, 0)
	expectAll(t, "the output", properties(gl.PROGRAM_OUTPUT, "pixel", gl.LOCATION, gl.NAME_LENGTH), 2, 6)
	size := []int32{0}
	c.GetActiveAtomicCounterBufferiv(program, 0, gl.ATOMIC_COUNTER_BUFFER_DATA_SIZE, size)
	expectAll(t, "the counters' size", size, 12)
	for name, want := range map[string]int32{"scales": 7, "scales[2]": 9, "scales[3]": -1, "scales[02]": -1, "count": -1} {
		expect(t, name, c.GetProgramResourceLocation(program, gl.UNIFORM, name), want)
		expect(t, name, c.GetUniformLocation(program, name), want)
	}
	c.Uniform1f(20, 1)
	c.ExpectError(gl.NO_ERROR)
	c.Uniform1f(19, 1)
	c.ExpectError(gl.INVALID_OPERATION)
	expectAll(t, "a property of another list", properties(gl.UNIFORM, "count", gl.OFFSET, gl.IS_PER_PATCH))
	c.ExpectError(gl.INVALID_OPERATION)
	c.GetProgramResourceIndex(program, gl.ATOMIC_COUNTER_BUFFER, "")
	c.ExpectError(gl.INVALID_ENUM)
}

func TestSubroutinesLastUntilAProgramIsUsed(t *testing.T) {
	gputest.EachAt(t, frontend.Core, 46, 1, 1, func(t *testing.T, c *gputest.Context) {
		program := use(c, stages{gl.VERTEX_SHADER: quadVertex, gl.FRAGMENT_SHADER: `
			subroutine vec4 Color(); subroutine float Gain();
			layout(index = 0) subroutine(Color) vec4 red() { return vec4(1, 0, 0, 1); }
			layout(index = 1) subroutine(Color) vec4 green() { return vec4(0, 1, 0, 1); }
			layout(index = 3) subroutine(Gain) float whole() { return 1.0; }
			layout(location = 0) subroutine uniform Color color; layout(location = 2) subroutine uniform Gain gain;
			out vec4 pixel; void main() { pixel = color() * gain(); }`})
		expect(t, "the index", c.GetSubroutineIndex(program, gl.FRAGMENT_SHADER, "whole"), 3)
		expect(t, "the location", c.GetSubroutineUniformLocation(program, gl.FRAGMENT_SHADER, "gain"), 2)
		c.DrawQuad()
		initial := c.Pixel(0, 0)
		for _, index := range []uint32{0, 1} {
			c.UniformSubroutinesuiv(gl.FRAGMENT_SHADER, []uint32{index, 0, 3})
			c.DrawQuad()
			c.ExpectPixel(0, 0, []rgba{red, green}[index], 0)
			c.UseProgram(program)
			c.DrawQuad()
			c.ExpectPixel(0, 0, initial, 0)
		}
		c.UniformSubroutinesuiv(gl.FRAGMENT_SHADER, []uint32{3, 0, 3})
		c.ExpectError(gl.INVALID_OPERATION)
		c.UniformSubroutinesuiv(gl.FRAGMENT_SHADER, []uint32{0, 0})
		c.ExpectError(gl.INVALID_VALUE)
		c.UniformSubroutinesuiv(gl.GEOMETRY_SHADER, nil)
		c.ExpectError(gl.INVALID_OPERATION)
	})
}

func TestUniformsOf64BitsKeepEveryBit(t *testing.T) {
	c := gputest.NewAt(t, frontend.Core, 46, 1, 1)
	program := useCompute(c, `#extension GL_ARB_gpu_shader_int64 : require
		layout(local_size_x = 1) in; layout(location = 0) uniform u64vec3 wide[2];
		layout(binding = 0) buffer Out { uint64_t result; }; void main() { result = wide[1].z; }`)
	buffer, got := bindWords(c, gl.SHADER_STORAGE_BUFFER, 0, 0, 0), make([]uint64, 3)
	c.Uniform3ui64vARB(0, []uint64{1, 2, 3, 4, 1 << 40, math.MaxUint64 - 1})
	c.GetUniformui64vARB(program, 1, got)
	expectAll(t, "the second element", got, 4, 1<<40, math.MaxUint64-1)
	c.DispatchCompute(1, 1, 1)
	c.MemoryBarrier(gl.ALL_BARRIER_BITS)
	expectAll(t, "what the shader read", wordsOf(c, buffer, 2), math.MaxUint32-1, math.MaxUint32)
	c.Uniform3i64ARB(0, 1, 2, 3)
	c.ExpectError(gl.INVALID_OPERATION)
}

func TestIncludesAreThoseOfTheMomentOfCompiling(t *testing.T) {
	c := gputest.NewAt(t, frontend.Core, 46, 1, 1)
	c.NamedStringARB(gl.SHADER_INCLUDE_ARB, "/lib/./x/../color.glsl", "const vec4 color = vec4(0, 1, 0, 1);")
	expect(t, "whether the plain path has it", c.IsNamedStringARB("/lib/color.glsl"), true)
	for _, bad := range []string{"", "lib", "/lib/", "/a//b", "/a\"b"} {
		c.NamedStringARB(gl.SHADER_INCLUDE_ARB, bad, "")
		c.ExpectError(gl.INVALID_VALUE)
	}
	program, fragment := unlinked(c, quadVertex), c.CreateShader(gl.FRAGMENT_SHADER)
	c.ShaderSource(fragment, []string{later(c, "#extension GL_ARB_shading_language_include : require\n#include <color.glsl>\nout vec4 pixel; void main() { pixel = color; }")})
	c.CompileShaderIncludeARB(fragment, []string{"/", "/lib"})
	c.DeleteNamedStringARB("/lib/color.glsl")
	c.AttachShader(program, fragment)
	c.Link(program)
	loaded, _ := reloaded(c, program)
	for _, each := range []uint32{program, loaded} {
		c.UseProgram(each)
		clearAll(c)
		c.DrawQuad()
		c.ExpectPixel(0, 0, green, 0)
	}
	c.GetNamedStringARB("/lib/color.glsl")
	c.ExpectError(gl.INVALID_OPERATION)
}

func TestLimitsMeetTheMinimumsOfGL46(t *testing.T) {
	gputest.EachAt(t, frontend.Core, 46, 1, 1, func(t *testing.T, c *gputest.Context) {
		for name, least := range map[gl.Enum]int32{
			gl.MAX_COMBINED_TEXTURE_IMAGE_UNITS: 80, gl.MAX_COMBINED_UNIFORM_BLOCKS: 70, gl.MAX_UNIFORM_BUFFER_BINDINGS: 84,
			gl.MAX_COMPUTE_UNIFORM_BLOCKS: 14, gl.MAX_UNIFORM_LOCATIONS: 1024, gl.MAX_SUBROUTINES: 256,
			gl.MAX_COMPUTE_WORK_GROUP_INVOCATIONS: 1024, gl.MAX_COMPUTE_SHARED_MEMORY_SIZE: 32768,
			gl.MAX_FRAGMENT_SHADER_STORAGE_BLOCKS: 8, gl.MAX_COMPUTE_IMAGE_UNIFORMS: 8, gl.MAX_COMPUTE_ATOMIC_COUNTER_BUFFERS: 8,
			gl.MAX_SHADER_STORAGE_BLOCK_SIZE: 1 << 27, gl.MAX_COMBINED_SHADER_OUTPUT_RESOURCES: 8,
			gl.MAX_TESS_GEN_LEVEL: 64, gl.MAX_TESS_CONTROL_INPUT_COMPONENTS: 128, gl.MAX_TESS_CONTROL_TOTAL_OUTPUT_COMPONENTS: 4096,
			gl.MAX_GEOMETRY_SHADER_INVOCATIONS: 32, gl.MAX_COMBINED_CLIP_AND_CULL_DISTANCES: 8,
		} {
			if got := c.Integer(name); got < least {
				t.Errorf("%v is %d, want at least %d", name, got, least)
			}
		}
	})
}
