package frontend

import (
	"bytes"
	"cmp"
	"slices"
	"unsafe"

	gl "github.com/glvk/glvk/glenum"
)

// maxAttribDepth is the most that each of the two attribute stacks holds. GL asks for 16.
const maxAttribDepth = 64

// attribStack holds what glPushAttrib or glPushClientAttrib has saved.
type attribStack struct {
	frames []attribFrame
	// bytes holds the stored state of all frames, in the order of their spans.
	bytes []byte
	// spans has the layout of each set of groups that has been pushed.
	spans map[uint64][]stateSpan
}

type attribFrame struct {
	spans []stateSpan
	start int
	// objects is the saved state that lies in objects.
	objects []savedObjects
}

// stateSpan is neighboring stored state.
type stateSpan struct {
	offset, size uintptr
	dirty        dirtyBits
}

func (s *stateSpan) in(c *context) []byte {
	return unsafe.Slice((*byte)(unsafe.Add(unsafe.Pointer(c), s.offset)), s.size)
}

// savedObjects is state that the table cannot copy, since it refers to objects or lies in them.
type savedObjects interface {
	restore(c *context)
	// release drops its references, whether or not it was restored.
	release()
}

// objectSaver saves such state for some groups.
type objectSaver struct {
	groups uint64
	save   func(c *context) savedObjects
}

var objectSavers []objectSaver

// spansOf finds the stored state of some groups.
func (c *context) spansOf(groups uint64) (spans []stateSpan) {
	for i := range stateRows {
		if row := &stateRows[i]; row.groups&groups != 0 && row.access.size > 0 && c.has(row.needs) {
			count := 1
			if row.access.over != nil {
				count = row.access.over.count(c)
			}
			for index := range uintptr(count) {
				spans = append(spans, stateSpan{row.access.offset + index*row.access.stride, row.access.size, row.dirty})
			}
		}
	}
	slices.SortFunc(spans, func(a, b stateSpan) int { return cmp.Compare(a.offset, b.offset) })
	joined := spans[:0]
	for _, span := range spans {
		if last := len(joined) - 1; last >= 0 && joined[last].offset+joined[last].size == span.offset && joined[last].dirty == span.dirty {
			joined[last].size += span.size
		} else {
			joined = append(joined, span)
		}
	}
	return joined
}

func (c *context) pushAttribs(s *attribStack, groups uint64) {
	const mostLayouts = 256
	if len(s.frames) == maxAttribDepth {
		c.fail(gl.STACK_OVERFLOW, "the attribute stack is full, with %d entries", maxAttribDepth)
		return
	}
	spans, known := s.spans[groups]
	if !known {
		if s.spans == nil || len(s.spans) == mostLayouts {
			s.spans = map[uint64][]stateSpan{}
		}
		spans = c.spansOf(groups)
		s.spans[groups] = spans
	}
	frame := attribFrame{spans: spans, start: len(s.bytes)}
	for i := range spans {
		s.bytes = append(s.bytes, spans[i].in(c)...)
	}
	for _, saver := range objectSavers {
		if saver.groups&groups != 0 {
			frame.objects = append(frame.objects, saver.save(c))
		}
	}
	s.frames = append(s.frames, frame)
}

func (c *context) popAttribs(s *attribStack) {
	last := len(s.frames) - 1
	if last < 0 {
		c.fail(gl.STACK_UNDERFLOW, "nothing has been pushed on the attribute stack")
		return
	}
	frame, rest := s.frames[last], s.bytes[s.frames[last].start:]
	for i := range frame.spans {
		span := &frame.spans[i]
		if state := span.in(c); !bytes.Equal(state, rest[:span.size]) {
			copy(state, rest)
			c.dirty |= span.dirty
		}
		rest = rest[span.size:]
	}
	for _, saved := range frame.objects {
		saved.restore(c)
		saved.release()
	}
	s.frames[last] = attribFrame{}
	s.frames, s.bytes = s.frames[:last], s.bytes[:frame.start]
}

func (s *attribStack) release() {
	for _, frame := range s.frames {
		for _, saved := range frame.objects {
			saved.release()
		}
	}
}

// PushAttrib saves some groups of state.
func (c *context) PushAttrib(mask uint32) { c.pushAttribs(&c.legacy.attribs, uint64(mask)) }

// PopAttrib restores the state that was saved last.
func (c *context) PopAttrib() {
	c.popAttribs(&c.legacy.attribs)
	c.trackColor()
}

// PushClientAttrib saves the state of pixel storage, of the vertex array, or of both.
func (c *context) PushClientAttrib(mask uint32) {
	c.pushAttribs(&c.legacy.clientAttribs, clientGroups*uint64(mask))
}

// PopClientAttrib restores the client state that was saved last.
func (c *context) PopClientAttrib() { c.popAttribs(&c.legacy.clientAttribs) }

func init() {
	addState([]stateRow{
		{gl.ATTRIB_STACK_DEPTH, legacyGL, derived(func(c *context) int { return len(c.legacy.attribs.frames) }), 0, 0},
		{gl.CLIENT_ATTRIB_STACK_DEPTH, legacyGL, derived(func(c *context) int { return len(c.legacy.clientAttribs.frames) }), 0, 0},
		{gl.MAX_ATTRIB_STACK_DEPTH, legacyGL, constant(maxAttribDepth), 0, 0},
		{gl.MAX_CLIENT_ATTRIB_STACK_DEPTH, legacyGL, constant(maxAttribDepth), 0, 0},
	})
}
