package frontend

import "iter"

// object is what every named GL object has.
type object struct {
	name  uint32
	label string
}

// denseNames bounds the names that are looked up by index. A program may choose any other, too.
const denseNames = 1 << 20

// nameTable maps GL names to objects. A name is free, reserved (generated, with no object yet) or
// bound to an object. The zero value is an empty table.
type nameTable[T any] struct {
	dense  []nameEntry[T]
	sparse map[uint32]nameEntry[T]
	freed  []uint32
	last   uint32
}

type nameEntry[T any] struct {
	object *T
	used   bool
}

func (t *nameTable[T]) entry(name uint32) nameEntry[T] {
	if uint(name) < uint(len(t.dense)) {
		return t.dense[name]
	}
	return t.sparse[name]
}

// get returns the object of a name, or nil if the name is free or only reserved.
func (t *nameTable[T]) get(name uint32) *T { return t.entry(name).object }

// reserved reports whether a name is in use, with or without an object.
func (t *nameTable[T]) reserved(name uint32) bool { return t.entry(name).used }

// put binds a name other than 0 to an object; nil only reserves it.
func (t *nameTable[T]) put(name uint32, object *T) {
	entry := nameEntry[T]{object, true}
	if name >= denseNames {
		if t.sparse == nil {
			t.sparse = map[uint32]nameEntry[T]{}
		}
		t.sparse[name] = entry
		return
	}
	if missing := int(name) + 1 - len(t.dense); missing > 0 {
		t.dense = append(t.dense, make([]nameEntry[T], missing)...)
	}
	t.dense[name] = entry
}

// reserveOne returns a name that was free, and reserves it.
func (t *nameTable[T]) reserveOne() uint32 {
	for {
		var name uint32
		if n := len(t.freed); n > 0 {
			name, t.freed = t.freed[n-1], t.freed[:n-1]
		} else {
			t.last++
			name = t.last
		}
		if !t.reserved(name) {
			t.put(name, nil)
			return name
		}
	}
}

// reserve fills names with names that were free.
func (t *nameTable[T]) reserve(names []uint32) {
	for i := range names {
		names[i] = t.reserveOne()
	}
}

// reserveRange reserves consecutive names that were free, and returns the first.
func (t *nameTable[T]) reserveRange(count uint32) uint32 {
	if count == 1 {
		return t.reserveOne()
	}
	first := t.last + 1
	for name := first; name-first < count; name++ {
		if t.reserved(name) || name == 0 {
			first = name + 1
		}
	}
	for i := range count {
		t.put(first+i, nil)
	}
	t.last = first + count - 1
	return first
}

// within yields the names in use among count from first on. They may be removed meanwhile.
func (t *nameTable[T]) within(first, count uint32) iter.Seq[uint32] {
	return func(yield func(uint32) bool) {
		for name := uint64(first); name < min(uint64(first)+uint64(count), uint64(len(t.dense))); name++ {
			if t.dense[name].used && !yield(uint32(name)) {
				return
			}
		}
		for name := range t.sparse {
			if name >= first && name-first < count && !yield(name) {
				return
			}
		}
	}
}

// remove frees a name and returns its object, if it had one.
func (t *nameTable[T]) remove(name uint32) *T {
	entry := t.entry(name)
	if !entry.used {
		return nil
	}
	if name < denseNames {
		t.dense[name] = nameEntry[T]{}
	} else {
		delete(t.sparse, name)
	}
	// The length check bounds the list when a program keeps choosing and deleting its own names.
	if name <= t.last && len(t.freed) < int(t.last) {
		t.freed = append(t.freed, name)
	}
	return entry.object
}

// all yields every object.
func (t *nameTable[T]) all() iter.Seq[*T] {
	return func(yield func(*T) bool) {
		for _, entry := range t.dense {
			if entry.object != nil && !yield(entry.object) {
				return
			}
		}
		for _, entry := range t.sparse {
			if entry.object != nil && !yield(entry.object) {
				return
			}
		}
	}
}
