package vertex

import (
	"math"
	"strings"
	"testing"

	"github.com/glvk/glvk/frontend"
	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/door"
	"github.com/glvk/glvk/internal/testkit/gputest"
)

// These are layouts that real programs have shown other GL layers to get wrong.

func TestInterleavedShortsWithNoPadding(t *testing.T) {
	eachProbe(t, frontend.ES3, func(p *probe) {
		p.inputs("vec4", "vec4")
		p.array(0, 3, gl.SHORT, false, 10, 0, gputest.Bytes([]int16{1, 2, 3, 4, 5, -6, -7, -8, -9, -10}))
		p.VertexAttribPointer(1, 2, gl.SHORT, false, 10, frontend.Offset(6))
		p.EnableVertexAttribArray(1)
		p.DrawArrays(gl.POINTS, 0, 2)
		p.expect(0, vec4{1, 2, 3, 1}, vec4{-6, -7, -8, 1})
		p.expect(1, vec4{4, 5, 0, 1}, vec4{-9, -10, 0, 1})
	})
}

func TestOddStrideShowsAnEdit(t *testing.T) {
	eachProbe(t, frontend.ES3, func(p *probe) {
		p.inputs("vec4")
		data := make([]byte, 3*69)
		for i := range 3 {
			copy(data[69*i:], floats(float32(i), 2, 3))
		}
		p.array(0, 3, gl.FLOAT, false, 69, 0, data)
		p.DrawArrays(gl.POINTS, 0, 3)
		p.BufferSubData(gl.ARRAY_BUFFER, 69, floats(7, 8, 9))
		p.place(1, 0, 0)
		p.DrawArrays(gl.POINTS, 0, 3)
		p.expectRow(0, 0, vec4{0, 2, 3, 1}, vec4{1, 2, 3, 1}, vec4{2, 2, 3, 1})
		p.expectRow(0, 1, vec4{0, 2, 3, 1}, vec4{7, 8, 9, 1}, vec4{2, 2, 3, 1})
	})
}

func TestThreeComponentsGetAWOfOne(t *testing.T) {
	eachProbe(t, frontend.ES3, func(p *probe) {
		p.inputs("vec4", "vec4")
		p.array(0, 3, gl.SHORT, false, 32, 12, gputest.Bytes([]int16{6: 1, -2, 3, 99, 47: 0}))
		p.array(1, 3, gl.UNSIGNED_BYTE, true, 3, 0, []byte{255, 0, 0, 0, 255, 0, 0, 255, 255})
		p.DrawArrays(gl.POINTS, 0, 3)
		p.expect(0, vec4{1, -2, 3, 1})
		p.expect(1, vec4{1, 0, 0, 1}, vec4{0, 1, 0, 1}, vec4{0, 1, 1, 1})
	})
}

func TestBGRA(t *testing.T) {
	eachProbe(t, frontend.Core, func(p *probe) {
		p.inputs("vec4")
		p.array(0, gl.BGRA, gl.UNSIGNED_BYTE, true, 0, 0, []byte{0, 0, 255, 255})
		p.DrawArrays(gl.POINTS, 0, 1)
		p.expect(0, vec4{1, 0, 0, 1})
		p.expectAttrib(0, gl.VERTEX_ATTRIB_ARRAY_SIZE, gl.BGRA)
	})
}

func TestSignedPackedWord(t *testing.T) {
	eachProbe(t, frontend.ES3, func(p *probe) {
		p.inputs("vec4")
		p.array(0, 4, gl.INT_2_10_10_10_REV, true, 0, 0, gputest.Bytes([]uint32{0x000801FF, 0x400801FF, 0x800801FF, 0xC00801FF}))
		p.DrawArrays(gl.POINTS, 0, 4)
		p.expect(0, vec4{1, -1, 0, 0}, vec4{1, -1, 0, 1}, vec4{1, -1, 0, -1}, vec4{1, -1, 0, -1})
	})
}

func TestFloatPointerIntoIntegerInputWarns(t *testing.T) {
	eachProbe(t, frontend.ES3, func(p *probe) {
		p.inputs("uvec4")
		p.Enable(gl.DEBUG_OUTPUT)
		messages := p.debugMessages()
		p.array(0, 1, gl.UNSIGNED_INT, false, 0, 0, gputest.Bytes([]uint32{5}))
		for range 2 {
			p.DisableVertexAttribArray(0)
			p.EnableVertexAttribArray(0)
			p.DrawArrays(gl.POINTS, 0, 1)
		}
		if math.IsNaN(p.seen(0, 0, 0)[0]) {
			p.t.Error("the draw did not happen")
		}
		if len(*messages) != 1 || !strings.Contains((*messages)[0], "glVertexAttribIPointer") {
			p.t.Errorf("got the messages %q, want one that names glVertexAttribIPointer", *messages)
		}
	})
}

func TestUnsignedByteIntoSignedInput(t *testing.T) {
	eachProbe(t, frontend.ES3, func(p *probe) {
		p.report("layout(location=1) in int v;", "ivec4 ivec4(v, 0, 0, 1)")
		p.Buffer(gl.ARRAY_BUFFER, []byte{32: 200, 35: 0})
		p.VertexAttribIPointer(1, 1, gl.UNSIGNED_BYTE, 36, frontend.Offset(32))
		p.EnableVertexAttribArray(1)
		p.DrawArrays(gl.POINTS, 0, 1)
		p.expect(0, xs(200)...)
	})
}

func TestInputsThatWereNeverSet(t *testing.T) {
	eachProbe(t, frontend.ES3, func(p *probe) {
		p.inputs("vec4", "uvec4")
		p.DrawArrays(gl.POINTS, 0, 2)
		p.expect(0, xs(0, 0)...)
		p.expect(1, xs(0, 0)...)
	})
}

func TestAttributeZeroIsNotSpecial(t *testing.T) {
	for _, api := range []frontend.API{frontend.ES3, frontend.Core, frontend.Compatibility} {
		eachProbe(t, api, func(p *probe) {
			p.inputs("vec4", "vec4")
			p.VertexAttrib1f(0, 9)
			p.array(1, 1, gl.FLOAT, false, 0, 0, floats(3, 4))
			p.DrawArrays(gl.POINTS, 0, 2)
			p.expect(0, xs(9, 9)...)

			p.report("layout(location=1) in vec4 v;", "vec4 v")
			p.array(0, 4, gl.FLOAT, false, 0, 0, nil)
			p.DrawArrays(gl.POINTS, 0, 2)
			p.expect(0, xs(3, 4)...)
		})
	}
}

func TestDivisorStaysWithItsVertexArray(t *testing.T) {
	eachProbe(t, frontend.ES3, func(p *probe) {
		p.inputs("vec4")
		arrays := []uint32{p.newVertexArray(), p.newVertexArray()}
		for i, array := range arrays {
			p.BindVertexArray(array)
			p.array(0, 1, gl.FLOAT, false, 0, 0, floats(5, 6))
			if i == 0 {
				p.VertexAttribDivisor(0, 1)
			}
		}
		for row, array := range arrays {
			p.BindVertexArray(array)
			p.place(row, 0, 2)
			p.DrawArraysInstanced(gl.POINTS, 0, 2, 2)
		}
		p.expectRow(0, 0, xs(5, 5, 6, 6)...)
		p.expectRow(0, 1, xs(5, 6, 5, 6)...)
	})
}

func TestSpareByteInIndexBuffer(t *testing.T) {
	eachProbe(t, frontend.ES3, func(p *probe) {
		p.inputs("vec4")
		p.array(0, 1, gl.FLOAT, false, 0, 0, floats(5, 6, 7))
		p.Buffer(gl.ELEMENT_ARRAY_BUFFER, append(gputest.Bytes([]uint32{2, 0, 1}), 0xFF))
		p.DrawElements(gl.POINTS, 3, gl.UNSIGNED_INT, frontend.Offset(0))
		p.expect(0, xs(5, 6, 7)...)
	})
}

// eachRoute feeds attribute 0 the elements 0, 1, 2 and so on: natively, converted, and from client memory.
func eachRoute(t *testing.T, api frontend.API, elements int, test func(*probe)) {
	for _, route := range []string{"native", "converted", "client"} {
		t.Run(route, func(t *testing.T) {
			eachProbe(t, api, func(p *probe) {
				switch route {
				case "native":
					p.array(0, 1, gl.FLOAT, false, 0, 0, counting(gl.FLOAT, elements))
				case "converted":
					p.array(0, 1, gl.FIXED, false, 0, 1, append([]byte{0}, counting(gl.FIXED, elements)...))
				default:
					p.VertexAttribPointer(0, 1, gl.FLOAT, false, 0, frontend.Slice(counting(gl.FLOAT, elements)))
					p.EnableVertexAttribArray(0)
				}
				test(p)
			})
		})
	}
}

func TestVertexIDOnEveryRoute(t *testing.T) {
	eachRoute(t, frontend.ES3, 10, func(p *probe) {
		// A vertex's column comes from gl_VertexID, so a wrong one moves its value.
		for _, second := range []bool{false, true} {
			p.inputs("vec4", "vec4")
			if second {
				p.array(1, 1, gl.FLOAT, false, 0, 0, counting(gl.FLOAT, 10))
			}
			p.clear()
			p.place(0, 5, 0)
			p.DrawArrays(gl.POINTS, 5, 5)
			p.place(1, 4, 0)
			p.DrawElementsBaseVertex(gl.POINTS, 3, gl.UNSIGNED_SHORT, frontend.Slice([]uint16{0, 1, 2}), 4)
			p.place(2, 0, 0)
			p.DrawElementsBaseVertex(gl.POINTS, 3, gl.UNSIGNED_BYTE, frontend.Slice([]byte{4, 5, 6}), -4)
			for row, want := range [][]vec4{xs(5, 6, 7, 8, 9), xs(4, 5, 6), xs(0, 1, 2)} {
				p.expectRow(0, row, want...)
				if second {
					p.expectRow(1, row, want...)
				}
			}
		}
	})
}

func TestOrphaningGivesEachDrawItsData(t *testing.T) {
	eachProbe(t, frontend.ES3, func(p *probe) {
		const frames, draws, size = 8, 1000, 16 << 10
		gpu := door.Backend(p.Device())
		p.inputs("vec4")
		p.array(0, 1, gl.FLOAT, false, 0, 0, nil)
		before := gpu.Stats().MemoryBytes
		for frame := range frames {
			start := gpu.Stats()
			for i := range draws {
				p.BufferData(gl.ARRAY_BUFFER, size, nil, gl.STREAM_DRAW)
				p.BufferSubData(gl.ARRAY_BUFFER, 0, floats(float32(frame*draws+i)))
				p.place(i/probeWidth, -i%probeWidth, 0)
				p.DrawArrays(gl.POINTS, 0, 1)
			}
			// Only a submission may end the pass, and few draws may cause one.
			passes, submits := gpu.Stats().Passes-start.Passes, gpu.Stats().Submits-start.Submits
			if passes > submits+1 || submits > draws/10 {
				p.t.Errorf("frame %d took %d render passes in %d submissions", frame, passes, submits)
			}
			for i := range draws {
				if got := p.seen(0, i%probeWidth, i/probeWidth); got[0] != float64(frame*draws+i) {
					p.t.Fatalf("draw %d of frame %d saw %v", i, frame, got)
				}
			}
		}
		if now := gpu.Stats().MemoryBytes; now > before+3*draws*size {
			p.t.Errorf("device memory grew from %d to %d bytes, more than three frames' worth", before, now)
		}
	})
}

func TestNamedDoubleArrayWithStrideZero(t *testing.T) {
	eachProbeWithDoubles(t, func(p *probe) {
		p.report("layout(location=0) in dvec3 v;", "dvec4 dvec4(v, 1)")
		p.BindVertexArray(0)
		want := vec4{math.Pi, math.Nextafter(1, 2), -math.MaxFloat64, 1}
		var array, buffer [1]uint32
		p.CreateVertexArrays(array[:])
		p.CreateBuffers(buffer[:])
		p.NamedBufferData(buffer[0], 24, gputest.Bytes(want[:3]), gl.STATIC_DRAW)
		p.VertexArrayAttribLFormat(array[0], 0, 3, gl.DOUBLE, 0)
		p.VertexArrayVertexBuffer(array[0], 0, buffer[0], 0, 0)
		p.EnableVertexArrayAttrib(array[0], 0)
		p.ExpectError(gl.NO_ERROR)
		p.BindVertexArray(array[0])
		p.DrawArrays(gl.POINTS, 0, 3)
		p.expect(0, want, want, want)
	})
}

func TestLargeDivisorsAndBaseInstance(t *testing.T) {
	eachRoute(t, frontend.ES3, 12, func(p *probe) {
		p.inputs("vec4")
		for row, test := range []struct {
			divisor, base uint32
			firstShown    int
			want          []vec4
		}{
			{math.MaxUint32, 0, 0, xs(0, 0, 0)},
			{math.MaxUint32, 2, 0, xs(2, 2, 2)},
			{300, 0, 598, xs(1, 1, 2, 2)},
			{3, 5, 0, xs(5, 5, 5, 6, 6, 6, 7)},
			{1, 9, 0, xs(9, 10, 11)},
		} {
			p.VertexAttribDivisor(0, test.divisor)
			p.place(row, test.firstShown, 1)
			p.DrawArraysInstancedBaseInstance(gl.POINTS, 0, 1, int32(test.firstShown+len(test.want)), test.base)
			p.expectRow(0, row, test.want...)
		}
	})
}
