package vertex

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/glvk/glvk/frontend"
	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/testkit/gputest"
)

type apis []frontend.API

var (
	everyAPI   = apis{frontend.ES2, frontend.ES3, frontend.Core, frontend.Compatibility}
	es2, es3   = everyAPI[:1], everyAPI[1:2]
	es, modern = everyAPI[:2], everyAPI[1:]
	core       = everyAPI[2:3]
	desktop    = everyAPI[2:]
)

// attribState is all that the queries tell of attribute 1.
func attribState(c *gputest.Context) string {
	var state []any
	for _, pname := range []gl.Enum{
		gl.VERTEX_ATTRIB_ARRAY_SIZE, gl.VERTEX_ATTRIB_ARRAY_TYPE, gl.VERTEX_ATTRIB_ARRAY_STRIDE, gl.VERTEX_ATTRIB_ARRAY_NORMALIZED,
		gl.VERTEX_ATTRIB_ARRAY_ENABLED, gl.VERTEX_ATTRIB_ARRAY_BUFFER_BINDING, gl.CURRENT_VERTEX_ATTRIB,
	} {
		var value [4]float32
		c.GetVertexAttribfv(1, pname, value[:])
		state = append(state, value)
	}
	return fmt.Sprint(state)
}

func TestErrors(t *testing.T) {
	t.Setenv("GLVK_STRICT", "1")
	type context = *gputest.Context
	const value, enum, operation = gl.INVALID_VALUE, gl.INVALID_ENUM, gl.INVALID_OPERATION
	null, four := frontend.Offset(0), frontend.Offset(4)
	pointer := func(index uint32, size int32, typ gl.Enum, normalized bool, stride int32) func(context) {
		return func(c context) { c.VertexAttribPointer(index, size, typ, normalized, stride, four) }
	}
	then := func(first, second func(context)) func(context) { return func(c context) { first(c); second(c) } }
	noBuffer := func(c context) { c.BindBuffer(gl.ARRAY_BUFFER, 0) }
	noArray := func(c context) { c.BindVertexArray(0) }
	mapped := func(c context) {
		c.VertexAttribPointer(0, 1, gl.FLOAT, false, 0, null)
		c.EnableVertexAttribArray(0)
		c.MapBuffer(gl.ARRAY_BUFFER, gl.WRITE_ONLY)
	}
	for _, test := range []struct {
		apis    apis
		code    gl.Enum
		message string
		call    func(context)
	}{
		{everyAPI, value, "glVertexAttribPointer: attribute 16", pointer(16, 4, gl.FLOAT, false, 0)},
		{everyAPI, value, "size 0", pointer(1, 0, gl.FLOAT, false, 0)},
		{everyAPI, value, "size 5", pointer(1, 5, gl.FLOAT, false, 0)},
		{everyAPI, value, "stride -1", pointer(1, 2, gl.FLOAT, false, -1)},
		{everyAPI, enum, "not a type", pointer(1, 2, gl.RGBA, false, 0)},
		{es, value, "size", pointer(1, gl.BGRA, gl.UNSIGNED_BYTE, true, 0)},
		{es, enum, "GL_DOUBLE", pointer(1, 2, gl.DOUBLE, false, 0)},
		{es, enum, "10F_11F_11F", pointer(1, 3, gl.UNSIGNED_INT_10F_11F_11F_REV, false, 0)},
		{es2, enum, "GL_INT", pointer(1, 2, gl.INT, false, 0)},
		{es2, enum, "GL_HALF_FLOAT", pointer(1, 2, gl.HALF_FLOAT, false, 0)},
		{es2, enum, "2_10_10_10", pointer(1, 4, gl.INT_2_10_10_10_REV, false, 0)},
		{modern, operation, "4 components", pointer(1, 3, gl.INT_2_10_10_10_REV, false, 0)},
		{modern, operation, "4 components", pointer(1, 1, gl.UNSIGNED_INT_2_10_10_10_REV, true, 0)},
		{desktop, operation, "3 components", pointer(1, 4, gl.UNSIGNED_INT_10F_11F_11F_REV, false, 0)},
		{desktop, operation, "GL_BGRA needs GL_UNSIGNED_BYTE", pointer(1, gl.BGRA, gl.SHORT, true, 0)},
		{desktop, operation, "normalized", pointer(1, gl.BGRA, gl.UNSIGNED_BYTE, false, 0)},
		{everyAPI[1:3], operation, "no buffer is bound", then(noBuffer, pointer(1, 2, gl.FLOAT, false, 0))},
		{core, operation, "no vertex array", then(noArray, pointer(1, 2, gl.FLOAT, false, 0))},

		{modern, value, "glVertexAttribIPointer: attribute 16", func(c context) { c.VertexAttribIPointer(16, 1, gl.INT, 0, null) }},
		{modern, value, "size", func(c context) { c.VertexAttribIPointer(1, gl.BGRA, gl.UNSIGNED_BYTE, 0, null) }},
		{modern, value, "stride", func(c context) { c.VertexAttribIPointer(1, 1, gl.INT, -4, null) }},
		{modern, enum, "GL_FLOAT", func(c context) { c.VertexAttribIPointer(1, 1, gl.FLOAT, 0, null) }},
		{modern, enum, "2_10_10_10", func(c context) { c.VertexAttribIPointer(1, 4, gl.INT_2_10_10_10_REV, 0, null) }},
		{es3, operation, "no buffer", then(noBuffer, func(c context) { c.VertexAttribIPointer(1, 1, gl.INT, 0, four) })},
		{desktop, value, "attribute 16", func(c context) { c.VertexAttribLPointer(16, 1, gl.DOUBLE, 0, null) }},
		{desktop, value, "size", func(c context) { c.VertexAttribLPointer(1, gl.BGRA, gl.DOUBLE, 0, null) }},
		{desktop, value, "stride", func(c context) { c.VertexAttribLPointer(1, 1, gl.DOUBLE, -8, null) }},
		{desktop, enum, "GL_FLOAT", func(c context) { c.VertexAttribLPointer(1, 1, gl.FLOAT, 0, null) }},
		{core, operation, "no buffer", then(noBuffer, func(c context) { c.VertexAttribLPointer(1, 1, gl.DOUBLE, 0, four) })},

		{desktop, value, "attribute 16", func(c context) { c.VertexAttribFormat(16, 1, gl.FLOAT, false, 0) }},
		{desktop, value, "size 5", func(c context) { c.VertexAttribFormat(1, 5, gl.FLOAT, false, 0) }},
		{desktop, value, "offset 2048", func(c context) { c.VertexAttribFormat(1, 1, gl.FLOAT, false, 2048) }},
		{desktop, operation, "normalized", func(c context) { c.VertexAttribFormat(1, gl.BGRA, gl.UNSIGNED_BYTE, false, 0) }},
		{desktop, value, "size", func(c context) { c.VertexAttribIFormat(1, gl.BGRA, gl.UNSIGNED_BYTE, 0) }},
		{desktop, enum, "GL_FIXED", func(c context) { c.VertexAttribIFormat(1, 1, gl.FIXED, 0) }},
		{desktop, enum, "GL_FLOAT", func(c context) { c.VertexAttribLFormat(1, 1, gl.FLOAT, 0) }},
		{core, operation, "no vertex array", then(noArray, func(c context) { c.VertexAttribFormat(1, 1, gl.FLOAT, false, 0) })},
		{desktop, operation, "99 is not", func(c context) { c.VertexArrayAttribFormat(99, 1, 1, gl.FLOAT, false, 0) }},
		{desktop, value, "binding 16", func(c context) { c.VertexAttribBinding(1, 16) }},
		{desktop, value, "binding 16", func(c context) { c.VertexBindingDivisor(16, 1) }},
		{desktop, value, "negative", func(c context) { c.BindVertexBuffer(1, 0, -1, 0) }},
		{desktop, operation, "glGenBuffers", func(c context) { c.BindVertexBuffer(1, 99, 0, 0) }},
		{modern, value, "attribute 16", func(c context) { c.VertexAttribDivisor(16, 1) }},
		{everyAPI, value, "attribute 16", func(c context) { c.EnableVertexAttribArray(16) }},
		{everyAPI, operation, "glGenVertexArrays", func(c context) { c.BindVertexArray(99) }},

		{everyAPI, value, "glVertexAttrib1f: attribute 16", func(c context) { c.VertexAttrib1f(16, 1) }},
		{everyAPI, value, "glVertexAttrib4fv: attribute 16", func(c context) { c.VertexAttrib4fv(16, make([]float32, 4)) }},
		{everyAPI, value, "needs 3 components", func(c context) { c.VertexAttrib3fv(1, []float32{7, 7}) }},
		{modern, value, "attribute 16", func(c context) { c.VertexAttribI4i(16, 1, 2, 3, 4) }},
		{modern, value, "attribute 16", func(c context) { c.VertexAttribI4uiv(16, make([]uint32, 4)) }},
		{desktop, enum, "not a packed type", func(c context) { c.VertexAttribP3ui(1, gl.FLOAT, false, 1) }},
		{everyAPI, value, "attribute 16", func(c context) { c.GetVertexAttribiv(16, gl.VERTEX_ATTRIB_ARRAY_SIZE, make([]int32, 1)) }},
		{es2, enum, "INTEGER", func(c context) { c.GetVertexAttribiv(1, gl.VERTEX_ATTRIB_ARRAY_INTEGER, make([]int32, 1)) }},
		{everyAPI, enum, "POINTER", func(c context) { c.GetVertexAttribPointerv(1, gl.VERTEX_ATTRIB_ARRAY_SIZE) }},

		{everyAPI[:3], enum, "GL_QUADS", func(c context) { c.DrawArrays(gl.QUADS, 0, 4) }},
		{everyAPI, value, "negative", func(c context) { c.DrawArrays(gl.POINTS, -1, 1) }},
		{everyAPI, enum, "index type", func(c context) { c.DrawElements(gl.POINTS, 1, gl.FLOAT, null) }},
		{modern, value, "less than start", func(c context) { c.DrawRangeElements(gl.POINTS, 2, 1, 1, gl.UNSIGNED_BYTE, null) }},
		{everyAPI, operation, "mapped", then(mapped, func(c context) { c.DrawArrays(gl.POINTS, 0, 1) })},
		{core, operation, "no vertex array", then(noArray, func(c context) { c.DrawArrays(gl.POINTS, 0, 1) })},
		{desktop, operation, "GL_DRAW_INDIRECT_BUFFER", func(c context) { c.DrawArraysIndirect(gl.POINTS, null) }},
	} {
		for _, api := range test.apis {
			t.Run(fmt.Sprint(api, "/", test.message), func(t *testing.T) {
				c := gputest.New(t, api, 1, 1)
				var array [1]uint32
				c.GenVertexArrays(array[:])
				c.BindVertexArray(array[0])
				c.Buffer(gl.ARRAY_BUFFER, make([]byte, 64))
				before := attribState(c)
				test.call(c)
				var got *frontend.Error
				if err := c.Err(); !errors.As(err, &got) || got.Code != test.code || !strings.Contains(got.Message, test.message) {
					t.Errorf("got %v, want %v with %q", err, test.code, test.message)
				}
				if c.BindVertexArray(array[0]); attribState(c) != before {
					t.Errorf("the state changed from %s to %s", before, attribState(c))
				}
			})
		}
	}
}

func TestPointersWithNoBufferThatAreLegal(t *testing.T) {
	for _, api := range everyAPI {
		c := gputest.New(t, api, 1, 1)
		if api != frontend.Core {
			c.VertexAttribPointer(0, 1, gl.FLOAT, false, 0, frontend.Slice(floats(1)))
		}
		var array [1]uint32
		c.GenVertexArrays(array[:])
		c.BindVertexArray(array[0])
		c.VertexAttribPointer(0, 1, gl.FLOAT, false, 0, frontend.Offset(0))
		if api == frontend.ES2 || api == frontend.Compatibility {
			c.VertexAttribPointer(0, 1, gl.FLOAT, false, 0, frontend.Slice(floats(1)))
		}
		c.ExpectError(gl.NO_ERROR)
	}
}
