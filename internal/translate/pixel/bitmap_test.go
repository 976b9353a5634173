package pixel

import (
	"slices"
	"testing"

	gl "github.com/glvk/glvk/glenum"
)

func TestStrokesAreOnePatchEach(t *testing.T) {
	letterH := []byte{0x88, 0x88, 0xf8, 0x88, 0x88, 0x88}
	layout, _ := ClientLayout(gl.COLOR_INDEX, gl.BITMAP)
	bitmap, _, _ := Store{}.Locate(layout, 5, len(letterH), 1)
	bitmap.Data = letterH
	want := []Patch{{0, 0, 1, 2}, {4, 0, 5, 2}, {0, 2, 5, 3}, {0, 3, 1, 6}, {4, 3, 5, 6}}
	if got := bitmap.AppendPatches(nil, Box{Width: 5, Height: len(letterH)}); !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}
