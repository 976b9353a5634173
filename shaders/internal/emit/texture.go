package emit

import (
	"github.com/glvk/glvk/shaders/internal/builtin"
	"github.com/glvk/glvk/shaders/internal/ir"
	"github.com/glvk/glvk/shaders/internal/spirv"
	"github.com/glvk/glvk/shaders/internal/types"
)

// lookup is a call of a texture function that Vulkan has, with its arguments evaluated.
type lookup struct {
	builtin.Arguments[id]
	form   *builtin.Lookup
	image  types.Image
	result *types.Type
}

func (e *emitter) texture(x *ir.Expr) id {
	args := make([]id, len(x.Args))
	for i, arg := range x.Args {
		args[i] = e.value(arg)
	}
	l := &lookup{builtin.ArgumentsOf(x.Builtin.Lookup, args), x.Builtin.Lookup, x.Args[0].Type.Image, x.Type}
	if index, known := e.module.ScalarConstant(l.Sampler); known {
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
	blocks, merge := e.dispatch(l.Sampler, cases)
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
	if !l.form.Size && !l.form.Fetch {
		return e.sample(sampler, l)
	}
	image := sampler
	if l.image.Dim != types.DimBuffer {
		image = e.rawOp(spirv.OpImage, e.imageType(l.image), sampler)
	}
	if l.form.Fetch {
		return e.op(spirv.OpImageFetch, l.result, l.withImageOperands(image, l.Coordinates)...)
	}
	e.module.Require(spirv.CapabilityImageQuery)
	if l.form.Level {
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
		{spirv.ImageConstOffset, l.Offset}, {spirv.ImageSample, l.Sample},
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
