package builtin

import "github.com/glvk/glvk/shaders/internal/language"

// Constant is a built-in int or ivec3.
type Constant struct {
	Rule  language.Rule
	Value func(*language.Limits) int
	// Vector takes Value's place for an ivec3.
	Vector func(*language.Limits) [3]int
}

type limits = language.Limits

func drawBuffers(l *limits) int           { return l.MaxDrawBuffers }
func dualSourceDrawBuffers(l *limits) int { return l.MaxDualSourceDrawBuffers }
func varyingComponents(l *limits) int     { return l.MaxVaryingComponents }
func clipDistances(l *limits) int         { return l.MaxClipDistances }

func textureUnits(s language.Stage) func(*limits) int {
	return func(l *limits) int { return l.MaxTextureImageUnits[s] }
}

func uniforms(s language.Stage, unit int) func(*limits) int {
	return func(l *limits) int { return l.MaxUniformComponents[s] / unit }
}

var (
	vectors = since(410, 100)
	glsl130 = since(130, 0)
	glsl150 = since(150, 0)
	essl3   = language.Rule{ESSL: 300}
)

// Constants holds the gl_Max constants.
var Constants = map[string]Constant{
	"gl_MaxVertexAttribs":             scalar(always, func(l *limits) int { return l.MaxVertexAttribs }),
	"gl_MaxVertexTextureImageUnits":   scalar(always, textureUnits(language.Vertex)),
	"gl_MaxTextureImageUnits":         scalar(always, textureUnits(language.Fragment)),
	"gl_MaxCombinedTextureImageUnits": scalar(always, func(l *limits) int { return l.MaxCombinedTextureImageUnits }),
	"gl_MaxDrawBuffers":               scalar(always, drawBuffers),
	"gl_MaxDualSourceDrawBuffersEXT":  scalar(language.Rule{Extensions: language.AnyOf{language.EXTBlendFuncExtended}}, dualSourceDrawBuffers),
	"gl_MinProgramTexelOffset":        scalar(modern, func(l *limits) int { return l.MinProgramTexelOffset }),
	"gl_MaxProgramTexelOffset":        scalar(modern, func(l *limits) int { return l.MaxProgramTexelOffset }),

	"gl_MaxVertexUniformVectors":   scalar(vectors, uniforms(language.Vertex, 4)),
	"gl_MaxFragmentUniformVectors": scalar(vectors, uniforms(language.Fragment, 4)),
	"gl_MaxVaryingVectors":         scalar(language.Rule{GLSL: 410, ESSL: 100, DroppedESSL: 300}, func(l *limits) int { return l.MaxVaryingComponents / 4 }),
	"gl_MaxVertexOutputVectors":    scalar(essl3, func(l *limits) int { return l.MaxVertexOutputComponents / 4 }),
	"gl_MaxFragmentInputVectors":   scalar(essl3, func(l *limits) int { return l.MaxFragmentInputComponents / 4 }),

	"gl_MaxVertexUniformComponents":   scalar(desktop, uniforms(language.Vertex, 1)),
	"gl_MaxFragmentUniformComponents": scalar(desktop, uniforms(language.Fragment, 1)),
	"gl_MaxVaryingFloats":             scalar(desktop, varyingComponents),
	"gl_MaxClipPlanes":                scalar(language.Rule{GLSL: 110, DroppedGLSL: 140}, clipDistances),
	"gl_MaxVaryingComponents":         scalar(glsl130, varyingComponents),
	"gl_MaxClipDistances":             scalar(clipping, clipDistances),

	"gl_MaxVertexOutputComponents":        scalar(glsl150, func(l *limits) int { return l.MaxVertexOutputComponents }),
	"gl_MaxFragmentInputComponents":       scalar(glsl150, func(l *limits) int { return l.MaxFragmentInputComponents }),
	"gl_MaxGeometryInputComponents":       scalar(language.GeometryShaders, func(l *limits) int { return l.MaxGeometryInputComponents }),
	"gl_MaxGeometryOutputComponents":      scalar(language.GeometryShaders, func(l *limits) int { return l.MaxGeometryOutputComponents }),
	"gl_MaxGeometryOutputVertices":        scalar(language.GeometryShaders, func(l *limits) int { return l.MaxGeometryOutputVertices }),
	"gl_MaxGeometryTotalOutputComponents": scalar(language.GeometryShaders, func(l *limits) int { return l.MaxGeometryTotalOutputComponents }),
	"gl_MaxGeometryTextureImageUnits":     scalar(language.GeometryShaders, textureUnits(language.Geometry)),
	"gl_MaxGeometryUniformComponents":     scalar(language.GeometryShaders, uniforms(language.Geometry, 1)),
	"gl_MaxGeometryVaryingComponents":     scalar(glsl150, varyingComponents),

	"gl_MaxCullDistances":                          scalar(language.CullDistances, func(l *limits) int { return l.MaxCullDistances }),
	"gl_MaxCombinedClipAndCullDistances":           scalar(language.CullDistances, func(l *limits) int { return l.MaxCombinedClipAndCullDistances }),
	"gl_MaxViewports":                              scalar(viewports, func(l *limits) int { return l.MaxViewports }),
	"gl_MaxSamples":                                scalar(since(450, 320, language.OESSampleVariables, language.ARBES31Compatibility), func(l *limits) int { return l.MaxSamples }),
	"gl_MaxTransformFeedbackBuffers":               scalar(language.EnhancedLayouts, func(l *limits) int { return l.MaxTransformFeedbackBuffers }),
	"gl_MaxTransformFeedbackInterleavedComponents": scalar(language.EnhancedLayouts, func(l *limits) int { return l.MaxTransformFeedbackInterleavedComponents }),

	"gl_MaxPatchVertices":                    scalar(language.Tessellation, func(l *limits) int { return l.MaxPatchVertices }),
	"gl_MaxTessGenLevel":                     scalar(language.Tessellation, func(l *limits) int { return l.MaxTessGenLevel }),
	"gl_MaxTessPatchComponents":              scalar(language.Tessellation, func(l *limits) int { return l.MaxTessPatchComponents }),
	"gl_MaxTessControlInputComponents":       scalar(language.Tessellation, func(l *limits) int { return l.MaxTessControlInputComponents }),
	"gl_MaxTessControlOutputComponents":      scalar(language.Tessellation, func(l *limits) int { return l.MaxTessControlOutputComponents }),
	"gl_MaxTessControlTotalOutputComponents": scalar(language.Tessellation, func(l *limits) int { return l.MaxTessControlTotalOutputComponents }),
	"gl_MaxTessEvaluationInputComponents":    scalar(language.Tessellation, func(l *limits) int { return l.MaxTessEvaluationInputComponents }),
	"gl_MaxTessEvaluationOutputComponents":   scalar(language.Tessellation, func(l *limits) int { return l.MaxTessEvaluationOutputComponents }),
	"gl_MaxTessControlTextureImageUnits":     scalar(language.Tessellation, textureUnits(language.TessControl)),
	"gl_MaxTessControlUniformComponents":     scalar(language.Tessellation, uniforms(language.TessControl, 1)),
	"gl_MaxTessEvaluationTextureImageUnits":  scalar(language.Tessellation, textureUnits(language.TessEvaluation)),
	"gl_MaxTessEvaluationUniformComponents":  scalar(language.Tessellation, uniforms(language.TessEvaluation, 1)),
	"gl_MaxComputeTextureImageUnits":         scalar(language.ComputeShaders, textureUnits(language.Compute)),
	"gl_MaxComputeUniformComponents":         scalar(language.ComputeShaders, uniforms(language.Compute, 1)),

	"gl_MaxComputeWorkGroupCount": {Rule: language.ComputeShaders, Vector: func(l *limits) [3]int { return l.MaxComputeWorkGroupCount }},
	"gl_MaxComputeWorkGroupSize":  {Rule: language.ComputeShaders, Vector: func(l *limits) [3]int { return l.MaxComputeWorkGroupSize }},

	"gl_MaxCombinedAtomicCounters":               scalar(language.AtomicCounters, func(l *limits) int { return l.MaxCombinedAtomicCounters }),
	"gl_MaxCombinedAtomicCounterBuffers":         scalar(language.AtomicCounters, func(l *limits) int { return l.MaxCombinedAtomicCounterBuffers }),
	"gl_MaxAtomicCounterBindings":                scalar(language.AtomicCounters, func(l *limits) int { return l.MaxAtomicCounterBufferBindings }),
	"gl_MaxAtomicCounterBufferSize":              scalar(language.AtomicCounters, func(l *limits) int { return l.MaxAtomicCounterBufferSize }),
	"gl_MaxImageUnits":                           scalar(language.Images, func(l *limits) int { return l.MaxImageUnits }),
	"gl_MaxCombinedImageUniforms":                scalar(language.Images, func(l *limits) int { return l.MaxCombinedImageUniforms }),
	"gl_MaxImageSamples":                         scalar(desktopImages, func(l *limits) int { return l.MaxImageSamples }),
	"gl_MaxCombinedImageUnitsAndFragmentOutputs": scalar(desktopImages, func(l *limits) int { return l.MaxCombinedShaderOutputResources }),
	"gl_MaxCombinedShaderOutputResources":        scalar(since(430, 310, language.ARBES31Compatibility), func(l *limits) int { return l.MaxCombinedShaderOutputResources }),
}

var (
	viewports     = since(410, 0, language.ARBViewportArray, language.OESViewportArray)
	desktopImages = since(420, 0, language.ARBShaderImageLoadStore)
)

func scalar(rule language.Rule, value func(*limits) int) Constant {
	return Constant{Rule: rule, Value: value}
}

// init adds the limits on counters and images that each stage has.
func init() {
	for s, name := range [...]string{
		language.Vertex: "Vertex", language.Fragment: "Fragment", language.Geometry: "Geometry",
		language.TessControl: "TessControl", language.TessEvaluation: "TessEvaluation", language.Compute: "Compute",
	} {
		// GLSL has them with the resource, and ESSL with the stage.
		inStage := func(rule language.Rule) language.Rule {
			switch language.Stage(s) {
			case language.Geometry:
				return since(rule.GLSL, 320, rule.Extensions[0], language.EXTGeometryShader, language.OESGeometryShader)
			case language.TessControl, language.TessEvaluation:
				return since(rule.GLSL, 320, rule.Extensions[0], language.EXTTessellationShader, language.OESTessellationShader)
			case language.Compute:
				return language.ComputeShaders
			}
			return rule
		}
		Constants["gl_Max"+name+"AtomicCounters"] = scalar(inStage(language.AtomicCounters), func(l *limits) int { return l.MaxAtomicCounters[s] })
		Constants["gl_Max"+name+"AtomicCounterBuffers"] = scalar(inStage(language.AtomicCounters), func(l *limits) int { return l.MaxAtomicCounterBuffers[s] })
		Constants["gl_Max"+name+"ImageUniforms"] = scalar(inStage(language.Images), func(l *limits) int { return l.MaxImageUniforms[s] })
	}
}
