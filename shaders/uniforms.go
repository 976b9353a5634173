package shaders

import (
	"math"
	"slices"

	"github.com/glvk/glvk/internal/reflection"
	"github.com/glvk/glvk/shaders/internal/builtin"
	"github.com/glvk/glvk/shaders/internal/constant"
	"github.com/glvk/glvk/shaders/internal/diag"
	"github.com/glvk/glvk/shaders/internal/link"
	"github.com/glvk/glvk/shaders/internal/types"
)

// reflector fills in a program's public description from the linker's.
type reflector struct {
	*Program
	linked *link.Program
	log    *diag.Log
	// units and blocks say what each descriptor is to GL.
	units  map[unitKey]Resource
	blocks map[link.BlockInstance]int
	// usedSamplers is link.Program.UsedSamplers.
	usedSamplers map[*link.Global][]bool
}

// unitKey names one of the samplers or images within a uniform.
type unitKey struct {
	uniform *link.Global
	base    types.Base
	ordinal int
}

// list appends an entry to a program interface, and returns its index.
func (p *Program) list(to reflection.Interface, r reflection.Resource) int32 {
	p.details.Lists[to] = append(p.details.Lists[to], r)
	return int32(len(p.details.Lists[to]) - 1)
}

func (l leaf) uniform(layout types.Layout) Uniform {
	u := Uniform{Variable: describe(l.name, l.t), Location: -1, Block: -1, Offset: -1, Sampler: l.t.Samplers > 0, Image: l.t.Images > 0}
	u.StageOffsets, u.otherOffsets = splitStages([...]int{-1, -1, -1, -1, -1, -1})
	if u.Array && !u.Sampler && !u.Image {
		u.ArrayStride = layout.ArrayStride(l.t)
	}
	if element := l.t.Innermost(); element.IsMatrix() {
		u.MatrixStride, u.RowMajor = layout.MatrixStride(element), layout.RowMajor
	}
	return u
}

// isListed is true of a uniform that has an initializer even if nothing reads it. Programs expect to find it, as Mesa lets them.
func isListed(g *link.Global) bool { return (g.IsActive() || g.Value != nil) && !g.IsBuiltin() }

func (r *reflector) reflectUniforms() {
	loose := slices.DeleteFunc(slices.Clone(r.linked.Uniforms), func(g *link.Global) bool { return !isListed(g) })
	count := countUniforms(loose, r.linked.Blocks, r.log)
	r.Uniforms, r.details.Lists[reflection.Uniforms] = slices.Grow(r.Uniforms, count), make([]reflection.Resource, 0, count)
	r.usedSamplers = r.linked.UsedSamplers()
	for _, g := range loose {
		if g.Type.Counters == 0 {
			r.addLoose(g)
		}
	}
	r.numberUniforms()
	for _, g := range r.linked.Uniforms {
		if g.Builtin == builtin.State && g.IsActive() {
			eachStateLeaf(g, func(l leaf) { r.addUniform(g, l, -1) })
		}
	}
	for _, b := range r.linked.CounterBuffers {
		r.addCounterBuffer(b)
	}
	for _, b := range r.linked.Blocks {
		r.addBlock(b)
	}
}

func (r *reflector) addLoose(g *link.Global) {
	location := g.Location
	leaf{name: g.Name, t: g.Type}.each(link.DefaultLayout, func(l leaf) {
		if r.addUniform(g, l, location); location >= 0 {
			location += max(l.t.Length, 1)
		}
	})
}

func (r *reflector) addUniform(g *link.Global, l leaf, location int) {
	u := l.uniform(link.DefaultLayout)
	u.Location = location
	for stage, active := range g.Active {
		if active && !u.Sampler && !u.Image {
			*u.otherOffsets.at(&u.StageOffsets, Stage(stage)) = g.Offsets[stage] + l.offset
		}
	}
	element := l.t.Innermost()
	kind, bufferKind, first := CombinedSampler, TexelBuffer, l.sampler
	if u.Image {
		kind, bufferKind, first = StorageImage, StorageTexelBuffer, l.image
	}
	if element.Image.Dim == types.DimBuffer {
		kind = bufferKind
	}
	for i := range l.t.Samplers + l.t.Images {
		r.units[unitKey{g, element.Base, first + i}] = Resource{Kind: kind, Index: len(r.Uniforms), Element: i}
		if g.Binding >= 0 {
			u.Initial = append(u.Initial, uint32(g.Binding+first+i))
		}
	}
	if g.Value != nil {
		for _, x := range g.Value[l.component:][:l.t.Components] {
			u.Initial = constant.AppendWords(u.Initial, element.Base, x)
		}
	}
	entry := l.resource(stageSet(g.Active))
	if u.Sampler {
		entry.Referenced &^= stageSet(g.Idle)
		for i, used := 0, r.usedSamplers[g]; used != nil && i < l.t.Samplers; i++ {
			if !used[first+i] {
				entry.IdleElements = append(entry.IdleElements, int32(i))
			}
		}
	}
	entry.Format = glFormats[g.Format]
	r.list(reflection.Uniforms, entry)
	r.Uniforms = append(r.Uniforms, u)
}

// numberUniforms gives locations to the uniforms so far, around those that the shaders chose. Even a uniform
// that is not active keeps its own.
func (r *reflector) numberUniforms() {
	claims := make([]link.Claim, len(r.Uniforms))
	for i := range r.Uniforms {
		claims[i] = link.Claim{Name: r.Uniforms[i].Name, First: r.Uniforms[i].Location, Count: r.Uniforms[i].Size}
	}
	// The limit came with explicit locations, and programs without any may be past it.
	limit := math.MaxInt
	for _, g := range r.linked.Uniforms {
		if g.Location < 0 || g.IsBuiltin() {
			continue
		}
		if limit = r.linked.Limits().MaxUniformLocations; !isListed(g) {
			claims = append(claims, link.Claim{Name: g.Name, First: g.Location, Count: g.Type.UniformLocations()})
		}
	}
	r.UniformLocations = link.Number(claims, "uniform", limit, r.log)
	for i := range r.Uniforms {
		r.Uniforms[i].Location, r.details.Lists[reflection.Uniforms][i].Location = claims[i].First, int32(claims[i].First)
	}
	for _, idle := range claims[len(r.Uniforms):] {
		for i := range idle.Count {
			r.details.IgnoredLocations = append(r.details.IgnoredLocations, idle.First+i)
		}
	}
}

func (r *reflector) stageLayout(s *link.Stage) StageLayout {
	if s == nil {
		return absentStage
	}
	var resources []Resource
	addUnits := func(list []link.Sampler) {
		resources = append(resources, make([]Resource, len(list))...)
		for _, unit := range list {
			resource := r.units[unitKey{unit.Uniform, unit.Type.Base, unit.Ordinal}]
			resource.ReadOnly = unit.Type.Base == types.StorageImage && !unit.Uniform.Stored[s.Kind]
			resources[unit.Binding-1] = resource
		}
	}
	for _, b := range s.Buffers {
		resources = append(resources, Resource{Kind: UniformBuffer, Index: r.blocks[b]})
	}
	addUnits(s.Samplers)
	for _, b := range s.StorageBlocks {
		resources = append(resources, Resource{Kind: StorageBlock, Index: r.blocks[b], ReadOnly: !b.Block.StoredBy(s.Kind)})
	}
	for _, b := range s.CounterBuffers {
		resources = append(resources, Resource{Kind: CounterBuffer, Index: b.Binding, ReadOnly: !b.StoredBy(s.Kind)})
	}
	addUnits(s.Images)
	return layoutWith(s, resources)
}

// layoutWith takes the resources that the shaders declare.
func layoutWith(s *link.Stage, resources []Resource) StageLayout {
	return StageLayout{
		Present: true, Set: s.Kind.Set(), FirstBinding: s.FirstBinding, BlockSize: s.DefaultSize, PushOffset: s.PushOffset,
		Hidden: hiddenValuesOf(s), Resources: appendHiddenResources(resources, s),
	}
}
