package assembly_test

import (
	"slices"
	"testing"

	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/translate/assembly"
)

func TestAppendList(t *testing.T) {
	const restart = assembly.RestartIndex
	last, moved, first := assembly.Provoking{GLLast: true, VulkanLast: true}, assembly.Provoking{GLLast: true}, assembly.Provoking{}
	for _, test := range []struct {
		mode       gl.Enum
		provoking  assembly.Provoking
		wide, want []uint32
	}{
		{gl.LINE_LOOP, last, []uint32{1, 2, 3, restart, 4, restart, 5, 6}, []uint32{1, 2, 2, 3, 3, 1, 5, 6, 6, 5}},
		{gl.LINE_STRIP, moved, []uint32{1, 2, 3}, []uint32{2, 1, 3, 2}},
		{gl.TRIANGLES, last, []uint32{1, 2, restart, 3, 4, 5, 6}, []uint32{3, 4, 5}},
		{gl.TRIANGLES, moved, []uint32{1, 2, 3}, []uint32{3, 1, 2}},
		{gl.TRIANGLE_STRIP, last, []uint32{0, 1, 2, 3}, []uint32{0, 1, 2, 2, 1, 3}},
		{gl.TRIANGLE_STRIP, moved, []uint32{0, 1, 2, 3}, []uint32{2, 0, 1, 3, 2, 1}},
		{gl.TRIANGLE_STRIP, first, []uint32{0, 1, 2, 3}, []uint32{0, 1, 2, 1, 3, 2}},
		{gl.TRIANGLE_FAN, first, []uint32{0, 1, 2, 3}, []uint32{1, 2, 0, 2, 3, 0}},
		{gl.QUADS, last, []uint32{0, 1, 2, 3, 4}, []uint32{0, 1, 3, 1, 2, 3}},
		{gl.QUAD_STRIP, last, []uint32{0, 1, 2, 3, 4}, []uint32{0, 1, 3, 2, 0, 3}},
		{gl.POLYGON, last, []uint32{0, 1, 2, 3}, []uint32{1, 2, 0, 2, 3, 0}},
		{gl.LINES_ADJACENCY, last, []uint32{0, restart, 1, 2, 3, 4}, []uint32{1, 2, 3, 4}},
	} {
		if got := assembly.AppendList(nil, test.mode, test.wide, test.provoking); !slices.Equal(got, test.want) {
			t.Errorf("%s %+v of %v is %v, want %v", test.mode.ModeString(), test.provoking, test.wide, got, test.want)
		}
	}
}

func TestIndicesSkipRestartsAndSpareBytes(t *testing.T) {
	indices := assembly.Indices{Data: []byte{9, 0, 0, 1, 7, 0, 0xFF}, Size: 2, Restart: true, RestartValue: 256}
	if low, high := indices.Range(); low != 7 || high != 9 {
		t.Errorf("the range is %d to %d, want 7 to 9", low, high)
	}
	if got, want := indices.AppendWide(nil), []uint32{9, assembly.RestartIndex, 7}; !slices.Equal(got, want) {
		t.Errorf("widened to %v, want %v", got, want)
	}
}
