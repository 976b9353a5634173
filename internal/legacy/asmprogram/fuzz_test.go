package asmprogram_test

import (
	"strings"
	"testing"

	"github.com/glvk/glvk/internal/legacy/asmprogram"
	"github.com/glvk/glvk/internal/legacy/fixedfunc"
	"github.com/glvk/glvk/shaders"
)

func reading(bindings string) string {
	text := "TEMP sum;\n"
	for binding := range strings.FieldsSeq(bindings) {
		text += "ADD sum, sum, -" + binding + ".wzyx;\n"
	}
	return text + "MOV result.color, sum;\n"
}

const commonState = `state.material.ambient state.material.back.shininess state.material.front.emission state.light[7].diffuse
	state.light[0].position state.light[1].attenuation state.light[2].spot.direction state.light[3].half state.lightmodel.ambient
	state.lightmodel.scenecolor state.lightmodel.back.scenecolor state.lightprod[4].back.specular state.fog.color state.fog.params
	state.matrix.modelview[0].row[0] state.matrix.projection.inverse.row[1] state.matrix.mvp.transpose.row[2]
	state.matrix.texture[7].invtrans.row[3] state.matrix.program[7].row[0] program.env[255] program.local[0] {1e99,-1e-99,.5} 2.e+1 `

const commonInstructions = `TEMP a, $b; ABS a, a; ADD a.xz, +a, 1; DP3 a, a, a.y; DP4 a, a, a; DPH a, a, a; DST a, a, a; EX2 a, a.x;
	FLR a, a; FRC a, a; LG2 a, -a.w; LIT a, a; MAD a, a, $b, a; MAX a, a, a; MIN a, a, a; MUL a, a, a; POW a, a.x, {2}.x; # comment
	RCP a, 0.0.x; RSQ a, a.z; SGE a, a, a; SLT a, a, a; SUB a, a, -a; SWZ a.w, a, -0, 1, -x, +w; XPD a, a, a; MOV result.color, a; `

var validPrograms = []string{
	vertex + "END", fragment + "END\x00 and anything",
	vertex + reading(commonState+`state.texgen.eye.r state.texgen[7].object.q state.clip[7].plane state.point.size state.point.attenuation
		vertex.position vertex.normal vertex.color vertex.color.secondary vertex.fogcoord vertex.texcoord[7] vertex.attrib[1]`) + "END",
	fragment + reading(commonState+`state.texenv.color state.texenv[7].color state.depth.range
		fragment.position fragment.color.primary fragment.color.secondary fragment.fogcoord fragment.texcoord fragment.texcoord[7]`) + "END",
	vertex + commonInstructions + "EXP a, a.x; LOG a, a.y; MOV result.position, vertex.attrib[0]; END",
	fragment + commonInstructions + "CMP_SAT a.rgb, a, a.bgra, a; COS a, a.r; SIN a, a.a; SCS a.xy, a.x; LRP a, a, a, a; KIL -a; END",
	vertex + `OPTION ARB_position_invariant; ADDRESS i; ARL i.x, vertex.attrib[15].x; OUTPUT back = result.color.back.secondary;
		PARAM p[] = {state.matrix.mvp, program.local[1..3], -1, state.matrix.texture.row[1..2]}; MOV back, p[i.x - 3];
		MOV result.fogcoord, p[i.x]; MOV result.pointsize, p[4]; MOV result.texcoord[7].x, p[i.x + 63]; END`,
	fragment + `OPTION ARB_fog_exp2; OPTION ARB_draw_buffers; OPTION ARB_precision_hint_fastest; OPTION ARB_fragment_coord_origin_upper_left;
		OPTION ARB_fragment_coord_pixel_center_integer; MOV result.color, fragment.position; MOV result.color[7], 1; MOV result.depth.z, 1; END`,
	fragment + "OPTION ARB_fog_linear; OPTION ARB_fragment_program_shadow; TEMP a; KIL a;" + samplingEveryTarget() + "MOV result.color, a; END",
}

func samplingEveryTarget() (text string) {
	const targets = "1D 2D 3D CUBE RECT ARRAY1D ARRAY2D SHADOW1D SHADOW2D SHADOWRECT SHADOWARRAY1D SHADOWARRAY2D"
	units := strings.Fields(numbered("texture[%d] ", limits.ImageUnits))
	for i, target := range strings.Fields(targets) {
		for _, op := range []string{"TEX", "TXP", "TXB_SAT"} {
			text += op + " a, a, " + units[i] + ", " + target + ";\n"
		}
	}
	return text
}

// link requires that a program's shader links with a fixed stage, and that its uniforms name known state.
func link(t *testing.T, p *asmprogram.Program) {
	var state fixedfunc.State
	state.Init(1)
	fixedFragment := state.FragmentKey(&[fixedfunc.Units]fixedfunc.Texture{3: {Target: fixedfunc.Target2D}}, false, true)
	fixedVertex := state.VertexKey(fixedfunc.VertexUse{Outputs: p.Inputs})
	sources := [...]fixedfunc.Source{shaders.Vertex: fixedVertex.Source(), shaders.Fragment: fixedFragment.Source()}
	own := p.Source(p.Reduce(asmprogram.Key{Clips: true, Clamp: true}))
	sources[[...]shaders.Stage{shaders.Vertex, shaders.Fragment}[p.Kind]] = own
	options := shaders.DefaultOptions()
	options.Limits.MaxUniformComponents = [shaders.StageCount]int{asmprogram.UniformComponents, asmprogram.UniformComponents}
	var compiled []*shaders.Shader
	for stage, source := range sources {
		s := shaders.Compile(shaders.Stage(stage), source.Text, options)
		if !s.OK {
			t.Fatalf("%s\n%.2000s", s.Log, source.Text)
		}
		compiled = append(compiled, s)
	}
	if linked := shaders.Link(compiled, &shaders.LinkOptions{FixedStages: true, Limits: options.Limits}); !linked.OK {
		t.Fatalf("%s\n%.2000s", linked.Log, own.Text)
	}
	for _, uniform := range own.Uniforms {
		if _, known := fixedfunc.Lookup(uniform.State, 1); !known {
			t.Errorf("%s is no state", uniform.State)
		}
	}
}

func TestValidProgramsLink(t *testing.T) {
	for _, text := range validPrograms {
		link(t, mustParse(t, text))
	}
}

func TestTheLargestProgramLinks(t *testing.T) {
	// One row of each matrix is the most uniform storage that a parameter can take.
	var rows []string
	for matrix := range strings.FieldsSeq("modelview projection mvp " + numbered("texture[%d] program[%[1]d] ", 8)) {
		for _, modifier := range []string{"", ".inverse", ".transpose", ".invtrans"} {
			rows = append(rows, "state.matrix."+matrix+modifier+".row[0]")
		}
	}
	rows = append(rows, strings.Fields(numbered("%d ", asmprogram.MaxParameters-len(rows)))...)
	link(t, mustParse(t, vertex+numbered("TEMP t%d;", asmprogram.MaxTemporaries)+"ADDRESS a; PARAM p[] = {"+strings.Join(rows, ",")+"};"+
		strings.Repeat("LIT t0, p[a.x];", asmprogram.MaxInstructions-1)+"MOV result.position, t0; END"))
}

// FuzzAssembly requires that any text is either refused with a place and a cause, or gives GLSL that links.
func FuzzAssembly(f *testing.F) {
	for _, text := range validPrograms {
		f.Add(text)
	}
	for _, c := range invalidPrograms {
		f.Add(strings.Replace(c.text, "^", "", 1))
	}
	f.Fuzz(func(t *testing.T, text string) {
		if p, err := asmprogram.Parse(kindOf(text), text, limits); err == nil {
			link(t, p)
		} else if err.Position < 0 || err.Position > len(text) || err.Message == "" {
			t.Fatalf("the error is %#v", err)
		}
	})
}
