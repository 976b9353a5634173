package vertex

import (
	"math"
	"testing"

	"github.com/glvk/glvk/frontend"
	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/door"
	"github.com/glvk/glvk/internal/inspect"
	"github.com/glvk/glvk/internal/testkit/gputest"
)

func (p *probe) expectAttrib(index uint32, pname gl.Enum, want int32) {
	p.t.Helper()
	var got [1]int32
	if p.GetVertexAttribiv(index, pname, got[:]) != 1 || got[0] != want {
		p.t.Errorf("%v of attribute %d is %d, want %d", pname, index, got[0], want)
	}
}

func TestAttributeQueries(t *testing.T) {
	p := newProbe(t, gputest.New(t, frontend.Core, 1, 1))
	expect := func(want map[gl.Enum]int32) {
		t.Helper()
		for pname, value := range want {
			p.expectAttrib(3, pname, value)
		}
	}
	expect(map[gl.Enum]int32{
		gl.VERTEX_ATTRIB_ARRAY_ENABLED: 0, gl.VERTEX_ATTRIB_ARRAY_SIZE: 4, gl.VERTEX_ATTRIB_ARRAY_TYPE: gl.FLOAT,
		gl.VERTEX_ATTRIB_ARRAY_NORMALIZED: 0, gl.VERTEX_ATTRIB_ARRAY_STRIDE: 0, gl.VERTEX_ATTRIB_ARRAY_BUFFER_BINDING: 0,
		gl.VERTEX_ATTRIB_ARRAY_DIVISOR: 0, gl.VERTEX_ATTRIB_BINDING: 3,
	})
	buffer := int32(p.array(3, 2, gl.SHORT, true, 0, 6, make([]byte, 16)))
	expect(map[gl.Enum]int32{
		gl.VERTEX_ATTRIB_ARRAY_ENABLED: 1, gl.VERTEX_ATTRIB_ARRAY_SIZE: 2, gl.VERTEX_ATTRIB_ARRAY_TYPE: gl.SHORT,
		gl.VERTEX_ATTRIB_ARRAY_NORMALIZED: 1, gl.VERTEX_ATTRIB_ARRAY_STRIDE: 0, gl.VERTEX_ATTRIB_ARRAY_BUFFER_BINDING: buffer,
	})
	if pointer, _ := p.GetVertexAttribPointerv(3, gl.VERTEX_ATTRIB_ARRAY_POINTER); pointer.Value() != 6 {
		t.Errorf("the pointer is %d, want 6", pointer.Value())
	}
	var stride [1]int32
	if p.GetIntegeri_v(gl.VERTEX_BINDING_STRIDE, 3, stride[:]); stride[0] != 4 {
		t.Errorf("the binding's stride is %d, want the element's 4", stride[0])
	}
	if p.Integer(gl.ARRAY_BUFFER_BINDING) != buffer || p.Integer(gl.MAX_VERTEX_ATTRIBS) < 16 {
		t.Error("the array buffer binding or the attribute limit is wrong")
	}

	p.VertexAttribIFormat(3, 1, gl.INT, 12)
	p.VertexAttribBinding(3, 5)
	p.VertexBindingDivisor(5, 7)
	expect(map[gl.Enum]int32{
		gl.VERTEX_ATTRIB_ARRAY_INTEGER: 1, gl.VERTEX_ATTRIB_ARRAY_NORMALIZED: 0, gl.VERTEX_ATTRIB_RELATIVE_OFFSET: 12,
		gl.VERTEX_ATTRIB_BINDING: 5, gl.VERTEX_ATTRIB_ARRAY_DIVISOR: 7, gl.VERTEX_ATTRIB_ARRAY_BUFFER_BINDING: 0,
	})
	p.VertexAttribLPointer(3, 3, gl.DOUBLE, 40, frontend.Offset(0))
	expect(map[gl.Enum]int32{
		gl.VERTEX_ATTRIB_ARRAY_LONG: 1, gl.VERTEX_ATTRIB_ARRAY_INTEGER: 0, gl.VERTEX_ATTRIB_RELATIVE_OFFSET: 0,
		gl.VERTEX_ATTRIB_BINDING: 3, gl.VERTEX_ATTRIB_ARRAY_STRIDE: 40,
	})
}

func TestCurrentValueForms(t *testing.T) {
	eachProbeWithDoubles(t, func(p *probe) {
		for i, test := range []struct {
			typ  string
			set  func()
			want vec4
		}{
			{"dvec4", func() {}, vec4{0, 0, 0, 1}},
			{"vec4", func() { p.VertexAttrib1f(0, 2) }, vec4{2, 0, 0, 1}},
			{"vec4", func() { p.VertexAttrib2d(0, 2, -3) }, vec4{2, -3, 0, 1}},
			{"vec4", func() { p.VertexAttrib3s(0, 2, -3, 4) }, vec4{2, -3, 4, 1}},
			{"vec4", func() { p.VertexAttrib3fv(0, []float32{5, 6, 7, 8}) }, vec4{5, 6, 7, 1}},
			{"vec4", func() { p.VertexAttrib4bv(0, []int8{-128, 127, 0, 1}) }, vec4{-128, 127, 0, 1}},
			{"vec4", func() { p.VertexAttrib4uiv(0, []uint32{1 << 31, 1, 2, 3}) }, vec4{1 << 31, 1, 2, 3}},
			{"vec4", func() { p.VertexAttrib4Nbv(0, []int8{-128, -127, 0, 127}) }, vec4{-1, -1, 0, 1}},
			{"vec4", func() { p.VertexAttrib4Nsv(0, []int16{math.MaxInt16, 0, math.MinInt16, 0}) }, vec4{1, 0, -1, 0}},
			{"vec4", func() { p.VertexAttrib4Niv(0, []int32{math.MinInt32, math.MaxInt32, 0, 0}) }, vec4{-1, 1, 0, 0}},
			{"vec4", func() { p.VertexAttrib4Nub(0, 255, 0, 51, 255) }, vec4{1, 0, float64(float32(0.2)), 1}},
			{"vec4", func() { p.VertexAttrib4Nusv(0, []uint16{0, math.MaxUint16, 0, 0}) }, vec4{0, 1, 0, 0}},
			{"vec4", func() { p.VertexAttrib4Nuiv(0, []uint32{0, 0, math.MaxUint32, 0}) }, vec4{0, 0, 1, 0}},
			{"vec4", func() { p.VertexAttribP4ui(0, gl.INT_2_10_10_10_REV, true, 0x800801FF) }, vec4{1, -1, 0, -1}},
			{"vec4", func() { p.VertexAttribP2uiv(0, gl.UNSIGNED_INT_2_10_10_10_REV, false, []uint32{math.MaxUint32}) }, vec4{1023, 1023, 0, 1}},
			{"vec4", func() { p.VertexAttribP3ui(0, gl.UNSIGNED_INT_10F_11F_11F_REV, false, 15<<6|16<<17|14<<27) }, vec4{1, 2, 0.5, 1}},
			{"ivec4", func() { p.VertexAttribI2i(0, math.MinInt32, 7) }, vec4{math.MinInt32, 7, 0, 1}},
			{"ivec4", func() { p.VertexAttribI4bv(0, []int8{-1, -2, 3, 4}) }, vec4{-1, -2, 3, 4}},
			{"uvec4", func() { p.VertexAttribI1uiv(0, []uint32{math.MaxUint32}) }, vec4{math.MaxUint32, 0, 0, 1}},
			{"uvec4", func() { p.VertexAttribI4usv(0, []uint16{65535, 1, 2, 3}) }, vec4{65535, 1, 2, 3}},
			{"dvec4", func() { p.VertexAttribL4d(0, math.Pi, math.E, 1e300, -1e-300) }, vec4{math.Pi, math.E, 1e300, -1e-300}},
			{"dvec4", func() { p.VertexAttribL2dv(0, []float64{math.Phi, 2}) }, vec4{math.Phi, 2, 0, 1}},
		} {
			// The value is set first: it belongs to the context, and outlives programs and vertex arrays.
			test.set()
			p.BindVertexArray(p.newVertexArray())
			p.inputs(test.typ)
			p.place(i, 0, 0)
			p.DrawArrays(gl.POINTS, 0, 2)
			p.expectRow(0, i, test.want, test.want)
			var queried vec4
			if p.GetVertexAttribLdv(0, gl.CURRENT_VERTEX_ATTRIB, queried[:]); queried != test.want {
				p.t.Errorf("form %d: the query gives %v, want %v", i, queried, test.want)
			}
		}
	})
}

func TestCurrentValuesBelongToOneContext(t *testing.T) {
	first := newProbe(t, gputest.New(t, frontend.ES3, 1, 1))
	second := newProbe(t, gputest.NewWith(t, gputest.Lavapipe, frontend.Config{Share: first.Context.Context}, frontend.SurfaceConfig{Width: 1, Height: 1}))
	first.inputs("vec4")
	second.inputs("vec4")
	first.VertexAttrib1f(0, 4)
	for _, p := range []*probe{first, second, first} {
		p.DrawArrays(gl.POINTS, 0, 1)
	}
	first.expect(0, xs(4)...)
	second.expect(0, xs(0)...)
}

func TestMatrixAndArrayInputsTakeSuccessiveLocations(t *testing.T) {
	eachProbe(t, frontend.Core, func(p *probe) {
		p.report("layout(location=2) in mat2x3 m; layout(location=7) in float list[2];",
			"vec4 vec4(m[0], list[0])", "vec4 vec4(m[1], list[1])")
		p.array(2, 3, gl.FLOAT, false, 0, 0, floats(1, 2, 3))
		p.VertexAttrib3f(3, 4, 5, 6)
		p.VertexAttrib1f(7, 7)
		p.array(8, 1, gl.BYTE, false, 0, 0, []byte{8})
		p.DrawArrays(gl.POINTS, 0, 1)
		p.expect(0, vec4{1, 2, 3, 7})
		p.expect(1, vec4{4, 5, 6, 8})
	})
}

func TestWideDoublesTakeOneGLLocation(t *testing.T) {
	eachProbeWithDoubles(t, func(p *probe) {
		p.inputs("dvec4", "vec4")
		p.VertexAttribL4d(0, 1, 2, 3, 4)
		p.VertexAttrib4f(1, 5, 6, 7, 8)
		p.DrawArrays(gl.POINTS, 0, 1)
		p.expect(0, vec4{1, 2, 3, 4})
		p.expect(1, vec4{5, 6, 7, 8})
	})
}

func TestBoundLocationsMayAlias(t *testing.T) {
	gputest.Each(t, frontend.ES2, 1, 1, func(t *testing.T, c *gputest.Context) {
		program := c.Program(`attribute vec2 at; attribute vec4 whole; attribute vec2 part; uniform bool choice; varying vec4 color;
			void main() { color = choice ? whole : vec4(0, part, 1); gl_Position = vec4(at, 0, 1); }`,
			`precision mediump float; varying vec4 color; void main() { gl_FragColor = color; }`)
		c.BindAttribLocation(program, 0, "at")
		c.BindAttribLocation(program, 5, "whole")
		c.BindAttribLocation(program, 5, "part")
		c.Link(program)
		c.VertexAttrib4f(5, 1, 0, 1, 1)
		for choice, want := range [][4]uint8{{0, 255, 0, 255}, {255, 0, 255, 255}} {
			c.Uniform1i(c.GetUniformLocation(program, "choice"), int32(choice))
			c.DrawQuad()
			c.ExpectPixel(0, 0, want, 0)
		}
	})
}

func TestDeletedBufferLivesOnInOtherVertexArrays(t *testing.T) {
	eachProbe(t, frontend.ES3, func(p *probe) {
		p.inputs("vec4")
		holder, bound := p.newVertexArray(), p.newVertexArray()
		p.BindVertexArray(holder)
		vertices := p.array(0, 1, gl.FLOAT, false, 0, 0, floats(5, 6))
		indices := p.Buffer(gl.ELEMENT_ARRAY_BUFFER, []byte{1, 0})
		p.BindVertexArray(bound)
		p.VertexAttribPointer(0, 1, gl.FLOAT, false, 0, frontend.Offset(0))
		p.DeleteBuffers([]uint32{vertices, indices})
		p.expectAttrib(0, gl.VERTEX_ATTRIB_ARRAY_BUFFER_BINDING, 0)
		if p.IsBuffer(vertices) {
			p.t.Error("a deleted name is still a buffer")
		}
		// These may take the freed names.
		p.Buffer(gl.ARRAY_BUFFER, floats(8, 8))
		p.Buffer(gl.ARRAY_BUFFER, floats(9, 9))

		p.BindVertexArray(holder)
		p.DrawElements(gl.POINTS, 2, gl.UNSIGNED_BYTE, frontend.Offset(0))
		p.expect(0, xs(5, 6)...)
		p.DeleteVertexArrays([]uint32{holder})
		if p.IsVertexArray(holder) || p.Integer(gl.VERTEX_ARRAY_BINDING) != 0 {
			p.t.Error("deleting the bound vertex array did not bind 0")
		}
	})
}

func TestAttributesShareABinding(t *testing.T) {
	eachProbe(t, frontend.Core, func(p *probe) {
		p.inputs("vec4", "vec4")
		p.BindVertexBuffer(9, p.Buffer(gl.ARRAY_BUFFER, floats(0, 1, 2, 3, 4)), 4, 8)
		for i := range uint32(2) {
			p.VertexAttribFormat(i, 1, gl.FLOAT, false, 4*i)
			p.VertexAttribBinding(i, 9)
			p.EnableVertexAttribArray(i)
		}
		p.DrawArrays(gl.POINTS, 0, 2)
		p.expect(0, xs(1, 3)...)
		p.expect(1, xs(2, 4)...)
	})
}

func TestElementsMayOverlap(t *testing.T) {
	eachProbe(t, frontend.ES3, func(p *probe) {
		p.inputs("vec4", "vec4")
		p.array(0, 3, gl.FLOAT, false, 4, 0, counting(gl.FLOAT, 4))
		p.array(1, 3, gl.FIXED, false, 4, 0, counting(gl.FIXED, 4))
		p.DrawArrays(gl.POINTS, 0, 2)
		p.expect(0, vec4{0, 1, 2, 1}, vec4{1, 2, 3, 1})
		p.expect(1, vec4{0, 1, 2, 1}, vec4{1, 2, 3, 1})
	})
}

func TestPersistentMappingIsSeenWithNoCall(t *testing.T) {
	eachProbe(t, frontend.Core, func(p *probe) {
		const access = gl.MAP_WRITE_BIT | gl.MAP_PERSISTENT_BIT | gl.MAP_COHERENT_BIT
		p.inputs("vec4", "vec4")
		p.array(0, 1, gl.FLOAT, false, 0, 0, nil)
		p.BufferStorage(gl.ARRAY_BUFFER, 9, nil, access)
		p.VertexAttribPointer(1, 1, gl.FLOAT, false, 0, frontend.Offset(5))
		p.EnableVertexAttribArray(1)
		memory := p.MapBufferRange(gl.ARRAY_BUFFER, 0, 9, access)
		for row := range 3 {
			copy(memory, floats(float32(row)))
			copy(memory[5:], floats(float32(-row-1)))
			p.place(row, 0, 0)
			p.DrawArrays(gl.POINTS, 0, 1)
			p.expectRow(0, row, xs(float64(row))...)
			p.expectRow(1, row, xs(float64(-row-1))...)
		}
	})
}

func TestConversionIsRedoneOnlyWhereDataChanged(t *testing.T) {
	eachProbe(t, frontend.ES3, func(p *probe) {
		const count = 10000
		p.inputs("vec4")
		p.array(0, 1, gl.FIXED, false, 0, 0, counting(gl.FIXED, count))
		var copied int
		door.ObserveDraws(p.Context.Context, func(report *inspect.DrawReport) { copied = report.Inputs[0].Copied })
		expectCopy := func(step string, first, count int32, least, most int) {
			p.t.Helper()
			if p.DrawArrays(gl.POINTS, first, count); copied < least || copied > most {
				p.t.Errorf("%s converted %d bytes, want %d to %d", step, copied, least, most)
			}
		}
		expectCopy("a small first draw", 0, 3, 12, 1024)
		expectCopy("the first whole draw", 0, count, 4*count-1024, 4*count)
		expectCopy("the second whole draw", 0, count, 0, 0)
		p.BufferSubData(gl.ARRAY_BUFFER, 4*5000, gputest.Bytes([]int32{-1 << 16}))
		expectCopy("a draw away from the edit", 0, 100, 0, 0)
		p.place(1, 4999, 0)
		expectCopy("a draw over the edit", 0, count, 4, 1024)
		p.VertexAttribPointer(0, 1, gl.FIXED, false, 0, frontend.Offset(400))
		p.place(2, 0, 0)
		expectCopy("a pointer further into the same elements", 0, 2, 0, 0)
		p.expectRow(0, 1, xs(4999, -1, 5001)...)
		p.expectRow(0, 2, xs(100, 101)...)
	})
}

// The draws change no state, so each must see for itself that it has left what the last one converted.
func TestDrawsWalkThroughAnArrayThatIsConvertedInParts(t *testing.T) {
	eachProbe(t, frontend.ES3, func(p *probe) {
		p.inputs("vec4")
		p.array(0, 1, gl.FIXED, false, 0, 0, counting(gl.FIXED, 1000))
		p.VertexAttribPointer(0, 1, gl.FIXED, false, 0, frontend.Offset(4*62))
		p.place(0, 0, 0)
		for _, first := range []int32{2, 3, 1, 0} {
			p.DrawArrays(gl.POINTS, first, 1)
		}
		p.expectRow(0, 0, xs(62, 63, 64, 65)...)
	})
}
