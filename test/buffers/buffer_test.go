package buffers

import (
	"bytes"
	"math"
	"os"
	"os/exec"
	"runtime/debug"
	"strconv"
	"strings"
	"testing"

	"golang.org/x/sys/unix"

	"github.com/glvk/glvk/frontend"
	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/door"
	"github.com/glvk/glvk/internal/testkit/gputest"
)

// showBytes makes current a program that paints the viewport with the four bytes of attribute 1.
func showBytes(c *gputest.Context) {
	c.Program(`#version 300 es
		layout(location=1) in vec4 bytes; flat out vec4 color;
		void main() { color = bytes; gl_Position = vec4(0, 0, 0, 1); gl_PointSize = 1.0; }`, `#version 300 es
		flat in mediump vec4 color; out mediump vec4 pixel; void main() { pixel = color; }`)
	c.EnableVertexAttribArray(1)
}

// fetch returns four bytes of the array buffer as the device sees them.
func fetch(c *gputest.Context, offset int) [4]uint8 {
	c.VertexAttribPointer(1, 4, gl.UNSIGNED_BYTE, true, 0, frontend.Offset(offset))
	c.DrawArrays(gl.POINTS, 0, 1)
	return c.Pixel(0, 0)
}

func TestANewBufferHidesOldContents(t *testing.T) {
	gputest.Each(t, frontend.ES3, 1, 1, func(t *testing.T, c *gputest.Context) {
		showBytes(c)
		for _, size := range []int{16, 4096, 1 << 20} {
			old := c.Buffer(gl.ARRAY_BUFFER, bytes.Repeat([]byte{0xAB}, size))
			if got := fetch(c, size-4); got != [4]uint8{0xAB, 0xAB, 0xAB, 0xAB} {
				t.Fatalf("the old buffer of %d bytes holds %v", size, got)
			}
			c.DeleteBuffers([]uint32{old})
			c.Finish()

			c.Buffer(gl.ARRAY_BUFFER, nil)
			c.BufferData(gl.ARRAY_BUFFER, size, nil, gl.STATIC_DRAW)
			if got := fetch(c, size-4); got != [4]uint8{} {
				t.Errorf("a new buffer of %d bytes gives the device %v", size, got)
			}
			if bytes.IndexByte(c.MapBufferRange(gl.ARRAY_BUFFER, 0, size, gl.MAP_READ_BIT), 0xAB) >= 0 {
				t.Errorf("a new buffer of %d bytes maps the old one's contents", size)
			}
			c.UnmapBuffer(gl.ARRAY_BUFFER)
		}
	})
}

func TestWritesFarApartUploadOnlyThemselves(t *testing.T) {
	const size = 8 << 20
	c := gputest.NewOn(t, gputest.Fallbacks, frontend.ES3, 1, 1)
	showBytes(c)
	c.Buffer(gl.ARRAY_BUFFER, make([]byte, size))
	fetch(c, 0)

	gpu := door.Backend(c.Device())
	before := gpu.Stats().StagedBytes
	writes := map[int][4]uint8{0: {1, 2, 3, 4}, size / 2: {5, 6, 7, 8}, size - 4: {9, 10, 11, 12}}
	for offset, data := range writes {
		c.BufferSubData(gl.ARRAY_BUFFER, offset, data[:])
	}
	for offset, want := range writes {
		if got := fetch(c, offset); got != want {
			t.Errorf("the device has %v at %d, want %v", got, offset, want)
		}
	}
	if staged := gpu.Stats().StagedBytes - before; staged > 4096 {
		t.Errorf("12 bytes of writes staged %d", staged)
	}
}

// inChild runs the test again in a process of its own, and reports whether this is that process.
func inChild(t *testing.T) bool {
	const marker = "GLVK_TEST_IN_CHILD"
	if os.Getenv(marker) != "" {
		return true
	}
	child := exec.Command(os.Args[0], "-test.run", "^"+t.Name()+"$")
	child.Env = append(os.Environ(), marker+"=1")
	if output, err := child.CombinedOutput(); err != nil {
		t.Errorf("%v\n%s", err, output)
	}
	return false
}

func TestBuffersStopAtTheMachinesMemory(t *testing.T) {
	if !inChild(t) {
		return
	}
	// Pages that are fresh from the system and never written cost nothing.
	debug.SetGCPercent(-1)
	var system unix.Sysinfo_t
	if err := unix.Sysinfo(&system); err != nil {
		t.Fatal(err)
	}
	c := gputest.New(t, frontend.ES3, 1, 1)
	idle := door.MemoryInUse(c.Device())
	var names []uint32
	for code := gl.Enum(gl.NO_ERROR); code != gl.OUT_OF_MEMORY; code = c.GetError() {
		if len(names) > int(system.Totalram)*int(system.Unit)/math.MaxInt32 {
			t.Fatalf("%d buffers of 2 GiB gave no GL_OUT_OF_MEMORY", len(names))
		}
		names = append(names, c.Buffer(gl.ARRAY_BUFFER, nil))
		c.BufferData(gl.ARRAY_BUFFER, math.MaxInt32, nil, gl.STATIC_DRAW)
	}
	c.DeleteBuffers(names)
	if left := door.MemoryInUse(c.Device()) - idle; left != 0 {
		t.Errorf("%d bytes are still counted after the buffers were deleted", left)
	}
}

func TestABufferPastTheProcessLimitIsOutOfMemory(t *testing.T) {
	if !inChild(t) {
		return
	}
	c := gputest.New(t, frontend.ES3, 1, 1)
	showBytes(c)
	c.Buffer(gl.ARRAY_BUFFER, []byte{1, 2, 3, 4})
	fetch(c, 0)

	statm, err := os.ReadFile("/proc/self/statm")
	if err != nil {
		t.Fatal(err)
	}
	pages, _ := strconv.Atoi(strings.Fields(string(statm))[0])
	limit := uint64(pages*os.Getpagesize() + 1<<30)
	if err := unix.Setrlimit(unix.RLIMIT_AS, &unix.Rlimit{Cur: limit, Max: limit}); err != nil {
		t.Fatal(err)
	}
	c.BufferData(gl.ARRAY_BUFFER, math.MaxInt32, nil, gl.STATIC_DRAW)
	c.ExpectError(gl.OUT_OF_MEMORY)
	if got := fetch(c, 0); got != [4]uint8{1, 2, 3, 4} {
		t.Errorf("the buffer holds %v after the failure, want its old contents", got)
	}
}
