package emit

import (
	"github.com/glvk/glvk/shaders/internal/language"
	"github.com/glvk/glvk/shaders/internal/spirv"
	"github.com/glvk/glvk/shaders/internal/types"
)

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
	case p.split != nil && p.split.selector != 0:
		return e.within(p, p.t, e.load)
	case p.isArenaScalar():
		words := e.asWords(p)
		return e.bitcast(e.load(words), words.t, p.t)
	case p.split != nil, p.isLaidOut && p.t.IsAggregate():
		return e.compose(p.t, func(i int) id { return e.load(e.step(p, i)) })
	case p.carrier != nil:
		return e.op(spirv.OpBitcast, p.t, e.load(p.asCarried()))
	case p.swizzle != nil:
		components := p.swizzle
		p.t, p.swizzle = p.whole, nil
		return e.shuffle(e.load(p), p.t, components...)
	case p.isLaidOut && p.t.Base == types.Sampler:
		return e.handleValue(p.sampler)
	case p.isLaidOut && p.t.IsOpaque():
		return e.handleValue(p.image)
	case p.isLaidOut && p.t.Base == types.Bool:
		p.t = p.t.WithBase(types.Uint)
		return e.convert(e.load(p), p.t, types.Bool)
	}
	return e.op(spirv.OpLoad, p.t, e.address(p, e.typeID(p.t)))
}

func (e *emitter) store(p place, value id) {
	switch {
	case p.value != 0: // an output that nothing receives
	case p.split != nil && p.split.selector != 0:
		e.within(p, types.VoidType, func(p place) id {
			e.store(p, value)
			return 0
		})
	case p.isArenaScalar():
		words := e.asWords(p)
		e.store(words, e.bitcast(value, p.t, words.t))
	case p.split != nil, p.isLaidOut && p.t.IsAggregate(), p.swizzle != nil && e.isShared(p):
		for i := range p.t.Parts() {
			e.store(e.step(p, i), e.part(value, p.t, i))
		}
	case p.carrier != nil:
		p = p.asCarried()
		e.store(p, e.op(spirv.OpBitcast, p.t, value))
	case p.swizzle != nil:
		e.storeSwizzled(p, value)
	case p.isLaidOut && p.t.Base == types.Bool:
		value, p.t = e.convert(value, p.t, types.Uint), p.t.WithBase(types.Uint)
		e.store(p, value)
	default:
		e.body.Add(spirv.OpStore, e.address(p, e.typeID(p.t)), value)
	}
}

// isShared reports whether other invocations may be writing the components beside those of a place.
func (e *emitter) isShared(p place) bool {
	return p.class == spirv.StorageBuffer || p.class == spirv.Workgroup || p.class == spirv.Output && e.stage.Kind == language.TessControl
}

func (e *emitter) storeSwizzled(p place, value id) {
	pointer := e.address(p, e.typeID(p.whole))
	operands := append([]uint32{e.op(spirv.OpLoad, p.whole, pointer), value}, inOrder[:p.whole.Rows]...)
	for i, component := range p.swizzle {
		operands[2+component] = uint32(p.whole.Rows + i)
	}
	e.body.Add(spirv.OpStore, pointer, e.op(spirv.OpVectorShuffle, p.whole, operands...))
}
