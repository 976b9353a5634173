package frontend

import (
	"github.com/glvk/glvk/backend/vulkan"
	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/shaders"
)

// programVariant is an executable as compiled for one canonical variant.
type programVariant struct {
	key shaders.Variant
	gpu *vulkan.Program
}

// stageModules is the SPIR-V of a variant, or why there is none.
type stageModules struct {
	spirv [shaders.StageCount][]uint32
	err   error
}

const allStages = 1<<shaders.StageCount - 1

// syncVariant sets the backend's program, and returns what must be sent again because of it.
func (c *context) syncVariant(e *executable, dirty dirtyBits) (more dirtyBits, ok bool) {
	state := &c.programs
	if dirty&dirtyVariant != 0 {
		state.variant = c.stateVariant(c.draw.class)
	}
	wanted := state.variant
	if output := e.traits.geometryOutput; output != noGeometryShader {
		wanted.Points = c.rasterizesPoints(classOf(output))
	}
	if e.selected == nil || e.selectedFor != wanted {
		previous := e.selected
		if e.selected, e.selectedFor = c.variantOf(e, wanted), wanted; e.selected == nil {
			return 0, false
		}
		if e.selected != previous {
			dirty |= dirtyProgram
		}
	}
	if dirty&dirtyProgram == 0 {
		return 0, true
	}
	c.gpu.SetProgram(e.selected)
	state.staleStages = allStages
	more = dirtyUniforms | dirtyTextures | dirtyUniformBuffers
	if state.variant.Feedback != shaders.FeedbackOff {
		more |= dirtyFeedback
	}
	if state.traits != e.traits {
		state.traits = e.traits
		more |= dirtyRaster | dirtyBlend | dirtyMultisample
	}
	return more, true
}

// stateVariant returns the variant that the context's state asks for.
func (c *context) stateVariant(class primitiveClass) shaders.Variant {
	f, target := &c.fixed, &c.images.target
	variant := shaders.Variant{
		DepthZeroToOne:      f.depthZeroToOne,
		PointCoordLowerLeft: f.pointCoordLowerLeft,
		Points:              c.rasterizesPoints(class),
		FixedPointSize:      !f.programPointSize,
		SingleLayer:         target.layers <= 1,
		DualSource:          c.blendsDualSource(0),
		Feedback:            c.feedbackMode(),
	}
	for i, on := range f.clipDistances {
		if on && c.caps.ClipDistance {
			variant.ClipDistances |= 1 << i
		}
	}
	for i := range target.colors {
		variant.Attachments[i] = outputKind(&target.colors[i])
	}
	// Alpha to coverage reads output 0 even if no buffer takes it.
	if variant.Attachments[0] == shaders.NoKind && f.multisample.Vulkan(target.samples).AlphaToCoverage {
		variant.Attachments[0] = shaders.Float
	}
	return variant
}

func (c *context) rasterizesPoints(class primitiveClass) bool {
	modes := c.fixed.polygonModes
	return class == primitivePoints || class == primitiveTriangles && (modes[0] == gl.POINT || modes[1] == gl.POINT)
}

// likelyVariant guesses the variant of a new program's first draw: triangles, to the last framebuffer
// drawn to or else to one color buffer.
func (c *context) likelyVariant() shaders.Variant {
	variant := c.stateVariant(primitiveTriangles)
	if variant.Attachments[0] == shaders.NoKind {
		variant.Attachments[0] = shaders.Float
	}
	return variant
}

func (c *context) blendsDualSource(drawBuffer int) bool {
	blend := &c.fixed.blend[drawBuffer]
	return blend.Enabled && blend.Factors.DualSource()
}

// variantOf finds or compiles a variant. It fails and returns nil if the device does.
func (c *context) variantOf(e *executable, wanted shaders.Variant) *vulkan.Program {
	key := e.linked.Canonical(wanted)
	for i := range e.variants {
		if e.variants[i].key == key {
			return e.variants[i].gpu
		}
	}
	return c.addVariant(e, key, emitModules(e.linked, key))
}

func (c *context) addVariant(e *executable, key shaders.Variant, modules stageModules) *vulkan.Program {
	gpu, err := loadModules(c.gpu, e.linked, key, modules)
	if err != nil {
		c.failBackend(err)
		return nil
	}
	if e.label != "" {
		gpu.SetLabel(e.label)
	}
	e.variants = append(e.variants, programVariant{key, gpu})
	return gpu
}

// newGPUProgram compiles one variant of a built-in program.
func newGPUProgram(gpu *vulkan.Device, linked *shaders.Program, variant shaders.Variant) (*vulkan.Program, error) {
	return loadModules(gpu, linked, variant, emitModules(linked, variant))
}

func emitModules(linked *shaders.Program, variant shaders.Variant) (modules stageModules) {
	for stage := range linked.Stages {
		if linked.Stages[stage].Present && modules.err == nil {
			modules.spirv[stage], modules.err = linked.SPIRV(shaders.Stage(stage), variant)
		}
	}
	return modules
}

var resourceKinds = [...]vulkan.ResourceKind{
	shaders.UniformBuffer:   vulkan.UniformBuffer,
	shaders.CombinedSampler: vulkan.Texture,
	shaders.TexelBuffer:     vulkan.TexelBuffer,
	shaders.StorageBuffer:   vulkan.StorageBuffer,
}

func loadModules(gpu *vulkan.Device, linked *shaders.Program, variant shaders.Variant, modules stageModules) (*vulkan.Program, error) {
	if modules.err != nil {
		return nil, modules.err
	}
	description := &vulkan.ProgramDescription{Mergeable: linked.Mergeable && variant.Feedback != shaders.FeedbackStorage}
	for i := range linked.Stages {
		layout := &linked.Stages[i]
		if !layout.Present {
			continue
		}
		stage := vulkan.StageDescription{
			SPIRV: modules.spirv[i], UniformSize: layout.BlockSize, Push: layout.PushOffset >= 0, PushOffset: max(0, layout.PushOffset),
		}
		for _, resource := range layout.Resources {
			// Storage buffers come last, so leaving them out moves no other slot.
			if resource.Kind != shaders.StorageBuffer || variant.Feedback == shaders.FeedbackStorage {
				stage.Resources = append(stage.Resources, vulkan.Resource{Kind: resourceKinds[resource.Kind]})
			}
		}
		description.Stages[i] = stage
	}
	return gpu.NewProgram(description)
}
