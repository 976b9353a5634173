package vulkan

import "math/bits"

// dirtyBits says which state may differ from what the batch has recorded, or from what the pass knows
// that it uses.
type dirtyBits uint64

// Each stage has a bit for its slots and one for its push constants: the first, shifted by the stage.
const (
	dirtySet dirtyBits = 1 << (iota * StageCount)
	dirtyPush
	dirtyAfterStages
)

const (
	dirtyPass = dirtyAfterStages << iota
	dirtyPipeline
	dirtyVertices
	dirtyIndices
	dirtyIndirect
	dirtyFeedback
	dirtyQueries
	dirtyTopology
	dirtyRaster
	dirtyDepthStencil
	dirtyBlend
	dirtyViewport

	dirtyAll       = dirtyAfterStages<<iota - 1
	dirtyCompute   = dirtySet<<Compute | dirtyPush<<Compute
	dirtySets      = dirtySet<<StageCount - dirtySet
	dirtyPushes    = dirtyPush<<StageCount - dirtyPush
	dirtyBuffers   = dirtySets | dirtyVertices | dirtyIndices
	dirtyFixed     = dirtyTopology | dirtyRaster | dirtyDepthStencil | dirtyBlend | dirtyViewport
	dirtyFragments = dirtyPipeline | dirtySet<<Fragment | dirtyPush<<Fragment | dirtyFixed&^dirtyTopology
)

// lastDraw is the draw that the next one may lengthen.
type lastDraw struct {
	// start and end are the sizes of the pass's commands before and after it. An end of -1 means none.
	start, end int
	// next is the vertex or index that follows its last, and count how many it has.
	next, count  uint32
	vertexOffset int32
	indexed      bool
}

// Draw draws vertices in order.
func (d *Device) Draw(first, count, instances uint32) { d.draw(false, first, count, instances, 0) }

// DrawIndexed draws the vertices that the index buffer names.
func (d *Device) DrawIndexed(firstIndex, count uint32, vertexOffset int32, instances uint32) {
	d.draw(true, firstIndex, count, instances, vertexOffset)
}

func (d *Device) draw(indexed bool, first, count, instances uint32, vertexOffset int32) {
	wanted := dirtyAll &^ (dirtyCompute | dirtyIndirect)
	if !indexed {
		wanted &^= dirtyIndices
	}
	if count == 0 || instances == 0 || d.dirty&wanted != 0 && !d.prepare(wanted) {
		return
	}
	d.stats.Draws++
	list, l := &d.pass.commands, &d.last
	joinable := instances == 1 && d.program.mergeable && !(indexed && d.fixed.restart)

	// A draw that goes on where the last one stopped, between two primitives of a list, lengthens that.
	if joinable && l.end == list.Size() && l.next == first && l.indexed == indexed && l.vertexOffset == vertexOffset {
		if step := topologies[d.fixed.topology].listStep; step != 0 && l.count%step == 0 && int64(l.count)+int64(count) <= int64(d.limits.merged) {
			list.ExtendDraw(l.start, count)
			l.next, l.count = first+count, l.count+count
			d.stats.MergedDraws++
			return
		}
	}
	l.start, l.next, l.count, l.vertexOffset, l.indexed = list.Size(), first+count, count, vertexOffset, indexed
	list.Draw(indexed, first, count, instances, vertexOffset, joinable)
	if l.end = list.Size(); l.end > d.limits.commands || l.end > pieceBytes && d.divides {
		d.pressed = true
	}
	if !joinable {
		l.end = -1
	}
}

// prepare records the state that a draw needs, and reports whether it can be drawn.
func (d *Device) prepare(wanted dirtyBits) bool {
	if d.program == nil {
		return false
	}
	// A resource that the pass used in a conflicting way ends it, and the draw starts again in a new one.
	// Such a pass has drawn something, or has changed an image for good, so the loop ends.
	for id := d.pass.id; !d.recordResources(d.dirty & wanted); id = d.pass.id {
		if d.pass.id == id {
			return false
		}
	}
	dirty := d.dirty & wanted
	startsQuery := dirty&dirtyQueries != 0 && len(d.queries.active) > 0
	startsFeedback := dirty&dirtyFeedback != 0 && d.feedback.current != nil
	if (startsQuery || startsFeedback) && !d.confirmPipeline() {
		return false
	}
	layout := d.program.layout
	for stages := dirty & layout.pushes / dirtyPush; stages != 0; stages &= stages - 1 {
		d.recordPush(layout, Stage(bits.TrailingZeros64(uint64(stages))))
	}
	if dirty&dirtyFixed != 0 {
		d.recordFixed(dirty)
	}
	if dirty&dirtyQueries != 0 {
		d.startQueries(allChannels)
	}
	if dirty&dirtyFeedback != 0 {
		d.startFeedback()
	}
	d.dirty = d.dirty&^wanted | dirtyIndirect | layout.recheck | d.pass.recheck
	d.pass.drawn = true
	d.pass.wrote |= d.fixed.writes
	if dirty&dirtyFragments != 0 {
		d.batch.changes++
		d.pressed = d.pressed || d.batch.changes > d.limits.changes
	}
	return true
}

// recordResources returns false on failure, or if it had to end the pass.
func (d *Device) recordResources(dirty dirtyBits) bool {
	if !d.beginWriting(d.fixed.writes) ||
		dirty&dirtyPass != 0 && !d.resumePass() ||
		dirty&d.baking.pipelineBits != 0 && !d.recordPipeline() ||
		dirty&dirtyVertices != 0 && !d.recordVertices() ||
		dirty&dirtyIndices != 0 && !d.recordIndices() ||
		dirty&dirtyIndirect != 0 && !d.useIndirect() ||
		dirty&dirtyFeedback != 0 && !d.useFeedback() {
		return false
	}
	for _, set := range d.program.layout.filled {
		if dirty&set.dirty != 0 && !d.recordSet(set) {
			return false
		}
	}
	return true
}
