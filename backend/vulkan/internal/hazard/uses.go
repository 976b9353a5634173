// Package hazard works out which commands must wait for which. It is told each use of a range of bytes in
// the order in which the GPU gets them, and names the uses that a barrier must separate. It never misses a
// hazard. It may name one too many when a buffer's uses are scattered over more ranges than it remembers.
package hazard

import (
	"math/bits"

	"github.com/glvk/glvk/internal/stage"
)

// Uses is a set of ways to use a resource. Each stands for a pipeline stage and an access.
type Uses uint32

// The uses outside shaders. A target, and a counter, is read as well as written.
const (
	TransferRead Uses = 1 << iota
	TransferWrite
	HostRead
	IndexRead
	VertexRead
	IndirectRead
	CounterRead // by a draw that takes its count from transform feedback
	FeedbackWrite
	FeedbackCounter
	ColorTarget
	DepthTarget

	uniformRead
	shaderRead  = uniformRead << stage.Count
	shaderWrite = shaderRead << stage.Count
	all         = shaderWrite<<stage.Count - 1

	writes = TransferWrite | FeedbackWrite | FeedbackCounter | ColorTarget | DepthTarget | all&^(shaderWrite-1)
)

// UniformRead is a shader's read of a uniform buffer.
func UniformRead(s stage.ID) Uses { return uniformRead << s }

// ShaderRead is a shader's read of an image, a texel buffer or a storage buffer.
func ShaderRead(s stage.ID) Uses { return shaderRead << s }

// ShaderWrite is a shader's use of a storage buffer or image that it may write.
func ShaderWrite(s stage.ID) Uses { return shaderWrite << s }

// Writes returns the uses that write.
func (u Uses) Writes() Uses { return u & writes }

// Stores returns the uses by which shaders write.
func (u Uses) Stores() Uses { return u &^ (shaderWrite - 1) }

func (u Uses) first() int { return bits.TrailingZeros32(uint32(u)) % maxUses }

const maxUses = 32

// Span is the bytes from Start up to End.
type Span struct{ Start, End int }

// Overlaps reports whether two spans share a byte. The zero Span overlaps none.
func (s Span) Overlaps(other Span) bool { return s.Start < other.End && other.Start < s.End }

func (s Span) covers(other Span) bool  { return s.Start <= other.Start && other.End <= s.End }
func (s Span) touches(other Span) bool { return s.Start <= other.End && other.Start <= s.End }

// Access is some uses of a span. The zero value is none.
type Access struct {
	Uses Uses
	Span
}

// Holds reports whether adding a use of a span would change nothing.
func (a *Access) Holds(use Uses, s Span) bool { return a.Uses&use != 0 && a.covers(s) }

// Add widens the access to hold another.
func (a *Access) Add(uses Uses, s Span) {
	if a.Uses != 0 {
		s = Span{min(a.Start, s.Start), max(a.End, s.End)}
	}
	a.Uses, a.Span = a.Uses|uses, s
}
