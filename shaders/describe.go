package shaders

import (
	"cmp"
	"fmt"
	"strings"
	"text/tabwriter"

	"github.com/glvk/glvk/internal/reflection"
	"github.com/glvk/glvk/internal/stage"
)

// Describe lists the program's inputs, outputs and resources as tables
// for people to read. The wording and layout may change.
func (p *Program) Describe() string {
	var inputs, outputs, captures []string
	for _, in := range p.Inputs {
		inputs = append(inputs, fmt.Sprintf("%s\t%d x %v\t%d\t%d", in.Name, in.Components, in.Kind, in.Location, in.VulkanLocation))
	}
	for _, out := range p.Outputs {
		outputs = append(outputs, fmt.Sprintf("%s\t%d\t%d", out.columns(), out.Location, out.Index))
	}
	for _, v := range p.Feedback {
		captures = append(captures, fmt.Sprintf("%s\t%d\t%d", v.columns(), v.Buffer, v.Offset))
	}
	tables := []string{table("input\ttype\tGL location\tVulkan location", inputs)}
	for _, s := range append(stage.Graphics[:], stage.Compute) {
		tables = append(tables, p.defaultBlockTable(Stage(s)), p.resourceTable(Stage(s)))
	}
	for i := range p.Blocks {
		tables = append(tables, p.blockTable(i))
	}
	for i := range p.StorageBlocks {
		tables = append(tables, p.storageTable(i))
	}
	tables = append(tables, table("output\ttype\tlocation\tindex", outputs), table("captured\ttype\tbuffer\toffset", captures))
	return strings.TrimSuffix(strings.Join(tables, ""), "\n")
}

// table aligns tab-separated rows, and ends with an empty line. It is empty without rows.
func table(heading string, rows []string) string {
	if len(rows) == 0 {
		return ""
	}
	var text strings.Builder
	w := tabwriter.NewWriter(&text, 0, 0, 2, ' ', 0)
	fmt.Fprintln(w, heading+"\n  "+strings.Join(rows, "\n  "))
	w.Flush()
	return text.String() + "\n"
}

func (v *Variable) columns() string {
	if v.Array {
		return v.Name + "\t" + indexed(v.TypeName, v.Size)
	}
	return v.Name + "\t" + v.TypeName
}

func uniformTable(title string, rows []string) string { return table(title+"\ttype\toffset", rows) }

func (u *Uniform) row(offset int) string {
	row := fmt.Sprintf("%s\t%d", u.columns(), offset)
	if u.Array {
		row += fmt.Sprintf(", stride %d", u.ArrayStride)
	}
	if u.RowMajor {
		row += fmt.Sprintf(", row stride %d", u.MatrixStride)
	} else if u.MatrixStride > 0 {
		row += fmt.Sprintf(", column stride %d", u.MatrixStride)
	}
	return row
}

// blockTable is empty for all but the first of an array of blocks, which share their members.
func (p *Program) blockTable(index int) string {
	b := &p.Blocks[index]
	if p.Uniforms[b.Uniforms[0]].Block != index {
		return ""
	}
	rows := make([]string, len(b.Uniforms))
	for i, member := range b.Uniforms {
		rows[i] = p.Uniforms[member].row(p.Uniforms[member].Offset)
	}
	return uniformTable(fmt.Sprintf("block %s, %d bytes", b.Name, b.Size), rows)
}

func (p *Program) storageTable(index int) string {
	block := &p.details.Lists[reflection.StorageBlocks][index]
	var rows []string
	for _, member := range block.Members {
		v := &p.details.Lists[reflection.BufferVariables][member]
		if int(v.BlockIndex) != index {
			return ""
		}
		row := fmt.Sprintf("%s\t%v\t%d", v.Name, v.Type, v.Offset)
		if stride := cmp.Or(v.TopLevelStride, v.ArrayStride); stride > 0 {
			row += fmt.Sprintf(", stride %d", stride)
		}
		rows = append(rows, row)
	}
	return uniformTable(fmt.Sprintf("storage block %s, at least %d bytes", block.Name, block.Size), rows)
}

func (p *Program) defaultBlockTable(stage Stage) string {
	s := p.Stage(stage)
	if !s.Present {
		return ""
	}
	var rows []string
	for i := range p.Uniforms {
		if u := &p.Uniforms[i]; u.StageOffset(stage) >= 0 {
			rows = append(rows, u.row(u.StageOffset(stage)))
		}
	}
	hidden := func(columns string, offset int) {
		if offset >= 0 {
			rows = append(rows, fmt.Sprintf("%s\t%d", columns, offset))
		}
	}
	hidden("(depth range: near, far, difference)\tfloat[3]", s.Hidden.DepthRange)
	hidden("(added to gl_VertexID)\tint", s.Hidden.VertexBias)
	hidden("(framebuffer height)\tfloat", s.Hidden.FramebufferHeight)
	hidden("(fixed point size)\tfloat", s.Hidden.PointSize)
	hidden("(swizzles of shadow samplers)\tuint[]", s.Hidden.ShadowSwizzles)
	hidden("(feedback state)\tint[6]", s.Hidden.Feedback)
	hidden("(subroutine at each location)\tuint[]", s.Hidden.Subroutines)
	hidden("(start of each counter buffer)\tuint[]", s.Hidden.CounterOffsets)
	hidden("(default tessellation levels)\tfloat[6]", s.Hidden.TessLevels)
	hidden("(draw parameters)\tint[4]", s.Hidden.DrawParameters)
	hidden("(samples)\tint", s.Hidden.Samples)
	where := fmt.Sprintf("set %d, binding %d", s.Set, s.FirstBinding)
	if s.PushOffset >= 0 {
		where = fmt.Sprintf("push constant offset %d", s.PushOffset)
	}
	return uniformTable(fmt.Sprintf("%v uniforms, %d bytes at %s", stage, s.BlockSize, where), rows)
}

func (p *Program) resourceTable(stage Stage) string {
	var rows []string
	for i, r := range p.Stage(stage).Resources {
		name, kind := fmt.Sprintf("(feedback buffer %d)", r.Index), "storage buffer"
		switch r.Kind {
		case UniformBuffer:
			name, kind = p.Blocks[r.Index].Name, "uniform buffer"
		case StorageBlock:
			name = p.StorageBlocks[r.Index].Name
		case CounterBuffer:
			name = fmt.Sprintf("(atomic counters of binding %d)", r.Index)
		case CombinedSampler, TexelBuffer, StorageImage, StorageTexelBuffer:
			u := &p.Uniforms[r.Index]
			name, kind = u.Name, u.TypeName
			if u.Array {
				name = indexed(name, r.Element)
			}
		}
		rows = append(rows, fmt.Sprintf("%s\t%s\t%d\t%d", name, kind, p.Stage(stage).Set, p.Stage(stage).FirstBinding+i+1))
	}
	return table(stage.String()+" descriptor\ttype\tset\tbinding", rows)
}
