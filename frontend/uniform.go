package frontend

import (
	"fmt"
	"unsafe"

	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/shaders"
)

//go:generate go run ../internal/gen/uniformgen

// wordsOf views values as 32-bit words.
func wordsOf[T float32 | float64 | int32 | uint32](values []T) []uint32 {
	var value T
	return unsafe.Slice((*uint32)(unsafe.Pointer(unsafe.SliceData(values))), len(values)*int(unsafe.Sizeof(value)/4))
}

// currentExecutable returns what glUniform changes, or fails and returns nil.
func (c *context) currentExecutable() *executable {
	if c.programs.executable == nil {
		c.failNoProgram()
	}
	return c.programs.executable
}

// failNoProgram stands apart so that currentExecutable can be inlined.
//
//go:noinline
func (c *context) failNoProgram() { c.fail(gl.INVALID_OPERATION, "no program is current") }

// setUniform is every glUniform and glProgramUniform call. A nil executable has already failed.
func (c *context) setUniform(e *executable, location int32, shape uniformShape, values []uint32) {
	if e == nil {
		return
	}
	if uint(location) < uint(len(e.locations)) {
		if l := &e.locations[location]; l.shape == shape && len(values) == shape.words() {
			if e.store(l, values) {
				c.device.touch(dirtyUniforms)
			}
			return
		}
	}
	l, values := c.checkUniform(e, location, shape, values)
	switch {
	case l == nil:
	case l.uniform.Sampler:
		c.setSamplerUnits(e, l, values)
	case l.shape.kind == shaders.Bool:
		c.storeUniform(e, l, c.asBooleans(shape.kind, values))
	default:
		c.storeUniform(e, l, values)
	}
}

// setUniformMatrix is setUniform for matrices, which may come row by row.
func (c *context) setUniformMatrix(e *executable, location int32, shape uniformShape, transpose bool, values []uint32) {
	switch {
	case !transpose || e == nil:
		c.setUniform(e, location, shape, values)
	case c.api == ES2:
		c.fail(gl.INVALID_VALUE, "%v cannot transpose a matrix", c.api)
	default:
		if l, values := c.checkUniform(e, location, shape, values); l != nil {
			c.storeUniform(e, l, c.transposed(shape, values))
		}
	}
}

func (c *context) storeUniform(e *executable, l *uniformLocation, values []uint32) {
	if e.store(l, values) {
		c.device.touch(dirtyUniforms)
	}
}

// locationOf returns a uniform's location, or fails and returns nil.
func (c *context) locationOf(e *executable, location int32) *uniformLocation {
	if uint(location) >= uint(len(e.locations)) || e.locations[location].uniform == nil {
		c.fail(gl.INVALID_OPERATION, "%d is not a uniform location of the program", location)
		return nil
	}
	return &e.locations[location]
}

// checkUniform returns the location that a call sets and the values that fit there. The location is
// nil if the call fails or is to be ignored.
func (c *context) checkUniform(e *executable, location int32, shape uniformShape, values []uint32) (*uniformLocation, []uint32) {
	if location == -1 {
		return nil, nil
	}
	switch l, size := c.locationOf(e, location), shape.words(); {
	case l == nil:
	case !l.shape.accepts(shape):
		c.fail(gl.INVALID_OPERATION, "%s is a %s, and the call sets a %v", l.uniform.Name, l.uniform.TypeName, shape)
	case len(values)%size != 0:
		c.fail(gl.INVALID_VALUE, "the slice does not hold a whole number of %v values", shape)
	case len(values) > size && !l.uniform.Array:
		c.fail(gl.INVALID_OPERATION, "%s is not an array, and the call sets %d elements", l.uniform.Name, len(values)/size)
	default:
		return l, values[:min(len(values), size*int(l.elements))]
	}
	return nil, nil
}

func (s uniformShape) accepts(call uniformShape) bool {
	switch {
	case s.columns != call.columns || s.rows != call.rows:
		return false
	case s.kind == shaders.NoKind:
		return call.kind == shaders.Int
	case s.kind == shaders.Bool:
		return call.kind != shaders.Double
	}
	return s.kind == call.kind
}

// String returns the shape's name in GLSL.
func (s uniformShape) String() string {
	prefix := ""
	if s.kind != shaders.Float {
		prefix = s.kind.String()[:1]
	}
	switch {
	case s.columns > 1:
		return fmt.Sprintf("%smat%dx%d", prefix, s.columns, s.rows)
	case s.rows > 1:
		return fmt.Sprintf("%svec%d", prefix, s.rows)
	}
	return s.kind.String()
}

func (c *context) setSamplerUnits(e *executable, l *uniformLocation, units []uint32) {
	for _, unit := range units {
		if unit >= uint32(c.limits.textureUnits) {
			c.fail(gl.INVALID_VALUE, "texture unit %d is not one of 0 to %d", int32(unit), c.limits.textureUnits-1)
			return
		}
	}
	for i, unit := range units {
		if target := &e.units[int(l.offsets[0])+i]; *target != unit {
			*target, e.clashKnown = unit, false
			c.device.touch(dirtyTextures | dirtyVerdict)
		}
	}
}

func (c *context) asBooleans(kind shaders.Kind, values []uint32) []uint32 {
	words := c.programs.converted[:0]
	for _, word := range values {
		if kind == shaders.Float {
			word <<= 1 // Negative zero is false too.
		}
		words = append(words, min(word, 1))
	}
	c.programs.converted = words
	return words
}

func (c *context) transposed(shape uniformShape, values []uint32) []uint32 {
	words := c.programs.converted[:0]
	columns, rows, width := int(shape.columns), int(shape.rows), int(shape.columnWords/shape.rows)
	for ; len(values) > 0; values = values[shape.words():] {
		for column := range columns {
			for row := range rows {
				words = append(words, values[(row*columns+column)*width:][:width]...)
			}
		}
	}
	c.programs.converted = words
	return words
}
