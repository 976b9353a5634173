package frontend

import (
	"math"

	gl "github.com/glvk/glvk/glenum"
)

//go:generate go run ../internal/gen/fixedgen

// fixedOne is 1 in ES 1's fixed point.
const fixedOne = 1 << 16

// fixedScale returns what stands for 1 in a value of a parameter. Names and booleans are not scaled.
func fixedScale(pname Enum) float64 {
	switch pname {
	case gl.FOG_MODE, gl.TEXTURE_ENV_MODE, gl.COMBINE_RGB, gl.COMBINE_ALPHA, gl.COORD_REPLACE, gl.TEXTURE_GEN_MODE,
		gl.TEXTURE_MIN_FILTER, gl.TEXTURE_MAG_FILTER, gl.TEXTURE_WRAP_S, gl.TEXTURE_WRAP_T, gl.GENERATE_MIPMAP:
		return 1
	}
	if pname >= gl.SRC0_RGB && pname <= gl.OPERAND2_ALPHA {
		return 1
	}
	return fixedOne
}

// fromFixed converts a value of a parameter, or a plain number if that is 0.
func fromFixed(pname Enum, value int32) float32 { return float32(float64(value) / fixedScale(pname)) }

func fromFixedVector(room *[16]float32, pname Enum, values []int32) []float32 {
	floats := room[:min(len(values), len(room))]
	for i := range floats {
		floats[i] = fromFixed(pname, values[i])
	}
	return floats
}

func saturatedInt32(value float64) int32 {
	if math.IsNaN(value) {
		return 0
	}
	return int32(max(math.MinInt32, min(math.Round(value), math.MaxInt32)))
}

// toFixedVector writes what fits, and returns how many values that was.
func toFixedVector(out []int32, pname Enum, values []float32) int {
	n := min(len(out), len(values))
	for i := range n {
		out[i] = saturatedInt32(float64(values[i]) * fixedScale(pname))
	}
	return n
}

// GetFixedv writes a piece of state in fixed point, and returns how many values it wrote.
func (c *context) GetFixedv(pname Enum, out []int32) int {
	result := c.queryAny(pname)
	n := min(result.len(), len(out))
	for i := range n {
		out[i] = saturatedInt32(result.float(i) * fixedOne)
	}
	return n
}

// GetClipPlanex is GetClipPlane in fixed point.
func (c *context) GetClipPlanex(plane Enum, equation []int32) int {
	var values [4]float32
	count := c.GetClipPlanef(plane, values[:])
	return toFixedVector(equation, 0, values[:count])
}

// QueryMatrixxOES writes each element of the current matrix as a fixed-point mantissa and a power of two. It returns
// a bit for each element that is infinite or not a number.
func (c *context) QueryMatrixxOES(mantissa, exponent []int32) (invalid uint32) {
	s := c.matrixStack(c.legacy.matrixMode, c.images.activeUnit)
	if s == nil || !c.checkLength(min(len(mantissa), len(exponent)), len(s.Top)) {
		return math.MaxUint16
	}
	for i, element := range s.Top {
		fraction, power := math.Frexp(float64(element))
		if math.IsNaN(fraction) || math.IsInf(fraction, 0) {
			invalid |= 1 << i
		}
		mantissa[i], exponent[i] = saturatedInt32(fraction*fixedOne), int32(power)
	}
	return invalid
}
