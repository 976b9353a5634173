package feed

import (
	"github.com/glvk/glvk/internal/inspect"
	"github.com/glvk/glvk/internal/translate/assembly"
	"github.com/glvk/glvk/translate"
)

// sampledVertices is how many vertices a DrawReport shows.
const sampledVertices = 8

func (f *Feeder) describeDraw() *inspect.DrawReport {
	plan := &f.Array.layout.plan
	report := &inspect.DrawReport{Count: f.Call.Count, Instances: f.Call.Instances, Vertices: f.firstVertices()}
	if f.Array.Own && f.Array.Slots[0].Buffer == nil {
		report.Origin = inspect.BeginEnd
	} else if f.Array.Own {
		report.Origin = inspect.DisplayList
	}
	for i, fetch := range plan.Fetches {
		source := f.Array.BindingOf(fetch.Input.Location)
		input := inspect.InputReport{
			Name: f.program.Inputs[i].Name, Type: inputType(fetch.Input),
			Attrib: f.Array.Slots[fetch.Input.Location].Attrib, Binding: source.Binding,
			Fetch: fetch, VulkanBinding: plan.Bindings[i],
		}
		if slot := fetch.Input.Location; isLegacy(slot) {
			input.Legacy = f.Array.slotName(slot, fetch.Route != translate.Constant)
		}
		if source.Buffer != nil {
			input.Buffer = source.Buffer.Name
		}
		if fetch.Route != translate.Constant {
			input.Copied = f.bound.slots[i].copied
		}
		for _, attribute := range plan.Attributes {
			if attribute.Binding == uint32(i) {
				input.Attributes = append(input.Attributes, attribute)
			}
		}
		for _, vertex := range report.Vertices {
			input.Values = append(input.Values, f.receivedValue(i, vertex))
		}
		report.Inputs = append(report.Inputs, input)
		if kind, found := f.layoutFindingKind(&fetch); found && !f.Array.Own {
			report.Findings = append(report.Findings, f.layoutFinding(kind, i))
		}
		if f.fetchesPastEnd(i) {
			report.Findings = append(report.Findings, f.pastEndFinding(i))
		}
	}
	return report
}

func (f *Feeder) firstVertices() []int {
	call := &f.Call
	var vertices []int
	if !call.Indexed {
		for i := range min(call.Count, sampledVertices) {
			vertices = append(vertices, call.Base+i)
		}
		return vertices
	}
	indices := f.sourceIndices()
	indices.Data = indices.Data[:min(len(indices.Data), sampledVertices*indices.Size)]
	for _, index := range indices.AppendWide(nil) {
		if !indices.Restart || index != assembly.RestartIndex {
			vertices = append(vertices, call.Base+int(index))
		}
	}
	return vertices
}

func (f *Feeder) receivedValue(i, vertex int) []float64 {
	fetch := &f.Array.layout.plan.Fetches[i]
	if fetch.Route == translate.Constant {
		current := &f.Current[fetch.Input.Location]
		if current.set && current.value.Kind != fetch.Input.Kind {
			return nil
		}
		value := current.Get().Numbers()
		return value[:fetch.Input.Components]
	}
	view := &f.bound.slots[i].view
	if view.divisor != 0 {
		vertex = int(f.Call.BaseInstance)
	}
	if vertex < 0 || vertex >= view.length() || fetch.Conversion.From.Kind() != fetch.Input.Kind {
		return nil
	}
	element := view.bytes(vertex, 1)
	if len(element) < view.element {
		return nil
	}
	value := fetch.Conversion.From.Decode(element)
	return value[:fetch.Input.Components]
}
