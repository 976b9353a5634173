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

func (l *linker) resolveCaptures() {
	names, separate := l.options.FeedbackVaryings, l.options.FeedbackSeparate
	if len(names) > 0 && l.options.EmulateFeedback && l.Stages[language.Geometry] != nil {
		l.fail("capturing the outputs of a geometry shader needs a device with VK_EXT_transform_feedback")
	}
	limit := l.limits.MaxTransformFeedbackInterleavedComponents
	if separate {
		l.within("transform feedback buffers", len(names), l.limits.MaxTransformFeedbackSeparateAttribs)
		limit = l.limits.MaxTransformFeedbackSeparateComponents
	}
	for i, name := range names {
		c := l.resolveCapture(name)
		if separate || i == 0 {
			l.FeedbackStrides = append(l.FeedbackStrides, 0)
		}
		c.Buffer = len(l.FeedbackStrides) - 1
		stride := &l.FeedbackStrides[c.Buffer]
		c.Offset = *stride
		scalarBytes := 4
		if c.Type.Contains(types.Double) {
			scalarBytes = 8
		}
		*stride += scalarBytes * c.Type.Components
		l.within("components in one transform feedback buffer", *stride/4, limit)
		for _, earlier := range l.Captures {
			n := min(len(c.Path), len(earlier.Path))
			if earlier.Output == c.Output && slices.Equal(c.Path[:n], earlier.Path[:n]) {
				l.fail("transform feedback captures '%s' twice", name)
			}
		}
		l.Captures = append(l.Captures, c)
	}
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
	if c.Type.Contains(types.Struct) || g.Arrayed && len(c.Path) == 0 {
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
		switch member := memberName(&g.Variable); {
		case g.Block == nil || g.Block.Instance == "":
			if steps[0] == member {
				return g, steps[1:]
			}
		case steps[0] != g.Block.Name:
		case !g.Arrayed && len(steps) > 1 && steps[1] == member:
			return g, steps[2:]
		case g.Arrayed && len(steps) > 2 && steps[2] == member:
			return g, append([]string{steps[1]}, steps[3:]...)
		}
	}
	id := builtin.IDNamed(steps[0])
	if id != builtin.Position && id != builtin.PointSize {
		return nil, nil
	}
	// These are outputs even if the shader never names them.
	g := l.newGlobal(ir.Variable{Name: id.String(), Builtin: id, Type: id.Type(), Storage: ir.Output})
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
				wanted.captureOnly = true
				slots = append(slots, wanted)
			} else {
				slots[i].Buffer, slots[i].Offset = wanted.Buffer, wanted.Offset
			}
		}
	}
	return slots
}
