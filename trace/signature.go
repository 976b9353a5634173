package trace

// signature holds the names that a trace gives, on first use, for a function and its arguments, a
// structure and its members, or the values of an enum or bitmask.
type signature struct {
	id      int
	name    string
	members []string
	values  []uint64
	byValue map[uint64]string // of an enum; made on first use
}

// signatures holds one kind of signature by identifier.
type signatures []*signature

// signatureOf reads an identifier. If it is new, the caller must read the definition that follows.
func (r *Reader) signatureOf(table *signatures) (s *signature, isNew bool) {
	id := r.uint()
	if id < uint64(len(*table)) && (*table)[id] != nil {
		return (*table)[id], false
	}
	if id >= maxSignatures {
		r.fail("signature number %d is past the limit of %d", id, maxSignatures)
		return &signature{}, false
	}
	for uint64(len(*table)) <= id {
		*table = append(*table, nil)
	}
	s = &signature{id: int(id)}
	(*table)[id] = s
	return s, true
}

// name reads a string that is kept for the whole trace.
func (r *Reader) name() string {
	const overhead = 32
	length := r.uint()
	if length > maxSignatureBytes || r.signatureBytes+int(length)+overhead > maxSignatureBytes {
		r.fail("its names take more than the limit of %d MiB", maxSignatureBytes>>20)
		return ""
	}
	r.signatureBytes += int(length) + overhead
	return string(r.appendBytes(nil, int(length)))
}

// namedSignature reads the signature of a function or a structure.
func (r *Reader) namedSignature(table *signatures) *signature {
	s, isNew := r.signatureOf(table)
	if isNew {
		s.name = r.name()
		for n := r.uint(); n > 0 && r.err == nil; n-- {
			s.members = append(s.members, r.name())
		}
	}
	return s
}

func (r *Reader) enumSignature() *signature {
	s, isNew := r.signatureOf(&r.enums)
	if isNew {
		count := uint64(1) // Before version 3, each value had a signature of its own.
		if r.version >= 3 {
			count = r.uint()
		}
		for ; count > 0 && r.err == nil; count-- {
			s.members = append(s.members, r.name())
			s.values = append(s.values, r.taggedInteger())
		}
	}
	return s
}

func (r *Reader) bitmaskSignature() *signature {
	s, isNew := r.signatureOf(&r.bitmasks)
	if isNew {
		for n := r.uint(); n > 0 && r.err == nil; n-- {
			s.members = append(s.members, r.name())
			s.values = append(s.values, r.uint())
		}
	}
	return s
}

// nameOf returns the first name that an enum has for a value.
func (s *signature) nameOf(value uint64) (string, bool) {
	if s.byValue == nil {
		s.byValue = make(map[uint64]string, len(s.values))
		for i := len(s.values) - 1; i >= 0; i-- {
			s.byValue[s.values[i]] = s.members[i]
		}
	}
	name, ok := s.byValue[value]
	return name, ok
}

// skipBacktrace reads past the stack frames of a call.
func (r *Reader) skipBacktrace() {
	const (
		end = iota
		module
		function
		file
		line
		offset
	)
	for n := r.uint(); n > 0 && r.err == nil; n-- {
		id := r.uint()
		if r.stackFrames[id] {
			continue
		}
		r.stackFrames[id] = true
		if len(r.stackFrames) > maxStackFrames {
			r.fail("it has more than %d distinct stack frames", maxStackFrames)
		}
		for detail := r.byte(); detail != end; detail = r.byte() {
			switch detail {
			case module, function, file:
				r.name()
			case line, offset:
				r.uint()
			default:
				r.fail("a stack frame has a detail of unknown type %d", detail)
			}
		}
	}
}
