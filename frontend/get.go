package frontend

import (
	"fmt"
	"strings"

	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/clipped"
	"github.com/glvk/glvk/internal/tolerance"
)

// scratchResult returns the context's one queryResult, emptied.
func (c *context) scratchResult() *queryResult {
	c.queries.scratch.reset(kindInteger)
	return &c.queries.scratch
}

// queryAny returns a piece of state, or fails and returns an empty result.
func (c *context) queryAny(pname Enum) *queryResult {
	out := c.scratchResult()
	if row, index := c.selectState(pname); row == nil {
		c.fail(gl.INVALID_ENUM, "%v is not state of %v", pname, c.level)
	} else if c.ignoresIndex(row, index) {
		out.setBool(false)
	} else if c.checkStateIndex(row, index, gl.INVALID_OPERATION) {
		row.access.read(c, index, out)
	}
	return out
}

// queryIndexed is queryAny for state that has an index.
func (c *context) queryIndexed(pname Enum, index uint32) *queryResult {
	out := c.scratchResult()
	if row := c.indexedState(pname); row == nil {
		c.fail(gl.INVALID_ENUM, "%v is not indexed state of %v", pname, c.level)
	} else if c.ignoresIndex(row, clipped.Int(index)) {
		out.setBool(false)
	} else if c.checkStateIndex(row, clipped.Int(index), gl.INVALID_VALUE) {
		row.access.read(c, int(index), out)
	}
	return out
}

// GetBooleanv writes a piece of state as booleans, and returns how many it wrote.
func (c *context) GetBooleanv(pname Enum, out []bool) int { return c.queryAny(pname).toBooleans(out) }

// GetIntegerv writes a piece of state as integers, and returns how many it wrote.
func (c *context) GetIntegerv(pname Enum, out []int32) int { return c.queryAny(pname).toInt32s(out) }

// GetInteger64v writes a piece of state as 64-bit integers, and returns how many it wrote.
func (c *context) GetInteger64v(pname Enum, out []int64) int { return c.queryAny(pname).toInt64s(out) }

// GetFloatv writes a piece of state as floats, and returns how many it wrote.
func (c *context) GetFloatv(pname Enum, out []float32) int { return c.queryAny(pname).toFloat32s(out) }

// GetDoublev writes a piece of state as doubles, and returns how many it wrote.
func (c *context) GetDoublev(pname Enum, out []float64) int { return c.queryAny(pname).toFloat64s(out) }

// GetBooleani_v is GetBooleanv for state that has an index.
func (c *context) GetBooleani_v(target Enum, index uint32, out []bool) int {
	return c.queryIndexed(target, index).toBooleans(out)
}

// GetIntegeri_v is GetIntegerv for state that has an index.
func (c *context) GetIntegeri_v(target Enum, index uint32, out []int32) int {
	return c.queryIndexed(target, index).toInt32s(out)
}

// GetInteger64i_v is GetInteger64v for state that has an index.
func (c *context) GetInteger64i_v(target Enum, index uint32, out []int64) int {
	return c.queryIndexed(target, index).toInt64s(out)
}

// GetString returns the vendor, the renderer, a version, or outside core contexts the extensions.
func (c *context) GetString(name Enum) (string, bool) {
	switch name {
	case gl.VENDOR:
		return "glvk", true
	case gl.RENDERER:
		return fmt.Sprintf("glvk (%s)", c.gpu.Info().Name), true
	case gl.VERSION:
		return c.level.versionString(), true
	case gl.SHADING_LANGUAGE_VERSION:
		if c.has(programmable) {
			return c.level.languageString(), true
		}
	case gl.PROGRAM_ERROR_STRING_ARB:
		if c.has(assemblyPrograms) {
			return c.assemblyErrorString(), true
		}
	case gl.EXTENSIONS:
		if c.level.profile != coreProfile || c.tolerates(tolerance.ExtensionString) {
			return strings.Join(c.extensions.names, " "), true
		}
	}
	c.fail(gl.INVALID_ENUM, "%v is not a string of %v", name, c.level)
	return "", false
}

// GetStringi returns the name of one extension, version of the shading language or extension of SPIR-V.
func (c *context) GetStringi(name Enum, index uint32) (string, bool) {
	var names []string
	switch {
	case name == gl.EXTENSIONS:
		names = c.extensions.names
	case name == gl.SHADING_LANGUAGE_VERSION && c.findState(gl.NUM_SHADING_LANGUAGE_VERSIONS) != nil:
		names = c.languageNames()
	case name == gl.SPIR_V_EXTENSIONS && c.has(spirvExtensionList):
		names = spirvExtensions
	default:
		c.fail(gl.INVALID_ENUM, "%v is not a list of strings in %v", name, c.level)
		return "", false
	}
	if uint(index) >= uint(len(names)) {
		c.fail(gl.INVALID_VALUE, "%v has %d strings, so none has the index %d", name, len(names), index)
		return "", false
	}
	return names[index], true
}
