// Package asmprogram reads the assembly languages of ARB_vertex_program and ARB_fragment_program, and turns
// them into GLSL.
//
// Parse takes any text. What it accepts is within the limits below, and its Source compiles and links.
// A Program never changes. The package has no cgo and no device.
package asmprogram

import (
	"fmt"

	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/legacy/fixedfunc"
)

// The limits of one program.
const (
	MaxBytes        = 4 << 20
	MaxInstructions = 16384
	MaxTemporaries  = 1024
	// MaxParameters bounds Limits.Parameters, and the length of an array.
	MaxParameters = 1024
	// MaxArrayElements counts the elements of all arrays, however many are the same.
	MaxArrayElements = 65536
	// BankSize is the number of environment parameters, and of local ones.
	BankSize     = 1024
	MaxAttribs   = 16
	MaxAddresses = 4
	// UniformComponents is the most that a shader needs.
	UniformComponents = 4 * (MaxParameters + spareVectors)
	// spareVectors is room for the unread rows of every matrix, 228 at most, and for the uniforms that glvk adds.
	spareVectors = 320
	// maxImageUnits bounds a device's own limit.
	maxImageUnits = 32
)

// Kind is the stage that a program is for.
type Kind uint8

// The kinds.
const (
	Vertex Kind = iota
	Fragment
	KindCount
)

func (k Kind) String() string { return [...]string{"vertex", "fragment"}[k] }

// Limits are those that depend on the device.
type Limits struct{ ImageUnits, DrawBuffers, UniformComponents int }

// Parameters returns how many distinct vectors a program may bind.
func (l Limits) Parameters() int { return min(MaxParameters, l.UniformComponents/4-spareVectors) }

// Error says why a text is not a program.
type Error struct {
	// Position is a byte offset, and Line counts from 1.
	Position, Line int
	Message        string
}

func (e *Error) Error() string { return fmt.Sprintf("line %d: %s", e.Line, e.Message) }

// Usage counts what a program takes of each resource.
type Usage struct {
	Instructions, Temporaries, Parameters, Attribs, Addresses int
	// These are 0 in a vertex program.
	Arithmetic, Texture, Indirections int
}

// Program is a checked program.
type Program struct {
	Kind  Kind
	Usage Usage
	// Inputs are the varyings that a fragment program reads.
	Inputs fixedfunc.Varyings

	options      options
	instructions []instruction
	// targets has the target that each texture unit is sampled as, or nil.
	targets [maxImageUnits]*target
	// results lists the results that are written, in order.
	results []string
	// indexed lists the arrays that an address register indexes.
	indexed []*variable
	// sent is the contents of the uniform array of parameters.
	sent []parameter
}

type options struct {
	positionInvariant, drawBuffers, shadow bool
	upperLeft, integerCenters              bool
	fog                                    gl.Enum
	precision                              string
}

// Bank is the environment parameters of a kind of program, or the local ones of a program. They start as zeros.
// Few programs use more than the first quarter, so it takes that much memory at its first use, and the rest if it must.
type Bank struct{ vectors []fixedfunc.Vec }

// Range returns some parameters, to read or to write. They must lie below BankSize.
func (b *Bank) Range(first, count int) []fixedfunc.Vec {
	if first+count > len(b.vectors) {
		b.grow(first + count)
	}
	return b.vectors[first:][:count]
}

func (b *Bank) grow(needed int) {
	size := BankSize / 4
	if needed > size {
		size = BankSize
	}
	b.vectors = append(b.vectors, make([]fixedfunc.Vec, size-len(b.vectors))...)
}

// ParametersName is the name of the uniform array that AppendParameters fills. A shader that needs none lacks it.
func (k Kind) ParametersName() string {
	return [...]string{"glvk_VertexParameters", "glvk_FragmentParameters"}[k]
}

// AppendParameters appends the parameters that the program reads.
func (p *Program) AppendParameters(environment, local *Bank, values []float32) []float32 {
	for i := range p.sent {
		sent := &p.sent[i]
		v := &sent.value
		switch sent.origin {
		case fromEnvironment:
			v = &environment.Range(int(sent.index), 1)[0]
		case fromLocal:
			v = &local.Range(int(sent.index), 1)[0]
		}
		values = append(values, v[0], v[1], v[2], v[3])
	}
	return values
}
