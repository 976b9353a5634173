package link

import (
	"slices"
	"strings"

	"github.com/glvk/glvk/shaders/internal/ir"
	"github.com/glvk/glvk/shaders/internal/language"
	"github.com/glvk/glvk/shaders/internal/types"
)

// Slot carries one scalar or vector from a stage to the next. Both stages
// declare every slot, so their interfaces always match.
type Slot struct {
	// Consumer is nil if only transform feedback wants the value.
	Producer, Consumer *Global
	// Path leads from the variable to the value, whose type is Type.
	Path                []uint32
	Type                *types.Type
	Location, Component int
	// Buffer and Offset place the value for VK_EXT_transform_feedback. Buffer is -1 otherwise.
	Buffer, Offset int
}

// Carrier returns the type that travels. A double goes as two words.
func (s *Slot) Carrier() *types.Type {
	if s.Type.Base == types.Double {
		return types.Vector(types.Uint, 2)
	}
	return s.Type
}

// Interpolation returns how the fragment shader reads the slot.
func (s *Slot) Interpolation() (mode ir.Interpolation, centroid bool) {
	if s.Consumer == nil || s.Carrier().IsInteger() {
		return ir.Flat, false
	}
	return s.Consumer.Interpolation, s.Consumer.Centroid
}

// eachLeaf visits the scalars, vectors and samplers of a type in order. The path is reused between visits.
func eachLeaf(t *types.Type, path []uint32, visit func(t *types.Type, path []uint32)) {
	if !t.IsAggregate() && !t.IsMatrix() {
		visit(t, path)
		return
	}
	for i := range t.Parts() {
		eachLeaf(t.Part(i), append(path, uint32(i)), visit)
	}
}

// slotsOf splits the part of an output that has type t and lies at path.
func slotsOf(producer, consumer *Global, t *types.Type, path []uint32) (slots []*Slot) {
	eachLeaf(t, slices.Clone(path), func(t *types.Type, path []uint32) {
		slot := &Slot{Producer: producer, Consumer: consumer, Path: slices.Clone(path), Type: t, Buffer: -1}
		if t.Base == types.Double {
			slots = append(slots, slot.scalars()...)
		} else {
			slots = append(slots, slot)
		}
	})
	return slots
}

func (s *Slot) scalars() []*Slot {
	if s.Type.IsScalar() {
		return []*Slot{s}
	}
	slots := make([]*Slot, s.Type.Rows)
	for i := range slots {
		part := *s
		part.Type, part.Path, part.Offset = s.Type.Scalar(), append(slices.Clone(s.Path), uint32(i)), s.Offset+4*i
		slots[i] = &part
	}
	return slots
}

func (l *linker) connectStages() {
	vertex, geometry, fragment := l.Stages[language.Vertex], l.Stages[language.Geometry], l.Stages[language.Fragment]
	if position := vertex.Find(ir.Output, "gl_Position"); !l.ES && l.version < 140 && vertex.Units != nil && (position == nil || !position.Written) {
		l.fail("the vertex shader must write gl_Position before GLSL 1.40")
	}
	limit := l.limits.MaxVaryingComponents
	if geometry != nil {
		l.connect(vertex, geometry, min(l.limits.MaxVertexOutputComponents, l.limits.MaxGeometryInputComponents))
		limit = min(l.limits.MaxGeometryOutputComponents, l.limits.MaxFragmentInputComponents)
	} else if l.version >= 150 {
		limit = max(limit, min(l.limits.MaxVertexOutputComponents, l.limits.MaxFragmentInputComponents))
	}
	l.connect(l.LastVertexStage(), fragment, limit)
	if l.ES && l.version == 100 {
		l.checkBuiltinInvariance(vertex, "gl_Position", fragment, "gl_FragCoord")
		l.checkBuiltinInvariance(vertex, "gl_PointSize", fragment, "gl_PointCoord")
	}
}

func (l *linker) checkBuiltinInvariance(vertex *Stage, output string, fragment *Stage, input string) {
	in, out := fragment.Find(ir.Input, input), vertex.Find(ir.Output, output)
	if in != nil && in.Invariant && (out == nil || !out.Invariant) && !vertex.InvariantAll() {
		l.fail("%s can be invariant only if %s is", input, output)
	}
}

// connect makes the slots between two stages. consumer is nil without a fragment shader.
func (l *linker) connect(producer, consumer *Stage, limit int) {
	l.checkPerVertex(producer, consumer)
	var slots []*Slot
	if consumer != nil {
		l.checkBlocksConnect(producer, consumer)
		for _, in := range consumer.Globals {
			if in.Storage == ir.Input {
				slots = append(slots, l.connectInput(producer, consumer, in, limit)...)
				l.checkComponents(slots, limit)
			}
		}
	}
	if producer == l.LastVertexStage() && !l.options.EmulateFeedback {
		slots = l.captureSlots(slots)
	}
	// Vulkan counts the position against the same limits, so leave it room where that is possible.
	locations := limit/4 - 1
	if components := l.checkComponents(slots, limit); producer.Kind == language.Geometry {
		locations = min(locations, l.limits.MaxGeometryTotalOutputComponents/max(l.Geometry.MaxVertices, 1)/4-1)
		l.within("components in all the vertices of its geometry shader", components*l.Geometry.MaxVertices, l.limits.MaxGeometryTotalOutputComponents)
	}
	producer.Out = pack(slots, locations)
	if consumer != nil {
		consumer.In = producer.Out
	}
}

func (l *linker) checkComponents(slots []*Slot, limit int) (components int) {
	for _, slot := range slots {
		if !slot.Producer.IsBuiltin() {
			components += slot.Carrier().Rows
		}
	}
	l.within("components between two stages", components, limit)
	return components
}

func (l *linker) connectInput(producer, consumer *Stage, in *Global, limit int) []*Slot {
	t, name := in.Type, strings.TrimPrefix(in.Name, "gl_PerVertex.")
	if consumer.Kind == language.Geometry && in.Arrayed {
		t = t.Element
	}
	out := l.merged[globalKey{producer.Kind, ir.Output, name}]
	active := in.Active[consumer.Kind]
	switch {
	case in.IsBuiltin() && (out == nil || name != "gl_PointSize" && name != "gl_ClipDistance"):
		return nil
	case name == "gl_ClipDistance":
		t = types.ArrayOf(t.Element, min(t.Length, out.Type.Length))
	case out == nil && producer.Units != nil && (active || l.ES && in.Used):
		l.fail("the %v shader reads '%s', and the %v shader has no such output", consumer.Kind, name, producer.Kind)
	case out == nil:
		return nil
	case !in.IsBuiltin():
		l.checkVarying(out, in, t, producer.InvariantAll() || consumer.InvariantAll())
	}
	if !active || !out.Active[producer.Kind] {
		return nil
	}
	l.within("components between two stages", t.Components, limit)
	return slotsOf(out, in, t, nil)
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

// pack gives each slot a location. Slots share locations only if they must,
// and vectors are split only if that saves more.
func pack(slots []*Slot, locations int) []*Slot {
	if len(slots) <= locations {
		for i, slot := range slots {
			slot.Location = i
		}
		return slots
	}
	whole := share(slots)
	if whole <= locations {
		return slots
	}
	var scalars []*Slot
	for _, slot := range slots {
		scalars = append(scalars, slot.scalars()...)
	}
	if share(scalars) < whole {
		return scalars
	}
	share(slots) // the two lists have their scalar slots in common
	return slots
}

// share places slots by first fit, widest first, and returns the locations used.
// Vulkan lets them share a location only if their type and interpolation agree.
func share(slots []*Slot) int {
	type class struct {
		base     types.Base
		mode     ir.Interpolation
		centroid bool
	}
	type location struct {
		class
		used int
	}
	var locations []location
	slices.SortStableFunc(slots, func(a, b *Slot) int { return b.Carrier().Rows - a.Carrier().Rows })
	for _, slot := range slots {
		mode, centroid := slot.Interpolation()
		wanted, width := class{slot.Carrier().Base, mode, centroid}, slot.Carrier().Rows
		slot.Location = slices.IndexFunc(locations, func(l location) bool { return l.class == wanted && l.used+width <= 4 })
		if slot.Location < 0 {
			slot.Location = len(locations)
			locations = append(locations, location{class: wanted})
		}
		slot.Component = locations[slot.Location].used
		locations[slot.Location].used += width
	}
	return len(locations)
}
