package shaders_test

import (
	"testing"

	"github.com/glvk/glvk/shaders"
)

const shader4 = "#version 120\n#extension GL_EXT_gpu_shader4 : require\n"

func TestGPUShader4(t *testing.T) {
	const varyings = "flat varying uvec2 bits; centroid noperspective varying float a; noperspective centroid varying float b;\n"
	p := sources{
		shader4 + varyings + `attribute ivec2 cell; uniform unsigned int mask; float uint = 1.0;
			void main() {
				bits = uvec2(~cell << 2) % 3u & mask | unsigned int(gl_VertexID ^ gl_InstanceID);
				a = truncate(uint); b = round(a); gl_Position = vec4(clamp(abs(cell), 0, 1), 0, 1);
			}`,
		shader4 + "#extension GL_EXT_texture_array : enable\n" + varyings + `
			uniform usampler2D u; uniform sampler2DArray layers; uniform isamplerBuffer buffer; uniform samplerCubeShadow cube;
			varying out uvec4 count; varying out vec4 color;
			void main() {
				count = texture2DLodOffset(u, vec2(a), 0, ivec2(1)) + uvec4(texelFetchBuffer(buffer, gl_PrimitiveID)) + bits.x;
				color = texture2DArrayLod(layers, vec3(b), 1) + shadowCube(cube, vec4(textureSize2D(u, 0), 0, 0)).a;
			}`,
	}.build(t, nil)
	expectEqual(t, "written outputs", int(p.OutputMask), 0b11)

	for _, c := range []struct {
		stage       shaders.Stage
		code, cause string
	}{
		{vertex, "#version 120\nunsigned int i;", "needs #extension GL_EXT_gpu_shader4"},
		{fragment, "#version 120\nvarying out vec4 c;", "needs #extension GL_EXT_gpu_shader4"},
		{vertex, shader4 + "unsigned", "'int' must follow"},
		{vertex, shader4 + "varying out vec4 c;", "not available in a vertex shader"},
		{vertex, shader4 + "varying int i;", "must be flat"},
		{vertex, shader4 + "flat centroid varying float f;", "contradicts"},
		{fragment, shader4 + "flat varying out vec4 c;", "does not apply"},
		{fragment, shader4 + "varying out mat2 c;", "cannot be mat2"},
		{fragment, shader4 + "void f(varying out vec4 c) {}", "varying out"},
		{fragment, shader4 + "uniform sampler2D s; uniform ivec2 i; void f() { texelFetch2DOffset(s, i, 0, i); }", "constant"},
	} {
		s := shaders.Compile(c.stage, c.code, strictOptions())
		expectError(t, s.OK, s.Log, c.cause)
	}
}
