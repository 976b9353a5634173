package explain

import (
	"fmt"
	"strings"

	"github.com/glvk/glvk/internal/inspect"
	"github.com/glvk/glvk/trace/replay"
	"github.com/glvk/glvk/translate"
	"github.com/glvk/glvk/vk"
)

// maxEntries bounds the layouts, and the findings, that a report keeps.
const maxEntries = 10000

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
		report:     &Report{Device: device, Layouts: []*Layout{}, Findings: []*Finding{}, Notes: []string{}},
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
	fmt.Fprint(&key, draw.Origin)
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
		layout.Inputs = append(layout.Inputs, describeInput(input, draw.Origin, c.withValues))
	}
	c.layouts[key.String()] = layout
	c.report.Layouts = append(c.report.Layouts, layout)
	return layout
}

var origins = [...]string{inspect.BeginEnd: "glBegin", inspect.DisplayList: "display list"}

func describeInput(from inspect.InputReport, origin inspect.Origin, withValues bool) Input {
	input := Input{
		Name: from.Name, Type: from.Type, Location: int(from.Fetch.Input.Location),
		Route: from.Fetch.Route.String(), Reason: from.Fetch.Reason.String(),
		Vulkan: Vulkan{Location: from.Attributes[0].Location, Binding: from.VulkanBinding.Binding, Stride: from.VulkanBinding.Stride},
	}
	if from.Legacy != "" {
		input.Location, input.FixedFunction = -1, from.Legacy
	}
	if origin != inspect.Arrays && from.Fetch.Route == translate.Constant {
		input.Reason = "no vertex changes it"
	} else if origin == inspect.BeginEnd {
		input.Reason = "the vertices are given one by one"
	}
	if from.VulkanBinding.InputRate == vk.VertexInputRateInstance {
		input.Vulkan.Divisor = from.VulkanBinding.Divisor
	}
	for _, attribute := range from.Attributes {
		input.Vulkan.Formats = append(input.Vulkan.Formats, strings.TrimPrefix(attribute.Format.String(), "VK_FORMAT_"))
	}
	if from.Fetch.Route != translate.Constant {
		input.Array = &Array{
			Format: from.Attrib.Format.String(), Origin: origins[origin], Buffer: from.Buffer,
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
		r.Notes = append(r.Notes, fmt.Sprintf("call %d, %s: %s", problem.FirstCall, problem.Function, problem.Message))
	}
	for _, lacking := range replayed.Unsupported {
		r.Notes = append(r.Notes, fmt.Sprintf("call %d, %s: glvk lacks this function", lacking.FirstCall, lacking.Function))
	}
	if replayed.Truncated != nil {
		r.Notes = append(r.Notes, replayed.Truncated.Error())
	}
}
