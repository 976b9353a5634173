package shaders

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/glvk/glvk/frontend"
	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/testkit/gputest"
)

const (
	glsl460 = "#version 460\n"
	essl31  = "#version 310 es\nprecision highp float; precision highp int;\n"
	// results is where a shader puts the words that a test compares.
	results = "layout(std430, binding = 0) buffer Results { int result[]; };\n"
)

// use links shaders, given by kind, and makes the program current. It captures the named outputs.
func use(c *gputest.Context, sources map[gl.Enum]string, captured ...string) uint32 {
	program := c.CreateProgram()
	for kind, source := range sources {
		c.AttachShader(program, c.Shader(kind, source))
	}
	if captured != nil {
		c.TransformFeedbackVaryings(program, captured, gl.INTERLEAVED_ATTRIBS)
	}
	c.Link(program)
	c.UseProgram(program)
	return program
}

// bindWords makes a buffer, and binds it to an indexed target.
func bindWords(c *gputest.Context, target gl.Enum, index uint32, words ...int32) uint32 {
	buffer := c.Buffer(target, gputest.Bytes(words))
	c.BindBufferBase(target, index, buffer)
	return buffer
}

func expectWords(t *testing.T, c *gputest.Context, buffer uint32, want ...int32) {
	t.Helper()
	c.MemoryBarrier(uint32(gl.ALL_BARRIER_BITS))
	c.BindBuffer(gl.COPY_READ_BUFFER, buffer)
	got := make([]int32, len(want))
	copy(gputest.Bytes(got), c.MapBufferRange(gl.COPY_READ_BUFFER, 0, 4*len(want), uint32(gl.MAP_READ_BIT)))
	c.UnmapBuffer(gl.COPY_READ_BUFFER)
	if !slices.Equal(got, want) {
		t.Errorf("the buffer has %v, want %v", got, want)
	}
}

// expectComputed runs one work group, which must put some words in results.
func expectComputed(t *testing.T, c *gputest.Context, source string, want ...int32) {
	t.Helper()
	use(c, map[gl.Enum]string{gl.COMPUTE_SHADER: source})
	buffer := bindWords(c, gl.SHADER_STORAGE_BUFFER, 0, make([]int32, len(want))...)
	c.DispatchCompute(1, 1, 1)
	expectWords(t, c, buffer, want...)
}

// functionFacts follow from GLSL 4.60, chapter 8, and the extensions. I marks the integers that the device gets as variables.
var functionFacts = []string{
	"bitfieldExtract(I(0xf0), 4, 4) == -1 && bitfieldExtract(uint(I(0xf0)), 4, 4) == 15u && bitfieldExtract(I(-1), 3, 0) == 0",
	"bitfieldInsert(ivec2(I(-1), 0), ivec2(2), 4, 4) == ivec2(0xffffff2f, 0x20) && bitfieldInsert(I(1), -2, 0, 32) == -2",
	"bitfieldReverse(I(1)) == 0x80000000 && bitCount(uvec2(I(-1), 5)) == ivec2(32, 2)",
	"findLSB(ivec3(I(0), 12, 0x80000000)) == ivec3(-1, 2, 31)",
	"findMSB(ivec4(I(0), -1, -2, 5)) == ivec4(-1, -1, 0, 2) && findMSB(uint(I(-1))) == 31",
	"ldexp(1.5, I(3)) == 12.0 && fma(2.0, 3.0, float(I(4))) == 10.0",
	"min3(I(2), -1, 5) == -1 && max3(uint(I(2)), 7u, 5u) == 7u && mid3(vec2(I(9), 0), vec2(1), vec2(5)) == vec2(5, 1)",
	"abs(int64_t(I(-3)) << 60) == 0x3000000000000000l && sign(int64_t(I(-3))) == -1l",
	"max(uint64_t(I(-1)), 1ul) == 0xfffffffffffffffful && min(int64_t(I(-1)), 1l) == -1l",
	"clamp(0x20000000000001l + I(0), 0l, 0x20000000000002l) == 0x20000000000001l",
	"lessThan(u64vec2(0xffffffff00000000ul, 1) + uint(I(0)), u64vec2(2)) == bvec2(false, true)",
	"lessThan(i64vec2(-0x100000000l, 3) + I(0), i64vec2(2)) == bvec2(true, false)",
	"packInt2x32(ivec2(I(-1), 1)) == 0x1ffffffffl && unpackUint2x32(0x500000007ul + uint(I(0))) == uvec2(7, 5)",
	"doubleBitsToInt64(double(I(1))) == 0x3ff0000000000000l && int64_t(uint(I(-1))) == 0xffffffffl && int(0x1ffffffffl + I(0)) == -1",
}

func TestFunctionsFoldedAndComputed(t *testing.T) {
	var body strings.Builder
	for i, fact := range functionFacts {
		fmt.Fprintf(&body, "#define I(x) (x)\n{ const bool folded = %s;\n#undef I\n#define I(x) (x + zero)\n", fact)
		fmt.Fprintf(&body, "result[%d] = 10 * int(folded) + int(%s); }\n#undef I\n", i, fact)
	}
	expectComputed(t, gputest.NewAt(t, frontend.Core, 46, 1, 1), glsl460+`
		#extension GL_ARB_gpu_shader_int64 : require
		#extension GL_AMD_shader_trinary_minmax : require
		layout(local_size_x = 1) in; uniform int zero;`+results+"void main() {\n"+body.String()+"}", slices.Repeat([]int32{11}, len(functionFacts))...)
}

var computations = map[string]struct {
	code string
	want []int32
}{
	"second results": {`layout(local_size_x = 1) in; uniform int zero;
		void main() {
			uint carry, borrow, high, low;
			result[0] = int(uaddCarry(uint(zero - 1), 3u, carry)) + 10 * int(carry);
			result[1] = int(usubBorrow(uint(zero), 3u, borrow)) * int(borrow);
			umulExtended(uint(zero - 1), 4u, high, low);
			result[2] = int(high); result[3] = int(low);
			imulExtended(zero - 1, 4, result[4], result[5]);
			result[6] = int(4.0 * frexp(float(zero + 12), result[7]));
		}`, []int32{12, -3, 3, -4, -1, -4, 3, 4}},
	"shared memory": {`layout(local_size_x = 2, local_size_y = 2) in; shared ivec4 parts; shared int sum; shared ivec4 halves;
		void main() {
			int i = int(gl_LocalInvocationIndex);
			parts[i] = int(10u * gl_LocalInvocationID.y + gl_GlobalInvocationID.x);
			if (i == 0) { sum = 0; halves.xz = ivec2(1, 2); }
			if (i == 1) halves.wy = ivec2(3, 4);
			barrier();
			atomicAdd(sum, i + 1);
			barrier();
			result[i] = 1000 * halves[i] + 100 * (sum / 10) + parts[3 - i];
		}`, []int32{1111, 4110, 2101, 3100}},
	"atomics": {`layout(local_size_x = 1) in;
		void main() {
			atomicMin(result[0], -5);
			result[1] = atomicCompSwap(result[0], 1, 2);
			atomicCompSwap(result[0], -5, 7);
			atomicOr(result[2], 6); atomicXor(result[2], 3); atomicAnd(result[2], 12);
			result[3] = result.length();
		}`, []int32{7, -5, 4, 4}},
}

func TestComputations(t *testing.T) {
	gputest.EachAt(t, frontend.ES3, 31, 1, 1, func(t *testing.T, c *gputest.Context) {
		for _, computation := range computations {
			expectComputed(t, c, essl31+results+computation.code, computation.want...)
		}
	})
}

func TestStorageLayoutsAndBounds(t *testing.T) {
	gputest.EachAt(t, frontend.Core, 46, 1, 1, func(t *testing.T, c *gputest.Context) {
		const unset = 9
		first := bindWords(c, gl.SHADER_STORAGE_BUFFER, 1, slices.Repeat([]int32{unset}, 8)...)
		second := bindWords(c, gl.SHADER_STORAGE_BUFFER, 2, slices.Repeat([]int32{unset}, 16)...)
		expectComputed(t, c, glsl460+results+`layout(local_size_x = 1) in; uniform int zero;
			struct S { bool b; ivec2 v; };
			layout(std430, binding = 1) buffer B { S s; ivec4 rest[]; } blocks[2];
			void main() {
				blocks[zero + 1].s = S(zero == 0, ivec2(3, 4));
				blocks[zero].s.v.yx = blocks[zero + 1].s.v;
				blocks[zero + 1].rest[1].zx = ivec2(5, 6);
				result[0] = blocks[zero].rest.length();
				result[1] = blocks[zero + 1].rest.length();
				result[2] = atomicAdd(blocks[zero + 1].rest[0].x, 1);
				blocks[0].rest[zero + 1000].w = 9;
			}`, 1, 3, unset)
		expectWords(t, c, first, unset, unset, 4, 3, unset, unset, unset, unset)
		expectWords(t, c, second, 1, unset, 3, 4, unset+1, unset, unset, unset, 6, unset, 5, unset)
	})
}

func TestCountersAtAnyOffset(t *testing.T) {
	gputest.EachAt(t, frontend.Core, 46, 1, 1, func(t *testing.T, c *gputest.Context) {
		shifted := c.Buffer(gl.ATOMIC_COUNTER_BUFFER, gputest.Bytes([]int32{10, 20, 30, 40}))
		c.BindBufferRange(gl.ATOMIC_COUNTER_BUFFER, 0, shifted, 4, 12)
		other := bindWords(c, gl.ATOMIC_COUNTER_BUFFER, 1, 50)
		expectComputed(t, c, glsl460+results+`layout(local_size_x = 1) in; uniform int zero;
			layout(binding = 0, offset = 4) uniform atomic_uint pair[2];
			layout(binding = 1) uniform atomic_uint single;
			int down(atomic_uint counter) { return int(atomicCounterDecrement(counter)); }
			void main() {
				result[0] = int(atomicCounterIncrement(pair[0]));
				result[1] = down(pair[zero + 1]);
				result[2] = down(single);
				result[3] = int(atomicCounterCompSwap(single, 49u, 7u) + atomicCounter(pair[0]));
			}`, 30, 39, 49, 80)
		expectWords(t, c, shifted, 10, 20, 31, 39)
		expectWords(t, c, other, 7)
	})
}

func TestImagesOfOneRow(t *testing.T) {
	gputest.EachAt(t, frontend.Core, 46, 1, 1, func(t *testing.T, c *gputest.Context) {
		var textures [2]uint32
		c.GenTextures(textures[:])
		for i, texture := range textures {
			c.BindTexture(gl.TEXTURE_1D_ARRAY, texture)
			c.TexStorage2D(gl.TEXTURE_1D_ARRAY, 1, gl.R32I, int32(4+i), 3)
			c.BindImageTexture(uint32(i), texture, 0, true, 0, gl.READ_WRITE, gl.R32I)
		}
		expectComputed(t, c, glsl460+results+`layout(local_size_x = 1) in; uniform int zero;
			layout(r32i, binding = 0) coherent uniform iimage1DArray images[2];
			void main() {
				for (int i = zero; i < 2; i++) imageStore(images[i], ivec2(3, 2), ivec4(7 + i));
				memoryBarrierImage();
				result[0] = imageAtomicAdd(images[zero + 1], ivec2(3, 2), 10);
				memoryBarrierImage();
				result[1] = imageLoad(images[1], ivec2(3, 2)).x + imageLoad(images[0], ivec2(3, 2)).x;
				result[2] = imageSize(images[zero + 1]).x;
				result[3] = imageSize(images[0]).y;
			}`, 8, 25, 5, 3)
	})
}

func TestSubroutinesFollowTheirUniforms(t *testing.T) {
	c := gputest.NewAt(t, frontend.Core, 46, 1, 1)
	use(c, map[gl.Enum]string{gl.COMPUTE_SHADER: glsl460 + results + `layout(local_size_x = 1) in; uniform int zero;
		subroutine int Step(inout int x);
		layout(index = 5) subroutine(Step) int twice(inout int x) { x *= 2; return 1; }
		layout(index = 2) subroutine(Step) int next(inout int x) { x++; return 10; }
		layout(location = 0) subroutine uniform Step last;
		layout(location = 1) subroutine uniform Step steps[2];
		void main() {
			int x = 3;
			for (int i = zero; i < 2; i++) result[1] += steps[i](x);
			result[1] += last(x);
			result[0] = x;
		}`})
	buffer := bindWords(c, gl.SHADER_STORAGE_BUFFER, 0, 0, 0)
	c.UniformSubroutinesuiv(gl.COMPUTE_SHADER, []uint32{2, 2, 5})
	c.DispatchCompute(1, 1, 1)
	expectWords(t, c, buffer, 9, 21)
}

func TestSubgroupsAgreeWithThemselves(t *testing.T) {
	expectComputed(t, gputest.NewAt(t, frontend.Core, 46, 1, 1), glsl460+`
		#extension GL_ARB_shader_ballot : require
		#extension GL_ARB_gpu_shader_int64 : require
		layout(local_size_x = 2) in;`+results+`
		void main() {
			uint own = gl_SubGroupInvocationARB;
			bool masks = gl_SubGroupEqMaskARB == 1ul << own && (ballotARB(true) & gl_SubGroupLeMaskARB) == (2ul << own) - 1ul;
			bool votes = anyInvocation(own == 0u) && allInvocations(own < gl_SubGroupSizeARB) && allInvocationsEqual(false);
			result[gl_LocalInvocationIndex] = int(masks) + 10 * int(votes) + readInvocationARB(100 + int(own), readFirstInvocationARB(own));
		}`, 111, 111)
}
