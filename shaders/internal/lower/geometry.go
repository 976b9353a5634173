package lower

import (
	"slices"

	"github.com/glvk/glvk/shaders/internal/ir"
	"github.com/glvk/glvk/shaders/internal/types"
)

// finishAtEmitVertex makes each emitted vertex run the code that finishes it. Vulkan has either the functions
// with a stream or those without, in one module.
func (l *lowering) finishAtEmitVertex(finish []*ir.Stmt) {
	emitters := map[int]*ir.Function{}
	onStream := func(plain, streamed string, stream int) *ir.Expr {
		if l.HasStreams {
			return call(streamed, integer(stream))
		}
		return call(plain)
	}
	l.rewriteCalls(func(x *ir.Expr) *ir.Expr {
		stream := 0
		if name := x.Builtin.Name; name == "EmitStreamVertex" || name == "EndStreamPrimitive" {
			stream = int(x.Args[0].Value[0])
		}
		switch x.Builtin.Name {
		case "EndPrimitive", "EndStreamPrimitive":
			return onStream("EndPrimitive", "EndStreamPrimitive", stream)
		case "EmitVertex", "EmitStreamVertex":
			if emitters[stream] == nil {
				emitters[stream] = &ir.Function{Name: "emitVertex", Result: types.VoidType, Defined: true}
				// Vulkan has no max_vertices of 0, so the module declares 1 and emits nothing.
				if l.Program.Geometry.MaxVertices > 0 {
					emitters[stream].Body = append(slices.Clip(finish), evaluate(onStream("EmitVertex", "EmitStreamVertex", stream)))
				}
			}
			return invoke(emitters[stream])
		}
		return x
	})
}
