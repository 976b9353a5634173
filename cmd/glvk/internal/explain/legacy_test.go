package explain_test

import (
	"fmt"
	"strings"
	"testing"

	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/testkit/tracetest"
)

func startFixedFunction() *tracetest.Writer {
	w := tracetest.New()
	w.Returning(true, "glXMakeCurrent", tracetest.Display, 1, tracetest.Context)
	w.Fake("glViewport", 0, 0, 8, 8)
	return w
}

// expectText compares with runs of spaces made one.
func expectText(t *testing.T, w *tracetest.Writer, call *uint64, wanted ...string) {
	t.Helper()
	report, err := analyze(t, w.Bytes(), call)
	if err != nil {
		t.Fatal(err)
	}
	var text strings.Builder
	if err := report.WriteText(&text); err != nil {
		t.Fatal(err)
	}
	t.Log(text.String())
	for _, want := range wanted {
		if !strings.Contains(strings.Join(strings.Fields(text.String()), " "), want) {
			t.Errorf("the report lacks %q", want)
		}
	}
}

func TestLegacyArraysInTheirOwnTerms(t *testing.T) {
	w := startFixedFunction()
	w.Call("glBindBuffer", gl.ARRAY_BUFFER, 1)
	w.Call("glBufferData", gl.ARRAY_BUFFER, 96, make([]byte, 96), gl.STATIC_DRAW)
	w.Call("glVertexPointer", 2, gl.DOUBLE, 32, tracetest.Pointer(0))
	w.Call("glColorPointer", 4, gl.UNSIGNED_BYTE, 32, tracetest.Pointer(16))
	w.Call("glDrawArrays", gl.TRIANGLES, 0, 3)
	w.Call("glEnableClientState", gl.VERTEX_ARRAY)
	w.Call("glDrawArrays", gl.TRIANGLES, 0, 3)
	w.Program(1, "void main() { gl_Position = gl_Vertex + gl_MultiTexCoord2; }", "void main() { gl_FragColor = vec4(1); }")
	w.Call("glClientActiveTexture", gl.TEXTURE2)
	w.Call("glEnableClientState", gl.TEXTURE_COORD_ARRAY)
	w.Call("glDrawArrays", gl.TRIANGLES, 0, 3)
	expectText(t, w, nil,
		"vec4 gl_Vertex 2 x DOUBLE", "GL_VERTEX_ARRAY buffer 1 + 0, stride 32",
		"the draw has no vertices. Fix: call glEnableClientState(GL_VERTEX_ARRAY).",
		"store it as 2 x FLOAT, at an offset and stride that are multiples of 4, and say so with glVertexPointer.",
		`"gl_Color" (GL_COLOR_ARRAY) has an array that was set but never enabled, so it reads (1, 1, 1, 1). Fix: call glEnableClientState(GL_COLOR_ARRAY).`,
		"call glTexCoordPointer, or glDisableClientState(GL_TEXTURE_COORD_ARRAY) after glClientActiveTexture(GL_TEXTURE2).")
}

func TestImmediateVertices(t *testing.T) {
	w := startFixedFunction()
	triangle := func(x float32) (begin, end uint64) {
		begin = w.Call("glBegin", gl.TRIANGLES)
		for i := range 3 {
			w.Call("glColor3f", float32(i)/2, 0, 1)
			w.Call("glVertex2f", x, float32(i))
		}
		return begin, w.Call("glEnd")
	}
	first, _ := triangle(1)
	begin, end := triangle(2)
	w.Call("glNewList", 1, gl.COMPILE)
	triangle(3)
	w.Call("glEndList")
	list := w.Call("glCallList", 1)

	expectText(t, w, nil, "3 draws in 2 vertex layouts", "No findings",
		fmt.Sprintf("2 draws, first at call %d (glBegin)", first), "glVertex glBegin + 0, stride 32", "the vertices are given one by one",
		fmt.Sprintf("1 draw, first at call %d (glCallList)", list), "glColor display list + 16, stride 32")
	for call, position := range map[uint64]string{begin: "(2, 1, 0, 1)", end: "(2, 1, 0, 1)", list: "(3, 1, 0, 1)"} {
		expectText(t, w, &call, "1 draw in", position, "(0.5, 0, 1, 1)")
	}
}
