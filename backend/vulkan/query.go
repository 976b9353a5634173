package vulkan

import (
	"encoding/binary"
	"slices"

	"github.com/glvk/glvk/backend/vulkan/internal/hazard"
	"github.com/glvk/glvk/backend/vulkan/internal/native"
)

// QueryKind says what a query measures.
type QueryKind uint8

// The kinds of query. One that the device has no capability for gives 0.
const (
	AnySamples QueryKind = iota // not 0 if any sample passed
	Samples
	PrimitivesGenerated
	PrimitivesWritten
	TimeElapsed
	Timestamp
	queryKinds
)

var queryTypes = [queryKinds]native.QueryType{
	AnySamples: native.QueryOcclusion, Samples: native.QueryOcclusion,
	PrimitivesGenerated: native.QueryGenerated, PrimitivesWritten: native.QueryFeedback,
	TimeElapsed: native.QueryTimestamp, Timestamp: native.QueryTimestamp,
}

// Query is one measurement. A Vulkan query cannot outlast a pass, so a count is the sum of parts.
type Query struct {
	device *Device
	kind   QueryKind
	// parts have yet to be added to sum. The last is running in the open pass if running is set.
	parts          []querySlot
	sum            uint64
	running, ended bool
}

const queriesPerPool = 64

// queryPool is a VkQueryPool and the buffer that the GPU copies its results to. Reading them then needs
// only the timeline.
type queryPool struct {
	handle  native.Handle
	results *storage
}

type querySlot struct {
	pool   *queryPool
	index  int
	serial Serial
}

type queryState struct {
	active []*Query
	// uncopied holds the parts that ended in the open pass.
	uncopied []querySlot
	pools    []*queryPool
	// free holds slots by kind. Those that were given back come last, and may still be in flight.
	free [queryKinds][]querySlot
}

// BeginQuery returns a new query that is counting. A Timestamp is taken at once. Only one query of each
// kind may count at a time, and AnySamples and Samples are one kind in this.
func (d *Device) BeginQuery(kind QueryKind) *Query {
	d.relieve()
	q := &Query{device: d, kind: kind}
	if kind >= TimeElapsed {
		d.stamp(q)
		q.ended = kind == Timestamp
	}
	d.ResumeQuery(q)
	return q
}

// ResumeQuery makes a paused query count again.
func (d *Device) ResumeQuery(q *Query) {
	counts := q.kind <= Samples ||
		q.kind == PrimitivesGenerated && d.caps.PrimitivesGeneratedQuery || q.kind == PrimitivesWritten && d.caps.TransformFeedback
	if counts && !q.ended && !slices.Contains(d.queries.active, q) {
		d.queries.active = append(d.queries.active, q)
		d.dirty |= dirtyQueries
	}
}

// PauseQuery keeps the next draws out of a count. Time does not pause.
func (d *Device) PauseQuery(q *Query) {
	if at := slices.Index(d.queries.active, q); at >= 0 {
		d.stopQuery(q)
		d.queries.active = slices.Delete(d.queries.active, at, at+1)
	}
}

// EndQuery ends a query.
func (d *Device) EndQuery(q *Query) {
	d.PauseQuery(q)
	if q.kind == TimeElapsed && !q.ended {
		d.stamp(q)
	}
	q.ended = true
}

// QueryResult returns an ended query's count, or its time in nanoseconds. It submits the query if that
// was not done yet, so that polling ends.
func (d *Device) QueryResult(q *Query, wait bool) (value uint64, ready bool) {
	if n := len(q.parts); n > 0 {
		timeout := forever
		if !wait {
			timeout = 0
		}
		if !d.Wait(q.parts[n-1].serial, timeout) {
			return 0, false
		}
		d.addParts(q)
	}
	if q.kind >= TimeElapsed {
		ticks := q.sum & (1<<d.physical.TimestampBits - 1)
		if period := d.physical.TimestampPeriod; period != 1 {
			return uint64(float64(ticks) * period), true
		}
		return ticks, true
	}
	return q.sum, true
}

// addParts adds up the parts that are done, and frees their slots.
func (d *Device) addParts(q *Query) {
	count := 0
	for ; count < len(q.parts) && q.parts[count].serial <= d.done; count++ {
		part := q.parts[count]
		value := binary.NativeEndian.Uint64(part.pool.results.mapped[part.index*native.QueryStride:])
		switch {
		case d.Lost():
			q.sum = 0
		case q.kind == TimeElapsed:
			q.sum = value - q.sum // the end less the start
		default:
			q.sum += value
		}
	}
	d.queries.free[q.kind] = append(d.queries.free[q.kind], q.parts[:count]...)
	q.parts = slices.Delete(q.parts, 0, count)
}

// Release frees the query.
func (q *Query) Release() {
	if q == nil || q.device.closed {
		return
	}
	d := q.device
	d.PauseQuery(q)
	d.queries.free[q.kind] = append(d.queries.free[q.kind], q.parts...)
	q.parts, q.ended = nil, true
}

// Now returns the GPU's clock in nanoseconds. It waits for all that was recorded.
func (d *Device) Now() uint64 {
	if d.closed {
		return 0
	}
	q := d.BeginQuery(Timestamp)
	defer q.Release()
	now, _ := d.QueryResult(q, true)
	return now
}

func (d *Device) stamp(q *Query) {
	if !d.caps.Timestamps {
		return
	}
	if slot, ok := d.newPart(q); ok {
		d.current().Timestamp(slot.pool.handle, slot.index)
		d.queries.uncopied = append(d.queries.uncopied, slot)
		if !d.pass.open {
			d.copyQueries()
		}
	}
}

// newPart gives a query a slot that is reset before the open pass.
func (d *Device) newPart(q *Query) (querySlot, bool) {
	free := &d.queries.free[q.kind]
	if len(*free) == 0 || d.busy((*free)[0].serial) {
		pool, err := d.newQueryPool(queryTypes[q.kind])
		if err != nil {
			d.fail(err)
			return querySlot{}, false
		}
		fresh := make([]querySlot, queriesPerPool)
		for index := range fresh {
			fresh[index] = querySlot{pool: pool, index: index}
		}
		*free = append(fresh, *free...)
	}
	slot := (*free)[0]
	*free = (*free)[1:]
	slot.serial = d.serial
	d.batch.commands.ResetQuery(slot.pool.handle, slot.index)
	q.parts = append(q.parts, slot)
	return slot, true
}

func (d *Device) newQueryPool(t native.QueryType) (*queryPool, error) {
	results, err := d.newStorage(queriesPerPool*native.QueryStride, forReadback)
	if err != nil {
		return nil, err
	}
	handle, err := d.vk.NewQueryPool(t, queriesPerPool)
	if err != nil {
		d.retireStorage(results)
		return nil, failure("creating queries", err)
	}
	pool := &queryPool{handle, results}
	d.queries.pools = append(d.queries.pools, pool)
	return pool, nil
}

func (d *Device) startQueries() {
	for _, q := range d.queries.active {
		if q.running {
			continue
		}
		d.addParts(q)
		if slot, ok := d.newPart(q); ok {
			d.pass.commands.BeginQuery(slot.pool.handle, slot.index, q.kind == Samples && d.caps.PreciseOcclusion)
			q.running = true
		}
	}
}

func (d *Device) stopQueries() {
	for _, q := range d.queries.active {
		d.stopQuery(q)
		d.dirty |= dirtyQueries
	}
}

func (d *Device) stopQuery(q *Query) {
	if q.running {
		slot := q.parts[len(q.parts)-1]
		d.pass.commands.EndQuery(slot.pool.handle, slot.index)
		d.queries.uncopied = append(d.queries.uncopied, slot)
		q.running = false
	}
}

// copyQueries needs no barrier before it: a copy waits for its query, and a slot is idle when it is taken.
func (d *Device) copyQueries() {
	for _, slot := range d.queries.uncopied {
		d.batch.commands.CopyQuery(slot.pool.handle, slot.index, slot.pool.results.handle)
		d.hazards.forHost |= hazard.TransferWrite
	}
	d.queries.uncopied = d.queries.uncopied[:0]
}

func (d *Device) closeQueries() {
	for _, pool := range d.queries.pools {
		d.vk.Destroy(native.KindQueryPool, pool.handle)
		d.retireStorage(pool.results)
	}
}
