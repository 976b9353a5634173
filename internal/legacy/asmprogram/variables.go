package asmprogram

import (
	"fmt"
	"math"
	"slices"
)

type variableKind uint8

const (
	temporaryVariable variableKind = iota
	addressVariable
	attributeVariable
	resultVariable
	parameterVariable
	arrayVariable
)

func (k variableKind) String() string {
	return [...]string{"a temporary", "an address register", "an attribute", "a result", "a parameter", "an array"}[k]
}

// variable is what a name, or a binding in an instruction, stands for.
type variable struct {
	kind variableKind
	// binding is that of any kind but parameters, which have elements.
	binding
	elements []parameter
	// relative means that an address register indexes the array. Its elements are then sent from base on.
	relative bool
	base     int
}

var declarationWords = []string{"ALIAS", "ATTRIB", "END", "OPTION", "OUTPUT", "PARAM", "TEMP", "program", "result", "state"}

func (p *parser) isReserved(name string) bool {
	op, _ := p.findOpcode(name)
	return op != nil || slices.Contains(declarationWords, name) || name == p.Kind.String() ||
		name == [...]string{Vertex: "ADDRESS", Fragment: "texture"}[p.Kind]
}

func (p *parser) newName() string {
	switch name := p.token; {
	case name.kind != wordToken || isDigit(name.text[0]):
		p.expected("a name")
	case p.isReserved(name.text):
		p.failAt(name.position, "%v is a reserved word", name)
	case p.names[name.text] != nil:
		p.failAt(name.position, "%v is already declared", name)
	}
	return p.next().text
}

// declared takes the name of a variable.
func (p *parser) declared() *variable {
	v := p.names[p.token.text]
	if v == nil && (p.token.kind != wordToken || p.isReserved(p.token.text)) {
		p.expected("a variable")
	} else if v == nil {
		p.failAt(p.token.position, "%v is not declared", p.token)
	}
	p.next()
	return v
}

// declaredAs takes the name of a variable that is of one of some kinds, which role describes.
func (p *parser) declaredAs(role string, kinds ...variableKind) *variable {
	name := p.token
	v := p.declared()
	if !slices.Contains(kinds, v.kind) {
		p.failAt(name.position, "%v is %v, which cannot be %s", name, v.kind, role)
	}
	return v
}

func (p *parser) declare(value func() *variable) {
	name := p.newName()
	p.expect("=")
	p.names[name] = value()
}

func (p *parser) declareRegisters(kind variableKind, prefix string, used *int, limit int, things string) {
	for more := true; more; more = p.accept(",") {
		p.count(used, limit, things)
		p.names[p.newName()] = &variable{kind: kind, binding: binding{glsl: fmt.Sprint(prefix, *used-1)}}
	}
}

func (p *parser) declareParameter() {
	name := p.newName()
	if !p.accept("[") {
		p.expect("=")
		p.names[name] = p.singleParameter()
		return
	}
	size, sizePosition := -1, p.token.position
	if p.token.text != "]" {
		size = p.integer("array size", math.MaxInt32)
	}
	p.expect("]")
	p.expect("=")
	p.expect("{")
	array := &variable{kind: arrayVariable}
	for more := true; more; more = p.accept(",") {
		if array.elements = append(array.elements, p.parameters(true)...); len(array.elements) > MaxParameters {
			p.failAt(p.token.position, "the array has more than %d elements, which is the limit", MaxParameters)
		}
	}
	if size >= 0 && size != len(array.elements) {
		p.failAt(sizePosition, "the array's size is %d, and it is given %d elements", size, len(array.elements))
	}
	if p.elements += len(array.elements); p.elements > MaxArrayElements {
		p.failAt(p.token.position, "the arrays have more than %d elements in all, which is the limit", MaxArrayElements)
	}
	p.expect("}")
	p.names[name], p.arrays = array, append(p.arrays, array)
}

func (p *parser) singleParameter() *variable {
	elements := p.parameters(false)
	p.bound[elements[0]] = true
	return &variable{kind: parameterVariable, elements: elements}
}
