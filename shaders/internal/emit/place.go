package emit

import (
	"slices"

	"github.com/glvk/glvk/shaders/internal/constant"
	"github.com/glvk/glvk/shaders/internal/ir"
	"github.com/glvk/glvk/shaders/internal/link"
	"github.com/glvk/glvk/shaders/internal/spirv"
	"github.com/glvk/glvk/shaders/internal/types"
)

// place is where an expression's value is: in memory, or in an id already.
type place struct {
	t *types.Type
	// value is set if the place is not in memory. isConstant says that it is a whole constant.
	value      id
	isConstant bool

	// pointer and chain make an access chain, which is emitted only when it is used.
	pointer id
	class   spirv.StorageClass
	chain   []id
	// swizzle selects several components of the vector in memory, whose type is whole.
	swizzle []uint32
	whole   *types.Type

	// carrier is the type in memory, if the value travels as another with the same bits.
	carrier *types.Type

	// isLaidOut marks a uniform or a part of a buffer. Its aggregates and bools have other types than a value's.
	isLaidOut bool
	// sampler is the first sampler within a uniform, and image its first image or counter.
	sampler, image handle

	// split is set if the place is made of others, and then only t applies.
	split *split
}

// handle is the int that stands for an opaque value: first, plus offset if that is set.
type handle struct {
	first  int
	offset id
}

func (e *emitter) handleValue(h handle) id {
	if h.offset == 0 {
		return e.integer(h.first)
	}
	return e.op(spirv.OpIAdd, types.IntType, h.offset, e.integer(h.first))
}

// advance moves a handle past some elements, each with count values of its kind.
func (e *emitter) advance(h *handle, elements id, count int) {
	if count == 0 {
		return
	}
	offset := e.op(spirv.OpIMul, types.IntType, elements, e.integer(count))
	if h.offset != 0 {
		offset = e.op(spirv.OpIAdd, types.IntType, offset, h.offset)
	}
	h.offset = offset
}

func (e *emitter) place(x *ir.Expr) place {
	switch x.Op {
	case ir.Var:
		if len(x.Args) == 1 {
			return e.anyInstance(e.program.Globals[x.Variable], e.value(x.Args[0]))
		}
		return e.variable(x.Variable, x.Member)
	case ir.Field:
		return e.step(e.place(x.Args[0]), x.Member)
	case ir.Swizzle:
		return e.swizzle(e.place(x.Args[0]), x.Components)
	case ir.Index:
		base := e.place(x.Args[0])
		if index := x.Args[1]; index.Op == ir.Const {
			return e.step(base, int(index.Value[0]))
		}
		if base.t.IsUnsized() {
			return e.dynamicStep(base, e.value(x.Args[1]))
		}
		// A negative index is a large unsigned one, so one comparison bounds both ends.
		return e.dynamicStep(base, e.extended(spirv.UMin, types.IntType, e.value(x.Args[1]), e.integer(base.t.Parts()-1)))
	}
	return place{t: x.Type, value: e.value(x), isConstant: x.Op == ir.Const}
}

func (e *emitter) variable(v *ir.Variable, instance int) place {
	e.precise = e.precise || v.Precise
	if v.Storage != ir.Local {
		if g := e.program.Globals[v]; g != nil {
			return e.global(g, instance)
		}
		return *e.globals[v] // a port or a storage buffer
	}
	p, ok := e.locals[v]
	if !ok {
		p = e.temporary(v.Type, e.cheapZero(v.Type)...)
		e.locals[v] = p
	}
	return p
}

// global declares a variable on first use. Inputs and outputs that are no port are private ones.
func (e *emitter) global(g *link.Global, instance int) place {
	if g.Buffer != nil {
		return e.blockMember(g, instance)
	}
	if known := e.globals[&g.Variable]; known != nil {
		return *known
	}
	var p place
	switch {
	case g.Array != nil:
		p = e.step(e.global(g.Array, 0), g.Member)
	case e.shader.InPlace[g] != nil:
		p = e.scattered(g, e.shader.InPlace[g])
	case g.Storage == ir.Shared:
		p = e.declare(g.Name, spirv.Workgroup, g.Type)
	case g.Storage == ir.Uniform:
		p = e.uniform(g)
	case g.Value != nil && !g.Written:
		p = place{t: g.Type, value: e.constant(g.Type, g.Value), isConstant: true}
	case g.Value != nil:
		p = e.declare(g.Name, spirv.Private, g.Type, e.constant(g.Type, g.Value))
	case g.Storage == ir.Private:
		p = e.declare(g.Name, spirv.Private, g.Type, e.cheapZero(g.Type)...)
	default:
		p = e.declare(g.Name, spirv.Private, g.Type, e.zero(g.Type))
	}
	e.globals[&g.Variable] = &p
	return p
}

func (e *emitter) declare(name string, class spirv.StorageClass, t *types.Type, initializer ...id) place {
	p := place{t: t, class: class, pointer: e.module.Variable(class, e.typeID(t), initializer...)}
	if name != "" {
		e.module.Name(p.pointer, name)
	}
	return p
}

// step selects element, field, column or component i.
func (e *emitter) step(p place, i int) place {
	switch {
	case p.split != nil:
		return e.splitStep(p, i)
	case p.value != 0:
		return place{t: p.t.Part(i), value: e.part(p.value, p.t, i)}
	case p.swizzle != nil:
		i, p.swizzle = int(p.swizzle[i]), nil
	case p.t.Counters > 0:
		p.image.first += i * p.t.Element.Counters
	case p.t.IsOpaque():
		_, samplers := p.t.Before(i)
		p.sampler.first += samplers
		p.image.first += p.t.ImagesBefore(i)
	}
	if p.pointer != 0 {
		p.chain = append(slices.Clip(p.chain), e.integer(i))
	}
	p.t = p.t.Part(i)
	return p
}

func (e *emitter) dynamicStep(p place, index id) place {
	switch {
	case p.split != nil:
		return e.splitDynamicStep(p, index)
	case p.value != 0 && p.t.IsVector():
		return place{t: p.t.Scalar(), value: e.op(spirv.OpVectorExtractDynamic, p.t.Scalar(), p.value, index)}
	case p.isConstant:
		if e.tables[p.value] == 0 {
			e.tables[p.value] = e.declare("", spirv.Private, p.t, p.value).pointer
		}
		p = place{t: p.t, class: spirv.Private, pointer: e.tables[p.value]}
	case p.value != 0:
		p = e.spill(p.t, p.value)
	case p.swizzle != nil:
		components := make(constant.Value, len(p.swizzle))
		for i, component := range p.swizzle {
			components[i] = float64(component)
		}
		index = e.op(spirv.OpVectorExtractDynamic, types.IntType, e.constant(p.t.WithBase(types.Int), components), index)
		p.swizzle = nil
	case p.isLaidOut && p.t.IsOpaque():
		e.advance(&p.sampler, index, p.t.Element.Samplers)
		e.advance(&p.image, index, p.t.Element.Images+p.t.Element.Counters)
	}
	p.t, p.chain = p.t.Part(0), append(slices.Clip(p.chain), index)
	return p
}

func (e *emitter) swizzle(p place, components []uint32) place {
	t := types.Vector(p.t.Base, len(components))
	switch {
	case p.t.IsScalar() && t.IsScalar():
		return p
	case p.t.IsScalar():
		return place{t: t, value: e.splat(e.load(p), t)}
	case t.IsScalar():
		return e.step(p, int(components[0]))
	case p.split != nil, p.carrier != nil:
		return joined(t, func(i int) place { return e.step(p, int(components[i])) })
	case p.value != 0:
		return place{t: t, value: e.shuffle(p.value, p.t, components...)}
	case p.swizzle == nil:
		p.whole, p.swizzle = p.t, components
	default:
		p.swizzle = eachPart(t, func(i int) uint32 { return p.swizzle[components[i]] })
	}
	p.t = t
	return p
}

var inOrder = []uint32{0, 1, 2, 3}

// shuffle picks components from a scalar or vector of type t.
func (e *emitter) shuffle(value id, t *types.Type, components ...uint32) id {
	switch {
	case slices.Equal(components, inOrder[:t.Rows]):
		return value
	case len(components) == 1:
		return e.part(value, t, int(components[0]))
	}
	return e.op(spirv.OpVectorShuffle, types.Vector(t.Base, len(components)), append([]uint32{value, value}, components...)...)
}
