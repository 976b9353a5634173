package asmprogram

import (
	"strings"

	gl "github.com/glvk/glvk/glenum"
)

type parser struct {
	lexer
	*Program
	limits Limits
	names  map[string]*variable
	// attribs has the attributes that are bound. A vertex attribute is under the number that it aliases.
	attribs map[string]binding
	// bound has the parameters that are bound outside arrays, and arrays the others.
	bound    map[parameter]bool
	arrays   []*variable
	elements int
	chain    dependencyChain
}

// Parse reads and checks a program of a kind.
func Parse(kind Kind, text string, limits Limits) (program *Program, failure *Error) {
	defer func() {
		switch fault := recover().(type) {
		case nil:
		case *Error:
			failure = fault
		default:
			panic(fault)
		}
	}()
	limits.ImageUnits = min(limits.ImageUnits, maxImageUnits)
	p := &parser{
		lexer: lexer{text: text}, Program: &Program{Kind: kind},
		limits: limits, names: map[string]*variable{}, attribs: map[string]binding{}, bound: map[parameter]bool{},
	}
	if len(text) > MaxBytes {
		p.failAt(MaxBytes, "the text has %d bytes, and the limit is %d", len(text), MaxBytes)
	}
	if kind == Fragment {
		p.Usage.Indirections = 1
	}
	p.header()
	for p.accept("OPTION") {
		p.option()
		p.expect(";")
	}
	for p.token.text != "END" {
		p.statement()
		p.expect(";")
	}
	p.countParameters()
	p.placeParameters()
	return p.Program, nil
}

// header lets blanks come first, as Mesa does.
func (p *parser) header() {
	header, start := [...]string{Vertex: "!!ARBvp1.0", Fragment: "!!ARBfp1.0"}[p.Kind], p.skipBlanks(0)
	if !strings.HasPrefix(p.text[start:], header) {
		p.failAt(start, "a %v program must start with %s", p.Kind, header)
	}
	p.token = token{text: header, position: start}
	p.next()
}

var fogOptions = map[string]gl.Enum{"ARB_fog_exp": gl.EXP, "ARB_fog_exp2": gl.EXP2, "ARB_fog_linear": gl.LINEAR}

func (p *parser) option() {
	o, option := &p.options, p.next()
	switch name := option.text; {
	case p.Kind == Vertex && name == "ARB_position_invariant":
		o.positionInvariant = true
	case p.Kind == Vertex:
		p.failAt(option.position, "%v is not an option of vertex programs", option)
	case fogOptions[name] != 0:
		if o.fog != 0 && o.fog != fogOptions[name] {
			p.failAt(option.position, "a program can have only one kind of fog")
		}
		o.fog = fogOptions[name]
		p.Inputs |= fogCoordinate.varying
	case name == "ARB_precision_hint_fastest", name == "ARB_precision_hint_nicest":
		if o.precision != "" && o.precision != name {
			p.failAt(option.position, "a program can have only one precision hint")
		}
		o.precision = name
	case name == "ARB_draw_buffers", name == "ATI_draw_buffers":
		o.drawBuffers = true
	case name == "ARB_fragment_program_shadow":
		o.shadow = true
	case name == "ARB_fragment_coord_origin_upper_left":
		o.upperLeft = true
	case name == "ARB_fragment_coord_pixel_center_integer":
		o.integerCenters = true
	default:
		p.failAt(option.position, "%v is not an option of fragment programs", option)
	}
}

func (p *parser) statement() {
	switch {
	case p.accept("TEMP"):
		p.declareRegisters(temporaryVariable, "r", &p.Usage.Temporaries, MaxTemporaries, "temporaries")
	case p.Kind == Vertex && p.accept("ADDRESS"):
		p.declareRegisters(addressVariable, "a", &p.Usage.Addresses, MaxAddresses, "address registers")
	case p.accept("PARAM"):
		p.declareParameter()
	case p.accept("ATTRIB"):
		p.declare(p.attribute)
	case p.accept("OUTPUT"):
		p.declare(p.result)
	case p.accept("ALIAS"):
		p.declare(p.declared)
	case p.token.text == "OPTION":
		p.failAt(p.token.position, "options must come before all other statements")
	default:
		p.instruction()
	}
}

// count adds one to a resource that has a limit.
func (p *parser) count(used *int, limit int, things string) {
	if *used++; *used > limit {
		p.failAt(p.token.position, "the program has more than %d %s, which is the limit", limit, things)
	}
}
