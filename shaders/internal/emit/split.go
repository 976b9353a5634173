package emit

import (
	"slices"

	"github.com/glvk/glvk/shaders/internal/link"
	"github.com/glvk/glvk/shaders/internal/lower"
	"github.com/glvk/glvk/shaders/internal/types"
)

// split is a place that no one pointer reaches: an element of an array of descriptors, or an
// input or output that lies in several ports.
type split struct {
	// places holds the place of each part. With a selector it holds whole places, of which that picks one.
	places   []place
	selector id
	// vertex stands in for places in an array of vertices, which the ports can index by themselves.
	vertex func(index id) place
	// address stands in for them in a kernel's arena, where each component has a word.
	address func() id
}

func eachPlace(count int, at func(i int) place) []place {
	places := make([]place, count)
	for i := range places {
		places[i] = at(i)
	}
	return places
}

// joined returns the place of a value of type t whose parts lie apart.
func joined(t *types.Type, part func(i int) place) place {
	return place{t: t, split: &split{places: eachPlace(t.Parts(), part)}}
}

// chosen returns the place that a selector picks from some of one type.
func chosen(selector id, count int, option func(i int) place) place {
	places := eachPlace(count, option)
	return place{t: places[0].t, split: &split{places: places, selector: selector}}
}

func (e *emitter) splitStep(p place, i int) place {
	switch s := p.split; {
	case s.vertex != nil:
		return s.vertex(e.integer(i))
	case s.address != nil:
		return e.arenaStep(p, e.integer(i))
	case s.selector != 0:
		return chosen(s.selector, len(s.places), func(option int) place { return e.step(s.places[option], i) })
	}
	return p.split.places[i]
}

func (e *emitter) splitDynamicStep(p place, index id) place {
	s := p.split
	switch {
	case s.vertex != nil:
		return s.vertex(index)
	case s.address != nil:
		return e.arenaStep(p, index)
	case s.selector != 0:
		return chosen(s.selector, len(s.places), func(option int) place { return e.dynamicStep(s.places[option], index) })
	}
	return chosen(index, len(s.places), func(i int) place { return s.places[i] })
}

// within applies an operation with a result of type t to a place, once any selector has picked it.
func (e *emitter) within(p place, t *types.Type, operation func(place) id) id {
	s := p.split
	if s == nil || s.selector == 0 {
		return operation(p)
	}
	return e.oneOf(s.selector, labelsOf(s.places, nil), t, func(i int) id { return e.within(s.places[i], t, operation) })
}

// scattered returns the place of an input or output that is used in its ports, with no private copy.
func (e *emitter) scattered(g *link.Global, ports []*lower.Port) place {
	if !g.PerVertex {
		return e.gathered(g.Type, nil, ports, 0)
	}
	return place{t: g.Type, split: &split{vertex: func(index id) place { return e.gathered(g.Type.Element, nil, ports, index) }}}
}

// gathered returns the part of such a variable that lies at a path. vertex is 0 unless the ports are arrays.
func (e *emitter) gathered(t *types.Type, path []uint32, ports []*lower.Port, vertex id) place {
	ports = slices.DeleteFunc(slices.Clone(ports), func(p *lower.Port) bool { return !p.Lies(path) })
	switch {
	case len(ports) == 0:
		return place{t: t, value: e.zero(t)}
	case len(ports[0].Path) > len(path):
		return joined(t, func(i int) place { return e.gathered(t.Part(i), append(slices.Clip(path), uint32(i)), ports, vertex) })
	}
	p := *e.globals[&ports[0].Variable]
	if vertex != 0 {
		p = e.dynamicStep(p, vertex)
	}
	if p.split != nil {
		p.t = t
	} else if p.t != t {
		p.t, p.carrier = t, p.t
	}
	return p
}

// asCarried returns a place with a carrier as what it is in memory.
func (p place) asCarried() place {
	if p.t.IsScalar() && !p.t.Is64Bit() {
		p.carrier = p.carrier.Scalar()
	}
	p.t, p.carrier = p.carrier, nil
	return p
}
