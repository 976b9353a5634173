package asmprogram_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/glvk/glvk/internal/legacy/asmprogram"
)

var limits = asmprogram.Limits{ImageUnits: 16, DrawBuffers: 8, UniformComponents: asmprogram.UniformComponents}

const (
	vertex   = "!!ARBvp1.0\n"
	fragment = "!!ARBfp1.0\n"
)

func kindOf(text string) asmprogram.Kind {
	if strings.Contains(text, "!!ARBfp") {
		return asmprogram.Fragment
	}
	return asmprogram.Vertex
}

func mustParse(t *testing.T, text string) *asmprogram.Program {
	t.Helper()
	p, err := asmprogram.Parse(kindOf(text), text, limits)
	if err != nil {
		t.Fatalf("%v, in\n%.500s", err, text)
	}
	return p
}

// In each text, ^ marks where the error is.
var invalidPrograms = []struct{ text, cause string }{
	{"^!!VP1.0 END", "must start with !!ARBvp1.0"},
	{vertex + "TEMP a;^", "or END, not the end of the text"},
	{vertex + "TEMP a ^END", `expected ";"`},
	{vertex + "TEMP a, ^a; END", "already declared"},
	{vertex + "TEMP ^ARL; END", "reserved"},
	{fragment + "TEMP ARL, vertex, ^MOV_SAT; END", "reserved"},
	{vertex + "TEMP a; ^OPTION ARB_position_invariant; END", "before all other"},
	{vertex + "OPTION ^ARB_fog_exp; END", "not an option"},
	{vertex + "OPTION ARB_position_invariant; MOV result^.position, 1; END", "has no result.position"},
	{fragment + "OPTION ARB_fog_exp; OPTION ^ARB_fog_exp2; END", "one kind of fog"},
	{fragment + "OPTION ARB_precision_hint_nicest; OPTION ^ARB_precision_hint_fastest; END", "one precision hint"},
	{vertex + "^MOV_SAT result.color, 1; END", "expected an instruction"},
	{vertex + "^SIN result.color, 1.0.x; END", "expected an instruction"},
	{vertex + "MOV result.color, ^a; END", "not declared"},
	{vertex + "MOV result.color.^yx, 1; END", "write mask"},
	{vertex + "MOV result.color.^rgb, 1; END", "write mask"},
	{fragment + "MOV result.color, fragment.color.^rgzw; END", "swizzle"},
	{fragment + "MOV result.color, fragment.color.^xy; END", "one or four"},
	{fragment + "SWZ result.color, fragment.color, 0, r, ^y, 1; END", "same set"},
	{vertex + "RCP result.color, vertex.color^; END", "scalar"},
	{vertex + "OUTPUT o = result.color; MOV o, ^o; END", "is a result, which cannot be read"},
	{vertex + "PARAM p = 1; MOV ^p, 1; END", "cannot be written"},
	{vertex + "PARAM p = 1; MOV result.color, ^p[0]; END", "not an array"},
	{vertex + "PARAM p[] = {1}; MOV result.color, ^p; END", "needs an index"},
	{vertex + "PARAM p[] = {1, 2}; MOV result.color, p[^2]; END", "past the last one, 1"},
	{vertex + "PARAM p[^3] = {1, 2}; END", "size is 3"},
	{vertex + "PARAM p[] = {program.env[3^..2]}; END", "backward"},
	{vertex + "PARAM p = program.env[0^..0]; END", `expected "]"`},
	{vertex + "PARAM p = program.local[^99999999999999999999]; END", "past the last one, 1023"},
	{vertex + "PARAM p = state.matrix.mvp^; END", "needs an array"},
	{vertex + "PARAM p = state.light[^8].half; END", "light 8"},
	{vertex + "PARAM p = state.^texenv.color; END", "expected .material"},
	{vertex + "ATTRIB n = vertex.normal; ATTRIB g = ^vertex.attrib[2]; END", "aliases"},
	{vertex + "ATTRIB w = vertex^.weight; END", "ARB_vertex_blend"},
	{vertex + "ADDRESS a; ARL a.^y, 1.0.x; END", "expected .x"},
	{vertex + "ADDRESS a; PARAM p[] = {program.env[0..1], program.env[1]}; MOV result.color, p[a.x]; END^", "bound twice"},
	{fragment + "MOV result.color^[1], 1; END", "ARB_draw_buffers"},
	{fragment + "TEX result.color, 0, texture[^16], 2D; END", "texture unit 16"},
	{fragment + "TEX result.color, 0, texture, ^SHADOW2D; END", "ARB_fragment_program_shadow"},
	{fragment + "TEX result.color, 0, texture, 2D; TEX result.color, 0, texture[0], ^3D; END", "both 2D and 3D"},
}

func TestErrorsHaveAPlaceAndACause(t *testing.T) {
	for _, c := range invalidPrograms {
		before, after, _ := strings.Cut(c.text, "^")
		_, err := asmprogram.Parse(kindOf(c.text), before+after, limits)
		if err == nil || err.Position != len(before) || err.Line != 1+strings.Count(before, "\n") || !strings.Contains(err.Message, c.cause) {
			t.Errorf("%q gives %#v, want %q at %d", c.text, err, c.cause, len(before))
		}
	}
}

func numbered(format string, count int) string {
	var text strings.Builder
	for i := range count {
		fmt.Fprintf(&text, format, i)
	}
	return text.String()
}

func TestLimitsAreExact(t *testing.T) {
	for _, c := range []struct {
		limit int
		body  func(n int) string
	}{
		{asmprogram.MaxInstructions, func(n int) string { return strings.Repeat("MOV result.color, 1;", n) }},
		{asmprogram.MaxTemporaries, func(n int) string { return numbered("TEMP t%d;", n) }},
		{asmprogram.MaxAddresses, func(n int) string { return numbered("ADDRESS a%d;", n) }},
		{asmprogram.MaxParameters, func(n int) string { return numbered("PARAM p%d = %[1]d;", n) }},
		{asmprogram.MaxParameters, func(n int) string { return "PARAM p[] = {1" + strings.Repeat(",1", n-1) + "};" }},
		{asmprogram.MaxArrayElements, func(n int) string {
			return numbered("PARAM p%d[] = {program.env[0..255]};", n/256) + numbered("PARAM q%d[] = {1};", n%256)
		}},
		{asmprogram.MaxBytes, func(n int) string { return strings.Repeat(" ", n-len(vertex+"END")) }},
	} {
		mustParse(t, vertex+c.body(c.limit)+"END")
		_, err := asmprogram.Parse(asmprogram.Vertex, vertex+c.body(c.limit+1)+"END", limits)
		if err == nil || !strings.Contains(err.Message, fmt.Sprint(c.limit)) || !strings.Contains(err.Message, "limit") {
			t.Errorf("one past the limit of %d gives %v", c.limit, err)
		}
	}
}

func TestUsageFollowsTheSpecifications(t *testing.T) {
	for text, want := range map[string]asmprogram.Usage{
		// Every constant of an indexed array counts, and any other only if it is new.
		vertex + `ADDRESS a; PARAM indexed[] = {7, 7, {1, 2}}; PARAM plain[] = {7, 8}; PARAM p = {1, 2, 0, 1};
			ATTRIB unused = vertex.normal; ALIAS b = a; ADD result.color, indexed[b.x], state.fog.color;
			ADD result.position, vertex.position, state.fog.color; END`: {Instructions: 2, Parameters: 5, Attribs: 2, Addresses: 1},
		fragment + "END": {Indirections: 1},
		fragment + `TEMP a, b, c; TEX a, fragment.texcoord, texture, 2D; TEX b, fragment.texcoord, texture, 2D;
			TEX a, a, texture, 2D; ADD c, b, b; TEX b, fragment.texcoord, texture, 2D; KIL c; END`: {
			Instructions: 6, Temporaries: 3, Attribs: 1, Arithmetic: 1, Texture: 5, Indirections: 3,
		},
	} {
		if got := mustParse(t, text).Usage; got != want {
			t.Errorf("usage is %+v, want %+v, of\n%s", got, want, text)
		}
	}
}

func TestOnlyParametersThatAreReadAreSent(t *testing.T) {
	p := mustParse(t, vertex+`PARAM all[] = {program.env[0..255]}; MAD result.color, all[200], program.local[3], all[200]; END`)
	var environment, local asmprogram.Bank
	environment.Range(200, 1)[0], local.Range(3, 1)[0] = [4]float32{1, 2, 3, 4}, [4]float32{5, 6, 7, 8}
	environment.Range(asmprogram.BankSize-1, 1)[0][0] = 9
	if got := p.AppendParameters(&environment, &local, nil); !slices.Equal(got, []float32{1, 2, 3, 4, 5, 6, 7, 8}) {
		t.Errorf("it sends %v", got)
	}
}
