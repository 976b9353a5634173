package explain

import (
	"math"
	"strconv"

	"github.com/glvk/glvk/translate"
)

// Report is what explain prints, in the shape of its JSON.
type Report struct {
	Device   string     `json:"device"`
	Draws    int        `json:"draws"`
	Layouts  []*Layout  `json:"layouts"`
	Findings []*Finding `json:"findings"`
	// Notes says in what the replay fell short, since the report then does too.
	Notes []string `json:"notes"`
	// Frames is nil in a report on one draw.
	*Frames
}

// Layout is the draws that feed the same inputs in the same formats and by the same routes. Buffer
// names and offsets may differ among them, and are those of the first.
type Layout struct {
	Call     uint64  `json:"first_call"`
	Function string  `json:"function"`
	Draws    int     `json:"draws"`
	Inputs   []Input `json:"inputs"`
	// Vertices has the gl_VertexID of each entry in an input's Values.
	Vertices []int `json:"vertices,omitempty"`
}

// Input follows one shader input from GL to Vulkan.
type Input struct {
	Name string `json:"name"`
	Type string `json:"type"`
	// Location is -1 for a fixed-function attribute. FixedFunction then names its array, or the call that gave
	// its values.
	Location      int    `json:"location"`
	FixedFunction string `json:"fixed_function,omitempty"`
	// Array is nil when the input reads its current value.
	Array  *Array `json:"array"`
	Vulkan Vulkan `json:"vulkan"`
	Route  string `json:"route"`
	Reason string `json:"reason"`
	// Copied is the bytes that the layout's draws converted or streamed for the input.
	Copied int `json:"copied_bytes"`
	// Values has nil where GL leaves a value undefined.
	Values [][]Number `json:"values,omitempty"`
}

// Array is the GL state behind an input.
type Array struct {
	Format string `json:"format"`
	// Origin is "glBegin" or "display list" for an array that glvk has made of such vertices.
	Origin string `json:"origin,omitempty"`
	// Buffer is 0 for client memory, and for such an array.
	Buffer  uint32 `json:"buffer"`
	Offset  int    `json:"offset"`
	Stride  uint32 `json:"stride"`
	Divisor uint32 `json:"divisor"`
}

// Vulkan is the attribute and binding that an input became.
type Vulkan struct {
	Location uint32 `json:"location"`
	// Formats has a second entry, for the next location, for a dvec3 or dvec4.
	Formats []string `json:"formats"`
	Binding uint32   `json:"binding"`
	Stride  uint32   `json:"stride"`
	// Divisor is 0 for the vertex input rate.
	Divisor uint32 `json:"divisor"`
}

// Finding is a likely bug, with the first call that shows it.
type Finding struct {
	Kind    string `json:"kind"`
	Call    uint64 `json:"first_call"`
	Draws   int    `json:"draws"`
	Problem string `json:"problem"`
	Fix     string `json:"fix"`
}

// Number is a component, in the fewest digits that tell it from its neighbours in its own type.
type Number string

func numberOf(value float64, kind translate.InputKind) Number {
	switch kind {
	case translate.FloatInput:
		return Number(strconv.FormatFloat(value, 'g', -1, 32))
	case translate.DoubleInput:
		return Number(strconv.FormatFloat(value, 'g', -1, 64))
	}
	return Number(strconv.FormatInt(int64(value), 10))
}

// MarshalJSON writes a number, or a string for NaN and the infinities, which JSON lacks.
func (n Number) MarshalJSON() ([]byte, error) {
	if value, err := strconv.ParseFloat(string(n), 64); err != nil || math.IsNaN(value) || math.IsInf(value, 0) {
		return strconv.AppendQuote(nil, string(n)), nil
	}
	return []byte(n), nil
}
