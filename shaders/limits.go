package shaders

import (
	"fmt"

	"github.com/glvk/glvk/shaders/internal/language"
	"github.com/glvk/glvk/shaders/internal/link"
)

// Limits holds the implementation limits that shaders can see or exceed. Each
// field is named after its GL query, and the arrays are indexed by [Stage].
//
// Start from [DefaultLimits], since a field that is left at 0 allows nothing, and
// later versions will add fields. A negative maximum is an error. A limit that is
// more than the compiler supports is lowered, so a device's own can be passed.
type Limits struct {
	MaxVertexAttribs                          int
	MaxUniformComponents                      [StageCount]int
	MaxTextureImageUnits                      [StageCount]int
	MaxUniformBlocks                          [StageCount]int
	MaxCombinedTextureImageUnits              int
	MaxCombinedUniformBlocks                  int
	MaxUniformBlockSize                       int
	MaxUniformBufferBindings                  int
	MaxVaryingComponents                      int
	MaxVertexOutputComponents                 int
	MaxFragmentInputComponents                int
	MaxGeometryInputComponents                int
	MaxGeometryOutputComponents               int
	MaxGeometryOutputVertices                 int
	MaxGeometryTotalOutputComponents          int
	MaxDrawBuffers                            int
	MaxDualSourceDrawBuffers                  int
	MaxClipDistances                          int
	MinProgramTexelOffset                     int
	MaxProgramTexelOffset                     int
	MaxTransformFeedbackInterleavedComponents int
	MaxTransformFeedbackSeparateAttribs       int
	MaxTransformFeedbackSeparateComponents    int
}

// DefaultLimits returns limits that meet OpenGL 3.3 and OpenGL ES 3.0.
func DefaultLimits() Limits {
	return Limits{
		MaxVertexAttribs:                          16,
		MaxUniformComponents:                      [StageCount]int{4096, 4096, 4096},
		MaxTextureImageUnits:                      [StageCount]int{16, 16, 16},
		MaxUniformBlocks:                          [StageCount]int{12, 12, 12},
		MaxCombinedTextureImageUnits:              48,
		MaxCombinedUniformBlocks:                  36,
		MaxUniformBlockSize:                       16384,
		MaxUniformBufferBindings:                  72,
		MaxVaryingComponents:                      64,
		MaxVertexOutputComponents:                 64,
		MaxFragmentInputComponents:                128,
		MaxGeometryInputComponents:                64,
		MaxGeometryOutputComponents:               128,
		MaxGeometryOutputVertices:                 256,
		MaxGeometryTotalOutputComponents:          1024,
		MaxDrawBuffers:                            MaxColorAttachments,
		MaxDualSourceDrawBuffers:                  1,
		MaxClipDistances:                          maxClipDistances,
		MinProgramTexelOffset:                     -8,
		MaxProgramTexelOffset:                     7,
		MaxTransformFeedbackInterleavedComponents: 64,
		MaxTransformFeedbackSeparateAttribs:       4,
		MaxTransformFeedbackSeparateComponents:    4,
	}
}

// The highest limits that the compiler supports. Tables and searches in the linker grow with them.
const (
	mostLocations  = 256
	mostBindings   = 1024
	mostComponents = 1024 // between stages, or in a feedback buffer
	mostOfAnything = 1 << 30
)

// internal returns the limits that the compiler works with.
func (l Limits) internal() (language.Limits, error) {
	if l == (Limits{}) {
		l = DefaultLimits()
	}
	var err error
	bound := func(name string, value *int, most int) {
		if *value < 0 {
			err = fmt.Errorf("the limit %s is %d, and cannot be negative", name, *value)
		}
		*value = min(*value, most)
	}
	for stage := range StageCount {
		bound("MaxUniformComponents", &l.MaxUniformComponents[stage], mostOfAnything)
		bound("MaxTextureImageUnits", &l.MaxTextureImageUnits[stage], mostBindings)
		bound("MaxUniformBlocks", &l.MaxUniformBlocks[stage], mostBindings)
	}
	bound("MaxVertexAttribs", &l.MaxVertexAttribs, mostLocations)
	bound("MaxCombinedTextureImageUnits", &l.MaxCombinedTextureImageUnits, mostOfAnything)
	bound("MaxCombinedUniformBlocks", &l.MaxCombinedUniformBlocks, mostOfAnything)
	bound("MaxUniformBlockSize", &l.MaxUniformBlockSize, mostOfAnything)
	bound("MaxUniformBufferBindings", &l.MaxUniformBufferBindings, mostBindings)
	bound("MaxVaryingComponents", &l.MaxVaryingComponents, mostComponents)
	bound("MaxVertexOutputComponents", &l.MaxVertexOutputComponents, mostComponents)
	bound("MaxFragmentInputComponents", &l.MaxFragmentInputComponents, mostComponents)
	bound("MaxGeometryInputComponents", &l.MaxGeometryInputComponents, mostComponents)
	bound("MaxGeometryOutputComponents", &l.MaxGeometryOutputComponents, mostComponents)
	bound("MaxGeometryOutputVertices", &l.MaxGeometryOutputVertices, mostOfAnything)
	bound("MaxGeometryTotalOutputComponents", &l.MaxGeometryTotalOutputComponents, mostOfAnything)
	bound("MaxDrawBuffers", &l.MaxDrawBuffers, MaxColorAttachments)
	bound("MaxDualSourceDrawBuffers", &l.MaxDualSourceDrawBuffers, MaxColorAttachments)
	bound("MaxClipDistances", &l.MaxClipDistances, maxClipDistances)
	bound("MaxProgramTexelOffset", &l.MaxProgramTexelOffset, mostOfAnything)
	bound("MaxTransformFeedbackInterleavedComponents", &l.MaxTransformFeedbackInterleavedComponents, mostComponents)
	bound("MaxTransformFeedbackSeparateAttribs", &l.MaxTransformFeedbackSeparateAttribs, link.MaxFeedbackBuffers)
	bound("MaxTransformFeedbackSeparateComponents", &l.MaxTransformFeedbackSeparateComponents, mostComponents)
	l.MinProgramTexelOffset = min(max(l.MinProgramTexelOffset, -mostOfAnything), 0)
	return language.Limits(l), err
}
