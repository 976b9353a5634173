package shaders

import (
	"fmt"
	"maps"
	"slices"
	"sync"

	"github.com/glvk/glvk/shaders/internal/language"
	"github.com/glvk/glvk/shaders/internal/link"
)

// Options describes the context that a shader is compiled for. A nil *Options
// is the same as [DefaultOptions].
type Options struct {
	// MaxGLSL and MaxESSL are the highest #version of each language, such as
	// 460 and 320, or 0 where the language is not offered. A shader with no
	// #version line is GLSL 1.10 if MaxGLSL is set, and ESSL 1.00 otherwise.
	MaxGLSL, MaxESSL int
	// Compatibility accepts the compatibility profile.
	Compatibility bool
	// Strict rejects the invalid GLSL and ESSL that other drivers accept. Without it, the log has a warning for each kind.
	Strict bool
	// Extensions lists what the context offers, with the GL_ prefix. Names
	// that do not concern shaders are ignored.
	Extensions []string
	// Limits gives the gl_Max constants. The zero value means [DefaultLimits].
	Limits Limits
	// Cache, if set, keeps the results for large shaders and their programs.
	Cache Cache
	// Include, if set, returns the named string at a full path such as "/lib/noise.glsl", for #include.
	// It is called only before Compile returns.
	Include func(path string) (text string, found bool)
	// IncludePaths are the folders in which #include looks for a path that is not full.
	IncludePaths []string
}

// DefaultOptions returns options that accept every language and extension that
// the compiler knows, with [DefaultLimits].
func DefaultOptions() *Options {
	return &Options{MaxGLSL: 460, MaxESSL: 320, Compatibility: true, Extensions: language.AllExtensions().Names(), Limits: DefaultLimits()}
}

// LinkOptions holds the program state that GL applies at link time. A nil
// *LinkOptions is the same as an empty one.
type LinkOptions struct {
	// AttributeLocations holds the results of glBindAttribLocation.
	AttributeLocations map[string]int
	// OutputLocations holds the results of glBindFragDataLocationIndexed.
	OutputLocations map[string]OutputLocation
	// FeedbackVaryings names the outputs that transform feedback captures.
	FeedbackVaryings []string
	// FeedbackSeparate gives each captured output a buffer of its own.
	FeedbackSeparate bool
	// Separable lets the program have any of the stages, for [Combine] to join with those of others.
	Separable bool
	// EmulateFeedback reserves the storage buffers and hidden values that
	// [FeedbackStorage] needs. That captures only from a vertex shader.
	EmulateFeedback bool
	// HalfPrecision does the mediump and lowp arithmetic of ESSL fragment
	// shaders in 16 bits, which needs the feature shaderFloat16.
	HalfPrecision bool
	// NoGeometryPointSize keeps a geometry shader from writing the point size, which
	// needs the feature shaderTessellationAndGeometryPointSize. Its points then have size 1.
	NoGeometryPointSize bool
	// ClipPlanes lets a program clip by user planes, if it is compiled with [Options.Compatibility]
	// and writes no gl_ClipDistance. See [Hidden.ClipPlanes].
	ClipPlanes bool
	// FixedStages says that some shaders stand in for fixed-function stages. The others may then
	// read inputs that nothing writes, and alone decide how built-ins are interpolated.
	FixedStages bool
	// Device, unless it is zero, fails the link of a program whose stages would pass on more than Vulkan allows.
	Device DeviceComponents
	// PushConstantBytes is the room for default blocks in push constants.
	PushConstantBytes int
	// Limits bounds the program's resources, and should be what the shaders were
	// compiled with. The zero value means [DefaultLimits].
	Limits Limits
}

// DeviceComponents holds a Vulkan device's limits on the components that pass between stages, such as
// maxVertexOutputComponents. Unlike GL's, they take in the position and the other built-ins.
type DeviceComponents struct {
	VertexOutput, GeometryInput, GeometryOutput, FragmentInput int
	// The tessellation stages' limits are for one vertex.
	TessControlInput, TessControlOutput, TessEvaluationInput, TessEvaluationOutput int
}

// OutputLocation is a draw buffer and a dual-source blending index.
type OutputLocation struct {
	Location, Index int
}

var defaultContext = sync.OnceValues(DefaultOptions().offered)

func (o *Options) context() (language.Context, error) {
	if o == nil {
		return defaultContext()
	}
	return o.offered()
}

func (o *Options) offered() (language.Context, error) {
	limits, err := o.Limits.internal()
	c := language.Context{MaxGLSL: o.MaxGLSL, MaxESSL: o.MaxESSL, Compatibility: o.Compatibility, Strict: o.Strict, Limits: limits}
	for _, name := range o.Extensions {
		if e, known := language.ExtensionNamed(name); known {
			c.Offered.Add(e)
		}
	}
	if err == nil && o.MaxGLSL < language.Versions(false)[0] && o.MaxESSL < language.Versions(true)[0] {
		err = fmt.Errorf("MaxGLSL is %d and MaxESSL is %d, which offers no language; start from DefaultOptions", o.MaxGLSL, o.MaxESSL)
	}
	return c, err
}

func (o *LinkOptions) clone() *LinkOptions {
	if o == nil {
		return &LinkOptions{}
	}
	c := *o
	c.AttributeLocations, c.OutputLocations = maps.Clone(o.AttributeLocations), maps.Clone(o.OutputLocations)
	c.FeedbackVaryings = slices.Clone(o.FeedbackVaryings)
	return &c
}

func (o *LinkOptions) internal() (*link.Options, error) {
	limits, err := o.Limits.internal()
	return &link.Options{
		AttributeLocations: o.AttributeLocations,
		OutputLocation: func(name string) (location, index int, bound bool) {
			at, bound := o.OutputLocations[name]
			return at.Location, at.Index, bound
		},
		FeedbackVaryings: o.FeedbackVaryings, FeedbackSeparate: o.FeedbackSeparate, EmulateFeedback: o.EmulateFeedback,
		HalfPrecision: o.HalfPrecision, NoGeometryPointSize: o.NoGeometryPointSize, PushConstantBytes: o.PushConstantBytes, Limits: limits,
		ClipPlanes: o.ClipPlanes, FixedStages: o.FixedStages, Separable: o.Separable, Device: link.Components(o.Device),
	}, err
}
