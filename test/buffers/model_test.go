package buffers

import (
	"bytes"
	"math/rand/v2"
	"testing"

	"github.com/glvk/glvk/frontend"
	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/door"
	"github.com/glvk/glvk/internal/testkit/gputest"
)

// Random writes of every kind go to a buffer and to a slice. Each draw between them paints its own pixel with four of
// the bytes, and nothing is read until the end, so that the writes meet an open render pass.
func TestRandomWritesAgreeWithASlice(t *testing.T) {
	const draws = 48
	gputest.EachAt(t, frontend.Core, 44, draws, 1, func(t *testing.T, c *gputest.Context) {
		var array [1]uint32
		c.GenVertexArrays(array[:])
		c.BindVertexArray(array[0])
		showBytes(c)
		random := rand.New(rand.NewPCG(1, 6))
		noise := func(size int) []byte {
			data := make([]byte, size)
			rand.NewChaCha8([32]byte{byte(random.Int()), byte(random.Int())}).Read(data)
			return data
		}
		for round := range 24 {
			model := noise([]int{512, 96 << 10, 300 << 10}[round%3])
			c.Buffer(gl.ARRAY_BUFFER, nil)
			c.BufferData(gl.ARRAY_BUFFER, len(model), model, []gl.Enum{gl.STATIC_DRAW, gl.STREAM_DRAW}[round/3%2])
			var want []byte
			offset, appends := 0, round%4 < 2
			for x := range int32(draws) {
				size := 12 * (1 + random.IntN(min(len(model)/12/draws+1, 400)))
				if !appends || offset+size > len(model) {
					offset = 12 * random.IntN((len(model)-size)/12)
				}
				part := model[offset:][:size]
				switch data := noise(size); random.IntN(7) {
				case 0:
					copy(part, bytes.Repeat(data[:12], size/12))
					c.ClearBufferSubData(gl.ARRAY_BUFFER, gl.RGB32UI, offset, size, gl.RGB_INTEGER, gl.UNSIGNED_INT, frontend.Slice(data))
				case 1:
					copy(part, bytes.Repeat(data[:2], size/2))
					c.ClearBufferSubData(gl.ARRAY_BUFFER, gl.RG8, offset, size, gl.RG, gl.UNSIGNED_BYTE, frontend.Slice(data))
				case 2:
					mapping := c.MapBufferRange(gl.ARRAY_BUFFER, offset, size, gl.MAP_READ_BIT|gl.MAP_WRITE_BIT)
					if !bytes.Equal(mapping, part) {
						t.Fatalf("round %d, step %d: the mapping is not the contents", round, x)
					}
					copy(mapping, data[:copy(part, data[:4])])
					c.UnmapBuffer(gl.ARRAY_BUFFER)
				case 3:
					copy(c.MapBufferRange(gl.ARRAY_BUFFER, offset, size, gl.MAP_WRITE_BIT|gl.MAP_INVALIDATE_RANGE_BIT), data[:copy(part, data)])
					c.UnmapBuffer(gl.ARRAY_BUFFER)
				default:
					c.BufferSubData(gl.ARRAY_BUFFER, offset, data[:copy(part, data)])
				}
				// Now and then, a draw reads what the next write will replace.
				at := min(offset+size*(random.IntN(8)/7), len(model)-4)
				c.Viewport(x, 0, 1, 1)
				c.VertexAttribPointer(1, 4, gl.UNSIGNED_BYTE, true, 0, frontend.Offset(0))
				c.DrawArrays(gl.POINTS, int32(at/4), 1)
				want, offset = append(want, model[at:at+4]...), offset+size
			}
			if got := c.Pixels(0, 0, draws, 1); !bytes.Equal(got, want) {
				t.Errorf("round %d: the draws saw\n%v, want\n%v", round, got, want)
			}
			got := make([]byte, len(model))
			if c.GetBufferSubData(gl.ARRAY_BUFFER, 0, got); !bytes.Equal(got, model) {
				t.Errorf("round %d: the contents differ", round)
			}
		}
	})
}

func TestStreamingEndsNoPass(t *testing.T) {
	const batches, batchBytes, pieces = 8, 16 << 10, 16
	data := make([]byte, batchBytes)
	for name, write := range map[string]func(c *gputest.Context, offset int){
		"appending": func(c *gputest.Context, offset int) { c.BufferSubData(gl.ARRAY_BUFFER, offset, data) },
		"an unsynchronized map": func(c *gputest.Context, offset int) {
			copy(c.MapBufferRange(gl.ARRAY_BUFFER, offset, batchBytes, gl.MAP_WRITE_BIT|gl.MAP_UNSYNCHRONIZED_BIT), data)
			c.UnmapBuffer(gl.ARRAY_BUFFER)
		},
	} {
		gputest.Each(t, frontend.ES3, 1, 1, func(t *testing.T, c *gputest.Context) {
			showBytes(c)
			c.Buffer(gl.ARRAY_BUFFER, nil)
			c.BufferData(gl.ARRAY_BUFFER, batches*batchBytes, nil, gl.STREAM_DRAW)
			c.VertexAttribPointer(1, 4, gl.UNSIGNED_BYTE, true, batchBytes/pieces, frontend.Offset(0))
			frame := func() uint64 {
				before := door.Backend(c.Device()).Stats().Passes
				for piece := range batches * pieces {
					if piece%pieces == 0 {
						write(c, piece/pieces*batchBytes)
					}
					c.DrawArrays(gl.POINTS, int32(piece), 1)
				}
				c.Finish()
				return uint64(door.Backend(c.Device()).Stats().Passes - before)
			}
			if frame(); frame() != 1 {
				t.Errorf("a frame of %s takes %d passes", name, frame())
			}
		})
	}
}

func TestSmallStaticBuffersDoNotAddUpInSystemMemory(t *testing.T) {
	const size, count = 128 << 10, 512
	c := gputest.New(t, frontend.ES3, 1, 1)
	held := func() int { return door.MemoryInUse(c.Device()) - int(door.Backend(c.Device()).Stats().MemoryBytes) }
	showBytes(c)
	before, data := held(), bytes.Repeat([]byte{1, 2, 3, 4}, size/4)
	for range count {
		c.Buffer(gl.ARRAY_BUFFER, nil)
		c.BufferData(gl.ARRAY_BUFFER, size, data, gl.STATIC_DRAW)
	}
	if got := fetch(c, size-4); got != [4]uint8{1, 2, 3, 4} || held()-before > size*count/2 {
		t.Errorf("a draw sees %v, and %d bytes of buffers hold %d of system memory", got, size*count, held()-before)
	}
}

func TestAStaticBufferKeepsNoCopyInSystemMemory(t *testing.T) {
	const size = 1 << 20
	data := bytes.Repeat([]byte{1, 2, 3, 4}, size/4)
	for name, fill := range map[string]func(c *gputest.Context){
		"glBufferData":    func(c *gputest.Context) { c.BufferData(gl.ARRAY_BUFFER, size, data, gl.STATIC_DRAW) },
		"glBufferStorage": func(c *gputest.Context) { c.BufferStorage(gl.ARRAY_BUFFER, size, data, 0) },
		"glBufferSubData": func(c *gputest.Context) {
			c.BufferData(gl.ARRAY_BUFFER, size, nil, gl.STATIC_DRAW)
			c.BufferSubData(gl.ARRAY_BUFFER, 0, data[:size/2])
			c.BufferSubData(gl.ARRAY_BUFFER, size/2, data[size/2:])
		},
		"a mapping": func(c *gputest.Context) {
			c.BufferData(gl.ARRAY_BUFFER, size, nil, gl.STATIC_DRAW)
			copy(c.MapBufferRange(gl.ARRAY_BUFFER, 0, size, gl.MAP_WRITE_BIT), data)
			c.UnmapBuffer(gl.ARRAY_BUFFER)
		},
	} {
		gputest.Each(t, frontend.ES3, 1, 1, func(t *testing.T, c *gputest.Context) {
			held := func() int { return door.MemoryInUse(c.Device()) - int(door.Backend(c.Device()).Stats().MemoryBytes) }
			showBytes(c)
			before := held()
			c.Buffer(gl.ARRAY_BUFFER, nil)
			fill(c)
			if got := fetch(c, size-4); got != [4]uint8{1, 2, 3, 4} || held() != before {
				t.Errorf("after %s a draw sees %v, and the buffer holds %d bytes of system memory", name, got, held()-before)
			}
		})
	}
}
