package frontend

import (
	"fmt"

	"github.com/glvk/glvk/backend/vulkan"
	"github.com/glvk/glvk/shaders"
)

// executable is the result of a successful link, with the values of its uniforms.
type executable struct {
	linked     *shaders.Program
	references int
	traits     programTraits
	uniformStorage

	// selected is the variant for the state in selectedFor.
	selected    *vulkan.Program
	selectedFor shaders.Variant
	variants    []programVariant

	// The descriptors of all stages, by kind.
	textures, texelBuffers []samplerSlot
	uniformBuffers         []resourceSlot
	feedbackBuffers        []resourceSlot
	blockBindings          []uint32

	// clash says why the samplers' units forbid drawing. It holds while clashKnown.
	clash      string
	clashKnown bool

	warnedOfEmptyBlock bool

	input linkInput
	label string
	// uniformsByName is filled by the first query that needs it.
	uniformsByName map[string]int
}

// programTraits is what fixed state's translation takes from a program. A switch between programs with
// equal traits leaves that state alone.
type programTraits struct {
	outputMask     uint8
	geometryOutput Enum
}

const noGeometryShader = ^Enum(0)

// resourceSlot is a descriptor of a stage, and the index of what fills it.
type resourceSlot struct {
	stage       vulkan.Stage
	slot, index int
}

// samplerSlot is a resourceSlot whose index is in uniformStorage.units.
type samplerSlot struct {
	resourceSlot
	typ Enum
}

func newExecutable(linked *shaders.Program, input linkInput) *executable {
	e := &executable{linked: linked, references: 1, input: input}
	e.traits = programTraits{outputMask: linked.OutputMask, geometryOutput: noGeometryShader}
	if linked.Geometry != nil {
		e.traits.geometryOutput = linked.Geometry.Output
	}
	e.initUniforms(linked)
	for _, block := range linked.Blocks {
		e.blockBindings = append(e.blockBindings, uint32(block.Binding))
	}
	for stage := range linked.Stages {
		for i, resource := range linked.Stages[stage].Resources {
			e.addResource(resourceSlot{vulkan.Stage(stage), i, resource.Index}, resource)
		}
	}
	return e
}

func (e *executable) addResource(slot resourceSlot, resource shaders.Resource) {
	switch resource.Kind {
	case shaders.UniformBuffer:
		e.uniformBuffers = append(e.uniformBuffers, slot)
	case shaders.StorageBuffer:
		e.feedbackBuffers = append(e.feedbackBuffers, slot)
	default:
		uniform := &e.linked.Uniforms[resource.Index]
		slot.index = int(e.locations[uniform.Location+resource.Element].offsets[0])
		if resource.Kind == shaders.CombinedSampler {
			e.textures = append(e.textures, samplerSlot{slot, uniform.Type})
		} else {
			e.texelBuffers = append(e.texelBuffers, samplerSlot{slot, uniform.Type})
		}
	}
}

func (e *executable) release() {
	if e == nil {
		return
	}
	if e.references--; e.references == 0 {
		for _, variant := range e.variants {
			variant.gpu.Release()
		}
	}
}

func (e *executable) setLabel(label string) {
	if e == nil || e.label == label {
		return
	}
	e.label = label
	for _, variant := range e.variants {
		variant.gpu.SetLabel(label)
	}
}

// samplerClash describes two samplers of different types that share a texture unit, or is empty.
func (e *executable) samplerClash() string {
	if !e.clashKnown {
		e.clash, e.clashKnown = e.findSamplerClash(), true
	}
	return e.clash
}

func (e *executable) findSamplerClash() string {
	var users [maxTextureUnits]*shaders.Uniform
	for i, unit := range e.units {
		uniform := e.samplers[i]
		if other := users[unit]; other != nil && other.Type != uniform.Type {
			return fmt.Sprintf("%s %s and %s %s both use texture unit %d", other.TypeName, other.Name, uniform.TypeName, uniform.Name, unit)
		}
		users[unit] = uniform
	}
	return ""
}

func (c *context) syncTextures(e *executable) {
	for i := range e.textures {
		s := &e.textures[i]
		view, sampler := c.textureForSampler(int(e.units[s.index]), s.typ)
		c.gpu.SetTexture(s.stage, s.slot, view, sampler)
	}
	for i := range e.texelBuffers {
		s := &e.texelBuffers[i]
		b, format, offset, size := c.texelBufferForSampler(int(e.units[s.index]), s.typ)
		c.gpu.SetTexelBuffer(s.stage, s.slot, b, format, offset, size)
	}
}
