package frontend

import (
	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/legacy/immediate"
	"github.com/glvk/glvk/internal/store"
)

// A list does not record the commands that give vertices. It runs them while it is noting, when they only add
// to a row of calls, and compiles that row into buffers when another command or the list's end follows.

// maxNotedCalls bounds such a row. A longer one is compiled in parts.
const maxNotedCalls = 1 << 24

// noNewVertices stands in for the builder while a list is noting, so that the quick paths need no test for that.
var noNewVertices immediate.Builder

func (c *context) noting() bool { return c.legacy.immediate.target == &noNewVertices }

func (c *context) setNoting(on bool) {
	s := &c.legacy.immediate
	if s.target = &s.builder; on {
		s.target = &noNewVertices
	}
}

func (c *context) note(call immediate.Call) {
	s := &c.legacy.lists
	if call.Kind == immediate.BeginCall && c.draw.modes>>call.Mode&1 == 0 {
		// Its error belongs to the time when the list runs.
		c.record(func(c *context) { c.repeat(&call) })
		return
	}
	if s.noted = append(s.noted, call); len(s.noted) == maxNotedCalls {
		c.compileNoted()
	}
}

// compileNoted turns the row of calls into steps of the open list.
func (c *context) compileNoted() { c.replaceNoted(immediate.Compile(c.legacy.lists.noted)) }

func (c *context) replaceNoted(pieces []immediate.Piece) {
	const keptCalls = 1 << 16
	s := &c.legacy.lists
	for _, piece := range pieces {
		if piece.Geometry != nil {
			c.gate.steps = append(c.gate.steps, c.geometryStep(piece.Geometry))
		}
		if calls := piece.Calls; len(calls) > 0 {
			c.gate.steps = append(c.gate.steps, func(c *context) {
				for i := range calls {
					c.repeat(&calls[i])
				}
			})
		}
	}
	if s.noted = s.noted[:0]; cap(s.noted) > keptCalls {
		s.noted = nil
	}
}

func (c *context) repeat(call *immediate.Call) {
	switch call.Kind {
	case immediate.SetCall:
		c.setAttribute(call.Slot, call.Value)
	case immediate.EndCall:
		c.End()
	case immediate.BeginCall:
		if c.admit(gateInsideBeginEnd, "glBegin") {
			c.Begin(call.Mode)
		}
	}
}

func (c *context) geometryStep(g *immediate.Geometry) listStep {
	if bytes := len(g.Bytes()) + len(g.IndexBytes()); !c.device.store.HasRoom(bytes) {
		c.fail(gl.OUT_OF_MEMORY, "the system has no room for %d bytes of the list's vertices", bytes)
		return func(*context) {}
	}
	array, indices := newOwnArray(&g.Format, c.listBuffer(g.Bytes())), c.listBuffer(g.IndexBytes())
	g.Vertices, g.Indices = nil, nil
	return func(c *context) {
		if c.admit(gateInsideBeginEnd|gateVerticesPending, "glBegin") {
			c.drawGeometry(g, array, indices)
		}
	}
}

// listBuffer returns a buffer that lasts as long as the open list, or nil for no contents.
func (c *context) listBuffer(contents []byte) *store.Buffer {
	if len(contents) == 0 {
		return nil
	}
	b, list := c.device.store.NewBuffer(0), c.legacy.lists.open
	b.Orphan(len(contents))
	b.Write(0, contents)
	list.buffers = append(list.buffers, &b)
	return &b
}
