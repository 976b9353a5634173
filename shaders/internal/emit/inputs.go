package emit

import (
	"slices"

	"github.com/glvk/glvk/shaders/internal/ir"
	"github.com/glvk/glvk/shaders/internal/language"
	"github.com/glvk/glvk/shaders/internal/link"
	"github.com/glvk/glvk/shaders/internal/spirv"
	"github.com/glvk/glvk/shaders/internal/types"
)

// readInputs declares the stage's inputs, and fills those that need adapting.
func (e *emitter) readInputs() {
	if e.stage.Kind == language.Vertex {
		e.readAttributes()
	}
	for _, slot := range e.stage.In {
		e.readSlot(slot)
	}
	for _, g := range e.stage.Globals {
		if g.Storage == ir.Input && g.IsBuiltin() && g.Active[e.stage.Kind] {
			e.readBuiltin(g)
		}
	}
}

func (e *emitter) located(name string, class spirv.StorageClass, t *types.Type, location int, initializer ...id) place {
	p := e.declare(name, class, t, initializer...)
	e.module.Decorate(p.pointer, spirv.DecorationLocation, uint32(location))
	return p
}

func (e *emitter) readAttributes() {
	inputs := e.program.Inputs
	places := make([]place, len(inputs))
	for i, in := range inputs {
		if in.Type.Base == types.Double {
			places[i] = place{t: in.Type, value: e.readDoubles(in)}
		} else {
			places[i] = e.located(in.Name, spirv.Input, in.Type, in.VulkanLocation)
		}
	}
	for _, g := range e.program.Attributes {
		if g.IsBuiltin() {
			continue
		}
		rest := places[slices.IndexFunc(inputs, func(in link.Input) bool { return in.Location == g.Location }):]
		if rest[0].t == g.Type && rest[0].pointer != 0 {
			e.globals[g] = rest[0]
			continue
		}
		var gather func(t *types.Type) id
		gather = func(t *types.Type) id {
			if t.Columns != 1 {
				return e.compose(t, func(i int) id { return gather(t.Part(i)) })
			}
			from := rest[0]
			rest = rest[1:]
			return e.construct(t, []operand{{e.load(from), from.t}})
		}
		e.store(e.global(g, 0), gather(g.Type))
	}
}

// readDoubles puts doubles together from the words that are fetched, two to a location.
func (e *emitter) readDoubles(in link.Input) id {
	var words operand
	return e.compose(in.Type, func(i int) id {
		if i%2 == 0 {
			words.t = types.Vector(types.Uint, 2*min(in.Type.Rows-i, 2))
			words.id = e.load(e.located(in.Name, spirv.Input, words.t, in.VulkanLocation+i/2))
		}
		return e.extended(spirv.PackDouble2x32, in.Type.Scalar(), e.shuffle(words.id, words.t, inOrder[i%2*2:][:2]...))
	})
}

// isWhole reports whether a slot carries a user's variable as it is, so that the shader can use it directly.
func isWhole(slot *link.Slot) bool {
	return len(slot.Path) == 0 && slot.Carrier() == slot.Type && !slot.Producer.IsBuiltin()
}

func (e *emitter) declareSlot(slot *link.Slot, class spirv.StorageClass, t *types.Type, initializer ...id) place {
	p := e.located(slot.Producer.Name, class, t, slot.Location, initializer...)
	if slot.Component > 0 {
		e.module.Decorate(p.pointer, spirv.DecorationComponent, uint32(slot.Component))
	}
	return p
}

func (e *emitter) readSlot(slot *link.Slot) {
	t, vertices := slot.Carrier(), 0
	if e.stage.Kind == language.Geometry {
		vertices = ir.InputVertices[e.program.Geometry.Input]
		t = types.ArrayOf(t, vertices)
	}
	source := e.declareSlot(slot, spirv.Input, t)
	if e.stage.Kind == language.Fragment {
		e.decorateInterpolation(source.pointer, slot)
	}
	copyValue := func(to, from place) {
		value := e.load(from)
		if slot.Type.Base == types.Double {
			value = e.extended(spirv.PackDouble2x32, slot.Type, value)
		}
		e.store(e.follow(to, slot.Path), value)
	}
	switch {
	case slot.Consumer == nil:
	case isWhole(slot):
		e.globals[slot.Consumer] = source
	case vertices == 0:
		copyValue(e.global(slot.Consumer, 0), source)
	default:
		for i := range vertices {
			copyValue(e.step(e.global(slot.Consumer, 0), i), e.step(source, i))
		}
	}
}

func (e *emitter) decorateInterpolation(variable id, slot *link.Slot) {
	mode, centroid := slot.Interpolation()
	switch mode {
	case ir.Flat:
		e.module.Decorate(variable, spirv.DecorationFlat)
	case ir.NoPerspective:
		e.module.Decorate(variable, spirv.DecorationNoPerspective)
	}
	if centroid {
		e.module.Decorate(variable, spirv.DecorationCentroid)
	}
}

// builtinInput returns one of Vulkan's built-in inputs.
func (e *emitter) builtinInput(which uint32, t *types.Type) place {
	if e.builtins[which] == 0 {
		e.builtins[which] = e.declare("", spirv.Input, t).pointer
		e.module.Decorate(e.builtins[which], spirv.DecorationBuiltIn, which)
	}
	return place{t: t, class: spirv.Input, pointer: e.builtins[which]}
}

var builtinInputs = map[string]uint32{
	"gl_VertexID": spirv.BuiltInVertexIndex, "gl_InstanceID": spirv.BuiltInInstanceIndex,
	"gl_PerVertex.gl_Position": spirv.BuiltInPosition, "gl_PrimitiveIDIn": spirv.BuiltInPrimitiveID,
	"gl_FragCoord": spirv.BuiltInFragCoord, "gl_FrontFacing": spirv.BuiltInFrontFacing,
	"gl_PointCoord": spirv.BuiltInPointCoord, "gl_PrimitiveID": spirv.BuiltInPrimitiveID,
}

func (e *emitter) readBuiltin(g *link.Global) {
	which, ok := builtinInputs[g.Name]
	if !ok {
		return // it arrives in slots
	}
	source := e.builtinInput(which, g.Type)
	switch {
	case g.Name == "gl_VertexID":
		e.store(e.global(g, 0), e.op(spirv.OpIAdd, g.Type, e.load(source), e.load(e.hidden(link.VertexBias))))
	case g.Name == "gl_PointCoord" && !e.variant.PointCoordLowerLeft:
		e.store(e.global(g, 0), e.flipY(e.load(source), g.Type, e.filled(types.FloatType, 1)))
	case g.Convention&(ir.OriginUpperLeft|ir.PixelCenterInteger) != 0:
		value := e.load(source)
		if g.Convention&ir.OriginUpperLeft != 0 {
			value = e.flipY(value, g.Type, e.load(e.hidden(link.FramebufferHeight)))
		}
		if g.Convention&ir.PixelCenterInteger != 0 {
			value = e.op(spirv.OpFSub, g.Type, value, e.constant(g.Type, []float64{0.5, 0.5, 0, 0}))
		}
		e.store(e.global(g, 0), value)
	case g.Name == "gl_PrimitiveID":
		e.module.Require(spirv.CapabilityGeometry)
		e.module.Decorate(source.pointer, spirv.DecorationFlat)
		fallthrough
	default:
		e.globals[g] = source
	}
}

func (e *emitter) flipY(vector id, t *types.Type, height id) id {
	return e.op(spirv.OpCompositeInsert, t, e.op(spirv.OpFSub, types.FloatType, height, e.part(vector, t, 1)), vector, 1)
}
