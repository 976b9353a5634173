package frontend

import (
	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/rasterval"
	"github.com/glvk/glvk/internal/translate/fixedstate"
	"github.com/glvk/glvk/internal/vkdesc"
	"github.com/glvk/glvk/shaders"
)

// rasterFallbacks is what the shaders of the last draw did in place of the device.
type rasterFallbacks struct {
	rasterval.Fallbacks
	key rasterval.Key
	// detached has a bit for each color attachment that the backend's targets are without.
	detached uint8
}

// fallbackBits returns the state that may call for a fallback, which is none on a device that needs none.
func fallbackBits(caps *vkdesc.Capabilities) dirtyBits {
	if caps.DualSourceBlend && caps.LogicOp && caps.IndependentBlend && caps.AlphaToOne &&
		caps.ClipDistance && caps.DepthClamp && caps.DepthBiasClamp &&
		caps.FillModeNonSolid && caps.WideLines && caps.LargePoints && caps.LineStipple && caps.SmoothLines {
		return 0
	}
	return allFallbackBits
}

const allFallbackBits = dirtyProgram | dirtyVariant | dirtyRaster | dirtyBlend | dirtyMultisample

// syncFallbacks returns what must be sent again because of them.
func (c *context) syncFallbacks(e *glExecutable) dirtyBits {
	f, caps, current := &c.fixed, c.caps, c.fixed.stages.fallbacks
	combines, depth := c.mayCombineInShader(), f.raster.DepthClamp && !caps.DepthClamp || f.raster.OffsetClamp != 0 && !caps.DepthBiasClamp
	samples := c.multisampled() && (f.multisample.AlphaToOne && !caps.AlphaToOne || !caps.ClipDistance && f.clipDistances != [maxClipDistances]bool{})
	if !combines && !depth && !samples && !c.draw.computed && current.key == (rasterval.Key{}) {
		return 0
	}
	if !caps.IndependentBlend && c.images.target.severalColors {
		c.detachIdleColors(e)
	}
	var wanted rasterval.Fallbacks
	if e.Linked.Stage(shaders.Fragment).Present {
		if combines {
			c.planTargets(e, &wanted)
		}
		c.planSamples(e, &wanted)
	}
	if c.draw.computed {
		wanted.Shape = c.shapeOf(c.drawnClass(e))
	}
	c.planDepth(e, &wanted)
	wanted.ManyViewports = c.draw.manyViewports && (wanted.ClampDepth || wanted.OffsetDepth || wanted.Shape.Source != 0)
	if wanted == current.Fallbacks {
		return 0
	}
	current.Fallbacks, current.key = wanted, wanted.Key()
	return dirtyVariant | dirtyRaster | dirtyBlend | dirtyMultisample
}

func (c *context) mayCombineInShader() bool {
	caps := c.caps
	return c.fixed.logicOpOn && !caps.LogicOp || !caps.DualSourceBlend && c.blendsDualSource(0) ||
		!caps.IndependentBlend && c.images.target.severalColors
}

// detachIdleColors leaves out the attachments that the program neither writes nor reads, since a device without
// independent blending cannot mask them alone.
func (c *context) detachIdleColors(e *glExecutable) {
	var present, idle uint8
	for i := range c.images.target.colors {
		if c.images.target.colors[i].present {
			present |= 1 << i
			idle |= (^(e.traits.outputMask | e.details.FetchedColors) >> c.images.draw.outputOf(i) & 1) << i
		}
	}
	if idle == present {
		idle = 0
	}
	current := c.fixed.stages.fallbacks
	if idle == current.detached {
		return
	}
	c.setTargets(c.images.draw)
	targets := c.gpu.Targets()
	for i := range targets.Colors {
		if idle>>i&1 != 0 {
			targets.Colors[i] = nil
		}
	}
	c.gpu.SetTargets(&targets)
	current.detached = idle
	c.dirty |= dirtyBlend
}

// drawsToColor reports whether the backend has a color attachment.
func (c *context) drawsToColor(i int) bool {
	return c.images.target.colors[i].present && c.fixed.stages.fallbacks.detached>>i&1 == 0
}

// planTargets gives the fragment shader the attachments that the device cannot blend or mask as they should be.
func (c *context) planTargets(e *glExecutable, f *rasterval.Fallbacks) {
	var state vkdesc.BlendState
	c.describeBlend(e, &state)
	colors, caps := &c.images.target.colors, c.caps
	logic := state.LogicOpEnable && !caps.LogicOp && c.fixed.logicOp != gl.COPY
	var inShader, present uint8
	first, differ := &state.Attachments[c.firstColor()], false
	for i := range colors {
		if a := &state.Attachments[i]; c.drawsToColor(i) {
			present, differ = present|1<<i, differ || *a != *first
			if a.WriteMask != 0 && (logic && colors[i].takesLogic() || !caps.DualSourceBlend && fixedstate.ReadsSecondSource(a)) {
				inShader |= 1 << i
			}
		}
	}
	if !caps.IndependentBlend && (differ || inShader != 0) {
		inShader = present
	}
	for i := range colors {
		if inShader>>i&1 == 0 {
			continue
		}
		t := &f.Targets[i]
		t.Number, t.Blend = rasterval.Unorm+rasterval.Number(colors[i].kind), state.Attachments[i]
		if t.Logic = state.LogicOpEnable && colors[i].takesLogic(); t.Logic {
			t.LogicOp, t.Bits = state.LogicOp, colors[i].bits
		}
		if t.ReadsAttachment() {
			c.emulated("the device lacks dual-source blending, logic operations or independent blending, so the shader reads the framebuffer and each such draw has a pass of its own",
				"merge those draws, or use one ordinary blend state and write mask for all draw buffers")
		}
	}
}

func (c *context) firstColor() int {
	for i := range c.images.target.colors {
		if c.drawsToColor(i) {
			return i
		}
	}
	return 0
}

// planSamples follows planTargets, since the device would take the alpha that has been blended.
func (c *context) planSamples(e *glExecutable, f *rasterval.Fallbacks) {
	combines, state := f.Targets != rasterval.Fallbacks{}.Targets, c.describeMultisample(e)
	if combines || state.AlphaToOne && !c.caps.AlphaToOne {
		f.AlphaToCoverage, f.AlphaToOne = state.AlphaToCoverage, state.AlphaToOne
	}
	f.ClipSamples = !c.caps.ClipDistance && c.multisampled() && state.MinSampleShading == 0 && c.fixed.clipDistances != [maxClipDistances]bool{}
	if samples := c.images.target.samples; samples > 1 && (combines || f.AlphaToCoverage || f.ClipSamples) {
		f.Samples, f.ShadesSamples = uint8(samples), c.caps.SampleShading
	}
}

func (c *context) planDepth(e *glExecutable, f *rasterval.Fallbacks) {
	r := &c.fixed.raster
	f.ClampDepth = r.DepthClamp && !c.caps.DepthClamp
	f.OffsetDepth = (f.ClampDepth || r.OffsetClamp != 0 && !c.caps.DepthBiasClamp) && r.Offsets(c.devicePolygonMode(e, f.Shape)) &&
		c.images.target.depthBits > 0 && e.Linked.Stage(shaders.Fragment).Present
	if f.ClampDepth || f.OffsetDepth {
		c.emulated("the device cannot clamp depth or the polygon offset, so the shader writes the depth and hidden fragments are shaded too",
			"turn GL_DEPTH_CLAMP and the offset's clamp off for the draws that do not need them")
	}
}

// leaveToShader takes from the device's blend state what the fragment shader does.
func (c *context) leaveToShader(state *vkdesc.BlendState) {
	for i := range state.Attachments {
		if c.fixed.stages.fallbacks.Targets[i].Number != rasterval.Native {
			state.Attachments[i], state.LogicOpEnable = vkdesc.BlendAttachment{WriteMask: vkdesc.ColorComponentAll}, false
		}
	}
	if !c.caps.IndependentBlend {
		state.Attachments[0] = state.Attachments[c.firstColor()]
	}
}

// syncFallbackValues is the part of syncRasterValues for the fallbacks.
func (c *context) syncFallbackValues(values *rasterval.Values) {
	f := &c.fixed
	values.BlendColor, values.Bias = f.blendColor, f.raster.Bias(c.images.target.depthBits)
	values.Style = rasterval.Style{
		LineWidth: c.lineWidth(), StippleFactor: float32(f.raster.StippleFactor), StipplePattern: float32(f.raster.StipplePattern), LargestPoint: c.largestPoint(),
	}
	views := f.views()[c.draw.viewport:][:1]
	if f.stages.fallbacks.ManyViewports {
		views = f.views()[:]
	}
	for i := range views {
		v := c.deviceViewport(&views[i])
		near, far := v.MinDepth, v.MaxDepth
		values.Viewports[i] = rasterval.Viewport{CenterX: v.X + v.Width/2, CenterY: v.Y + v.Height/2, HalfWidth: v.Width / 2, HalfHeight: v.Height / 2}
		values.DepthRanges[i] = rasterval.DepthRange{Near: near, Far: far, Least: min(near, far), Most: max(near, far)}
	}
}
