package link

import (
	"github.com/glvk/glvk/internal/tolerance"
	"github.com/glvk/glvk/shaders/internal/builtin"
	"github.com/glvk/glvk/shaders/internal/ir"
	"github.com/glvk/glvk/shaders/internal/language"
	"github.com/glvk/glvk/shaders/internal/types"
)

// checkBuiltinOutputs applies the rules of the oldest versions.
func (l *linker) checkBuiltinOutputs() {
	vertex, fragment := l.Stages[language.Vertex], l.Stages[language.Fragment]
	if position := vertex.Find(ir.Output, builtin.Position); !l.ES && l.version < 140 && vertex.Own() && (position == nil || !position.Written) {
		l.tolerate(tolerance.UnwrittenPosition, "the vertex shader must write gl_Position before GLSL 1.40")
	}
	if l.ES && l.version == 100 && vertex.Own() && fragment != nil {
		l.checkBuiltinInvariance(vertex, builtin.Position, fragment, builtin.FragCoord)
		l.checkBuiltinInvariance(vertex, builtin.PointSize, fragment, builtin.PointCoord)
	}
}

func (l *linker) checkBuiltinInvariance(vertex *Stage, output builtin.ID, fragment *Stage, input builtin.ID) {
	in, out := fragment.Find(ir.Input, input), vertex.Find(ir.Output, output)
	if in != nil && in.Invariant && (out == nil || !out.Invariant) && !vertex.InvariantAll() {
		l.fail("%v can be invariant only if %v is", input, output)
	}
}

// connectStages gives each stage its inputs and outputs, pair by pair along the pipeline.
func (l *linker) connectStages() {
	for s := l.Stages[language.Vertex]; s != nil && s.Kind != language.Fragment; s = s.Next {
		if passing := s.Next; passing != nil && passing.Passes {
			l.connect(s, passing.Next)
			passing.In = s.Out.inputs()
			for i := range passing.In {
				passing.In[i].Variable = nil
			}
			passing.Out, s = passing.In, passing
		} else {
			l.connect(s, s.Next)
		}
	}
	if l.options.Separable && !l.combining {
		first, last := l.OwnStages()
		l.checkOuterInterface(first, ir.Input, l.limits.InputComponents(first.Kind))
		l.checkOuterInterface(last, ir.Output, l.limits.OutputComponents(last.Kind))
	}
}

// checkOuterInterface applies the limits to what a separable program takes from another, or gives to it.
func (l *linker) checkOuterInterface(s *Stage, storage ir.Storage, limit int) {
	vertex, patch := 0, 0
	for _, g := range s.Globals {
		switch {
		case !s.isVarying(g, storage) || !g.Active[s.Kind]:
		case g.Patch:
			patch += words(g.Type)
		default:
			vertex += words(g.PassedType())
		}
	}
	l.within("components between two stages", vertex, limit)
	l.within("components for a whole patch", patch, l.limits.MaxTessPatchComponents)
}

// isVarying reports whether a global is an input or an output of the shader's own that passes between stages.
func (s *Stage) isVarying(g *Global, storage ir.Storage) bool {
	return g.Storage == storage && !g.IsBuiltin() &&
		!(s.Kind == language.Vertex && storage == ir.Input) && !(s.Kind == language.Fragment && storage == ir.Output)
}

// words counts a type's components, with those of 64 bits twice.
func words(t *types.Type) (count int) {
	switch {
	case t.Base == types.Array:
		return t.Length * words(t.Element)
	case t.Is64Bit():
		return 2 * t.Components
	case t.Base != types.Struct:
		return t.Components
	}
	for _, f := range t.Fields {
		count += words(f.Type)
	}
	return count
}

// connect lays out the outputs of a stage, and the inputs of the next, which may be nil.
func (l *linker) connect(producer, consumer *Stage) {
	if !l.combining {
		l.checkPerVertex(producer, consumer)
	}
	limit, room := l.roomAfter(producer, consumer)
	var outputs Interface
	if consumer != nil {
		l.checkBlocksConnect(producer, consumer)
		outputs = l.outputsRead(producer, consumer, limit)
	}
	if producer.Kind == language.TessControl {
		outputs = l.withAllOutputs(producer, outputs, limit)
	}
	if producer.FeedsRasterizer() && !l.options.EmulateFeedback {
		outputs = l.withCaptures(outputs)
	}
	outputs, patch := outputs.byRate()
	components := outputs.components()
	l.within("components between two stages", components, limit)

	// Vulkan counts the position against the same limits, so leave it room where that is possible.
	wanted := min(limit/4-1, room/4)
	switch producer.Kind {
	case language.Geometry:
		total := l.limits.MaxGeometryTotalOutputComponents
		wanted = min(wanted, total/max(l.Geometry.MaxVertices, 1)/4-1)
		l.within("components in all the vertices of its geometry shader", components*l.Geometry.MaxVertices, total)
	case language.TessControl:
		l.within("components for a whole patch", patch.components(), l.limits.MaxTessPatchComponents)
		l.within("components in all the outputs of its control shader", components*producer.OutputVertices+patch.components(), l.limits.MaxTessControlTotalOutputComponents)
		wanted = min(wanted, max(room/4-len(patch), room/8))
	}
	outputs, used := l.fit(producer, outputs, wanted, room)
	if producer.Out = outputs; patch != nil {
		producer.Out = append(outputs, l.placePatch(producer, patch, used, room)...)
	}
	if consumer != nil {
		consumer.In = producer.Out.inputs()
	}
}

// fit lays slots out within some components, and returns the locations used.
func (l *linker) fit(producer *Stage, slots Interface, wanted, room int) (Interface, int) {
	slots, used := slots.layOut(wanted)
	if slots.extent() > room && len(slots) > 0 {
		l.exceed("the outputs of the %v shader need %d locations, and the limit is %d; values share one only if they are interpolated alike",
			producer.Kind, used, max(room, 0)/4)
	}
	return slots, used
}

// placePatch puts the values of a whole patch after the locations in use. If there is no room there they start
// again at 0, since Vulkan limits the two kinds apart.
func (l *linker) placePatch(producer *Stage, patch Interface, first, room int) Interface {
	patch, used := l.fit(producer, patch, room/4-first, l.limits.MaxTessPatchComponents)
	if first+used <= room/4 {
		for i := range patch {
			patch[i].Location += first
		}
	}
	return patch
}

// withAllOutputs adds those of a control shader that the next stage ignores, since its invocations read each other's.
func (l *linker) withAllOutputs(s *Stage, outputs Interface, limit int) Interface {
	for _, g := range s.Globals {
		if g.Storage != ir.Output || !g.Active[s.Kind] || g.IsBuiltin() && !g.Builtin.ByLocation() {
			continue
		}
		l.withinRate(g, words(g.PassedType()), limit)
		eachLeaf(g.PassedType(), nil, func(t *types.Type, path []uint32) {
			if !outputs.holds(g, path) {
				outputs.add(g, t, path)
			}
		})
		l.within("components between two stages", outputs.components(), limit+l.limits.MaxTessPatchComponents)
	}
	return outputs
}

// withinRate checks a count against the limit for a vertex, or for a patch if the variable is one's.
func (l *linker) withinRate(g *Global, count, limit int) {
	if g.Patch {
		l.within("components for a whole patch", count, l.limits.MaxTessPatchComponents)
	} else {
		l.within("components between two stages", count, limit)
	}
}
