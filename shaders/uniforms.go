package shaders

import (
	"slices"
	"strconv"

	"github.com/glvk/glvk/shaders/internal/builtin"
	"github.com/glvk/glvk/shaders/internal/constant"
	"github.com/glvk/glvk/shaders/internal/diag"
	"github.com/glvk/glvk/shaders/internal/language"
	"github.com/glvk/glvk/shaders/internal/link"
	"github.com/glvk/glvk/shaders/internal/types"
)

// leaf is a part of a uniform that GL lists: anything but a structure or an array of them.
type leaf struct {
	name string
	t    *types.Type
	// offset, component and sampler count what comes before it in the uniform.
	offset, component, sampler int
}

func (l leaf) each(layout types.Layout, visit func(leaf)) {
	if !l.t.Contains(types.Struct) {
		visit(l)
		return
	}
	part := l
	var offsets []int
	if l.t.Base == types.Struct {
		offsets = layout.FieldOffsets(l.t)
	}
	for i := range l.t.Parts() {
		part.t = l.t.Part(i)
		if offsets != nil {
			part.name, part.offset = l.name+"."+l.t.Fields[i].Name, l.offset+offsets[i]
		} else {
			part.name, part.offset = indexed(l.name, i), l.offset+i*layout.ArrayStride(l.t)
		}
		part.each(layout, visit)
		part.component += part.t.Components
		part.sampler += part.t.Samplers
	}
}

// listing measures a list of uniforms or blocks: its entries, and the bytes in their names.
type listing struct{ count, nameBytes int }

// add appends count copies of a list, and puts prefixBytes before each of its names.
func (l *listing) add(count, prefixBytes int, part listing) {
	l.count += count * part.count
	l.nameBytes += count * (part.nameBytes + part.count*prefixBytes)
}

// leavesOf measures what leaf.each visits, apart from the uniform's own name.
func leavesOf(t *types.Type) (l listing) {
	switch {
	case !t.Contains(types.Struct):
		l.count = 1
	case t.Base == types.Array:
		l.add(t.Length, len(indexed("", t.Length-1)), leavesOf(t.Element))
	default:
		for _, f := range t.Fields {
			l.add(1, len(".")+len(f.Name), leavesOf(f.Type))
		}
	}
	return l
}

// countUniforms fails if the lists would be too large: a short shader can declare millions of members.
func countUniforms(loose []*link.Global, blocks []*link.Block, log *diag.Log) int {
	var uniforms, instances listing
	for _, g := range loose {
		uniforms.add(1, len(g.Name), leavesOf(g.Type))
	}
	for _, b := range blocks {
		instances.add(len(b.Used), len(b.Declaration.Name), listing{count: 1})
		for _, g := range b.Members {
			uniforms.add(1, len(g.Name), leavesOf(g.Type))
		}
	}
	if count := uniforms.count + instances.count; count > language.MaxListed {
		log.Fail(diag.NoPos, "the program has %d uniforms and blocks, and the limit is %d", count, language.MaxListed)
	}
	if bytes := uniforms.nameBytes + instances.nameBytes; bytes > language.MaxListedBytes {
		log.Fail(diag.NoPos, "the full names of the program's uniforms and blocks have %d bytes, and the limit is %d", bytes, language.MaxListedBytes)
	}
	return uniforms.count
}

func indexed(name string, i int) string { return name + "[" + strconv.Itoa(i) + "]" }

func (l leaf) uniform(layout types.Layout) Uniform {
	u := Uniform{Variable: describe(l.name, l.t), Location: -1, Block: -1, Offset: -1}
	u.StageOffsets, u.otherOffsets = splitStages([...]int{-1, -1, -1, -1, -1, -1})
	if u.Sampler = l.t.Samplers > 0; u.Array && !u.Sampler {
		u.ArrayStride = layout.ArrayStride(l.t)
	}
	if element := l.t.Innermost(); element.IsMatrix() {
		u.MatrixStride, u.RowMajor = layout.MatrixStride(element), layout.RowMajor
	}
	return u
}

// samplerKey names one of the samplers within a uniform.
type samplerKey struct {
	uniform *link.Global
	ordinal int
}

func (p *Program) reflectUniforms(linked *link.Program, log *diag.Log) {
	samplers, blocks := map[samplerKey]Resource{}, map[link.BlockInstance]int{}
	// Programs expect to find a uniform that has an initializer, as Mesa lets them, even if nothing reads it.
	loose := slices.DeleteFunc(slices.Clone(linked.Uniforms), func(g *link.Global) bool { return !g.IsActive() && g.Value == nil || g.IsBuiltin() })
	p.Uniforms = slices.Grow(p.Uniforms, countUniforms(loose, linked.Blocks, log))
	for _, g := range loose {
		leaf{name: g.Name, t: g.Type}.each(link.DefaultLayout, func(l leaf) { p.addUniform(g, l, samplers) })
	}
	for _, g := range linked.Uniforms {
		if g.Builtin == builtin.State && g.IsActive() {
			eachStateLeaf(g, func(l leaf) { p.addUniform(g, l, nil) })
		}
	}
	for _, b := range linked.Blocks {
		p.addBlock(b, blocks)
	}
	for i, s := range linked.Stages {
		*p.Stage(Stage(i)) = stageLayout(s, samplers, blocks)
	}
}

func (p *Program) addUniform(g *link.Global, l leaf, samplers map[samplerKey]Resource) {
	u := l.uniform(link.DefaultLayout)
	if !g.IsBuiltin() {
		u.Location = p.UniformLocations
		p.UniformLocations += u.Size
	}
	for stage, active := range g.Active {
		if active && !u.Sampler {
			*u.otherOffsets.at(&u.StageOffsets, Stage(stage)) = g.Offsets[stage] + l.offset
		}
	}
	element := l.t.Innermost()
	for i := range l.t.Samplers {
		resource := Resource{Kind: CombinedSampler, Index: len(p.Uniforms), Element: i}
		if element.Image.Dim == types.DimBuffer {
			resource.Kind = TexelBuffer
		}
		samplers[samplerKey{g, l.sampler + i}] = resource
		if g.Binding >= 0 {
			u.Initial = append(u.Initial, uint32(g.Binding+i))
		}
	}
	if g.Value != nil {
		for _, x := range g.Value[l.component:][:l.t.Components] {
			u.Initial = constant.AppendWords(u.Initial, element.Base, x)
		}
	}
	p.Uniforms = append(p.Uniforms, u)
}

func (p *Program) addBlock(b *link.Block, indices map[link.BlockInstance]int) {
	var members []int
	for instance, stages := range b.Used {
		if !b.Active(instance) {
			continue
		}
		if members == nil {
			members = p.addBlockMembers(b)
		}
		block := Block{Name: b.Declaration.Name, Size: b.Size, Uniforms: members}
		block.Stages, block.otherStages = splitStages(stages)
		if b.Declaration.IsArray {
			block.Name = indexed(block.Name, instance)
		}
		if b.Binding >= 0 {
			block.Binding = b.Binding + instance
		}
		indices[link.BlockInstance{Block: b, Instance: instance}] = len(p.Blocks)
		p.Blocks = append(p.Blocks, block)
	}
}

func (p *Program) addBlockMembers(b *link.Block) (indices []int) {
	for i, g := range b.Members {
		layout := link.MemberLayout(g)
		leaf{name: g.Name, t: g.Type, offset: b.Offsets[i]}.each(layout, func(l leaf) {
			u := l.uniform(layout)
			u.Block, u.Offset = len(p.Blocks), l.offset
			indices, p.Uniforms = append(indices, len(p.Uniforms)), append(p.Uniforms, u)
		})
	}
	return indices
}

func stageLayout(s *link.Stage, samplers map[samplerKey]Resource, blocks map[link.BlockInstance]int) StageLayout {
	if s == nil {
		return absentStage
	}
	layout := StageLayout{
		Present: true, Set: s.Kind.Set(), BlockSize: s.DefaultSize, PushOffset: s.PushOffset,
		Hidden:    hiddenValuesOf(s),
		Resources: make([]Resource, len(s.Buffers)+len(s.Samplers)),
	}
	for i, b := range s.Buffers {
		layout.Resources[i] = Resource{Kind: UniformBuffer, Index: blocks[b]}
	}
	for _, sampler := range s.Samplers {
		layout.Resources[sampler.Binding-1] = samplers[samplerKey{sampler.Uniform, sampler.Ordinal}]
	}
	for i := range s.StorageBuffers {
		layout.Resources = append(layout.Resources, Resource{Kind: StorageBuffer, Index: i})
	}
	return layout
}
