package frontend

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/executable"
	"github.com/glvk/glvk/shaders"
)

// linkBindings is the state of a program that takes effect at its next link.
type linkBindings struct {
	attributes       map[string]int
	outputs          map[string]shaders.OutputLocation
	feedbackVaryings []string
	feedbackSeparate bool
	separable        bool
}

// linkInput is all that a link depends on. Nothing changes it once the link has started.
type linkInput struct {
	shaders []*compilation
	linkBindings
	// logsShaders starts the program's log with those of its shaders.
	logsShaders bool
}

func (input *linkInput) fromSPIRV() bool { return len(input.shaders) > 0 && input.shaders[0].fromSPIRV }

type linkResult struct {
	executable.Code
	input linkInput
}

// LinkProgram starts to link a program. A call that needs the result waits for it.
func (c *context) LinkProgram(program uint32) {
	p := c.programToLink(program)
	if p == nil {
		return
	}
	input := linkInput{linkBindings: p.bindings}
	input.attributes, input.outputs = maps.Clone(input.attributes), maps.Clone(input.outputs)
	for _, s := range p.attached {
		if s.compiled == nil {
			p.failLink(fmt.Sprintf("error: %v shader %d is not compiled\n", s.stage, s.name))
			return
		}
		if (s.module == nil) != (p.attached[0].module == nil) {
			p.failLink("error: some shaders are SPIR-V and some are GLSL\n")
			return
		}
		input.shaders = append(input.shaders, s.compiled)
	}
	if input.fromSPIRV() {
		// A module has no names, and lays out all of this by itself.
		input.linkBindings = linkBindings{separable: input.separable}
	}
	c.startLink(p, input)
}

// programToLink returns a program that may be linked now, or fails and returns nil.
func (c *context) programToLink(name uint32) *program {
	p := c.programNamed(name)
	if p != nil && p.captures > 0 {
		c.fail(gl.INVALID_OPERATION, "active transform feedback is using program %d", name)
		return nil
	}
	return p
}

func (c *context) linkOptions(input *linkBindings) *shaders.LinkOptions {
	options := executable.LinkOptions(c.device.store)
	options.AttributeLocations, options.OutputLocations = input.attributes, input.outputs
	options.FeedbackVaryings, options.FeedbackSeparate = input.feedbackVaryings, input.feedbackSeparate
	options.Separable = input.separable
	options.HalfPrecision, options.Limits = c.config.HalfPrecision, c.limits.shaders
	return options
}

func (c *context) startLink(p *program, input linkInput) {
	options := c.linkOptions(&input.linkBindings)
	likely := c.likelyVariant()
	p.retrievable = p.retrievableNext
	compiled := input.shaders
	if len(compiled) == 0 && c.has(legacyGL) {
		// The fixed stages do all the work. This one is never used, and only gives the linker something to link.
		compiled = []*compilation{c.compile(shaderText{stage: shaders.Vertex, source: "void main() { gl_Position = vec4(0.0); }"})}
	}
	p.linking = startJob(c, func() linkResult { return linkResult{link(compiled, options, likely), input} })
	// Draws and glUniform reach a current program without looking for a link in progress.
	// An observer hears of tolerated shaders in this call, too.
	if p.users > 0 || c.errors.observer != nil {
		c.finishLink(p)
	}
}

func link(all []*compilation, options *shaders.LinkOptions, likely shaders.Variant) executable.Code {
	compiled := make([]*shaders.Shader, len(all))
	for i, s := range all {
		if compiled[i] = s.wait(); !compiled[i].OK {
			return failedLink("error: the %v shader did not compile\n%s", s.stage, compiled[i].Log)
		}
		if s.fromSPIRV && slices.ContainsFunc(all[:i], func(other *compilation) bool { return other.stage == s.stage }) {
			return failedLink("error: there are two SPIR-V shaders for the %v stage\n", s.stage)
		}
	}
	return executable.Link(compiled, options, likely)
}

func failedLink(format string, arguments ...any) executable.Code {
	return executable.Code{Linked: &shaders.Program{Log: fmt.Sprintf(format, arguments...)}}
}

// finishLink waits for a program's link and installs the result, also where the program is current.
func (c *context) finishLink(p *program) {
	result := p.linking.wait()
	if !result.Linked.OK {
		p.failLink(result.Linked.Log)
		return
	}
	made, err := executable.New(c.device.store, result.Code)
	if err != nil {
		c.failBackend(err)
	}
	made.SetLabel(p.label)
	p.executable.release()
	p.executable = adoptExecutable(made)
	p.executable.input, p.executable.owner = result.input, p
	for _, s := range result.input.shaders {
		p.executable.parts[s.stage] = p.executable
	}
	if result.input.fromSPIRV() {
		p.executable.details = withoutNames(p.executable.details)
	} else {
		c.reportShaders(&result)
	}
	p.linking, p.log, p.validated = nil, result.Linked.Log, false
	if result.input.logsShaders {
		p.log = result.input.shaders[0].wait().Log + p.log
	}
	if p.executable.has(shaders.Vertex) && !result.input.separable && c.backendStateFits(p.executable) {
		made.Prepare(c.stateVariant(primitiveTriangles))
	}
	if p.users > 0 {
		for other := range c.device.contexts {
			other.followLink(p)
		}
	}
}

// backendStateFits reports whether a pipeline built for the state that the backend holds is the one
// that a draw with an executable would need.
func (c *context) backendStateFits(e *glExecutable) bool {
	const pipelineState = dirtyFramebuffer | dirtyRaster | dirtyBlend | dirtyMultisample
	return c.device.active == c && c.dirty&pipelineState == 0 && c.programs.traits == e.traits
}

func (p *program) failLink(log string) {
	p.executable.release()
	p.linking, p.executable, p.log, p.validated = nil, nil, log, false
}

// GetProgramInfoLog returns the errors and warnings of a program's last link or validation.
func (c *context) GetProgramInfoLog(program uint32) (string, bool) {
	if p := c.settledProgram(program); p != nil {
		return p.log, true
	}
	return "", false
}

// checkBindable fails if a name is one that GLSL reserves.
func (c *context) checkBindable(name string) bool {
	if strings.HasPrefix(name, "gl_") {
		c.fail(gl.INVALID_OPERATION, "%q starts with the reserved prefix gl_", name)
		return false
	}
	return true
}

// BindAttribLocation chooses a vertex input's location for the program's next link.
func (c *context) BindAttribLocation(program, index uint32, name string) {
	switch p := c.programNamed(program); {
	case p == nil:
	case index >= maxVertexAttribs:
		c.fail(gl.INVALID_VALUE, "attribute %d is past the last one, %d", index, maxVertexAttribs-1)
	case c.checkBindable(name):
		if p.bindings.attributes == nil {
			p.bindings.attributes = map[string]int{}
		}
		p.bindings.attributes[strings.Clone(name)] = int(index)
	}
}

// BindFragDataLocation chooses a fragment output's draw buffer for the program's next link.
func (c *context) BindFragDataLocation(program, color uint32, name string) {
	c.BindFragDataLocationIndexed(program, color, 0, name)
}

// BindFragDataLocationIndexed is BindFragDataLocation with the index for dual-source blending.
func (c *context) BindFragDataLocationIndexed(program, colorNumber, index uint32, name string) {
	switch p := c.programNamed(program); {
	case p == nil:
	case index > 1:
		c.fail(gl.INVALID_VALUE, "the index %d is not 0 or 1", index)
	case index == 0 && colorNumber >= uint32(c.limits.drawBuffers):
		c.fail(gl.INVALID_VALUE, "draw buffer %d is past the last one, %d", colorNumber, c.limits.drawBuffers-1)
	case index == 1 && colorNumber >= uint32(c.limits.dualSourceDrawBuffers):
		c.fail(gl.INVALID_VALUE, "draw buffer %d cannot take a second color", colorNumber)
	case c.checkBindable(name):
		if p.bindings.outputs == nil {
			p.bindings.outputs = map[string]shaders.OutputLocation{}
		}
		p.bindings.outputs[strings.Clone(name)] = shaders.OutputLocation{Location: int(colorNumber), Index: int(index)}
	}
}

// varyingsFixedDuringCapture is a rule that only the extension states.
var varyingsFixedDuringCapture = newFeature(since{extensions: "ARB_transform_feedback2"})

// TransformFeedbackVaryings chooses the outputs to capture, for the program's next link.
func (c *context) TransformFeedbackVaryings(program uint32, varyings []string, bufferMode Enum) {
	switch p := c.programNamed(program); {
	case p == nil:
	case bufferMode != gl.INTERLEAVED_ATTRIBS && bufferMode != gl.SEPARATE_ATTRIBS:
		c.fail(gl.INVALID_ENUM, "%v is not GL_INTERLEAVED_ATTRIBS or GL_SEPARATE_ATTRIBS", bufferMode)
	case bufferMode == gl.SEPARATE_ATTRIBS && len(varyings) > maxFeedbackBuffers:
		c.fail(gl.INVALID_VALUE, "%d varyings are more than the %d separate buffers", len(varyings), maxFeedbackBuffers)
	case c.feedbackActive() && c.has(varyingsFixedDuringCapture):
		c.fail(gl.INVALID_OPERATION, "transform feedback is active")
	case !c.has(vertexStreams) || c.checkFeedbackMarkers(varyings, bufferMode):
		names := make([]string, len(varyings))
		for i, name := range varyings {
			names[i] = strings.Clone(name)
		}
		p.bindings.feedbackVaryings, p.bindings.feedbackSeparate = names, bufferMode == gl.SEPARATE_ATTRIBS
	}
}

// checkFeedbackMarkers checks the names that lay out interleaved outputs.
func (c *context) checkFeedbackMarkers(varyings []string, bufferMode Enum) bool {
	buffers := 1
	for _, name := range varyings {
		if bufferMode == gl.SEPARATE_ATTRIBS && isFeedbackMarker(name) {
			c.fail(gl.INVALID_OPERATION, "%s needs GL_INTERLEAVED_ATTRIBS", name)
			return false
		}
		buffers += int(glBoolean(name == "gl_NextBuffer"))
	}
	if buffers > maxFeedbackBuffers {
		c.fail(gl.INVALID_OPERATION, "the outputs go to %d buffers, and the limit is %d", buffers, maxFeedbackBuffers)
	}
	return buffers <= maxFeedbackBuffers
}

func isFeedbackMarker(name string) bool {
	count, skips := strings.CutPrefix(name, "gl_SkipComponents")
	return name == "gl_NextBuffer" || skips && len(count) == 1 && count >= "1" && count <= "4"
}
