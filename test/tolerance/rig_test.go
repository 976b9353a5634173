package tolerance_test

import (
	"os"
	"strings"
	"testing"

	"github.com/glvk/glvk/frontend"
	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/testkit/gputest"
	"github.com/glvk/glvk/internal/tolerance"
)

const (
	es     = frontend.ES3
	core   = frontend.Core
	compat = frontend.Compatibility
)

var green = [4]uint8{0, 255, 0, 255}

// rig is a context of the highest version, with the reports of its debug output.
type rig struct {
	*gputest.Context
	reports []string
}

func newRig(t *testing.T, api frontend.API, strict bool) *rig {
	t.Setenv("GLVK_STRICT", map[bool]string{true: "1"}[strict])
	r := &rig{Context: gputest.NewWith(t, gputest.Lavapipe, frontend.Config{API: api, Debug: true}, frontend.SurfaceConfig{Width: 2, Height: 2})}
	r.DebugMessageCallback(func(m frontend.DebugMessage) {
		if m.Type == gl.DEBUG_TYPE_PORTABILITY {
			r.reports = append(r.reports, m.Text)
		}
	})
	return r
}

// sources has a program's shaders. An empty vertex or fragment shader is a plain one in the other's version.
type sources struct{ vertex, geometry, fragment string }

func plain(kind gl.Enum, like string) string {
	version, _, _ := strings.Cut(like, "\n")
	if !strings.HasPrefix(version, "#version") {
		version = ""
	}
	switch old := version <= "#version 120"; {
	case kind == gl.VERTEX_SHADER && old:
		return version + "\nattribute vec4 p; void main() { gl_Position = p; }"
	case kind == gl.VERTEX_SHADER:
		return version + "\nin vec4 p; void main() { gl_Position = p; }"
	case old:
		return version + "\nvoid main() { gl_FragColor = vec4(0, 1, 0, 1); }"
	}
	return version + "\nout lowp vec4 c; void main() { c = vec4(0, 1, 0, 1); }"
}

// link makes a program current, or returns its log.
func (r *rig) link(s sources, separable bool) (log string, ok bool) {
	program := r.CreateProgram()
	for kind, source := range map[gl.Enum]string{gl.VERTEX_SHADER: s.vertex, gl.GEOMETRY_SHADER: s.geometry, gl.FRAGMENT_SHADER: s.fragment} {
		if source == "" && kind != gl.GEOMETRY_SHADER {
			source = plain(kind, s.geometry+s.vertex+s.fragment)
		}
		if source != "" {
			shader := r.CreateShader(kind)
			r.ShaderSource(shader, []string{source})
			r.CompileShader(shader)
			r.AttachShader(program, shader)
		}
	}
	if separable {
		r.ProgramParameteri(program, gl.PROGRAM_SEPARABLE, gl.TRUE)
	}
	r.BindAttribLocation(program, 0, "p")
	r.LinkProgram(program)
	var status [1]int32
	if r.GetProgramiv(program, gl.LINK_STATUS, status[:]); status[0] == gl.TRUE {
		r.UseProgram(program)
	}
	log, _ = r.GetProgramInfoLog(program)
	return log, status[0] == gl.TRUE
}

func (r *rig) use(t *testing.T, s sources) uint32 {
	t.Helper()
	if log, ok := r.link(s, false); !ok {
		t.Fatal(log)
	}
	return uint32(r.Integer(gl.CURRENT_PROGRAM))
}

func (r *rig) expectReport(t *testing.T, row tolerance.Row) {
	t.Helper()
	if len(r.reports) != 1 || !strings.Contains(r.reports[0], row.Tag()) || !strings.HasSuffix(r.reports[0], row.Describe().Fix) {
		t.Errorf("the reports are %q, want one of %v with its fix", r.reports, row)
	}
}

func (r *rig) expectSilence(t *testing.T) {
	t.Helper()
	if len(r.reports) > 0 {
		t.Errorf("the reports are %q, want none", r.reports)
	}
}

func TestEachRowHasACaseAndItsDocs(t *testing.T) {
	// These need a window, and a format that the device widens: test/driver and test/images have them.
	tested := map[tolerance.Row]bool{tolerance.DestroyedWindow: true, tolerance.StoredSizeCopy: true}
	for _, c := range shaderCases {
		tested[c.row] = true
	}
	for _, c := range callCases {
		tested[c.row] = true
	}
	page, err := os.ReadFile("../../docs/tolerance.md")
	if err != nil {
		t.Fatal(err)
	}
	for row := range tolerance.Count {
		if !tested[row] {
			t.Errorf("%v has no case", row)
		}
		if !strings.Contains(string(page), "\n| `"+row.String()+"`") || row.Describe().Fix == "" {
			t.Errorf("%v lacks a fix, or a line in docs/tolerance.md", row)
		}
	}
}
