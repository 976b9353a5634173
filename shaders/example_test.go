package shaders_test

import (
	"fmt"

	"github.com/glvk/glvk/shaders"
)

func Example() {
	vertex := shaders.Compile(shaders.Vertex, `#version 300 es
		uniform mat4 transform;
		in vec3 position;
		void main() { gl_Position = transform * vec4(position, 1.0); }`, nil)
	fragment := shaders.Compile(shaders.Fragment, `#version 300 es
		uniform sampler2D image;
		out mediump vec4 color;
		void main() { color = texelFetch(image, ivec2(gl_FragCoord.xy), 0); }`, nil)
	program := shaders.Link([]*shaders.Shader{vertex, fragment}, &shaders.LinkOptions{PushConstantBytes: 128})
	if !program.OK {
		fmt.Print(vertex.Log, fragment.Log, program.Log)
		return
	}

	var variant shaders.Variant
	variant.Attachments[0] = shaders.Float
	module, err := program.SPIRV(shaders.Fragment, variant)
	if err != nil {
		fmt.Println(err)
		return
	}
	fmt.Printf("magic number %#x\n\n", module[0])
	fmt.Print(program.Describe())
	// Output:
	// magic number 0x7230203
	//
	// input       type       GL location  Vulkan location
	//   position  3 x float  0            0
	//
	// vertex uniforms, 64 bytes at push constant offset 0  type  offset
	//   transform                                          mat4  0, column stride 16
	//
	// fragment descriptor  type       set  binding
	//   image              sampler2D  1    1
	//
	// output   type  location  index
	//   color  vec4  0         0
}

func ExampleCompile_errors() {
	shader := shaders.Compile(shaders.Fragment, `#version 100
		void main() {
			mediump float gray = 1;
			gl_FragColor = vec4(dFdx(0.5));
		}`, nil)
	fmt.Print(shader.Log)
	// Output:
	// ERROR: 0:3: cannot convert int to float
	// ERROR: 0:4: dFdx(float) needs ESSL 3.00 or #extension GL_OES_standard_derivatives, and this shader is ESSL 1.00
}
