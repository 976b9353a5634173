package fixed_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/glvk/glvk/backend/vulkan"
	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/computed"
	"github.com/glvk/glvk/internal/computed/fixed"
	"github.com/glvk/glvk/internal/testkit/vertexspec"
	"github.com/glvk/glvk/vk"
)

// oneInput describes a program whose vertex kernel writes each record where it reads it.
var oneInput = &computed.Program{InputWords: computed.InputWord(1), Kernels: [6]computed.Kernel{{Words: computed.InputWord(1)}}}

// vulkanFormat returns the format that has the same bits and meaning, if there is one.
func vulkanFormat(f vertexspec.Format) (vk.Format, bool) {
	number := map[bool]string{true: "S", false: "U"}[f.Signed()]
	switch {
	case f.Type == gl.FIXED || f.Type == gl.DOUBLE:
		return 0, false
	case f.Type == gl.UNSIGNED_INT_10F_11F_11F_REV:
		return vk.FormatB10G11R11UfloatPack32, true
	case f.Type == gl.FLOAT || f.Type == gl.HALF_FLOAT:
		number = "SFLOAT"
	case f.Call == vertexspec.IPointer:
		number += "INT"
	case f.Normalized:
		number += "NORM"
	default:
		number += "SCALED"
	}
	order, name := "RGBA", ""
	if f.Size == gl.BGRA {
		order = "BGRA"
	}
	order = order[:min(f.Size, 4)]
	for _, component := range order {
		name += fmt.Sprintf("%c%d", component, 8*f.Bytes()/len(order))
	}
	if name += "_" + number; f.Type == gl.INT_2_10_10_10_REV || f.Type == gl.UNSIGNED_INT_2_10_10_10_REV {
		name = fmt.Sprintf("A2%c10G10%c10_%s_PACK32", order[2], order[0], number)
	}
	for format := range vk.FormatD16Unorm {
		if format.String() == "VK_FORMAT_"+name {
			return format, true
		}
	}
	return 0, false
}

func TestFetchDecodesEveryFormat(t *testing.T) {
	eachDevice(t, func(t *testing.T, r *rig) {
		random, tried := rand.New(rand.NewPCG(1, 2)), 0
		for _, f := range vertexspec.Formats(true) {
			format, exists := vulkanFormat(f)
			if !exists {
				continue
			}
			const elements = 300
			unit := f.Bytes()
			if unit != 4 || f.Type == gl.BYTE || f.Type == gl.UNSIGNED_BYTE {
				unit /= int(min(f.Size, 4))
			}
			in := computed.Input{Format: format, Offset: unit, Stride: f.Bytes() + unit}
			data := make([]byte, in.Offset+elements*in.Stride)
			for i := range data {
				data[i] = []byte{0, 0x7f, 0x80, 0xff, byte(random.Uint32()), byte(random.Uint32())}[random.IntN(6)]
			}
			in.Size = len(data) - unit
			draw := computed.Range{Primitives: elements + 1, Total: elements + 1, Instances: 1}
			params := draw.Fetch(oneInput, 1, in)
			array := r.bytes(data)
			r.run(fixed.Fetch, draw.Records(), computed.Bytes(&params), array, array)
			records := slices.Collect(slices.Chunk(r.read(r.arena, 1, draw.Records()*oneInput.InputWords), oneInput.InputWords))
			for i, record := range records {
				element := make([]byte, f.Bytes())
				if i < elements {
					element = data[in.Offset+i*in.Stride:]
				}
				if got, want := record[computed.InputWord(0):], f.Value(element); !agrees(f, got, want) {
					t.Fatalf("%v, element %d: got %#x, want %v", f, i, got, want)
				}
			}
			tried++
		}
		if tried != 72 {
			t.Errorf("tried %d formats", tried)
		}
	})
}

// agrees lets a normalized value other than -1, 0 and 1 be off by one unit in the last place.
func agrees(f vertexspec.Format, got []uint32, want [4]float64) bool {
	for i, value := range want {
		bits, slack := math.Float32bits(float32(value)), uint32(0)
		switch {
		case f.Call == vertexspec.IPointer:
			bits = uint32(int64(value))
		case math.IsNaN(value) && math.IsNaN(float64(math.Float32frombits(got[i]))):
			continue
		case f.Normalized && f.Type != gl.FLOAT && f.Type != gl.HALF_FLOAT && value != math.Trunc(value):
			slack = 1
		}
		if max(bits, got[i])-min(bits, got[i]) > slack {
			return false
		}
	}
	return true
}

// The primitives are those of chapter 10.1 of OpenGL 4.6. Under the first-vertex convention, Vulkan's
// specification gives the order.
var assemblies = []struct {
	topology      vk.PrimitiveTopology
	firstProvokes bool
	want          [][]uint32
}{
	{vk.PrimitiveTopologyPointList, false, [][]uint32{{0}, {1}, {2}}},
	{vk.PrimitiveTopologyLineList, false, [][]uint32{{0, 1}, {2, 3}, {4, 5}}},
	{vk.PrimitiveTopologyLineStrip, false, [][]uint32{{0, 1}, {1, 2}, {2, 3}}},
	{vk.PrimitiveTopologyTriangleList, false, [][]uint32{{0, 1, 2}, {3, 4, 5}}},
	{vk.PrimitiveTopologyTriangleStrip, false, [][]uint32{{0, 1, 2}, {2, 1, 3}, {2, 3, 4}, {4, 3, 5}}},
	{vk.PrimitiveTopologyTriangleStrip, true, [][]uint32{{0, 1, 2}, {1, 3, 2}, {2, 3, 4}, {3, 5, 4}}},
	{vk.PrimitiveTopologyTriangleFan, false, [][]uint32{{0, 1, 2}, {0, 2, 3}, {0, 3, 4}}},
	{vk.PrimitiveTopologyTriangleFan, true, [][]uint32{{1, 2, 0}, {2, 3, 0}, {3, 4, 0}}},
	{vk.PrimitiveTopologyLineListWithAdjacency, false, [][]uint32{{0, 1, 2, 3}, {4, 5, 6, 7}}},
	{vk.PrimitiveTopologyLineStripWithAdjacency, false, [][]uint32{{0, 1, 2, 3}, {1, 2, 3, 4}}},
	{vk.PrimitiveTopologyTriangleListWithAdjacency, false, [][]uint32{{0, 1, 2, 3, 4, 5}, {6, 7, 8, 9, 10, 11}}},
	{vk.PrimitiveTopologyTriangleStripWithAdjacency, false, [][]uint32{{0, 1, 2, 5, 4, 3}}},
	{vk.PrimitiveTopologyTriangleStripWithAdjacency, false, [][]uint32{{0, 1, 2, 6, 4, 3}, {4, 0, 2, 5, 6, 8}, {4, 2, 6, 10, 8, 7}, {8, 4, 6, 9, 10, 11}}},
	{vk.PrimitiveTopologyTriangleStripWithAdjacency, true, [][]uint32{{0, 1, 2, 6, 4, 3}, {2, 5, 6, 8, 4, 0}, {4, 2, 6, 9, 8, 7}}},
	{vk.PrimitiveTopologyPatchList, false, [][]uint32{{0, 1, 2, 3, 4}, {5, 6, 7, 8, 9}}},
}

func TestEveryRangeOfADrawHasItsPrimitives(t *testing.T) {
	eachDevice(t, func(t *testing.T, r *rig) {
		// Element i of either size has the index 100+i, and the base vertex takes the 100 off again.
		var data [2][]byte
		for i := range byte(13) {
			data[0], data[1] = append(data[0], 99+i), append(data[1], 99+i, 0)
		}
		indices := [...]*vulkan.Buffer{r.bytes(data[0]), r.bytes(data[1])}
		for _, c := range assemblies {
			for first := range c.want {
				for count := 1; first+count <= len(c.want); count++ {
					draw := computed.Range{
						Topology: c.topology, PatchVertices: 5, LastProvokes: !c.firstProvokes, First: first, Primitives: count, Total: len(c.want),
						FirstInstance: 7, Instances: 2,
					}
					if draw.IndexBytes = (first + count) % 3; draw.IndexBytes != 0 {
						draw.IndexOffset, draw.Base = draw.IndexBytes, -100
					}
					const list, inputs = 1, 100
					params := draw.Assemble(oneInput, inputs, inputs, list)
					r.run(fixed.Assemble, draw.Records(), computed.Bytes(&params), indices[draw.IndexBytes/2])
					arena := r.read(r.arena, 0, inputs+draw.Records()*oneInput.InputWords)
					for i := range draw.Entries() {
						entry := arena[list+i*(1+draw.Corners()):][:1+draw.Corners()]
						got, want := []uint32{entry[0]}, []uint32{uint32(first + i%count)}
						for corner, record := range entry[1:] {
							got, want = append(got, arena[record], arena[record+1]), append(want, c.want[first+i%count][corner], uint32(7+i/count))
						}
						if !slices.Equal(got, want) {
							t.Fatalf("%+v, entry %d: the tag, vertices and instances are %v, want %v", draw, i, got, want)
						}
					}
				}
			}
		}
	})
}
