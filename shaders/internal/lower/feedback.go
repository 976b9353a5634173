package lower

import (
	"github.com/glvk/glvk/shaders/internal/builtin"
	"github.com/glvk/glvk/shaders/internal/ir"
	"github.com/glvk/glvk/shaders/internal/link"
	"github.com/glvk/glvk/shaders/internal/token"
	"github.com/glvk/glvk/shaders/internal/types"
)

// storeFeedback stands in for transform feedback: it stores this vertex's captured
// outputs, at a place that follows from its number in the draw.
func (l *lowering) storeFeedback() {
	if !l.variant.FeedbackStorage || l.Stage.StorageBuffers == 0 {
		return
	}
	for i := range l.Stage.StorageBuffers {
		l.Buffers = append(l.Buffers, &ir.Variable{
			Name: "feedback", Storage: ir.Buffer, Type: types.ArrayOf(types.UintType, 0), Binding: l.Stage.FirstStorageBinding() + i,
		})
	}
	state := l.state(builtin.FeedbackState)
	earlier := arithmetic(l.builtinInput(builtin.InstanceID, types.IntType).value(), token.Multiply, part(state, link.FeedbackInstanceSize))
	vertex := l.let(arithmetic(earlier, token.Add, l.builtinInput(builtin.VertexID, types.IntType).value()))
	l.when(compare(construct(types.UintType, vertex), token.Less, construct(types.UintType, part(state, link.FeedbackLimit))), func() {
		for _, c := range l.Program.Captures {
			skipped := arithmetic(vertex, token.Multiply, integer(l.Program.FeedbackStrides[c.Buffer]/4))
			start := l.let(arithmetic(skipped, token.Add, part(state, c.Buffer)))
			for _, slot := range c.Slots() {
				words := l.let(reinterpret(carried(&slot), slot.Carrier.WithBase(types.Uint)))
				for i := range words.Type.Rows {
					l.assign(index(mention(l.Buffers[c.Buffer]), arithmetic(start, token.Add, integer(slot.Offset/4+i))), part(words, i))
				}
			}
		}
	})
}
