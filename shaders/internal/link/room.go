package link

import (
	"github.com/glvk/glvk/shaders/internal/builtin"
	"github.com/glvk/glvk/shaders/internal/ir"
	"github.com/glvk/glvk/shaders/internal/language"
)

// Components holds Vulkan's limits on what passes between stages. See shaders.DeviceComponents.
type Components struct {
	VertexOutput, GeometryInput, GeometryOutput, FragmentInput                     int
	TessControlInput, TessControlOutput, TessEvaluationInput, TessEvaluationOutput int
}

// roomAfter returns how many components GL lets a stage pass on, and how many the device has room for in locations.
func (l *linker) roomAfter(producer, next *Stage) (components, room int) {
	consumer := language.Fragment
	if next != nil {
		consumer = next.Kind
	}
	components = min(l.limits.OutputComponents(producer.Kind), l.limits.InputComponents(consumer))
	room = components
	if d := l.options.Device; d != (Components{}) {
		out := [language.StageCount]int{
			language.Vertex: d.VertexOutput, language.Geometry: d.GeometryOutput,
			language.TessControl: d.TessControlOutput, language.TessEvaluation: d.TessEvaluationOutput,
		}
		in := [language.StageCount]int{
			language.Fragment: d.FragmentInput, language.Geometry: d.GeometryInput,
			language.TessControl: d.TessControlInput, language.TessEvaluation: d.TessEvaluationInput,
		}
		room = min(out[producer.Kind]-l.builtinOutputs(producer), in[consumer]-builtinInputs(next))
	}
	if producer.Kind != language.Vertex || consumer != language.Fragment {
		return components, room
	}
	varyings := l.limits.MaxVaryingComponents
	if l.options.Device == (Components{}) {
		room = max(room, varyings)
	}
	if l.version >= 150 {
		return max(varyings, components, room), room
	}
	return varyings, room
}

// builtinOutputs counts the components of Vulkan's built-in outputs that a stage's own code calls for.
func (l *linker) builtinOutputs(s *Stage) int {
	count := 4 // the position
	if !s.FeedsRasterizer() {
		return count
	}
	if s.SizesPoints && (s.Written(builtin.PointSize) != nil || l.Geometry.Output == "points" || s.Kind == language.TessEvaluation && l.Tessellation.PointMode) {
		count++
	}
	if s.Written(builtin.ClipVertex) != nil {
		count += builtin.FixedUnits
	}
	for _, id := range []builtin.ID{builtin.ClipDistance, builtin.CullDistance, builtin.Layer, builtin.ViewportIndex, builtin.PrimitiveID} {
		if g := s.Written(id); g != nil {
			count += g.Type.Components
		}
	}
	return count
}

// builtinInputs counts the same for the inputs of a stage, which may be nil, and for one vertex.
func builtinInputs(s *Stage) (count int) {
	if s == nil {
		return 0
	}
	tessellates := s.Kind == language.TessControl || s.Kind == language.TessEvaluation
	for _, g := range s.Globals {
		if g.Storage == ir.Input && g.IsBuiltin() && !g.Builtin.ByLocation() && g.Active[s.Kind] && (g.PerVertex || !tessellates) {
			count += g.PerVertexType().Components
		}
	}
	return count
}

// extent returns the number of components up to the last that is in use.
func (slots Interface) extent() (end int) {
	for i := range slots {
		end = max(end, 4*slots[i].Location+slots[i].Component+slots[i].Carrier.Rows)
	}
	return end
}
