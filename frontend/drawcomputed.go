package frontend

import (
	"math"

	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/prelude"
	"github.com/glvk/glvk/shaders"
)

// A draw is computed if its stages before rasterization run as compute shaders: see package prelude.

// computedDraw is what such draws keep from one to the next.
type computedDraw struct {
	prelude.Draw
	// rasterize is drawList, bound to the context.
	rasterize func(*prelude.List)
	// inViews means that the backend's targets may have a view for each layer.
	inViews bool
}

// computedModes returns the modes in which the feeder's call would be computed.
func (c *context) computedModes() (modes uint16) {
	const listModes = 1<<gl.POINTS | 1<<gl.LINES | 1<<gl.TRIANGLES
	e, method := c.programs.executable, c.feedbackMode()
	switch {
	case method == shaders.FeedbackExtension:
		return 0 // see mustCaptureApart
	case e.needsKernels,
		c.capturing() && method == shaders.FeedbackOff,
		// A vertex shader can capture only vertices that it gets once each and in order.
		method == shaders.FeedbackStorage && (c.feed.Call.Indexed || c.flatNeedsLast() && !c.fixed.rasterizerDiscard),
		e.Linked.Geometry != nil && e.traits.geometryOutput != gl.POINTS && c.flatNeedsLast(),
		c.remakesPrimitives() && c.queries.counters.CountsEveryDraw(),
		!c.caps.PipelineStatistics && c.queries.counters.CountsStatistics():
		return math.MaxUint16
	case method == shaders.FeedbackStorage:
		modes = math.MaxUint16 &^ listModes
	case !c.caps.GeometryShader:
		modes = adjacencyModes
	}
	return modes | c.modesNeedingRecords()
}

// syncRoute decides whether the feeder's call is computed.
func (c *context) syncRoute() {
	d, modes := &c.draw, c.computedModes()
	computed := modes>>c.feed.Call.Mode&1 != 0
	switch {
	case c.feedbackMode() == shaders.FeedbackStorage:
		d.otherRoute = math.MaxUint16 // more than the mode decides
	case computed:
		d.otherRoute = ^modes
	default:
		d.otherRoute = modes
	}
	update(c, &d.computed, computed, dirtyVariant|dirtyQueries|dirtyFeedback)
	c.queries.counters.CountApart(computed)
	if d.kernels.inViews && !c.drawsLayersApart() {
		d.kernels.inViews = false
		c.dirty |= dirtyFramebuffer
	}
	update(c, &d.manyViewports, c.programs.executable.details.WritesViewport && !c.drawsViewportsApart(), dirtyViewport)
}

func (c *context) drawsLayersApart() bool {
	return c.draw.computed && !c.caps.VertexLayer && c.programs.executable.details.WritesLayer
}

func (c *context) drawsLayersAsViews() bool { return c.caps.Multiview && !c.caps.SeparateLayers }

func (c *context) drawsViewportsApart() bool {
	return c.draw.computed && !(c.caps.VertexLayer && c.caps.MultiViewport)
}

// routeVariant adds what a computed draw needs.
func (c *context) routeVariant(v *shaders.Variant) {
	v.Fallbacks.Computed, v.Fallbacks.SingleViewport = true, c.drawsViewportsApart()
	if c.drawsLayersApart() && !v.SingleLayer {
		v.SingleLayer, v.Fallbacks.LayersAsViews = !c.drawsLayersAsViews(), c.drawsLayersAsViews()
	}
}

// drawComputed takes the place of the feeder's Draw.
func (c *context) drawComputed(shift int) bool {
	e, d := c.programs.executable, &c.draw.kernels
	if !c.feed.Describe(shift, &d.Range) || d.Total == 0 {
		return false
	}
	c.reportComputed(e)
	if d.rasterize == nil {
		d.rasterize = c.drawList
	}
	if c.device.prelude == nil {
		c.device.prelude = prelude.NewRunner(c.gpu)
	}
	d.Executable, d.Vertices, d.ClampColors, d.Counters = e.Executable, c.feed.Call.Count, c.programs.variant.ClampVertexColors, &c.queries.counters
	d.FirstProvokes = c.fixed.provokingFirst
	if d.Capture = nil; c.capturing() {
		d.Capture = c.feedback.bound.run
	}
	if d.Rasterize = nil; !c.fixed.rasterizerDiscard {
		d.Rasterize = d.rasterize
	}
	err := c.device.prelude.Run(&d.Draw)
	c.dirty |= dirtyVertexLayout
	return c.succeeded(err)
}

func (c *context) reportComputed(e *glExecutable) {
	switch {
	case e.details.Tessellation.Mode != 0:
		c.emulated("tessellation runs in compute shaders on this device, and each such draw waits for its levels",
			"draw all patches in few calls, or use meshes that are tessellated in advance")
	case e.Linked.Geometry != nil:
		c.emulated("a geometry shader runs as a compute shader on this device, with room for all that it may emit",
			"declare the smallest max_vertices that serves, or use instancing instead")
	case e.needsKernels:
		c.emulated("a vertex shader runs as a compute shader, because the device cannot give it stores, layers or viewports, or the fragment shader gl_PrimitiveID",
			"leave those out of programs that draw many vertices")
	case c.capturing():
		c.emulated("transform feedback runs in compute shaders on this device", "capture in few large draws")
	case !c.caps.PipelineStatistics && c.queries.counters.CountsStatistics():
		c.emulated("draws run in compute shaders to be counted, because the device has no pipeline statistics", "query statistics only to profile")
	}
}

// drawList rasterizes a part of a computed draw. Where it cannot choose layers, it is drawn to each, and keeps
// the primitives that belong there. A pass with views does several layers at once.
func (c *context) drawList(list *prelude.List) {
	const mostViews = 16
	layers := c.images.target.layers
	if layers <= 1 || !c.drawsLayersApart() {
		c.drawListInViewports(list)
		return
	}
	all, atOnce := c.gpu.Targets(), 1
	if c.drawsLayersAsViews() {
		atOnce = int(min(c.caps.Limits.MaxMultiviewViewCount, mostViews))
	}
	if layers <= atOnce {
		// The next such draw can then stay in the pass.
		all.Views, c.draw.kernels.inViews = layers, true
		c.gpu.SetTargets(&all)
		c.drawListInViewports(list)
		return
	}
	c.emulated("a draw to many layers takes several passes, because the device's vertex shaders cannot choose the layer",
		"attach one layer at a time, and draw all that goes to it")
	for first := 0; first < layers; first += atOnce {
		if part, ok := all.Part(first, min(atOnce, layers-first)); ok {
			if list.Layer = uint32(first); c.drawsLayersAsViews() {
				part.Views = part.Layers
			}
			c.gpu.SetTargets(&part)
			c.drawListInViewports(list)
		}
	}
	c.gpu.SetTargets(&all)
}

func (c *context) drawListInViewports(list *prelude.List) {
	if !c.programs.executable.details.WritesViewport || !c.drawsViewportsApart() {
		c.relay(list)
		return
	}
	c.emulated("a draw that chooses viewports is made once for each, because the device's vertex shaders cannot",
		"set one viewport at a time, and draw all that goes to it")
	for c.draw.viewport = range c.viewportCount() {
		if list.Viewport = uint32(c.draw.viewport); c.syncPipeline(dirtyViewport) {
			c.relay(list)
		}
	}
	c.draw.viewport = 0
	c.dirty |= dirtyViewport
}

func (c *context) relay(list *prelude.List) {
	vertices, topology := c.relayShape(int(list.Corners))
	c.programs.executable.BindRelay(list.Arena, &list.Draw)
	c.gpu.SetTopology(topology, false)
	c.gpu.Draw(0, uint32(vertices*list.Entries), 1)
}
