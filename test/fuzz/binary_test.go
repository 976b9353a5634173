package fuzz

import (
	"encoding/binary"
	"hash/crc32"
	"slices"
	"testing"

	"github.com/glvk/glvk/frontend"
	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/testkit/gputest"
)

func binaryOf(c *gputest.Context, program uint32) []byte {
	length := make([]int32, 1)
	c.GetProgramiv(program, gl.PROGRAM_BINARY_LENGTH, length)
	data := make([]byte, length[0])
	c.GetProgramBinary(program, data)
	return data
}

// FuzzProgramBinary mutates real binaries and repairs their checksums, which would otherwise stop
// every mutation at the door. What loads must survive being saved and loaded again.
func FuzzProgramBinary(f *testing.F) {
	c := gputest.New(f, frontend.Core, 1, 1)
	furnish(c)
	c.BindAttribLocation(2, 3, "extra")
	c.BindFragDataLocation(2, 1, "pixel")
	c.Link(2)
	for _, program := range []uint32{1, 2} {
		data := binaryOf(c, program)
		f.Add(data[:len(data)-crc32.Size])
		f.Add(data[:len(data)/2])
	}
	f.Add([]byte("glvk\x01\x01\x00\xff\xff\xff\xff\x07"))
	format := gl.Enum(c.Integer(gl.PROGRAM_BINARY_FORMATS))

	f.Fuzz(func(t *testing.T, body []byte) {
		c := gputest.New(t, frontend.Core, 1, 1)
		program, status := c.CreateProgram(), make([]int32, 1)
		c.ProgramBinary(program, format, binary.LittleEndian.AppendUint32(slices.Clip(body), crc32.ChecksumIEEE(body)))
		if c.GetProgramiv(program, gl.LINK_STATUS, status); status[0] == gl.FALSE {
			if log, _ := c.GetProgramInfoLog(program); log == "" {
				t.Error("the binary was refused without a reason")
			}
			return
		}
		c.ProgramBinary(program, format, binaryOf(c, program))
		if c.GetProgramiv(program, gl.LINK_STATUS, status); status[0] == gl.FALSE {
			t.Error("a loaded program's own binary does not load")
		}
	})
}
