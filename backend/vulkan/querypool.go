package vulkan

import (
	"encoding/binary"
	"math/bits"
	"slices"

	"github.com/glvk/glvk/backend/vulkan/internal/hazard"
	"github.com/glvk/glvk/backend/vulkan/internal/native"
)

// Vulkan runs one query at a time for each type and stream. That is a channel, and all the queries that listen to
// it share its parts.
const (
	occlusionChannel = iota
	statisticsChannel
	timeChannel
	feedbackChannel
	generatedChannel = feedbackChannel + native.FeedbackBuffers
	channelCount     = generatedChannel + native.FeedbackBuffers

	allChannels = 1<<channelCount - 1
)

func channelType(channel int) (t native.QueryType, stream int) {
	switch {
	case channel >= generatedChannel:
		return native.QueryGenerated, channel - generatedChannel
	case channel >= feedbackChannel:
		return native.QueryFeedback, channel - feedbackChannel
	}
	return [...]native.QueryType{native.QueryOcclusion, native.QueryStatistics, native.QueryTimestamp}[channel], 0
}

const queriesPerPool = 128

// queryPool is a VkQueryPool and the buffer that the GPU copies its results to. Reading them then needs only the
// timeline. Its slots are taken in order, so that one command resets them all, and one copies those of a batch.
type queryPool struct {
	handle        native.Handle
	kind          native.QueryType
	results       *storage
	taken, copied int
	used          Serial
}

// querySlots is one Vulkan query, which has a slot for each view. The zero value is none.
type querySlots struct {
	pool         *queryPool
	first, count int
	serial       Serial
}

func (s *querySlots) offset(view, field int) int {
	return (s.first+view)*s.pool.kind.Stride() + 8*field
}

func (s *querySlots) sum(field int) (sum uint64) {
	for view := range s.count {
		sum += binary.NativeEndian.Uint64(s.pool.results.mapped[s.offset(view, field):])
	}
	return sum
}

type queryPart struct {
	query *Query
	querySlots
}

type queryState struct {
	active []*Query
	// running holds each channel's query in the open pass.
	running [channelCount]querySlots
	// pools holds each channel's pools, oldest first. The last is being filled.
	pools    [channelCount][]*queryPool
	uncopied []*queryPool
	// parts have yet to be added to their queries. latest is the serial of the newest there has been.
	parts  []queryPart
	latest Serial
}

// takeSlots returns slots that are reset before the open pass, or none on failure.
func (d *Device) takeSlots(channel, count int) querySlots {
	pools := d.queries.pools[channel]
	if len(pools) == 0 || pools[len(pools)-1].taken+count > queriesPerPool {
		if err := d.nextQueryPool(channel); err != nil {
			d.fail(err)
			return querySlots{}
		}
		pools = d.queries.pools[channel]
	}
	pool := pools[len(pools)-1]
	if pool.taken == pool.copied {
		d.queries.uncopied = append(d.queries.uncopied, pool)
	}
	pool.taken, pool.used = pool.taken+count, d.serial
	return querySlots{pool, pool.taken - count, count, d.serial}
}

func (d *Device) nextQueryPool(channel int) (err error) {
	pools := &d.queries.pools[channel]
	var pool *queryPool
	if len(*pools) > 0 && !d.busy((*pools)[0].used) {
		d.addParts()
		pool = (*pools)[0]
		*pools, pool.taken, pool.copied = slices.Delete(*pools, 0, 1), 0, 0
	} else if pool, err = d.newQueryPool(channel); err != nil {
		return err
	}
	*pools = append(*pools, pool)
	clear(pool.results.mapped) // lavapipe copies nothing for the second view of a query
	d.batch.commands.ResetQueries(pool.handle, queriesPerPool)
	return nil
}

func (d *Device) newQueryPool(channel int) (*queryPool, error) {
	t, _ := channelType(channel)
	results, err := d.newStorage(queriesPerPool*t.Stride(), forReadback)
	if err != nil {
		return nil, err
	}
	handle, err := d.vk.NewQueryPool(t, queriesPerPool)
	if err != nil {
		d.retireStorage(results)
		return nil, failure("creating queries", err)
	}
	return &queryPool{handle: handle, kind: t, results: results}, nil
}

func (d *Device) addReader(q *Query, slots querySlots) {
	q.parts, q.last = q.parts+1, slots
	d.queries.parts, d.queries.latest = append(d.queries.parts, queryPart{q, slots}), slots.serial
}

// addParts adds each part that is done to its query.
func (d *Device) addParts() {
	parts, count := d.queries.parts, 0
	for ; count < len(parts) && parts[count].serial <= d.done; count++ {
		switch part, q := &parts[count], parts[count].query; {
		case d.Lost():
			q.sum = 0
		case q.kind == TimeElapsed:
			q.sum = part.sum(0) - q.sum // the end less the start
		case q.kind == FeedbackOverflow:
			q.sum += part.sum(1) - part.sum(0)
		default:
			q.sum += part.sum(q.kind.field(part.pool.kind))
		}
	}
	d.queries.parts = slices.Delete(parts, 0, count)
}

// startQueries starts those of some channels that a query listens to.
func (d *Device) startQueries(among uint32) {
	var wanted uint32
	precise := false
	for _, q := range d.queries.active {
		wanted |= q.channels
		precise = precise || q.kind == Samples && d.caps.PreciseOcclusion
	}
	views := 1
	if among == allChannels {
		views = max(d.targets.Views, 1)
	}
	for wanted &= among; wanted != 0; wanted &= wanted - 1 {
		channel := bits.TrailingZeros32(wanted)
		if slots := &d.queries.running[channel]; slots.pool == nil {
			if *slots = d.takeSlots(channel, views); slots.pool != nil {
				_, stream := channelType(channel)
				d.pass.commands.BeginQuery(slots.pool.handle, slots.first, stream, precise && channel == occlusionChannel)
			}
		}
	}
}

func (d *Device) stopQueries() {
	if len(d.queries.active) > 0 {
		d.stopChannels(allChannels)
	}
}

// stopChannels ends the parts of some channels. The next draw starts them again if a query still listens.
func (d *Device) stopChannels(channels uint32) {
	d.dirty |= dirtyQueries
	for ; channels != 0; channels &= channels - 1 {
		channel := bits.TrailingZeros32(channels)
		slots := &d.queries.running[channel]
		if slots.pool == nil {
			continue
		}
		_, stream := channelType(channel)
		d.pass.commands.EndQuery(slots.pool.handle, slots.first, stream)
		for _, q := range d.queries.active {
			if q.channels>>channel&1 != 0 {
				d.addReader(q, *slots)
			}
		}
		*slots = querySlots{}
	}
}

// copyQueries needs no barrier before it: a copy waits for its queries, and a pool is idle when it is reset.
// No pass may be open.
func (d *Device) copyQueries() {
	for _, p := range d.queries.uncopied {
		d.batch.commands.CopyQueries(p.handle, p.copied, p.taken-p.copied, p.results.handle, p.kind.Stride())
		p.copied = p.taken
		d.hazards.forHost |= hazard.TransferWrite
	}
	d.queries.uncopied = d.queries.uncopied[:0]
}

func (d *Device) closeQueries() {
	d.addParts()
	for _, pools := range d.queries.pools {
		for _, pool := range pools {
			d.vk.Destroy(native.KindQueryPool, pool.handle)
			d.retireStorage(pool.results)
		}
	}
}
