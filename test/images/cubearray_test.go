package images

import (
	"bytes"
	"fmt"
	"testing"

	"github.com/glvk/glvk/frontend"
	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/testkit/gputest"
)

const cubeArray = gl.TEXTURE_CUBE_MAP_ARRAY

// faceDirections points at the middle of each face, in GL's order.
var faceDirections = [6]string{"1, 0, 0", "-1, 0, 0", "0, 1, 0", "0, -1, 0", "0, 0, 1", "0, 0, -1"}

func useCubeArrayShader(c *context, samplerType, expression string) {
	c.Program(vertexShader(c), header(c)+fmt.Sprintf(
		"#extension GL_ARB_texture_cube_map_array : require\nuniform %s s; out vec4 color; void main() { color = vec4(%s); }", samplerType, expression))
}

func layerColor(layer int) rgba { return rgba{uint8(20 * layer), uint8(255 - 10*layer), 7, 255} }

// twoCubes binds a cube map array of 2×2 faces, each of its layerColor.
func twoCubes(c *context) (name uint32, pixels []byte) {
	for layer := range 12 {
		color := layerColor(layer)
		pixels = append(pixels, bytes.Repeat(color[:], 4)...)
	}
	name = newTexture(c, cubeArray)
	c.TexImage3D(cubeArray, 0, gl.RGBA8, 2, 2, 12, 0, gl.RGBA, gl.UNSIGNED_BYTE, frontend.Slice(pixels))
	return name, pixels
}

func TestCubeArraySamplesEachFaceOfEachCube(t *testing.T) {
	gputest.Each(t, frontend.Core, 1, 1, func(t *testing.T, c *context) {
		name, pixels := twoCubes(c)
		if got := c.Integer(gl.TEXTURE_BINDING_CUBE_MAP_ARRAY); got != int32(name) {
			t.Errorf("the binding is %d, want %d", got, name)
		}
		c.GenerateMipmap(cubeArray)
		c.TexParameteri(cubeArray, gl.TEXTURE_MIN_FILTER, gl.NEAREST_MIPMAP_NEAREST)
		useCubeArrayShader(c, "samplerCubeArray", fmt.Sprintf(
			"textureLod(s, vec4(vec3[](vec3(%s), vec3(%s), vec3(%s), vec3(%s), vec3(%s), vec3(%s))[int(gl_FragCoord.x) %% 6], int(gl_FragCoord.x) / 6), floor(gl_FragCoord.y))",
			faceDirections[0], faceDirections[1], faceDirections[2], faceDirections[3], faceDirections[4], faceDirections[5]))
		targetWith(c, 12, 2, make([]byte, 12*2*4))
		c.Viewport(0, 0, 12, 2)
		c.DrawQuad()
		for layer := range 12 {
			for level := range 2 {
				c.ExpectPixel(layer, level, layerColor(layer), 1)
			}
		}
		read := make([]byte, len(pixels))
		c.GetTexImage(cubeArray, 0, gl.RGBA, gl.UNSIGNED_BYTE, frontend.Slice(read))
		expectBytes(t, "the level", read, pixels, 0)
	})
}

func TestCubeArrayIsDrawnToByLayerFace(t *testing.T) {
	gputest.Each(t, frontend.Core, 1, 1, func(t *testing.T, c *context) {
		name, _ := twoCubes(c)
		newFramebuffer(c)
		c.FramebufferTexture(gl.FRAMEBUFFER, gl.COLOR_ATTACHMENT0, name, 0)
		clearTo(c, blue)
		c.FramebufferTextureLayer(gl.FRAMEBUFFER, gl.COLOR_ATTACHMENT0, name, 0, 8)
		clearTo(c, red)
		c.BindFramebuffer(gl.FRAMEBUFFER, 0)
		for cube, want := range []rgba{blue, red} {
			useCubeArrayShader(c, "samplerCubeArray", fmt.Sprintf("texture(s, vec4(%s, %d))", faceDirections[2], cube))
			expectDrawn(c, t, want, 0)
		}
	})
}

func TestCubeArrayComparesDepth(t *testing.T) {
	gputest.Each(t, frontend.Core, 1, 1, func(t *testing.T, c *context) {
		newTexture(c, cubeArray)
		c.TexStorage3D(cubeArray, 1, gl.DEPTH_COMPONENT16, 1, 1, 12)
		c.TexSubImage3D(cubeArray, 0, 0, 0, 6, 1, 1, 1, gl.DEPTH_COMPONENT, gl.FLOAT, frontend.Slice([]float32{0.75}))
		c.TexParameteri(cubeArray, gl.TEXTURE_COMPARE_MODE, gl.COMPARE_REF_TO_TEXTURE)
		useCubeArrayShader(c, "samplerCubeArrayShadow", "texture(s, vec4(1, 0, 0, 0), 0.5), texture(s, vec4(1, 0, 0, 1), 0.5), 0, 1")
		expectDrawn(c, t, green, 0)
	})
}

func TestIncompleteCubeArrayIsBlack(t *testing.T) {
	gputest.Each(t, frontend.Core, 1, 1, func(t *testing.T, c *context) {
		for _, samplerType := range []string{"samplerCubeArray", "isamplerCubeArray", "usamplerCubeArray"} {
			clearTo(c, red)
			useCubeArrayShader(c, samplerType, "texture(s, vec4(1, 0, 0, 0))")
			expectDrawn(c, t, black, 0)
		}
	})
}

func TestCubeArrayShapes(t *testing.T) {
	c := gputest.New(t, frontend.Core, 1, 1)
	newTexture(c, cubeArray)
	for _, size := range [][3]int32{{2, 4, 6}, {2, 2, 7}} {
		c.TexImage3D(cubeArray, 0, gl.RGBA8, size[0], size[1], size[2], 0, gl.RGBA, gl.UNSIGNED_BYTE, noPixels)
		c.ExpectError(gl.INVALID_VALUE)
		c.TexStorage3D(cubeArray, 1, gl.RGBA8, size[0], size[1], size[2])
		c.ExpectError(gl.INVALID_VALUE)
	}
	for depth, want := range map[int32]int32{12: 12, 7: 0, 6 << 20: 0} {
		var got [1]int32
		c.TexImage3D(gl.PROXY_TEXTURE_CUBE_MAP_ARRAY, 0, gl.RGBA8, 2, 2, depth, 0, gl.RGBA, gl.UNSIGNED_BYTE, noPixels)
		if c.GetTexLevelParameteriv(gl.PROXY_TEXTURE_CUBE_MAP_ARRAY, 0, gl.TEXTURE_DEPTH, got[:]); got[0] != want {
			t.Errorf("a proxy asked for %d layers has %d, want %d", depth, got[0], want)
		}
	}
}

func TestCubeArraysNeedTheDeviceAndDesktopGL(t *testing.T) {
	without := gputest.OpenPrivate(t, gputest.Lavapipe, "cube-array")
	for _, c := range []*context{
		gputest.NewIn(t, without, frontend.Config{API: frontend.Core}, frontend.SurfaceConfig{}), gputest.New(t, frontend.ES3, 1, 1),
	} {
		if c.HasExtension("GL_ARB_texture_cube_map_array") {
			t.Errorf("%v offers the extension", c.API())
		}
		c.BindTexture(cubeArray, 0)
		c.ExpectError(gl.INVALID_ENUM)
	}
}
