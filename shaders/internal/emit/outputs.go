package emit

import (
	"math/bits"

	"github.com/glvk/glvk/shaders/internal/ir"
	"github.com/glvk/glvk/shaders/internal/language"
	"github.com/glvk/glvk/shaders/internal/link"
	"github.com/glvk/glvk/shaders/internal/spirv"
	"github.com/glvk/glvk/shaders/internal/types"
)

func (e *emitter) declareOutputSlots() {
	capturing := false
	for _, slot := range e.stage.Out {
		var p place
		if isWhole(slot) {
			p = e.declareSlot(slot, spirv.Output, slot.Type, e.zero(slot.Type))
			e.globals[slot.Producer] = p
		} else {
			p = e.declareSlot(slot, spirv.Output, slot.Carrier())
		}
		e.outputSlots = append(e.outputSlots, p.pointer)
		e.decorateInvariant(p, slot.Producer)
		if slot.Buffer >= 0 && e.variant.FeedbackExtension {
			capturing = true
			e.module.Decorate(p.pointer, spirv.DecorationXfbBuffer, uint32(slot.Buffer))
			e.module.Decorate(p.pointer, spirv.DecorationXfbStride, uint32(e.program.FeedbackStrides[slot.Buffer]))
			e.module.Decorate(p.pointer, spirv.DecorationOffset, uint32(slot.Offset))
		}
	}
	if capturing {
		e.module.Require(spirv.CapabilityTransformFeedback)
		e.module.Mode(spirv.ModeXfb)
	}
}

func (e *emitter) decorateInvariant(p place, g *link.Global) {
	if g.Invariant || e.stage.InvariantAll() {
		e.module.Decorate(p.pointer, spirv.DecorationInvariant)
	}
}

// writeOutputs copies the shader's outputs to Vulkan's. It is emitted once in a module.
func (e *emitter) writeOutputs() {
	if e.stage.Kind == language.Fragment {
		e.writeColors()
		e.writeDepth()
		return
	}
	for i, slot := range e.stage.Out {
		if !isWhole(slot) {
			e.body.Add(spirv.OpStore, e.outputSlots[i], e.slotValue(slot))
		}
	}
	last := e.stage == e.program.LastVertexStage()
	e.writePosition(last && !e.variant.DepthZeroToOne)
	if !last {
		return
	}
	e.writePointSize()
	e.writeClipDistances()
	if g := e.stage.Written("gl_PrimitiveID"); g != nil {
		e.writeBuiltin(spirv.BuiltInPrimitiveID, g.Type, e.load(e.global(g, 0)))
	} else if next := e.program.Stages[language.Fragment]; e.stage.Kind == language.Geometry && next != nil && next.Reads("gl_PrimitiveID") {
		// In GL the fragment shader then reads an undefined value, but Vulkan requires the write.
		e.writeBuiltin(spirv.BuiltInPrimitiveID, types.IntType, e.integer(0))
	}
	if g := e.stage.Written("gl_Layer"); g != nil && !e.variant.SingleLayer {
		e.writeBuiltin(spirv.BuiltInLayer, g.Type, e.load(e.global(g, 0)))
	}
	if e.variant.FeedbackStorage && e.stage.StorageBuffers > 0 {
		e.writeFeedback()
	}
}

func (e *emitter) slotValue(slot *link.Slot) id {
	value := e.load(e.follow(e.global(slot.Producer, 0), slot.Path))
	if slot.Type.Base == types.Double {
		return e.extended(spirv.UnpackDouble2x32, slot.Carrier(), value)
	}
	return value
}

func (e *emitter) writeBuiltin(which uint32, t *types.Type, value id) place {
	p := e.declare("", spirv.Output, t)
	e.module.Decorate(p.pointer, spirv.DecorationBuiltIn, which)
	e.store(p, value)
	return p
}

func (e *emitter) writePosition(remapDepth bool) {
	g := e.stage.Written("gl_Position")
	if g == nil {
		e.writeBuiltin(spirv.BuiltInPosition, types.Vec4, e.zero(types.Vec4))
		return
	}
	position := e.load(e.global(g, 0))
	if remapDepth {
		sum := e.op(spirv.OpFAdd, types.FloatType, e.part(position, g.Type, 2), e.part(position, g.Type, 3))
		position = e.op(spirv.OpCompositeInsert, g.Type, e.op(spirv.OpFMul, types.FloatType, sum, e.filled(types.FloatType, 0.5)), position, 2)
	}
	e.decorateInvariant(e.writeBuiltin(spirv.BuiltInPosition, g.Type, position), g)
}

func (e *emitter) writePointSize() {
	if !e.variant.Points && e.program.Geometry.Output != "points" {
		return
	}
	if e.stage.Kind == language.Geometry {
		e.module.Require(spirv.CapabilityGeometryPointSize)
	}
	var size id
	switch g := e.stage.Written("gl_PointSize"); {
	case g != nil && (e.program.ES || !e.variant.FixedPointSize):
		size = e.load(e.global(g, 0))
	case e.program.ES:
		size = e.filled(types.FloatType, 1)
	default:
		size = e.load(e.hidden(link.FixedPointSize))
	}
	e.writeBuiltin(spirv.BuiltInPointSize, types.FloatType, size)
}

// writeClipDistances makes disabled planes clip nothing, since Vulkan has no switch for them.
func (e *emitter) writeClipDistances() {
	g, enabled := e.stage.Written("gl_ClipDistance"), e.variant.ClipDistances
	if g == nil || enabled == 0 {
		return
	}
	e.module.Require(spirv.CapabilityClipDistance)
	t := types.ArrayOf(types.FloatType, min(bits.Len8(enabled), g.Type.Length))
	e.writeBuiltin(spirv.BuiltInClipDistance, t, e.compose(t, func(i int) id {
		if enabled&(1<<i) == 0 {
			return e.filled(types.FloatType, 1)
		}
		return e.load(e.step(e.global(g, 0), i))
	}))
}

// writeFeedback stores this vertex's captured outputs, at a place that follows from its number in the draw.
func (e *emitter) writeFeedback() {
	t := types.IntType
	state := func(i int) id { return e.load(e.step(e.hidden(link.FeedbackState), i)) }
	earlier := e.op(spirv.OpIMul, t, e.load(e.builtinInput(spirv.BuiltInInstanceIndex, t)), state(link.FeedbackInstanceSize))
	vertex := e.op(spirv.OpIAdd, t, earlier, e.load(e.builtinInput(spirv.BuiltInVertexIndex, t)))
	buffers := e.feedbackBuffers()
	e.choose(e.op(spirv.OpULessThan, types.BoolType, vertex, state(link.FeedbackLimit)), func() {
		for _, c := range e.program.Captures {
			start := e.op(spirv.OpIMul, t, vertex, e.integer(e.program.FeedbackStrides[c.Buffer]/4))
			start = e.op(spirv.OpIAdd, t, start, state(c.Buffer))
			for _, slot := range c.Slots() {
				wordsType := slot.Carrier().WithBase(types.Uint)
				words := e.reinterpret(e.slotValue(slot), slot.Carrier(), types.Uint)
				for i := range wordsType.Rows {
					chain := []id{e.integer(0), e.op(spirv.OpIAdd, t, start, e.integer(slot.Offset/4+i))}
					e.store(place{t: types.UintType, class: spirv.StorageBuffer, pointer: buffers[c.Buffer], chain: chain}, e.part(words, wordsType, i))
				}
			}
		}
	}, nil)
}

func (e *emitter) reinterpret(value id, t *types.Type, base types.Base) id {
	if t.Base == base {
		return value
	}
	return e.op(spirv.OpBitcast, t.WithBase(base), value)
}

// writeColors gives each attachment four components of its own type, whatever the shader declared.
func (e *emitter) writeColors() {
	for _, color := range e.program.Colors {
		attachments := e.variant.Attachments
		if color.Location >= len(attachments) || attachments[color.Location] == types.Void || color.Index == 1 && !e.variant.DualSource {
			continue
		}
		source := e.follow(e.global(color.Output, 0), color.Path)
		t, value := types.Vector(source.t.Base, 4), e.load(source)
		if source.t != t {
			parts := []id{value}
			for i := source.t.Rows; i < 4; i++ {
				parts = append(parts, e.filled(t.Scalar(), float64(flag(i == 3))))
			}
			value = e.op(spirv.OpCompositeConstruct, t, parts...)
		}
		base := attachments[color.Location]
		target := e.located(color.Output.Name, spirv.Output, t.WithBase(base), color.Location)
		if color.Index == 1 {
			e.module.Decorate(target.pointer, spirv.DecorationIndex, 1)
		}
		e.store(target, e.reinterpret(value, t, base))
	}
}

func (e *emitter) writeDepth() {
	g := e.stage.Written("gl_FragDepth")
	if g == nil {
		return
	}
	e.module.Mode(spirv.ModeDepthReplacing)
	switch {
	case g.Convention&ir.DepthGreater != 0:
		e.module.Mode(spirv.ModeDepthGreater)
	case g.Convention&ir.DepthLess != 0:
		e.module.Mode(spirv.ModeDepthLess)
	case g.Convention&ir.DepthUnchanged != 0:
		e.module.Mode(spirv.ModeDepthUnchanged)
	}
	// GL clamps the depth, and Vulkan leaves values outside 0..1 undefined.
	depth := e.extended(spirv.FClamp, g.Type, e.load(e.global(g, 0)), e.filled(g.Type, 0), e.filled(g.Type, 1))
	e.writeBuiltin(spirv.BuiltInFragDepth, g.Type, depth)
}
