package shaders

import (
	"fmt"
	"testing"

	"github.com/glvk/glvk/frontend"
	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/testkit/gputest"
)

// bindTexture binds a new unfiltered texture, and points a sampler uniform at it.
func bindTexture(c *gputest.Context, program uint32, sampler string, unit int32, target gl.Enum) {
	var name [1]uint32
	c.GenTextures(name[:])
	c.ActiveTexture(gl.TEXTURE0 + gl.Enum(unit))
	c.BindTexture(target, name[0])
	c.TexParameteri(target, gl.TEXTURE_MIN_FILTER, gl.NEAREST)
	c.TexParameteri(target, gl.TEXTURE_MAG_FILTER, gl.NEAREST)
	c.Uniform1i(c.GetUniformLocation(program, sampler), unit)
}

// reds returns RGBA texels whose red is each of the values.
func reds(values ...byte) frontend.Pointer {
	var texels []byte
	for _, value := range values {
		texels = append(texels, value, 0, 0, 0)
	}
	return frontend.Slice(texels)
}

func TestSamplersInArraysStructuresAndParameters(t *testing.T) {
	gputest.Each(t, frontend.ES2, 1, 1, func(t *testing.T, c *gputest.Context) {
		program := c.Program("attribute vec2 corner; void main() { gl_Position = vec4(corner, 0, 1); }", `
			precision mediump float;
			struct Layer { sampler2D images[2]; };
			uniform Layer layers[2];
			float red(sampler2D image) { return texture2D(image, vec2(0.5)).r; }
			float second(Layer layer) { return red(layer.images[1]); }
			void main() {
				float sum = 0.0;
				for (int i = 0; i < 2; i++) sum += red(layers[i].images[i]);
				gl_FragColor = vec4(sum, second(layers[0]), red(layers[1].images[0]), second(layers[1]));
			}`)
		for i := range int32(4) {
			bindTexture(c, program, fmt.Sprintf("layers[%d].images[%d]", i/2, i%2), 3-i, gl.TEXTURE_2D)
			c.TexImage2D(gl.TEXTURE_2D, 0, gl.RGBA, 1, 1, 0, gl.RGBA, gl.UNSIGNED_BYTE, reds(10<<i))
		}
		c.DrawQuad()
		c.ExpectPixel(0, 0, [4]uint8{10 + 80, 20, 40, 80}, 1)
	})
}

func TestSamplersThatVulkanSeesAs2D(t *testing.T) {
	c := gputest.New(t, frontend.Core, 1, 1)
	program := c.Program(glsl330+quad, glsl330+verdict+`
		uniform sampler1D line; uniform sampler1DArray lines; uniform sampler2DRect rectangle;
		int red(vec4 texel) { return int(round(texel.r * 255.0)); }
		bool check() {
			return textureSize(line, 0) == 3 && textureSize(lines, 0) == ivec2(3, 2) && textureSize(rectangle) == ivec2(3, 2) &&
				red(textureProj(line, vec2(1, 2))) == 2 && red(textureGradOffset(line, 0.5, 0.0, 0.0, 1)) == 3 && red(texelFetch(line, 0, 0)) == 1 &&
				red(texture(lines, vec2(0.9, 1))) == 6 && red(texelFetchOffset(lines, ivec2(2, 1), 0, -2)) == 4 &&
				red(texture(rectangle, vec2(1.5, 1.5))) == 5 && red(textureProjOffset(rectangle, vec3(1, 1, 2), ivec2(2, 0))) == 3;
		}`)
	bindTexture(c, program, "line", 0, gl.TEXTURE_1D)
	c.TexImage1D(gl.TEXTURE_1D, 0, gl.RGBA8, 3, 0, gl.RGBA, gl.UNSIGNED_BYTE, reds(1, 2, 3))
	bindTexture(c, program, "lines", 1, gl.TEXTURE_1D_ARRAY)
	c.TexImage2D(gl.TEXTURE_1D_ARRAY, 0, gl.RGBA8, 3, 2, 0, gl.RGBA, gl.UNSIGNED_BYTE, reds(1, 2, 3, 4, 5, 6))
	bindTexture(c, program, "rectangle", 2, gl.TEXTURE_RECTANGLE)
	c.TexImage2D(gl.TEXTURE_RECTANGLE, 0, gl.RGBA8, 3, 2, 0, gl.RGBA, gl.UNSIGNED_BYTE, reds(1, 2, 3, 4, 5, 6))
	expectGreen(c)
}

// A rectangle's lookup reads its size too, and a 1D one takes its coordinates apart.
func TestArgumentsOfAnAdaptedLookupAreEvaluatedOnceAndInOrder(t *testing.T) {
	c := gputest.New(t, frontend.Compatibility, 1, 1)
	program := c.Program("#version 120\nattribute vec2 corner; void main() { gl_Position = vec4(corner, 0, 1); }", `#version 120
		uniform sampler2DRect rectangles[2]; uniform sampler1D line;
		void main() {
			int i = 0;
			float first = texture2DRect(rectangles[i++], vec2(float(i++) + 0.5, 0.5)).r;
			float second = texture1DProj(line, vec2(float(i++) - 0.5, 2)).r;
			gl_FragColor = vec4(first, second, float(i) / 255.0, 1);
		}`)
	for i, name := range []string{"rectangles[0]", "rectangles[1]"} {
		bindTexture(c, program, name, int32(i), gl.TEXTURE_RECTANGLE)
		c.TexImage2D(gl.TEXTURE_RECTANGLE, 0, gl.RGBA8, 3, 1, 0, gl.RGBA, gl.UNSIGNED_BYTE, reds(10+byte(i), 20+byte(i), 30+byte(i)))
	}
	bindTexture(c, program, "line", 2, gl.TEXTURE_1D)
	c.TexImage1D(gl.TEXTURE_1D, 0, gl.RGBA8, 2, 0, gl.RGBA, gl.UNSIGNED_BYTE, reds(40, 50))
	c.DrawQuad()
	c.ExpectPixel(0, 0, [4]uint8{20, 50, 3, 255}, 0)
}

func TestLevelsAndComparisonsOfSamplersThatVulkanSeesAs2D(t *testing.T) {
	c := gputest.New(t, frontend.Core, 1, 1)
	program := c.Program(glsl330+`
		uniform sampler1D line; flat out float inVertex; layout(location = 0) in vec2 corner;
		void main() { inVertex = texture(line, 0.6).r; gl_Position = vec4(corner, 0, 1); }`, glsl330+verdict+`
		uniform sampler1D line; uniform sampler1DArrayShadow lines; uniform sampler2DRectShadow rectangle; flat in float inVertex;
		int red(vec4 texel) { return int(round(texel.r * 255.0)); }
		bool check() {
			return red(vec4(inVertex)) == 3 && red(textureGrad(line, 0.6, 0.5, 0.0)) == 6 && red(textureGrad(line, 0.6, 0.0, 1.0)) == 7 &&
				red(textureLodOffset(line, 0.6, 1.0, -1)) == 5 && red(texelFetch(line, 1, 1)) == 6 && textureSize(line, 1) == 2 &&
				texture(lines, vec3(0.2, 1, 0.55)) == 1.0 && texture(lines, vec3(0.2, 1, 0.65)) == 0.0 &&
				textureProj(rectangle, vec4(3, 1, 0.7, 2)) == 1.0 && textureProj(rectangle, vec4(3, 1, 0.9, 2)) == 0.0;
		}`)
	bindTexture(c, program, "line", 0, gl.TEXTURE_1D)
	c.TexParameteri(gl.TEXTURE_1D, gl.TEXTURE_MIN_FILTER, gl.NEAREST_MIPMAP_NEAREST)
	for level, texels := range [][]byte{{1, 2, 3, 4}, {5, 6}, {7}} {
		c.TexImage1D(gl.TEXTURE_1D, int32(level), gl.RGBA8, int32(len(texels)), 0, gl.RGBA, gl.UNSIGNED_BYTE, reds(texels...))
	}
	depths := frontend.Slice([]float32{0.2, 0.4, 0.6, 0.8})
	for i, target := range []gl.Enum{gl.TEXTURE_1D_ARRAY, gl.TEXTURE_RECTANGLE} {
		bindTexture(c, program, []string{"lines", "rectangle"}[i], int32(1+i), target)
		c.TexParameteri(target, gl.TEXTURE_COMPARE_MODE, gl.COMPARE_REF_TO_TEXTURE)
		c.TexImage2D(target, 0, gl.DEPTH_COMPONENT32F, 2, 2, 0, gl.DEPTH_COMPONENT, gl.FLOAT, depths)
	}
	expectGreen(c)
}

// Table 3.25 of the compatibility profile gives the vector of each mode, and the swizzle applies after it.
func TestShadowVectorsFollowTheDepthModeAndSwizzle(t *testing.T) {
	gputest.Each(t, frontend.Compatibility, 1, 1, func(t *testing.T, c *gputest.Context) {
		program := c.Program("#version 120\nattribute vec2 corner; void main() { gl_Position = vec4(corner, 0, 1); }", `#version 120
			uniform sampler2D unrelated; uniform sampler2DShadow maps[2]; uniform float reference;
			vec4 compare(sampler2DShadow map) { return shadow2D(map, vec3(0.5, 0.5, reference)); }
			void main() { gl_FragColor = 0.8 * compare(maps[1]) + 0.2 * compare(maps[0]) * texture2D(unrelated, vec2(0)).a; }`)
		for i := range int32(2) {
			bindTexture(c, program, fmt.Sprintf("maps[%d]", i), 1+i, gl.TEXTURE_2D)
			c.TexParameteri(gl.TEXTURE_2D, gl.TEXTURE_COMPARE_MODE, gl.COMPARE_REF_TO_TEXTURE)
			c.TexImage2D(gl.TEXTURE_2D, 0, gl.DEPTH_COMPONENT16, 1, 1, 0, gl.DEPTH_COMPONENT, gl.FLOAT, frontend.Slice([]float32{0.5}))
		}
		// The first map stays a luminance, and gives 51 of the 255.
		expect := func(passed, failed [4]uint8) {
			t.Helper()
			for reference, want := range map[float32][4]uint8{0.25: passed, 0.75: failed} {
				c.Uniform1f(c.GetUniformLocation(program, "reference"), reference)
				c.DrawQuad()
				c.ExpectPixel(0, 0, want, 1)
			}
		}
		expect([4]uint8{255, 255, 255, 255}, [4]uint8{0, 0, 0, 255})
		c.TexParameteri(gl.TEXTURE_2D, gl.DEPTH_TEXTURE_MODE, gl.INTENSITY)
		expect([4]uint8{255, 255, 255, 255}, [4]uint8{0, 0, 0, 51})
		c.TexParameteri(gl.TEXTURE_2D, gl.DEPTH_TEXTURE_MODE, gl.RED)
		expect([4]uint8{255, 51, 51, 255}, [4]uint8{0, 0, 0, 255})
		c.TexParameteri(gl.TEXTURE_2D, gl.DEPTH_TEXTURE_MODE, gl.ALPHA)
		expect([4]uint8{51, 51, 51, 255}, [4]uint8{0, 0, 0, 51})
		c.TexParameteriv(gl.TEXTURE_2D, gl.TEXTURE_SWIZZLE_RGBA, []int32{gl.ONE, gl.ALPHA, gl.RED, gl.ZERO})
		expect([4]uint8{255, 255, 51, 51}, [4]uint8{204, 0, 0, 51})
	})
}
