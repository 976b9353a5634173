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
	// MaxParameters counts distinct bindings, and bounds the length of an array.
	MaxParameters = 512
	// MaxArrayElements counts the elements of all arrays, however many are the same.
	MaxArrayElements = 65536
	// BankSize is the number of environment parameters, and of local ones.
	BankSize     = 256
	MaxAttribs   = 16
	MaxAddresses = 4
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
type Limits struct{ ImageUnits, DrawBuffers int }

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

// Bank is the environment parameters of a kind of program, or the local ones of a program.
type Bank [BankSize]fixedfunc.Vec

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
			v = &environment[sent.index]
		case fromLocal:
			v = &local[sent.index]
		}
		values = append(values, v[0], v[1], v[2], v[3])
	}
	return values
}
