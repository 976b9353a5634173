package feed

import (
	"fmt"

	"github.com/glvk/glvk/internal/attrib"
	"github.com/glvk/glvk/internal/inspect"
	"github.com/glvk/glvk/translate"
)

// findingKey is what makes two findings the same. It is cheap to make, unlike their text.
type findingKey struct {
	kind     inspect.FindingKind
	location uint8
	input    translate.InputKind
	reason   translate.Reason
	format   translate.VertexFormat
}

func (f *Feeder) isNewFinding(key findingKey) bool {
	if _, seen := f.reported[key]; seen {
		return false
	}
	if f.reported == nil {
		f.reported = map[findingKey]struct{}{}
	}
	f.reported[key] = struct{}{}
	return true
}

// layoutFindingKind returns what is suspect about one input's plan, if anything is.
func (f *Feeder) layoutFindingKind(fetch *translate.Fetch) (inspect.FindingKind, bool) {
	if fetch.Route == translate.Native {
		return 0, false
	}
	slot := &f.Array.Slots[fetch.Input.Location]
	switch {
	case fetch.Reason == translate.NoBuffer:
		return inspect.ArrayWithoutBuffer, true
	case fetch.Reason == translate.ArrayDisabled:
		// An array that was switched off, or a current value that was set, shows intent.
		isSet := f.Array.BindingOf(fetch.Input.Location).Binding.Source != translate.NoSource
		meant := slot.EverEnabled || f.Current[fetch.Input.Location].given
		return inspect.ArrayNotEnabled, isSet && !meant
	case slot.Attrib.Format.Kind() != fetch.Input.Kind:
		return inspect.TypeMismatch, true
	}
	return inspect.ForcedCopy, true
}

func (f *Feeder) reportLayoutFindings() {
	fetches := f.Array.layout.plan.Fetches
	for i := range fetches {
		fetch := &fetches[i]
		kind, found := f.layoutFindingKind(fetch)
		if found && f.isNewFinding(findingKey{kind, fetch.Input.Location, fetch.Input.Kind, fetch.Reason, fetch.Conversion.From}) {
			f.Report(f.layoutFinding(kind, i))
		}
	}
}

// inputLabel names input i of the current program, as in `ivec2 "bone" (location 3)`.
func (f *Feeder) inputLabel(i int) string {
	input := f.inputs.inputs[i]
	return fmt.Sprintf("%s %q (%s)", inputType(input), f.program.Inputs[i].Name, f.Array.slotName(f.Array.Resolve(input.Location), true))
}

func inputType(input translate.ShaderInput) string {
	if input.Components == 1 {
		return input.Kind.String()
	}
	return fmt.Sprintf("%svec%d", [...]string{"", "i", "u", "d"}[input.Kind], input.Components)
}

var pointerCalls = [...]string{
	translate.FloatInput: "glVertexAttribPointer", translate.IntInput: "glVertexAttribIPointer with a signed type",
	translate.UintInput: "glVertexAttribIPointer with an unsigned type", translate.DoubleInput: "glVertexAttribLPointer",
}

func (f *Feeder) layoutFinding(kind inspect.FindingKind, i int) inspect.Finding {
	fetch := &f.Array.layout.plan.Fetches[i]
	location, label := fetch.Input.Location, f.inputLabel(i)
	format := f.Array.Slots[location].Attrib.Format
	finding := inspect.Finding{Kind: kind, Location: int(location)}
	switch kind {
	case inspect.TypeMismatch:
		finding.Problem = fmt.Sprintf("%s is fed %v values from %v, so GL leaves it undefined", label, format.Kind(), format)
		finding.Fix = "set the array with " + pointerCalls[fetch.Input.Kind]
	case inspect.ArrayWithoutBuffer:
		finding.Problem = label + " has an enabled array with no buffer, so it reads its current value"
		finding.Fix = "bind a buffer before setting the pointer, or call " + switchCall("Disable", location)
		if isLegacy(location) {
			finding.Fix = "call " + termsOf(location).pointer + ", or " + switchCall("Disable", location)
		}
	case inspect.ArrayNotEnabled:
		finding.Problem = label + " has an array that was set but never enabled, so it reads " + f.Current[location].String()
		finding.Fix = "call " + switchCall("Enable", location)
	default:
		finding.Problem = fmt.Sprintf("%s, %v, must be copied because %v", label, format, fetch.Reason)
		finding.Fix = f.nearestNative(fetch)
		if isLegacy(location) {
			finding.Fix += ", and say so with " + termsOf(location).pointer
		}
	}
	return finding
}

// nearestNative describes the smallest change that lets the device read an array where it is.
func (f *Feeder) nearestNative(fetch *translate.Fetch) string {
	var view arrayView
	f.viewArray(&view, fetch.Input.Location)
	to := nearestLegal(fetch.Input.Location, fetch.Conversion.To)
	roundUp := func(n int) int { return (n + to.Alignment() - 1) / to.Alignment() * to.Alignment() }
	switch fetch.Reason {
	case translate.ClientMemory:
		if to != fetch.Conversion.From {
			return fmt.Sprintf("keep it in a buffer, as %v", to)
		}
		return "keep it in a buffer"
	case translate.DivisorUnsupported:
		return "repeat the elements and use divisor 1"
	case translate.StrideTooLarge:
		return fmt.Sprintf("keep the stride at or below %d", f.device.Caps.Limits.MaxVertexInputBindingStride)
	case translate.Misaligned:
		return fmt.Sprintf("use offset %d and stride %d", roundUp(view.offset), roundUp(view.stride))
	}
	return fmt.Sprintf("store it as %v, at an offset and stride that are multiples of %d", to, to.Alignment())
}

// watchDraw looks for fetches past the end of an array, and tells the observer of the draw.
func (f *Feeder) watchDraw(listening bool) {
	call, bound := &f.Call, &f.bound
	suspect := call.Instances > bound.safeInstances
	// Only a listener is worth a scan of the indices.
	if !call.Indexed {
		suspect = suspect || call.Base+call.Count > bound.safeVertices
	} else if bound.rangeKnown || listening {
		low, high := f.vertexRange()
		suspect = suspect || low < 0 || high >= bound.safeVertices
	}
	if suspect {
		for i := range f.inputs.count {
			key := findingKey{kind: inspect.FetchPastEnd, location: f.inputs.inputs[i].Location}
			if f.fetchesPastEnd(i) && f.isNewFinding(key) {
				f.Report(f.pastEndFinding(i))
			}
		}
	}
	if f.Observer != nil {
		f.Observer(f.describeDraw())
	}
}

func (f *Feeder) fetchesPastEnd(i int) bool {
	if f.Array.layout.plan.Fetches[i].Route == translate.Constant {
		return false
	}
	view := &f.bound.slots[i].view
	used := f.usedElements(view)
	return used.count() > 0 && (used.low < 0 || used.high >= view.length())
}

func (f *Feeder) pastEndFinding(i int) inspect.Finding {
	view := &f.bound.slots[i].view
	used := f.usedElements(view)
	place := "its client array"
	if view.buffer != nil {
		place = fmt.Sprintf("buffer %d (%d bytes)", view.buffer.Name, view.buffer.Size())
	}
	finding := inspect.Finding{
		Kind: inspect.FetchPastEnd, Location: int(f.Array.Resolve(f.inputs.inputs[i].Location)),
		Problem: fmt.Sprintf("%s reads element %d, past the end of %s, which holds %d", f.inputLabel(i), used.high, place, view.length()),
		Fix:     fmt.Sprintf("supply %d bytes, or check the draw's count and the array's offset and stride", view.offset+used.high*view.stride+view.element),
	}
	if used.low < 0 {
		finding.Problem = fmt.Sprintf("%s reads element %d, before the start of %s", f.inputLabel(i), used.low, place)
		finding.Fix = "check the draw's base vertex"
	}
	return finding
}

// reportMissingIndices follows the discovery that the draw in progress has fewer indices than it asks for.
func (f *Feeder) reportMissingIndices() {
	f.reportAlone(findingKey{kind: inspect.IndicesPastEnd}, func() inspect.Finding {
		return inspect.Finding{
			Kind: inspect.IndicesPastEnd, Location: -1,
			Problem: fmt.Sprintf("the draw asks for %d indices, but only %d exist", f.Call.Count, f.indices.bytes/f.indices.source.Size),
			Fix:     "check that the element buffer is bound, that the count is of indices and that the offset is in bytes",
		}
	})
}

// ReportNoPositions tells of a draw that fixed-function GL leaves out, as it has no array of positions.
func (f *Feeder) ReportNoPositions() {
	f.reportAlone(findingKey{kind: inspect.ArrayNotEnabled, location: attrib.Position}, func() inspect.Finding {
		return inspect.Finding{
			Kind: inspect.ArrayNotEnabled, Location: attrib.Position,
			Problem: "GL_VERTEX_ARRAY is not enabled, so the draw has no vertices",
			Fix:     "call " + switchCall("Enable", attrib.Position),
		}
	})
}

// reportAlone passes on a finding that no report of a draw would carry. It is put in words only if someone hears it.
func (f *Feeder) reportAlone(key findingKey, describe func() inspect.Finding) {
	if f.isNewFinding(key) {
		f.Report(describe())
	}
	if f.Observer != nil {
		f.Observer(&inspect.DrawReport{Findings: []inspect.Finding{describe()}})
	}
}
