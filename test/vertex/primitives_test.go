package vertex

import (
	"bytes"
	"math"
	"testing"

	"github.com/glvk/glvk/frontend"
	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/inspect"
	"github.com/glvk/glvk/internal/testkit/gputest"
)

const side = 16

// paintProvokingVertex sets up a program that paints each primitive with its provoking vertex's number
// plus one in red. Positions are in pixels.
func paintProvokingVertex(c *gputest.Context, positions ...float32) {
	header := "#version 330\n"
	if c.API() == frontend.ES3 {
		header = "#version 300 es\nprecision highp float;\n"
	}
	c.Program(header+`layout(location=0) in vec2 at; flat out int id;
		void main() { id = gl_VertexID; gl_Position = vec4(at / 8.0 - 1.0, 0, 1); }`,
		header+`flat in int id; out vec4 color; void main() { color = vec4(float(id + 1) / 255.0, 0, 0, 1); }`)
	c.Buffer(gl.ARRAY_BUFFER, floats(positions...))
	c.VertexAttribPointer(0, 2, gl.FLOAT, false, 0, frontend.Offset(0))
	c.EnableVertexAttribArray(0)
	c.Enable(gl.CULL_FACE)
}

// spot is a pixel and its provoking vertex under each convention; -1 means that nothing covers it.
type spot struct{ x, y, last, first int }

func expectSpots(t *testing.T, c *gputest.Context, name string, first bool, spots ...spot) {
	t.Helper()
	for _, s := range spots {
		want := s.last
		if first {
			want = s.first
		}
		if got := int(c.Pixel(s.x, s.y)[0]) - 1; got != want {
			t.Errorf("%s, first=%v: vertex %d provokes at (%d, %d), want %d", name, first, got, s.x, s.y, want)
		}
	}
	c.Clear(gl.COLOR_BUFFER_BIT)
}

func TestEveryModeAndProvokingVertex(t *testing.T) {
	ring := []float32{0, 0, 16, 0, 16, 16, 0, 16}
	zigzag := []float32{0, 0, 16, 0, 0, 16, 16, 16}
	outline := []float32{2.5, 2.5, 12.5, 2.5, 12.5, 12.5, 2.5, 12.5}
	for _, api := range []frontend.API{frontend.ES3, frontend.Compatibility} {
		gputest.Each(t, api, side, side, func(t *testing.T, c *gputest.Context) {
			for _, test := range []struct {
				mode      gl.Enum
				positions []float32
				spots     []spot
			}{
				{gl.TRIANGLES, zigzag, []spot{{2, 2, 2, 0}, {13, 13, -1, -1}}},
				{gl.TRIANGLE_STRIP, zigzag, []spot{{2, 2, 2, 0}, {13, 13, 3, 1}}},
				{gl.TRIANGLE_FAN, ring, []spot{{13, 2, 2, 1}, {2, 13, 3, 2}}},
				{gl.LINES, outline, []spot{{7, 2, 1, 0}, {12, 7, -1, -1}, {7, 12, 3, 2}}},
				{gl.LINE_STRIP, outline, []spot{{7, 2, 1, 0}, {12, 7, 2, 1}, {2, 7, -1, -1}}},
				{gl.LINE_LOOP, outline, []spot{{7, 2, 1, 0}, {12, 7, 2, 1}, {2, 7, 0, 3}}},
				{gl.QUADS, ring, []spot{{2, 3, 3, 0}, {13, 12, 3, 0}}},
				{gl.QUAD_STRIP, zigzag, []spot{{13, 2, 3, 0}, {2, 13, 3, 0}}},
				{gl.POLYGON, ring, []spot{{13, 2, 0, 0}, {2, 13, 0, 0}}},
			} {
				if api == frontend.ES3 && test.mode >= gl.QUADS {
					continue
				}
				paintProvokingVertex(c, test.positions...)
				for i, convention := range []gl.Enum{gl.LAST_VERTEX_CONVENTION, gl.FIRST_VERTEX_CONVENTION} {
					if api != frontend.ES3 {
						c.ProvokingVertex(convention)
					} else if i == 1 {
						break
					}
					c.DrawArrays(test.mode, 0, 4)
					expectSpots(t, c, test.mode.ModeString(), i == 1, test.spots...)
					c.DrawElements(test.mode, 4, gl.UNSIGNED_BYTE, frontend.Slice([]byte{0, 1, 2, 3}))
					expectSpots(t, c, "indexed "+test.mode.ModeString(), i == 1, test.spots...)
				}
			}
		})
	}
}

// twoQuads is a strip on the left half and one on the right, each in zigzag order.
var twoQuads = []float32{0, 0, 6, 0, 0, 16, 6, 16, 10, 0, 16, 0, 10, 16, 16, 16}

func TestByteIndicesAtTwoOffsetsWithRestart(t *testing.T) {
	gputest.Each(t, frontend.ES3, side, side, func(t *testing.T, c *gputest.Context) {
		paintProvokingVertex(c, twoQuads...)
		c.Enable(gl.PRIMITIVE_RESTART_FIXED_INDEX)
		c.Buffer(gl.ELEMENT_ARRAY_BUFFER, []byte{0, 1, 2, 2, 1, 3, 4, 5, 6, 6, 5, 7})
		c.DrawElements(gl.TRIANGLES, 6, gl.UNSIGNED_BYTE, frontend.Offset(0))
		c.DrawElements(gl.TRIANGLES, 6, gl.UNSIGNED_BYTE, frontend.Offset(6))
		expectSpots(t, c, "two quads", false, spot{0, 1, 2, 0}, spot{5, 14, 3, 0}, spot{8, 8, -1, 0}, spot{10, 1, 6, 0}, spot{15, 14, 7, 0})
	})
}

func encodeIndices(typ gl.Enum, indices []uint32) (data []byte) {
	size := map[gl.Enum]int{gl.UNSIGNED_BYTE: 1, gl.UNSIGNED_SHORT: 2, gl.UNSIGNED_INT: 4}[typ]
	for _, index := range indices {
		data = append(data, gputest.Bytes([]uint32{index})[:size]...)
	}
	return data
}

var indexTypes = []gl.Enum{gl.UNSIGNED_BYTE, gl.UNSIGNED_SHORT, gl.UNSIGNED_INT}

func TestRestartWithAnyIndex(t *testing.T) {
	gputest.Each(t, frontend.Compatibility, side, side, func(t *testing.T, c *gputest.Context) {
		paintProvokingVertex(c, twoQuads...)
		c.Enable(gl.PRIMITIVE_RESTART)
		c.PrimitiveRestartIndex(77)
		for _, restart := range []uint32{77, math.MaxUint32} {
			if restart != 77 {
				c.Enable(gl.PRIMITIVE_RESTART_FIXED_INDEX)
			}
			for _, typ := range indexTypes {
				for mode, indices := range map[gl.Enum][]uint32{
					gl.TRIANGLE_STRIP: {0, 1, 2, 3, restart, 4, 5, 6, 7, restart},
					gl.TRIANGLES:      {2, 1, 3, 0, 5, restart, 4, 5, 6, restart},
				} {
					// Enough indices to be cached, drawn often enough to come from the cache.
					c.Buffer(gl.ELEMENT_ARRAY_BUFFER, bytes.Repeat(encodeIndices(typ, indices), 10))
					for range 3 {
						c.DrawElements(mode, 100, typ, frontend.Offset(0))
						expectSpots(t, c, mode.ModeString()+" "+typ.String(), false, spot{5, 14, 3, 0}, spot{8, 4, -1, 0}, spot{10, 1, 6, 0})
					}
					c.BufferSubData(gl.ELEMENT_ARRAY_BUFFER, 0, bytes.Repeat(encodeIndices(typ, []uint32{restart}), 100))
					c.DrawElements(mode, 100, typ, frontend.Offset(0))
					expectSpots(t, c, "after an edit", false, spot{5, 14, -1, 0})
				}
			}
		}
	})
}

func TestMultiAndIndirectDraws(t *testing.T) {
	eachRoute(t, frontend.Compatibility, 12, func(p *probe) {
		p.inputs("vec4", "vec4")
		p.array(1, 1, gl.FIXED, false, 0, 0, counting(gl.FIXED, 12))
		p.VertexAttribDivisor(1, 1)
		p.Buffer(gl.ELEMENT_ARRAY_BUFFER, gputest.Bytes([]uint16{9, 0, 1, 0, 1}))
		at := frontend.Offset
		for row, test := range []struct {
			commands  []uint32
			draw      func()
			instanced []vec4
		}{
			{nil, func() { p.MultiDrawArrays(gl.POINTS, []int32{2, 0}, []int32{2, 2}) }, xs(0, 0, 0, 0)},
			{nil, func() {
				p.MultiDrawElementsBaseVertex(gl.POINTS, []int32{2, 2}, gl.UNSIGNED_SHORT, []frontend.Pointer{at(2), at(6)}, []int32{0, 2})
			}, xs(0, 0, 0, 0)},
			{nil, func() {
				p.DrawRangeElementsBaseVertex(gl.POINTS, 0, 0, 2, gl.UNSIGNED_SHORT, at(2), 2)
				p.DrawArrays(gl.POINTS, 0, 2)
			}, xs(0, 0, 0, 0)},
			{[]uint32{99, 4, 1, 0, 7}, func() { p.DrawArraysIndirect(gl.POINTS, at(4)) }, xs(7, 7, 7, 7)},
			{[]uint32{1, 1, 0, 3, 99, 3, 1, 1, 4}, func() { p.MultiDrawArraysIndirect(gl.POINTS, at(0), 2, 20) }, xs(3, 4, 4, 4)},
			{[]uint32{2, 1, 1, 0, 5, 2, 1, 3, 2, 6}, func() { p.MultiDrawElementsIndirect(gl.POINTS, gl.UNSIGNED_SHORT, at(0), 2, 0) }, xs(5, 5, 6, 6)},
		} {
			p.Buffer(gl.DRAW_INDIRECT_BUFFER, gputest.Bytes(test.commands))
			p.place(row, 0, 0)
			test.draw()
			p.expectRow(0, row, xs(0, 1, 2, 3)...)
			p.expectRow(1, row, test.instanced...)
		}
	})
}

func TestFetchesOutOfRangeStayInTheirBuffer(t *testing.T) {
	eachRoute(t, frontend.ES3, 4, func(p *probe) {
		p.report("layout(location=0) in vec4 v;", "vec4 v")
		// Neighbours in memory, which a stray fetch would show.
		for range 4 {
			p.array(1, 1, gl.FLOAT, false, 0, 0, bytes.Repeat(floats(777), 64))
		}
		found := p.findings()
		p.DrawArrays(gl.POINTS, 0, probeWidth)
		p.place(1, 0, 0)
		p.DrawElements(gl.POINTS, 3, gl.UNSIGNED_INT, frontend.Slice([]uint32{3, 20, 1}))
		p.place(2, 0, 0)
		p.DrawElements(gl.POINTS, 2, gl.UNSIGNED_INT, frontend.Slice([]uint32{1, 1 << 30}))
		p.DrawElementsBaseVertex(gl.POINTS, 1, gl.UNSIGNED_BYTE, frontend.Slice([]byte{0}), -5)
		p.DrawArrays(gl.POINTS, math.MaxInt32, 2)
		p.Buffer(gl.ELEMENT_ARRAY_BUFFER, []byte{0, 1})
		p.place(3, 0, 0)
		p.DrawElements(gl.POINTS, 1000, gl.UNSIGNED_BYTE, frontend.Offset(0))
		p.DrawElements(gl.POINTS, 1000, gl.UNSIGNED_BYTE, frontend.Offset(math.MaxInt))

		p.expectRow(0, 0, xs(0, 1, 2, 3)...)
		p.expectRow(0, 3, xs(0, 1)...)
		for row := range 3 {
			for column := range probeWidth {
				if x := p.seen(0, column, row)[0]; x < 0 || x > 3 {
					p.t.Errorf("vertex %d of draw %d read %v, which is not in its buffer", column, row, x)
				}
			}
		}
		kinds := map[inspect.FindingKind]int{}
		for _, finding := range *found {
			kinds[finding.Kind]++
		}
		if kinds[inspect.FetchPastEnd] != 5 || kinds[inspect.IndicesPastEnd] != 2 {
			p.t.Errorf("the findings are %v, want 5 fetches and 2 index runs past the end", kinds)
		}
	})
}
