package frontend

import (
	"encoding/binary"
	"math"

	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/arity"
	"github.com/glvk/glvk/internal/clipped"
	"github.com/glvk/glvk/internal/legacy/immediate"
	"github.com/glvk/glvk/internal/store"
)

// The limits of display lists.
const (
	maxListNesting = 64
	// maxIgnoredCalls bounds the calls past the deepest nesting that one outer call may make. A list that calls
	// itself twice would otherwise make 2^64.
	maxIgnoredCalls = 1 << 12
	maxListRange    = 1 << 20
)

// displayList is a list of commands. Contexts that share objects share these.
type displayList struct {
	object
	steps []listStep
	// buffers hold its geometry.
	buffers []*store.Buffer
}

func (l *displayList) release() {
	if l != nil {
		for _, b := range l.buffers {
			b.Free()
		}
	}
}

type listState struct {
	base uint32
	// open is the list that is being compiled, to be given a name at its end.
	open     *displayList
	openName uint32
	// noted is the latest commands of the open list, as far as they only give vertices.
	noted []immediate.Call

	depth, ignoredCalls int
}

// GenLists makes empty lists of consecutive names, and returns the first.
func (c *context) GenLists(count int32) uint32 {
	switch {
	case count < 0:
		c.fail(gl.INVALID_VALUE, "the range %d is negative", count)
	case count > maxListRange:
		c.fail(gl.OUT_OF_MEMORY, "the range %d is past the limit, %d", count, maxListRange)
	case count > 0:
		return c.shared.lists.reserveRange(uint32(count))
	}
	return 0
}

// IsList reports whether a name is a list's.
func (c *context) IsList(list uint32) bool { return c.shared.lists.reserved(list) }

// DeleteLists deletes the lists of consecutive names.
func (c *context) DeleteLists(list uint32, count int32) {
	if count < 0 {
		c.fail(gl.INVALID_VALUE, "the range %d is negative", count)
		return
	}
	for name := range c.shared.lists.within(list, uint32(count)) {
		c.shared.lists.remove(name).release()
	}
}

// NewList starts to compile the commands that follow into a list.
func (c *context) NewList(list uint32, mode Enum) {
	switch s := &c.legacy.lists; {
	case list == 0:
		c.fail(gl.INVALID_VALUE, "0 cannot name a list")
	case mode != gl.COMPILE && mode != gl.COMPILE_AND_EXECUTE:
		c.fail(gl.INVALID_ENUM, "%v is not GL_COMPILE or GL_COMPILE_AND_EXECUTE", mode)
	case c.compiling():
		c.fail(gl.INVALID_OPERATION, "list %d is still being compiled", s.openName)
	default:
		s.open, s.openName = new(displayList), list
		c.startRecording(mode == gl.COMPILE_AND_EXECUTE)
	}
}

// EndList finishes the open list, which replaces any other of its name.
func (c *context) EndList() {
	if !c.compiling() {
		c.fail(gl.INVALID_OPERATION, "there has been no glNewList")
		return
	}
	s := &c.legacy.lists
	s.open.steps = c.finishRecording()
	c.shared.lists.get(s.openName).release()
	c.shared.lists.put(s.openName, s.open)
	s.open, s.openName = nil, 0
}

// CallList runs a list. A name that has none does nothing.
func (c *context) CallList(list uint32) {
	l, s := c.shared.lists.get(list), &c.legacy.lists
	switch {
	case l == nil:
		return
	case s.depth == 0:
		s.ignoredCalls = 0
	case s.depth == maxListNesting:
		c.ignoreCall(list)
		return
	case s.ignoredCalls > maxIgnoredCalls:
		return
	}
	s.depth++
	for _, step := range l.steps {
		step(c)
	}
	s.depth--
}

func (c *context) ignoreCall(list uint32) {
	s := &c.legacy.lists
	if s.ignoredCalls++; s.ignoredCalls == 1 {
		c.warn("a call of list %d is ignored, as it is nested more than %d deep", list, maxListNesting)
	} else if s.ignoredCalls == maxIgnoredCalls+1 {
		c.fail(gl.OUT_OF_MEMORY, "list %d keeps being called more than %d deep, so the outer list calls no others", list, maxListNesting)
	}
}

// ListBase sets what CallLists adds to each name.
func (c *context) ListBase(base uint32) { c.legacy.lists.base = base }

// CallLists runs n lists, whose names are in memory as a type, less the list base.
func (c *context) CallLists(n int32, typ Enum, lists []byte) {
	size := arity.ListName(typ)
	switch {
	case n < 0:
		c.fail(gl.INVALID_VALUE, "the count %d is negative", n)
	case size == 0:
		c.fail(gl.INVALID_ENUM, "%v is not a type of list names", typ)
	case lists != nil && c.checkLength(len(lists), clipped.Product(int(n), size)):
		base := c.legacy.lists.base
		for i := range int(n) {
			c.CallList(base + listName(typ, lists[i*size:][:size]))
		}
	}
}

func listName(typ Enum, bytes []byte) (name uint32) {
	switch typ {
	case gl.BYTE:
		return uint32(int8(bytes[0]))
	case gl.SHORT:
		return uint32(int16(binary.LittleEndian.Uint16(bytes)))
	case gl.UNSIGNED_SHORT:
		return uint32(binary.LittleEndian.Uint16(bytes))
	case gl.INT, gl.UNSIGNED_INT:
		return binary.LittleEndian.Uint32(bytes)
	case gl.FLOAT:
		return uint32(int64(math.Float32frombits(binary.LittleEndian.Uint32(bytes))))
	}
	for _, b := range bytes {
		name = name<<8 | uint32(b)
	}
	return name
}

func (c *context) listMode() Enum {
	if !c.compiling() {
		return 0
	}
	return choose(c.gate.executes, gl.COMPILE_AND_EXECUTE, gl.COMPILE)
}

func init() {
	s := &model.legacy.lists
	addState([]stateRow{
		{gl.LIST_BASE, legacyGL, scalar(&s.base), 0, gl.LIST_BIT},
		{gl.LIST_INDEX, legacyGL, scalar(&s.openName), 0, 0},
		{gl.LIST_MODE, legacyGL, derived((*context).listMode), 0, 0},
		{gl.MAX_LIST_NESTING, legacyGL, constant(maxListNesting), 0, 0},
	})
}
