package shaders

import (
	"cmp"
	"slices"

	"github.com/glvk/glvk/internal/reflection"
	"github.com/glvk/glvk/internal/stage"
	"github.com/glvk/glvk/shaders/internal/diag"
	"github.com/glvk/glvk/shaders/internal/link"
)

// Combine makes one program to draw with from the stages of several, which were linked with [LinkOptions.Separable]
// and otherwise for the same device. parts gives the program for each stage; one that has no shader for its stage is left out.
//
// Each stage keeps its own program's uniforms and resources: the lists of the result are those of the distinct
// programs, whole and one after another, and a stage's default block has the same layout as before. Inputs get the
// outputs at their location, or else of their name. One that nothing matches reads zero.
func Combine(parts map[Stage]*Program) *Program {
	var sources stage.Each[*Program]
	var linked stage.Each[*link.Program]
	for _, s := range stage.Graphics {
		if part := parts[Stage(s)]; part != nil && part.OK && part.details.Own.Has(s) {
			sources[s], linked[s] = part, part.linked().program
		}
	}
	if cmp.Or(sources[:]...) == nil {
		return &Program{Log: errorLine("there is no stage of a linked program to combine")}
	}
	p := &Program{}
	var l linkage
	l.ok, l.log = run(func(log *diag.Log) {
		l.program, p.details.Mismatch = link.Combine(linked, log)
		p.reflectCombined(l.program, &sources)
	})
	if !l.ok {
		return &Program{Log: l.log}
	}
	p.OK, p.Log, p.linked = true, l.log, func() linkage { return l }
	return p
}

func (p *Program) reflectCombined(l *link.Program, sources *stage.Each[*Program]) {
	for s, source := range sources {
		if first := slices.Index(sources[:], source); source != nil && first == s {
			p.details.Parts[s] = p.appendLists(source, sources)
		} else if source != nil {
			p.details.Parts[s] = p.details.Parts[first]
		}
	}
	for i, s := range l.Stages {
		switch layout := p.Stage(Stage(i)); {
		case s == nil:
			*layout = absentStage
		case !s.Own():
			*layout = layoutWith(s, nil)
		default:
			source := sources[i]
			*layout = layoutWith(s, movedResources(source.Stage(Stage(i)).Resources, p.details.Parts[i]))
			p.details.SubroutineLocations[i] = source.details.SubroutineLocations[i]
			for _, list := range [...]reflection.Interface{reflection.Subroutines(s.Kind), reflection.SubroutineUniforms(s.Kind)} {
				p.details.Lists[list] = source.details.Lists[list]
			}
		}
	}
	(&reflector{Program: p, linked: l}).listFeedback()
	p.reflectStages(l)
}

// movedResources returns those that the shaders declare, with their indices in the combined lists.
func movedResources(resources []Resource, at reflection.Part) (all []Resource) {
	for _, r := range resources {
		switch r.Kind {
		case UniformBuffer:
			r.Index += at.UniformBlock
		case StorageBlock:
			r.Index += at.StorageBlock
		case CombinedSampler, TexelBuffer, StorageImage, StorageTexelBuffer:
			r.Index += at.Uniform
		case CounterBuffer:
		default:
			continue
		}
		all = append(all, r)
	}
	return all
}

// appendLists adds a program's uniforms and buffers, as used by only the stages that it is the source of.
func (p *Program) appendLists(source *Program, sources *stage.Each[*Program]) reflection.Part {
	lists := &p.details.Lists
	at := reflection.Part{
		Uniform: len(p.Uniforms), Location: p.UniformLocations, UniformBlock: len(p.Blocks), StorageBlock: len(p.StorageBlocks),
		CounterBuffer: len(lists[reflection.CounterBuffers]),
	}
	var taken reflection.Stages
	for s := range sources {
		if sources[s] == source {
			taken |= 1 << s
		}
	}
	for _, u := range source.Uniforms {
		u.Location, u.Block = moved(u.Location, at.Location), moved(u.Block, at.UniformBlock)
		for s := range stage.ID(stage.Count) {
			if !taken.Has(s) {
				*u.otherOffsets.at(&u.StageOffsets, Stage(s)) = -1
			}
		}
		p.Uniforms = append(p.Uniforms, u)
	}
	p.UniformLocations += source.UniformLocations
	p.Blocks, p.StorageBlocks = appendBlocks(p.Blocks, source.Blocks, taken, at), appendBlocks(p.StorageBlocks, source.StorageBlocks, taken, at)

	variables := len(lists[reflection.BufferVariables])
	for list, first := range map[reflection.Interface]struct{ block, member int }{
		reflection.Uniforms: {block: at.UniformBlock}, reflection.UniformBlocks: {member: at.Uniform}, reflection.CounterBuffers: {member: at.Uniform},
		reflection.BufferVariables: {block: at.StorageBlock}, reflection.StorageBlocks: {member: variables},
	} {
		for _, r := range source.details.Lists[list] {
			r.Location, r.BlockIndex, r.CounterBuffer = moved(r.Location, at.Location), moved(r.BlockIndex, first.block), moved(r.CounterBuffer, at.CounterBuffer)
			r.Members, r.Referenced = allMoved(r.Members, first.member), r.Referenced&taken
			lists[list] = append(lists[list], r)
		}
	}
	return at
}

func appendBlocks(to, from []Block, taken reflection.Stages, at reflection.Part) []Block {
	for _, b := range from {
		b.Uniforms = allMoved(b.Uniforms, at.Uniform)
		for s := range stage.ID(stage.Count) {
			*b.otherStages.at(&b.Stages, Stage(s)) = taken.Has(s) && b.UsedBy(Stage(s))
		}
		to = append(to, b)
	}
	return to
}

// moved adds to an index, unless it is -1.
func moved[T int | int32](index T, by int) T {
	if index < 0 {
		return index
	}
	return index + T(by)
}

func allMoved[T int | int32](indices []T, by int) (all []T) {
	for _, index := range indices {
		all = append(all, moved(index, by))
	}
	return all
}
