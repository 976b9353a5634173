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
	"github.com/glvk/glvk/internal/stage"
	"github.com/glvk/glvk/shaders"
)

// A program binary holds the input of a link: the sources and the bindings. Loading one links again,
// which is quick, finds the pipelines in the disk cache, and trusts nothing in the bytes. docs/programs.md
// has the layout. Users keep binaries, so any change to it needs a new version.
const (
	programBinaryFormat  Enum = 0x676C766B // the magic's bytes
	programBinaryMagic        = "glvk"
	programBinaryVersion      = 2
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

func (w *binaryWriter) flag(on bool) { w.number(int(glBoolean(on))) }

func (w *binaryWriter) texts(list []string) {
	w.number(len(list))
	for _, text := range list {
		w.text(text)
	}
}

// binaryVersionFor returns the first version that can hold a program, so that the most builds can load it.
func binaryVersionFor(input *linkInput) byte {
	later := func(s *compilation) bool { return s.stage >= firstBinaryStages || s.fromSPIRV || len(s.strings) > 0 }
	if input.separable || slices.ContainsFunc(input.shaders, later) {
		return 2
	}
	return 1
}

func encodeProgramBinary(input *linkInput) []byte {
	version := binaryVersionFor(input)
	w := append(binaryWriter(programBinaryMagic), version)
	w.number(len(input.shaders))
	for _, s := range input.shaders {
		w.number(int(s.stage))
		w.text(s.source)
		if version < 2 {
			continue
		}
		w.flag(s.fromSPIRV)
		w.texts(s.folders)
		w.number(len(s.strings))
		for _, path := range slices.Sorted(maps.Keys(s.strings)) {
			w.text(path)
			w.text(s.strings[path])
		}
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
	w.texts(input.feedbackVaryings)
	w.flag(input.feedbackSeparate)
	if version >= 2 {
		w.flag(input.separable)
	}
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

func (r *binaryReader) flag() bool { return r.number(2) == 1 }

func (r *binaryReader) texts() (list []string) {
	for range r.count() {
		list = append(list, r.text())
	}
	return list
}

func (r *binaryReader) shader(version byte) shaderText {
	if version < 2 {
		return shaderText{stage: shaders.Stage(r.number(firstBinaryStages)), source: r.text()}
	}
	s := shaderText{stage: shaders.Stage(r.number(stage.Count)), source: r.text(), fromSPIRV: r.flag()}
	s.folders, s.strings = r.texts(), map[string]string{}
	for range r.count() {
		path := r.text()
		s.strings[path] = r.text()
	}
	return s
}

const (
	// maxBinaryShaders bounds the compilations that one binary can start.
	maxBinaryShaders = 1024
	// firstBinaryStages counts the stages that version 1 has numbers for.
	firstBinaryStages = 3
)

// decodeProgramBinary returns a link's input, with its shaders not yet compiled.
func decodeProgramBinary(data []byte) (linkInput, error) {
	body, found := bytes.CutPrefix(data, []byte(programBinaryMagic))
	if !found || len(body) < 1+crc32.Size {
		return linkInput{}, errors.New("it is not a glvk program binary")
	}
	version := body[0]
	if version < 1 || version > programBinaryVersion {
		return linkInput{}, fmt.Errorf("it has version %d, and this glvk reads versions 1 to %d", version, programBinaryVersion)
	}
	end := len(data) - crc32.Size
	if crc32.ChecksumIEEE(data[:end]) != binary.LittleEndian.Uint32(data[end:]) {
		return linkInput{}, errors.New("it is damaged or cut short")
	}

	r := binaryReader{rest: body[1 : len(body)-crc32.Size]}
	input := linkInput{linkBindings: linkBindings{attributes: map[string]int{}, outputs: map[string]shaders.OutputLocation{}}}
	for range r.number(maxBinaryShaders + 1) {
		input.shaders = append(input.shaders, &compilation{shaderText: r.shader(version)})
	}
	for range r.count() {
		name := r.text()
		input.attributes[name] = r.number(maxVertexAttribs)
	}
	for range r.count() {
		name := r.text()
		input.outputs[name] = shaders.OutputLocation{Location: r.number(maxDrawBuffers), Index: r.number(2)}
	}
	input.feedbackVaryings, input.feedbackSeparate = r.texts(), r.flag()
	input.separable = version >= 2 && r.flag()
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
		if s.fromSPIRV && !c.has(spirvShaders) {
			err = fmt.Errorf("it was made from SPIR-V, which %v lacks", c.level)
			break
		}
		input.shaders[i] = c.compile(s.shaderText)
	}
	if err != nil {
		p.failLink(fmt.Sprintf("error: the program binary cannot be loaded: %v\n", err))
		return
	}
	p.bindings.separable = input.separable
	c.startLink(p, input)
}
