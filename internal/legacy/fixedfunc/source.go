package fixedfunc

import (
	"fmt"
	"strings"
)

// Source is a shader that glvk has written, with what its uniforms must hold.
type Source struct {
	Text     string
	Uniforms []Uniform
	Samplers []Sampler
}

// Uniform ties a uniform to the state that Lookup knows by a name. Built-in uniforms would serve too, but a
// shader that reads one light would then be sent all of them.
type Uniform struct{ Name, State string }

// Sampler ties a sampler to a texture unit.
type Sampler struct {
	Name string
	Unit int
}

// Varyings has a bit for each built-in value that passes from a vertex to a fragment.
type Varyings uint16

// The varyings.
const (
	ColorVarying Varyings = 1 << iota
	SecondaryVarying
	FogVarying
	TexCoordVarying // of unit 0; the other units' follow
)

// writer builds a shader whose main function is a list of statements.
type writer struct {
	Source
	declarations, body strings.Builder
	declared           map[string]bool
}

func (w *writer) line(format string, arguments ...any) {
	fmt.Fprintf(&w.body, "  "+format+"\n", arguments...)
}

// first reports whether a name is new.
func (w *writer) first(name string) bool {
	if w.declared[name] {
		return false
	}
	if w.declared == nil {
		w.declared = map[string]bool{}
	}
	w.declared[name] = true
	return true
}

var toIdentifier = strings.NewReplacer("gl_", "glvk_", "[", "", "]", "", ".", "_")

// state returns a uniform that holds a piece of state.
func (w *writer) state(typ, format string, arguments ...any) string {
	state := fmt.Sprintf(format, arguments...)
	name := toIdentifier.Replace(state)
	if w.first(name) {
		fmt.Fprintf(&w.declarations, "uniform %s %s;\n", typ, name)
		w.Uniforms = append(w.Uniforms, Uniform{name, state})
	}
	return name
}

// shared returns a variable of main's, which it computes at its first use. No use may be in a nested scope.
func (w *writer) shared(typ, name string, value func() string) string {
	if w.first(name) {
		w.line("%s %s = %s;", typ, name, value())
	}
	return name
}

func (w *writer) finish() Source {
	w.Text = "#version 330 compatibility\n" + w.declarations.String() + "void main() {\n" + w.body.String() + "}\n"
	return w.Source
}
