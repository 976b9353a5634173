// Package counter runs GL's queries: it counts samples, primitives and time on the device, or on the CPU where
// the device cannot, and keeps the results.
//
// It trusts its caller to begin a counter only in a slot that is free, and to read only one that has ended.
// It sets no GL errors.
package counter

import (
	"slices"

	"github.com/glvk/glvk/backend/vulkan"
)

// Kind is what a counter measures.
type Kind uint8

// The kinds of counter.
const (
	AnySamples Kind = iota // 1 if any sample passed
	Samples
	PrimitivesGenerated
	PrimitivesWritten
	StreamOverflow // 1 if a primitive of one stream did not fit its buffers
	AnyOverflow

	InputVertices
	InputPrimitives
	VertexInvocations
	GeometryInvocations
	GeometryPrimitives
	ClippingInputs
	ClippingOutputs
	FragmentInvocations
	ControlPatches
	EvaluationInvocations
	ComputeInvocations

	TimeElapsed
	Timestamp // takes no slot, and has ended when it has begun
)

// Slot is a place for a counter that has begun. The kinds that count samples share one.
type Slot uint8

// streams is the number of vertex streams.
const streams = 4

// The slots.
const (
	samplesSlot     Slot = 0
	generatedSlot        = samplesSlot + 1
	writtenSlot          = generatedSlot + streams
	overflowSlot         = writtenSlot + streams
	anyOverflowSlot      = overflowSlot + streams
	elapsedSlot          = anyOverflowSlot + Slot(TimeElapsed-AnyOverflow)

	SlotCount = elapsedSlot + 1
)

var deviceKinds = [...]vulkan.QueryKind{
	AnySamples: vulkan.AnySamples, Samples: vulkan.Samples,
	PrimitivesGenerated: vulkan.PrimitivesGenerated, PrimitivesWritten: vulkan.PrimitivesWritten,
	StreamOverflow: vulkan.FeedbackOverflow, AnyOverflow: vulkan.FeedbackOverflow,
	InputVertices: vulkan.InputVertices, InputPrimitives: vulkan.InputPrimitives, VertexInvocations: vulkan.VertexInvocations,
	GeometryInvocations: vulkan.GeometryInvocations, GeometryPrimitives: vulkan.GeometryPrimitives,
	ClippingInputs: vulkan.ClippingInput, ClippingOutputs: vulkan.ClippingOutput, FragmentInvocations: vulkan.FragmentInvocations,
	ControlPatches: vulkan.ControlPatches, EvaluationInvocations: vulkan.EvaluationInvocations, ComputeInvocations: vulkan.ComputeInvocations,
	TimeElapsed: vulkan.TimeElapsed, Timestamp: vulkan.Timestamp,
}

// HasStreams reports whether each vertex stream has its own counter of the kind.
func (k Kind) HasStreams() bool { return k >= PrimitivesGenerated && k <= StreamOverflow }

// Slot returns where a counter of the kind runs for a stream. For Timestamp that is SlotCount.
func (k Kind) Slot(stream int) Slot {
	switch {
	case k <= Samples:
		return samplesSlot
	case k.HasStreams():
		return generatedSlot + Slot(k-PrimitivesGenerated)*streams + Slot(stream)
	}
	return anyOverflowSlot + Slot(k-AnyOverflow)
}

// ComesBeforeClipping reports whether the kind counts the work of the stages that can run as kernels.
func (k Kind) ComesBeforeClipping() bool {
	return k >= PrimitivesGenerated && k <= GeometryPrimitives || k == ControlPatches || k == EvaluationInvocations
}

func (k Kind) isBoolean() bool { return k == AnySamples || k == StreamOverflow || k == AnyOverflow }

// Counter is one measurement. The zero value has ended, with the result 0.
type Counter struct {
	kind Kind
	slot Slot
	// query is the device's until its result has been fetched. It is nil if the CPU counts.
	query *vulkan.Query
	// result is what has been counted apart from query and marks.
	result uint64
	marks  marks
	set    *Set
}

// Reset frees what a counter that has ended holds of the device's, and forgets the result.
func (c *Counter) Reset() {
	c.query.Release()
	if c.marks.buffer != nil {
		c.set.spareMarks = append(c.set.spareMarks, c.marks.buffer)
	}
	c.query, c.result, c.marks = nil, 0, marks{}
}

// Set is the counters that one context has running.
type Set struct {
	gpu     *vulkan.Device
	running [SlotCount]*Counter
	// onCPU says which of them have no query on the device.
	onCPU [SlotCount]bool
	// count is how many are running.
	count int
	// hidden keeps draws out of all counts but that of samples.
	hidden bool
	// apart keeps draws out of the device's counts of what comes before rasterization.
	apart bool

	tally      *vulkan.Buffer
	spareMarks []*vulkan.Buffer
}

// NewSet returns a set with nothing running.
func NewSet(gpu *vulkan.Device) Set { return Set{gpu: gpu} }

// Bits returns the size of a kind's results, which is 0 if the device cannot measure it.
func (s *Set) Bits(kind Kind) int {
	switch caps := s.gpu.Capabilities(); {
	case kind >= TimeElapsed && !caps.Timestamps,
		kind >= InputVertices && kind <= ComputeInvocations && !kind.ComesBeforeClipping() && !caps.PipelineStatistics:
		return 0
	case kind.isBoolean():
		return 1
	}
	return 64
}

// Begin starts a counter from 0. Unless it is a Timestamp, the backend must hold the state of the set's context.
func (s *Set) Begin(c *Counter, kind Kind, stream int) {
	c.Reset()
	if c.set, c.kind, c.slot = s, kind, kind.Slot(stream); kind == AnyOverflow {
		stream = vulkan.AllStreams
	}
	caps := s.gpu.Capabilities()
	onCPU := kind == PrimitivesGenerated && !caps.PrimitivesGeneratedQuery ||
		kind >= PrimitivesWritten && kind <= AnyOverflow && !caps.TransformFeedback
	if !onCPU {
		c.query = s.gpu.BeginStreamQuery(deviceKinds[kind], stream)
	}
	if kind != Timestamp {
		s.running[c.slot], s.onCPU[c.slot] = c, onCPU
		s.count++
	}
}

// End ends a counter that is running.
func (s *Set) End(c *Counter) {
	s.running[c.slot], s.onCPU[c.slot] = nil, false
	s.count--
	if c.query != nil {
		s.gpu.EndQuery(c.query)
	}
	if c.marks.buffer != nil {
		s.markEnd(c)
	}
}

// Result returns what a counter measured, if that is known or wait is set.
func (s *Set) Result(c *Counter, wait bool) (result uint64, ready bool) {
	if c.marks.buffer != nil && !wait && !s.gpu.Wait(c.marks.serial, 0) {
		return 0, false
	}
	if c.query != nil {
		if result, ready = s.gpu.QueryResult(c.query, wait); !ready {
			return 0, false
		}
	}
	if c.marks.buffer != nil {
		result += s.tallied(c)
	}
	if result += c.result; c.kind.isBoolean() {
		result = min(result, 1)
	}
	c.Reset()
	c.result = result
	return result, true
}

// Known reports whether Result can answer without asking the device.
func (c *Counter) Known() bool { return c.query == nil && c.marks.buffer == nil }

// CopyResult has the device write the result to a buffer, in 4 or 8 bytes, and reports whether it can.
func (s *Set) CopyResult(c *Counter, to *vulkan.Buffer, offset, size int) bool {
	return c.query != nil && c.result == 0 && c.marks.buffer == nil && s.gpu.CopyQueryResult(c.query, to, offset, size)
}

// Suspend stops the counts until Resume. Time goes on.
func (s *Set) Suspend() {
	if s.count == 0 {
		return
	}
	for _, c := range s.running[:elapsedSlot] {
		if c != nil && c.query != nil {
			s.gpu.PauseQuery(c.query)
		}
	}
}

// Resume makes the coming draws count. It must be called again when rasterization is turned on or off.
func (s *Set) Resume(rasterizing bool) {
	if s.count == 0 {
		return
	}
	for slot, c := range s.running[:elapsedSlot] {
		switch samples := Slot(slot) == samplesSlot; {
		case c == nil || c.query == nil:
		// Without rasterization no sample can pass, and SwiftShader never finishes a query that holds such a draw.
		case samples && !rasterizing, !samples && s.hidden, s.apart && c.kind.ComesBeforeClipping():
			s.gpu.PauseQuery(c.query)
		default:
			s.gpu.ResumeQuery(c.query)
		}
	}
}

// HidePrimitives keeps draws out of the counts of primitives, from the next Resume on, or lets them in again.
// It is for a draw that repeats one that was counted.
func (s *Set) HidePrimitives(hidden bool) { s.hidden = hidden }

// CountsEveryDraw reports whether AddPrimitives must hear of draws that are not captured too.
func (s *Set) CountsEveryDraw() bool { return s.onCPU[generatedSlot] }

// CountsGenerated reports whether the coming draws add to a count of generated primitives.
func (s *Set) CountsGenerated() bool { return s.running[generatedSlot] != nil && !s.hidden }

// CountsVertices reports whether the coming draws add to a count of the vertices that they submit.
func (s *Set) CountsVertices() bool { return s.running[InputVertices.Slot(0)] != nil }

// CountsStatistics reports whether the coming draws add to a pipeline statistic that kernels can count.
func (s *Set) CountsStatistics() bool {
	return s.count > 0 && slices.ContainsFunc(s.running[InputVertices.Slot(0):], func(c *Counter) bool { return c != nil && c.kind.ComesBeforeClipping() })
}

// CountApart says whether the coming draws' stages before rasterization run as kernels, from the next Resume on. The
// device's queries do not count those.
func (s *Set) CountApart(apart bool) { s.apart = apart }

// Add counts some of a kind, in stream 0, unless the device does.
func (s *Set) Add(kind Kind, amount uint64) {
	if slot := kind.Slot(0); s.running[slot] != nil && !s.hidden && (s.apart || s.onCPU[slot]) {
		s.running[slot].result += amount
	}
}

// AddPrimitives counts those of a draw that is not captured.
func (s *Set) AddPrimitives(generated int) { s.Add(PrimitivesGenerated, uint64(generated)) }

// AddCaptured counts those that a draw generates and those of them that fit the buffers.
func (s *Set) AddCaptured(generated, written int) {
	s.AddPrimitives(generated)
	s.Add(PrimitivesWritten, uint64(written))
	s.Add(StreamOverflow, uint64(generated-written))
	s.Add(AnyOverflow, uint64(generated-written))
}
