package executable

import (
	"slices"

	"github.com/glvk/glvk/shaders"
)

// Mirror keeps the uniforms of one executable equal to those of the same names in another, which was linked
// from some of the same shaders.
type Mirror struct {
	to, from *Executable
	uniforms [][2]*Location
	blocks   [][2]int
	words    []uint32
}

// NewMirror pairs the uniforms and blocks that both executables have.
func NewMirror(to, from *Executable) *Mirror {
	m := &Mirror{to: to, from: from}
	for i := range from.Linked.Uniforms {
		source := &from.Linked.Uniforms[i]
		if index, found := to.Index(source.Name); found && source.Location >= 0 {
			target := &to.Linked.Uniforms[index]
			for element := range min(source.Size, target.Size) {
				m.uniforms = append(m.uniforms, [2]*Location{&to.Locations[target.Location+element], &from.Locations[source.Location+element]})
			}
		}
	}
	for i, source := range from.Linked.Blocks {
		if index := slices.IndexFunc(to.Linked.Blocks, func(b shaders.Block) bool { return b.Name == source.Name }); index >= 0 {
			m.blocks = append(m.blocks, [2]int{index, i})
		}
	}
	return m
}

// Update copies the values, and reports whether a sampler's was among those that changed.
func (m *Mirror) Update() (samplersChanged bool) {
	for _, pair := range m.uniforms {
		if m.words = m.from.Load(pair[1], m.words[:0]); pair[0].Shape.Kind == shaders.NoKind {
			samplersChanged = m.to.StoreUnits(pair[0], m.words) || samplersChanged
		} else {
			m.to.Store(pair[0], m.words)
		}
	}
	for _, pair := range m.blocks {
		m.to.BlockBindings[pair[0]] = m.from.BlockBindings[pair[1]]
	}
	return samplersChanged
}
