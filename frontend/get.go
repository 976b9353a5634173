package frontend

import (
	"fmt"
	"strings"

	gl "github.com/glvk/glvk/glenum"
)

// scratchResult returns the context's one queryResult, emptied.
func (c *context) scratchResult() *queryResult {
	c.queries.scratch.reset(kindInteger)
	return &c.queries.scratch
}

// queryAny returns a piece of state, or fails and returns an empty result.
func (c *context) queryAny(pname Enum) *queryResult {
	out := c.scratchResult()
	if value, known := c.queryVertexState(pname); known {
		out.setInt64(value)
		return out
	}
	if c.queryFixedState(pname, out) || c.queryObjectState(pname, out) || c.queryLimit(pname, out) || c.queryImageState(pname, out) {
		return out
	}
	c.fail(gl.INVALID_ENUM, "%v is not state of %v", pname, c.api)
	return c.scratchResult()
}

// queryIndexed is queryAny for state that has an index.
func (c *context) queryIndexed(pname Enum, index uint32) *queryResult {
	out := c.scratchResult()
	if value, known := c.queryIndexedVertexState(pname, index); known {
		out.setInt64(value)
		return out
	}
	if c.queryIndexedImageState(pname, index, out) {
		return out
	}
	switch {
	case pname == gl.SAMPLE_MASK_VALUE && c.isDesktop():
		if c.checkMaskWord(index) {
			out.setUint(c.fixed.multisample.Mask)
			return out
		}
	case c.isPerBufferState(pname):
		if blend := c.drawBufferBlend(index); blend != nil {
			queryBlend(&blend[0], pname, out)
			return out
		}
	default:
		c.fail(gl.INVALID_ENUM, "%v is not indexed state of %v", pname, c.api)
	}
	return c.scratchResult()
}

// isPerBufferState reports whether each draw buffer has its own value of a piece of state.
func (c *context) isPerBufferState(pname Enum) bool {
	return (c.isDesktop() || c.HasExtension("GL_OES_draw_buffers_indexed")) && queryBlend(&c.fixed.blend[0], pname, c.scratchResult())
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
		return versionStrings[c.api].api, true
	case gl.SHADING_LANGUAGE_VERSION:
		return versionStrings[c.api].language, true
	case gl.EXTENSIONS:
		if c.api != Core {
			return strings.Join(c.extensions.names, " "), true
		}
	}
	c.fail(gl.INVALID_ENUM, "%v is not a string of %v", name, c.api)
	return "", false
}

var versionStrings = [...]struct{ api, language string }{
	ES2:           {"OpenGL ES 2.0 glvk", "OpenGL ES GLSL ES 1.00"},
	ES3:           {"OpenGL ES 3.0 glvk", "OpenGL ES GLSL ES 3.00"},
	Core:          {"3.3 (Core Profile) glvk", "3.30"},
	Compatibility: {"3.3 (Compatibility Profile) glvk", "3.30"},
}

// GetStringi returns the name of one extension.
func (c *context) GetStringi(name Enum, index uint32) (string, bool) {
	switch names := c.extensions.names; {
	case name != gl.EXTENSIONS:
		c.fail(gl.INVALID_ENUM, "%v is not GL_EXTENSIONS", name)
	case uint(index) >= uint(len(names)):
		c.fail(gl.INVALID_VALUE, "there are %d extensions, so none has the index %d", len(names), index)
	default:
		return names[index], true
	}
	return "", false
}
