package link

import (
	"slices"
	"strconv"
	"strings"

	"github.com/glvk/glvk/shaders/internal/builtin"
	"github.com/glvk/glvk/shaders/internal/ir"
	"github.com/glvk/glvk/shaders/internal/language"
	"github.com/glvk/glvk/shaders/internal/types"
)

// Capture is an output, or a part of one, that transform feedback records.
type Capture struct {
	Name string
	// Path leads from the output to the captured value, whose type is Type.
	Output         *Global
	Path           []uint32
	Type           *types.Type
	Buffer, Offset int
}

// Skip is gl_NextBuffer or gl_SkipComponents in the list of names to capture.
type Skip struct {
	Name string
	// Before is how many captures come before it.
	Before, Components int
}

// Slots splits the capture into scalars and vectors, each with its place in the buffer.
func (c Capture) Slots() (slots Interface) {
	slots.add(c.Output, c.Type, c.Path)
	offset := c.Offset
	for i := range slots {
		slots[i].Buffer, slots[i].Offset = c.Buffer, offset
		offset += 4 * slots[i].Carrier.Rows
	}
	return slots
}

// resolveCaptures follows the qualifiers of the last vertex stage if it has any, and otherwise the options.
func (l *linker) resolveCaptures() {
	s := l.LastVertexStage()
	if slices.ContainsFunc(s.Units, func(u *ir.Unit) bool { return u.Feedback.Declared }) {
		l.captureQualified(s)
	} else if len(l.options.FeedbackVaryings) > 0 {
		l.captureNamed(s)
	}
	l.FeedbackStreams = make([]int, len(l.FeedbackStrides))
	for i, c := range l.Captures {
		if i > 0 && l.Captures[i-1].Buffer == c.Buffer && l.Captures[i-1].Output.Stream != c.Output.Stream {
			l.fail("transform feedback buffer %d captures '%s' and '%s', which go to different streams", c.Buffer, l.Captures[i-1].Name, c.Name)
		}
		l.FeedbackStreams[c.Buffer] = c.Output.Stream
	}
}

var skips = map[string]int{"gl_NextBuffer": 0, "gl_SkipComponents1": 1, "gl_SkipComponents2": 2, "gl_SkipComponents3": 3, "gl_SkipComponents4": 4}

func (l *linker) captureNamed(s *Stage) {
	names, separate := l.options.FeedbackVaryings, l.options.FeedbackSeparate
	if !s.Own() && l.options.Separable {
		control := l.Stages[language.TessControl]
		if l.ES || !control.Own() {
			l.fail("transform feedback needs a vertex, tessellation evaluation or geometry shader")
		}
		l.checkControlOutputs(control, names)
		return
	}
	limit := l.limits.MaxTransformFeedbackInterleavedComponents
	if separate {
		l.within("transform feedback buffers", len(names), l.limits.MaxTransformFeedbackSeparateAttribs)
		limit = l.limits.MaxTransformFeedbackSeparateComponents
	}
	buffer := 0
	for i, name := range names {
		if separate {
			buffer = i
		}
		components, skipped := skips[name]
		if skipped = skipped && !separate && !l.ES && l.limits.MaxTransformFeedbackBuffers > 0; skipped {
			l.Skips = append(l.Skips, Skip{name, len(l.Captures), components})
		}
		if skipped && components == 0 {
			buffer++
			continue
		}
		if len(l.Skips) > 0 {
			l.within("transform feedback buffers", buffer+1, l.limits.MaxTransformFeedbackBuffers)
		}
		stride := l.strideOf(buffer)
		if !skipped {
			components = l.captureName(name, buffer, *stride)
		}
		*stride += 4 * components
		l.within("components in one transform feedback buffer", *stride/4, limit)
	}
}

// checkControlOutputs applies the one rule for names that desktop GL lets a control shader be linked with (OpenGL
// 4.6, section 11.1.2.1). Nothing is captured, since no draw can end with that stage.
func (l *linker) checkControlOutputs(s *Stage, names []string) {
	for _, name := range names {
		first := name[:strings.IndexAny(name+".", ".[")]
		_, skipped := skips[name]
		if !skipped && builtin.IDNamed(first) == builtin.None && !slices.ContainsFunc(s.Globals, func(g *Global) bool {
			return g.Storage == ir.Output && (g.Name == first || g.Block != nil && g.Block.Name == first)
		}) {
			l.fail("transform feedback captures '%s', and the %v shader has no such output", name, s.Kind)
		}
	}
}

// strideOf returns the place of a buffer's stride, which it makes if need be.
func (l *linker) strideOf(buffer int) *int {
	for len(l.FeedbackStrides) <= buffer {
		l.FeedbackStrides = append(l.FeedbackStrides, 0)
	}
	return &l.FeedbackStrides[buffer]
}

// captureName adds a capture, and returns its words.
func (l *linker) captureName(name string, buffer, offset int) int {
	c := l.resolveCapture(name)
	c.Buffer, c.Offset = buffer, offset
	for _, earlier := range l.Captures {
		if earlier.Output == c.Output && overlap(c.Path, earlier.Path) {
			l.fail("transform feedback captures '%s' twice", name)
		}
	}
	l.Captures = append(l.Captures, c)
	return words(c.Type)
}

// resolveCapture reads a name such as "color", "weights[2]" or "Block[1].light.range".
func (l *linker) resolveCapture(name string) Capture {
	s := l.LastVertexStage()
	steps := strings.Split(strings.ReplaceAll(name, "[", ".["), ".")
	g, steps := l.capturedOutput(s, steps)
	if g == nil {
		l.fail("transform feedback captures '%s', and the %v shader has no such output", name, s.Kind)
	}
	c := Capture{Name: name, Output: g, Type: g.Type}
	for _, step := range steps {
		part := c.Type.FieldIndex(step)
		if digits, ok := strings.CutPrefix(step, "["); ok && c.Type.Base == types.Array {
			if n, err := strconv.ParseUint(strings.TrimSuffix(digits, "]"), 10, 16); err == nil && strings.HasSuffix(digits, "]") {
				part = int(n)
			}
		}
		if part < 0 || part >= c.Type.Parts() {
			l.fail("transform feedback captures '%s', and %v has no part '%s'", name, c.Type, step)
		}
		c.Path, c.Type = append(c.Path, uint32(part)), c.Type.Part(part)
	}
	if c.Type.Contains(types.Struct) || c.Type.Base == types.Array && c.Type.Element.Base == types.Array {
		l.fail("transform feedback cannot capture '%s' whole; name its members", name)
	}
	return c
}

// capturedOutput finds the output that the first steps name, and returns the steps that are left.
func (l *linker) capturedOutput(s *Stage, steps []string) (*Global, []string) {
	for _, g := range s.Globals {
		if g.Storage != ir.Output {
			continue
		}
		dimensions, _ := g.instances()
		switch member, at := memberName(&g.Variable), 1+len(dimensions); {
		case g.Block == nil || g.Block.Instance == "":
			if steps[0] == member {
				return g, steps[1:]
			}
		case steps[0] == g.Block.Name && len(steps) > at && steps[at] == member:
			return g, slices.Concat(steps[1:at], steps[at+1:])
		}
	}
	id := builtin.IDNamed(steps[0])
	if id != builtin.Position && id != builtin.PointSize {
		return nil, nil
	}
	// These are outputs even if the shader never names them.
	g := l.newGlobal(ir.Variable{Name: id.String(), Builtin: id, Type: id.Type(), Storage: ir.Output, Location: -1})
	s.Globals = append(s.Globals, g)
	return g, steps[1:]
}

// withCaptures marks the slots that are captured, and adds those that nothing else wants.
// Even gl_Position gets one, since the built-in holds Vulkan's depth and not GL's.
func (l *linker) withCaptures(slots Interface) Interface {
	for _, c := range l.Captures {
		for _, wanted := range c.Slots() {
			i := slices.IndexFunc(slots, func(s Slot) bool { return s.Variable == c.Output && slices.Equal(s.Path, wanted.Path) })
			if i < 0 {
				slots = append(slots, wanted)
			} else {
				slots[i].Buffer, slots[i].Offset = wanted.Buffer, wanted.Offset
			}
		}
	}
	return slots
}
