package asmprogram

import "github.com/glvk/glvk/internal/legacy/fixedfunc"

type origin uint8

const (
	fromText origin = iota
	fromEnvironment
	fromLocal
	fromState
)

// parameter is one vector that a program binds. Equal bindings are equal values.
type parameter struct {
	origin origin
	index  int32
	value  fixedfunc.Vec
	// state is a GLSL expression, in which {type name} stands for a uniform. See stateUniform.
	state string
}

// parameters takes a binding, which may be of several vectors if many is set.
func (p *parser) parameters(many bool) []parameter {
	switch {
	case p.accept("state"):
		var list []parameter
		for _, expression := range p.state(many) {
			list = append(list, parameter{origin: fromState, state: expression})
		}
		return list
	case p.accept("program"):
		return p.programParameters(many)
	case p.accept("{"):
		value := fixedfunc.Vec{p.signedNumber(), 0, 0, 1}
		for i := 1; i < len(value) && p.accept(","); i++ {
			value[i] = p.signedNumber()
		}
		p.expect("}")
		return []parameter{{value: value}}
	case p.token.kind == wordToken:
		p.expected("a constant, or a binding of state or of a program parameter")
	}
	x := p.signedNumber()
	return []parameter{{value: fixedfunc.Vec{x, x, x, x}}}
}

func (p *parser) programParameters(many bool) (list []parameter) {
	from, thing := fromEnvironment, "environment parameter"
	if p.member("env", "local") == "local" {
		from, thing = fromLocal, "local parameter"
	}
	first, last := p.indexRange(thing, BankSize, many)
	for i := first; i <= last; i++ {
		list = append(list, parameter{origin: from, index: int32(i)})
	}
	return list
}

// countParameters follows ARB_vertex_program, section 2.14.3.7. Its errors belong to the whole text, so GL
// wants them at its end.
func (p *parser) countParameters() {
	repeated, indexed := 0, map[parameter]bool{}
	for _, array := range p.arrays {
		for _, element := range array.elements {
			p.bound[element] = true
			switch {
			case !array.relative:
			case !indexed[element]:
				indexed[element] = true
			case element.origin == fromText:
				repeated++
			default:
				p.failAt(len(p.text), "a parameter is bound twice in arrays that an address register indexes")
			}
		}
	}
	if p.Usage.Parameters = len(p.bound) + repeated; p.Usage.Parameters > p.limits.Parameters() {
		p.failAt(len(p.text), "the program binds %d parameters, and the limit is %d", p.Usage.Parameters, p.limits.Parameters())
	}
}

// placeParameters lists what must be sent: each array that an address register indexes, and then the other
// environment and local parameters that instructions read.
func (p *parser) placeParameters() {
	places := map[parameter]int{}
	send := func(element parameter) {
		places[element] = len(p.sent)
		p.sent = append(p.sent, element)
	}
	for _, array := range p.arrays {
		if array.relative {
			array.base, p.indexed = len(p.sent), append(p.indexed, array)
			for _, element := range array.elements {
				send(element)
			}
		}
	}
	for i := range p.instructions {
		for j := range p.instructions[i].sources {
			s := &p.instructions[i].sources[j]
			if s.elements == nil || s.address != nil {
				continue
			}
			if element := s.elements[s.offset]; element.origin == fromEnvironment || element.origin == fromLocal {
				if _, placed := places[element]; !placed {
					send(element)
				}
				s.place = places[element]
			}
		}
	}
}
