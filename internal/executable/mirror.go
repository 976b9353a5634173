package executable

import (
	"bytes"
	"cmp"
	"slices"

	"github.com/glvk/glvk/internal/reflection"
	"github.com/glvk/glvk/internal/stage"
	"github.com/glvk/glvk/shaders"
)

// Mirror keeps the uniforms and bindings of one executable equal to those of others, whose shaders it has.
type Mirror struct {
	to              *Executable
	values          []valueRun
	units, bindings []wordRun
}

type wordRun struct{ to, from []uint32 }

// valueRun is a part of one stage's default block.
type valueRun struct {
	wordRun
	stage stage.ID
}

// NewMirror returns a mirror with no sources yet.
func NewMirror(to *Executable) *Mirror { return &Mirror{to: to} }

// AddByName pairs the uniforms and blocks that have the same names in a source.
func (m *Mirror) AddByName(from *Executable) {
	m.addUniforms(from, func(i int) (int, bool) { return m.to.Index(from.Linked.Uniforms[i].Name) })
	pair := func(blocks, fromBlocks []shaders.Block, bindings, fromBindings []uint32) {
		for i, source := range fromBlocks {
			if index := slices.IndexFunc(blocks, func(b shaders.Block) bool { return b.Name == source.Name }); index >= 0 {
				m.bindings = append(m.bindings, wordRun{bindings[index:], fromBindings[i:][:1]})
			}
		}
	}
	pair(m.to.Linked.Blocks, from.Linked.Blocks, m.to.BlockBindings, from.BlockBindings)
	pair(m.to.Linked.StorageBlocks, from.Linked.StorageBlocks, m.to.StorageBindings, from.StorageBindings)
}

// AddPart pairs all that a source of [Combine] has with its place in the result.
func (m *Mirror) AddPart(from *Executable, at reflection.Part) {
	m.addUniforms(from, func(i int) (int, bool) { return at.Uniform + i, true })
	m.bindings = append(m.bindings,
		wordRun{m.to.BlockBindings[at.UniformBlock:], from.BlockBindings},
		wordRun{m.to.StorageBindings[at.StorageBlock:], from.StorageBindings})
}

// stretch is where a uniform of some words lies in the target and in the source.
type stretch struct{ to, from, words int }

func (m *Mirror) addUniforms(from *Executable, counterpart func(index int) (int, bool)) {
	var stretches stage.Each[[]stretch]
	for i := range from.Linked.Uniforms {
		source := &from.Linked.Uniforms[i]
		index, found := counterpart(i)
		if !found || source.Location < 0 || m.to.Linked.Uniforms[index].Type != source.Type {
			continue
		}
		target, l := &m.to.Linked.Uniforms[index], &from.Locations[source.Location]
		count := min(source.Size, target.Size)
		if l.Shape.Kind == shaders.NoKind {
			m.units = append(m.units, wordRun{m.to.units[m.to.Locations[target.Location].offsets[0]:], from.units[l.offsets[0]:][:count]})
			continue
		}
		for s := range shaders.Stage(stage.Count) {
			at := int(l.offsets[0])
			if offset := source.StageOffset(s); offset >= 0 {
				at = from.starts[s] + offset/4
			}
			if offset := target.StageOffset(s); offset >= 0 {
				stretches[s] = append(stretches[s], stretch{m.to.starts[s] + offset/4, at, l.span(count)})
			}
		}
	}
	for s := range stretches {
		for _, r := range joinStretches(stretches[s]) {
			m.values = append(m.values, valueRun{wordRun{m.to.words[r.to:][:r.words], from.words[r.from:][:r.words]}, stage.ID(s)})
		}
	}
}

// joinStretches makes one of those that follow each other in both places.
func joinStretches(all []stretch) (joined []stretch) {
	slices.SortFunc(all, func(a, b stretch) int { return cmp.Compare(a.to, b.to) })
	for _, next := range all {
		if n := len(joined) - 1; n >= 0 && joined[n].to+joined[n].words == next.to && joined[n].from+joined[n].words == next.from {
			joined[n].words += next.words
		} else {
			joined = append(joined, next)
		}
	}
	return joined
}

func (r *wordRun) update() (changed bool) {
	if bytes.Equal(wordBytes(r.to[:len(r.from)]), wordBytes(r.from)) {
		return false
	}
	copy(r.to, r.from)
	return true
}

// Update copies the values, and reports whether a sampler's or an image's was among those that changed.
func (m *Mirror) Update() (unitsChanged bool) {
	for i := range m.values {
		if r := &m.values[i]; r.update() {
			m.to.unsent |= 1 << r.stage
		}
	}
	for i := range m.units {
		unitsChanged = m.units[i].update() || unitsChanged
	}
	for _, r := range m.bindings {
		copy(r.to, r.from)
	}
	return unitsChanged
}
