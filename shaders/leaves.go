package shaders

import (
	"strconv"

	"github.com/glvk/glvk/internal/reflection"
	"github.com/glvk/glvk/internal/stage"
	"github.com/glvk/glvk/shaders/internal/diag"
	"github.com/glvk/glvk/shaders/internal/ir"
	"github.com/glvk/glvk/shaders/internal/language"
	"github.com/glvk/glvk/shaders/internal/link"
	"github.com/glvk/glvk/shaders/internal/types"
)

// leaf is a part of a uniform that GL lists: a scalar, vector, matrix or opaque value, or an array of them.
type leaf struct {
	name string
	t    *types.Type
	// offset, component, sampler and image count what comes before it in the uniform.
	offset, component, sampler, image int
}

func isLeaf(t *types.Type) bool {
	return !t.IsAggregate() || t.Base == types.Array && !t.Element.IsAggregate()
}

func (l leaf) each(layout types.Layout, visit func(leaf)) {
	if isLeaf(l.t) {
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
		part.image += part.t.Images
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
	case isLeaf(t):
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
			uniforms.add(1, len(g.Name), leavesOf(listedType(g)))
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

// listedType returns the type of a block's member as GL lists it: of a storage block's array of aggregates, only the first element.
func listedType(g *link.Global) *types.Type {
	if g.Storage == ir.Buffer && !isLeaf(g.Type) && g.Type.Base == types.Array {
		return types.ArrayOf(g.Type.Element, 1)
	}
	return g.Type
}

// resource starts the entry of a program interface for a leaf. It has no location and is in no buffer.
func (l leaf) resource(referenced reflection.Stages) reflection.Resource {
	r := reflection.Resource{
		Name: l.name, Type: glTypes[l.t.Innermost().Name], ArraySize: 1, Referenced: referenced,
		Location: -1, LocationStride: 1, Offset: -1, BlockIndex: -1, ArrayStride: -1, MatrixStride: -1, CounterBuffer: -1,
	}
	if l.t.Base == types.Array {
		r.Name, r.ArraySize = r.Name+"[0]", int32(l.t.Length)
	}
	return r
}

func stageSet(members [stage.Count]bool) (set reflection.Stages) {
	for s, member := range members {
		if member {
			set |= 1 << s
		}
	}
	return set
}
