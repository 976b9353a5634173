package shaders

import (
	"github.com/glvk/glvk/internal/reflection"
	"github.com/glvk/glvk/shaders/internal/link"
	"github.com/glvk/glvk/shaders/internal/types"
)

// addBlock lists the active instances of a uniform or storage block, and their members once.
func (r *reflector) addBlock(b *link.Block) {
	blocks, list := &r.Blocks, reflection.UniformBlocks
	if b.IsStorage() {
		blocks, list = &r.StorageBlocks, reflection.StorageBlocks
	}
	var members []int32
	var uniforms []int
	for instance, stages := range b.Used {
		if !b.Active(instance) {
			continue
		}
		if members == nil {
			members, uniforms = r.addBlockMembers(b, len(*blocks))
		}
		block := Block{Name: b.Declaration.Name + link.Subscripts(b.Declaration.Dimensions, instance), Size: b.Size, Uniforms: uniforms}
		block.Stages, block.otherStages = splitStages(stages)
		if b.Binding >= 0 {
			block.Binding = b.Binding + instance
		}
		r.blocks[link.BlockInstance{Block: b, Instance: instance}] = len(*blocks)
		*blocks = append(*blocks, block)
		r.list(list, reflection.Resource{Name: block.Name, Binding: int32(block.Binding), Size: int32(b.Size), Members: members, Referenced: stageSet(stages)})
	}
}

// addBlockMembers returns their indices in their program interface, and in Uniforms if that has them.
func (r *reflector) addBlockMembers(b *link.Block, block int) (members []int32, uniforms []int) {
	for i, g := range b.Members {
		layout := link.MemberLayout(g)
		leaf{name: g.Name, t: listedType(g), offset: b.Offsets[i]}.each(layout, func(l leaf) {
			u := l.uniform(layout)
			u.Block, u.Offset = block, l.offset
			entry := l.bufferResource(&u, stageSet(g.Active))
			if !b.IsStorage() {
				members = append(members, r.list(reflection.Uniforms, entry))
				uniforms, r.Uniforms = append(uniforms, len(r.Uniforms)), append(r.Uniforms, u)
				return
			}
			if entry.TopLevelSize = 1; g.Type.Base == types.Array && !isLeaf(g.Type) {
				entry.TopLevelSize, entry.TopLevelStride = int32(g.Type.Length), int32(layout.ArrayStride(g.Type))
			}
			members = append(members, r.list(reflection.BufferVariables, entry))
		})
	}
	return members, uniforms
}

// bufferResource is resource for a leaf that lies in a buffer as u says.
func (l leaf) bufferResource(u *Uniform, referenced reflection.Stages) reflection.Resource {
	r := l.resource(referenced)
	r.BlockIndex, r.Offset, r.ArrayStride, r.MatrixStride, r.RowMajor = int32(u.Block), int32(u.Offset), int32(u.ArrayStride), int32(u.MatrixStride), u.RowMajor
	return r
}

func (r *reflector) addCounterBuffer(b *link.CounterBuffer) {
	buffer := reflection.Resource{Binding: int32(b.Binding), Size: int32(b.Size)}
	for _, g := range b.Counters {
		buffer.Referenced |= stageSet(g.Active)
		leaf{name: g.Name, t: g.Type, offset: g.Offset}.each(link.DefaultLayout, func(l leaf) {
			u := l.uniform(link.DefaultLayout)
			u.Offset = l.offset
			entry := l.bufferResource(&u, stageSet(g.Active))
			entry.CounterBuffer = int32(len(r.details.Lists[reflection.CounterBuffers]))
			buffer.Members = append(buffer.Members, r.list(reflection.Uniforms, entry))
			r.Uniforms = append(r.Uniforms, u)
		})
	}
	r.list(reflection.CounterBuffers, buffer)
}
