package immediate

import (
	"cmp"
	"slices"

	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/attrib"
)

// Call is a command that gives vertices, as a display list notes it.
type Call struct {
	Kind CallKind
	// Slot and Value are an attribute's, and Mode is a primitive's.
	Slot  attrib.Slot
	Value attrib.Value
	Mode  gl.Enum
}

// CallKind says what a call does.
type CallKind uint8

// The kinds of call.
const (
	SetCall CallKind = iota
	BeginCall
	EndCall
)

// givesVertex reports whether the call completes a vertex while a primitive is open.
func (c *Call) givesVertex() bool {
	return c.Kind == SetCall && (c.Slot == attrib.Position || c.Slot == 0)
}

// Piece is a part of a display list: geometry, if it has any, and then calls to make again.
type Piece struct {
	Geometry *Geometry
	Calls    []Call
}

type compiler struct {
	pieces  []Piece
	builder Builder
}

// Compile turns a row of calls into as few pieces as have the same effect. What depends on the state in which
// the list runs stays a call: a primitive that starts or ends elsewhere, or one whose first vertex lacks an
// attribute that a later one sets.
func Compile(calls []Call) []Piece {
	var c compiler
	for len(calls) > 0 {
		taken := 1
		switch call := &calls[0]; {
		case call.Kind == BeginCall:
			taken = c.addPrimitive(calls)
		case call.Kind == SetCall && !call.givesVertex() && call.Slot < attrib.Material0:
			c.set(call)
		default:
			c.keep(calls[:1])
		}
		calls = calls[taken:]
	}
	c.finish()
	return c.pieces
}

// addPrimitive takes the calls from a glBegin to its glEnd, and returns how many they are.
func (c *compiler) addPrimitive(calls []Call) int {
	length := 1 + slices.IndexFunc(calls[1:], func(call Call) bool { return call.Kind != SetCall })
	if length == 0 || calls[length].Kind != EndCall {
		// A glBegin inside the primitive fails when the list runs, and the vertices after it are the first one's.
		length = cmp.Or(1+slices.IndexFunc(calls, func(call Call) bool { return call.Kind == EndCall }), len(calls))
		c.keep(calls[:length])
		return length
	}
	body := calls[1:length]
	firstVertex := slices.IndexFunc(body, func(call Call) bool { return call.givesVertex() })
	if firstVertex < 0 {
		firstVertex = len(body)
	}
	for i := range body[:firstVertex] {
		c.set(&body[i])
	}
	body = body[firstVertex:]
	// Half of a builder holds this primitive, even if all its attributes turn to doubles, and half those before.
	const half = MaxBytes / VecBytes / 2
	tooLarge := len(body)*3*max(1, int(c.builder.Format.Width)) > half
	if tooLarge || slices.ContainsFunc(body, func(call Call) bool { return !call.givesVertex() && !c.builder.Has(call.Slot) }) {
		c.keep(calls[:1])
		c.keep(calls[1+firstVertex : length+1])
		return length + 1
	}
	if 3*len(c.builder.Vertices) > half {
		c.emit()
	}
	c.builder.Begin(calls[0].Mode)
	for i := range body {
		if call := &body[i]; call.givesVertex() {
			c.builder.Add(call.Value)
		} else {
			c.builder.Set(call.Slot, call.Value, call.Value)
		}
	}
	c.builder.End()
	return length + 1
}

// set takes an attribute between primitives. The vertices so far would need its value from before the list.
func (c *compiler) set(call *Call) {
	if !c.builder.Has(call.Slot) {
		c.emit()
	}
	c.builder.Set(call.Slot, call.Value, call.Value)
}

// emit ends the geometry so far.
func (c *compiler) emit() {
	if b := &c.builder; len(b.Primitives) > 0 {
		g := &Geometry{Format: b.Format, Vertices: slices.Clone(b.Vertices), Primitives: slices.Clone(b.Primitives)}
		g.Merge()
		c.pieces = append(c.pieces, Piece{Geometry: g})
		b.DropVertices()
	}
}

// finish ends the geometry, and makes the attributes' last values current.
func (c *compiler) finish() {
	c.emit()
	for _, column := range c.builder.Format.Columns() {
		if column.Slot != attrib.Position {
			c.appendCalls(Call{Slot: column.Slot, Value: c.builder.Latest(column)})
		}
	}
	c.builder.Reset()
}

func (c *compiler) keep(calls []Call) {
	c.finish()
	c.appendCalls(calls...)
}

func (c *compiler) appendCalls(calls ...Call) {
	if len(c.pieces) == 0 {
		c.pieces = append(c.pieces, Piece{})
	}
	last := &c.pieces[len(c.pieces)-1]
	last.Calls = append(last.Calls, calls...)
}
