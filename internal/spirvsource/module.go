// Package spirvsource turns a SPIR-V module for OpenGL into GLSL 4.60, which the usual compiler then checks and
// translates. So no word of a program's module reaches the Vulkan driver, and all emulation applies to it too.
//
// Names are made from locations, bindings and structure, so that stages match as SPIR-V says they do. Any
// input is safe: a damaged module gives an error, or text that does not compile.
package spirvsource

import (
	"encoding/binary"
	"errors"
	"fmt"
	"math/bits"
)

// Extensions lists the SPIR-V extensions that modules may use.
var Extensions = []string{
	"SPV_KHR_shader_atomic_counter_ops", "SPV_KHR_shader_ballot", "SPV_KHR_shader_draw_parameters",
	"SPV_KHR_storage_buffer_storage_class", "SPV_KHR_subgroup_vote",
}

// Model is an execution model.
type Model uint32

// The stages, as SPIR-V numbers them.
const (
	Vertex Model = iota
	TessControl
	TessEvaluation
	Geometry
	Fragment
	Compute
)

// The errors of Specialize that are the caller's and not the module's.
var (
	ErrNoEntryPoint = errors.New("the module has no such entry point")
	ErrNoConstant   = errors.New("the module has no such specialization constant")
)

const (
	magic       = 0x07230203
	headerWords = 5
	// maxText is the compiler's limit on source text, and maxDepth bounds nested types, blocks and calls.
	maxText  = 8 << 20
	maxDepth = 200
)

// Module is a module whose header has been checked, and nothing else.
type Module struct{ words []uint32 }

// Parse copies a module of either byte order.
func Parse(data []byte) (*Module, error) {
	if len(data) < 4*headerWords || len(data)%4 != 0 {
		return nil, fmt.Errorf("%d bytes are not a SPIR-V header and whole words", len(data))
	}
	words := make([]uint32, len(data)/4)
	swapped := binary.BigEndian.Uint32(data) == magic
	for i := range words {
		if words[i] = binary.LittleEndian.Uint32(data[4*i:]); swapped {
			words[i] = bits.ReverseBytes32(words[i])
		}
	}
	if words[0] != magic {
		return nil, fmt.Errorf("the data starts with %#08x, not with SPIR-V's magic number", words[0])
	}
	return &Module{words}, nil
}

// Specialize returns the GLSL of an entry point, with the given bits for specialization constants.
func (m *Module) Specialize(model Model, entryPoint string, constants map[uint32]uint32) (source string, err error) {
	defer func() {
		switch cause := recover().(type) {
		case nil:
		case failure:
			err = cause.error
		default:
			panic(cause)
		}
	}()
	t := newTranslator(model, constants)
	t.readModule(split(m.words[headerWords:]), entryPoint)
	return t.source(), nil
}

// failure unwinds a translation.
type failure struct{ error }

func fail(format string, arguments ...any) { panic(failure{fmt.Errorf(format, arguments...)}) }

// instruction is an opcode and its operands, which are read through methods that check for them.
type instruction struct {
	op    opcode
	words []uint32
}

func split(words []uint32) (all []instruction) {
	for len(words) > 0 {
		count := int(words[0] >> 16)
		if count == 0 || count > len(words) {
			fail("instruction %d has %d words, and %d are left", len(all), count, len(words))
		}
		all = append(all, instruction{opcode(words[0]), words[1:count]})
		words = words[count:]
	}
	return all
}

func (in instruction) at(i int) uint32 { return in.from(i, 1)[0] }

// from returns the operands from i on, of which there must be at least some.
func (in instruction) from(i, least int) []uint32 {
	if i+least > len(in.words) {
		fail("an instruction with opcode %d has only %d operands", in.op, len(in.words))
	}
	return in.words[i:]
}

// text returns the string at an operand, and the number of the operand after it.
func (in instruction) text(i int) (string, int) {
	var text []byte
	for ; ; i++ {
		for word, n := in.at(i), 0; n < 4; word, n = word>>8, n+1 {
			if byte(word) == 0 {
				return string(text), i + 1
			}
			text = append(text, byte(word))
		}
	}
}
