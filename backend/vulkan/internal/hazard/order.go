package hazard

// Order knows what the barriers so far have separated. A memory barrier holds for all buffers, so one that
// was placed for one buffer spares the others theirs.
type Order struct {
	// epoch is the number of barriers so far.
	epoch uint64
	// separated holds, for an earlier and a later use, the epoch that the last barrier between them began.
	separated [maxUses][maxUses]uint64
	// from and to are what the next barrier must separate.
	from, to Uses
}

// History is the accesses to one buffer that a later one may have to wait for, oldest first.
type History struct {
	// lastRead is the last access if that was a read, and the last record holds it.
	lastRead Access
	count    int
	records  [4]record
}

type record struct {
	Access
	epoch uint64
}

// Require adds to the next barrier what an access must wait for.
func (o *Order) Require(h *History, a Access) {
	for i := range h.records[:h.count] {
		r := &h.records[i]
		if (r.Uses|a.Uses)&writes == 0 || !r.Overlaps(a.Span) {
			continue
		}
		for earlier := r.Uses; earlier != 0; earlier &= earlier - 1 {
			from, later := earlier&-earlier, a.Uses
			if from&writes == 0 {
				later &= writes
			}
			for ; later != 0; later &= later - 1 {
				if o.separated[from.first()][later.first()] <= r.epoch {
					o.Separate(from, later&-later)
				}
			}
		}
	}
}

// Repeats reports whether a read is the same as the last access, as most are. It then needs no barrier, and
// Repeat stands for Record.
func (h *History) Repeats(read *Access) bool { return h.lastRead == *read }

// Repeat notes the last read again.
func (o *Order) Repeat(h *History) { h.records[h.count-1].epoch = o.epoch }

// Separate adds to the next barrier outright.
func (o *Order) Separate(from, to Uses) { o.from, o.to = o.from|from, o.to|to }

// Barrier returns what was required since the last call, or zeros. The caller must place that barrier.
func (o *Order) Barrier() (from, to Uses) {
	if o.from == 0 {
		return 0, 0
	}
	from, to, o.from, o.to = o.from, o.to, 0, 0
	o.epoch++
	for earlier := from; earlier != 0; earlier &= earlier - 1 {
		for later := to; later != 0; later &= later - 1 {
			o.separated[earlier.first()][later.first()] = o.epoch
		}
	}
	return from, to
}

// Record notes an access, whose barrier has been placed.
func (o *Order) Record(h *History, a Access) {
	if h.lastRead = a; a.Uses&writes != 0 {
		h.lastRead = Access{}
	}
	kept, given := 0, a.Span
	for i := range h.records[:h.count] {
		r := &h.records[i]
		switch {
		case given.covers(r.Span) && (r.Uses&^a.Uses == 0 || a.Uses&writes != 0 && r.epoch < o.epoch):
			// Whatever waits for the new access waits for this one too.
		case r.Uses == a.Uses && r.epoch == o.epoch && r.touches(a.Span):
			a.Add(r.Uses, r.Span)
		default:
			if kept != i {
				h.records[kept] = *r
			}
			kept++
		}
	}
	if h.count = kept; kept == len(h.records) {
		h.makeRoom(&a, o.epoch)
	}
	h.records[h.count] = record{a, o.epoch}
	h.count++
}

// makeRoom joins the new access with the last if they are alike, so that a run of scattered writes is not
// confused with older uses. Otherwise it joins the two oldest.
func (h *History) makeRoom(a *Access, epoch uint64) {
	h.count--
	if last := &h.records[h.count]; last.Uses == a.Uses && last.epoch == epoch {
		a.Add(last.Uses, last.Span)
		return
	}
	h.records[1].Add(h.records[0].Uses, h.records[0].Span)
	copy(h.records[:], h.records[1:])
}
