package trace

import (
	"math"
	"strconv"
)

// String returns the call as [Call.AppendText] writes it.
func (c *Call) String() string {
	text, _ := c.AppendText(nil)
	return string(text)
}

// AppendText appends the call as one line of `apitrace dump`, without the newline. Whatever the file
// holds, the text is printable ASCII and tabs. The error is always nil.
func (c *Call) AppendText(text []byte) ([]byte, error) {
	end := len(text) + maxLine
	text = append(strconv.AppendUint(text, c.Number, 10), ' ')
	text = append(appendEscaped(text, c.function.name), '(')
	for i, name := range c.function.members {
		if i > 0 {
			text = append(text, ", "...)
		}
		text = c.appendValue(append(appendEscaped(text, name), " = "...), c.arguments[i], end)
	}
	text = append(text, ')')
	if c.result.kind != Missing {
		text = c.appendValue(append(text, " = "...), c.result, end)
	}
	if c.Fake || c.Incomplete {
		text = append(text, " //"...)
	}
	if c.Fake {
		text = append(text, " fake"...)
	}
	if c.Incomplete {
		text = append(text, " incomplete"...)
	}
	return text, nil
}

// maxLine bounds a call's text, because a few bytes of a file can stand for a long name many times.
const maxLine = 64 << 20

// appendValue writes an ellipsis in place of the value if the text is already longer than end.
func (c *Call) appendValue(text []byte, n node, end int) []byte {
	if n.labelled {
		return c.appendValue(text, c.nodes[n.bits], end)
	}
	if len(text) > end {
		return append(text, "..."...)
	}
	v := Value{c, n}
	switch n.kind {
	case Null:
		return append(text, "NULL"...)
	case Bool:
		return strconv.AppendBool(text, n.bits != 0)
	case Int:
		return strconv.AppendInt(text, v.Int(), 10)
	case Uint:
		return strconv.AppendUint(text, n.bits, 10)
	case Float:
		return appendFloat(text, v.Float(), 7)
	case Double:
		return appendFloat(text, v.Float(), 16)
	case String:
		return append(appendEscaped(append(text, '"'), v.Bytes()), '"')
	case WideString:
		return append(appendEscaped(append(text, `L"`...), v.Bytes()), '"')
	case Blob:
		return append(strconv.AppendUint(append(text, "blob("...), uint64(n.extra), 10), ')')
	case Enum:
		if name, ok := c.reader.enums[n.extra].nameOf(n.bits); ok {
			return appendEscaped(text, name)
		}
		return strconv.AppendInt(text, v.Int(), 10)
	case Bitmask:
		return appendBitmask(text, c.reader.bitmasks[n.extra], n.bits)
	case Array, Struct:
		return c.appendElements(text, v, end)
	case Pointer:
		return appendHex(text, n.bits)
	}
	return append(text, '?')
}

func (c *Call) appendElements(text []byte, v Value, end int) []byte {
	if v.Kind() == Array && v.Len() == 1 {
		return c.appendValue(append(text, '&'), v.Index(0).node, end)
	}
	text = append(text, '{')
	for i := 0; i < v.Len() && len(text) <= end; i++ {
		if i > 0 {
			text = append(text, ", "...)
		}
		if v.Kind() == Struct {
			text = append(appendEscaped(text, c.reader.structs[v.node.extra].members[i]), " = "...)
		}
		text = c.appendValue(text, v.Index(i).node, end)
	}
	return append(text, '}')
}

func appendHex(text []byte, bits uint64) []byte {
	return strconv.AppendUint(append(text, "0x"...), bits, 16)
}

// appendFloat writes what C's %g does.
func appendFloat(text []byte, value float64, digits int) []byte {
	if !math.IsNaN(value) && !math.IsInf(value, 0) {
		return strconv.AppendFloat(text, value, 'g', digits, 64)
	}
	if math.Signbit(value) {
		text = append(text, '-')
	}
	if math.IsNaN(value) {
		return append(text, "nan"...)
	}
	return append(text, "inf"...)
}

func appendBitmask(text []byte, flags *signature, bits uint64) []byte {
	separator := ""
	for i, flag := range flags.values {
		if bits&flag == flag && (flag != 0 || bits == 0) {
			text = appendEscaped(append(text, separator...), flags.members[i])
			bits, separator = bits&^flag, " | "
		}
		if bits == 0 {
			break
		}
	}
	if bits != 0 || separator == "" {
		text = appendHex(append(text, separator...), bits)
	}
	return text
}

// appendEscaped writes text as a C string literal holds it. Like apitrace, it drops carriage returns.
func appendEscaped[S string | []byte](text []byte, raw S) []byte {
	for i := range len(raw) {
		switch b := raw[i]; {
		case b == '"' || b == '\\':
			text = append(text, '\\', b)
		case b == '\n':
			text = append(text, `\n`...)
		case b == '\r':
		case b == '\t' || b >= ' ' && b <= '~':
			text = append(text, b)
		default:
			text = append(text, '\\', '0'+b>>6, '0'+b>>3&7, '0'+b&7)
		}
	}
	return text
}
