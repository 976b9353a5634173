package explain

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/glvk/glvk/internal/inspect"
	"github.com/glvk/glvk/trace/replay"
	"github.com/glvk/glvk/translate"
	"github.com/glvk/glvk/vk"
)

// maxEntries bounds the layouts, and the findings, that a report keeps.
const maxEntries = 10000

// Report is what explain prints, in the shape of its JSON.
type Report struct {
	Device   string     `json:"device"`
	Draws    int        `json:"draws"`
	Layouts  []*Layout  `json:"layouts"`
	Findings []*Finding `json:"findings"`
	// Notes says in what the replay fell short, since the report then does too.
	Notes []string `json:"notes,omitempty"`
}

// Layout is the draws that feed the same inputs in the same formats and by the same routes. Buffer
// names and offsets may differ among them, and are those of the first.
type Layout struct {
	Call     uint64  `json:"firstCall"`
	Function string  `json:"function"`
	Draws    int     `json:"draws"`
	Inputs   []Input `json:"inputs"`
	// Vertices has the gl_VertexID of each entry in an input's Values.
	Vertices []int `json:"vertices,omitempty"`
}

// Input follows one shader input from GL to Vulkan.
type Input struct {
	Name     string `json:"name"`
	Type     string `json:"type"`
	Location int    `json:"location"`
	// Array is nil when the input reads its current value.
	Array  *Array `json:"array"`
	Vulkan Vulkan `json:"vulkan"`
	Route  string `json:"route"`
	Reason string `json:"reason"`
	// Copied is the bytes that the layout's draws converted or streamed for the input.
	Copied int `json:"copiedBytes"`
	// Values has nil where GL leaves a value undefined.
	Values [][]Number `json:"values,omitempty"`
}

// Array is the GL state behind an input.
type Array struct {
	Format string `json:"format"`
	// Buffer is 0 for client memory.
	Buffer  uint32 `json:"buffer"`
	Offset  int    `json:"offset"`
	Stride  uint32 `json:"stride"`
	Divisor uint32 `json:"divisor"`
}

// Vulkan is the attribute and binding that an input became.
type Vulkan struct {
	Location uint32 `json:"location"`
	// Formats has a second entry, for the next location, for a dvec3 or dvec4.
	Formats []string `json:"formats"`
	Binding uint32   `json:"binding"`
	Stride  uint32   `json:"stride"`
	// Divisor is 0 for the vertex input rate.
	Divisor uint32 `json:"divisor"`
}

// Finding is a likely bug, with the first call that shows it.
type Finding struct {
	Kind    string `json:"kind"`
	Call    uint64 `json:"firstCall"`
	Draws   int    `json:"draws"`
	Problem string `json:"problem"`
	Fix     string `json:"fix"`
}

// Number is a component, in the fewest digits that tell it from its neighbours in its own type.
type Number string

func numberOf(value float64, kind translate.InputKind) Number {
	switch kind {
	case translate.FloatInput:
		return Number(strconv.FormatFloat(value, 'g', -1, 32))
	case translate.DoubleInput:
		return Number(strconv.FormatFloat(value, 'g', -1, 64))
	}
	return Number(strconv.FormatInt(int64(value), 10))
}

// MarshalJSON writes a number, or a string for NaN and the infinities, which JSON lacks.
func (n Number) MarshalJSON() ([]byte, error) {
	if value, err := strconv.ParseFloat(string(n), 64); err != nil || math.IsNaN(value) || math.IsInf(value, 0) {
		return strconv.AppendQuote(nil, string(n)), nil
	}
	return []byte(n), nil
}

// collector builds a report from the draws of a replay.
type collector struct {
	report     *Report
	withValues bool
	call       uint64
	function   string
	layouts    map[string]*Layout
	findings   map[findingKey]*Finding
}

type findingKey struct {
	layout   *Layout
	kind     inspect.FindingKind
	location int
}

func newCollector(device string, withValues bool) *collector {
	return &collector{
		report:     &Report{Device: device, Layouts: []*Layout{}, Findings: []*Finding{}},
		withValues: withValues, layouts: map[string]*Layout{}, findings: map[findingKey]*Finding{},
	}
}

func (c *collector) observe(draw *inspect.DrawReport) {
	var layout *Layout
	if draw.Count > 0 {
		c.report.Draws++
		layout = c.layoutOf(draw)
	}
	if layout != nil {
		layout.Draws++
		for i, input := range draw.Inputs {
			layout.Inputs[i].Copied += input.Copied
		}
	}
	for _, found := range draw.Findings {
		key := findingKey{layout, found.Kind, found.Location}
		if c.findings[key] == nil {
			if len(c.findings) == maxEntries {
				continue
			}
			c.findings[key] = &Finding{Kind: found.Kind.String(), Call: c.call, Problem: found.Problem, Fix: found.Fix}
			c.report.Findings = append(c.report.Findings, c.findings[key])
		}
		c.findings[key].Draws++
	}
}

func (c *collector) layoutOf(draw *inspect.DrawReport) *Layout {
	var key strings.Builder
	for _, input := range draw.Inputs {
		fmt.Fprintf(&key, "%q %v", input.Name, input.Fetch)
		if input.Fetch.Route != translate.Constant {
			fmt.Fprint(&key, input.Binding.Stride, input.Binding.Source)
		}
	}
	if layout := c.layouts[key.String()]; layout != nil || len(c.layouts) == maxEntries {
		return layout
	}
	layout := &Layout{Call: c.call, Function: c.function, Inputs: []Input{}}
	if c.withValues {
		layout.Vertices = draw.Vertices
	}
	for _, input := range draw.Inputs {
		layout.Inputs = append(layout.Inputs, describeInput(input, c.withValues))
	}
	c.layouts[key.String()] = layout
	c.report.Layouts = append(c.report.Layouts, layout)
	return layout
}

func describeInput(from inspect.InputReport, withValues bool) Input {
	input := Input{
		Name: from.Name, Type: from.Type, Location: int(from.Fetch.Input.Location),
		Route: from.Fetch.Route.String(), Reason: from.Fetch.Reason.String(),
		Vulkan: Vulkan{Location: from.Attributes[0].Location, Binding: from.VulkanBinding.Binding, Stride: from.VulkanBinding.Stride},
	}
	if from.VulkanBinding.InputRate == vk.VertexInputRateInstance {
		input.Vulkan.Divisor = from.VulkanBinding.Divisor
	}
	for _, attribute := range from.Attributes {
		input.Vulkan.Formats = append(input.Vulkan.Formats, strings.TrimPrefix(attribute.Format.String(), "VK_FORMAT_"))
	}
	if from.Fetch.Route != translate.Constant {
		input.Array = &Array{
			Format: from.Attrib.Format.String(), Buffer: from.Buffer,
			Offset: from.Binding.Offset + int(from.Attrib.RelativeOffset), Stride: from.Binding.Stride, Divisor: from.Binding.Divisor,
		}
	}
	if withValues {
		for _, value := range from.Values {
			var numbers []Number
			for _, component := range value {
				numbers = append(numbers, numberOf(component, from.Fetch.Input.Kind))
			}
			input.Values = append(input.Values, numbers)
		}
	}
	return input
}

func (r *Report) noteReplay(replayed *replay.Report) {
	if len(r.Layouts) == maxEntries || len(r.Findings) == maxEntries {
		r.Notes = append(r.Notes, fmt.Sprintf("only the first %d layouts and findings are listed", maxEntries))
	}
	for _, problem := range replayed.Problems {
		r.Notes = append(r.Notes, fmt.Sprintf("call %d, %s: %s", problem.Call, problem.Function, problem.Message))
	}
	for _, lacking := range replayed.Unsupported {
		r.Notes = append(r.Notes, fmt.Sprintf("call %d, %s: glvk lacks this function", lacking.Call, lacking.Function))
	}
	if replayed.Truncated != nil {
		r.Notes = append(r.Notes, replayed.Truncated.Error())
	}
}
