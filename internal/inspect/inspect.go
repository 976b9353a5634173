// Package inspect holds what the frontend reports of a draw, for `glvk explain` and for tests.
package inspect

import (
	"github.com/glvk/glvk/translate"
	"github.com/glvk/glvk/vk"
)

// DrawReport says how a draw's vertex input reached the device.
type DrawReport struct {
	// Count is the number of vertices or indices. It is 0 in a report that only carries findings.
	Count, Instances int
	Origin           Origin
	// Vertices holds gl_VertexID for the first few vertices.
	Vertices []int
	Inputs   []InputReport
	Findings []Finding
}

// Origin is how a program gave a draw's vertices.
type Origin uint8

// The origins. With the last two, glvk has laid out the arrays.
const (
	Arrays Origin = iota
	BeginEnd
	DisplayList
)

// InputReport follows one shader input from GL to Vulkan.
type InputReport struct {
	Name, Type string
	// Legacy is GL's name for a fixed-function attribute's array, or for the call that gave its values. It is
	// empty for a generic attribute.
	Legacy  string
	Attrib  translate.VertexAttrib
	Binding translate.VertexBinding
	// Buffer is the name of the GL buffer, or 0.
	Buffer uint32
	Fetch  translate.Fetch
	// Attributes has two entries for a dvec3 or dvec4, and otherwise one.
	Attributes    []vk.VertexInputAttributeDescription
	VulkanBinding vk.VertexBinding
	// Copied is the bytes that this draw converted or streamed.
	Copied int
	// Values holds what the shader receives at each of the report's Vertices, in the first instance.
	// An entry is nil where GL leaves the value undefined.
	Values [][]float64
}

// FindingKind is a kind of likely bug in a program's vertex input.
type FindingKind uint8

// The kinds of finding.
const (
	TypeMismatch FindingKind = iota
	FetchPastEnd
	IndicesPastEnd
	ArrayWithoutBuffer
	ArrayNotEnabled
	ForcedCopy
)

// String returns a short name for the kind.
func (k FindingKind) String() string {
	names := [...]string{"type-mismatch", "fetch-past-end", "indices-past-end", "array-without-buffer", "array-not-enabled", "forced-copy"}
	if int(k) >= len(names) {
		return "unknown"
	}
	return names[k]
}

// Finding is a likely bug, in plain words.
type Finding struct {
	Kind FindingKind
	// Location is the attribute, or -1 for a finding about indices.
	Location     int
	Problem, Fix string
}
