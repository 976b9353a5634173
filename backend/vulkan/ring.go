package vulkan

import "slices"

const (
	chunkSize = 256 << 10
	// spareChunks is how many idle chunks a ring keeps.
	spareChunks = 32
)

// ring hands out mapped memory that is written once and read by the GPU soon after.
type ring struct {
	current *Buffer
	used    int
	// spent chunks are full, but their spans may be in use. Waiting ones are free once the GPU is done.
	spent, waiting []*Buffer
}

// Stream returns mapped memory for data that the next draws read, and its place in a buffer. align need
// not be a power of two. The span is valid until Pace returns true. On failure the buffer is nil.
func (d *Device) Stream(size, align int) (b *Buffer, offset int, memory []byte) {
	b, offset, err := d.take(&d.stream, size, align)
	if err != nil {
		d.fail(err)
		return nil, 0, nil
	}
	return b, offset, b.store.mapped[offset : offset+size : offset+size]
}

// takeStaging returns memory for the source of the transfer that is recorded next.
func (d *Device) takeStaging(size, align int) (*storage, int, error) {
	d.recycle(&d.staging)
	b, offset, err := d.take(&d.staging, size, align)
	if err != nil {
		return nil, 0, err
	}
	d.stats.StagedBytes += uint64(size)
	b.store.used = d.serial
	return b.store, offset, nil
}

func (d *Device) take(r *ring, size, align int) (*Buffer, int, error) {
	offset := r.used
	if align&(align-1) == 0 {
		offset += -offset & max(align-1, 0)
	} else {
		offset = int((uint32(offset) + uint32(align) - 1) / uint32(align) * uint32(align))
	}
	// The strict test keeps even an empty span's offset inside the buffer.
	if r.current != nil && offset+size < chunkSize {
		r.used = offset + size
		return r.current, offset, nil
	}
	b, err := d.nextChunk(r, size)
	return b, 0, err
}

// nextChunk returns a chunk whose first size bytes are taken. A large request gets a chunk to itself.
func (d *Device) nextChunk(r *ring, size int) (*Buffer, error) {
	var b *Buffer
	if size <= chunkSize && len(r.waiting) > 0 && !d.busy(r.waiting[0].store.used) {
		b = r.waiting[0]
		r.waiting = slices.Delete(r.waiting, 0, 1)
	} else {
		where := forUpload
		if r == &d.stream && d.tuning.mappableVideoMemory {
			where = shared
		}
		s, err := d.newStorage(max(size, chunkSize), where)
		if err != nil {
			return nil, err
		}
		// A fetch may stray from its span, and must not find what the memory held before.
		if r == &d.stream {
			clear(s.mapped[size:])
		}
		b = &Buffer{store: s, device: d, size: s.size, pinned: true}
	}
	d.charge(b.size)
	full := b
	if size < chunkSize {
		full, r.current, r.used = r.current, b, size
	}
	if full != nil {
		r.spent = append(r.spent, full)
		d.pressed = true
	}
	return b, nil
}

// recycle ends the life of the spans in full chunks, and reports whether there were any.
func (d *Device) recycle(r *ring) bool {
	if len(r.spent) == 0 {
		return false
	}
	for _, b := range r.spent {
		if b.size > chunkSize {
			b.Release()
		} else {
			r.waiting = append(r.waiting, b)
		}
	}
	clear(r.spent)
	r.spent = r.spent[:0]
	for len(r.waiting) > spareChunks && r.waiting[spareChunks].store.used <= d.done {
		r.waiting[0].Release()
		r.waiting = slices.Delete(r.waiting, 0, 1)
	}
	return true
}

func (d *Device) closeRing(r *ring) {
	for _, b := range slices.Concat(r.spent, r.waiting, []*Buffer{r.current}) {
		b.Release()
	}
}
