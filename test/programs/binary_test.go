package programs

import (
	"encoding/binary"
	"hash/crc32"
	"slices"
	"strings"
	"testing"

	"github.com/glvk/glvk/frontend"
	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/testkit/gputest"
)

func TestProgramBinary(t *testing.T) {
	c := gputest.New(t, frontend.ES3, 1, 1)
	original := unlinked(c, `in vec2 at; in float unused; void main() { gl_Position = vec4(at, unused, 1); }`, greenFragment)
	c.BindAttribLocation(original, 7, "unused")
	c.ProgramParameteri(original, gl.PROGRAM_BINARY_RETRIEVABLE_HINT, gl.TRUE)
	expect(t, "the hint before the link", programInteger(c, original, gl.PROGRAM_BINARY_RETRIEVABLE_HINT), gl.FALSE)
	c.Link(original)
	expect(t, "the hint after the link", programInteger(c, original, gl.PROGRAM_BINARY_RETRIEVABLE_HINT), gl.TRUE)
	recompile(c, attached(c, original)[1], redFragment)

	binary := make([]byte, programInteger(c, original, gl.PROGRAM_BINARY_LENGTH))
	c.GetProgramBinary(original, binary[1:])
	c.ExpectError(gl.INVALID_OPERATION)
	length, format, _ := c.GetProgramBinary(original, binary)
	expect(t, "the length", length, len(binary))
	expect(t, "the format", int32(format), c.Integer(gl.PROGRAM_BINARY_FORMATS))

	loaded := c.CreateProgram()
	for i := range binary {
		damaged := slices.Clone(binary)
		damaged[i] ^= 0x10
		for _, bad := range [][]byte{damaged, binary[:i]} {
			c.ProgramBinary(loaded, format, bad)
			if log, _ := c.GetProgramInfoLog(loaded); programInteger(c, loaded, gl.LINK_STATUS) != gl.FALSE || log == "" {
				t.Fatalf("a binary spoiled at byte %d was not refused with a reason", i)
			}
		}
	}
	c.ExpectError(gl.NO_ERROR)
	c.ProgramBinary(loaded, format+1, binary)
	c.ExpectError(gl.INVALID_ENUM)

	c.ProgramBinary(loaded, format, binary)
	expect(t, "the bound location", c.GetAttribLocation(loaded, "unused"), 7)
	c.UseProgram(loaded)
	c.DrawQuad()
	c.ExpectPixel(0, 0, green, 0)
}

// storedBinary writes a binary of a version by hand, in version 1's layout as docs/programs.md gives it.
func storedBinary(c *gputest.Context, version byte) []byte {
	text := func(s string) []byte { return append(binary.AppendUvarint(nil, uint64(len(s))), s...) }
	data := slices.Concat(
		[]byte("glvk"), []byte{version},
		[]byte{2, 0}, text(source(c, `in vec2 at; in float z; out float seen; void main() { seen = z; gl_Position = vec4(at, z, 1); }`)),
		[]byte{1}, text(source(c, greenFragment)),
		[]byte{2}, text("at"), []byte{0}, text("z"), []byte{7},
		[]byte{1}, text("pixel"), []byte{0, 0},
		[]byte{1}, text("seen"), []byte{1})
	return binary.LittleEndian.AppendUint32(data, crc32.ChecksumIEEE(data))
}

const storedFormat gl.Enum = 0x676C766B

// Users keep binaries, so every later build must pass this test as it stands, or raise the version.
func TestStoredBinaryLoadsWhole(t *testing.T) {
	gputest.Each(t, frontend.Core, 1, 1, func(t *testing.T, c *gputest.Context) {
		program, stored := c.CreateProgram(), storedBinary(c, 1)
		c.ProgramBinary(program, storedFormat, stored)
		expect(t, "the bound location", c.GetAttribLocation(program, "z"), 7)
		expect(t, "the captured outputs", programInteger(c, program, gl.TRANSFORM_FEEDBACK_VARYINGS), 1)
		expect(t, "the buffer mode", programInteger(c, program, gl.TRANSFORM_FEEDBACK_BUFFER_MODE), gl.SEPARATE_ATTRIBS)
		c.UseProgram(program)
		c.DrawQuad()
		c.ExpectPixel(0, 0, green, 0)

		saved := make([]byte, programInteger(c, program, gl.PROGRAM_BINARY_LENGTH))
		c.GetProgramBinary(program, saved)
		expectAll(t, "the binary saved again", saved, stored...)
	})
}

func TestForeignBinaryFailsToLinkAndNoMore(t *testing.T) {
	c := gputest.New(t, frontend.ES3, 1, 1)
	program := shade(c, greenFragment)
	for reason, stored := range map[string][]byte{
		"version 3":       storedBinary(c, 3),
		"did not compile": storedBinary(gputest.New(t, frontend.Core, 1, 1), 1),
	} {
		c.ProgramBinary(program, storedFormat, stored)
		c.ExpectError(gl.NO_ERROR)
		expect(t, "the link status", programInteger(c, program, gl.LINK_STATUS), gl.FALSE)
		if log, _ := c.GetProgramInfoLog(program); !strings.Contains(log, reason) {
			t.Errorf("the log %q lacks %q", log, reason)
		}
		clearAll(c)
		c.DrawQuad()
		c.ExpectPixel(0, 0, green, 0)
		c.Link(program)
	}
}
