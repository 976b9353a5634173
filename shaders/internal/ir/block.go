package ir

import "github.com/glvk/glvk/shaders/internal/types"

// Block is a uniform, buffer, in or out block.
type Block struct {
	Name, Instance string
	Storage        Storage
	Members        []*Variable
	// IsArray marks an array of blocks, and Dimensions has its lengths, the outermost first. That one is 0 while its size is open.
	IsArray    bool
	Dimensions []int
	// Length is the number of instances of a uniform or buffer block, in all dimensions together. For an in or out block
	// it is the outermost dimension.
	Length int
	// Packing is "shared", "packed", "std140" or "std430".
	Packing string
	// Binding and Location are -1 unless given. The members have their own locations too, in the first instance.
	Binding, Location int
	// Patch and PerVertex are as in each member.
	Patch, PerVertex bool
	// FeedbackBuffer is the buffer of an out block's members. Each further instance goes to the next buffer.
	FeedbackBuffer int
}

// InBuffer reports whether the block is a uniform or buffer block.
func (b *Block) InBuffer() bool { return b.Storage == Uniform || b.Storage == Buffer }

// Layout returns the rule that places a member of a uniform or buffer block.
func (b *Block) Layout(member *Variable) types.Layout {
	return types.Layout{Std140: b.Packing != "std430", RowMajor: member.RowMajor}
}

// Place returns the offset of a member of type t that follows the first n bytes, and where it ends.
// It follows the member's offset and align qualifiers. An array without a size takes no room.
func (b *Block) Place(member *Variable, t *types.Type, n int) (offset, end int) {
	size, alignment := b.Layout(member).Measure(t)
	offset = types.RoundUp(max(n, member.Offset), max(alignment, member.Align))
	return offset, offset + size
}
