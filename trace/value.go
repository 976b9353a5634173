package trace

import "unicode/utf8"

// The tags that start a value in the file.
const (
	tagNull = iota
	tagFalse
	tagTrue
	tagNegative
	tagPositive
	tagFloat
	tagDouble
	tagString
	tagBlob
	tagEnum
	tagBitmask
	tagArray
	tagStruct
	tagPointer
	tagLabelled
	tagWideString
)

// nodeSize is what an element counts towards maxCallBytes: its size on the stack and in the call.
const nodeSize = 32

// value reads one value of a call.
func (r *Reader) value(c *Call, depth int) node {
	tag := r.byte()
	switch tag {
	case tagNull:
		return node{kind: Null}
	case tagFalse, tagTrue:
		return node{kind: Bool, bits: uint64(tag - tagFalse)}
	case tagNegative:
		return node{kind: Int, bits: -r.uint()}
	case tagPositive:
		return node{kind: Uint, bits: r.uint()}
	case tagFloat:
		return node{kind: Float, bits: r.fixed(4)}
	case tagDouble:
		return node{kind: Double, bits: r.fixed(8)}
	case tagString:
		return r.contents(c, String)
	case tagBlob:
		return r.contents(c, Blob)
	case tagEnum:
		s := r.enumSignature()
		if r.version < 3 && r.err == nil {
			return node{kind: Enum, extra: uint32(s.id), bits: s.values[0]}
		}
		return node{kind: Enum, extra: uint32(s.id), bits: r.taggedInteger()}
	case tagBitmask:
		s := r.bitmaskSignature()
		return node{kind: Bitmask, extra: uint32(s.id), bits: r.uint()}
	case tagArray:
		count := r.uint()
		return node{kind: Array, extra: uint32(count), bits: r.elements(c, count, depth)}
	case tagStruct:
		s := r.namedSignature(&r.structs)
		return node{kind: Struct, extra: uint32(s.id), bits: r.elements(c, uint64(len(s.members)), depth)}
	case tagPointer:
		return node{kind: Pointer, bits: r.uint()}
	case tagLabelled:
		return r.labelled(c, depth)
	case tagWideString:
		return r.wideString(c)
	}
	r.fail("a value has the unknown type %d", tag)
	return node{}
}

func (r *Reader) taggedInteger() uint64 {
	switch tag := r.byte(); tag {
	case tagNegative:
		return -r.uint()
	case tagPositive:
		return r.uint()
	default:
		r.fail("an enum has a value of type %d", tag)
		return 0
	}
}

// reserve counts items against the limit on the calls in progress.
func (r *Reader) reserve(c *Call, count uint64, size int) bool {
	if count > uint64((maxCallBytes-r.openBytes)/size) {
		r.fail("it holds more data than the limit of %d MiB", maxCallBytes>>20)
		return false
	}
	c.size += int(count) * size
	r.openBytes += int(count) * size
	return true
}

// alignBytes starts a string or blob at a position that suits any element type.
func (r *Reader) alignBytes(c *Call) int {
	var zeros [8]byte
	padding := zeros[:-len(c.bytes)&7]
	r.reserve(c, uint64(len(padding)), 1)
	c.bytes = append(c.bytes, padding...)
	return len(c.bytes)
}

func (r *Reader) contents(c *Call, kind Kind) node {
	length := r.uint()
	if !r.reserve(c, length, 1) {
		return node{}
	}
	start := r.alignBytes(c)
	c.bytes = r.appendBytes(c.bytes, int(length))
	return node{kind: kind, extra: uint32(length), bits: uint64(start)}
}

func (r *Reader) wideString(c *Call) node {
	length := r.uint()
	if !r.reserve(c, length, utf8.UTFMax) {
		return node{}
	}
	start := r.alignBytes(c)
	for ; length > 0 && r.err == nil; length-- {
		c.bytes = utf8.AppendRune(c.bytes, rune(r.uint()))
	}
	return node{kind: WideString, extra: uint32(len(c.bytes) - start), bits: uint64(start)}
}

// elements reads values into adjacent nodes of the call, and returns the position of the first. They
// wait on a stack meanwhile, because each may have elements of its own.
func (r *Reader) elements(c *Call, count uint64, depth int) uint64 {
	if depth == maxNesting {
		r.fail("its values nest deeper than the limit of %d", maxNesting)
	}
	if !r.reserve(c, count, nodeSize) {
		return 0
	}
	bottom := len(r.stack)
	for ; count > 0 && r.err == nil; count-- {
		element := r.value(c, depth+1)
		r.stack = append(r.stack, element)
	}
	first := len(c.nodes)
	c.nodes = append(c.nodes, r.stack[bottom:]...)
	r.stack = r.stack[:bottom]
	return uint64(first)
}

// labelled reads a value that comes with another form of it for people to read.
func (r *Reader) labelled(c *Call, depth int) node {
	first := r.elements(c, 2, depth)
	if r.err != nil {
		return node{}
	}
	real := &c.nodes[first+1]
	*real = Value{c, *real}.real()
	return node{kind: real.kind, labelled: true, bits: first}
}
