// Package counter runs GL's queries: it counts samples, primitives and time on the device, or on the CPU where
// the device cannot, and keeps the results.
//
// It trusts its caller to begin a counter only in a slot that is free, and to read only one that has ended.
// It sets no GL errors.
package counter

import "github.com/glvk/glvk/backend/vulkan"

// Kind is what a counter measures.
type Kind uint8

// The kinds of counter.
const (
	AnySamples Kind = iota // 1 if any sample passed
	Samples
	PrimitivesGenerated
	PrimitivesWritten
	TimeElapsed
	Timestamp // takes no slot, and has ended when it has begun
)

// Slot is a place for a counter that has begun. The kinds that count samples share one.
type Slot uint8

// The slots.
const (
	samplesSlot Slot = iota
	generatedSlot
	writtenSlot
	elapsedSlot

	SlotCount
)

var kinds = [...]struct {
	slot   Slot
	device vulkan.QueryKind
}{
	AnySamples:          {samplesSlot, vulkan.AnySamples},
	Samples:             {samplesSlot, vulkan.Samples},
	PrimitivesGenerated: {generatedSlot, vulkan.PrimitivesGenerated},
	PrimitivesWritten:   {writtenSlot, vulkan.PrimitivesWritten},
	TimeElapsed:         {elapsedSlot, vulkan.TimeElapsed},
	Timestamp:           {SlotCount, vulkan.Timestamp},
}

// Slot returns where a counter of the kind runs. For Timestamp that is SlotCount.
func (k Kind) Slot() Slot { return kinds[k].slot }

// Counter is one measurement. The zero value has ended, with the result 0.
type Counter struct {
	kind Kind
	// query is the device's until its result has been fetched. It is nil if the CPU counts.
	query  *vulkan.Query
	result uint64
}

// Reset frees what a counter that has ended holds of the device's, and forgets the result.
func (c *Counter) Reset() {
	c.query.Release()
	c.query, c.result = nil, 0
}

// Set is the counters that one context has running.
type Set struct {
	gpu     *vulkan.Device
	running [SlotCount]*Counter
	// onCPU says which of them have no query on the device.
	onCPU [SlotCount]bool
	// hidden keeps draws out of the counts of primitives.
	hidden bool
}

// NewSet returns a set with nothing running.
func NewSet(gpu *vulkan.Device) Set { return Set{gpu: gpu} }

// Bits returns the size of a kind's results, which is 0 if the device cannot measure it.
func (s *Set) Bits(kind Kind) int {
	switch {
	case kind >= TimeElapsed && !s.gpu.Capabilities().Timestamps:
		return 0
	case kind == AnySamples:
		return 1
	}
	return 64
}

// Begin starts a counter from 0. Unless it is a Timestamp, the backend must hold the state of the set's context.
func (s *Set) Begin(c *Counter, kind Kind) {
	c.Reset()
	c.kind = kind
	caps := s.gpu.Capabilities()
	onCPU := kind == PrimitivesGenerated && !caps.PrimitivesGeneratedQuery || kind == PrimitivesWritten && !caps.TransformFeedback
	if !onCPU {
		c.query = s.gpu.BeginQuery(kinds[kind].device)
	}
	if kind != Timestamp {
		s.running[kind.Slot()], s.onCPU[kind.Slot()] = c, onCPU
	}
}

// End ends a counter that is running.
func (s *Set) End(c *Counter) {
	s.running[c.kind.Slot()], s.onCPU[c.kind.Slot()] = nil, false
	if c.query != nil {
		s.gpu.EndQuery(c.query)
	}
}

// Result returns what a counter measured, if that is known or wait is set.
func (s *Set) Result(c *Counter, wait bool) (result uint64, ready bool) {
	if c.query != nil {
		if result, ready = s.gpu.QueryResult(c.query, wait); !ready {
			return 0, false
		}
		c.Reset()
		if c.result = result; c.kind == AnySamples {
			c.result = min(result, 1)
		}
	}
	return c.result, true
}

// Suspend stops the counts until Resume. Time goes on.
func (s *Set) Suspend() {
	for _, c := range s.running[:elapsedSlot] {
		if c != nil && c.query != nil {
			s.gpu.PauseQuery(c.query)
		}
	}
}

// Resume makes the coming draws count. It must be called again when rasterization is turned on or off.
func (s *Set) Resume(rasterizing bool) {
	for slot, c := range s.running[:elapsedSlot] {
		switch samples := Slot(slot) == samplesSlot; {
		case c == nil || c.query == nil:
		// Without rasterization no sample can pass, and SwiftShader never finishes a query that holds such a draw.
		case samples && !rasterizing, !samples && s.hidden:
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

// AddPrimitives counts those that a draw generates and those that it captures, where the device does not.
func (s *Set) AddPrimitives(generated, written int) {
	if s.hidden {
		return
	}
	if s.onCPU[generatedSlot] {
		s.running[generatedSlot].result += uint64(generated)
	}
	if s.onCPU[writtenSlot] {
		s.running[writtenSlot].result += uint64(written)
	}
}
