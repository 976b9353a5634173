package replay_test

import (
	"encoding/json"
	"slices"
	"strconv"
	"strings"
	"testing"
	"unicode"
	"unicode/utf8"

	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/testkit/tracetest"
)

func TestMaxMemory(t *testing.T) {
	t.Chdir(t.TempDir())
	w, _ := redFrames(1)
	for name := 1; name <= 10; name++ {
		w.Call("glBindBuffer", gl.ARRAY_BUFFER, name)
		w.Call("glBufferData", gl.ARRAY_BUFFER, 16<<20, nil, gl.STATIC_DRAW)
	}
	file := save(t, "a.trace", w.Bytes())
	for _, command := range []string{"replay", "explain"} {
		glvk(t, command, file, "--max-memory", "100M").expect(t, 1, "(glBufferData)", "limit of 100 MiB; --max-memory raises it")
		glvk(t, command, file, "--max-memory", "1G").expect(t, 0)
	}
	glvk(t, "replay", file, "--max-memory", "100M", "--json").expect(t, 1, `"error": "call `, `"problems": []`)
}

// TestNamesStayText puts terminal controls, quotes and a path wherever a trace has text.
func TestNamesStayText(t *testing.T) {
	const name = "../odd\x1b[2J\u009b\x9b\x7f\r\n\"\\\u202e"
	w, _ := redFrames(1)
	w.Call(name, name, tracetest.Enum{Name: name, Value: 1})
	w.Call("glPushDebugGroup", gl.DEBUG_SOURCE_APPLICATION, 0, -1, name)
	w.Returning(9, "glCreateShader", gl.VERTEX_SHADER)
	w.Call("glShaderSource", 9, 1, []string{"#error " + name}, nil)
	w.Call("glCompileShader", 9)
	w.Call("glGetShaderiv", 9, gl.COMPILE_STATUS, []int{1})
	w.Program(1, "attribute vec4 p; void main() { gl_Position = p; }", "void main() { gl_FragColor = vec4(1); }", "p")
	w.Call("glObjectLabel", gl.PROGRAM, 1, -1, name)
	w.Call("glBindAttribLocation", 1, 0, "gl_"+name)
	w.Call("glDrawArrays", gl.TRIANGLES, 0, 3)
	w.Call("glTransformFeedbackVaryings", 1, 1, []string{name}, gl.INTERLEAVED_ATTRIBS)
	w.Call("glLinkProgram", 1)
	w.Call("glGetProgramiv", 1, gl.LINK_STATUS, []int{1})
	oddCall := strconv.FormatUint(w.Call(name), 10)

	folder := t.TempDir()
	t.Chdir(folder)
	file := save(t, "a.trace", w.Bytes())
	t.Setenv("GLVK_LOG", "debug")
	for _, c := range []struct {
		status    int
		arguments []string
	}{
		{0, []string{"dump"}},
		{3, []string{"replay", "--validate", "--snapshots", "out"}},
		{3, []string{"replay", "--json"}},
		{0, []string{"explain"}},
		{0, []string{"explain", "--json"}},
		{1, []string{"explain", "--call", oddCall}},
	} {
		result := glvk(t, append(c.arguments, file)...).expect(t, c.status, "../odd")
		text := result.stdout + result.stderr
		if !utf8.ValidString(text) || strings.ContainsFunc(text, func(r rune) bool { return r != '\n' && !unicode.IsPrint(r) }) {
			t.Errorf("%v printed %q", c.arguments, text)
		}
		if slices.Contains(c.arguments, "--json") && !json.Valid([]byte(result.stdout)) {
			t.Errorf("%v printed no JSON: %s", c.arguments, result.stdout)
		}
	}
	if files := filesIn(folder); !slices.Equal(files, []string{file, "out"}) || len(filesIn("out")) != 1 {
		t.Errorf("the folder holds %v, and the snapshots are %v", files, filesIn("out"))
	}
}
