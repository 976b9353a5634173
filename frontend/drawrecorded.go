package frontend

import (
	"slices"

	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/attrib"
	"github.com/glvk/glvk/internal/feed"
	"github.com/glvk/glvk/internal/legacy/software"
	"github.com/glvk/glvk/internal/translate/assembly"
	"github.com/glvk/glvk/shaders"
)

// recordDetour takes the draws of selection and feedback. It is the first, since they rasterize nothing.
const recordDetour = 0

func init() { detours[recordDetour] = (*context).drawRecorded }

// The limits of one such draw.
const (
	maxRecordedVertices = 1 << 26
	maxRecordedCorners  = 1 << 20
)

func (c *context) drawRecorded(source indexSource) bool {
	call := c.feed.Call
	if c.capturing() || c.queries.counters.CountsGenerated() {
		c.withoutRasterizing(func() { c.repeatCall(call, source) })
	}
	switch {
	case c.fixed.rasterizerDiscard:
	case call.Mode == gl.PATCHES:
		c.warn("%v records nothing of a draw that is tessellated", c.render.mode)
	case call.Count > maxRecordedVertices/call.Instances:
		c.fail(gl.OUT_OF_MEMORY, "%v takes at most %d vertices in one draw", c.render.mode, maxRecordedVertices)
	case call.Mode == gl.POLYGON && call.Count > maxRecordedCorners:
		c.fail(gl.OUT_OF_MEMORY, "%v takes at most %d corners in one polygon", c.render.mode, maxRecordedCorners)
	case c.linkedProgram().Geometry != nil:
		c.recordGeometryOutput(call, source)
	default:
		c.recordVertices(call, source)
	}
	return true
}

func (c *context) withoutRasterizing(draw func()) {
	discarded := c.fixed.rasterizerDiscard
	update(c, &c.fixed.rasterizerDiscard, true, dirtyRaster|dirtyQueries)
	draw()
	update(c, &c.fixed.rasterizerDiscard, discarded, dirtyRaster|dirtyQueries)
}

// recordingPipeline returns the pipeline, set up for the present state.
func (c *context) recordingPipeline() *software.Pipeline {
	f, l, p := &c.fixed, &c.legacy, &c.render.pipeline
	p.Rules = software.Rules{
		View: c.softwareView(), Flat: l.flatShading, ProvokingFirst: f.provokingFirst, TwoSided: l.stages.fixedVertex || l.vertexProgramTwoSide,
		ClockwiseIsFront: f.raster.FrontFace == gl.CW, Modes: f.polygonModes,
		Culled: [2]bool{f.raster.Cull && f.raster.CullFace != gl.BACK, f.raster.Cull && f.raster.CullFace != gl.FRONT},
	}
	if p.Sink = &c.render.feedback; c.render.mode == gl.SELECT {
		p.Sink = &c.render.selection
	}
	return p
}

func (c *context) recordGeometryOutput(call feed.Call, source indexSource) {
	if shaded := c.shadeOnDevice(shaders.Geometry, call, source); shaded.count > 0 {
		c.recordingPipeline().Draw(assembly.PrimitiveOf(c.linkedProgram().Geometry.Output).List, shaded.count, shaded.vertex)
	}
}

// recordVertices serves a draw whose primitives are made of its own vertices.
func (c *context) recordVertices(call feed.Call, source indexSource) {
	indices, runs := c.render.indices[:0], []int{call.Count}
	if call.Indexed {
		indices, runs = splitAtRestarts(c.readIndices(source, call.Count).AppendWide(indices))
		c.render.indices, call.Count = indices, len(indices)
	}
	var shaded shadedVertices
	if !c.legacy.stages.fixedVertex {
		if shaded = c.shadeAsPoints(call, indices); shaded.count < call.Count*call.Instances {
			return
		}
	}
	pipeline, fixed := c.recordingPipeline(), c.newFixedVertices()
	for instance := range call.Instances {
		first := 0
		for _, count := range runs {
			pipeline.Draw(call.Mode, count, func(i int, out *software.Vertex) {
				element := call.Base + first + i
				if call.Indexed {
					element = call.Base + int(indices[first+i])
				}
				if c.legacy.stages.fixedVertex {
					fixed.vertex(element, instance, out)
				} else {
					shaded.vertex(instance*call.Count+first+i, out)
				}
				out.Hidden = c.feed.Fetch(attrib.EdgeFlag, element, instance)[0] == 0
			})
			first += count
		}
	}
}

// splitAtRestarts removes the restarts from wide indices, and returns the lengths of the runs between them.
func splitAtRestarts(wide []uint32) (indices []uint32, runs []int) {
	start := 0
	for i, index := range wide {
		if index == assembly.RestartIndex {
			runs, start = append(runs, i-start), i+1
		}
	}
	runs = append(runs, len(wide)-start)
	return slices.DeleteFunc(wide, func(index uint32) bool { return index == assembly.RestartIndex }), runs
}

// fixedVertices passes the elements of a draw through the fixed stage.
type fixedVertices struct {
	feed  *feed.Feeder
	stage software.Stage
	in    software.Attributes
	// colored says that more than positions is wanted.
	colored, clamps bool
}

func (c *context) newFixedVertices() fixedVertices {
	return fixedVertices{
		feed: &c.feed, stage: software.NewStage(&c.legacy.State), in: c.currentAttributes(),
		colored: c.render.mode == gl.FEEDBACK && c.render.feedback.Type >= gl.GL_3D_COLOR, clamps: c.clamps(c.legacy.clampVertex),
	}
}

func (f *fixedVertices) vertex(element, instance int, out *software.Vertex) {
	f.in[attrib.Position] = f.feed.Fetch(attrib.Position, element, instance)
	if !f.colored {
		f.stage.Place(f.in[attrib.Position], out)
		return
	}
	for slot := attrib.Normal; slot < len(f.feed.Array.Slots); slot++ {
		if f.feed.Array.Slots[slot].Attrib.Enabled {
			f.in[slot] = f.feed.Fetch(attrib.Slot(slot), element, instance)
		}
	}
	if f.stage.Transform(&f.in, 1, out); f.clamps {
		out.ClampColors()
	}
}
