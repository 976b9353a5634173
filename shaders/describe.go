package shaders

import (
	"fmt"
	"strings"
	"text/tabwriter"
)

// Interface describes the program's inputs, outputs and resources as tables
// for people to read.
func (p *Program) Interface() string {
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
	for _, stage := range []Stage{Vertex, Geometry, Fragment} {
		tables = append(tables, p.defaultBlockTable(stage), p.resourceTable(stage))
	}
	for i, b := range p.Blocks {
		tables = append(tables, uniformTable(fmt.Sprintf("block %s, %d bytes", b.Name, b.Size), p.uniformRows(func(u *Uniform) int {
			if u.Block != i {
				return -1
			}
			return u.Offset
		})))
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

// uniformRows lists the uniforms whose offset is not -1.
func (p *Program) uniformRows(offset func(*Uniform) int) (rows []string) {
	for i := range p.Uniforms {
		u := &p.Uniforms[i]
		if offset(u) < 0 {
			continue
		}
		row := fmt.Sprintf("%s\t%d", u.columns(), offset(u))
		if u.Array {
			row += fmt.Sprintf(", stride %d", u.ArrayStride)
		}
		if u.RowMajor {
			row += fmt.Sprintf(", row stride %d", u.MatrixStride)
		} else if u.MatrixStride > 0 {
			row += fmt.Sprintf(", column stride %d", u.MatrixStride)
		}
		rows = append(rows, row)
	}
	return rows
}

func (p *Program) defaultBlockTable(stage Stage) string {
	s := &p.Stages[stage]
	if !s.Present {
		return ""
	}
	rows := p.uniformRows(func(u *Uniform) int { return u.StageOffsets[stage] })
	hidden := func(columns string, offset int) {
		if offset >= 0 {
			rows = append(rows, fmt.Sprintf("%s\t%d", columns, offset))
		}
	}
	hidden("(depth range: near, far, difference)\tfloat[3]", s.Hidden.DepthRange)
	hidden("(added to gl_VertexID)\tint", s.Hidden.VertexBias)
	hidden("(framebuffer height)\tfloat", s.Hidden.FramebufferHeight)
	hidden("(fixed point size)\tfloat", s.Hidden.PointSize)
	hidden("(feedback state)\tint[6]", s.Hidden.Feedback)
	where := fmt.Sprintf("set %d, binding 0", uint8(stage))
	if s.PushOffset >= 0 {
		where = fmt.Sprintf("push constant offset %d", s.PushOffset)
	}
	return uniformTable(fmt.Sprintf("%v uniforms, %d bytes at %s", stage, s.BlockSize, where), rows)
}

func (p *Program) resourceTable(stage Stage) string {
	var rows []string
	for i, r := range p.Stages[stage].Resources {
		name, kind := fmt.Sprintf("(feedback buffer %d)", r.Index), "storage buffer"
		switch r.Kind {
		case UniformBuffer:
			name, kind = p.Blocks[r.Index].Name, "uniform buffer"
		case Sampler, TexelBuffer:
			u := &p.Uniforms[r.Index]
			if name, kind = u.Name, u.TypeName; u.Array {
				name = indexed(name, r.Element)
			}
		}
		rows = append(rows, fmt.Sprintf("%s\t%s\t%d\t%d", name, kind, uint8(stage), i+1))
	}
	return table(stage.String()+" descriptor\ttype\tset\tbinding", rows)
}
