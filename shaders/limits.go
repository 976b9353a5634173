package shaders

import (
	"fmt"
	"math"

	"github.com/glvk/glvk/internal/stage"
	"github.com/glvk/glvk/shaders/internal/language"
	"github.com/glvk/glvk/shaders/internal/link"
)

// Limits holds the implementation limits that shaders can see or exceed. Each
// field is named after its GL query, and the arrays are indexed by [Stage].
// [Limits.Stage] and [Limits.SetStage] reach the same values, and those of the other stages.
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

	MaxCullDistances, MaxCombinedClipAndCullDistances             int
	MinProgramTextureGatherOffset, MaxProgramTextureGatherOffset  int
	MaxGeometryShaderInvocations, MaxVertexStreams                int
	MaxTransformFeedbackBuffers                                   int
	MaxViewports, MaxViews, MaxSamples                            int
	MaxUniformLocations                                           int
	MaxSubroutines, MaxSubroutineUniformLocations                 int
	MaxPatchVertices, MaxTessGenLevel, MaxTessPatchComponents     int
	MaxTessControlInputComponents, MaxTessControlOutputComponents int
	MaxTessControlTotalOutputComponents                           int
	MaxTessEvaluationInputComponents                              int
	MaxTessEvaluationOutputComponents                             int
	MaxComputeWorkGroupCount, MaxComputeWorkGroupSize             [3]int
	MaxComputeWorkGroupInvocations, MaxComputeSharedMemorySize    int
	MaxCombinedShaderStorageBlocks, MaxShaderStorageBlockSize     int
	MaxShaderStorageBufferBindings                                int
	MaxCombinedImageUniforms, MaxImageUnits, MaxImageSamples      int
	MaxCombinedAtomicCounters, MaxCombinedAtomicCounterBuffers    int
	MaxAtomicCounterBufferBindings, MaxAtomicCounterBufferSize    int
	MaxCombinedShaderOutputResources                              int

	// stages has zero where one of the arrays above holds the value.
	stages stage.Each[StageLimits]
}

// DefaultLimits returns limits that meet OpenGL 3.3 and OpenGL ES 3.0, and for what came later OpenGL 4.6 and OpenGL ES 3.2.
func DefaultLimits() Limits {
	l := Limits{
		MaxVertexAttribs:                          16,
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

		MaxCullDistances: maxClipDistances, MaxCombinedClipAndCullDistances: maxClipDistances,
		MinProgramTextureGatherOffset: -8, MaxProgramTextureGatherOffset: 7,
		MaxGeometryShaderInvocations: 32, MaxVertexStreams: 4, MaxTransformFeedbackBuffers: 4,
		MaxViewports: 16, MaxViews: 2, MaxSamples: 4,
		MaxUniformLocations: 4096, MaxSubroutines: 256, MaxSubroutineUniformLocations: 1024,
		MaxPatchVertices: 32, MaxTessGenLevel: 64, MaxTessPatchComponents: 120,
		MaxTessControlInputComponents: 128, MaxTessControlOutputComponents: 128, MaxTessControlTotalOutputComponents: 4096,
		MaxTessEvaluationInputComponents: 128, MaxTessEvaluationOutputComponents: 128,
		MaxComputeWorkGroupCount: [3]int{65535, 65535, 65535}, MaxComputeWorkGroupSize: [3]int{1024, 1024, 64},
		MaxComputeWorkGroupInvocations: 1024, MaxComputeSharedMemorySize: 32768,
		MaxCombinedShaderStorageBlocks: 48, MaxShaderStorageBlockSize: 1 << 27, MaxShaderStorageBufferBindings: 8,
		MaxCombinedImageUniforms: 48, MaxImageUnits: 8,
		MaxCombinedAtomicCounters: 4096, MaxCombinedAtomicCounterBuffers: 48,
		MaxAtomicCounterBufferBindings: 8, MaxAtomicCounterBufferSize: 16384,
		MaxCombinedShaderOutputResources: 104,
	}
	for s := range Stage(stage.Count) {
		l.SetStage(s, StageLimits{
			MaxUniformComponents: 4096, MaxTextureImageUnits: 16, MaxUniformBlocks: 12,
			MaxShaderStorageBlocks: 8, MaxImageUniforms: 8, MaxAtomicCounters: 4096, MaxAtomicCounterBuffers: 8,
		})
	}
	return l
}

// The highest limits that the compiler supports. Tables and searches in the linker grow with them.
const (
	mostLocations   = 256
	mostBindings    = 1024
	mostComponents  = 1024 // between stages, or in a feedback buffer
	mostSubroutines = 4096
	mostInvocations = 1 << 16 // along one axis of a work group
	mostOfAnything  = 1 << 30
)

// internal returns the limits that the compiler works with.
func (l Limits) internal() (language.Limits, error) {
	if l == (Limits{}) {
		l = DefaultLimits()
	}
	var err error
	bound := func(name string, value, most int) int {
		if value < 0 {
			err = fmt.Errorf("the limit %s is %d, and cannot be negative", name, value)
		}
		return min(value, most)
	}
	bounded := language.Limits{
		MaxVertexAttribs:                          bound("MaxVertexAttribs", l.MaxVertexAttribs, mostLocations),
		MaxCombinedTextureImageUnits:              bound("MaxCombinedTextureImageUnits", l.MaxCombinedTextureImageUnits, mostOfAnything),
		MaxCombinedUniformBlocks:                  bound("MaxCombinedUniformBlocks", l.MaxCombinedUniformBlocks, mostOfAnything),
		MaxUniformBlockSize:                       bound("MaxUniformBlockSize", l.MaxUniformBlockSize, mostOfAnything),
		MaxUniformBufferBindings:                  bound("MaxUniformBufferBindings", l.MaxUniformBufferBindings, mostBindings),
		MaxVaryingComponents:                      bound("MaxVaryingComponents", l.MaxVaryingComponents, mostComponents),
		MaxVertexOutputComponents:                 bound("MaxVertexOutputComponents", l.MaxVertexOutputComponents, mostComponents),
		MaxFragmentInputComponents:                bound("MaxFragmentInputComponents", l.MaxFragmentInputComponents, mostComponents),
		MaxGeometryInputComponents:                bound("MaxGeometryInputComponents", l.MaxGeometryInputComponents, mostComponents),
		MaxGeometryOutputComponents:               bound("MaxGeometryOutputComponents", l.MaxGeometryOutputComponents, mostComponents),
		MaxGeometryOutputVertices:                 bound("MaxGeometryOutputVertices", l.MaxGeometryOutputVertices, mostOfAnything),
		MaxGeometryTotalOutputComponents:          bound("MaxGeometryTotalOutputComponents", l.MaxGeometryTotalOutputComponents, mostOfAnything),
		MaxDrawBuffers:                            bound("MaxDrawBuffers", l.MaxDrawBuffers, MaxColorAttachments),
		MaxDualSourceDrawBuffers:                  bound("MaxDualSourceDrawBuffers", l.MaxDualSourceDrawBuffers, MaxColorAttachments),
		MaxClipDistances:                          bound("MaxClipDistances", l.MaxClipDistances, maxClipDistances),
		MaxProgramTexelOffset:                     bound("MaxProgramTexelOffset", l.MaxProgramTexelOffset, mostOfAnything),
		MaxTransformFeedbackInterleavedComponents: bound("MaxTransformFeedbackInterleavedComponents", l.MaxTransformFeedbackInterleavedComponents, mostComponents),
		MaxTransformFeedbackSeparateAttribs:       bound("MaxTransformFeedbackSeparateAttribs", l.MaxTransformFeedbackSeparateAttribs, link.MaxFeedbackBuffers),
		MaxTransformFeedbackSeparateComponents:    bound("MaxTransformFeedbackSeparateComponents", l.MaxTransformFeedbackSeparateComponents, mostComponents),
		MinProgramTexelOffset:                     min(max(l.MinProgramTexelOffset, -mostOfAnything), 0),
		MinProgramTextureGatherOffset:             min(max(l.MinProgramTextureGatherOffset, -mostOfAnything), 0),
		MaxCullDistances:                          bound("MaxCullDistances", l.MaxCullDistances, maxClipDistances),
		MaxCombinedClipAndCullDistances:           bound("MaxCombinedClipAndCullDistances", l.MaxCombinedClipAndCullDistances, 2*maxClipDistances),
		MaxProgramTextureGatherOffset:             bound("MaxProgramTextureGatherOffset", l.MaxProgramTextureGatherOffset, mostOfAnything),
		MaxGeometryShaderInvocations:              bound("MaxGeometryShaderInvocations", l.MaxGeometryShaderInvocations, mostOfAnything),
		MaxVertexStreams:                          bound("MaxVertexStreams", l.MaxVertexStreams, link.MaxFeedbackBuffers),
		MaxTransformFeedbackBuffers:               bound("MaxTransformFeedbackBuffers", l.MaxTransformFeedbackBuffers, link.MaxFeedbackBuffers),
		MaxViewports:                              bound("MaxViewports", l.MaxViewports, mostOfAnything),
		MaxViews:                                  bound("MaxViews", l.MaxViews, mostOfAnything),
		MaxSamples:                                bound("MaxSamples", l.MaxSamples, mostOfAnything),
		MaxUniformLocations:                       bound("MaxUniformLocations", l.MaxUniformLocations, language.MaxListed),
		MaxSubroutines:                            bound("MaxSubroutines", l.MaxSubroutines, mostSubroutines),
		MaxSubroutineUniformLocations:             bound("MaxSubroutineUniformLocations", l.MaxSubroutineUniformLocations, mostSubroutines),
		MaxPatchVertices:                          bound("MaxPatchVertices", l.MaxPatchVertices, mostLocations),
		MaxTessGenLevel:                           bound("MaxTessGenLevel", l.MaxTessGenLevel, mostOfAnything),
		MaxTessPatchComponents:                    bound("MaxTessPatchComponents", l.MaxTessPatchComponents, mostComponents),
		MaxTessControlInputComponents:             bound("MaxTessControlInputComponents", l.MaxTessControlInputComponents, mostComponents),
		MaxTessControlOutputComponents:            bound("MaxTessControlOutputComponents", l.MaxTessControlOutputComponents, mostComponents),
		MaxTessEvaluationInputComponents:          bound("MaxTessEvaluationInputComponents", l.MaxTessEvaluationInputComponents, mostComponents),
		MaxTessEvaluationOutputComponents:         bound("MaxTessEvaluationOutputComponents", l.MaxTessEvaluationOutputComponents, mostComponents),
		MaxTessControlTotalOutputComponents:       bound("MaxTessControlTotalOutputComponents", l.MaxTessControlTotalOutputComponents, mostOfAnything),
		MaxComputeWorkGroupInvocations:            bound("MaxComputeWorkGroupInvocations", l.MaxComputeWorkGroupInvocations, mostOfAnything),
		MaxComputeSharedMemorySize:                bound("MaxComputeSharedMemorySize", l.MaxComputeSharedMemorySize, mostOfAnything),
		MaxShaderStorageBlockSize:                 bound("MaxShaderStorageBlockSize", l.MaxShaderStorageBlockSize, mostOfAnything),
		MaxCombinedImageUniforms:                  bound("MaxCombinedImageUniforms", l.MaxCombinedImageUniforms, mostOfAnything),
		MaxImageSamples:                           bound("MaxImageSamples", l.MaxImageSamples, mostOfAnything),
		MaxCombinedAtomicCounters:                 bound("MaxCombinedAtomicCounters", l.MaxCombinedAtomicCounters, mostOfAnything),
		MaxCombinedAtomicCounterBuffers:           bound("MaxCombinedAtomicCounterBuffers", l.MaxCombinedAtomicCounterBuffers, mostOfAnything),
		MaxAtomicCounterBufferSize:                bound("MaxAtomicCounterBufferSize", l.MaxAtomicCounterBufferSize, mostOfAnything),
		MaxCombinedShaderOutputResources:          bound("MaxCombinedShaderOutputResources", l.MaxCombinedShaderOutputResources, mostOfAnything),
		MaxCombinedShaderStorageBlocks:            bound("MaxCombinedShaderStorageBlocks", l.MaxCombinedShaderStorageBlocks, mostBindings),
		MaxShaderStorageBufferBindings:            bound("MaxShaderStorageBufferBindings", l.MaxShaderStorageBufferBindings, mostBindings),
		MaxImageUnits:                             bound("MaxImageUnits", l.MaxImageUnits, mostBindings),
		MaxAtomicCounterBufferBindings:            bound("MaxAtomicCounterBufferBindings", l.MaxAtomicCounterBufferBindings, mostBindings),
	}
	for axis := range 3 {
		bounded.MaxComputeWorkGroupCount[axis] = bound("MaxComputeWorkGroupCount", l.MaxComputeWorkGroupCount[axis], math.MaxInt32)
		bounded.MaxComputeWorkGroupSize[axis] = bound("MaxComputeWorkGroupSize", l.MaxComputeWorkGroupSize[axis], mostInvocations)
	}
	for s := range Stage(language.StageCount) {
		own := l.Stage(s)
		bounded.MaxUniformComponents[s] = bound("MaxUniformComponents", own.MaxUniformComponents, mostOfAnything)
		bounded.MaxTextureImageUnits[s] = bound("MaxTextureImageUnits", own.MaxTextureImageUnits, mostBindings)
		bounded.MaxUniformBlocks[s] = bound("MaxUniformBlocks", own.MaxUniformBlocks, mostBindings)
		bounded.MaxShaderStorageBlocks[s] = bound("MaxShaderStorageBlocks", own.MaxShaderStorageBlocks, mostBindings)
		bounded.MaxImageUniforms[s] = bound("MaxImageUniforms", own.MaxImageUniforms, mostBindings)
		bounded.MaxAtomicCounterBuffers[s] = bound("MaxAtomicCounterBuffers", own.MaxAtomicCounterBuffers, mostBindings)
		bounded.MaxAtomicCounters[s] = bound("MaxAtomicCounters", own.MaxAtomicCounters, mostOfAnything)
	}
	return bounded, err
}
