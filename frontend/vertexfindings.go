package frontend

import (
	"fmt"

	"go.uber.org/zap"

	gl "github.com/glvk/glvk/glenum"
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

func (c *context) isNewFinding(key findingKey) bool {
	if _, seen := c.draw.reported[key]; seen {
		return false
	}
	if c.draw.reported == nil {
		c.draw.reported = map[findingKey]struct{}{}
	}
	c.draw.reported[key] = struct{}{}
	return true
}

func (c *context) logFinding(finding inspect.Finding) {
	message := finding.Problem + "; " + finding.Fix
	switch finding.Kind {
	case inspect.ForcedCopy:
		c.slowPath(message)
	case inspect.ArrayNotEnabled:
		// Some programs mean it, so it stays below the default log level.
		c.device.log.Info(message)
		c.debugMessage(gl.DEBUG_TYPE_OTHER, gl.DEBUG_SEVERITY_LOW, 0, message)
	default:
		c.warn("%s", message)
	}
}

// layoutFindingKind returns what is suspect about one input's plan, if anything is.
func (c *context) layoutFindingKind(fetch *translate.Fetch) (inspect.FindingKind, bool) {
	if fetch.Route == translate.Native {
		return 0, false
	}
	array := c.vertex.array
	attrib := &array.state.Attribs[fetch.Input.Location]
	switch {
	case fetch.Reason == translate.NoBuffer:
		return inspect.ArrayWithoutBuffer, true
	case fetch.Reason == translate.ArrayDisabled:
		// An array that was switched off, or a current value that was set, shows intent.
		isSet := array.state.Bindings[attrib.Binding].Source != translate.NoSource
		meant := array.given[fetch.Input.Location].everEnabled || c.vertex.current[fetch.Input.Location].set
		return inspect.ArrayNotEnabled, isSet && !meant
	case attrib.Format.Kind() != fetch.Input.Kind:
		return inspect.TypeMismatch, true
	}
	return inspect.ForcedCopy, true
}

func (c *context) reportLayoutFindings() {
	fetches := c.vertex.array.layout.plan.Fetches
	for i := range fetches {
		fetch := &fetches[i]
		kind, found := c.layoutFindingKind(fetch)
		if found && c.isNewFinding(findingKey{kind, fetch.Input.Location, fetch.Input.Kind, fetch.Reason, fetch.Conversion.From}) {
			c.logFinding(c.layoutFinding(kind, i))
		}
	}
}

// inputLabel names input i of the current program, as in `ivec2 "bone" (location 3)`.
func (c *context) inputLabel(i int) string {
	input := c.draw.inputs.inputs[i]
	return fmt.Sprintf("%s %q (location %d)", inputType(input), c.draw.program.Inputs[i].Name, input.Location)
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

func (c *context) layoutFinding(kind inspect.FindingKind, i int) inspect.Finding {
	fetch := &c.vertex.array.layout.plan.Fetches[i]
	location, label := int(fetch.Input.Location), c.inputLabel(i)
	format := c.vertex.array.state.Attribs[location].Format
	finding := inspect.Finding{Kind: kind, Location: location}
	switch kind {
	case inspect.TypeMismatch:
		finding.Problem = fmt.Sprintf("%s is fed %v values from %v, so GL leaves it undefined", label, format.Kind(), format)
		finding.Fix = "set the array with " + pointerCalls[fetch.Input.Kind]
	case inspect.ArrayWithoutBuffer:
		finding.Problem = label + " has an enabled array with no buffer, so it reads its current value"
		finding.Fix = fmt.Sprintf("bind a buffer before setting the pointer, or call glDisableVertexAttribArray(%d)", location)
	case inspect.ArrayNotEnabled:
		finding.Problem = label + " has an array that was set but never enabled, so it reads (0, 0, 0, 1)"
		finding.Fix = fmt.Sprintf("call glEnableVertexAttribArray(%d)", location)
	default:
		finding.Problem = fmt.Sprintf("%s, %v, must be copied because %v", label, format, fetch.Reason)
		finding.Fix = c.nearestNative(fetch)
	}
	return finding
}

// nearestNative describes the smallest change that lets the device read an array where it is.
func (c *context) nearestNative(fetch *translate.Fetch) string {
	var view arrayView
	c.viewArray(&view, fetch.Input.Location)
	to := fetch.Conversion.To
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
		return fmt.Sprintf("keep the stride at or below %d", c.caps.Limits.MaxVertexInputBindingStride)
	case translate.Misaligned:
		return fmt.Sprintf("use offset %d and stride %d", roundUp(view.offset), roundUp(view.stride))
	}
	return fmt.Sprintf("store it as %v, at an offset and stride that are multiples of %d", to, to.Alignment())
}

// watchDraw looks for fetches past the end of an array, and tells the observer of the draw.
func (c *context) watchDraw() {
	d := &c.draw
	call, feed := &d.call, &d.feed
	suspect := call.instances > feed.safeInstances
	// Only a listener is worth a scan of the indices.
	if !call.indexed {
		suspect = suspect || call.base+call.count > feed.safeVertices
	} else if feed.rangeKnown || c.debugOutputOn() || c.device.verbose {
		low, high := c.vertexRange()
		suspect = suspect || low < 0 || high >= feed.safeVertices
	}
	if suspect {
		for i := range d.inputs.count {
			key := findingKey{kind: inspect.FetchPastEnd, location: d.inputs.inputs[i].Location}
			if c.fetchesPastEnd(i) && c.isNewFinding(key) {
				c.logFinding(c.pastEndFinding(i))
			}
		}
	}
	if d.observer != nil {
		d.observer(c.describeDraw())
	}
}

func (c *context) fetchesPastEnd(i int) bool {
	if c.vertex.array.layout.plan.Fetches[i].Route == translate.Constant {
		return false
	}
	view := &c.draw.feed.slots[i].view
	used := c.usedElements(view)
	return used.count() > 0 && (used.low < 0 || used.high >= view.length())
}

func (c *context) pastEndFinding(i int) inspect.Finding {
	view := &c.draw.feed.slots[i].view
	used := c.usedElements(view)
	place := "its client array"
	if view.buffer != nil {
		place = fmt.Sprintf("buffer %d (%d bytes)", view.buffer.name, view.buffer.size())
	}
	finding := inspect.Finding{
		Kind: inspect.FetchPastEnd, Location: int(c.draw.inputs.inputs[i].Location),
		Problem: fmt.Sprintf("%s reads element %d, past the end of %s, which holds %d", c.inputLabel(i), used.high, place, view.length()),
		Fix:     fmt.Sprintf("supply %d bytes, or check the draw's count and the array's offset and stride", view.offset+used.high*view.stride+view.element),
	}
	if used.low < 0 {
		finding.Problem = fmt.Sprintf("%s reads element %d, before the start of %s", c.inputLabel(i), used.low, place)
		finding.Fix = "check the draw's base vertex"
	}
	return finding
}

// reportMissingIndices follows the discovery that the draw in progress has fewer indices than it asks for.
func (c *context) reportMissingIndices() {
	d := &c.draw
	isNew := c.isNewFinding(findingKey{kind: inspect.IndicesPastEnd})
	if !isNew && d.observer == nil {
		return
	}
	finding := inspect.Finding{
		Kind: inspect.IndicesPastEnd, Location: -1,
		Problem: fmt.Sprintf("the draw asks for %d indices, but only %d exist", d.call.count, d.indices.bytes/d.indices.source.Size),
		Fix:     "check that the element buffer is bound, that the count is of indices and that the offset is in bytes",
	}
	if isNew {
		c.logFinding(finding)
	}
	if d.observer != nil {
		d.observer(&inspect.DrawReport{Findings: []inspect.Finding{finding}})
	}
}

// isVerbose reports whether a logger wants more than warnings.
func isVerbose(log *zap.Logger) bool { return log.Core().Enabled(zap.InfoLevel) }
