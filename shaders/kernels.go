package shaders

import (
	"fmt"

	"github.com/glvk/glvk/internal/computed"
	"github.com/glvk/glvk/internal/stage"
	"github.com/glvk/glvk/shaders/internal/link"
	"github.com/glvk/glvk/shaders/internal/lower"
)

func init() {
	computed.Of = func(program any) *computed.Program { return describeKernels(program.(*Program).linked().program) }
	computed.Module = func(program any, s stage.ID) ([]uint32, error) { return program.(*Program).kernel(Stage(s)) }
}

func (p *Program) kernel(s Stage) ([]uint32, error) {
	if !p.Stage(s).Present || s == Fragment || s == Compute {
		return nil, fmt.Errorf("the program has no %v stage before rasterization", s)
	}
	return p.module(s, "kernel", func(l *link.Program) *lower.Shader { return lower.Kernel(l, stage.ID(s)) })
}

func describeKernels(l *link.Program) *computed.Program {
	last := l.LastVertexStage()
	p := &computed.Program{Last: last.Kind, InputWords: l.InputWords()}
	for s := l.Stages[Vertex]; s != last.Next; s = s.Next {
		record := l.RecordOf(s)
		p.Kernels[s.Kind] = computed.Kernel{Present: true, Words: record.Words, Resources: s.FirstStorageBinding() - 1}
		if s.Kind == stage.TessControl {
			if p.PatchHeader = record.PatchHeader; !s.Passes {
				p.PatchVertices = s.OutputVertices
			}
		}
		for buffer, word := range record.Captured {
			p.Captured[buffer] = computed.Captured{Stride: uint32(l.FeedbackStrides[buffer] / 4), Word: uint32(word)}
		}
	}
	for _, c := range l.Captures {
		for _, slot := range c.Slots() {
			for i := range slot.Carrier.Rows {
				word := slot.Offset/4 + i
				p.Captured[c.Buffer].Written[word/32] |= 1 << (word % 32)
			}
		}
	}
	if last.Kind == stage.Geometry {
		p.Invocations, p.MaxVertices = max(l.Geometry.Invocations, 1), l.Geometry.MaxVertices
		p.Entries, p.Corners = l.GeometryEntries()
	}
	return p
}
