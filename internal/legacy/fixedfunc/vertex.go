package fixedfunc

import (
	"fmt"
	"strings"

	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/attrib"
)

// VertexKey is all that the fixed vertex stage's code depends on.
type VertexKey struct {
	outputs                  Varyings
	lighting                 lightingKey
	normalize, rescale       bool
	fogFromAttribute, clips  bool
	attenuates, sizeIsVaried bool
	// generators holds the mode of each generated coordinate, and 0 for the others.
	generators [Units][4]uint16
}

// VertexUse is what the rest of a draw asks of the vertex stage.
type VertexUse struct {
	// Outputs are those that a later stage reads.
	Outputs Varyings
	// Materials are the properties that each vertex has its own of.
	Materials Materials
	// Clips means that a clip plane is on, and SizeArray that each point has its own size.
	Clips, SizeArray bool
}

// VertexKey selects the vertex shader.
func (s *State) VertexKey(use VertexUse) VertexKey {
	key := VertexKey{
		outputs: use.Outputs, normalize: s.Normalize, rescale: s.RescaleNormal && !s.Normalize, clips: use.Clips,
		fogFromAttribute: use.Outputs&FogVarying != 0 && s.Fog.Source == gl.FOG_COORD,
		attenuates:       s.Point.Attenuated(), sizeIsVaried: use.SizeArray,
	}
	if s.Lighting.Enabled && use.Outputs&(ColorVarying|SecondaryVarying) != 0 {
		key.lighting = s.Lighting.key(use.Materials)
	}
	for i := range s.Units {
		if u := &s.Units[i]; use.Outputs&(TexCoordVarying<<i) != 0 {
			for coordinate, on := range u.Generating {
				if on {
					key.generators[i][coordinate] = uint16(u.Generators[coordinate].Mode)
				}
			}
		}
	}
	return key
}

// SizesPoints reports whether the shader writes gl_PointSize.
func (k *VertexKey) SizesPoints() bool { return k.attenuates || k.sizeIsVaried }

type vertexWriter struct {
	writer
	*VertexKey
}

// Source writes the shader, by GL 2.1, sections 2.11 to 2.14.
func (k *VertexKey) Source() Source {
	w := vertexWriter{VertexKey: k}
	w.line("gl_Position = %s * gl_Vertex;", w.state("mat4", "gl_ModelViewProjectionMatrix"))
	if k.clips {
		w.line("gl_ClipVertex = %s;", w.eye())
	}
	if k.lighting.enabled {
		w.light()
	} else {
		w.passColors()
	}
	if k.fogFromAttribute {
		w.line("gl_FogFragCoord = gl_FogCoord;")
	} else if k.outputs&FogVarying != 0 {
		w.line("gl_FogFragCoord = abs(%s.z);", w.eye())
	}
	for unit := range Units {
		if k.outputs&(TexCoordVarying<<unit) != 0 {
			w.textureCoordinates(unit)
		}
	}
	if k.SizesPoints() {
		w.pointSize()
	}
	return w.finish()
}

func (w *vertexWriter) passColors() {
	if w.outputs&ColorVarying != 0 {
		w.line("gl_FrontColor = gl_Color;")
	}
	if w.outputs&SecondaryVarying != 0 {
		w.line("gl_FrontSecondaryColor = gl_SecondaryColor;")
	}
}

// input declares an attribute that GLSL has no name for.
func (w *vertexWriter) input(slot int, name string) string {
	if w.first(name) {
		fmt.Fprintf(&w.declarations, "layout(location = %d) in vec4 %s;\n", slot, name)
	}
	return name
}

func (w *vertexWriter) eye() string {
	return w.shared("vec4", "eye", func() string { return w.state("mat4", "gl_ModelViewMatrix") + " * gl_Vertex" })
}

func (w *vertexWriter) normal() string {
	return w.shared("vec3", "normal", func() string {
		normal := w.state("mat3", "gl_NormalMatrix") + " * gl_Normal"
		switch {
		case w.normalize:
			return w.direction(normal)
		case w.rescale:
			return normal + " * " + w.state("float", "gl_NormalScale")
		}
		return normal
	})
}

// direction normalizes a vector, but leaves one of no length as it is.
func (w *vertexWriter) direction(vector string) string {
	if w.first("glvk_direction") {
		w.declarations.WriteString("vec3 glvk_direction(vec3 v) { return v * inversesqrt(max(dot(v, v), 1e-37)); }\n")
	}
	return "glvk_direction(" + vector + ")"
}

func (w *vertexWriter) reflection() string {
	return w.shared("vec3", "reflection", func() string {
		return fmt.Sprintf("reflect(%s, %s)", w.direction(w.eye()+".xyz"), w.normal())
	})
}

func (w *vertexWriter) textureCoordinates(unit int) {
	var coordinates [4]string
	for i, mode := range w.generators[unit] {
		switch component := "xyzw"[i : i+1]; mode {
		case gl.OBJECT_LINEAR:
			coordinates[i] = "dot(gl_Vertex, " + w.state("vec4", "gl_ObjectPlane%c[%d]", coordinateNames[i], unit) + ")"
		case gl.EYE_LINEAR:
			coordinates[i] = "dot(" + w.eye() + ", " + w.state("vec4", "gl_EyePlane%c[%d]", coordinateNames[i], unit) + ")"
		case gl.SPHERE_MAP:
			coordinates[i] = w.shared("vec2", "sphere", func() string {
				return w.direction(w.reflection()+" + vec3(0, 0, 1)") + ".xy * 0.5 + 0.5"
			}) + "." + component
		case gl.REFLECTION_MAP:
			coordinates[i] = w.reflection() + "." + component
		case gl.NORMAL_MAP:
			coordinates[i] = w.normal() + "." + component
		default:
			coordinates[i] = fmt.Sprintf("gl_MultiTexCoord%d.%s", unit, component)
		}
	}
	w.line("gl_TexCoord[%d] = %s * vec4(%s);", unit, w.state("mat4", "gl_TextureMatrix[%d]", unit), strings.Join(coordinates[:], ", "))
}

// pointSize follows GL 2.1, section 3.3.
func (w *vertexWriter) pointSize() {
	size := ""
	if w.sizeIsVaried {
		size = w.input(attrib.PointSize, "glvk_PointSize") + ".x"
	} else {
		size = w.state("float", "gl_Point.size")
	}
	if w.attenuates {
		// The distance is along z, as for fog. Mesa has it so, and sprites then keep their size as they cross the view.
		w.line("float away = abs(%s.z);", w.eye())
		factor := func(name string) string { return w.state("float", "gl_Point.distance%sAttenuation", name) }
		size += fmt.Sprintf(" * inversesqrt(%s + away * (%s + away * %s))", factor("Constant"), factor("Linear"), factor("Quadratic"))
	}
	w.line("gl_PointSize = clamp(%s, %s, %s);", size, w.state("float", "gl_Point.sizeMin"), w.state("float", "gl_Point.sizeMax"))
}
