package emit

import (
	"github.com/glvk/glvk/shaders/internal/lower"
	"github.com/glvk/glvk/shaders/internal/spirv"
	"github.com/glvk/glvk/shaders/internal/types"
)

// storedPort returns the place of a port that lies in the arena. Its address is found at each use, since that
// may be in any function.
func (e *emitter) storedPort(port *lower.Port) place {
	at := port.Stored
	base := func() id { return e.load(*e.globals[at.Base]) }
	if at.Stride == 0 && !at.Listed {
		return inArena(port.Type, func() id { return e.past(base(), e.word(uint32(at.Offset)), 1) })
	}
	return place{t: port.Type, split: &split{vertex: func(index id) place {
		var record id
		if at.Listed {
			// An entry's tag comes before its corners.
			record = e.load(e.arenaWord(e.past(e.past(base(), index, 1), e.word(1), 1)))
		} else {
			record = e.past(base(), index, at.Stride)
		}
		return inArena(port.Type.Element, func() id { return e.past(record, e.word(uint32(at.Offset)), 1) })
	}}}
}

func inArena(t *types.Type, address func() id) place {
	return place{t: t, split: &split{address: address}}
}

// past returns the address that lies some steps after another.
func (e *emitter) past(address, steps id, words int) id {
	if known, is := e.module.ScalarConstant(steps); is && known == 0 {
		return address
	} else if is {
		steps = e.word(known * uint32(words))
	} else if words != 1 {
		steps = e.op(spirv.OpIMul, types.UintType, steps, e.word(uint32(words)))
	}
	return e.op(spirv.OpIAdd, types.UintType, address, steps)
}

func (e *emitter) arenaWord(address id) place {
	return e.dynamicStep(*e.globals[e.shader.Arena], address)
}

// arenaStep selects a component of a vector, or an element of an array of scalars.
func (e *emitter) arenaStep(p place, index id) place {
	return inArena(p.t.Part(0), func() id { return e.past(p.split.address(), index, 1) })
}

// asWords returns a scalar in the arena as the one or two words that carry it.
func (e *emitter) asWords(p place) place {
	if p.t.Is64Bit() {
		return inArena(types.Vector(types.Uint, 2), p.split.address)
	}
	return e.arenaWord(p.split.address())
}

func (p place) isArenaScalar() bool {
	return p.split != nil && p.split.address != nil && p.t.IsScalar()
}

func (e *emitter) bitcast(value id, from, to *types.Type) id {
	if from == to {
		return value
	}
	return e.op(spirv.OpBitcast, to, value)
}
