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

	// A uniform's first sampler has the index firstSampler, plus samplerOffset if that is set.
	isUniform     bool
	firstSampler  int
	samplerOffset id
}

func (e *emitter) place(x *ir.Expr) place {
	switch x.Op {
	case ir.Var:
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
	case p.value != 0:
		return place{t: p.t.Part(i), value: e.part(p.value, p.t, i)}
	case p.swizzle != nil:
		i, p.swizzle = int(p.swizzle[i]), nil
	case p.t.Samplers > 0:
		_, samplers := p.t.Before(i)
		p.firstSampler += samplers
	}
	if p.pointer != 0 {
		p.chain = append(slices.Clip(p.chain), e.integer(i))
	}
	p.t = p.t.Part(i)
	return p
}

func (e *emitter) dynamicStep(p place, index id) place {
	switch {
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
	case p.isUniform && p.t.Samplers > 0:
		offset := e.op(spirv.OpIMul, types.IntType, index, e.integer(p.t.Element.Samplers))
		if p.samplerOffset != 0 {
			offset = e.op(spirv.OpIAdd, types.IntType, offset, p.samplerOffset)
		}
		p.samplerOffset = offset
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

func (e *emitter) address(p place, valueType id) id {
	if len(p.chain) == 0 {
		return p.pointer
	}
	return e.rawOp(spirv.OpAccessChain, e.module.Pointer(p.class, valueType), append([]id{p.pointer}, p.chain...)...)
}

func (e *emitter) load(p place) id {
	switch {
	case p.value != 0:
		return p.value
	case p.swizzle != nil:
		components := p.swizzle
		p.t, p.swizzle = p.whole, nil
		return e.shuffle(e.load(p), p.t, components...)
	case p.isUniform && p.t.IsAggregate():
		return e.compose(p.t, func(i int) id { return e.load(e.step(p, i)) })
	case p.isUniform && p.t.Base == types.Sampler && p.samplerOffset != 0:
		return e.op(spirv.OpIAdd, types.IntType, p.samplerOffset, e.integer(p.firstSampler))
	case p.isUniform && p.t.Base == types.Sampler:
		return e.integer(p.firstSampler)
	case p.isUniform && p.t.Base == types.Bool:
		p.t = p.t.WithBase(types.Uint)
		return e.convert(e.load(p), p.t, types.Bool)
	}
	return e.op(spirv.OpLoad, p.t, e.address(p, e.typeID(p.t)))
}

func (e *emitter) store(p place, value id) {
	if p.swizzle == nil {
		e.body.Add(spirv.OpStore, e.address(p, e.typeID(p.t)), value)
		return
	}
	pointer := e.address(p, e.typeID(p.whole))
	operands := append([]uint32{e.op(spirv.OpLoad, p.whole, pointer), value}, inOrder[:p.whole.Rows]...)
	for i, component := range p.swizzle {
		operands[2+component] = uint32(p.whole.Rows + i)
	}
	e.body.Add(spirv.OpStore, pointer, e.op(spirv.OpVectorShuffle, p.whole, operands...))
}
