package shaders_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/glvk/glvk/shaders"
	"github.com/glvk/glvk/shaders/internal/builtin"
	"github.com/glvk/glvk/shaders/internal/language"
	"github.com/glvk/glvk/shaders/internal/types"
)

// builtinUser writes a shader that uses all the built-ins that its dialect has.
type builtinUser struct {
	*language.Dialect
	head, body strings.Builder
	declared   map[string]bool
}

var stageLayouts = map[language.Stage]string{
	language.Geometry:       "layout(points) in; layout(points, max_vertices = 1) out;",
	language.TessControl:    "layout(vertices = 2) out;",
	language.TessEvaluation: "layout(quads, point_mode) in;",
	language.Compute:        "layout(local_size_x = 2) in;",
}

func (u *builtinUser) source() string {
	text := fmt.Sprintf("#version %d", u.Version)
	if u.ES && u.Version > 100 {
		text += " es"
	} else if u.CompatibilityProfile {
		text += " compatibility"
	}
	for _, name := range u.Enabled.Names() {
		text += "\n#extension " + name + " : require"
	}
	return text + "\n" + stageLayouts[u.Stage] + "\n" + u.head.String() + "void main() {\n" + u.body.String() + "}"
}

// declare returns the name of a variable, for which the format has a verb.
func (u *builtinUser) declare(prefix string, t *types.Type, format string) string {
	name, precision := prefix+t.Name, "highp "
	if t.Base == types.Bool || !u.ES {
		precision = ""
	}
	if !u.declared[name] {
		fmt.Fprintf(&u.head, format+";\n", precision+t.Name+" "+name)
	}
	u.declared[name] = true
	return name
}

func (u *builtinUser) argument(f *builtin.Function, i int) string {
	switch p, t := f.Parameters[i], f.Parameters[i].Type; {
	case t.Base == types.Array:
		return "ivec2[](ivec2(0), ivec2(1), ivec2(2), ivec2(3))"
	case p.Role == builtin.ConstantArgument, f.Lookup != nil && f.Lookup.Offset && i > 1 && t.Base == types.Int:
		return t.Name + "(1)"
	case p.Role == builtin.Memory:
		return u.declare("m_", t, "buffer B_"+t.Name+" { %s; }")
	case p.Role == builtin.Interpolant:
		return u.declare("i_", t, "in %s")
	case t.Base == types.StorageImage:
		return u.declare("a_", t, "layout(r32"+map[types.Base]string{types.Float: "f", types.Int: "i", types.Uint: "ui"}[t.Image.Result]+") uniform %s")
	case t.Base == types.AtomicCounter:
		return u.declare("a_", t, "layout(binding = 0) uniform %s")
	case t.Base == types.Sampler:
		return u.declare("a_", t, "uniform %s")
	default:
		return u.declare("a_", t, "%s")
	}
}

// callFunctions calls each overload that no shader before it has, and all that need a certain stage.
func (u *builtinUser) callFunctions(called map[*builtin.Function]bool) {
	lacksType := func(p builtin.Parameter) bool { return u.Classify(p.Type.Innermost().Name) != language.TypeName }
	for _, name := range builtin.Names() {
		for _, f := range builtin.Overloads(name) {
			if !u.Has(f.Rule) || slices.ContainsFunc(f.Parameters, lacksType) || called[f] && u.Stage != language.Fragment && f.Rule.Stages == 0 {
				continue
			}
			called[f] = true
			var args []string
			for i := range f.Parameters {
				args = append(args, u.argument(f, i))
			}
			fmt.Fprintf(&u.body, "%s(%s);\n", name, strings.Join(args, ", "))
		}
	}
}

// useVariables reads each input and writes each output, but for those of fixed-function GL and the colors.
func (u *builtinUser) useVariables() {
	for id := range builtin.IDCount {
		for _, v := range builtin.Variables(id.String()) {
			name := id.String()
			if v.Type.Base == types.Array {
				name += "[0]"
			}
			switch {
			case !u.Has(v.Rule) || v.Rule.Compatibility || id >= builtin.FragColor && id <= builtin.SecondaryFragData:
			case v.Output:
				fmt.Fprintf(&u.body, "%s = %v(1);\n", name, v.Type.Innermost())
			default:
				fmt.Fprintf(&u.body, "%s;\n", name)
			}
		}
	}
}

func TestEveryBuiltinGivesValidSPIRV(t *testing.T) {
	options := shaders.DefaultOptions()
	limits := &options.Limits
	limits.MaxCombinedTextureImageUnits, limits.MaxImageSamples = 64, 4
	called := map[*builtin.Function]bool{}
	for _, version := range []int{100, 320, 460} {
		for stage := range shaders.Compute + 1 {
			if version == 100 && stage > fragment {
				continue
			}
			own := limits.Stage(stage)
			own.MaxTextureImageUnits, own.MaxImageUniforms = 64, 48
			limits.SetStage(stage, own)
			d := &language.Dialect{Stage: language.Stage(stage), ES: version < 400, Version: version, CompatibilityProfile: version > 400}
			d.Offered, d.Compatibility = language.AllExtensions(), true
			d.Enabled = d.Available()
			u := &builtinUser{Dialect: d, declared: map[string]bool{}}
			u.callFunctions(called)
			u.useVariables()
			s := shaders.Compile(stage, u.source(), options)
			if !s.OK {
				t.Fatalf("the %v shader of version %d does not compile:\n%s", stage, version, s.Log)
			}
			p := shaders.Link([]*shaders.Shader{s}, &shaders.LinkOptions{Limits: *limits, Separable: true})
			validate(t, p, shaders.Variant{Points: true, ClipDistances: 1, Indirect: version > 400, Multisampled: true, PatchVertices: 3})
		}
	}
	for _, name := range builtin.Names() {
		for _, f := range builtin.Overloads(name) {
			if !called[f] {
				t.Errorf("no shader can call %s%v", name, f.Parameters)
			}
		}
	}
}

func TestCubeMapArrays(t *testing.T) {
	const head = "#version 130\n#extension GL_ARB_texture_cube_map_array : enable\n"
	const samplers = "uniform samplerCubeArray f; uniform isamplerCubeArray i; uniform usamplerCubeArray u; uniform samplerCubeArrayShadow s;"
	inMain := func(code string) string { return samplers + "void main() { vec4 p; " + code + "; }" }
	p := sources{position, head + inMain(`vec4 a = texture(f, p, 1.0); ivec4 b = textureLod(i, p, 1.0);
		uvec4 c = textureGrad(u, p, p.xyz, p.xyz); float d = texture(s, p, 0.5); ivec3 e = textureSize(s, 0)`)}.build(t, nil)
	for i, want := range []int{0x900C, 0x900E, 0x900F, 0x900D} {
		expectEqual(t, "type of "+p.Uniforms[i].Name, int(p.Uniforms[i].Type), want)
	}
	for _, call := range []string{
		"texture(s, p)", "texture(s, p, 0.5, 1.0)", "textureLod(s, p, 0.5, 1.0)", "textureGrad(s, p, 0.5, p.xyz, p.xyz)",
		"textureProj(f, p)", "textureOffset(f, p, ivec3(0))", "texelFetch(f, ivec4(0), 0)",
	} {
		s := shaders.Compile(fragment, head+inMain(call), strictOptions())
		name, _, _ := strings.Cut(call, "(")
		expectError(t, s.OK, s.Log, name+"(samplerCubeArray")
	}
	s := shaders.Compile(fragment, glsl330+samplers, strictOptions())
	expectError(t, s.OK, s.Log, "needs GLSL 4.00 or #extension GL_ARB_texture_cube_map_array")
	s = shaders.Compile(fragment, head+samplers, &shaders.Options{MaxGLSL: 330})
	expectError(t, s.OK, s.Log, "is not available in GLSL 1.30")
}
