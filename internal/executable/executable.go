// Package executable turns linked shaders into something that a device can draw with. It keeps their
// variants, the values of their uniforms and what fills their descriptors, and gives the backend those that
// have changed. An executable needs no GL program object: [Build] makes one from generated source.
//
// Before a draw the caller selects a variant. If the backend holds another program it calls Bind, and then
// binds every slot. Last it calls UploadUniforms. A dispatch starts with BindCompute instead.
// Nothing allocates once a variant exists.
//
// The package trusts its caller: values fit their locations, and texture units and ranges exist. It sets no
// GL errors, and returns those of the compiler and the device. [Link] may run on any goroutine; the rest,
// like the backend, is for one at a time.
package executable

import (
	"fmt"

	"github.com/glvk/glvk/backend/vulkan"
	"github.com/glvk/glvk/internal/store"
	"github.com/glvk/glvk/shaders"
)

// Executable is a linked program on a device, with the values of its uniforms.
type Executable struct {
	// Linked describes the program. Nothing may change it.
	Linked *shaders.Program
	Uniforms
	Slots

	device *store.Device
	gpu    *vulkan.Device
	label  string

	// selected is the variant for the state in selectedFor.
	selected    *vulkan.Program
	selectedFor shaders.Variant
	variants    []variant
	raster      rasterBlocks
	kernels     kernels
}

// Code is the result of a link, before any device has seen it.
type Code struct {
	// Linked says whether the link succeeded, and has its log.
	Linked *shaders.Program
	// likely is the variant that the first draw will probably need, or nil.
	likely *modules
}

// Link links shaders and emits one variant, which is all the slow work that needs no device. A separable
// program gets none, since it will probably be combined with others.
func Link(compiled []*shaders.Shader, options *shaders.LinkOptions, likely shaders.Variant) Code {
	linked := shaders.Link(compiled, options)
	if options.Separable && !linked.Stage(shaders.Compute).Present {
		return Code{Linked: linked}
	}
	return codeOf(linked, likely)
}

// Combine is Link for the stages of programs that are already linked.
func Combine(parts map[shaders.Stage]*shaders.Program, likely shaders.Variant) Code {
	return codeOf(shaders.Combine(parts), likely)
}

func codeOf(linked *shaders.Program, likely shaders.Variant) Code {
	code := Code{Linked: linked}
	if linked.Stage(shaders.Compute).Present {
		var dispatched shaders.Variant
		given, kept := &likely.Fallbacks, &dispatched.Fallbacks
		kept.PlainGathers, kept.DiscardClipped, kept.DiscardCulled = given.PlainGathers, given.DiscardClipped, given.DiscardCulled
		likely = dispatched
	}
	if linked.OK {
		code.likely = new(emit(linked, linked.Canonical(likely)))
	}
	return code
}

// maxPushBytes keeps larger default blocks out of the command list, which copies a push in full.
const maxPushBytes = 256

// LinkOptions returns the options that follow from a device.
func LinkOptions(device *store.Device) *shaders.LinkOptions {
	limits := StageLimits(device.Caps)
	components := func(limit uint32) int { return int(min(limit, 1<<30)) }
	return &shaders.LinkOptions{
		Device: shaders.DeviceComponents{
			VertexOutput: components(limits.MaxVertexOutputComponents), FragmentInput: components(limits.MaxFragmentInputComponents),
			GeometryInput: components(limits.MaxGeometryInputComponents), GeometryOutput: components(limits.MaxGeometryOutputComponents),
			TessControlInput:     components(limits.MaxTessellationControlPerVertexInputComponents),
			TessControlOutput:    components(limits.MaxTessellationControlPerVertexOutputComponents),
			TessEvaluationInput:  components(limits.MaxTessellationEvaluationInputComponents),
			TessEvaluationOutput: components(limits.MaxTessellationEvaluationOutputComponents),
		},
		EmulateFeedback:     !device.Caps.TransformFeedback,
		NoGeometryPointSize: !SizesLaterPoints(device.Caps),
		ClipPlanes:          true,
		PushConstantBytes:   min(int(limits.MaxPushConstantsSize), maxPushBytes),
	}
}

// New loads code that has linked, with its uniforms at their first values. An error means that the likely
// variant could not be loaded. The executable is whole even so, and Select tries again.
func New(device *store.Device, code Code) (*Executable, error) {
	e := &Executable{Linked: code.Linked, device: device, gpu: device.GPU}
	e.Uniforms.init(code.Linked)
	e.Slots.init(code.Linked, &e.Uniforms)
	if code.likely == nil || e.NeedsKernels() && !code.likely.key.Fallbacks.Computed {
		return e, nil
	}
	_, err := e.addVariant(code.likely)
	return e, err
}

// Source is the text of one shader.
type Source struct {
	Stage shaders.Stage
	Text  string
}

// Build compiles, links and loads shaders that glvk has written itself, and selects a variant of them.
// Nil options are those of [LinkOptions].
func Build(device *store.Device, options *shaders.LinkOptions, selected shaders.Variant, sources ...Source) (*Executable, error) {
	if options == nil {
		options = LinkOptions(device)
	}
	compilerOptions := shaders.DefaultOptions()
	compilerOptions.Cache = device.GPU.Cache()
	compiled := make([]*shaders.Shader, len(sources))
	for i, source := range sources {
		if compiled[i] = shaders.Compile(source.Stage, source.Text, compilerOptions); !compiled[i].OK {
			return nil, fmt.Errorf("a built-in %v shader does not compile: %s", source.Stage, compiled[i].Log)
		}
	}
	code := Link(compiled, options, selected)
	if !code.Linked.OK {
		return nil, fmt.Errorf("a built-in program does not link: %s", code.Linked.Log)
	}
	e, err := New(device, code)
	if err != nil {
		return nil, err
	}
	e.choose(&e.variants[0], selected)
	return e, nil
}

// Release frees the variants once the device is done with them.
func (e *Executable) Release() {
	for _, v := range e.variants {
		v.gpu.Release()
	}
	e.variants, e.selected = nil, nil
	e.kernels.release()
}

// SetLabel names the executable for Vulkan debuggers.
func (e *Executable) SetLabel(label string) {
	if e.label == label {
		return
	}
	e.label = label
	for _, v := range e.variants {
		v.gpu.SetLabel(label)
	}
}
