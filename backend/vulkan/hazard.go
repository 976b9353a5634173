package vulkan

import (
	"github.com/glvk/glvk/backend/vulkan/internal/hazard"
	"github.com/glvk/glvk/backend/vulkan/internal/native"
	"github.com/glvk/glvk/internal/inspect"
)

// Each transfer, pass and dispatch has at most one barrier before it, which names the uses that it really
// waits for. A transfer that the open pass does not depend on goes into the batch at once, and so lands
// before it. A pass only gathers its uses, and they are ordered when it ends.

type hazards struct {
	order hazard.Order
	// images is their part of the next barrier.
	images []native.ImageBarrier
	// forHost holds the batch's writes to memory that the CPU may read.
	forHost hazard.Uses
}

// usage says how a buffer's storage was used.
type usage struct {
	// pass is the id of the last pass that used it, and reads and writes say how.
	pass          uint64
	reads, writes hazard.Access
	used, written Serial
	history       hazard.History
}

// extent is some bytes of a storage. The zero value is none.
type extent struct {
	store *storage
	hazard.Span
	// fresh means that the bytes were never written, so no draw so far depends on what they hold.
	fresh bool
}

func (s *storage) extent(offset, size int) extent { return extent{store: s, Span: span(offset, size)} }

func span(offset, size int) hazard.Span { return hazard.Span{Start: offset, End: offset + size} }

// barrier places what has been required since the last one, if anything.
func (d *Device) barrier() {
	h := &d.hazards
	from, to := h.order.Barrier()
	for images := h.images; from != 0 || len(images) > 0; from, to = 0, 0 {
		count := min(len(images), native.MaxImageBarriers)
		d.batch.commands.Barrier(from, to, images[:count])
		d.stats.Barriers++
		images = images[count:]
	}
	h.images = h.images[:0]
}

// showToHost lets the CPU read what the batch wrote.
func (d *Device) showToHost() {
	if h := &d.hazards; h.forHost != 0 {
		h.order.Separate(h.forHost, hazard.HostRead)
		h.forHost = 0
		d.barrier()
	}
}

// beginTransfer makes it safe to record a transfer that writes dst and, if there is one, reads src.
func (d *Device) beginTransfer(dst, src extent) {
	to, from, order := dst.store, src.store, &d.hazards.order
	if to.pass == d.pass.id && (to.writes.Overlaps(dst.Span) || !dst.fresh && to.reads.Overlaps(dst.Span)) ||
		from != nil && from.pass == d.pass.id && from.writes.Overlaps(src.Span) {
		d.endPass(inspect.BufferTransfer)
	}
	write, read := hazard.Access{Uses: hazard.TransferWrite, Span: dst.Span}, hazard.Access{Uses: hazard.TransferRead, Span: src.Span}
	order.Require(&to.history, write)
	if from != nil {
		order.Require(&from.history, read)
	}
	d.barrier()
	to.used, to.written = d.serial, d.serial
	d.recordWrite(to, write)
	if from != nil {
		from.used = d.serial
		order.Record(&from.history, read)
	}
}

func (d *Device) recordWrite(s *storage, write hazard.Access) {
	d.hazards.order.Record(&s.history, write)
	if s.mapped != nil {
		d.hazards.forHost |= write.Uses
	}
}

// joinPass notes a storage's first use in the open pass.
func (d *Device) joinPass(s *storage) {
	s.used, s.pass, s.reads, s.writes = d.serial, d.pass.id, hazard.Access{}, hazard.Access{}
	d.pass.buffers = append(d.pass.buffers, s)
}

// readInPass notes that the next draw reads some bytes. It returns false if it had to end the pass.
func (d *Device) readInPass(s *storage, use hazard.Uses, bytes hazard.Span) bool {
	switch {
	case s.pass != d.pass.id:
		d.joinPass(s)
		s.reads.Uses, s.reads.Span = use, bytes
	case s.writes.Overlaps(bytes) && d.pass.drawn:
		d.endPass(inspect.DrawDependency)
		return false
	default:
		s.reads.Add(use, bytes)
	}
	return true
}

// hasRead reports whether readInPass would have nothing to do. Unlike that, it is inlined.
func (d *Device) hasRead(s *storage, use hazard.Uses, bytes hazard.Span) bool {
	return s.pass == d.pass.id && s.writes.Uses == 0 && s.reads.Holds(use, bytes)
}

// MemoryBarrier orders the Racing stores of later draws after those of earlier ones. Every other pair of uses
// is ordered without it.
func (d *Device) MemoryBarrier() {
	if d.pass.racing {
		d.endPass(inspect.MemoryBarrier)
	}
}

// mayRace reports whether a store needs no order with the earlier writes of the pass. Those of two stages keep
// theirs, because the validation layer lets only one stage race with itself.
func (p *pass) mayRace(earlier, use hazard.Uses, racing bool) bool {
	return racing && earlier == use && !p.ordered
}

func (p *pass) noteStore(racing bool) { p.racing, p.ordered = p.racing || racing, p.ordered || !racing }

// writeInPass notes that the next draw writes some bytes. It returns false if it had to end the pass.
func (d *Device) writeInPass(s *storage, use hazard.Uses, bytes hazard.Span, racing bool) bool {
	if s.pass != d.pass.id {
		d.joinPass(s)
	} else if d.pass.drawn && (s.reads.Overlaps(bytes) || s.writes.Overlaps(bytes) && !d.pass.mayRace(s.writes.Uses, use, racing)) {
		d.endPass(inspect.DrawDependency)
		return false
	}
	d.pass.noteStore(racing)
	s.written = d.serial
	s.writes.Add(use, bytes)
	s.define(bytes.Start, bytes.End)
	return true
}

// imageUse is how the open pass uses an image. It has its own copy of the handle, because the image may be
// released before the pass ends.
type imageUse struct {
	image  *Image
	handle native.Handle
	layout native.Layout
	uses   hazard.Uses
}

// useInPass notes a use of an image by the open pass. The first use fixes the layout, which it returns.
func (d *Device) useInPass(i *Image, usual native.Layout, use hazard.Uses) native.Layout {
	p := &d.pass
	if i.pass != p.id {
		if i.description.Storage && usual == native.ShaderRead {
			usual = native.General
		}
		i.used, i.pass, i.place = d.serial, p.id, len(p.images)
		p.images = append(p.images, imageUse{image: i, handle: i.handle, layout: usual})
	}
	u := &p.images[i.place]
	u.uses |= use
	return u.layout
}

// orderStores ends the pass if a shader's use of a storage image depends on an earlier draw, and reports
// whether it goes on.
func (d *Device) orderStores(i *Image, use hazard.Uses, racing bool) bool {
	if p := &d.pass; i.pass == p.id && p.drawn {
		if earlier := p.images[i.place].uses; (earlier|use).Stores() != 0 && !p.mayRace(earlier, use, racing) {
			d.endPass(inspect.DrawDependency)
			return false
		}
	}
	return true
}

// transition makes the next barrier ready an image for a command that lands before the open pass, which must
// not have used it.
func (d *Device) transition(i *Image, layout native.Layout, uses hazard.Uses) {
	i.used = d.serial
	d.orderImage(imageUse{i, i.handle, layout, uses})
}

func (d *Device) orderImage(u imageUse) {
	i := u.image
	if i.uploadGroup == d.uploads.id {
		d.placeUploads()
	}
	if i.shared != nil {
		d.claim(i, u.uses)
	}
	onlyRead, earlier := i.layout == u.layout && (i.uses|u.uses).Writes() == 0, i.uses
	// A new kind of reader must still be shown the last write, which it is by waiting for the earlier readers.
	if onlyRead && u.uses&^earlier == 0 {
		return
	}
	d.hazards.images = append(d.hazards.images, i.advance(u.handle, u.layout, u.uses))
	if onlyRead {
		i.uses |= earlier
	}
}

// advance returns the barrier that takes an image to its next uses, and takes it to have been placed.
func (i *Image) advance(handle native.Handle, layout native.Layout, uses hazard.Uses) native.ImageBarrier {
	b := native.ImageBarrier{Image: handle, Aspects: i.description.Format.Aspects(), Old: i.layout, New: layout, From: i.uses, To: uses}
	i.layout, i.uses = layout, uses
	return b
}

func (u *usage) repeats() bool { return u.writes.Uses == 0 && u.history.Repeats(&u.reads) }

// orderPass places the barrier that the pass about to be recorded needs.
func (d *Device) orderPass() {
	p, order := &d.pass, &d.hazards.order
	for _, u := range p.images {
		d.orderImage(u)
	}
	allRepeat := true
	for _, s := range p.buffers {
		if s.repeats() {
			order.Repeat(&s.history)
			continue
		}
		allRepeat = false
		order.Require(&s.history, s.reads)
		order.Require(&s.history, s.writes)
	}
	if d.barrier(); !allRepeat {
		for _, s := range p.buffers {
			d.recordPassUse(s)
		}
	}
	clear(p.images)
	clear(p.buffers)
	p.images, p.buffers = p.images[:0], p.buffers[:0]
}

// recordPassUse records the write last, so that the same read is not taken to have waited for it.
func (d *Device) recordPassUse(s *storage) {
	if s.repeats() {
		d.hazards.order.Repeat(&s.history) // it comes after the barrier
	} else if s.reads.Uses != 0 {
		d.hazards.order.Record(&s.history, s.reads)
	}
	if s.writes.Uses != 0 {
		d.recordWrite(s, s.writes)
	}
}
