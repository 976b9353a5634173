package fixedfunc

import (
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/glvk/glvk/internal/legacy/matrix"
)

// Change has a bit for each part of the state that uniforms read.
type Change uint8

// The parts.
const (
	ModelViewChange Change = 1 << iota
	ProjectionChange
	OtherMatrixChange
	LightChange
	MaterialChange
	// ValueChange is the values of clip planes, texture units, fog and points.
	ValueChange

	ChangeCount = iota
)

// Value is a uniform's worth of state.
type Value struct {
	OutdatedBy Change
	// Append appends the components, with a matrix in column-major order.
	Append func(s *State, values []float32) []float32
}

var builtinName = regexp.MustCompile(`^gl_(\w+)(?:\[(\d+)\])?(?:\.(\w+))?$`)

// Lookup finds the state behind one of GLSL's built-in uniforms, such as gl_LightSource[2].diffuse. An array
// gives as many elements as are asked for, from the one that is named. gl_ProgramMatrix[n] and its inverse and
// transposes name the matrices of assembly programs.
func Lookup(name string, elements int) (Value, bool) {
	parts := builtinName.FindStringSubmatch(name)
	if parts == nil {
		return Value{}, false
	}
	first, _ := strconv.Atoi(parts[2])
	// Every array has the same length.
	if first < 0 || first+elements > Units {
		return Value{}, false
	}
	values := make([]Value, max(1, elements))
	for i := range values {
		if values[i] = lookupElement(parts[1], first+i, parts[3]); values[i].Append == nil {
			return Value{}, false
		}
	}
	if len(values) == 1 {
		return values[0], true
	}
	return Value{values[0].OutdatedBy, func(s *State, all []float32) []float32 {
		for _, element := range values {
			all = element.Append(s, all)
		}
		return all
	}}, true
}

func vector(by Change, get func(s *State) Vec) Value {
	return Value{by, func(s *State, values []float32) []float32 {
		v := get(s)
		return append(values, v[0], v[1], v[2], v[3])
	}}
}

func scalar(by Change, get func(s *State) float32) Value {
	return Value{by, func(s *State, values []float32) []float32 { return append(values, get(s)) }}
}

func lookupElement(variable string, index int, member string) Value {
	if plane, found := strings.CutPrefix(variable, "EyePlane"); found && len(plane) == 1 {
		return planeValue(index, plane, func(g *Generator) Vec { return g.EyePlane })
	} else if plane, found := strings.CutPrefix(variable, "ObjectPlane"); found && len(plane) == 1 {
		return planeValue(index, plane, func(g *Generator) Vec { return g.ObjectPlane })
	}
	for face, prefix := range faceNames {
		if rest, found := strings.CutPrefix(variable, prefix); found {
			return surfaceValue(face, rest, index, member)
		}
	}
	switch variable {
	case "NormalMatrix":
		return Value{ModelViewChange, func(s *State, values []float32) []float32 {
			normal := s.ModelView.Top.Normal()
			return append(values, normal[:]...)
		}}
	case "NormalScale":
		return scalar(ModelViewChange, (*State).NormalScale)
	case "ClipPlane":
		return vector(ValueChange, func(s *State) Vec { return s.ClipPlanes[index] })
	case "ProjectedClipPlane":
		return vector(ValueChange|ProjectionChange, func(s *State) Vec { return s.Projection.Top.Plane(s.ClipPlanes[index]) })
	case "TextureEnvColor":
		return vector(ValueChange, func(s *State) Vec { return s.Units[index].Color })
	case "LightModel":
		return vector(LightChange, func(s *State) Vec { return s.Lighting.Ambient })
	case "LightSource":
		return lightValue(index, member)
	case "Fog":
		return fogValues[member]
	case "Point":
		return pointValues[member]
	}
	return matrixValue(variable, index)
}

// NormalScale is the factor that undoes a uniform scaling of normals.
func (s *State) NormalScale() float32 {
	n := s.ModelView.Top.Normal()
	x, y, z := float64(n[6]), float64(n[7]), float64(n[8])
	return float32(1 / math.Sqrt(x*x+y*y+z*z))
}

func matrixValue(variable string, index int) Value {
	variable, transpose := strings.CutSuffix(variable, "Transpose")
	variable, invert := strings.CutSuffix(variable, "Inverse")
	var value Value
	switch variable {
	case "ModelViewMatrix":
		value = stackValue(ModelViewChange, func(s *State) *matrix.Stack { return &s.ModelView })
	case "ProjectionMatrix":
		value = stackValue(ProjectionChange, func(s *State) *matrix.Stack { return &s.Projection })
	case "TextureMatrix":
		value = stackValue(OtherMatrixChange, func(s *State) *matrix.Stack { return &s.TextureMatrices[index] })
	case "ProgramMatrix":
		value = stackValue(OtherMatrixChange, func(s *State) *matrix.Stack { return &s.ProgramMatrices[index] })
	case "ModelViewProjectionMatrix":
		value = Value{ModelViewChange | ProjectionChange, func(s *State, values []float32) []float32 {
			values = slices.Grow(values, 16)[:len(values)+16]
			lastMatrix(values).SetProduct(&s.Projection.Top, &s.ModelView.Top)
			return values
		}}
	}
	if value.Append == nil || !invert && !transpose {
		return value
	}
	return Value{value.OutdatedBy, func(s *State, values []float32) []float32 {
		values = value.Append(s, values)
		m := lastMatrix(values)
		if invert {
			*m = m.Inverse()
		}
		if transpose {
			*m = m.Transpose()
		}
		return values
	}}
}

func lastMatrix(values []float32) *matrix.Matrix { return (*matrix.Matrix)(values[len(values)-16:]) }

func stackValue(by Change, stack func(s *State) *matrix.Stack) Value {
	return Value{by, func(s *State, values []float32) []float32 { return append(values, stack(s).Top[:]...) }}
}

const coordinateNames = "STRQ"

func planeValue(unit int, name string, plane func(*Generator) Vec) Value {
	coordinate := strings.Index(coordinateNames, name)
	if coordinate < 0 {
		return Value{}
	}
	return vector(ValueChange, func(s *State) Vec { return plane(&s.Units[unit].Generators[coordinate]) })
}

var (
	faceNames     = [...]string{Front: "Front", Back: "Back"}
	propertyNames = [...]string{Emission: "emission", Ambient: "ambient", Diffuse: "diffuse", Specular: "specular", Shininess: "shininess"}
)

// Color returns the part of a light that meets a property of a material.
func (l *Light) Color(p Property) Vec {
	switch p {
	case Ambient:
		return l.Ambient
	case Diffuse:
		return l.Diffuse
	}
	return l.Specular
}

// surfaceValue serves the variables that each face has.
func surfaceValue(face Face, variable string, light int, member string) Value {
	property := Property(slices.Index(propertyNames[:], member))
	material := property.Of(face)
	switch {
	case variable == "LightModelProduct":
		return vector(LightChange|MaterialChange, func(s *State) Vec {
			l := &s.Lighting
			e, a := &l.Materials[Emission.Of(face)], &l.Materials[Ambient.Of(face)]
			return Vec{e[0] + a[0]*l.Ambient[0], e[1] + a[1]*l.Ambient[1], e[2] + a[2]*l.Ambient[2], l.Materials[Diffuse.Of(face)][3]}
		})
	case property < 0:
	case variable == "Material" && property == Shininess:
		return scalar(MaterialChange, func(s *State) float32 { return s.Lighting.Materials[material][0] })
	case variable == "Material":
		return vector(MaterialChange, func(s *State) Vec { return s.Lighting.Materials[material] })
	case variable == "LightProduct":
		return vector(LightChange|MaterialChange, func(s *State) Vec {
			m, l := &s.Lighting.Materials[material], s.Lighting.Lights[light].Color(property)
			return Vec{m[0] * l[0], m[1] * l[1], m[2] * l[2], m[3]}
		})
	}
	return Value{}
}

func lightValue(index int, member string) Value {
	number := func(get func(l *Light) float32) Value {
		return scalar(LightChange, func(s *State) float32 { return get(&s.Lighting.Lights[index]) })
	}
	switch member {
	case "ambient", "diffuse", "specular":
		property := Property(slices.Index(propertyNames[:], member))
		return vector(LightChange, func(s *State) Vec { return s.Lighting.Lights[index].Color(property) })
	case "position":
		return vector(LightChange, func(s *State) Vec { return s.Lighting.Lights[index].Position })
	case "halfVector":
		return vector(LightChange, func(s *State) Vec {
			half := unit(s.Lighting.Lights[index].Position)
			half[2]++
			return unit(half)
		})
	case "spotDirection":
		return Value{LightChange, func(s *State, values []float32) []float32 {
			return append(values, s.Lighting.Lights[index].SpotDirection[:3]...)
		}}
	case "spotExponent":
		return number(func(l *Light) float32 { return l.SpotExponent })
	case "spotCutoff":
		return number(func(l *Light) float32 { return l.SpotCutoff })
	case "spotCosCutoff":
		return number(func(l *Light) float32 { return float32(math.Cos(float64(l.SpotCutoff) * math.Pi / 180)) })
	}
	if i := slices.Index(attenuationNames[:], member); i >= 0 {
		return number(func(l *Light) float32 { return l.Attenuation[i] })
	}
	return Value{}
}

var attenuationNames = [...]string{"constantAttenuation", "linearAttenuation", "quadraticAttenuation"}

// unit gives the first three components a length of 1, if they have any, and makes the fourth 1.
func unit(v Vec) Vec {
	length := float32(math.Sqrt(float64(v[0]*v[0] + v[1]*v[1] + v[2]*v[2])))
	if length == 0 {
		length = 1
	}
	return Vec{v[0] / length, v[1] / length, v[2] / length, 1}
}

var fogValues = map[string]Value{
	"color":   vector(ValueChange, func(s *State) Vec { return s.Fog.Color }),
	"density": scalar(ValueChange, func(s *State) float32 { return s.Fog.Density }),
	"start":   scalar(ValueChange, func(s *State) float32 { return s.Fog.Start }),
	"end":     scalar(ValueChange, func(s *State) float32 { return s.Fog.End }),
	"scale": scalar(ValueChange, func(s *State) float32 {
		if s.Fog.End == s.Fog.Start {
			return math.MaxFloat32 // infinity would make a NaN of a distance of 0
		}
		return 1 / (s.Fog.End - s.Fog.Start)
	}),
}

var pointValues = map[string]Value{
	"size":                         scalar(ValueChange, func(s *State) float32 { return s.Point.Size }),
	"sizeMin":                      scalar(ValueChange, func(s *State) float32 { return s.Point.Least }),
	"sizeMax":                      scalar(ValueChange, func(s *State) float32 { return s.Point.Most }),
	"fadeThresholdSize":            scalar(ValueChange, func(s *State) float32 { return s.Point.FadeThreshold }),
	"distanceConstantAttenuation":  scalar(ValueChange, func(s *State) float32 { return s.Point.Attenuation[0] }),
	"distanceLinearAttenuation":    scalar(ValueChange, func(s *State) float32 { return s.Point.Attenuation[1] }),
	"distanceQuadraticAttenuation": scalar(ValueChange, func(s *State) float32 { return s.Point.Attenuation[2] }),
}
