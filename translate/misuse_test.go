package translate_test

import (
	"math"
	"slices"
	"strings"
	"testing"

	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/testkit/vertexspec"
	"github.com/glvk/glvk/translate"
)

func TestBuildAcceptsJustTheFormatsOfGL(t *testing.T) {
	var legal []translate.VertexFormat
	types := []gl.Enum{0, gl.RGBA, gl.UNSIGNED_SHORT_5_6_5}
	for _, format := range vertexspec.Formats(true) {
		// GL accepts the normalized flag with every type that is read as floats.
		scaled, normalized := format, format
		scaled.Normalized, normalized.Normalized = format.Size == gl.BGRA, true
		legal = append(legal, vertexFormatOf(scaled), vertexFormatOf(normalized))
		types = append(types, format.Type)
	}
	slices.Sort(types)
	for _, typ := range slices.Compact(types) {
		for choice := range uint8(6 * 5 * 2) {
			format := translate.VertexFormat{Type: typ, Size: choice / 10, Mode: translate.VertexMode(choice / 2 % 5), BGRA: choice%2 == 1}
			var state translate.VertexState
			state.Attribs[0] = translate.VertexAttrib{Enabled: true, Format: format}
			err := new(translate.VertexPlan).Build(&state, []translate.ShaderInput{{Components: 4}}, nil)
			if want := slices.Contains(legal, format); (err == nil) != want {
				t.Errorf("%#v: legal is %v, but the error is %v", format, want, err)
			}
		}
	}
}

func TestBuildNamesABadInputAndKeepsThePlan(t *testing.T) {
	var state translate.VertexState
	state.Attribs[3].Binding = 16
	var plan translate.VertexPlan
	if err := plan.Build(&state, []translate.ShaderInput{{Components: 1}, {Location: 1, Components: 1}}, nil); err != nil {
		t.Fatal(err)
	}
	for want, input := range map[string]translate.ShaderInput{
		"location 16":  {Location: 16, Components: 1},
		"0 components": {},
		"kind 4":       {Kind: 4, Components: 1},
		"binding 16":   {Location: 3, Components: 1},
	} {
		if err := plan.Build(&state, []translate.ShaderInput{input}, nil); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("want an error about %q, got %v", want, err)
		}
	}
	if len(plan.Fetches) != 2 {
		t.Errorf("the plan has %d fetches after the errors, want the 2 from before", len(plan.Fetches))
	}
}

func TestConvertNeverLeavesItsSlices(t *testing.T) {
	fixed := translate.VertexFormat{Type: gl.FIXED, Size: 4}
	floats := translate.VertexFormat{Type: gl.FLOAT, Size: 4}
	for name, test := range map[string]struct {
		to            translate.VertexFormat
		stride, count int
	}{
		"a short slice":           {floats, 16, 5},
		"a negative stride":       {floats, -1, 2},
		"a stride that overflows": {floats, math.MaxInt/2 + 1, 5},
		"a narrower format":       {translate.VertexFormat{Type: gl.BYTE, Size: 1}, 16, 4},
	} {
		t.Run(name, func(t *testing.T) {
			defer func() {
				if message, _ := recover().(string); !strings.HasPrefix(message, "translate: ") {
					t.Errorf("Convert went ahead, or failed with no reason: %q", message)
				}
			}()
			translate.Conversion{From: fixed, To: test.to}.Convert(make([]byte, 64, 128), test.stride, make([]byte, 128), 16, test.count)
		})
	}
}
