package frontend

import (
	"fmt"

	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/shaders"
)

// programVerdict says why the current program cannot draw with the current state, if it cannot.
func (c *context) programVerdict() (code Enum, why string) {
	if why = c.assemblyVerdict(); why != "" {
		return gl.INVALID_OPERATION, why
	}
	if c.usesPipeline() {
		if why = c.pipelineFault(c.programs.pipeline); why != "" {
			return gl.INVALID_OPERATION, why
		}
	}
	if stages := c.programs.installed; stages.has(shaders.TessControl) && !stages.has(shaders.TessEvaluation) {
		return gl.INVALID_OPERATION, "there is a tessellation control shader and no evaluation shader"
	} else if c.isES() && stages.has(shaders.TessEvaluation) && !stages.has(shaders.TessControl) {
		return gl.INVALID_OPERATION, "there is a tessellation evaluation shader and no control shader"
	}
	e := c.programs.executable
	if e == nil {
		return gl.NO_ERROR, ""
	}
	if views := c.judge(c.images.draw).views; max(1, views) != max(1, e.details.Views) {
		return gl.INVALID_OPERATION, fmt.Sprintf("the program is for %d views, and the framebuffer has %d", max(1, e.details.Views), max(1, views))
	} else if views > 1 && c.capturing() {
		return gl.INVALID_OPERATION, "transform feedback cannot capture a draw to several views"
	}
	if clash := c.whyClashes(e.samplerClash()); clash != "" {
		return gl.INVALID_OPERATION, clash
	}
	for block, binding := range e.BlockBindings {
		if b := c.buffers.uniformRanges[binding].buffer; b.isMapped() && !c.drawsMapped(b) {
			return gl.INVALID_OPERATION, fmt.Sprintf("buffer %d feeds uniform block %s and is mapped", b.name, e.Linked.Blocks[block].Name)
		}
	}
	if c.capturing() {
		for _, r := range c.feedback.bound.targets {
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
func (c *context) modeVerdict(mode Enum, indexed bool) (code Enum, why string) {
	e := c.programs.executable
	if e == nil {
		return gl.NO_ERROR, ""
	}
	last := tessellatorOutput(&e.details.Tessellation)
	switch tessellates := last != noGeometryShader; {
	case tessellates && mode != gl.PATCHES:
		return gl.INVALID_OPERATION, fmt.Sprintf("tessellation takes GL_PATCHES, not %s", mode.ModeString())
	case !tessellates && mode == gl.PATCHES:
		return gl.INVALID_OPERATION, "GL_PATCHES needs a tessellation evaluation shader"
	case !tessellates:
		last = mode
	}
	if geometry := e.Linked.Geometry; geometry != nil {
		if geometryInput(last) != geometry.Input {
			return gl.INVALID_OPERATION, fmt.Sprintf("the geometry shader takes %s, not %s", geometry.Input.ModeString(), last.ModeString())
		}
		last = geometry.Output
	}
	if !c.capturing() {
		return gl.NO_ERROR, ""
	}
	switch captured := c.feedback.bound.mode; {
	case indexed && !c.has(captureOfAnyDraw):
		return gl.INVALID_OPERATION, fmt.Sprintf("%v cannot capture an indexed draw with transform feedback", c.level)
	case mode != captured && !c.has(captureOfAnyDraw), classOf(last) != classOf(captured):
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
