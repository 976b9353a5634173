package vulkan

import (
	"github.com/glvk/glvk/backend/vulkan/internal/native"
	"github.com/glvk/glvk/internal/inspect"
)

// A dispatch that only prepares the next draw can go into the batch before the open pass, as a transfer does. It
// gathers its uses in a pass of its own, which takes the open one's place meanwhile.

type aheadState struct {
	pass pass
	// buffers and images hold what the open pass had noted in the resources that it shares with the dispatch.
	buffers []sharedStorage
	images  []sharedImage
}

type sharedStorage struct {
	store *storage
	usage
}

type sharedImage struct {
	image *Image
	place int
}

// aheadPassIDs is where the ids of such passes start, far from those of the others.
const aheadPassIDs = 1 << 63

// LendSlots sets the compute stage's first slots to what some of another stage's hold.
func (d *Device) LendSlots(from Stage, first, count int) {
	for i := range count {
		*d.slot(Compute, i) = *d.slot(from, first+i)
	}
}

// DispatchAhead is Dispatch along one axis, but keeps the pass open unless the order of the two matters. No
// query counts it.
func (d *Device) DispatchAhead(groups uint32) {
	if groups == 0 || d.compute == nil {
		return
	}
	a := &d.ahead
	d.zeroComputeImages()
	if !d.mayPrecedePass() {
		d.endPass(inspect.DrawDependency)
		a.buffers, a.images = a.buffers[:0], a.images[:0]
	}
	a.pass.id, a.pass.open = a.pass.id+1|aheadPassIDs, true
	d.pass, a.pass = a.pass, d.pass
	if d.recordCompute() {
		d.pass.commands.Dispatch(groups, 1, 1)
		d.stats.Dispatches++
	}
	d.orderPass()
	d.batch.commands.Append(&d.pass.commands)
	d.pass.commands.Reset()
	d.pass, a.pass = a.pass, d.pass

	for _, s := range a.buffers {
		s.store.pass, s.store.reads, s.store.writes = s.pass, s.reads, s.writes
	}
	for _, s := range a.images {
		s.image.pass, s.image.place = d.pass.id, s.place
	}
	clear(a.buffers)
	clear(a.images)
	a.buffers, a.images = a.buffers[:0], a.images[:0]
}

// computeSlots yields each descriptor of the compute program, with what is set there.
func (d *Device) computeSlots(yield func(*setEntry, *slot) bool) {
	state := &d.stages[Compute]
	for _, set := range d.compute.layout.filled {
		for i := range set.entries {
			entry, s := &set.entries[i], &state.block
			if entry.slot != blockSlot {
				s = &state.slots[entry.slot]
			}
			if !yield(entry, s) {
				return
			}
		}
	}
}

func (e *setEntry) holdsImage() bool {
	return e.kind == native.Texture || e.kind == native.StorageImage
}

// zeroComputeImages does first what describing the slots might otherwise end a pass or a batch for.
func (d *Device) zeroComputeImages() {
	for entry, s := range d.computeSlots {
		if v := s.view; entry.holdsImage() && v != nil && v.handle != 0 {
			d.zeroLevels(v.image, v.levels)
		}
	}
}

// mayPrecedePass reports whether neither the compute program nor the open pass writes what the other uses, and
// notes what both read.
func (d *Device) mayPrecedePass() bool {
	a := &d.ahead
	for entry, s := range d.computeSlots {
		writes := entry.use.Writes() != 0
		if entry.holdsImage() {
			if s.view == nil || s.view.image.pass != d.pass.id {
				continue
			}
			i := s.view.image
			if writes || i.attached == d.pass.id || d.pass.images[i.place].uses.Writes() != 0 {
				return false
			}
			a.images = append(a.images, sharedImage{i, i.place})
			continue
		}
		if s.buffer == nil || s.buffer.store == nil || s.buffer.store.pass != d.pass.id {
			continue
		}
		store, bytes := s.buffer.store, span(s.offset, s.size)
		if store.writes.Overlaps(bytes) || writes && store.reads.Overlaps(bytes) {
			return false
		}
		a.buffers = append(a.buffers, sharedStorage{store, store.usage})
	}
	for _, store := range [...]*storage{d.zeros, d.sink} {
		if store != nil && store.pass == d.pass.id {
			a.buffers = append(a.buffers, sharedStorage{store, store.usage})
		}
	}
	return true
}
