package trace

import "math"

// Call is one recorded function call. It and its values belong to the [Reader], and are valid until
// the reader's next call to Next.
type Call struct {
	// Number counts calls from zero, in the order in which they began.
	Number uint64
	// Thread identifies the thread that made the call.
	Thread uint64
	// Fake marks a call that apitrace added, to record something that the program did implicitly.
	Fake bool
	// Incomplete marks a call that had not returned when the trace ended.
	Incomplete bool

	reader    *Reader
	function  *signature
	arguments []node
	result    node
	nodes     []node // the elements of arrays and structures
	bytes     []byte // the contents of strings and blobs
	size      int    // what the call counts towards maxCallBytes
}

// Name returns the function's name. It comes from the file, and may hold any bytes.
func (c *Call) Name() string { return c.function.name }

// FunctionID returns a number below 65536 that stands for the function throughout one trace.
func (c *Call) FunctionID() int { return c.function.id }

// NumArgs returns how many parameters the function has.
func (c *Call) NumArgs() int { return len(c.arguments) }

// Arg returns an argument, or a [Missing] value if the call has none at that position.
func (c *Call) Arg(i int) Value {
	if uint(i) >= uint(len(c.arguments)) {
		return Value{}
	}
	return Value{c, c.arguments[i]}
}

// Result returns what the function returned, or a [Missing] value.
func (c *Call) Result() Value { return Value{c, c.result} }

// Kind is the type that a value was recorded with.
type Kind uint8

// The kinds of value.
const (
	Missing Kind = iota // not recorded
	Null
	Bool
	Int  // a negative integer
	Uint // any other integer, even of a signed parameter
	Float
	Double
	String
	WideString // held as UTF-8
	Blob
	Enum
	Bitmask
	Array // also a pointer to one value
	Struct
	Pointer // an address or a handle
)

// node is a value with no pointers in it, so that a call's storage can be reused at no cost.
type node struct {
	kind Kind
	// labelled says that bits is the position of two nodes: one for people, then the real one.
	labelled bool
	// extra is the length of an array, string or blob, or the signature of an enum, bitmask or structure.
	extra uint32
	// bits is a number, or a position in the call's nodes or bytes.
	bits uint64
}

// Value is an argument, a result, or a part of one. Each method accepts every kind of value, and
// returns zero for one that has no such reading.
type Value struct {
	call *Call
	node node
}

// real looks through a label to the value that the program passed.
func (v Value) real() node {
	if v.node.labelled {
		return v.call.nodes[v.node.bits+1]
	}
	return v.node
}

// Kind returns the value's type.
func (v Value) Kind() Kind { return v.node.kind }

// Uint returns a number, truth value, enum, bitmask or address. Negative numbers wrap.
func (v Value) Uint() uint64 {
	const integers = 1<<Bool | 1<<Int | 1<<Uint | 1<<Enum | 1<<Bitmask | 1<<Pointer
	if integers>>v.node.kind&1 != 0 {
		return v.real().bits
	}
	return v.truncated()
}

func (v Value) truncated() uint64 {
	if v.node.kind == Float || v.node.kind == Double {
		return uint64(int64(v.Float()))
	}
	return 0
}

// Int is Uint for a signed number.
func (v Value) Int() int64 { return int64(v.Uint()) }

// Float returns any number as a floating-point one.
func (v Value) Float() float64 {
	switch v.node.kind {
	case Float:
		return float64(math.Float32frombits(uint32(v.real().bits)))
	case Double:
		return math.Float64frombits(v.real().bits)
	case Int, Enum:
		return float64(v.Int())
	}
	return float64(v.Uint())
}

// Bytes returns the contents of a blob or string, aligned to 8 bytes, or nil for any other kind.
func (v Value) Bytes() []byte {
	if n := v.real(); n.kind == Blob || n.kind == String || n.kind == WideString {
		end := n.bits + uint64(n.extra)
		return v.call.bytes[n.bits:end:end]
	}
	return nil
}

// Len returns the number of elements of an array or members of a structure.
func (v Value) Len() int {
	switch n := v.real(); n.kind {
	case Array:
		return int(n.extra)
	case Struct:
		return len(v.call.reader.structs[n.extra].members)
	}
	return 0
}

// Index returns an element of an array or a member of a structure, or a [Missing] value.
func (v Value) Index(i int) Value {
	if uint(i) >= uint(v.Len()) {
		return Value{}
	}
	return Value{v.call, v.call.nodes[v.real().bits+uint64(i)]}
}
