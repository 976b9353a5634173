package link

import (
	"slices"
	"strings"

	"github.com/glvk/glvk/shaders/internal/builtin"
	"github.com/glvk/glvk/shaders/internal/ir"
	"github.com/glvk/glvk/shaders/internal/language"
	"github.com/glvk/glvk/shaders/internal/types"
)

// Block is a uniform block, or an array of them.
type Block struct {
	Declaration *ir.Block
	Binding     int
	Members     []*Global
	Offsets     []int
	Size        int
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

// MemberLayout returns the rule that places a member of a uniform block.
func MemberLayout(g *Global) types.Layout { return types.Layout{Std140: true, RowMajor: g.RowMajor} }

// memberName strips the block's name from that of a member.
func memberName(v *ir.Variable) string { return v.Name[strings.IndexByte(v.Name, '.')+1:] }

func (l *linker) mergeBlocks() {
	first := map[globalKey]*ir.Block{}
	l.eachStage(func(s *Stage) {
		for _, u := range s.Units {
			for _, b := range u.Blocks {
				key := globalKey{s.Kind, b.Storage, b.Name}
				if b.Storage == ir.Uniform {
					key.stage = 0
				}
				if old := first[key]; old != nil {
					l.checkSameBlock(old, b)
					continue
				}
				first[key] = b
				if b.Storage == ir.Uniform {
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
		(a.Instance == b.Instance || a.Storage == ir.Uniform) &&
		slices.EqualFunc(a.Members, b.Members, func(v, w *ir.Variable) bool {
			orderMatters := l.ES || v.Type.Innermost().Columns != 1
			return v.Name == w.Name && v.Offset == w.Offset && (v.RowMajor == w.RowMajor || !orderMatters)
		})
	if buffer := l.Globals[a.Members[0]].Buffer; !same || buffer != nil && !agree(&buffer.Binding, b.Binding, -1) {
		l.fail("the declarations of %v block '%s' differ", a.Storage, a.Name)
	}
}

func (l *linker) addBlock(declaration *ir.Block) {
	l.within("uniform blocks", declaration.Length, l.limits.MaxUniformBufferBindings)
	b := &Block{Declaration: declaration, Binding: declaration.Binding}
	b.Used = make([][language.StageCount]bool, max(declaration.Length, 1))
	for _, v := range declaration.Members {
		g := l.Globals[v]
		offset, end := MemberLayout(g).Place(g.Type, max(b.Size, g.Offset))
		if g.Offset >= 0 && offset != g.Offset {
			l.fail("offset %d of '%s' is misaligned, or overlaps the member before it", g.Offset, g.Name)
		}
		g.Buffer = b
		b.Members = append(b.Members, g)
		b.Offsets = append(b.Offsets, offset)
		b.Size = end
	}
	b.Size = types.RoundUp(b.Size, 16)
	l.within("bytes in uniform block '"+declaration.Name+"'", b.Size, l.limits.MaxUniformBlockSize)
	l.Blocks = append(l.Blocks, b)
}

// checkBlocksConnect compares the in blocks of a stage with the out blocks of the one before.
func (l *linker) checkBlocksConnect(producer, consumer *Stage) {
	outputs := map[string]*ir.Block{}
	for _, u := range producer.Units {
		for _, b := range u.Blocks {
			if b.Storage == ir.Output {
				outputs[b.Name] = b
			}
		}
	}
	for _, u := range consumer.Units {
		for _, in := range u.Blocks {
			out := outputs[in.Name]
			if in.Storage != ir.Input || out == nil {
				continue
			}
			sameNames := slices.EqualFunc(in.Members, out.Members, func(v, w *ir.Variable) bool { return memberName(v) == memberName(w) })
			if !sameNames || out.IsArray != (in.IsArray && consumer.InputVertices == 0) {
				l.fail("block '%s' differs between the %v and %v shaders", in.Name, producer.Kind, consumer.Kind)
			}
		}
	}
}

// checkPerVertex requires that, on one interface, every shader that uses
// gl_PerVertex redeclares it if any does (GLSL 4.10, section 7.1).
func (l *linker) checkPerVertex(producer, consumer *Stage) {
	redeclared, implicit := false, false
	scan := func(s *Stage, storage ir.Storage) {
		for _, u := range s.Units {
			if slices.ContainsFunc(u.Blocks, func(b *ir.Block) bool { return b.Name == builtin.PerVertexName && b.Storage == storage }) {
				redeclared = true
				continue
			}
			implicit = implicit || slices.ContainsFunc(u.Globals, func(v *ir.Variable) bool {
				return v.Used && v.Storage == storage && v.Builtin.PerVertex()
			})
		}
	}
	scan(producer, ir.Output)
	if consumer != nil && consumer.InputVertices > 0 {
		scan(consumer, ir.Input)
	}
	if redeclared && implicit {
		l.fail("one shader redeclares gl_PerVertex, and another uses it without doing so")
	}
}
