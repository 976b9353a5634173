package emit

import (
	"github.com/glvk/glvk/shaders/internal/builtin"
	"github.com/glvk/glvk/shaders/internal/constant"
	"github.com/glvk/glvk/shaders/internal/ir"
	"github.com/glvk/glvk/shaders/internal/language"
	"github.com/glvk/glvk/shaders/internal/spirv"
	"github.com/glvk/glvk/shaders/internal/types"
)

// lookup is a call of a texture function, with its arguments evaluated.
type lookup struct {
	*builtin.Lookup
	image  types.Image
	result *types.Type

	coordinates                    operand
	reference, level, sample, bias id
	gradients                      [2]operand
	offset                         constant.Value
}

func (e *emitter) texture(x *ir.Expr) id {
	handle, args := e.value(x.Args[0]), x.Args[1:]
	l := &lookup{Lookup: x.Builtin.Lookup, image: x.Args[0].Type.Image, result: x.Type}
	next := func(present bool) (value operand) {
		if present {
			value, args = e.operand(args[0]), args[1:]
		}
		return value
	}
	l.coordinates, l.reference, l.level, l.sample = next(!l.Size), next(l.Reference).id, next(l.Level).id, next(l.Sample).id
	l.gradients = [2]operand{next(l.Gradients), next(l.Gradients)}
	if l.Offset {
		l.offset, args = args[0].Value, args[1:]
	}
	l.bias = next(l.Bias).id

	if index, known := e.module.ScalarConstant(handle); known {
		return e.access(int(index), l)
	}
	// Indexing an array of descriptors is an optional feature, so try each sampler that could be meant.
	var cases []ir.Case
	for i, sampler := range e.stage.Samplers {
		if sampler.Type == x.Args[0].Type {
			cases = append(cases, ir.Case{Values: []uint32{uint32(i)}, Default: len(cases) == 0})
		}
	}
	if len(cases) == 1 {
		return e.access(int(cases[0].Values[0]), l)
	}
	blocks, merge := e.dispatch(handle, cases)
	var incoming []id
	for i, c := range cases {
		e.begin(blocks[i])
		incoming = append(incoming, e.access(int(c.Values[0]), l), blocks[i].id)
		e.jump(merge)
	}
	e.begin(merge)
	return e.op(spirv.OpPhi, x.Type, incoming...)
}

func (e *emitter) access(index int, l *lookup) id {
	sampler := e.loadSampler(index)
	switch {
	case l.Size && l.image.Dim == types.Dim1D:
		size := e.imageSize(sampler, l.image, l.level)
		return e.shuffle(size.id, size.t, []uint32{0, 2}[:l.result.Rows]...)
	case l.Size:
		return e.imageSize(sampler, l.image, l.level).id
	case l.Fetch:
		return e.fetch(sampler, l)
	}
	return e.sample(sampler, l)
}

func (e *emitter) imageOf(sampler id, m types.Image) id {
	if m.Dim == types.DimBuffer {
		return sampler
	}
	return e.rawOp(spirv.OpImage, e.imageType(m), sampler)
}

// imageSize returns the size of the Vulkan image. level may be 0 for the first.
func (e *emitter) imageSize(sampler id, m types.Image, level id) operand {
	e.module.Require(spirv.CapabilityImageQuery)
	size := m.Coordinates()
	switch m.Dim {
	case types.Dim1D:
		size++
	case types.DimCube:
		size--
	}
	t, image := types.Vector(types.Int, size), e.imageOf(sampler, m)
	if m.Dim == types.DimBuffer || m.Dim == types.DimMultisample {
		return operand{e.op(spirv.OpImageQuerySize, t, image), t}
	}
	if level == 0 {
		level = e.integer(0)
	}
	return operand{e.op(spirv.OpImageQuerySizeLod, t, image, level), t}
}

// onRow turns coordinates of a 1D texture into those of the 2D image that holds it, which has one row.
func (e *emitter) onRow(v operand, m types.Image, y float64) id {
	if m.Dim != types.Dim1D {
		return v.id
	}
	return e.compose(types.Vector(v.t.Base, v.t.Rows+1), func(i int) id {
		if i == 1 {
			return e.filled(v.t.Scalar(), y)
		}
		return e.part(v.id, v.t, i/2)
	})
}

// offsetVector pads a texel offset with zeros.
func (e *emitter) offsetVector(offset constant.Value, size int) id {
	padded := make(constant.Value, size)
	copy(padded, offset)
	return e.constant(types.Vector(types.Int, size), padded)
}

func (e *emitter) fetch(sampler id, l *lookup) id {
	p := l.coordinates
	if l.Offset {
		p.id = e.op(spirv.OpIAdd, p.t, p.id, e.offsetVector(l.offset, p.t.Rows))
	}
	operands := []uint32{e.imageOf(sampler, l.image), e.onRow(p, l.image, 0)}
	switch {
	case l.Sample:
		operands = append(operands, spirv.ImageSample, l.sample)
	case l.Level:
		operands = append(operands, spirv.ImageLod, l.level)
	case l.image.Dim == types.DimRect:
		operands = append(operands, spirv.ImageLod, e.integer(0))
	}
	return e.op(spirv.OpImageFetch, l.result, operands...)
}

func (e *emitter) sample(sampler id, l *lookup) id {
	m, p, gradients := l.image, l.coordinates, l.gradients
	if l.Projective {
		p.id = e.op(spirv.OpFDiv, p.t, p.id, e.splat(e.part(p.id, p.t, p.t.Rows-1), p.t))
	}
	position := operand{e.shuffle(p.id, p.t, inOrder[:m.Coordinates()]...), types.Vector(types.Float, m.Coordinates())}
	if m.Dim == types.DimRect {
		size := e.imageSize(sampler, m, 0)
		texels := e.convert(size.id, size.t, types.Float)
		for _, v := range []*operand{&position, &gradients[0], &gradients[1]} {
			if v.id != 0 {
				v.id = e.op(spirv.OpFDiv, v.t, v.id, texels)
			}
		}
	}
	operands := []uint32{sampler, e.onRow(position, m, 0.5)}
	implicit, explicit, t := spirv.OpImageSampleImplicitLod, spirv.OpImageSampleExplicitLod, l.result
	if m.Shadow {
		implicit, explicit, t = spirv.OpImageSampleDrefImplicitLod, spirv.OpImageSampleDrefExplicitLod, types.FloatType
		reference := l.reference
		if !l.Reference {
			reference = e.part(p.id, p.t, max(m.Coordinates(), 2))
		}
		operands = append(operands, reference)
	}

	op, extra := explicit, []uint32{0}
	switch {
	case l.Level:
		extra = []uint32{spirv.ImageLod, l.level}
	case l.Gradients:
		extra = []uint32{spirv.ImageGrad, e.onRow(gradients[0], m, 0), e.onRow(gradients[1], m, 0)}
	case e.stage.Kind != language.Fragment:
		extra = []uint32{spirv.ImageLod, e.filled(types.FloatType, 0)}
	case l.Bias:
		op, extra = implicit, []uint32{spirv.ImageBias, l.bias}
	default:
		op = implicit
	}
	if l.Offset {
		extra[0] |= spirv.ImageConstOffset
		extra = append(extra, e.offsetVector(l.offset, max(m.Axes(), 2)))
	}
	if extra[0] != 0 {
		operands = append(operands, extra...)
	}
	result := e.op(op, t, operands...)
	if t == l.result {
		return result
	}
	// The old shadow functions give a luminance.
	return e.op(spirv.OpCompositeConstruct, l.result, result, result, result, e.filled(t, 1))
}
