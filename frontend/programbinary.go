package frontend

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"hash/crc32"
	"maps"
	"math"
	"slices"

	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/shaders"
)

// A program binary holds the input of a link: the sources and the bindings. Loading one links again,
// which is quick, finds the pipelines in the disk cache, and trusts nothing in the bytes. docs/programs.md
// has the layout. Users keep binaries, so any change to it needs a new version.
const (
	programBinaryFormat  Enum = 0x676C766B // the magic's bytes
	programBinaryMagic        = "glvk"
	programBinaryVersion      = 1
)

var (
	programBinaries       = newFeature(since{desktop: 41, es: 30, extensions: "ARB_get_program_binary OES_get_program_binary"})
	retrievableBinaryHint = newFeature(since{desktop: 41, es: 30, extensions: "ARB_get_program_binary"})
)

type binaryWriter []byte

func (w *binaryWriter) number(n int) { *w = binary.AppendUvarint(*w, uint64(n)) }

func (w *binaryWriter) text(s string) {
	w.number(len(s))
	*w = append(*w, s...)
}

func encodeProgramBinary(input *linkInput) []byte {
	w := append(binaryWriter(programBinaryMagic), programBinaryVersion)
	w.number(len(input.shaders))
	for _, s := range input.shaders {
		w.number(int(s.stage))
		w.text(s.source)
	}
	w.number(len(input.attributes))
	for _, name := range slices.Sorted(maps.Keys(input.attributes)) {
		w.text(name)
		w.number(input.attributes[name])
	}
	w.number(len(input.outputs))
	for _, name := range slices.Sorted(maps.Keys(input.outputs)) {
		w.text(name)
		w.number(input.outputs[name].Location)
		w.number(input.outputs[name].Index)
	}
	w.number(len(input.feedbackVaryings))
	for _, name := range input.feedbackVaryings {
		w.text(name)
	}
	w.number(int(glBoolean(input.feedbackSeparate)))
	return binary.LittleEndian.AppendUint32(w, crc32.ChecksumIEEE(w))
}

// binaryReader yields zeros once it has met a fault.
type binaryReader struct {
	rest   []byte
	faulty bool
}

// number reads a number that must be below a limit.
func (r *binaryReader) number(limit int) int {
	n, size := binary.Uvarint(r.rest)
	if r.faulty = r.faulty || size <= 0 || n >= uint64(limit); r.faulty {
		return 0
	}
	r.rest = r.rest[size:]
	return int(n)
}

// count reads the length of a list, each of whose items takes at least a byte.
func (r *binaryReader) count() int {
	n := r.number(math.MaxInt32)
	if r.faulty = r.faulty || n > len(r.rest); r.faulty {
		return 0
	}
	return n
}

func (r *binaryReader) text() string {
	n := r.count()
	text := string(r.rest[:n])
	r.rest = r.rest[n:]
	return text
}

const (
	// maxBinaryShaders bounds the compilations that one binary can start.
	maxBinaryShaders = 1024
	// binaryStages counts the stages that version 1 has numbers for.
	binaryStages = 3
)

// decodeProgramBinary returns a link's input, with its shaders not yet compiled.
func decodeProgramBinary(data []byte) (linkInput, error) {
	body, found := bytes.CutPrefix(data, []byte(programBinaryMagic))
	if !found || len(body) < 1+crc32.Size {
		return linkInput{}, errors.New("it is not a glvk program binary")
	}
	if body[0] != programBinaryVersion {
		return linkInput{}, fmt.Errorf("it has version %d, and this glvk reads version %d", body[0], programBinaryVersion)
	}
	end := len(data) - crc32.Size
	if crc32.ChecksumIEEE(data[:end]) != binary.LittleEndian.Uint32(data[end:]) {
		return linkInput{}, errors.New("it is damaged or cut short")
	}

	r := binaryReader{rest: body[1 : len(body)-crc32.Size]}
	input := linkInput{linkBindings: linkBindings{attributes: map[string]int{}, outputs: map[string]shaders.OutputLocation{}}}
	for range r.number(maxBinaryShaders + 1) {
		input.shaders = append(input.shaders, &compilation{shaderText: shaderText{stage: shaders.Stage(r.number(binaryStages)), source: r.text()}})
	}
	for range r.count() {
		name := r.text()
		input.attributes[name] = r.number(maxVertexAttribs)
	}
	for range r.count() {
		name := r.text()
		input.outputs[name] = shaders.OutputLocation{Location: r.number(maxDrawBuffers), Index: r.number(2)}
	}
	for range r.count() {
		input.feedbackVaryings = append(input.feedbackVaryings, r.text())
	}
	input.feedbackSeparate = r.number(2) == 1
	if r.faulty || len(r.rest) > 0 {
		return linkInput{}, errors.New("its contents are malformed")
	}
	return input, nil
}

// GetProgramBinary writes a linked program in a form that ProgramBinary loads, and returns its length and format.
func (c *context) GetProgramBinary(program uint32, binary []byte) (length int, binaryFormat Enum, ok bool) {
	if c.executableNamed(program) == nil {
		return 0, 0, false
	}
	encoded := encodeProgramBinary(&c.programNamed(program).executable.input)
	if len(encoded) > len(binary) {
		c.fail(gl.INVALID_OPERATION, "the binary takes %d bytes, and the buffer has %d", len(encoded), len(binary))
		return 0, 0, false
	}
	return copy(binary, encoded), programBinaryFormat, true
}

// ProgramBinary loads what GetProgramBinary wrote. If it cannot, the link status is false and the log says why.
func (c *context) ProgramBinary(program uint32, binaryFormat Enum, binary []byte) {
	p := c.programToLink(program)
	if p == nil {
		return
	}
	if binaryFormat != programBinaryFormat {
		p.failLink("error: the program binary is in another driver's format\n")
		c.fail(gl.INVALID_ENUM, "%#x is not glvk's program binary format", uint32(binaryFormat))
		return
	}
	input, err := decodeProgramBinary(binary)
	for i, s := range input.shaders {
		if !c.has(shaderStages[s.stage].feature) {
			err = fmt.Errorf("it has a %v shader, which %v lacks", s.stage, c.level)
			break
		}
		input.shaders[i] = c.compile(s.shaderText)
	}
	if err != nil {
		p.failLink(fmt.Sprintf("error: the program binary cannot be loaded: %v\n", err))
		return
	}
	c.startLink(p, input)
}
