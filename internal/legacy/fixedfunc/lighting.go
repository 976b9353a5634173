package fixedfunc

import (
	"fmt"

	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/attrib"
)

type lightingKey struct {
	enabled, twoSide, localViewer, separateSpecular bool
	// tracked are the properties that are the color, and varied those that are attributes of their own.
	tracked, varied Materials
	lights          [Lights]lightKind
}

type lightKind uint8

const (
	lightOn lightKind = 1 << iota
	lightPositional
	lightSpot
)

func (l *Lighting) key(varied Materials) lightingKey {
	key := lightingKey{
		enabled: true, twoSide: l.TwoSide, localViewer: l.LocalViewer, separateSpecular: l.ColorControl == gl.SEPARATE_SPECULAR_COLOR,
		tracked: l.Tracked(),
	}
	key.varied = varied &^ key.tracked
	for i, on := range l.LightsEnabled {
		if !on {
			continue
		}
		key.lights[i] = lightOn
		if l.Lights[i].Position[3] != 0 {
			key.lights[i] |= lightPositional
		}
		if l.Lights[i].SpotCutoff != NoSpot {
			key.lights[i] |= lightSpot
		}
	}
	return key
}

func (k *lightingKey) faces() int {
	if k.twoSide {
		return 2
	}
	return 1
}

// perVertex reports whether a property differs between vertices.
func (k *lightingKey) perVertex(p Property, face Face) bool {
	return (k.tracked|k.varied)>>p.Of(face)&1 != 0
}

// light follows GL 2.1, section 2.14.1.
func (w *vertexWriter) light() {
	k := &w.lighting
	// GL has 0 to the power of 0 as 1, and GLSL leaves it undefined.
	w.declarations.WriteString("float glvk_power(float x, float y) { return y == 0.0 ? 1.0 : x > 0.0 ? pow(x, y) : 0.0; }\n")
	for face, side := range faceNames[:k.faces()] {
		w.line("vec4 color%s = %s;", side, w.sceneColor(face))
		w.line("vec3 specular%s = vec3(0);", side)
	}
	for i, kind := range k.lights {
		if kind != 0 {
			w.addLight(i, kind)
		}
	}
	for _, side := range faceNames[:k.faces()] {
		if !k.separateSpecular {
			w.line("color%s.rgb += specular%[1]s;", side)
			w.line("specular%s = vec3(0);", side)
		}
		if w.outputs&ColorVarying != 0 {
			w.line("gl_%sColor = color%[1]s;", side)
		}
		if w.outputs&SecondaryVarying != 0 {
			w.line("gl_%sSecondaryColor = vec4(specular%[1]s, 1);", side)
		}
	}
}

func (w *vertexWriter) material(p Property, face Face) string {
	switch index := p.Of(face); {
	case w.lighting.tracked>>index&1 != 0:
		return "gl_Color"
	case w.lighting.varied>>index&1 != 0:
		input := w.input(attrib.Material0+index, fmt.Sprintf("glvk_%s_%s", faceNames[face], propertyNames[p]))
		if p == Shininess {
			return input + ".x"
		}
		return input
	case p == Shininess:
		return w.state("float", "gl_%sMaterial.shininess", faceNames[face])
	}
	return w.state("vec4", "gl_%sMaterial.%s", faceNames[face], propertyNames[p])
}

func (w *vertexWriter) sceneColor(face Face) string {
	if k := &w.lighting; !k.perVertex(Emission, face) && !k.perVertex(Ambient, face) && !k.perVertex(Diffuse, face) {
		return w.state("vec4", "gl_%sLightModelProduct.sceneColor", faceNames[face])
	}
	return fmt.Sprintf("vec4(%s.rgb + %s.rgb * %s.rgb, %s.a)",
		w.material(Emission, face), w.material(Ambient, face), w.state("vec4", "gl_LightModel.ambient"), w.material(Diffuse, face))
}

// product is a property times the light's color for it.
func (w *vertexWriter) product(light int, p Property, face Face) string {
	if !w.lighting.perVertex(p, face) {
		return w.state("vec4", "gl_%sLightProduct[%d].%s", faceNames[face], light, propertyNames[p]) + ".rgb"
	}
	return w.material(p, face) + ".rgb * " + w.state("vec4", "gl_LightSource[%d].%s", light, propertyNames[p]) + ".rgb"
}

func (w *vertexWriter) addLight(light int, kind lightKind) {
	member := func(typ, name string) string { return w.state(typ, "gl_LightSource[%d].%s", light, name) }
	normal, position, toViewer, vertex := w.normal(), member("vec4", "position"), "vec3(0, 0, 1)", ""
	if w.lighting.localViewer || kind&lightPositional != 0 {
		vertex = w.shared("vec3", "vertex", func() string { return w.eye() + ".xyz / eye.w" })
	}
	if w.lighting.localViewer {
		toViewer = w.shared("vec3", "toViewer", func() string { return w.direction("-vertex") })
	}
	w.line("{")
	if kind&lightPositional != 0 {
		w.line("vec3 toLight = %s.xyz / %[1]s.w - %s;", position, vertex)
		w.line("float away = length(toLight);")
		w.line("float strength = 1.0 / (%s + away * (%s + away * %s));",
			member("float", attenuationNames[0]), member("float", attenuationNames[1]), member("float", attenuationNames[2]))
	} else {
		w.line("vec3 toLight = %s.xyz;", position)
		w.line("float strength = 1.0;")
	}
	w.line("toLight = %s;", w.direction("toLight"))
	if kind&lightSpot != 0 {
		w.line("float spot = dot(-toLight, %s);", w.direction(member("vec3", "spotDirection")))
		w.line("strength *= spot >= %s ? glvk_power(spot, %s) : 0.0;", member("float", "spotCosCutoff"), member("float", "spotExponent"))
	}
	w.line("float facing = dot(%s, toLight), mirroring = dot(%[1]s, %s);", normal, w.direction("toLight + "+toViewer))
	for face, side := range faceNames[:w.lighting.faces()] {
		sign := [...]string{Front: "", Back: "-"}[face]
		w.line("color%s.rgb += strength * (%s + max(%sfacing, 0.0) * %s);", side, w.product(light, Ambient, face), sign, w.product(light, Diffuse, face))
		w.line("if (%sfacing > 0.0) specular%s += strength * glvk_power(%[1]smirroring, %[3]s) * %s;",
			sign, side, w.material(Shininess, face), w.product(light, Specular, face))
	}
	w.line("}")
}
