package asmprogram

import (
	"fmt"

	"github.com/glvk/glvk/internal/legacy/fixedfunc"
)

// binding is a register, an attribute or a result, as GLSL has it.
type binding struct {
	// glsl is the value of an attribute, and otherwise a variable of main's.
	glsl string
	// declaration is needed to read a generic attribute.
	declaration string
	varying     fixedfunc.Varyings
}

var fogCoordinate = binding{glsl: "vec4(gl_FogFragCoord, 0, 0, 1)", varying: fixedfunc.FogVarying}

const (
	coordinateSet = "texture coordinate set"
	// The numbers of the generic attributes that conventional ones alias (ARB_vertex_program, table X.1).
	positionAlias, normalAlias, colorAlias, secondaryAlias, fogAlias, texCoordAlias = 0, 2, 3, 4, 5, 8
)

func (p *parser) attribute() *variable {
	position := p.token.position
	p.expect(p.Kind.String())
	var b binding
	var key string
	if p.Kind == Vertex {
		var number int
		b, number = p.vertexAttribute()
		key = fmt.Sprint(number)
	} else {
		b = p.fragmentAttribute()
		key = b.glsl
	}
	if other, bound := p.attribs[key]; bound && (other.declaration == "") != (b.declaration == "") {
		p.failAt(position, "the program binds both generic attribute %s and the conventional one that it aliases", key)
	}
	p.attribs[key] = b
	p.Usage.Attribs = len(p.attribs)
	return &variable{kind: attributeVariable, binding: b}
}

func (p *parser) secondary() bool { return p.optionalMember("primary", "secondary") == "secondary" }

func (p *parser) vertexAttribute() (b binding, number int) {
	position := p.token.position
	if p.optionalMember("weight", "matrixindex") != "" {
		p.failAt(position, "weights and matrix indices need ARB_vertex_blend, which is not offered")
	}
	switch p.member("position", "normal", "color", "fogcoord", "texcoord", "attrib") {
	case "position":
		return binding{glsl: "gl_Vertex"}, positionAlias
	case "normal":
		return binding{glsl: "vec4(gl_Normal, 1)"}, normalAlias
	case "color":
		if p.secondary() {
			return binding{glsl: "gl_SecondaryColor"}, secondaryAlias
		}
		return binding{glsl: "gl_Color"}, colorAlias
	case "fogcoord":
		return binding{glsl: "vec4(gl_FogCoord, 0, 0, 1)"}, fogAlias
	case "texcoord":
		unit := p.optionalIndex(coordinateSet, fixedfunc.Units)
		return binding{glsl: fmt.Sprint("gl_MultiTexCoord", unit)}, texCoordAlias + unit
	}
	number = p.index("attribute", MaxAttribs)
	name := fmt.Sprint("glvk_Attrib", number)
	return binding{glsl: name, declaration: fmt.Sprintf("layout(location = %d) in vec4 %s;", number, name)}, number
}

func (p *parser) fragmentAttribute() binding {
	switch p.member("color", "texcoord", "fogcoord", "position") {
	case "color":
		if p.secondary() {
			return binding{glsl: "gl_SecondaryColor", varying: fixedfunc.SecondaryVarying}
		}
		return binding{glsl: "gl_Color", varying: fixedfunc.ColorVarying}
	case "texcoord":
		return p.texCoord()
	case "fogcoord":
		return fogCoordinate
	}
	return binding{glsl: "gl_FragCoord"}
}

func (p *parser) texCoord() binding {
	unit := p.optionalIndex(coordinateSet, fixedfunc.Units)
	return binding{glsl: fmt.Sprintf("gl_TexCoord[%d]", unit), varying: fixedfunc.TexCoordVarying << unit}
}

// result takes a result binding. Its glsl is the built-in output, which resultRegister stands in for.
func (p *parser) result() *variable {
	p.expect("result")
	output := [...]func() string{Vertex: p.vertexResult, Fragment: p.fragmentResult}[p.Kind]()
	return &variable{kind: resultVariable, binding: binding{glsl: output}}
}

func (p *parser) vertexResult() string {
	position := p.token.position
	switch p.member("position", "color", "fogcoord", "pointsize", "texcoord") {
	case "position":
		if p.options.positionInvariant {
			p.failAt(position, "a program with the option ARB_position_invariant has no result.position")
		}
		return "gl_Position"
	case "color":
		face := p.face()
		if p.secondary() {
			return "gl_" + face + "SecondaryColor"
		}
		return "gl_" + face + "Color"
	case "fogcoord":
		return "gl_FogFragCoord"
	case "pointsize":
		return "gl_PointSize"
	}
	return p.texCoord().glsl
}

func (p *parser) fragmentResult() string {
	switch {
	case p.member("color", "depth") == "depth":
		return "gl_FragDepth"
	case p.options.drawBuffers:
		return fmt.Sprintf("gl_FragData[%d]", p.optionalIndex("draw buffer", p.limits.DrawBuffers))
	case p.token.text == "[":
		p.failAt(p.token.position, "result.color has an index only with the option ARB_draw_buffers")
	}
	return "gl_FragColor"
}

// face takes an optional face, and returns it as GLSL's names have it.
func (p *parser) face() string {
	if p.optionalMember("front", "back") == "back" {
		return "Back"
	}
	return "Front"
}
