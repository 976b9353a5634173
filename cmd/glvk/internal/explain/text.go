package explain

import (
	"bytes"
	"cmp"
	"fmt"
	"io"
	"strings"
	"text/tabwriter"
)

// WriteText prints the report for people to read.
func (r *Report) WriteText(output io.Writer) error {
	var text bytes.Buffer
	fmt.Fprintf(&text, "%s in %s, on %s\n", counted(r.Draws, "draw"), counted(len(r.Layouts), "vertex layout"), r.Device)
	for i, layout := range r.Layouts {
		fmt.Fprintf(&text, "\nLayout %d: %s, first at call %d (%s)\n", i+1, counted(layout.Draws, "draw"), layout.Call, layout.Function)
		layout.writeInputs(&text)
		layout.writeVertices(&text)
	}
	if len(r.Findings) == 0 {
		text.WriteString("\nNo findings.\n")
	} else {
		text.WriteString("\nFindings\n")
	}
	for _, finding := range r.Findings {
		fmt.Fprintf(&text, "  call %d (%s): %s.\n    Fix: %s.\n", finding.Call, counted(finding.Draws, "draw"), finding.Problem, finding.Fix)
	}
	if len(r.Notes) > 0 {
		fmt.Fprintf(&text, "\nProblems in the replay\n  %s\n", strings.Join(r.Notes, "\n  "))
	}
	if r.Frames != nil {
		r.Frames.writeText(&text)
	}
	_, err := output.Write(text.Bytes())
	return err
}

func counted(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return fmt.Sprint(n, " ", noun)
}

func writeTable(text io.Writer, rows [][]string) {
	table := tabwriter.NewWriter(text, 0, 0, 2, ' ', 0)
	for _, row := range rows {
		fmt.Fprintln(table, "  "+strings.TrimRight(strings.Join(row, "\t"), "\t"))
	}
	table.Flush()
}

// writeInputs gives each input two lines: what it is, and then where it is.
func (l *Layout) writeInputs(text io.Writer) {
	if len(l.Inputs) == 0 {
		fmt.Fprintln(text, "  The shader has no inputs.")
		return
	}
	rows := [][]string{{"INPUT", "GL", "VULKAN", "ROUTE"}}
	for _, input := range l.Inputs {
		format, place := "current value", ""
		if array := input.Array; array != nil {
			format, place = array.Format, "client memory"
			if array.Buffer != 0 {
				place = fmt.Sprintf("buffer %d + %d", array.Buffer, array.Offset)
			}
			if array.Origin != "" {
				place = fmt.Sprintf("%s + %d", array.Origin, array.Offset)
			}
			place += stepping(array.Stride, array.Divisor)
		}
		route := input.Route
		if input.Copied > 0 {
			route += ", " + counted(input.Copied, "byte") + " copied"
		}
		vulkan := input.Vulkan
		rows = append(rows,
			[]string{input.Type + " " + input.Name, format, strings.Join(vulkan.Formats, " + "), route},
			[]string{
				"  " + cmp.Or(input.FixedFunction, fmt.Sprint("location ", input.Location)), "  " + place,
				fmt.Sprintf("  location %d, binding %d%s", vulkan.Location, vulkan.Binding, stepping(vulkan.Stride, vulkan.Divisor)),
				"  " + input.Reason,
			})
	}
	writeTable(text, rows)
}

func stepping(stride, divisor uint32) string {
	if divisor == 0 {
		return fmt.Sprint(", stride ", stride)
	}
	return fmt.Sprint(", stride ", stride, ", divisor ", divisor)
}

func (l *Layout) writeVertices(text io.Writer) {
	if len(l.Vertices) == 0 || len(l.Inputs) == 0 {
		return
	}
	rows := [][]string{{"VERTEX"}}
	for _, input := range l.Inputs {
		rows[0] = append(rows[0], input.Name)
	}
	for i, vertex := range l.Vertices {
		row := []string{fmt.Sprint(vertex)}
		for _, input := range l.Inputs {
			cell := "undefined"
			if value := input.Values[i]; value != nil {
				cell = "(" + strings.ReplaceAll(strings.Trim(fmt.Sprint(value), "[]"), " ", ", ") + ")"
			}
			row = append(row, cell)
		}
		rows = append(rows, row)
	}
	fmt.Fprintln(text)
	writeTable(text, rows)
}
