package lower

import (
	"github.com/glvk/glvk/internal/computed"
	"github.com/glvk/glvk/shaders/internal/builtin"
	"github.com/glvk/glvk/shaders/internal/ir"
	"github.com/glvk/glvk/shaders/internal/token"
	"github.com/glvk/glvk/shaders/internal/types"
)

// strips turns the vertices that a geometry kernel emits into records and entries.
type strips struct {
	*kernel
	corners int
	// The kernel's out is the address of the next record, and full the one past its last. entry is that of the next
	// entry, and length the number of vertices in the open strip.
	full, entry, length *ir.Expr
}

// runGeometry gives each invocation room for all that it may emit, so that the order is GL's without any counting.
func (k *kernel) runGeometry(run func()) {
	layout := &k.Program.Geometry
	entries, corners := k.Program.GeometryEntries()
	item, invocations := k.takeItem(builtin.GlobalInvocationID), unsigned(max(layout.Invocations, 1))
	primitive := k.let(over(item, invocations))
	k.in = k.private("in", nth(k.param(&kernelParams.In), primitive, unsigned(1+k.Stage.InputVertices)))
	recordWords, entryWords := layout.MaxVertices*k.made.Words, entries*(1+corners)
	k.out = k.private("out", nth(k.param(&kernelParams.Out), item, unsigned(recordWords)))
	s := strips{
		kernel: k, corners: corners, full: k.private("full", past(k.out, recordWords)),
		entry: k.private("entry", nth(k.param(&kernelParams.List), item, unsigned(entryWords))), length: k.private("length", unsigned(0)),
	}
	end := k.let(past(s.entry, entryWords))
	s.replaceCalls()

	k.values[builtin.PrimitiveIDIn], k.values[builtin.InvocationID] = k.word(k.in), minus(item, times(primitive, invocations))
	run()
	k.code = append(k.code, &ir.Stmt{Op: ir.Loop, Expr: below(s.entry, end), Body: k.collect(func() { s.addEntry(unsigned(computed.Hole)) })})
}

func (s *strips) replaceCalls() {
	stream := &ir.Variable{Type: types.UintType}
	function := func(name string, body func(), parameters ...*ir.Variable) *ir.Function {
		return &ir.Function{Name: name, Result: types.VoidType, Defined: true, Parameters: parameters, Body: s.collect(body)}
	}
	emit := function("emitVertex", func() { s.emitVertex(mention(stream)) }, stream)
	end := function("endPrimitive", func() { s.assign(s.length, unsigned(0)) })
	s.rewriteCalls(func(x *ir.Expr) *ir.Expr {
		switch x.Builtin.Name {
		case "EmitVertex":
			return invoke(emit, unsigned(0))
		case "EmitStreamVertex":
			return invoke(emit, unsigned(int(x.Args[0].Value[0])))
		case "EndPrimitive", "EndStreamPrimitive":
			// Only points may go to other streams, so one strip serves for all.
			return invoke(end)
		}
		return x
	})
}

func (s *strips) emitVertex(stream *ir.Expr) {
	s.when(below(s.out, s.full), func() {
		record := s.let(s.out)
		s.storeRecord(record)
		s.assign(s.out, past(record, s.made.Words))
		s.assign(s.length, past(s.length, 1))
		s.when(compare(s.length, token.GreaterEqual, unsigned(s.corners)), func() { s.addEntry(stream, s.cornersUpTo(record)...) })
	})
}

// cornersUpTo returns the records of the primitive that ends with one.
func (s *strips) cornersUpTo(record *ir.Expr) []*ir.Expr {
	records := make([]*ir.Expr, s.corners)
	for i := range records {
		records[i] = s.let(minus(record, unsigned((s.corners-1-i)*s.made.Words)))
	}
	if s.corners < 3 {
		return records
	}
	// Every second triangle swaps the two corners that do not provoke, which keeps the winding.
	swaps := s.let(equal(arithmetic(s.length, token.And, unsigned(1)), unsigned(0)))
	first := s.let(equal(s.param(&kernelParams.FirstProvokes), unsigned(1)))
	swapped := [...]*ir.Expr{choose(first, records[0], records[1]), choose(first, records[2], records[0]), choose(first, records[1], records[2])}
	for i := range records {
		records[i] = choose(swaps, swapped[i], records[i])
	}
	return records
}

func (s *strips) addEntry(tag *ir.Expr, records ...*ir.Expr) {
	entry := s.let(s.entry)
	s.store(entry, tag)
	for i, record := range records {
		s.store(past(entry, 1+i), record)
	}
	s.assign(s.entry, past(entry, 1+s.corners))
}
