package vertex

import (
	"math/rand/v2"
	"testing"

	"github.com/glvk/glvk/frontend"
	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/testkit/vertexspec"
)

const matrixElements = vertexspec.Extremes + 4

// matrixCase is one placement of a format's elements.
type matrixCase struct {
	offset, stride int
	client         bool
	divisor        int
}

func matrixCases(f vertexspec.Format) (cases []matrixCase) {
	// 2056 is past the least limits that Vulkan allows for offsets and for strides.
	for _, offset := range []int{0, 1, 2, 2056} {
		for _, stride := range []int{0, f.Bytes() + 1, 40, 2056} {
			cases = append(cases,
				matrixCase{offset, stride, false, 0}, matrixCase{offset, stride, true, 0},
				matrixCase{offset, stride, false, 1}, matrixCase{offset, stride, false, 3})
		}
	}
	return cases
}

// TestMatrix draws every format at every placement, twice: the second time after its data has changed,
// with no call that sets the pointer again.
func TestMatrix(t *testing.T) {
	for _, api := range []frontend.API{frontend.ES3, frontend.Compatibility} {
		t.Run(api.String(), func(t *testing.T) {
			eachProbe(t, api, func(p *probe) {
				random := rand.New(rand.NewPCG(3, 4))
				var right, all int
				for _, f := range vertexspec.Formats(api != frontend.ES3) {
					if !p.canReport(inputTypeFor(f)) {
						continue
					}
					right += p.drawFormat(f, random)
					all += 2 * len(matrixCases(f))
				}
				p.t.Logf("%d of %d draws are right", right, all)
			})
		})
	}
}

func (p *probe) drawFormat(f vertexspec.Format, random *rand.Rand) (right int) {
	p.inputs(inputTypeFor(f))
	p.clear()
	p.EnableVertexAttribArray(0)
	cases := matrixCases(f)
	want := make([][]vec4, 2*len(cases))
	for n, test := range cases {
		stride := test.stride
		if stride == 0 {
			stride = f.Bytes()
		}
		// The data ends with the last element's bytes, and the gaps are not zero.
		data := make([]byte, test.offset+(matrixElements-1)*stride+f.Bytes())
		for i := range data {
			data[i] = 0x5A
		}
		var buffer uint32
		for pass := range 2 {
			row := 2*n + pass
			for i := range matrixElements {
				element := f.Element((i+3*pass)%matrixElements, random)
				copy(data[test.offset+i*stride:], element)
				for range max(test.divisor, 1) {
					want[row] = append(want[row], f.Value(element))
				}
			}
			switch {
			case pass == 0 && test.client:
				p.BindBuffer(gl.ARRAY_BUFFER, 0)
				p.point(0, f, test.stride, frontend.Slice(data[test.offset:]))
			case pass == 0:
				buffer = p.Buffer(gl.ARRAY_BUFFER, data)
				p.point(0, f, test.stride, frontend.Offset(test.offset))
			case !test.client:
				p.BufferSubData(gl.ARRAY_BUFFER, test.offset, data[test.offset:])
			}
			p.VertexAttribDivisor(0, uint32(test.divisor))
			p.place(row, 0, 1)
			if test.divisor == 0 {
				p.DrawArrays(gl.POINTS, 0, matrixElements)
			} else {
				p.DrawArraysInstanced(gl.POINTS, 0, 1, int32(len(want[row])))
			}
		}
		p.DeleteBuffers([]uint32{buffer})
	}

	reported := false
rows:
	for row, values := range want {
		for column, value := range values {
			if got := p.seen(0, column, row); !f.Matches(got, value) {
				if !reported {
					p.t.Errorf("%v %+v, pass %d: value %d is %v, want %v", f, cases[row/2], row%2, column, got, value)
				}
				reported = true
				continue rows
			}
		}
		right++
	}
	return right
}
