package main

import (
	"strings"
	"testing"

	"github.com/glvk/glvk/internal/gen"
)

// frontend/gate_test.go runs the other kinds of gate.
func TestGatesFollowTheirRows(t *testing.T) {
	for _, test := range []struct {
		method gen.Method
		want   []string
	}{
		{gen.Method{Name: "Begin", Row: &gen.Row{Listed: true, Begins: true, Legacy: true}}, []string{
			"if c.gate.bits&(gateInsideBeginEnd|gateNoLegacy|gateLost|gateCompiling) != 0 &&",
			`return c.admit(gateInsideBeginEnd|gateNoLegacy|gateLost, "glBegin")`,
		}},
		{gen.Method{Name: "End", Row: &gen.Row{Listed: true, Inside: true, Legacy: true}}, []string{
			"if c.gate.bits&(gateNoLegacy|gateLost|gateCompiling) != 0 &&",
		}},
		{gen.Method{Name: "Bitmap", Params: []gen.Field{{Name: "bits", Type: "Pointer"}}, Row: &gen.Row{Captured: true}, HasCapture: true}, []string{
			"captured := c.captureBitmap(bits)\nif captured == nil {\nreturn false\n}",
			"if c.admit(gateInsideBeginEnd|gateVerticesPending|gateLost, \"glBitmap\") {\ncaptured(c)\n}",
		}},
	} {
		text := gate(&test.method)
		for _, want := range test.want {
			if !strings.Contains(text, want) {
				t.Errorf("no %q in:\n%s", want, text)
			}
		}
	}
}
