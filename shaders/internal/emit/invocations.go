package emit

import (
	"github.com/glvk/glvk/shaders/internal/builtin"
	"github.com/glvk/glvk/shaders/internal/ir"
	"github.com/glvk/glvk/shaders/internal/language"
	"github.com/glvk/glvk/shaders/internal/spirv"
	"github.com/glvk/glvk/shaders/internal/types"
)

// barrierMemory holds the kinds of memory that each memory barrier orders.
var barrierMemory = map[string]uint32{
	"memoryBarrier": anyMemory, "groupMemoryBarrier": anyMemory, "memoryBarrierShared": spirv.WorkgroupMemory,
	"memoryBarrierAtomicCounter": spirv.UniformMemory, "memoryBarrierBuffer": spirv.UniformMemory, "memoryBarrierImage": spirv.ImageMemory,
}

const anyMemory = spirv.UniformMemory | spirv.WorkgroupMemory | spirv.ImageMemory

var primitiveOps = map[string]spirv.Op{
	"EmitVertex": spirv.OpEmitVertex, "EndPrimitive": spirv.OpEndPrimitive,
	"EmitStreamVertex": spirv.OpEmitStreamVertex, "EndStreamPrimitive": spirv.OpEndStreamPrimitive,
}

var groupOps = map[string]struct {
	op         spirv.Op
	capability uint32
}{
	"anyInvocation":       {spirv.OpGroupNonUniformAny, spirv.CapabilityGroupNonUniformVote},
	"allInvocations":      {spirv.OpGroupNonUniformAll, spirv.CapabilityGroupNonUniformVote},
	"allInvocationsEqual": {spirv.OpGroupNonUniformAllEqual, spirv.CapabilityGroupNonUniformVote},
	"ballot":              {spirv.OpGroupNonUniformBallot, spirv.CapabilityGroupNonUniformBallot},
	"readFirstInvocation": {spirv.OpGroupNonUniformBroadcastFirst, spirv.CapabilityGroupNonUniformBallot},
	// A broadcast needs a constant invocation before SPIR-V 1.5.
	"readInvocation": {spirv.OpGroupNonUniformShuffle, spirv.CapabilityGroupNonUniformShuffle},
}

// invocationFunction emits a function that involves other invocations or stages, if the name is one.
func (e *emitter) invocationFunction(name string, t *types.Type, args []operand) (result id, is bool) {
	group := groupOps[builtin.WithoutVendor(name)]
	if t != types.VoidType && group.op == 0 {
		return 0, false
	}
	var ids []id
	for _, arg := range args {
		ids = append(ids, arg.id)
	}
	switch {
	case group.op != 0:
		e.module.Require(group.capability)
		return e.groupOp(group.op, t, append([]id{e.word(spirv.ScopeSubgroup)}, ids...)), true
	case name == "barrier" && e.shader.Arena != nil:
		e.body.Add(spirv.OpControlBarrier, e.word(spirv.ScopeWorkgroup), e.word(spirv.ScopeWorkgroup), e.word(spirv.AcquireRelease|spirv.UniformMemory))
	case name == "barrier" && e.stage.Kind == language.TessControl:
		e.body.Add(spirv.OpControlBarrier, e.word(spirv.ScopeWorkgroup), e.word(spirv.ScopeInvocation), e.word(spirv.Relaxed))
	case name == "barrier":
		e.body.Add(spirv.OpControlBarrier, e.word(spirv.ScopeWorkgroup), e.word(spirv.ScopeWorkgroup), e.word(spirv.AcquireRelease|spirv.WorkgroupMemory))
	case name == "groupMemoryBarrier", name == "memoryBarrierShared":
		e.body.Add(spirv.OpMemoryBarrier, e.word(spirv.ScopeWorkgroup), e.word(spirv.AcquireRelease|barrierMemory[name]))
	case barrierMemory[name] != 0:
		e.body.Add(spirv.OpMemoryBarrier, e.word(spirv.ScopeDevice), e.word(spirv.AcquireRelease|barrierMemory[name]))
	default:
		e.body.Add(primitiveOps[name], ids...)
	}
	return 0, true
}

func (e *emitter) groupOp(op spirv.Op, t *types.Type, operands []id) id {
	if op != spirv.OpGroupNonUniformBallot {
		return e.op(op, t, operands...)
	}
	words := types.Vector(types.Uint, 4)
	return e.op(spirv.OpBitcast, t, e.shuffle(e.op(op, words, operands...), words, 0, 1))
}

var interpolations = map[string]spirv.Extended{
	"interpolateAtCentroid": spirv.InterpolateAtCentroid, "interpolateAtSample": spirv.InterpolateAtSample, "interpolateAtOffset": spirv.InterpolateAtOffset,
}

// interpolate takes a whole port.
func (e *emitter) interpolate(x *ir.Expr) id {
	e.module.Require(spirv.CapabilityInterpolationFunction)
	return e.extended(interpolations[x.Builtin.Name], x.Type, append([]id{e.place(x.Args[0]).pointer}, e.values(x.Args[1:])...)...)
}
