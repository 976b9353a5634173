package fixedfunc

import (
	"fmt"

	gl "github.com/glvk/glvk/glenum"
)

// Writer builds the Source of an assembly program. It names state as the fixed stages do, so that any two
// stages link, and a position that both compute is the same.
type Writer struct{ inner fragmentWriter }

// NewWriter starts a shader. Fog is a mode or 0, and clamp says whether colors are kept within [0, 1].
func NewWriter(fog gl.Enum, clamp bool) *Writer {
	return &Writer{fragmentWriter{FragmentKey: &FragmentKey{fog: uint16(fog), clamp: clamp}}}
}

// Line adds a line to main.
func (w *Writer) Line(format string, arguments ...any) { w.inner.line(format, arguments...) }

// Declare adds a global declaration of a name, unless it has one, and returns the name.
func (w *Writer) Declare(name, format string, arguments ...any) string {
	if w.inner.first(name) {
		fmt.Fprintf(&w.inner.declarations, format+"\n", arguments...)
	}
	return name
}

// State returns a uniform that holds the state which Lookup knows by a name.
func (w *Writer) State(typ, name string) string { return w.inner.state(typ, "%s", name) }

// Sampler returns the sampler of a texture unit.
func (w *Writer) Sampler(typ string, unit int) string {
	name := fmt.Sprint("glvk_Texture", unit)
	if !w.inner.declared[name] {
		w.inner.Samplers = append(w.inner.Samplers, Sampler{name, unit})
	}
	return w.Declare(name, "uniform %s %s;", typ, name)
}

// Clamped keeps a color within [0, 1], if colors are.
func (w *Writer) Clamped(color string) string { return w.inner.clamped(color) }

// FogFactor returns how much of a fragment's color the fog leaves. It may be called once.
func (w *Writer) FogFactor() string { return "clamp(" + w.inner.fogFactor() + ", 0.0, 1.0)" }

// Finish returns the shader.
func (w *Writer) Finish() Source { return w.inner.finish() }
