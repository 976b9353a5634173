package link

import (
	"slices"
	"strconv"
	"strings"

	"github.com/glvk/glvk/internal/tolerance"
	"github.com/glvk/glvk/shaders/internal/ir"
	"github.com/glvk/glvk/shaders/internal/language"
	"github.com/glvk/glvk/shaders/internal/types"
)

// Block is a uniform or storage block, or an array of them.
type Block struct {
	Declaration *ir.Block
	Binding     int
	Members     []*Global
	Offsets     []int
	// Size counts one element of an array that takes its size from the buffer.
	Size int
	// Used says which stages can reach each instance.
	Used [][language.StageCount]bool
}

// BlockInstance is one buffer binding of a block.
type BlockInstance struct {
	Block    *Block
	Instance int
}

// Active reports whether GL lists the instance. Only packed blocks may be dropped when unused.
func (b *Block) Active(instance int) bool {
	return b.Declaration.Packing != "packed" || b.Used[instance] != [language.StageCount]bool{}
}

func (b *Block) use(instance int, kind language.Stage) {
	if instance != ir.AnyInstance {
		b.Used[instance][kind] = true
		return
	}
	for i := range b.Used {
		b.Used[i][kind] = true
	}
}

// IsStorage reports whether the block is a shader storage block.
func (b *Block) IsStorage() bool { return b.Declaration.Storage == ir.Buffer }

// StoredBy reports whether a stage can write to the block.
func (b *Block) StoredBy(kind language.Stage) bool {
	return slices.ContainsFunc(b.Members, func(g *Global) bool { return g.Stored[kind] && g.Active[kind] })
}

// MemberLayout returns the rule that places a member of a uniform or storage block.
func MemberLayout(g *Global) types.Layout { return g.Block.Layout(&g.Variable) }

// Subscripts spells an instance of an array with some dimensions, such as "[1][0]".
func Subscripts(dimensions []int, instance int) (text string) {
	for _, i := range pathTo(dimensions, instance) {
		text += "[" + strconv.Itoa(int(i)) + "]"
	}
	return text
}

// memberName strips the block's name from that of a member.
func memberName(v *ir.Variable) string { return v.Name[strings.IndexByte(v.Name, '.')+1:] }

func (l *linker) mergeBlocks() {
	first := map[globalKey]*ir.Block{}
	l.eachStage(func(s *Stage) {
		for _, u := range s.Units {
			for _, b := range u.Blocks {
				key := keyOf(s, b.Storage, b.Name)
				if old := first[key]; old != nil {
					l.checkSameBlock(old, b)
					continue
				}
				first[key] = b
				if b.InBuffer() {
					l.addBlock(b)
				}
			}
		}
	})
}

// checkSameBlock compares two declarations. Their members' types have been merged already.
func (l *linker) checkSameBlock(a, b *ir.Block) {
	length := a.Length
	same := a.Packing == b.Packing && a.IsArray == b.IsArray && agree(&length, b.Length, 0) &&
		(a.Instance == b.Instance || a.InBuffer()) && sameInnerDimensions(a, b) &&
		slices.EqualFunc(a.Members, b.Members, func(v, w *ir.Variable) bool {
			orderMatters := l.ES || v.Type.Innermost().Columns != 1
			return v.Name == w.Name && v.Offset == w.Offset && v.Align == w.Align && (v.RowMajor == w.RowMajor || !orderMatters)
		})
	if buffer := l.Globals[a.Members[0]].Buffer; !same || buffer != nil && !agree(&buffer.Binding, b.Binding, -1) {
		l.fail("the declarations of %v block '%s' differ", a.Storage, a.Name)
	}
}

// sameInnerDimensions leaves out the first, which may be open.
func sameInnerDimensions(a, b *ir.Block) bool {
	return len(a.Dimensions) == len(b.Dimensions) && (len(a.Dimensions) == 0 || slices.Equal(a.Dimensions[1:], b.Dimensions[1:]))
}

func (l *linker) addBlock(declaration *ir.Block) {
	b := &Block{Declaration: declaration, Binding: declaration.Binding}
	what, bindings, bytes := "uniform block", l.limits.MaxUniformBufferBindings, l.limits.MaxUniformBlockSize
	if b.IsStorage() {
		what, bindings, bytes = "storage block", l.limits.MaxCombinedShaderStorageBlocks, l.limits.MaxShaderStorageBlockSize
	}
	l.within(what+"s", declaration.Length, bindings)
	b.Used = make([][language.StageCount]bool, max(declaration.Length, 1))
	for _, v := range declaration.Members {
		g := l.Globals[v]
		t := g.Type
		if g.RuntimeSized {
			t = types.ArrayOf(t.Element, 1)
		}
		offset, end := declaration.Place(&g.Variable, t, b.Size)
		g.Buffer = b
		b.Members = append(b.Members, g)
		b.Offsets = append(b.Offsets, offset)
		b.Size = end
	}
	b.Size = types.RoundUp(b.Size, 16)
	l.within("bytes in "+what+" '"+declaration.Name+"'", b.Size, bytes)
	l.Blocks = append(l.Blocks, b)
}

// checkDeclaredBlocks counts blocks against the limits as GL does: those that are not packed are active in each
// stage that declares them. Only those in use need descriptors, so a row lets the others pass.
func (l *linker) checkDeclaredBlocks() {
	if len(l.Blocks) > 0 {
		l.tolerateFailure(tolerance.UnusedBlocks, l.countDeclaredBlocks)
	}
}

func (l *linker) countDeclaredBlocks() {
	var allUniform, allStorage int
	l.eachStage(func(s *Stage) {
		counts, seen := map[ir.Storage]int{}, map[globalKey]bool{}
		for _, u := range s.Units {
			for _, b := range u.Blocks {
				if key := keyOf(s, b.Storage, b.Name); b.InBuffer() && b.Packing != "packed" && !seen[key] {
					seen[key] = true
					counts[b.Storage] += max(b.Length, 1)
				}
			}
		}
		l.withinStage(s, "uniform blocks", counts[ir.Uniform], &l.limits.MaxUniformBlocks)
		l.withinStage(s, "storage blocks", counts[ir.Buffer], &l.limits.MaxShaderStorageBlocks)
		allUniform, allStorage = allUniform+counts[ir.Uniform], allStorage+counts[ir.Buffer]
	})
	l.within("uniform blocks", allUniform, l.limits.MaxCombinedUniformBlocks)
	l.within("storage blocks", allStorage, l.limits.MaxCombinedShaderStorageBlocks)
}
