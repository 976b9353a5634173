package frontend

import (
	"github.com/glvk/glvk/internal/inspect"
	"github.com/glvk/glvk/internal/translate/assembly"
	"github.com/glvk/glvk/translate"
)

// sampledVertices is how many vertices a DrawReport shows.
const sampledVertices = 8

func (c *context) describeDraw() *inspect.DrawReport {
	d, array := &c.draw, c.vertex.array
	plan := &array.layout.plan
	report := &inspect.DrawReport{Count: d.call.count, Instances: d.call.instances, Vertices: c.firstVertices()}
	for i, fetch := range plan.Fetches {
		attrib := array.state.Attribs[fetch.Input.Location]
		input := inspect.InputReport{
			Name: d.program.Inputs[i].Name, Type: inputType(fetch.Input),
			Attrib: attrib, Binding: array.state.Bindings[attrib.Binding], Buffer: array.sources[attrib.Binding].buffer.id(),
			Fetch: fetch, VulkanBinding: plan.Bindings[i],
		}
		if fetch.Route != translate.Constant {
			input.Copied = d.feed.slots[i].copied
		}
		for _, attribute := range plan.Attributes {
			if attribute.Binding == uint32(i) {
				input.Attributes = append(input.Attributes, attribute)
			}
		}
		for _, vertex := range report.Vertices {
			input.Values = append(input.Values, c.receivedValue(i, vertex))
		}
		report.Inputs = append(report.Inputs, input)
		if kind, found := c.layoutFindingKind(&fetch); found {
			report.Findings = append(report.Findings, c.layoutFinding(kind, i))
		}
		if c.fetchesPastEnd(i) {
			report.Findings = append(report.Findings, c.pastEndFinding(i))
		}
	}
	return report
}

func (c *context) firstVertices() []int {
	call := &c.draw.call
	var vertices []int
	if !call.indexed {
		for i := range min(call.count, sampledVertices) {
			vertices = append(vertices, call.base+i)
		}
		return vertices
	}
	indices := c.sourceIndices()
	indices.Data = indices.Data[:min(len(indices.Data), sampledVertices*indices.Size)]
	for _, index := range indices.AppendWide(nil) {
		if !indices.Restart || index != assembly.RestartIndex {
			vertices = append(vertices, call.base+int(index))
		}
	}
	return vertices
}

func (c *context) receivedValue(i, vertex int) []float64 {
	fetch := &c.vertex.array.layout.plan.Fetches[i]
	if fetch.Route == translate.Constant {
		current := &c.vertex.current[fetch.Input.Location]
		if current.set && current.kind != fetch.Input.Kind {
			return nil
		}
		value := current.numbers()
		return value[:fetch.Input.Components]
	}
	view := &c.draw.feed.slots[i].view
	if view.divisor != 0 {
		vertex = int(c.draw.call.baseInstance)
	}
	if vertex < 0 || vertex >= view.length() || fetch.Conversion.From.Kind() != fetch.Input.Kind {
		return nil
	}
	element := c.arrayBytes(view, vertex, 1)
	if len(element) < view.element {
		return nil
	}
	value := fetch.Conversion.From.Decode(element)
	return value[:fetch.Input.Components]
}
