package shaders

import (
	"cmp"
	"slices"
	"strings"

	"github.com/glvk/glvk/shaders/internal/builtin"
	"github.com/glvk/glvk/shaders/internal/ir"
	"github.com/glvk/glvk/shaders/internal/link"
	"github.com/glvk/glvk/shaders/internal/types"
)

// FixedInputs says which of fixed-function GL's varyings the shader reads: bit 0 is the color, 1 the secondary
// color, 2 the fog coordinate, and 3+N gl_TexCoord[N]. It is 0 for a vertex shader, and for one that is not OK.
func (s *Shader) FixedInputs() (inputs uint16) {
	if !s.OK || s.compiled == nil || s.Stage == Vertex {
		return 0
	}
	for _, v := range s.compiled().unit.Globals {
		if v.Storage != ir.Input || !v.Used {
			continue
		}
		switch v.Builtin {
		case builtin.Color, builtin.FrontColor, builtin.BackColor:
			inputs |= 1 << 0
		case builtin.SecondaryColor, builtin.FrontSecondaryColor, builtin.BackSecondaryColor:
			inputs |= 1 << 1
		case builtin.FogFragCoord:
			inputs |= 1 << 2
		case builtin.TexCoord:
			size := cmp.Or(v.PerVertexType().Length, builtin.FixedUnits)
			inputs |= uint16(v.Elements) & (1<<size - 1) << 3
		}
	}
	return inputs
}

// FixedOutputs names the built-in outputs that the shader writes for clipping and for fixed-function GL's varyings.
func (s *Shader) FixedOutputs() (names []string) {
	if !s.OK || s.compiled == nil {
		return nil
	}
	for _, v := range s.compiled().unit.Globals {
		if id := v.Builtin; v.Storage == ir.Output && v.Written && (id.IsFixedVarying() || id == builtin.ClipVertex || id == builtin.ClipDistance) {
			names = append(names, id.String())
		}
	}
	return names
}

// DefaultBlock returns the size and the push offset of a stage's default block in a variant. They are those
// of its [StageLayout], unless the variant clips by the planes that follow the block, or has a [Raster].
func (p *Program) DefaultBlock(s Stage, v Variant) (size, pushOffset int) {
	if v.Raster = v.Raster.within(p.matters.Raster); v.raster() != (link.Raster{}) && s.exists() {
		return p.rasterBlock(s, v)
	}
	layout := p.Stage(s)
	if planes := max(layout.Hidden.ClipPlanes, layout.Hidden.ProjectedClipPlanes); planes >= 0 && v.ClipDistances != 0 {
		return planes + maxClipDistances*16, -1
	}
	return layout.BlockSize, layout.PushOffset
}

// reflectFixedFunction finds the fixed-function state that makes a difference to the program.
func (p *Program) reflectFixedFunction(l *link.Program) {
	last := l.LastVertexStage()
	if last.Planes != nil {
		p.matters.ClipDistances = 1<<maxClipDistances - 1
	}
	p.matters.ClampVertexColors = slices.ContainsFunc(last.Out, func(slot link.Slot) bool { return slot.Variable.Builtin.IsColor() }) ||
		slices.ContainsFunc(l.Captures, func(c link.Capture) bool { return c.Output.Builtin.IsColor() })
	p.matters.ClampFragmentColors = slices.ContainsFunc(l.Colors, func(c link.Color) bool { return c.Output.Type.Contains(types.Float) })
	if fragment := last.Next; fragment != nil {
		p.matters.TwoSided = fragment.Reads(builtin.BackColor) || fragment.Reads(builtin.BackSecondaryColor)
		p.ShadesColors = slices.ContainsFunc(fragment.In, func(slot link.Slot) bool { return slot.Shaded })
	}
}

// eachStateLeaf visits a part of the fixed-function state under the names that GL gives it.
// "gl_LightSource[].diffuse" is an array to the shader, and a member of each light to GL.
func eachStateLeaf(g *link.Global, visit func(leaf)) {
	name, member, _ := strings.Cut(g.Name, "[]")
	if member == "" {
		visit(leaf{name: name, t: g.Type})
		return
	}
	for i := range g.Type.Length {
		visit(leaf{name: indexed(name, i) + member, t: g.Type.Element, offset: i * link.DefaultLayout.ArrayStride(g.Type)})
	}
}
