package frontend

import (
	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/attrib"
	"github.com/glvk/glvk/internal/feed"
	"github.com/glvk/glvk/internal/rasterval"
	"github.com/glvk/glvk/internal/translate/assembly"
)

// Vulkan has one polygon mode, for triangles whose every edge shows. So faces with different modes are drawn
// apart, and the boundaries of other polygons are drawn as an outline: plain lines or points where nothing depends
// on the polygon that they bound, and otherwise through a geometry stage or a relay that sees it.

// unfilledDetour is the last, since the others may keep a draw from being rasterized at all.
const unfilledDetour = len(detours) - 1

func init() { detours[unfilledDetour] = (*context).drawUnfilled }

// syncUnfilled follows a change of the polygon modes, or of the lines' style.
func (c *context) syncUnfilled() {
	c.draw.detours &^= 1 << unfilledDetour
	if c.fixed.polygonModes != [2]Enum{gl.FILL, gl.FILL} || c.fixed.raster.LineStipple && !c.deviceRasterizes(primitiveLines) {
		c.draw.detours |= 1 << unfilledDetour
	}
}

// rasterizedClass applies the polygon mode to a class of primitives.
func (c *context) rasterizedClass(class primitiveClass) primitiveClass {
	switch mode := c.polygonMode(); {
	case class != primitiveTriangles || mode == gl.FILL:
		return class
	case mode == gl.LINE:
		return primitiveLines
	}
	return primitivePoints
}

func (c *context) drawUnfilled(indices indexSource) bool {
	f, call := &c.fixed, c.feed.Call
	if f.raster.LineStipple {
		update(c, &f.stages.joinsLines, call.Mode != gl.LINES && call.Mode != gl.LINES_ADJACENCY, dirtyRaster)
	}
	modesDiffer := f.polygonModes[0] != f.polygonModes[1]
	if modesDiffer {
		c.dirty |= dirtyVariant // culling chooses between them
		c.syncAssembly()
	}
	made := call.Mode
	if c.remakesPrimitives() {
		made = c.programs.executable.traits.geometryOutput
	}
	apart := modesDiffer && !f.raster.Cull
	if f.rasterizerDiscard || classOf(made) != primitiveTriangles || !apart && c.vulkanDrawsFace(call.Mode) {
		return false
	}
	if !c.capturing() && !c.queries.counters.CountsGenerated() {
		c.drawFaces(call, indices, apart)
		return true
	}
	// What is captured and counted is the polygons.
	update(c, &f.rasterizerDiscard, true, dirtyRaster|dirtyQueries)
	c.repeatCall(call, indices)
	update(c, &f.rasterizerDiscard, false, dirtyRaster|dirtyQueries)
	c.withoutCounting(func() { c.drawFaces(call, indices, apart) })
	return true
}

func (c *context) repeatCall(call feed.Call, indices indexSource) {
	var chosen bool
	if c.prepareCall(call.Mode, call.Indexed, call.Base, call.Count, call.Instances, call.BaseInstance); call.Indexed {
		chosen = c.feed.ChooseIndices(indices.size, indices.buffer, indices.pointer)
	} else {
		chosen = c.feed.ChooseSequence()
	}
	if !chosen || !c.issue() {
		c.reportDroppedDraw()
	}
}

// drawFaces draws back faces before front faces if it draws them apart, as a closed shape that blends needs.
func (c *context) drawFaces(call feed.Call, indices indexSource, apart bool) {
	if !apart {
		c.drawFace(call, indices)
		return
	}
	r := &c.fixed.raster
	cullFace := r.CullFace
	for _, culled := range [...]Enum{gl.FRONT, gl.BACK} {
		r.Cull, r.CullFace = true, culled
		c.drawFace(call, indices)
	}
	r.Cull, r.CullFace = false, cullFace
}

// drawFace draws the faces that are not culled, which have one mode.
func (c *context) drawFace(call feed.Call, indices indexSource) {
	if !c.vulkanDrawsFace(call.Mode) {
		if c.hidesAllEdges(call.Mode) {
			return
		}
		c.feed.Outline = c.outlineOf(&call)
	}
	bits := dirtyVariant | dirtyRaster
	if c.fixed.stages.fallbackBits != 0 {
		bits |= dirtyPrimitive // which chooses the route
	}
	c.dirty |= bits
	c.repeatCall(call, indices)
	c.dirty |= bits
	c.feed.Outline = assembly.NoOutline
}

func (c *context) hidesAllEdges(mode Enum) bool {
	return assembly.HasEdgeFlags(mode) && !c.feed.HasEdgeFlagArray(mode) && c.feed.Current[attrib.EdgeFlag].Get().Vecs[0][0] == 0
}

// vulkanDrawsFace reports whether Vulkan's polygon mode, or the relay's, serves. Edge flags do not reach past a geometry shader.
func (c *context) vulkanDrawsFace(mode Enum) bool {
	if c.polygonMode() == gl.FILL || c.remakesPrimitives() || adjacencyModes>>mode&1 != 0 {
		return true
	}
	return quadModes>>mode&1 == 0 && c.caps.FillModeNonSolid && !c.feed.HasEdgeFlagArray(mode) && !c.hidesAllEdges(mode)
}

// outlineOf chooses the cheapest outline that is right for a draw.
func (c *context) outlineOf(call *feed.Call) assembly.Outline {
	r, mode, program := &c.fixed.raster, c.polygonMode(), c.linkedProgram()
	variant := c.stateVariant(primitiveTriangles)
	variant.Raster.Outline = assembly.FacedEdges.Vertices()
	variant = program.Canonical(variant)
	a := &c.feed.Assembly
	isOneQuad := call.Mode == gl.POLYGON && call.Count == 4 && !(call.Indexed && (a.Restart || a.FixedRestart))
	plain, s := !r.Cull && !r.Offsets(mode) && !c.shadesFlat() && !program.ReadsFacing && !variant.TwoSided, &c.fixed.stages
	s.relayOutlines = !plain && (variant.Raster.Outline == 0 || !c.caps.GeometryShader || mode == gl.POINT && !c.caps.GeometryPointSize)
	if s.relayOutlines || c.draw.computed {
		s.fallbackBits = allFallbackBits
	}
	switch {
	case plain && mode == gl.POINT:
		return assembly.Corners
	case plain:
		return assembly.Edges
	case s.relayOutlines && quadModes>>call.Mode&1 == 0 && !c.feed.HasEdgeFlagArray(call.Mode):
		return assembly.NoOutline // the relay takes triangles as they are
	case mode == gl.POINT:
		return assembly.FacedCorners
	case (call.Mode == gl.QUADS || call.Mode == gl.QUAD_STRIP || isOneQuad) && !c.feed.HasEdgeFlagArray(call.Mode):
		return assembly.FacedQuads
	}
	return assembly.FacedEdges
}

func (c *context) outlineOffset() rasterval.Offset {
	f := &c.fixed
	return f.raster.OutlineOffset(c.polygonMode(), int32(f.viewport.width), int32(f.viewport.height), f.depthRange, c.images.target.depthBits)
}
