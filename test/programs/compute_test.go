package programs

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/glvk/glvk/frontend"
	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/testkit/gputest"
)

const addingCompute = `layout(local_size_x = 2) in; layout(location = 3) uniform uint amount;
	layout(std430, binding = 1) buffer Data { uint words[]; };
	void main() { words[gl_GlobalInvocationID.x] += amount; }`

func TestDispatchesAndWritesKeepTheirOrder(t *testing.T) {
	gputest.EachAt(t, frontend.ES3, 31, 1, 1, func(t *testing.T, c *gputest.Context) {
		useCompute(c, addingCompute)
		model := make([]uint32, 8)
		buffer := bindWords(c, gl.SHADER_STORAGE_BUFFER, 1, model...)
		c.Buffer(gl.DISPATCH_INDIRECT_BUFFER, gputest.Bytes([]uint32{1, 1, 1, 2, 1, 1, 3, 1, 1, 4, 1, 1}))
		random := rand.New(rand.NewPCG(3, 4))
		for step := range 200 {
			value, groups := random.Uint32N(100), 1+random.IntN(4)
			switch action := random.IntN(4); action {
			case 0, 1:
				if c.Uniform1ui(3, value); action == 0 {
					c.DispatchCompute(uint32(groups), 1, 1)
				} else {
					c.DispatchComputeIndirect(12 * (groups - 1))
				}
				c.MemoryBarrier(gl.ALL_BARRIER_BITS)
				for i := range 2 * groups {
					model[i] += value
				}
			case 2:
				model[groups] = value
				c.BufferSubData(gl.SHADER_STORAGE_BUFFER, 4*groups, gputest.Bytes(model[groups:][:1]))
			default:
				if got := wordsOf(c, buffer, len(model)); !slices.Equal(got, model) {
					t.Fatalf("at step %d the buffer holds %v, want %v", step, got, model)
				}
			}
		}
	})
}

func TestDrawsReadWhatComputeWrote(t *testing.T) {
	gputest.EachAt(t, frontend.ES3, 31, 1, 1, func(t *testing.T, c *gputest.Context) {
		writer := useCompute(c, `layout(local_size_x = 1) in; layout(location = 0) uniform int one;
			layout(std430, binding = 0) buffer Data { ivec2 corners[3]; uint indices; };
			void main() { corners = ivec2[](ivec2(-one), ivec2(3 * one, -one), ivec2(-one, 3 * one)); indices = 0x020100u; }`)
		drawer := use(c, stages{gl.VERTEX_SHADER: quadVertex, gl.FRAGMENT_SHADER: greenFragment})
		buffer := bindWords(c, gl.SHADER_STORAGE_BUFFER, 0, make([]uint32, 8)...)
		c.BindVertexArray(generate(c.GenVertexArrays))
		c.BindBuffer(gl.ARRAY_BUFFER, buffer)
		c.BindBuffer(gl.ELEMENT_ARRAY_BUFFER, buffer)
		// No device fetches fixed-point values, so they are converted.
		c.VertexAttribPointer(0, 2, gl.FIXED, false, 0, frontend.Offset(0))
		c.EnableVertexAttribArray(0)
		for _, step := range []struct {
			one  int32
			want rgba
		}{{1 << 16, green}, {0, black}, {1 << 16, green}} {
			c.UseProgram(writer)
			c.Uniform1i(0, step.one)
			c.DispatchCompute(1, 1, 1)
			c.MemoryBarrier(gl.ALL_BARRIER_BITS)
			c.UseProgram(drawer)
			clearAll(c)
			c.DrawElements(gl.TRIANGLES, 3, gl.UNSIGNED_BYTE, frontend.Offset(24))
			c.ExpectPixel(0, 0, step.want, 0)
		}
	})
}

func TestCountersMayStartAtAnyWord(t *testing.T) {
	gputest.EachAt(t, frontend.Core, 46, 2, 2, func(t *testing.T, c *gputest.Context) {
		use(c, stages{gl.VERTEX_SHADER: quadVertex, gl.FRAGMENT_SHADER: `layout(binding = 2, offset = 4) uniform atomic_uint count;
			out vec4 pixel; void main() { pixel = vec4(atomicCounterIncrement(count)); }`})
		want := make([]uint32, 7)
		buffer := bindWords(c, gl.ATOMIC_COUNTER_BUFFER, 2, want...)
		for word := range 6 {
			c.BindBufferRange(gl.ATOMIC_COUNTER_BUFFER, 2, buffer, 4*word, 8)
			// The second draw changes no state, and must be noticed all the same.
			for range 2 {
				c.DrawQuad()
				c.MemoryBarrier(gl.ALL_BARRIER_BITS)
				want[word+1] += 4
				expectAll(t, "the counters", wordsOf(c, buffer, len(want)), want...)
			}
		}
	})
}

func TestUnitsAndBindingsOfAComputeShaderCanChange(t *testing.T) {
	gputest.EachAt(t, frontend.Core, 46, 1, 1, func(t *testing.T, c *gputest.Context) {
		program := useCompute(c, `layout(local_size_x = 1) in; layout(location = 0, r32ui) uniform uimage2D picture;
			layout(location = 1, r32ui) uniform uimageBuffer texels; buffer In { uint value; };
			void main() { imageStore(texels, 0, uvec4(imageAtomicAdd(picture, ivec2(0), value))); }`)
		bindWords(c, gl.SHADER_STORAGE_BUFFER, 9, 5)
		c.ShaderStorageBlockBinding(program, c.GetProgramResourceIndex(program, gl.SHADER_STORAGE_BLOCK, "In"), 9)
		picture, texels := generate(c.GenTextures), generate(c.GenTextures)
		c.BindTexture(gl.TEXTURE_2D, picture)
		c.TexStorage2D(gl.TEXTURE_2D, 1, gl.R32UI, 1, 1)
		c.TexSubImage2D(gl.TEXTURE_2D, 0, 0, 0, 1, 1, gl.RED_INTEGER, gl.UNSIGNED_INT, frontend.Slice([]uint32{30}))
		buffer := c.Buffer(gl.TEXTURE_BUFFER, make([]byte, 4))
		c.BindTexture(gl.TEXTURE_BUFFER, texels)
		c.TexBuffer(gl.TEXTURE_BUFFER, gl.R32UI, buffer)
		c.BindImageTexture(3, picture, 0, false, 0, gl.READ_WRITE, gl.R32UI)
		c.BindImageTexture(4, texels, 0, false, 0, gl.WRITE_ONLY, gl.R32UI)
		c.Uniform1i(0, 3)
		c.Uniform1i(1, 4)
		for _, want := range []uint32{30, 35, 40} {
			c.DispatchCompute(1, 1, 1)
			c.MemoryBarrier(gl.ALL_BARRIER_BITS)
			expectAll(t, "the image's value before", wordsOf(c, buffer, 1), want)
		}
		c.Uniform1i(0, c.Integer(gl.MAX_IMAGE_UNITS))
		c.ExpectError(gl.INVALID_VALUE)
	})
}

func TestDispatchMisuse(t *testing.T) {
	c := gputest.NewAt(t, frontend.Core, 46, 1, 1)
	c.DispatchCompute(1, 1, 1)
	c.ExpectError(gl.INVALID_OPERATION)
	program := useCompute(c, addingCompute)
	expectAll(t, "the work group's size", get(func(name gl.Enum, out []int32) int { return c.GetProgramiv(program, name, out) }, gl.COMPUTE_WORK_GROUP_SIZE), 2, 1, 1)
	c.DispatchCompute(1, 1, 1<<31)
	c.ExpectError(gl.INVALID_VALUE)
	c.DispatchComputeIndirect(0)
	c.ExpectError(gl.INVALID_OPERATION)
	c.Buffer(gl.DISPATCH_INDIRECT_BUFFER, make([]byte, 12))
	for offset, code := range map[int]gl.Enum{-4: gl.INVALID_VALUE, 2: gl.INVALID_VALUE, 4: gl.INVALID_OPERATION, 0: gl.NO_ERROR} {
		c.DispatchComputeIndirect(offset)
		c.ExpectError(code)
	}
	// Neither a block with no buffer nor a draw with no stages is an error.
	c.DispatchCompute(1, 1, 1)
	c.DrawQuad()
	c.ExpectError(gl.NO_ERROR)
}

func TestDispatchAllocatesNothing(t *testing.T) {
	c := gputest.NewAt(t, frontend.Core, 46, 1, 1)
	useCompute(c, addingCompute)
	bindWords(c, gl.SHADER_STORAGE_BUFFER, 1, 0, 0)
	amount := uint32(0)
	dispatch := func() {
		amount++
		c.Uniform1ui(3, amount)
		c.DispatchCompute(1, 1, 1)
	}
	for range 200 {
		dispatch()
	}
	c.Finish()
	expect(t, "the allocations of a dispatch", testing.AllocsPerRun(100, dispatch), 0)
}

func TestTessellationTakesOnlyPatches(t *testing.T) {
	gputest.EachAt(t, frontend.Core, 46, 1, 1, func(t *testing.T, c *gputest.Context) {
		program := use(c, stages{gl.VERTEX_SHADER: `void main() {}`, gl.FRAGMENT_SHADER: greenFragment,
			gl.TESS_EVALUATION_SHADER: `layout(quads, cw) in; void main() { gl_Position = vec4(2 * gl_TessCoord.xy - 1, 0, 1); }`})
		expect(t, "the mode", programInteger(c, program, gl.TESS_GEN_MODE), gl.QUADS)
		expect(t, "the order", programInteger(c, program, gl.TESS_GEN_VERTEX_ORDER), gl.CW)
		programInteger(c, program, gl.TESS_CONTROL_OUTPUT_VERTICES)
		c.ExpectError(gl.INVALID_OPERATION)
		c.BindVertexArray(generate(c.GenVertexArrays))
		c.DrawArrays(gl.TRIANGLES, 0, 3)
		c.ExpectError(gl.INVALID_OPERATION)
		// An outer level of 0 discards the patch.
		for level, want := range []rgba{black, green} {
			clearAll(c)
			c.PatchParameterfv(gl.PATCH_DEFAULT_OUTER_LEVEL, []float32{1, 1, float32(level), 1})
			c.DrawArrays(gl.PATCHES, 0, 3)
			c.ExpectPixel(0, 0, want, 0)
		}
		shade(c, greenFragment)
		c.DrawArrays(gl.PATCHES, 0, 3)
		c.ExpectError(gl.INVALID_OPERATION)
	})
}
