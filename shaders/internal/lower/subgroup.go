package lower

import (
	"github.com/glvk/glvk/shaders/internal/builtin"
	"github.com/glvk/glvk/shaders/internal/constant"
	"github.com/glvk/glvk/shaders/internal/ir"
	"github.com/glvk/glvk/shaders/internal/language"
	"github.com/glvk/glvk/shaders/internal/types"
)

// Vulkan promises subgroups only to some stages. Before the rasterizer, each invocation is a group of its own.

var (
	votes    = language.Since(460, 0, language.ARBShaderGroupVote, language.EXTShaderGroupVote, language.ARBShaderBallot)
	maskType = types.Vector(types.Uint64, 1)
)

// aloneValues holds what the variables of a group of one are, where that is not 0.
var aloneValues = [builtin.IDCount]int64{builtin.SubGroupSize: 1, builtin.SubGroupEqMask: 1, builtin.SubGroupGeMask: 1, builtin.SubGroupLeMask: 1}

func (l *lowering) readSubGroup() {
	for id := builtin.SubGroupSize; id <= builtin.SubGroupLtMask; id++ {
		switch {
		case !l.Stage.Reads(id):
		case isAlone(l.Stage):
			l.inputs[id] = literal(id.Type(), constant.FromInteger(id.Type().Base, aloneValues[id]))
		case id.IsSubGroupMask():
			l.inputs[id] = reinterpret(swizzle(l.builtinInput(id, types.Vector(types.Uint, 4)).value(), 0, 1), maskType)
		default:
			l.inputs[id] = l.builtinInput(id, id.Type()).value()
		}
	}
}

func (l *lowering) voteAlone() {
	if !l.mayUse(votes) {
		return
	}
	l.rewriteCalls(func(x *ir.Expr) *ir.Expr {
		switch builtin.WithoutVendor(x.Builtin.Name) {
		case "anyInvocation", "allInvocations", "readFirstInvocation", "ballot":
			return construct(x.Type, x.Args[0])
		case "allInvocationsEqual":
			return sequence(x.Args[0], literal(types.BoolType, 1))
		case "readInvocation":
			return named(x.Args[0], func(value *ir.Expr) *ir.Expr { return sequence(x.Args[1], value) })
		}
		return x
	})
}
