package frontend

import (
	"fmt"

	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/backend/vulkan"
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
		if resource.Kind == shaders.Sampler {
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

// programVerdict says why the current program cannot draw with the current state, if it cannot.
func (c *Context) programVerdict() (code Enum, why string) {
	e := c.programs.executable
	if e == nil {
		return gl.NO_ERROR, ""
	}
	if clash := e.samplerClash(); clash != "" {
		return gl.INVALID_OPERATION, clash
	}
	for block, binding := range e.blockBindings {
		if b := c.buffers.uniformRanges[binding].buffer; b != nil && b.isMapped() {
			return gl.INVALID_OPERATION, fmt.Sprintf("buffer %d feeds uniform block %s and is mapped", b.name, e.linked.Blocks[block].Name)
		}
	}
	if c.capturing() {
		for _, r := range c.feedback.bound.captured() {
			if r.buffer != nil && r.buffer.isMapped() {
				return gl.INVALID_OPERATION, fmt.Sprintf("buffer %d takes transform feedback and is mapped", r.buffer.name)
			}
		}
	}
	for i := c.limits.dualSourceDrawBuffers; i < maxDrawBuffers; i++ {
		if c.drawsToBuffer(i) && (c.blendsDualSource(0) || c.blendsDualSource(i)) {
			return gl.INVALID_OPERATION, fmt.Sprintf("dual-source blending is on, and draw buffer %d is not GL_NONE", i)
		}
	}
	return gl.NO_ERROR, ""
}

// modeVerdict says why a primitive mode cannot be drawn with the current program and feedback, if it cannot.
func (c *Context) modeVerdict(mode Enum, indexed bool) (code Enum, why string) {
	e := c.programs.executable
	if e == nil {
		return gl.NO_ERROR, ""
	}
	last := mode
	if geometry := e.linked.Geometry; geometry != nil {
		if geometryInput(mode) != geometry.Input {
			return gl.INVALID_OPERATION, fmt.Sprintf("the geometry shader takes %s, not %s", geometry.Input.ModeString(), mode.ModeString())
		}
		last = geometry.Output
	}
	if !c.capturing() {
		return gl.NO_ERROR, ""
	}
	switch captured := c.feedback.bound.mode; {
	case c.isES() && indexed:
		return gl.INVALID_OPERATION, "OpenGL ES 3.0 cannot capture an indexed draw with transform feedback"
	case c.isES() && mode != captured, basePrimitive(last) != captured:
		return gl.INVALID_OPERATION, fmt.Sprintf("transform feedback is capturing %s, not %s", captured.ModeString(), last.ModeString())
	}
	return gl.NO_ERROR, ""
}

// geometryInput returns the input layout of a geometry shader that can take a mode.
func geometryInput(mode Enum) Enum {
	switch mode {
	case gl.LINE_STRIP, gl.LINE_LOOP:
		return gl.LINES
	case gl.TRIANGLE_STRIP, gl.TRIANGLE_FAN:
		return gl.TRIANGLES
	case gl.LINE_STRIP_ADJACENCY:
		return gl.LINES_ADJACENCY
	case gl.TRIANGLE_STRIP_ADJACENCY:
		return gl.TRIANGLES_ADJACENCY
	}
	return mode
}

// basePrimitive returns GL_POINTS, GL_LINES or GL_TRIANGLES: what a mode's primitives are.
func basePrimitive(mode Enum) Enum {
	switch geometryInput(mode) {
	case gl.POINTS:
		return gl.POINTS
	case gl.LINES, gl.LINES_ADJACENCY:
		return gl.LINES
	}
	return gl.TRIANGLES
}
