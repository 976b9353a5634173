package link

import (
	"github.com/glvk/glvk/shaders/internal/builtin"
	"github.com/glvk/glvk/shaders/internal/ir"
	"github.com/glvk/glvk/shaders/internal/language"
	"github.com/glvk/glvk/shaders/internal/types"
)

// connectStages gives each stage its inputs and outputs, pair by pair along the pipeline.
func (l *linker) connectStages() {
	vertex, fragment := l.Stages[language.Vertex], l.Stages[language.Fragment]
	if position := vertex.Find(ir.Output, builtin.Position); !l.ES && l.version < 140 && vertex.Units != nil && (position == nil || !position.Written) {
		l.fail("the vertex shader must write gl_Position before GLSL 1.40")
	}
	for s := vertex; s != fragment; s = s.Next {
		l.connect(s, s.Next)
	}
	if l.ES && l.version == 100 {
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

// connect lays out the outputs of a stage, and the inputs of the next, which may be nil.
func (l *linker) connect(producer, consumer *Stage) {
	l.checkPerVertex(producer, consumer)
	limit, room := l.roomAfter(producer)
	var outputs Interface
	var readers map[*Global]*Global
	if consumer != nil {
		l.checkBlocksConnect(producer, consumer)
		outputs, readers = l.outputsRead(producer, consumer, limit)
	}
	if producer.FeedsRasterizer() && !l.options.EmulateFeedback {
		outputs = l.withCaptures(outputs)
	}
	components := outputs.components()
	l.within("components between two stages", components, limit)

	// Vulkan counts the position against the same limits, so leave it room where that is possible.
	wanted := min(limit/4-1, room/4)
	if producer.Kind == language.Geometry {
		total := l.limits.MaxGeometryTotalOutputComponents
		wanted = min(wanted, total/max(l.Geometry.MaxVertices, 1)/4-1)
		l.within("components in all the vertices of its geometry shader", components*l.Geometry.MaxVertices, total)
	}
	outputs, used := outputs.layOut(wanted)
	if outputs.extent() > room && len(outputs) > 0 {
		l.fail("the outputs of the %v shader need %d locations, and the limit is %d; values share one only if they are interpolated alike",
			producer.Kind, used, max(room, 0)/4)
	}
	producer.Out = outputs
	if consumer != nil {
		consumer.In = outputs.readBy(readers)
	}
}

// outputsRead lists the outputs that the consumer has a use for, with the input that reads each.
func (l *linker) outputsRead(producer, consumer *Stage, limit int) (outputs Interface, readers map[*Global]*Global) {
	readers = map[*Global]*Global{}
	for _, in := range consumer.Globals {
		if in.Storage != ir.Input {
			continue
		}
		if in.Builtin.IsFixedVarying() {
			l.connectFixed(producer, consumer, in, &outputs, readers)
			continue
		}
		out, t := l.matchInput(producer, consumer, in)
		if out == nil || !in.Active[consumer.Kind] || !out.Active[producer.Kind] {
			continue
		}
		l.within("components between two stages", t.Components, limit)
		first := len(outputs)
		outputs.add(out, t, nil)
		l.within("components between two stages", outputs.components(), limit)
		readers[out] = in
		if consumer.Kind == language.Fragment && in.Interpolation != ir.Flat {
			for i := first; i < len(outputs); i++ {
				outputs[i].Interpolation, outputs[i].Centroid = in.Interpolation, in.Centroid
			}
		}
	}
	return outputs, readers
}

// matchInput returns the output that an input gets by location, or nil, and the type of what passes for one vertex.
func (l *linker) matchInput(producer, consumer *Stage, in *Global) (out *Global, t *types.Type) {
	t = in.Type
	if consumer.InputVertices > 0 && in.Arrayed {
		t = t.Element
	}
	if in.IsBuiltin() {
		if !in.Builtin.ByLocation() {
			return nil, nil
		}
		// Each stage sizes a built-in array for itself.
		if out = producer.Find(ir.Output, in.Builtin); out != nil && t.Base == types.Array {
			t = types.ArrayOf(t.Element, min(t.Length, out.Type.Length))
		}
		return out, t
	}
	out = l.merged[globalKey{producer.Kind, ir.Output, in.Name}]
	if out != nil {
		l.checkVarying(out, in, t, producer.InvariantAll() || consumer.InvariantAll())
		if !l.ES && l.version <= 120 && producer.Units[0].Dialect.Strict && in.Active[consumer.Kind] && !out.Written {
			l.fail("the %v shader reads '%s', which the %v shader never writes", consumer.Kind, in.Name, producer.Kind)
		}
	} else if producer.Units != nil && !l.options.FixedStages && (in.Active[consumer.Kind] || l.ES && in.Used) {
		l.fail("the %v shader reads '%s', and the %v shader has no such output", consumer.Kind, in.Name, producer.Kind)
	}
	return out, t
}

func (l *linker) checkVarying(out, in *Global, t *types.Type, invariantAll bool) {
	switch {
	case !types.Match(out.Type, t, false):
		l.fail("'%s' is written as %v and read as %v", in.Name, out.Type, t)
	case out.Interpolation != in.Interpolation:
		l.fail("'%s' is written as %v and read as %v", in.Name, out.Interpolation, in.Interpolation)
	case out.Invariant != in.Invariant && !invariantAll && !(l.ES && l.version >= 300):
		l.fail("'%s' must be invariant in both stages or in neither", in.Name)
	}
}
