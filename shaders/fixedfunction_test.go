package shaders_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/glvk/glvk/shaders"
)

const (
	glsl120       = "#version 120\n"
	compatibility = "#version 330 compatibility\n"
)

func TestFixedAttributesHaveTheirSlots(t *testing.T) {
	p := sources{glsl120 + `attribute vec4 own;
		void main() { gl_Position = ftransform() + own + gl_MultiTexCoord7 + gl_Color + gl_SecondaryColor + vec4(gl_Normal, gl_FogCoord); }
		void unused() { gl_MultiTexCoord0; }`}.build(t, nil)
	var locations []int
	for _, in := range p.Inputs {
		locations = append(locations, in.Location)
	}
	if want := []int{1, 16, 17, 18, 19, 20, 31}; !slices.Equal(locations, want) {
		t.Errorf("the inputs are at %v, want %v", locations, want)
	}
	for _, a := range p.Attributes {
		if strings.HasPrefix(a.Name, "gl_") != (a.Location == -1) {
			t.Errorf("%s has location %d", a.Name, a.Location)
		}
	}
	p = sources{compatibility + "in vec4 a[15]; void main() { gl_Position = a[0] + gl_Vertex + gl_Color; }"}.link(t, nil)
	expectError(t, p.OK, p.Log, "17 attribute locations")
}

func TestProgramsPayOnlyForTheStateThatTheyRead(t *testing.T) {
	eight := func(format string) (names []string) {
		for i := range 8 {
			names = append(names, fmt.Sprintf(format, i))
		}
		return names
	}
	for value, want := range map[string][]string{
		"gl_LightSource[2].diffuse":                             {"gl_LightSource[2].diffuse"},
		"gl_TextureMatrixInverse[1][i] * gl_NormalScale":        {"gl_NormalScale", "gl_TextureMatrixInverse[1]"},
		"gl_TextureMatrix[i][0] + gl_TextureMatrix[3][0]":       {"gl_TextureMatrix"},
		"gl_LightSource[i].ambient + gl_LightSource[1].ambient": eight("gl_LightSource[%d].ambient"),
		"vec4(gl_Fog.scale * float(gl_ClipPlane.length()))":     {"gl_Fog.scale"},
		"sum(gl_BackLightProduct[4])":                           {"gl_BackLightProduct[4].ambient", "gl_BackLightProduct[4].diffuse", "gl_BackLightProduct[4].specular"},
		"sum(gl_BackLightProduct[i + 1])": slices.Concat(
			eight("gl_BackLightProduct[%d].ambient"), eight("gl_BackLightProduct[%d].diffuse"), eight("gl_BackLightProduct[%d].specular")),
	} {
		p := sources{glsl120 + "uniform int i; vec4 sum(gl_LightProducts p) { return p.ambient + p.diffuse; }\n" +
			"void unused() { gl_Point.size; } void main() { gl_Position = " + value + "; }"}.build(t, nil)
		var names []string
		for _, u := range p.Uniforms {
			if u.Location < 0 {
				names = append(names, u.Name)
			}
		}
		slices.Sort(names)
		if slices.Sort(want); !slices.Equal(names, want) {
			t.Errorf("%s reads %v, want %v", value, names, want)
		}
	}
}

func TestFixedInputs(t *testing.T) {
	for text, want := range map[string]uint16{
		"void main() {}": 0,
		"void main() { gl_Color; gl_FogFragCoord; }":                             0b101,
		"uniform int i; void main() { gl_SecondaryColor; gl_TexCoord[2][i]; }":   0b100010,
		"in vec4 gl_TexCoord[8]; uniform int i; void main() { gl_TexCoord[i]; }": 0xff << 3,
		"in vec4 gl_TexCoord[2]; void main() { vec4 all[2] = gl_TexCoord; }":     0b11 << 3,
	} {
		if got := compile(t, fragment, compatibility+text).FixedInputs(); got != want {
			t.Errorf("%s reads %b, want %b", text, got, want)
		}
	}
}

func TestFixedVariants(t *testing.T) {
	all := drawn
	all.TwoSided, all.FlatColors, all.ClampVertexColors, all.ClampFragmentColors, all.ClipDistances = true, true, true, true, 0b1010
	options := &shaders.LinkOptions{ClipPlanes: true, PushConstantBytes: 128}
	const colors = "gl_FrontColor = gl_Color; gl_BackColor = -gl_Color; gl_TexCoord[1] = gl_Color; gl_FogFragCoord = 1.0;"
	const paint = "void main() { gl_FragColor = gl_Color + gl_SecondaryColor + gl_TexCoord[1] + gl_TexCoord[2] * gl_FogFragCoord; }"
	for _, s := range []sources{
		{glsl120 + "void main() { gl_Position = ftransform();" + colors + "}", glsl120 + paint},
		{"#version 140\nvoid main() { gl_ClipVertex = gl_Position = ftransform();" + colors + "}", compatibility + paint},
		{compatibility + "void main() { gl_ClipVertex = gl_Vertex;" + colors + "}", compatibility + paint,
			compatibility + `layout(points) in; layout(points, max_vertices = 1) out; void main() {
				gl_ClipVertex = gl_in[0].gl_ClipVertex; gl_FrontColor = gl_in[0].gl_FrontColor; gl_BackColor = gl_in[0].gl_BackSecondaryColor;
				gl_TexCoord[2] = gl_in[0].gl_TexCoord[1] * gl_in[0].gl_FogFragCoord; EmitVertex(); }`},
	} {
		p := s.build(t, options)
		validate(t, p, all)
		want := all
		if got := p.Canonical(all); got != want {
			t.Errorf("the canonical variant is %+v, want %+v", got, want)
		}
	}

	p := sources{compatibility + "flat out vec4 gl_FrontColor; void main() { gl_Position = ftransform(); gl_FrontColor = gl_Color; }",
		compatibility + "flat in vec4 gl_Color; out ivec4 c; void main() { c = ivec4(gl_Color); }"}.build(t, options)
	if v := p.Canonical(all); v.TwoSided || v.FlatColors || v.ClampFragmentColors || !p.FlatVaryings {
		t.Errorf("the canonical variant keeps what makes no difference: %+v", v)
	}
	// The matrix and the point size.
	if size, offset := p.DefaultBlock(vertex, drawn); size != 68 || offset != 0 {
		t.Errorf("with no plane enabled the block has %d bytes at push offset %d, want 68 at 0", size, offset)
	}
}

func TestFixedFunctionLinkErrors(t *testing.T) {
	p := sources{compatibility + "void main() { gl_ClipVertex = vec4(0); gl_ClipDistance[0] = 0.0; }"}.link(t, nil)
	expectError(t, p.OK, p.Log, "writes both gl_ClipVertex and gl_ClipDistance")

	unlike := sources{compatibility + "void main() { gl_FrontColor = gl_Color; }", compatibility + "flat in vec4 gl_Color; void main() { gl_FragColor = gl_Color; }"}
	p = unlike.link(t, nil)
	expectError(t, p.OK, p.Log, "the same interpolation qualifier")
	if p = unlike.build(t, &shaders.LinkOptions{FixedStages: true}); !p.FlatVaryings {
		t.Error("a fixed stage does not follow the shader's qualifier")
	}

	core := shaders.DefaultOptions()
	core.Compatibility = false
	s := shaders.Compile(vertex, "void main() { gl_Position = gl_Vertex; }", core)
	expectError(t, s.OK, s.Log, "needs a compatibility context")
}
