package frontend

import (
	"math"

	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/executable"
	"github.com/glvk/glvk/shaders"
)

// queryUniform returns the value at a location, or fails and returns an empty result. It fails too if
// that takes more than bufSize bytes, at size bytes a component.
func (c *context) queryUniform(program uint32, location, bufSize int32, size int) *queryResult {
	result := c.scratchResult()
	e := c.executableNamed(program)
	if e == nil {
		return result
	}
	l := c.locationOf(e, location)
	if l == nil {
		return result
	}
	if need := int(l.Shape.Columns) * int(l.Shape.Rows) * size; need > int(bufSize) {
		c.fail(gl.INVALID_OPERATION, "%s takes %d bytes, and the buffer has %d", l.Uniform.Name, need, bufSize)
		return result
	}
	var element [4 * 4 * 2]uint32 // a dmat4
	words := e.Load(l, element[:0])
	if l.Shape.Kind == shaders.Float || l.Shape.Kind == shaders.Double {
		result.kind = kindFloat
	}
	for i, word := range words {
		switch l.Shape.Kind {
		case shaders.Float:
			result.floats = append(result.floats, float64(math.Float32frombits(word)))
		case shaders.Double:
			if i%2 == 1 {
				result.floats = append(result.floats, math.Float64frombits(uint64(word)<<32|uint64(words[i-1])))
			}
		case shaders.Int64, shaders.Uint64:
			if i%2 == 1 {
				value := uint64(word)<<32 | uint64(words[i-1])
				if l.Shape.Kind == shaders.Uint64 {
					value = min(value, math.MaxInt64)
				}
				result.integers = append(result.integers, int64(value))
			}
		case shaders.Int:
			result.integers = append(result.integers, int64(int32(word)))
		default:
			result.integers = append(result.integers, int64(word))
		}
	}
	return result
}

// GetUniformfv returns the value at a uniform location as floats.
func (c *context) GetUniformfv(program uint32, location int32, out []float32) int {
	return c.GetnUniformfv(program, location, math.MaxInt32, out)
}

// GetUniformdv returns the value at a uniform location as doubles.
func (c *context) GetUniformdv(program uint32, location int32, out []float64) int {
	return c.GetnUniformdv(program, location, math.MaxInt32, out)
}

// GetUniformiv returns the value at a uniform location as integers.
func (c *context) GetUniformiv(program uint32, location int32, out []int32) int {
	return c.GetnUniformiv(program, location, math.MaxInt32, out)
}

// GetUniformuiv returns the value at a uniform location as unsigned integers.
func (c *context) GetUniformuiv(program uint32, location int32, out []uint32) int {
	return c.GetnUniformuiv(program, location, math.MaxInt32, out)
}

// GetnUniformfv is GetUniformfv that fails if the value takes more than bufSize bytes.
func (c *context) GetnUniformfv(program uint32, location, bufSize int32, out []float32) int {
	return c.queryUniform(program, location, bufSize, 4).toFloat32s(out)
}

// GetnUniformdv is GetUniformdv that fails if the value takes more than bufSize bytes.
func (c *context) GetnUniformdv(program uint32, location, bufSize int32, out []float64) int {
	return c.queryUniform(program, location, bufSize, 8).toFloat64s(out)
}

// GetnUniformiv is GetUniformiv that fails if the value takes more than bufSize bytes.
func (c *context) GetnUniformiv(program uint32, location, bufSize int32, out []int32) int {
	return c.queryUniform(program, location, bufSize, 4).toInt32s(out)
}

// GetnUniformuiv is GetUniformuiv that fails if the value takes more than bufSize bytes.
func (c *context) GetnUniformuiv(program uint32, location, bufSize int32, out []uint32) int {
	return c.queryUniform(program, location, bufSize, 4).toUint32s(out)
}

// GetUniformi64vARB returns the value at a uniform location as 64-bit integers.
func (c *context) GetUniformi64vARB(program uint32, location int32, out []int64) int {
	return c.GetnUniformi64vARB(program, location, math.MaxInt32, out)
}

// GetUniformui64vARB returns the value at a uniform location as unsigned 64-bit integers.
func (c *context) GetUniformui64vARB(program uint32, location int32, out []uint64) int {
	return c.GetnUniformui64vARB(program, location, math.MaxInt32, out)
}

// GetnUniformi64vARB is GetUniformi64vARB that fails if the value takes more than bufSize bytes.
func (c *context) GetnUniformi64vARB(program uint32, location, bufSize int32, out []int64) int {
	return c.queryUniform(program, location, bufSize, 8).toInt64s(out)
}

// GetnUniformui64vARB is GetUniformui64vARB that fails if the value takes more than bufSize bytes.
func (c *context) GetnUniformui64vARB(program uint32, location, bufSize int32, out []uint64) int {
	var signed [4 * 4]int64
	n := min(len(out), c.GetnUniformi64vARB(program, location, bufSize, signed[:]))
	for i := range n {
		out[i] = uint64(max(0, signed[i]))
	}
	if n > 0 {
		// The upper half of the range is lost on the way through a signed result.
		e := c.executableNamed(program)
		if l := &e.Locations[location]; l.Shape.Kind == shaders.Uint64 {
			var element [4 * 2]uint32
			copy(executable.Words(out[:n]), e.Load(l, element[:0]))
		}
	}
	return n
}
