package link

import (
	"fmt"
	"slices"

	"github.com/glvk/glvk/internal/tolerance"
	"github.com/glvk/glvk/shaders/internal/ir"
	"github.com/glvk/glvk/shaders/internal/types"
)

// differ reports that two stages do not match. That fails a link, but stages that are combined must still draw.
func (l *linker) differ(format string, args ...any) {
	if !l.combining {
		l.fail(format, args...)
	} else if l.mismatch == "" {
		l.mismatch = fmt.Sprintf(format, args...)
	}
}

// matching pairs the inputs of one stage with the outputs of the one before.
type matching struct {
	*linker
	producer, consumer *Stage
	limit              int
	outputs            Interface
	// named holds the producer's own outputs, and paired those that an input has been found for.
	named  map[string]*Global
	paired map[*Global]bool
	// loose are the inputs that have a location, and no output of just their type there.
	loose []*Global
	// components counts what has been added for a vertex, and for a patch.
	components, patchComponents int
}

// outputsRead lists the outputs that the consumer has a use for, with the input that reads each.
func (l *linker) outputsRead(producer, consumer *Stage, limit int) Interface {
	m := matching{linker: l, producer: producer, consumer: consumer, limit: limit, named: map[string]*Global{}, paired: map[*Global]bool{}}
	for _, g := range producer.Globals {
		if producer.isVarying(g, ir.Output) {
			m.named[g.Name] = g
		}
	}
	for _, in := range consumer.Globals {
		switch {
		case in.Storage != ir.Input:
		case in.Builtin.IsFixedVarying():
			l.connectFixed(producer, consumer, in, &m.outputs)
		case in.IsBuiltin():
			m.matchBuiltin(in)
		case producer.Own():
			m.matchInput(in)
		}
	}
	if l.combining && producer.Own() {
		m.matchComponents()
		for _, out := range producer.Globals {
			if producer.isVarying(out, ir.Output) && !m.paired[out] {
				l.differ("the %v shader has the output '%s', and the %v shader no such input", producer.Kind, out.Name, consumer.Kind)
			}
		}
	}
	return m.outputs
}

// pass adds the slots of an output, as far as type t reaches, if both stages have a use for it.
func (m *matching) pass(out, in *Global, t *types.Type) {
	if !in.Active[m.consumer.Kind] || !out.Active[m.producer.Kind] || out.Stream != 0 {
		return
	}
	count := &m.components
	if out.Patch {
		count = &m.patchComponents
	}
	if !out.IsBuiltin() {
		*count += words(t)
	}
	m.withinRate(out, *count, m.limit)
	first := len(m.outputs)
	m.outputs.add(out, t, nil)
	m.outputs[first:].readBy(m.consumer, in)
}

func (m *matching) matchBuiltin(in *Global) {
	if out := m.producer.Find(ir.Output, in.Builtin); out != nil && in.Builtin.ByLocation() {
		// Each stage sizes a built-in array for itself.
		t := in.PassedType()
		if t.Base == types.Array {
			t = types.ArrayOf(t.Element, min(t.Length, out.PassedType().Length))
		}
		m.pass(out, in, t)
	}
}

// findOutput goes by location if both sides have one, and otherwise by name.
func (m *matching) findOutput(in *Global) *Global {
	for _, out := range m.producer.Globals {
		if in.Location < 0 {
			break
		}
		if m.producer.isVarying(out, ir.Output) && out.Location == in.Location && out.Component == in.Component && out.Patch == in.Patch {
			return out
		}
	}
	out := m.named[in.Name]
	switch {
	case out == nil || out.Location >= 0 && in.Location >= 0:
		return nil
	case (out.Location >= 0 || in.Location >= 0) && (m.combining || in.Used || in.Block != nil):
		m.tolerateDifference(tolerance.OneSidedLocation, "'%s' has a location in only one of the %v and %v shaders", in.Name, m.producer.Kind, m.consumer.Kind)
	}
	return out
}

func (m *matching) matchInput(in *Global) {
	out, active := m.findOutput(in), in.Active[m.consumer.Kind]
	if out == nil || m.paired[out] {
		if m.combining || !m.options.FixedStages && (active || m.ES && in.Used) {
			m.tolerateDifference(tolerance.MissingOutput, "the %v shader reads '%s', and the %v shader has no such output", m.consumer.Kind, in.Name, m.producer.Kind)
		}
		m.loose = append(m.loose, in)
		return
	}
	t := in.PassedType()
	if !sameShape(out.PassedType(), t) || m.ES && !types.Match(out.PassedType(), t, false) || out.Patch != in.Patch {
		if format := "'%s' is written as %s and read as %s"; active {
			m.differ(format, in.Name, describePassed(out), describePassed(in))
		} else {
			m.tolerateDifference(tolerance.UnusedMismatch, format, in.Name, describePassed(out), describePassed(in))
		}
		m.loose = append(m.loose, in)
		return
	}
	m.paired[out] = true
	m.checkQualifiers(out, in)
	if !m.ES && m.version <= 120 && active && !out.Written && !m.options.FixedStages {
		m.tolerateDifference(tolerance.UnwrittenVarying, "the %v shader reads '%s', which the %v shader never writes", m.consumer.Kind, in.Name, m.producer.Kind)
	}
	m.pass(out, in, t)
}

func describePassed(g *Global) string {
	if g.Patch {
		return "patch " + g.Type.String()
	}
	return g.PassedType().String()
}

// sameShape reports whether two types match between GLSL stages, where the name of a structure does not count.
func sameShape(a, b *types.Type) bool {
	switch {
	case a.Base == types.Array && b.Base == types.Array:
		return a.Length == b.Length && sameShape(a.Element, b.Element)
	case a.Base == types.Struct && b.Base == types.Struct:
		return slices.EqualFunc(a.Fields, b.Fields, func(f, g types.Field) bool {
			return f.Name == g.Name && sameShape(f.Type, g.Type)
		})
	}
	return a == b
}

func (m *matching) checkQualifiers(out, in *Global) {
	invariantAll := m.producer.InvariantAll() || m.consumer.InvariantAll()
	switch {
	case out.Stream != 0 && in.Active[m.consumer.Kind]:
		m.differ("'%s' goes to stream %d, and only stream 0 reaches the next stage", out.Name, out.Stream)
	case out.Interpolation != in.Interpolation && m.version < 440:
		m.tolerateDifference(tolerance.QualifierMismatch, "'%s' is written as %v and read as %v", in.Name, out.Interpolation, in.Interpolation)
	case out.Sample != in.Sample && !m.ES && m.version < 430:
		m.tolerateDifference(tolerance.QualifierMismatch, "'%s' must have the qualifier sample in both stages or in neither", in.Name)
	case out.Invariant != in.Invariant && !invariantAll && (m.version < 300 || !m.ES && m.version < 420):
		m.tolerateDifference(tolerance.QualifierMismatch, "'%s' must be invariant in both stages or in neither", in.Name)
	case m.combining && m.ES && (out.Precision != in.Precision || !types.Match(out.PassedType(), in.PassedType(), true)):
		m.differ("'%s' has another precision in the %v shader than in the %v shader", in.Name, m.producer.Kind, m.consumer.Kind)
	}
}

// matchComponents lets the inputs that are left read whatever scalars of their type lie at their locations.
func (m *matching) matchComponents() {
	type place struct {
		patch               bool
		location, component int
		scalar              *types.Type
	}
	eachScalar := func(g *Global, visit func(scalars Interface, places []place)) {
		eachLocated(g, func(t *types.Type, path []uint32, location int) {
			var scalars Interface
			var places []place
			for i := range t.Rows {
				if word := g.Component + i*words(t.Scalar()); t.IsScalar() {
					scalars.add(g, t, path)
					places = append(places, place{g.Patch, location, word, t})
				} else {
					scalars.add(g, t.Scalar(), append(path, uint32(i)))
					places = append(places, place{g.Patch, location + word/4, word % 4, t.Scalar()})
				}
			}
			visit(scalars, places)
		})
	}
	wanted := map[place]Slot{}
	for _, in := range m.loose {
		if in.Active[m.consumer.Kind] {
			eachScalar(in, func(scalars Interface, places []place) {
				for i, at := range places {
					wanted[at] = scalars[i]
				}
			})
		}
	}
	for _, out := range m.producer.Globals {
		if len(wanted) == 0 || !m.producer.isVarying(out, ir.Output) || m.paired[out] || !out.Active[m.producer.Kind] || out.Stream != 0 {
			continue
		}
		eachScalar(out, func(scalars Interface, places []place) {
			read := false
			for i, at := range places {
				if in, found := wanted[at]; found {
					scalars[i:i+1].readBy(m.consumer, in.Variable)
					scalars[i].readerPath, read = in.Path, true
				}
			}
			if read {
				m.outputs = append(m.outputs, scalars...)
			}
		})
	}
}
