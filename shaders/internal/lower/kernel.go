package lower

import (
	"cmp"
	"slices"
	"unsafe"

	"github.com/glvk/glvk/internal/computed"
	"github.com/glvk/glvk/internal/fallback"
	"github.com/glvk/glvk/shaders/internal/builtin"
	"github.com/glvk/glvk/shaders/internal/ir"
	"github.com/glvk/glvk/shaders/internal/language"
	"github.com/glvk/glvk/shaders/internal/link"
	"github.com/glvk/glvk/shaders/internal/token"
	"github.com/glvk/glvk/shaders/internal/types"
)

// A kernel is a stage before rasterization as a compute shader. The usual passes make its inputs from ports, which
// then get a place in the arena. It stores GL's outputs as they are, and leaves the passes after main to the relay.

// Stored is the place of a port in the arena.
type Stored struct {
	// Base holds an address, and the port lies Offset words past it.
	Base   *ir.Variable
	Offset int
	// A port that is an array of vertices has one of these. Stride is the words from each to the next. Listed says
	// that Base leads to the address of each.
	Stride int
	Listed bool
}

type kernel struct {
	arena
	// before is the stage that gives the inputs. given and made are the layouts of its records and of this stage's.
	before      *link.Stage
	given, made *link.Record
	// in is the address of the input record, entry or patch, and out that of the record or patch to write.
	in, out *ir.Expr
	// values holds the built-in inputs that lie nowhere in the arena.
	values [builtin.IDCount]*ir.Expr
}

// Kernel returns a stage before rasterization as a compute shader.
func Kernel(program *link.Program, kind language.Stage) *Shader {
	s := program.Stages[kind]
	l := &lowering{
		Shader:  &Shader{Program: program, Stage: s, Samplers: slices.Clip(s.Samplers), GroupSize: computed.GroupSize},
		variant: &Variant{PatchVertices: s.InputVertices, Key: fallback.Key{PlainGathers: true}},
	}
	var memory ir.Memory
	if isControl(s) {
		memory = ir.Coherent
	}
	k := &kernel{arena: l.openArena(unsafe.Sizeof(kernelParams), s.FirstStorageBinding(), memory), before: program.Before(kind), made: program.RecordOf(s)}
	if k.before != nil {
		k.given = program.RecordOf(k.before)
	}
	prologue := l.run(beforeMain)
	l.run(withinMain)
	ports := l.Ports
	k.values[builtin.ViewID] = k.param(&kernelParams.View)
	run := func() {
		k.placePorts(ports)
		l.code = l.appendMain(append(l.code, prologue...))
	}
	l.Entry = l.collect(func() {
		switch kind {
		case language.Vertex:
			k.runVertex(run)
		case language.TessControl:
			k.runControl(run)
		case language.TessEvaluation:
			k.runEvaluation(run)
		default:
			k.runGeometry(run)
		}
	})
	return l.Shader
}

func (k *kernel) param(field *uint32) *ir.Expr { return parameter(k.arena, &kernelParams, field) }

func (k *kernel) returnIf(condition *ir.Expr) {
	k.when(condition, func() { k.code = append(k.code, &ir.Stmt{Op: ir.Return}) })
}

// takeItem returns the number that one of compute's built-ins gives the invocation, if there is such an item.
func (k *kernel) takeItem(from builtin.ID) *ir.Expr {
	item := k.let(part(k.builtinInput(from, from.Type()).value(), 0))
	k.returnIf(compare(item, token.GreaterEqual, k.param(&kernelParams.Items)))
	return item
}

func (k *kernel) runVertex(run func()) {
	item := k.takeItem(builtin.GlobalInvocationID)
	k.in = k.private("in", nth(k.param(&kernelParams.In), item, unsigned(k.Program.InputWords())))
	run()
	k.storeRecord(k.let(nth(k.param(&kernelParams.Out), item, unsigned(k.made.Words))))
}

// runControl gives each patch a work group, so that barrier() means what it does in GL.
func (k *kernel) runControl(run func()) {
	k.GroupSize = k.OutputVertices
	item := k.takeItem(builtin.WorkGroupID)
	vertex := k.let(k.builtinInput(builtin.LocalInvocationIndex, types.UintType).value())
	given, made := k.let(k.param(&kernelParams.PatchVertices)), unsigned(k.OutputVertices)
	if k.Stage.Passes {
		made = given
		k.returnIf(compare(vertex, token.GreaterEqual, given))
	}
	k.in = k.private("in", nth(k.param(&kernelParams.In), item, past(given, 1)))
	k.out = k.private("out", nth(k.param(&kernelParams.Out), item, past(times(made, unsigned(k.made.Words)), k.made.PatchHeader)))
	k.when(equal(vertex, unsigned(0)), func() { k.store(past(k.out, computed.PatchID), k.word(k.in)) })
	k.values[builtin.InvocationID], k.values[builtin.PatchVerticesIn], k.values[builtin.PrimitiveID] = vertex, given, k.word(k.in)
	run()
}

func (k *kernel) runEvaluation(run func()) {
	item := k.takeItem(builtin.GlobalInvocationID)
	point := k.let(nth(k.param(&kernelParams.In), item, unsigned(computed.PointWords)))
	k.in = k.private("in", k.word(point))
	uv, w := k.let(k.load(past(point, 1), types.Vector(types.Float, 2))), float(0)
	if k.Program.Tessellation.Primitive == "triangles" {
		w = minus(minus(float(1), part(uv, 0)), part(uv, 1))
	}
	k.values[builtin.TessCoord] = construct(builtin.TessCoord.Type(), uv, w)
	k.values[builtin.PrimitiveID] = k.word(past(k.in, computed.PatchID))
	if k.values[builtin.PatchVerticesIn] = unsigned(k.before.OutputVertices); k.before.Passes {
		k.values[builtin.PatchVerticesIn] = k.param(&kernelParams.PatchVertices)
	}
	run()
	k.storeRecord(k.let(nth(k.param(&kernelParams.Out), item, unsigned(k.made.Words))))
}

// placePorts puts each in the arena, or else makes it a variable and gives it its value.
func (k *kernel) placePorts(ports []*Port) {
	for _, p := range ports {
		if p.Stored = k.place(p); p.Stored == nil {
			p.Storage = ir.Private
			k.assign(p.value(), construct(p.Type, k.values[p.Builtin]))
		}
	}
}

func (k *kernel) place(p *Port) *Stored {
	stage, record, at := k.before, k.given, &Stored{Base: k.in.Variable}
	if p.Storage == ir.Output {
		stage, record, at.Base = k.Stage, k.made, k.out.Variable
	}
	switch p.Builtin {
	case builtin.VertexID, builtin.Position:
	case builtin.InstanceID:
		at.Offset = 1
	case builtin.TessLevelOuter:
		at.Offset = link.OuterLevelsWord
	case builtin.TessLevelInner:
		at.Offset = link.InnerLevelsWord
	case builtin.None:
		if stage == nil {
			at.Offset = computed.InputWord(p.Location)
			break
		}
		at.Offset = record.Slots[slices.IndexFunc(stage.Out, func(s link.Slot) bool {
			return s.Patch == p.Patch && s.Location == p.Location && s.Component == p.Component
		})]
	default:
		return nil
	}
	switch {
	case stage == nil || p.Patch:
	case isControl(stage):
		at.Offset, at.Stride = record.PatchHeader+at.Offset, record.Words
	default:
		at.Listed = true
	}
	return at
}

// storeRecord writes the outputs as they are now.
func (k *kernel) storeRecord(address *ir.Expr) {
	k.store(address, cmp.Or(k.written(builtin.Position), literal(types.Vec4, 0, 0, 0, 0)))
	for i, word := range k.made.Slots {
		if word >= 0 {
			k.store(past(address, word), carried(&k.Stage.Out[i]))
		}
	}
	for _, b := range k.made.Builtins {
		k.store(past(address, b.Word), global(b.Global))
	}
	if !k.Stage.FeedsRasterizer() {
		return
	}
	for _, c := range k.Program.Captures {
		for _, slot := range c.Slots() {
			value := carried(&slot)
			if c.Output.Builtin.IsColor() {
				clamps := equal(k.param(&kernelParams.ClampColors), unsigned(1))
				value = &ir.Expr{Op: ir.Conditional, Type: value.Type, Args: []*ir.Expr{clamps, saturate(value), value}}
			}
			k.store(past(address, k.made.Captured[c.Buffer]+slot.Offset/4), value)
		}
	}
}
