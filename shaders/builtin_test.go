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

// callEveryBuiltin writes a shader that calls each overload that the dialect has, and notes them.
func callEveryBuiltin(d *language.Dialect, called map[*builtin.Function]bool) string {
	var head, body strings.Builder
	for _, name := range d.Enabled.Names() {
		fmt.Fprintf(&head, "#extension %s : require\n", name)
	}
	declared := map[*types.Type]bool{}
	for _, name := range builtin.Names() {
		for _, f := range builtin.Overloads(name) {
			lacksType := func(p builtin.Parameter) bool { return d.Classify(p.Type.Name) != language.TypeName }
			if !d.Has(f.Rule) || slices.ContainsFunc(f.Parameters, lacksType) {
				continue
			}
			called[f] = true
			var args []string
			for i, p := range f.Parameters {
				switch {
				case declared[p.Type]:
				case p.Type.Base == types.Sampler:
					fmt.Fprintf(&head, "uniform %v a_%[1]v;\n", p.Type)
				case p.Type.Base == types.Bool:
					fmt.Fprintf(&head, "%v a_%[1]v;\n", p.Type)
				default:
					fmt.Fprintf(&head, "highp %v a_%[1]v;\n", p.Type)
				}
				declared[p.Type] = true
				args = append(args, "a_"+p.Type.Name)
				if f.Lookup != nil && f.Lookup.Offset && i > 1 && p.Type.Base == types.Int {
					args[i] = p.Type.Name + "(1)"
				}
			}
			fmt.Fprintf(&body, "%s(%s);\n", name, strings.Join(args, ", "))
		}
	}
	return head.String() + "void main() {\n" + body.String() + "}"
}

func TestEveryBuiltinGivesValidSPIRV(t *testing.T) {
	limits := shaders.DefaultLimits()
	limits.MaxTextureImageUnits, limits.MaxCombinedTextureImageUnits = [shaders.StageCount]int{64, 64, 64}, 192
	called := map[*builtin.Function]bool{}
	for _, version := range []int{100, 330} {
		var s sources
		for stage := range s {
			d := &language.Dialect{Stage: language.Stage(stage), ES: version == 100, Version: version}
			d.Offered, d.Compatibility = language.AllExtensions(), true
			d.Enabled = d.Available()
			if !d.ES || d.Stage != language.Geometry {
				s[stage] = fmt.Sprintf("#version %d\n%s", version, callEveryBuiltin(d, called))
			}
		}
		if s[geometry] != "" {
			s[geometry] += "layout(points) in; layout(points, max_vertices = 1) out;"
		}
		s.build(t, &shaders.LinkOptions{Limits: limits})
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
		s := shaders.Compile(fragment, head+inMain(call), nil)
		expectError(t, s.OK, s.Log, "no function matches")
	}
	s := shaders.Compile(fragment, glsl330+samplers, nil)
	expectError(t, s.OK, s.Log, "needs GLSL 4.00 or #extension GL_ARB_texture_cube_map_array")
	s = shaders.Compile(fragment, head+samplers, &shaders.Options{MaxGLSL: 330})
	expectError(t, s.OK, s.Log, "needs GLSL 4.00, and this shader is GLSL 1.30")
}
