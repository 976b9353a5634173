package link

import (
	"cmp"
	"maps"
	"slices"

	"github.com/glvk/glvk/shaders/internal/ir"
	"github.com/glvk/glvk/shaders/internal/types"
)

// captureQualified takes what to capture from the xfb qualifiers (GLSL 4.60, section 4.4.2.1).
func (l *linker) captureQualified(s *Stage) {
	declared := map[int]int{}
	for _, u := range s.Units {
		for _, buffer := range slices.Sorted(maps.Keys(u.Feedback.Strides)) {
			stride := u.Feedback.Strides[buffer]
			if old, given := declared[buffer]; given && old != stride {
				l.fail("transform feedback buffer %d is declared with the strides %d and %d", buffer, old, stride)
			}
			declared[buffer] = stride
			l.within("components in one transform feedback buffer", stride/4, l.limits.MaxTransformFeedbackInterleavedComponents)
		}
	}
	for _, g := range s.Globals {
		if g.Storage != ir.Output || !g.Captured {
			continue
		}
		dimensions, _ := g.instances()
		g.eachInstance(func(instance int, path []uint32) {
			c := Capture{Name: memberName(&g.Variable), Output: g, Path: path, Type: g.OwnType(), Buffer: g.FeedbackBuffer + instance, Offset: g.FeedbackOffset}
			if g.Block != nil && g.Block.Instance != "" {
				c.Name = g.Block.Name + Subscripts(dimensions, instance) + "." + c.Name
			}
			l.within("transform feedback buffers", c.Buffer+1, l.limits.MaxTransformFeedbackBuffers)
			l.captureParts(c)
		})
	}
	slices.SortStableFunc(l.Captures, func(a, b Capture) int { return cmp.Or(a.Buffer-b.Buffer, a.Offset-b.Offset) })
	l.settleStrides(declared)
}

// captureParts adds a value as the parts that GL lists, and returns the offset of its end.
func (l *linker) captureParts(c Capture) (end int) {
	t := c.Type
	c.Offset = types.RoundUp(c.Offset, t.FeedbackAlignment())
	if t.IsBasic() || t.Base == types.Array && t.Element.IsBasic() {
		end = c.Offset + 4*words(t)
		l.within("components in one transform feedback buffer", end/4, l.limits.MaxTransformFeedbackInterleavedComponents)
		l.Captures = append(l.Captures, c)
		return end
	}
	part := c
	for i := range t.Parts() {
		if part.Type, part.Path = t.Part(i), append(slices.Clip(c.Path), uint32(i)); t.Base == types.Struct {
			part.Name = c.Name + "." + t.Fields[i].Name
		} else {
			part.Name = c.Name + Subscripts([]int{t.Length}, i)
		}
		part.Offset = l.captureParts(part)
	}
	return types.RoundUp(part.Offset, t.FeedbackAlignment())
}

// settleStrides checks that the captures, which are in order, fit their buffers.
func (l *linker) settleStrides(declared map[int]int) {
	end, alignment := 0, 0
	for i, c := range l.Captures {
		if i == 0 || l.Captures[i-1].Buffer != c.Buffer {
			end, alignment = 0, 4
		}
		if c.Offset < end {
			l.fail("'%s' and '%s' overlap in transform feedback buffer %d", l.Captures[i-1].Name, c.Name, c.Buffer)
		}
		end, alignment = c.Offset+4*words(c.Type), max(alignment, c.Type.FeedbackAlignment())
		stride, given := declared[c.Buffer]
		switch {
		case !given:
			stride = types.RoundUp(end, alignment)
		case end > stride:
			l.fail("'%s' ends at %d, past the stride %d of transform feedback buffer %d", c.Name, end, stride, c.Buffer)
		case stride%alignment != 0:
			l.fail("the stride of transform feedback buffer %d is %d, and '%s' needs a multiple of %d", c.Buffer, stride, c.Name, alignment)
		}
		*l.strideOf(c.Buffer) = stride
	}
}
