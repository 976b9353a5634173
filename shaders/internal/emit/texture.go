package emit

import (
	"cmp"

	"github.com/glvk/glvk/shaders/internal/builtin"
	"github.com/glvk/glvk/shaders/internal/ir"
	"github.com/glvk/glvk/shaders/internal/link"
	"github.com/glvk/glvk/shaders/internal/spirv"
	"github.com/glvk/glvk/shaders/internal/types"
)

// lookup is a call of a texture function that Vulkan has, with its arguments evaluated.
type lookup struct {
	builtin.Arguments[id]
	form   *builtin.Lookup
	image  types.Image
	result *types.Type
	// offsetKind is the image operand that the offset is.
	offsetKind uint32
}

func (e *emitter) texture(x *ir.Expr) id {
	args := make([]id, len(x.Args))
	for i, arg := range x.Args {
		args[i] = e.value(arg)
	}
	form, t := x.Builtin.Lookup, x.Args[0].Type
	l := &lookup{builtin.ArgumentsOf(form, args), form, t.Image, x.Type, spirv.ImageConstOffset}
	switch {
	case form.Offsets:
		l.offsetKind = spirv.ImageConstOffsets
	case form.Offset && builtin.ArgumentsOf(form, x.Args).Offset.Op != ir.Const:
		l.offsetKind = spirv.ImageOffset
	}
	e.requireIf(l.offsetKind != spirv.ImageConstOffset, spirv.CapabilityImageGatherExtended)
	if index, known := e.module.ScalarConstant(l.Sampler); known {
		return e.access(int(index), l)
	}
	candidates := labelsOf(e.stage.Samplers, func(s *link.Sampler) bool { return s.Type == t })
	return e.oneOf(l.Sampler, candidates, x.Type, func(index int) id { return e.access(index, l) })
}

func (e *emitter) access(index int, l *lookup) id {
	sampler, form := e.loadSampler(index), l.form
	e.requireIf(form.QueryLod || !form.HasCoordinates(), spirv.CapabilityImageQuery)
	switch {
	case form.Filters():
		return e.sample(sampler, l)
	case form.QueryLod:
		return e.op(spirv.OpImageQueryLod, l.result, sampler, l.Coordinates)
	case form.Gather && form.Reference:
		return e.op(spirv.OpImageDrefGather, l.result, l.withImageOperands(sampler, l.Coordinates, l.Reference)...)
	case form.Gather:
		return e.op(spirv.OpImageGather, l.result, l.withImageOperands(sampler, l.Coordinates, cmp.Or(l.Component, e.integer(0)))...)
	}
	image := sampler
	if l.image.Dim != types.DimBuffer {
		image = e.rawOp(spirv.OpImage, e.textureType(l.image), sampler)
	}
	switch {
	case form.Fetch:
		return e.op(spirv.OpImageFetch, l.result, l.withImageOperands(image, l.Coordinates)...)
	case form.Levels:
		return e.op(spirv.OpImageQueryLevels, l.result, image)
	case form.Samples:
		return e.op(spirv.OpImageQuerySamples, l.result, image)
	case form.Level:
		return e.op(spirv.OpImageQuerySizeLod, l.result, image, l.Level)
	}
	return e.op(spirv.OpImageQuerySize, l.result, image)
}

func (e *emitter) sample(sampler id, l *lookup) id {
	operands := []id{sampler, l.Coordinates}
	op, explicit := spirv.OpImageSampleImplicitLod, spirv.OpImageSampleExplicitLod
	if l.form.Reference {
		operands = append(operands, l.Reference)
		op, explicit = spirv.OpImageSampleDrefImplicitLod, spirv.OpImageSampleDrefExplicitLod
	}
	if l.form.Level || l.form.Gradients {
		op = explicit
	}
	return e.op(op, l.result, l.withImageOperands(operands...)...)
}

// withImageOperands appends the optional operands, after a mask that says which there are.
func (l *lookup) withImageOperands(operands ...id) []uint32 {
	mask := len(operands)
	operands = append(operands, 0)
	for _, optional := range []struct{ bit, value uint32 }{
		{spirv.ImageBias, l.Bias}, {spirv.ImageLod, l.Level}, {spirv.ImageGrad, l.GradientX}, {spirv.ImageGrad, l.GradientY},
		{l.offsetKind, l.Offset}, {spirv.ImageSample, l.Sample},
	} {
		if optional.value != 0 {
			operands[mask] |= optional.bit
			operands = append(operands, optional.value)
		}
	}
	if operands[mask] == 0 {
		return operands[:mask]
	}
	return operands
}
