package vulkan

import (
	"slices"

	"github.com/glvk/glvk/backend/vulkan/internal/hazard"
	"github.com/glvk/glvk/backend/vulkan/internal/native"
	"github.com/glvk/glvk/internal/inspect"
)

// QueryKind says what a query measures.
type QueryKind uint8

// The kinds of query. One that the device has no capability for gives 0.
const (
	AnySamples QueryKind = iota // not 0 if any sample passed
	Samples
	PrimitivesGenerated
	PrimitivesWritten
	FeedbackOverflow // the primitives that did not fit

	// The pipeline statistics, in Vulkan's order.
	InputVertices
	InputPrimitives
	VertexInvocations
	GeometryInvocations
	GeometryPrimitives
	ClippingInput
	ClippingOutput
	FragmentInvocations
	ControlPatches
	EvaluationInvocations
	ComputeInvocations

	TimeElapsed
	Timestamp
)

// AllStreams makes a query add up the vertex streams.
const AllStreams = -1

// Query is one measurement. A Vulkan query cannot outlast a pass, so a count is the sum of parts.
type Query struct {
	device *Device
	kind   QueryKind
	// channels has a bit for each that the query listens to.
	channels uint32
	sum      uint64
	// parts counts those so far, and last is the latest.
	parts int
	last  querySlots
	ended bool
}

// BeginQuery returns a new query that is counting, on stream 0. A Timestamp is taken at once. Any queries may
// count at the same time.
func (d *Device) BeginQuery(kind QueryKind) *Query { return d.BeginStreamQuery(kind, 0) }

// BeginStreamQuery is BeginQuery for the primitives of a vertex stream, or of AllStreams.
func (d *Device) BeginStreamQuery(kind QueryKind, stream int) *Query {
	d.relieve()
	q := &Query{device: d, kind: kind}
	for s := range int(d.caps.Limits.MaxTransformFeedbackStreams) {
		if s == stream || stream == AllStreams {
			q.channels |= d.channelFor(kind, s)
		}
	}
	if kind >= TimeElapsed {
		d.stamp(q)
		q.ended = kind == Timestamp
	}
	d.ResumeQuery(q)
	return q
}

// channelFor returns the bit of the channel that counts a kind, or 0.
func (d *Device) channelFor(kind QueryKind, stream int) uint32 {
	switch c := &d.caps; {
	case kind <= Samples:
		return 1 << occlusionChannel
	case kind == PrimitivesGenerated && c.PrimitivesGeneratedQuery && (stream == 0 || d.tuning.generatedByStream):
		return 1 << (generatedChannel + stream)
	case kind <= FeedbackOverflow && c.TransformFeedback:
		return 1 << (feedbackChannel + stream)
	case kind >= InputVertices && kind <= ComputeInvocations && c.PipelineStatistics:
		return 1 << statisticsChannel
	}
	return 0
}

// ResumeQuery makes a paused query count again.
func (d *Device) ResumeQuery(q *Query) {
	if q.channels != 0 && !q.ended && !slices.Contains(d.queries.active, q) {
		d.stopChannels(q.channels)
		d.queries.active = append(d.queries.active, q)
	}
}

// PauseQuery keeps the next draws out of a count. Time does not pause.
func (d *Device) PauseQuery(q *Query) {
	if at := slices.Index(d.queries.active, q); at >= 0 {
		d.stopChannels(q.channels)
		d.queries.active = slices.Delete(d.queries.active, at, at+1)
	}
}

// EndQuery ends a query.
func (d *Device) EndQuery(q *Query) {
	d.PauseQuery(q)
	if q.kind == TimeElapsed && !q.ended {
		d.stamp(q)
	}
	if !q.ended && q.parts == 0 {
		q.last.serial = d.queries.latest // so that it is not ready before an earlier one
	}
	q.ended = true
}

// QueryResult returns an ended query's count, or its time in nanoseconds. It submits the query if that
// was not done yet, so that polling ends.
func (d *Device) QueryResult(q *Query, wait bool) (value uint64, ready bool) {
	timeout := forever
	if !wait {
		timeout = 0
	}
	if !d.waitFor(inspect.WaitForQuery, q.last.serial, timeout) {
		return 0, false
	}
	d.addParts()
	if q.kind >= TimeElapsed {
		ticks := q.sum & (1<<d.physical.TimestampBits - 1)
		if period := d.physical.TimestampPeriod; period != 1 {
			return uint64(float64(ticks) * period), true
		}
		return ticks, true
	}
	return q.sum, true
}

// CopyQueryResult has the GPU write an ended query's count to a buffer: all 8 bytes, or the low 4. It does
// nothing and returns false if the result needs arithmetic or is known, and QueryResult must then serve.
func (d *Device) CopyQueryResult(q *Query, dst *Buffer, offset, size int) bool {
	slots := q.last
	if q.kind == AnySamples || q.kind == FeedbackOverflow || q.kind >= TimeElapsed || q.parts != 1 || slots.count != 1 || !d.busy(slots.serial) {
		return false
	}
	d.endPass(inspect.QueryNeeded)
	d.copyQueries()
	pool := slots.pool
	d.hazards.order.Separate(hazard.TransferWrite, hazard.TransferRead)
	d.beginTransfer(dst.store.extent(offset, size), extent{})
	dst.store.define(offset, offset+size)
	pool.used = d.serial
	d.batch.commands.CopyBuffer(dst.store.handle, offset, pool.results.handle, slots.offset(0, q.kind.field(pool.kind)), size)
	return true
}

// field returns which of a Vulkan query's results the kind reads.
func (k QueryKind) field(t native.QueryType) int {
	switch {
	case t == native.QueryStatistics:
		return int(k - InputVertices)
	case t == native.QueryFeedback && k != PrimitivesWritten:
		return 1 // the primitives that needed room
	}
	return 0
}

// Release frees the query.
func (q *Query) Release() {
	if q != nil && !q.device.closed {
		q.device.PauseQuery(q)
		q.ended = true
	}
}

// Now returns the GPU's clock in nanoseconds. It waits for all that was recorded.
func (d *Device) Now() uint64 {
	if d.closed {
		return 0
	}
	now, _ := d.QueryResult(d.BeginQuery(Timestamp), true)
	return now
}

func (d *Device) stamp(q *Query) {
	if !d.caps.Timestamps {
		return
	}
	if d.targets.Views > 0 {
		d.endPass(inspect.QueryNeeded) // in which each view would have a time
	}
	if slots := d.takeSlots(timeChannel, 1); slots.pool != nil {
		d.current().Timestamp(slots.pool.handle, slots.first)
		d.addReader(q, slots)
	}
}
