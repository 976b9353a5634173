package lower

import (
	"cmp"
	"slices"
	"unsafe"

	"github.com/glvk/glvk/internal/computed"
	"github.com/glvk/glvk/shaders/internal/builtin"
	"github.com/glvk/glvk/shaders/internal/ir"
	"github.com/glvk/glvk/shaders/internal/language"
	"github.com/glvk/glvk/shaders/internal/link"
	"github.com/glvk/glvk/shaders/internal/types"
)

// A relay is the vertex stage that draws what kernels made. It stands in for the last stage's main by loading that
// stage's outputs, so the passes after main apply as they always do.
type relay struct {
	arena
	record *link.Record
	// entry is the address of the primitive's entry, and provoking that of its provoking corner's record.
	entry, provoking *ir.Expr
}

func lowerRelay(program *link.Program, variant *Variant) *Shader {
	l := newLowering(program, program.LastVertexStage().Kind, variant)
	l.IsRelay, l.HasStreams = true, false
	r := &relay{arena: l.openArena(unsafe.Sizeof(drawParams), 1, ir.ReadOnly), record: program.RecordOf(l.Stage)}
	load := r.loadVertex
	if l.fixed().Shape.Source != 0 {
		load = r.loadShape
	}
	l.Entry = append(l.collect(load), l.run(afterMain)...)
	return l.Shader
}

func (r *relay) param(field *uint32) *ir.Expr { return parameter(r.arena, &drawParams, field) }

// corner returns the address of the record of one of the primitive's corners.
func (r *relay) corner(i *ir.Expr) *ir.Expr {
	return r.let(r.word(nth(plus(r.entry, r.param(&drawParams.First)), i, r.param(&drawParams.Step))))
}

func (r *relay) loadVertex() {
	vertex := r.let(construct(types.UintType, r.builtinInput(builtin.VertexID, types.IntType).value()))
	corners := r.let(r.param(&drawParams.Corners))
	primitive := r.let(over(vertex, corners))
	r.whenDrawn(primitive, func() { r.loadOutputs(r.corner(minus(vertex, times(primitive, corners)))) })
}

// whenDrawn finds a primitive's entry, and runs the code that load adds unless the primitive is left out.
func (r *relay) whenDrawn(primitive *ir.Expr, load func()) {
	r.entry = r.let(nth(r.param(&drawParams.List), primitive, r.param(&drawParams.EntryWords)))
	tag := r.let(r.word(r.entry))
	exists := literal(types.BoolType, 1)
	if r.Stage.Kind == language.Geometry {
		exists = equal(tag, unsigned(0))
	}
	if position := r.written(builtin.Position); position != nil {
		// With a negative w, no x is within the clip volume, even for a large point.
		r.assign(position, literal(types.Vec4, 2, 2, 2, -1))
	}
	r.when(exists, func() {
		r.provoking = r.corner(r.param(&drawParams.Provoking))
		r.when(both(r.goesTo(builtin.Layer, &drawParams.Layer), r.goesTo(builtin.ViewportIndex, &drawParams.Viewport)), load)
	})
	for i, id := range r.Program.Relayed {
		value := cmp.Or(r.written(id), integer(0))
		if id == builtin.PrimitiveID && r.Stage.Kind != language.Geometry {
			value = construct(types.IntType, tag)
		}
		r.assign(r.relayedPort(ir.Output, i).value(), value)
	}
}

// stored returns one of the record's built-ins, or nil if the stage does not write it.
func (r *relay) stored(record *ir.Expr, id builtin.ID) *ir.Expr {
	for _, b := range r.record.Builtins {
		if b.Builtin == id {
			return r.load(past(record, b.Word), b.Type)
		}
	}
	return nil
}

// goesTo tells whether the primitive's layer or viewport is the one that a parameter asks for.
func (r *relay) goesTo(id builtin.ID, field *uint32) *ir.Expr {
	own := construct(types.UintType, cmp.Or(r.stored(r.provoking, id), integer(0)))
	wanted := r.let(r.param(field))
	takesAny := equal(wanted, unsigned(computed.Any))
	view := func() *ir.Expr { return r.builtinInput(builtin.ViewID, types.UintType).value() }
	switch {
	case id != builtin.Layer:
	case r.Program.Views > 0:
		own = view()
	case r.variant.LayersAsViews:
		return r.let(equal(own, plus(choose(takesAny, unsigned(0), wanted), view())))
	}
	return r.let(either(takesAny, equal(wanted, r.let(own))))
}

// loadOutputs gives the outputs the values of a record, or those of the provoking one if they are flat.
func (r *relay) loadOutputs(record *ir.Expr) {
	from := func(flat bool) *ir.Expr {
		if flat {
			return r.provoking
		}
		return record
	}
	for i, word := range r.record.Slots {
		if slot := &r.Stage.Out[i]; word >= 0 {
			flat := slot.Interpolation == ir.Flat || slot.Shaded && r.variant.FlatColors
			r.assign(follow(global(slot.Variable), slot.Path), r.load(past(from(flat), word), slot.Type))
		}
	}
	if position := r.written(builtin.Position); position != nil {
		r.assign(position, r.load(record, types.Vec4))
	}
	for _, b := range r.record.Builtins {
		r.assign(global(b.Global), r.stored(from(b.Type == types.IntType), b.Builtin))
	}
}

// relayedPort declares the port of one of link.Program.Relayed.
func (l *lowering) relayedPort(storage ir.Storage, i int) *Port {
	p := l.located(storage, "", types.IntType, l.Program.RelayedLocation())
	if p.Component = i; storage == ir.Input {
		p.Interpolation = ir.Flat
	}
	return p
}

// receiveRelayed declares the inputs that stand in for built-ins which Vulkan gives only with geometry shaders.
func (l *lowering) receiveRelayed() {
	for i := range l.Program.Relayed {
		l.relayed = append(l.relayed, l.relayedPort(ir.Input, i))
	}
}

// relayedInput returns the port that stands in for a built-in input of the fragment stage, or nil.
func (l *lowering) relayedInput(id builtin.ID) *Port {
	if i := slices.Index(l.Program.Relayed, id); i >= 0 && l.relayed != nil {
		return l.relayed[i]
	}
	return nil
}
