package frontend

import (
	"math"

	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/translate"
)

// GetVertexAttribfv reads an attribute's state, and returns how many values it wrote.
func (c *context) GetVertexAttribfv(index uint32, pname Enum, params []float32) int {
	return getVertexAttrib(c, index, pname, params, func(v float64) float32 { return float32(v) })
}

// GetVertexAttribdv is GetVertexAttribfv with double results.
func (c *context) GetVertexAttribdv(index uint32, pname Enum, params []float64) int {
	return getVertexAttrib(c, index, pname, params, func(v float64) float64 { return v })
}

// GetVertexAttribLdv is GetVertexAttribdv for a current value that was set as doubles.
func (c *context) GetVertexAttribLdv(index uint32, pname Enum, params []float64) int {
	return c.GetVertexAttribdv(index, pname, params)
}

// GetVertexAttribiv is GetVertexAttribfv with results rounded to integers.
func (c *context) GetVertexAttribiv(index uint32, pname Enum, params []int32) int {
	return getVertexAttrib(c, index, pname, params, func(v float64) int32 {
		return int32(max(math.MinInt32, min(math.MaxInt32, math.Round(v))))
	})
}

// GetVertexAttribIiv is GetVertexAttribiv for a current value that was set as integers.
func (c *context) GetVertexAttribIiv(index uint32, pname Enum, params []int32) int {
	return getVertexAttrib(c, index, pname, params, func(v float64) int32 { return int32(int64(v)) })
}

// GetVertexAttribIuiv is GetVertexAttribiv for a current value that was set as unsigned integers.
func (c *context) GetVertexAttribIuiv(index uint32, pname Enum, params []uint32) int {
	return getVertexAttrib(c, index, pname, params, func(v float64) uint32 { return uint32(int64(v)) })
}

func getVertexAttrib[T int32 | uint32 | float32 | float64](c *context, index uint32, pname Enum, out []T, convert func(float64) T) int {
	switch {
	case !c.checkAttribIndex(index):
		return 0
	case pname != gl.CURRENT_VERTEX_ATTRIB:
		value, ok := c.attribParameter(c.vertex.array, index, pname)
		return putOne(out, value, ok)
	case index == 0 && c.has(legacyGL):
		c.fail(gl.INVALID_OPERATION, "attribute 0 has no current value to query in a compatibility context")
		return 0
	}
	value := c.feed.Current[index].Get().Numbers()
	for i := range min(len(out), 4) {
		out[i] = convert(value[i])
	}
	return min(len(out), 4)
}

func (c *context) attribParameter(array *vertexArray, index uint32, pname Enum) (int64, bool) {
	attrib := &array.Slots[index].Attrib
	switch {
	case pname == gl.VERTEX_ATTRIB_ARRAY_ENABLED:
		return truth(attrib.Enabled), true
	case pname == gl.VERTEX_ATTRIB_ARRAY_SIZE && attrib.Format.BGRA:
		return gl.BGRA, true
	case pname == gl.VERTEX_ATTRIB_ARRAY_SIZE:
		return int64(attrib.Format.Size), true
	case pname == gl.VERTEX_ATTRIB_ARRAY_STRIDE:
		return int64(array.given[index].stride), true
	case pname == gl.VERTEX_ATTRIB_ARRAY_TYPE:
		return int64(attrib.Format.Type), true
	case pname == gl.VERTEX_ATTRIB_ARRAY_NORMALIZED:
		return truth(attrib.Format.Mode == translate.Normalized), true
	case pname == gl.VERTEX_ATTRIB_ARRAY_BUFFER_BINDING:
		return int64(array.given[attrib.Binding].buffer.id()), true
	case pname == gl.VERTEX_ATTRIB_ARRAY_INTEGER && c.has(integerAttribs):
		return truth(attrib.Format.Mode == translate.Integer), true
	case pname == gl.VERTEX_ATTRIB_ARRAY_DIVISOR && c.has(instancedArrays):
		return int64(array.Slots[attrib.Binding].Binding.Divisor), true
	case pname == gl.VERTEX_ATTRIB_ARRAY_LONG && c.has(desktopGL):
		return truth(attrib.Format.Mode == translate.Double), true
	case pname == gl.VERTEX_ATTRIB_BINDING && c.has(vertexBindings):
		return int64(attrib.Binding), true
	case pname == gl.VERTEX_ATTRIB_RELATIVE_OFFSET && c.has(vertexBindings):
		return int64(attrib.RelativeOffset), true
	}
	c.fail(gl.INVALID_ENUM, "%v is not an attribute parameter in %v", pname, c.level)
	return 0, false
}

// GetVertexAttribPointerv returns the pointer that an attribute was last given.
func (c *context) GetVertexAttribPointerv(index uint32, pname Enum) (pointer Pointer, ok bool) {
	if !c.checkAttribIndex(index) {
		return Pointer{}, false
	}
	if pname != gl.VERTEX_ATTRIB_ARRAY_POINTER {
		c.fail(gl.INVALID_ENUM, "%v is not GL_VERTEX_ATTRIB_ARRAY_POINTER", pname)
		return Pointer{}, false
	}
	return c.vertex.array.given[index].pointer, true
}

// GetVertexArrayiv reads a named vertex array's element buffer, and returns how many values it wrote.
func (c *context) GetVertexArrayiv(vaobj uint32, pname Enum, param []int32) int {
	array := c.existingVertexArray(vaobj)
	if array == nil {
		return 0
	}
	if pname != gl.ELEMENT_ARRAY_BUFFER_BINDING {
		c.fail(gl.INVALID_ENUM, "%v is not GL_ELEMENT_ARRAY_BUFFER_BINDING", pname)
		return 0
	}
	return putOne(param, int64(array.elements.id()), true)
}

// GetVertexArrayIndexediv reads the state of an attribute or binding of a named vertex array.
func (c *context) GetVertexArrayIndexediv(vaobj, index uint32, pname Enum, param []int32) int {
	array := c.existingVertexArray(vaobj)
	if array == nil || !c.checkAttribIndex(index) {
		return 0
	}
	value, ok := array.bindingParameter(index, pname)
	if !ok {
		value, ok = c.attribParameter(array, index, pname)
	}
	return putOne(param, value, ok)
}

// GetVertexArrayIndexed64iv reads the offset of a binding of a named vertex array.
func (c *context) GetVertexArrayIndexed64iv(vaobj, index uint32, pname Enum, param []int64) int {
	array := c.existingVertexArray(vaobj)
	if array == nil || !c.checkBindingIndex(index) {
		return 0
	}
	if pname != gl.VERTEX_BINDING_OFFSET {
		c.fail(gl.INVALID_ENUM, "%v is not GL_VERTEX_BINDING_OFFSET", pname)
		return 0
	}
	return putOne(param, int64(array.Slots[index].Binding.Offset), true)
}

func (a *vertexArray) bindingParameter(index uint32, pname Enum) (int64, bool) {
	switch binding := &a.Slots[index].Binding; pname {
	case gl.VERTEX_BINDING_OFFSET:
		return int64(binding.Offset), true
	case gl.VERTEX_BINDING_STRIDE:
		return int64(binding.Stride), true
	case gl.VERTEX_BINDING_DIVISOR:
		return int64(binding.Divisor), true
	case gl.VERTEX_BINDING_BUFFER:
		return int64(a.given[index].buffer.id()), true
	}
	return 0, false
}
