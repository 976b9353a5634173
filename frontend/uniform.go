package frontend

import (
	"slices"

	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/executable"
	"github.com/glvk/glvk/shaders"
)

//go:generate go run ../internal/gen/uniformgen

var transposedUniforms = newFeature(since{desktop: 20, es: 30})

// currentExecutable returns what glUniform changes, or fails and returns nil.
func (c *context) currentExecutable() *glExecutable {
	if c.programs.active == nil {
		c.failNoProgram()
	}
	return c.programs.active
}

// failNoProgram stands apart so that currentExecutable can be inlined.
//
//go:noinline
func (c *context) failNoProgram() { c.fail(gl.INVALID_OPERATION, "no program is current") }

// setUniform is every glUniform and glProgramUniform call. A nil executable has already failed.
func (c *context) setUniform(e *glExecutable, location int32, shape executable.Shape, values []uint32) {
	if e == nil {
		return
	}
	if uint(location) < uint(len(e.Locations)) {
		if l := &e.Locations[location]; l.Shape == shape && len(values) == shape.Words() {
			if e.Store(l, values) {
				c.device.touch(dirtyUniforms)
			}
			return
		}
	}
	l, values := c.checkUniform(e, location, shape, values)
	switch {
	case l == nil:
	case l.Uniform.Sampler:
		c.setSamplerUnits(e, l, values)
	case l.Uniform.Image:
		c.setImageUnits(e, l, values)
	case l.Shape.Kind == shaders.Bool:
		c.storeUniform(e, l, c.asBooleans(shape, values))
	default:
		c.storeUniform(e, l, values)
	}
}

// setUniformMatrix is setUniform for matrices, which may come row by row.
func (c *context) setUniformMatrix(e *glExecutable, location int32, shape executable.Shape, transpose bool, values []uint32) {
	switch {
	case !transpose || e == nil:
		c.setUniform(e, location, shape, values)
	case !c.has(transposedUniforms):
		c.fail(gl.INVALID_VALUE, "%v cannot transpose a matrix", c.level)
	default:
		if l, values := c.checkUniform(e, location, shape, values); l != nil {
			c.storeUniform(e, l, c.transposed(shape, values))
		}
	}
}

func (c *context) storeUniform(e *glExecutable, l *executable.Location, values []uint32) {
	if e.Store(l, values) {
		c.device.touch(dirtyUniforms)
	}
}

// locationOf returns a uniform's location, or fails and returns nil.
func (c *context) locationOf(e *glExecutable, location int32) *executable.Location {
	if uint(location) >= uint(len(e.Locations)) || e.Locations[location].Uniform == nil {
		c.fail(gl.INVALID_OPERATION, "%d is not a uniform location of the program", location)
		return nil
	}
	return &e.Locations[location]
}

// ignoresLocation reports whether a location is that of a uniform which is declared with it, and is not active.
func (e *glExecutable) ignoresLocation(location int32) bool {
	used := uint(location) < uint(len(e.Locations)) && e.Locations[location].Uniform != nil
	return !used && slices.Contains(e.details.IgnoredLocations, int(location))
}

// checkUniform returns the location that a call sets and the values that fit there. The location is
// nil if the call fails or is to be ignored.
func (c *context) checkUniform(e *glExecutable, location int32, shape executable.Shape, values []uint32) (*executable.Location, []uint32) {
	if location == -1 || e.ignoresLocation(location) {
		return nil, nil
	}
	switch l, size := c.locationOf(e, location), shape.Words(); {
	case l == nil:
	case !acceptsShape(l.Shape, shape):
		c.fail(gl.INVALID_OPERATION, "%s is a %s, and the call sets a %v", l.Uniform.Name, l.Uniform.TypeName, shape)
	case len(values)%size != 0:
		c.fail(gl.INVALID_VALUE, "the slice does not hold a whole number of %v values", shape)
	case len(values) > size && !l.Uniform.Array:
		c.fail(gl.INVALID_OPERATION, "%s is not an array, and the call sets %d elements", l.Uniform.Name, len(values)/size)
	default:
		return l, values[:min(len(values), size*int(l.Elements))]
	}
	return nil, nil
}

// acceptsShape reports whether a call may set a uniform.
func acceptsShape(uniform, call executable.Shape) bool {
	switch {
	case uniform.Columns != call.Columns || uniform.Rows != call.Rows:
		return false
	case uniform.Kind == shaders.NoKind:
		return call.Kind == shaders.Int
	case uniform.Kind == shaders.Bool:
		return call.Kind != shaders.Double
	}
	return uniform.Kind == call.Kind
}

func (c *context) setSamplerUnits(e *glExecutable, l *executable.Location, units []uint32) {
	for _, unit := range units {
		if unit >= uint32(c.limits.textureUnits) {
			c.fail(gl.INVALID_VALUE, "texture unit %d is not one of 0 to %d", int32(unit), c.limits.textureUnits-1)
			return
		}
	}
	if e.StoreUnits(l, units) {
		e.clashKnown = false
		c.device.touch(dirtyTextures | dirtyVerdict)
	}
}

func (c *context) setImageUnits(e *glExecutable, l *executable.Location, units []uint32) {
	switch {
	case !c.has(desktopGL):
		c.fail(gl.INVALID_OPERATION, "in %v only a layout qualifier gives image %s its unit", c.level, l.Uniform.Name)
	case len(units) > 0 && slices.Max(units) >= maxImageUnits:
		c.fail(gl.INVALID_VALUE, "image unit %d is not one of 0 to %d", int32(slices.Max(units)), maxImageUnits-1)
	case e.StoreUnits(l, units):
		c.device.touch(dirtyImageUnits)
	}
}

func (c *context) asBooleans(shape executable.Shape, values []uint32) []uint32 {
	words, width := c.programs.converted[:0], int(shape.ColumnWords/shape.Rows)
	for i := 0; i < len(values); i += width {
		word := values[i] | values[i+width-1]
		if shape.Kind == shaders.Float {
			word <<= 1 // Negative zero is false too.
		}
		words = append(words, min(word, 1))
	}
	c.programs.converted = words
	return words
}

func (c *context) transposed(shape executable.Shape, values []uint32) []uint32 {
	words := c.programs.converted[:0]
	columns, rows, width := int(shape.Columns), int(shape.Rows), int(shape.ColumnWords/shape.Rows)
	for ; len(values) > 0; values = values[shape.Words():] {
		for column := range columns {
			for row := range rows {
				words = append(words, values[(row*columns+column)*width:][:width]...)
			}
		}
	}
	c.programs.converted = words
	return words
}
