package emit

import (
	"slices"

	"github.com/glvk/glvk/shaders/internal/constant"
	"github.com/glvk/glvk/shaders/internal/spirv"
	"github.com/glvk/glvk/shaders/internal/types"
)

// typeID returns the type of a value. Matching structures from different shaders get the same id.
func (e *emitter) typeID(t *types.Type) id {
	result, ok := e.types[t]
	if !ok {
		result = e.declareType(t)
		e.types[t] = result
	}
	return result
}

func (e *emitter) declareType(t *types.Type) id {
	m := e.module
	switch {
	case t.IsMatrix():
		return m.Type(spirv.OpTypeMatrix, e.typeID(t.Part(0)), uint32(t.Columns))
	case t.IsVector():
		return m.Type(spirv.OpTypeVector, e.typeID(t.Scalar()), uint32(t.Rows))
	}
	switch t.Base {
	case types.Array:
		return m.Type(spirv.OpTypeArray, e.typeID(t.Element), e.integer(t.Length))
	case types.Struct:
		return m.Type(spirv.OpTypeStruct, eachPart(t, func(i int) id { return e.typeID(t.Part(i)) })...)
	case types.Bool:
		return m.Type(spirv.OpTypeBool)
	case types.Int, types.Sampler, types.StorageImage, types.AtomicCounter:
		return m.Type(spirv.OpTypeInt, 32, 1)
	case types.Uint:
		return m.Type(spirv.OpTypeInt, 32, 0)
	case types.Int64, types.Uint64:
		m.Require(spirv.CapabilityInt64)
		return m.Type(spirv.OpTypeInt, 64, flag(t.IsSigned()))
	case types.Float:
		return m.Type(spirv.OpTypeFloat, 32)
	case types.Half:
		m.Require(spirv.CapabilityFloat16)
		return m.Type(spirv.OpTypeFloat, 16)
	case types.Double:
		m.Require(spirv.CapabilityFloat64)
		return m.Type(spirv.OpTypeFloat, 64)
	}
	return m.Type(spirv.OpTypeVoid)
}

// eachPart collects an id for each element, field, column or component of t.
func eachPart(t *types.Type, part func(i int) id) []id {
	ids := make([]id, t.Parts())
	for i := range ids {
		ids[i] = part(i)
	}
	return ids
}

// compose builds a value from its parts.
func (e *emitter) compose(t *types.Type, part func(i int) id) id {
	if t.IsScalar() {
		return part(0)
	}
	return e.op(spirv.OpCompositeConstruct, t, eachPart(t, part)...)
}

// part returns element, field, column or component i of a value of type t.
func (e *emitter) part(value id, t *types.Type, i int) id {
	if t.IsScalar() {
		return value
	}
	return e.op(spirv.OpCompositeExtract, t.Part(i), value, uint32(i))
}

type laidOutType struct {
	t      *types.Type
	layout types.Layout
}

// bufferTypeID returns the type that a value has in a buffer.
func (e *emitter) bufferTypeID(t *types.Type, layout types.Layout) id {
	if t.Base == types.Bool {
		return e.typeID(t.WithBase(types.Uint))
	}
	if !t.IsAggregate() {
		return e.typeID(t)
	}
	key := laidOutType{t, layout}
	if known, ok := e.laidOut[key]; ok {
		return known
	}
	var result id
	if t.Base == types.Array {
		if element := e.bufferTypeID(t.Element, layout); t.IsUnsized() {
			result = e.module.DistinctType(spirv.OpTypeRuntimeArray, element)
		} else {
			result = e.module.DistinctType(spirv.OpTypeArray, element, e.integer(t.Length))
		}
		e.module.Decorate(result, spirv.DecorationArrayStride, uint32(layout.ArrayStride(t)))
	} else {
		members := make([]bufferMember, len(t.Fields))
		for i, offset := range layout.FieldOffsets(t) {
			members[i] = bufferMember{laidOutType{t.Part(i), layout}, offset}
		}
		result = e.bufferStruct(members)
	}
	e.laidOut[key] = result
	return result
}

type bufferMember struct {
	laidOutType
	offset int
}

func (e *emitter) bufferStruct(members []bufferMember) id {
	ids := make([]id, len(members))
	for i, member := range members {
		ids[i] = e.bufferTypeID(member.t, member.layout)
	}
	result := e.module.DistinctType(spirv.OpTypeStruct, ids...)
	for i, member := range members {
		e.module.DecorateMember(result, uint32(i), spirv.DecorationOffset, uint32(member.offset))
		if matrix := member.t.Innermost(); matrix.IsMatrix() {
			order := uint32(spirv.DecorationColMajor)
			if member.layout.RowMajor {
				order = spirv.DecorationRowMajor
			}
			e.module.DecorateMember(result, uint32(i), order)
			e.module.DecorateMember(result, uint32(i), spirv.DecorationMatrixStride, uint32(member.layout.MatrixStride(matrix)))
		}
	}
	return result
}

func (e *emitter) integer(n int) id {
	return e.module.Constant(spirv.OpConstant, e.typeID(types.IntType), uint32(n))
}

func (e *emitter) word(n uint32) id {
	return e.module.Constant(spirv.OpConstant, e.typeID(types.UintType), n)
}

func (e *emitter) zero(t *types.Type) id { return e.module.Constant(spirv.OpConstantNull, e.typeID(t)) }

// filled returns a scalar or vector constant with n in every component.
func (e *emitter) filled(t *types.Type, n int64) id {
	return e.constant(t, slices.Repeat(constant.Value{constant.FromInteger(t.Base, n)}, t.Components))
}

func (e *emitter) constant(t *types.Type, value constant.Value) id {
	switch {
	case t.Base == types.Sampler:
		return e.integer(int(value[0]))
	case !t.IsScalar():
		parts := eachPart(t, func(i int) id {
			part := t.Part(i)
			result := e.constant(part, value[:part.Components])
			value = value[part.Components:]
			return result
		})
		return e.module.Constant(spirv.OpConstantComposite, e.typeID(t), parts...)
	case t.Base != types.Bool:
		var words [2]uint32
		return e.module.Constant(spirv.OpConstant, e.typeID(t), constant.AppendWords(words[:0], t.Base, value[0])...)
	case value[0] != 0:
		return e.module.Constant(spirv.OpConstantTrue, e.typeID(t))
	}
	return e.module.Constant(spirv.OpConstantFalse, e.typeID(t))
}

type aggregateKey struct {
	t     *types.Type
	first *float64
}

// aggregate returns a constant array or structure. Each use of a const shares its storage, which identifies it.
func (e *emitter) aggregate(t *types.Type, value constant.Value) id {
	key := aggregateKey{t, &value[0]}
	if e.aggregates[key] == 0 {
		e.aggregates[key] = e.constant(t, value)
	}
	return e.aggregates[key]
}

// splat repeats a scalar to fill a vector of type t.
func (e *emitter) splat(scalar id, t *types.Type) id {
	if _, isConstant := e.module.ScalarConstant(scalar); isConstant && t.IsVector() {
		return e.module.Constant(spirv.OpConstantComposite, e.typeID(t), slices.Repeat([]id{scalar}, t.Rows)...)
	}
	return e.compose(t, func(int) id { return scalar })
}
