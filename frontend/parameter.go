package frontend

import (
	"math"
	"slices"

	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/attrib"
	"github.com/glvk/glvk/internal/legacy/fixedfunc"
)

// parameterValue is the argument of a call such as glTexParameter, in each form that some state needs.
type parameterValue struct {
	count    int
	floats   [4]float32
	integers [4]int32
	// color holds the bits that a color gets.
	color [4]uint32
}

func (v *parameterValue) enum() Enum { return Enum(v.integers[0]) }

func floatParameter(values ...float32) (v parameterValue) {
	v.count = min(len(values), len(v.color))
	for i, value := range values[:v.count] {
		v.integers[i], v.color[i], v.floats[i] = roundParameter(value), math.Float32bits(value), value
	}
	return v
}

// pureParameter is for the calls that keep a border color's integers as they are.
func pureParameter[T int32 | uint32](values ...T) (v parameterValue) {
	v.count = min(len(values), len(v.color))
	for i, value := range values[:v.count] {
		v.integers[i], v.color[i], v.floats[i] = int32(value), uint32(value), float32(value)
	}
	return v
}

func intParameter(values ...int32) parameterValue {
	v := pureParameter(values...)
	for i, value := range v.integers {
		v.color[i] = math.Float32bits(float32(max(-1, float64(value)/math.MaxInt32)))
	}
	return v
}

// rgba reads the value as a color.
func (v *parameterValue) rgba() [4]float32 {
	value := attrib.Value{Vecs: [2]attrib.Vec{v.color}}
	return value.Floats()
}

// checkParameter fails unless the call has as many values as a name needs.
func (c *context) checkParameter(name Enum, p *parameterValue, need int) bool {
	if p.count < need {
		c.fail(gl.INVALID_ENUM, "%v takes %d values, and the call gives %d", name, need, p.count)
	}
	return p.count >= need
}

// checkChoice fails unless a parameter is one of some names.
func (c *context) checkChoice(name Enum, p *parameterValue, choices ...Enum) bool {
	if !slices.Contains(choices, p.enum()) {
		c.fail(gl.INVALID_ENUM, "%v is not a value of %v", p.enum(), name)
		return false
	}
	return true
}

// checkRange fails unless a parameter lies between two bounds.
func (c *context) checkRange(name Enum, p *parameterValue, least, most float32) bool {
	if value := p.floats[0]; value < least || value > most {
		c.fail(gl.INVALID_VALUE, "%v is %v, and must be from %v to %v", name, value, least, most)
		return false
	}
	return true
}

var noBound = float32(math.Inf(1))

// fromSigned maps an integer to [-1, 1] as fixed-function GL does, by GL 2.1, table 2.9.
func fromSigned[T int8 | int16 | int32](value T, largest float64) float32 {
	return float32((2*float64(value) + 1) / (2*largest + 1))
}

func vectorOf[T float32 | float64](values []T) fixedfunc.Vec {
	return fixedfunc.Vec{float32(values[0]), float32(values[1]), float32(values[2]), float32(values[3])}
}

func doubleParameter(values []float64) parameterValue {
	var floats [4]float32
	count := min(len(values), len(floats))
	for i, value := range values[:count] {
		floats[i] = float32(value)
	}
	return floatParameter(floats[:count]...)
}
