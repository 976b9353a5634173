package asmprogram

import (
	"fmt"
	"regexp"
	"strings"

	"github.com/glvk/glvk/internal/legacy/fixedfunc"
)

// stateUniform matches a uniform in an expression of state: a GLSL type, and a name that fixedfunc.Lookup
// knows. The type "color" is a vec4 that is clamped as a fragment's color is.
var stateUniform = regexp.MustCompile(`\{(\w+) ([^}]+)\}`)

var stateItems = [KindCount][]string{
	Vertex:   {"material", "light", "lightmodel", "lightprod", "fog", "matrix", "texgen", "clip", "point"},
	Fragment: {"material", "light", "lightmodel", "lightprod", "fog", "matrix", "texenv", "depth"},
}

// state takes what follows the word "state", and returns an expression for each vector.
func (p *parser) state(many bool) []string {
	item := p.member(stateItems[p.Kind]...)
	if item == "matrix" {
		return p.matrixRows(many)
	}
	return []string{p.stateVector(item)}
}

func (p *parser) stateVector(item string) string {
	switch item {
	case "material":
		face, property := p.face(), p.member("ambient", "diffuse", "specular", "emission", "shininess")
		if property == "shininess" {
			return fmt.Sprintf("vec4({float gl_%sMaterial.shininess}, 0, 0, 1)", face)
		}
		return fmt.Sprintf("{vec4 gl_%sMaterial.%s}", face, property)
	case "light":
		light := fmt.Sprintf("gl_LightSource[%d]", p.index("light", fixedfunc.Lights))
		return strings.ReplaceAll(p.lightProperty(), "@", light)
	case "lightmodel":
		if p.optionalMember("ambient") != "" {
			return "{vec4 gl_LightModel.ambient}"
		}
		face := p.face()
		p.member("scenecolor")
		return fmt.Sprintf("{vec4 gl_%sLightModelProduct.sceneColor}", face)
	case "lightprod":
		light := p.index("light", fixedfunc.Lights)
		return fmt.Sprintf("{vec4 gl_%sLightProduct[%d].%s}", p.face(), light, p.member("ambient", "diffuse", "specular"))
	case "fog":
		if p.member("color", "params") == "color" {
			return "{color gl_Fog.color}"
		}
		return "vec4({float gl_Fog.density}, {float gl_Fog.start}, {float gl_Fog.end}, {float gl_Fog.scale})"
	case "texgen":
		unit := p.optionalIndex(coordinateSet, fixedfunc.Units)
		plane := map[string]string{"eye": "Eye", "object": "Object"}[p.member("eye", "object")]
		return fmt.Sprintf("{vec4 gl_%sPlane%s[%d]}", plane, strings.ToUpper(p.member("s", "t", "r", "q")), unit)
	case "clip":
		plane := p.index("clip plane", fixedfunc.ClipPlanes)
		p.member("plane")
		return fmt.Sprintf("{vec4 gl_ClipPlane[%d]}", plane)
	case "point":
		if p.member("size", "attenuation") == "size" {
			return "vec4({float gl_Point.size}, {float gl_Point.sizeMin}, {float gl_Point.sizeMax}, {float gl_Point.fadeThresholdSize})"
		}
		return "vec4({float gl_Point.distanceConstantAttenuation}, {float gl_Point.distanceLinearAttenuation}, " +
			"{float gl_Point.distanceQuadraticAttenuation}, 1)"
	case "texenv":
		unit := p.optionalIndex("texture unit", fixedfunc.Units)
		p.member("color")
		return fmt.Sprintf("{color gl_TextureEnvColor[%d]}", unit)
	}
	p.member("range")
	return "vec4(gl_DepthRange.near, gl_DepthRange.far, gl_DepthRange.diff, 1)"
}

// lightProperty returns an expression in which @ stands for the light.
func (p *parser) lightProperty() string {
	switch property := p.member("ambient", "diffuse", "specular", "position", "attenuation", "spot", "half"); property {
	case "attenuation":
		return "vec4({float @.constantAttenuation}, {float @.linearAttenuation}, {float @.quadraticAttenuation}, {float @.spotExponent})"
	case "spot":
		p.member("direction")
		return "vec4({vec3 @.spotDirection}, {float @.spotCosCutoff})"
	case "half":
		return "{vec4 @.halfVector}"
	default:
		return "{vec4 @." + property + "}"
	}
}

// rowsAsColumns has, for each modifier, the GLSL matrix whose columns are the modified one's rows.
var rowsAsColumns = map[string]string{"": "Transpose", "transpose": "", "inverse": "InverseTranspose", "invtrans": "Inverse"}

func (p *parser) matrixRows(many bool) (rows []string) {
	name, index := p.matrixName()
	name += rowsAsColumns[p.optionalMember("inverse", "transpose", "invtrans")]
	first, last := 0, 3
	if p.optionalMember("row") != "" {
		first, last = p.indexRange("row", 4, many)
	} else if !many {
		p.expected(".row, since a whole matrix needs an array")
	}
	for row := first; row <= last; row++ {
		rows = append(rows, fmt.Sprintf("{mat4 %s%s}[%d]", name, index, row))
	}
	return rows
}

func (p *parser) matrixName() (name, index string) {
	position := p.token.position
	if p.optionalMember("palette") != "" {
		p.failAt(position, "palette matrices need ARB_matrix_palette, which is not offered")
	}
	switch p.member("modelview", "projection", "mvp", "texture", "program") {
	case "modelview":
		p.optionalIndex("modelview matrix", 1)
		return "gl_ModelViewMatrix", ""
	case "projection":
		return "gl_ProjectionMatrix", ""
	case "mvp":
		return "gl_ModelViewProjectionMatrix", ""
	case "texture":
		return "gl_TextureMatrix", fmt.Sprintf("[%d]", p.optionalIndex(coordinateSet, fixedfunc.Units))
	}
	return "gl_ProgramMatrix", fmt.Sprintf("[%d]", p.index("program matrix", fixedfunc.ProgramMatrices))
}
