package asmprogram

import (
	"slices"
	"strings"
)

type instruction struct {
	*opcode
	// name lacks the suffix that sets saturate.
	name        string
	saturate    bool
	destination *variable
	// mask lists the components that are written.
	mask    string
	sources []source
	// selectors are those of SWZ: a sign, and a component or a number.
	selectors []string
	unit      int
}

type source struct {
	*variable
	// offset picks an element of a parameter. With an address register, it is added to that.
	offset  int
	address *variable
	// place is where an environment or local parameter is among those that are sent.
	place    int
	negative bool
	// swizzle is empty, or has one or four of xyzw.
	swizzle string
}

const components = "xyzw"

func (p *parser) instruction() {
	op, saturate := p.findOpcode(p.token.text)
	if op == nil {
		p.expected("an instruction or a declaration of a " + p.Kind.String() + " program, or END")
	}
	p.count(&p.Usage.Instructions, MaxInstructions, "instructions")
	in := instruction{opcode: op, name: strings.TrimSuffix(p.next().text, "_SAT"), saturate: saturate}
	switch op.form {
	case addressForm:
		in.destination = p.addressRegister()
	case killForm:
	default:
		in.destination, in.mask = p.destination(), p.mask()
	}
	for range op.sources {
		if op.form != killForm {
			p.expect(",")
		}
		in.sources = append(in.sources, p.source(op.form))
	}
	switch op.form {
	case swizzleForm:
		in.selectors = p.selectors()
	case sampleForm:
		in.unit = p.texture()
	}
	if p.instructions = append(p.instructions, in); p.Kind == Fragment {
		p.chain.add(&in, &p.Usage)
	}
}

func (p *parser) addressRegister() *variable {
	v := p.declaredAs("an address", addressVariable)
	p.member("x")
	return v
}

func (p *parser) destination() (v *variable) {
	if p.token.text == "result" {
		v = p.result()
	} else {
		v = p.declaredAs("written", temporaryVariable, resultVariable)
	}
	if v.kind == resultVariable && !slices.Contains(p.results, v.glsl) {
		p.results = append(p.results, v.glsl)
	}
	return v
}

// asComponents spells a word with xyzw. It returns "" unless all its letters are of one set.
func (p *parser) asComponents(word string) string {
	switch {
	case strings.Trim(word, components) == "":
		return word
	case p.Kind == Fragment && strings.Trim(word, "rgba") == "":
		return strings.Map(func(r rune) rune { return rune(components[strings.IndexRune("rgba", r)]) }, word)
	}
	return ""
}

func (p *parser) mask() string {
	if !p.accept(".") {
		return components
	}
	mask := p.asComponents(p.token.text)
	valid := mask != ""
	for i := 1; i < len(mask); i++ {
		valid = valid && strings.IndexByte(components, mask[i-1]) < strings.IndexByte(components, mask[i])
	}
	if !valid {
		p.expected("a write mask, which has components in their order")
	}
	p.next()
	return mask
}

func (p *parser) source(f form) (s source) {
	if f == swizzleForm {
		return p.register()
	}
	negative := p.sign()
	s = p.register()
	s.negative = negative
	scalar := f == scalarForm || f == addressForm
	if p.accept(".") {
		if s.swizzle = p.asComponents(p.token.text); len(s.swizzle) == 1 || len(s.swizzle) == 4 && !scalar {
			p.next()
			return s
		} else if !scalar {
			p.expected("a swizzle of one or four components")
		}
	}
	if scalar {
		p.expected("one component, since the operand is a scalar")
	}
	return s
}

func (p *parser) register() (s source) {
	switch name := p.token; {
	case name.text == p.Kind.String():
		s.variable = p.attribute()
	case name.text == "state", name.text == "program", name.text == "{", p.atNumber():
		s.variable = p.singleParameter()
	default:
		s.variable = p.declaredAs("read", temporaryVariable, attributeVariable, parameterVariable, arrayVariable)
		if indexed := p.accept("["); indexed && s.kind == arrayVariable {
			p.element(&s)
		} else if indexed {
			p.failAt(name.position, "%v is %v, not an array", name, s.kind)
		} else if s.kind == arrayVariable {
			p.failAt(name.position, "%v is an array, and needs an index", name)
		}
	}
	p.Inputs |= s.varying
	return s
}

// element takes an array's index. An offset may span any array, as other drivers allow; GL promises only 64.
func (p *parser) element(s *source) {
	if p.token.kind != wordToken || p.Kind == Fragment {
		s.offset = p.integer("element", len(s.elements))
	} else {
		s.address, s.relative = p.addressRegister(), true
		if p.accept("+") {
			s.offset = p.integer("offset", MaxParameters)
		} else if p.accept("-") {
			s.offset = -p.integer("offset", MaxParameters+1)
		}
	}
	p.expect("]")
}

func (p *parser) selectors() []string {
	selectors, letters := make([]string, len(components)), ""
	for i := range selectors {
		if p.expect(","); p.sign() {
			selectors[i] = "-"
		}
		selector := p.token.text
		if selector != "0" && selector != "1" {
			if letters += selector; len(selector) != 1 || p.asComponents(letters) == "" {
				p.expected("0, 1, or a component of the same set as the others")
			}
			selector = p.asComponents(selector)
		}
		selectors[i] += selector
		p.next()
	}
	return selectors
}

func (p *parser) texture() (unit int) {
	p.expect(",")
	p.expect("texture")
	unit = p.optionalIndex("texture unit", p.limits.ImageUnits)
	p.expect(",")
	found := slices.IndexFunc(targets, func(t target) bool { return t.name == p.token.text })
	if found < 0 {
		p.expected("a texture target")
	}
	target, position := &targets[found], p.next().position
	if strings.HasPrefix(target.name, "SHADOW") && !p.options.shadow {
		p.failAt(position, "%s needs the option ARB_fragment_program_shadow", target.name)
	}
	if other := p.targets[unit]; other != nil && other != target {
		p.failAt(position, "texture unit %d is sampled as both %s and %s", unit, other.name, target.name)
	}
	p.targets[unit] = target
	return unit
}

// dependencyChain counts a fragment program's indirections, by ARB_fragment_program, section 3.11.6. It has
// the temporaries that the current node has written, and those that its arithmetic has used.
type dependencyChain struct{ written, computed map[*variable]bool }

func (c *dependencyChain) add(in *instruction, usage *Usage) {
	samples := in.form == sampleForm || in.form == killForm
	if starts := samples && (c.written[in.sources[0].variable] || c.computed[in.destination]); starts || c.written == nil {
		*c = dependencyChain{map[*variable]bool{}, map[*variable]bool{}}
		if starts {
			usage.Indirections++
		}
	}
	if in.destination != nil && in.destination.kind == temporaryVariable {
		c.written[in.destination] = true
		c.computed[in.destination] = c.computed[in.destination] || !samples
	}
	if samples {
		usage.Texture++
		return
	}
	usage.Arithmetic++
	for _, s := range in.sources {
		if s.kind == temporaryVariable {
			c.computed[s.variable] = true
		}
	}
}
