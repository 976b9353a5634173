package blocks

import "sync"

// astcRange is a range of integers that ASTC packs in sequences. A value is one digit in a base of 1, 3
// or 5, followed by some bits.
type astcRange struct {
	base, bits int
	// colors and weights give the byte, and the weight of 0 to 64, that each value stands for.
	colors, weights [256]uint8
}

// size returns the bits that a sequence takes. Five ternary digits fit in 8 bits, and three quinary in 7.
func (r *astcRange) size(count int) int {
	switch r.base {
	case 3:
		return count*r.bits + (8*count+4)/5
	case 5:
		return count*r.bits + (7*count+2)/3
	}
	return count * r.bits
}

// unpack reads a sequence, and looks each value up in a table.
func (r *astcRange) unpack(out []uint8, w astcWord, start int, table *[256]uint8) {
	// The digits of a group of values are one number, whose bits are dealt out after each value's own.
	shares, digitsOf := []int{0}, func(int) (zeros [5]int) { return zeros }
	switch r.base {
	case 3:
		shares, digitsOf = []int{2, 2, 1, 2, 1}, ternaryDigits
	case 5:
		shares, digitsOf = []int{3, 2, 2}, quinaryDigits
	}
	for len(out) > 0 {
		group := out[:min(len(shares), len(out))]
		packed, filled := 0, 0
		for i := range group {
			group[i] = uint8(w.bits(start, r.bits))
			packed |= w.bits(start+r.bits, shares[i]) << filled
			start, filled = start+r.bits+shares[i], filled+shares[i]
		}
		digits := digitsOf(packed)
		for i, low := range group {
			group[i] = table[digits[i]<<r.bits|int(low)]
		}
		out = out[len(group):]
	}
}

func ternaryDigits(packed int) (d [5]int) {
	low := packed & 31
	switch {
	case packed>>2&7 == 7:
		low, d[3], d[4] = packed>>5<<2|packed&3, 2, 2
	case packed>>5&3 == 3:
		d[3], d[4] = packed>>7, 2
	default:
		d[3], d[4] = packed>>5&3, packed>>7
	}
	switch {
	case low&3 == 3:
		d[0], d[1], d[2] = min(low>>2&3, 2), low>>4, 2
	case low>>2&3 == 3:
		d[0], d[1], d[2] = low&3, 2, 2
	default:
		d[0], d[1], d[2] = low&3, low>>2&3, low>>4
	}
	return d
}

func quinaryDigits(packed int) [5]int {
	low, last := packed&31, packed>>5
	switch marked := packed>>1&3 == 3; {
	case marked && last == 0 && packed&1 == 1:
		return [5]int{4, 4, 4}
	case marked && last == 0:
		return [5]int{4, 4, packed >> 3 & 3}
	case marked:
		low, last = packed&0b11001|(3-last)<<1, 4
	}
	if low&7 == 5 {
		return [5]int{low >> 3, 4, last}
	}
	return [5]int{low & 7, low >> 3, last}
}

// unquantizer holds the specification's terms for widening a value that has a digit: the digit's factor,
// and a pattern made of the value's bits, of which a is the lowest.
type unquantizer struct {
	factor  int
	pattern string
}

func (u unquantizer) widen(digit, low int) int {
	sum := 0
	for _, letter := range u.pattern {
		if sum <<= 1; letter != '0' {
			sum |= low >> (letter - 'a') & 1
		}
	}
	width := len(u.pattern)
	mirror := low & 1 * (1<<width - 1)
	return mirror&(1<<(width-2)) | ((digit*u.factor+sum)^mirror)>>2
}

// repeatBits widens a value by repeating its bits.
func repeatBits(value, from, to int) (wide int) {
	for shift := to; shift > 0; shift -= from {
		wide |= value << shift >> from
	}
	return wide
}

// astcRanges returns all ranges in ascending order. Weights use those of up to 32 values, and colors
// those of 6 and more.
var astcRanges = sync.OnceValue(func() []astcRange {
	type u = unquantizer
	rows := []struct {
		base, bits    int
		color, weight unquantizer
	}{
		{base: 1, bits: 1}, {base: 3}, {base: 1, bits: 2}, {base: 5},
		{3, 1, u{204, "000000000"}, u{50, "0000000"}}, {base: 1, bits: 3}, {5, 1, u{113, "000000000"}, u{28, "0000000"}},
		{3, 2, u{93, "b000b0bb0"}, u{23, "b000b0b"}}, {base: 1, bits: 4}, {5, 2, u{54, "b0000bb00"}, u{13, "b0000b0"}},
		{3, 3, u{44, "cb000cbcb"}, u{11, "cb000cb"}}, {base: 1, bits: 5}, {5, 3, u{26, "cb0000cbc"}, u{}},
		{3, 4, u{22, "dcb000dcb"}, u{}}, {base: 1, bits: 6}, {5, 4, u{13, "dcb0000dc"}, u{}},
		{3, 5, u{11, "edcb000ed"}, u{}}, {base: 1, bits: 7}, {5, 5, u{6, "edcb0000e"}, u{}},
		{3, 6, u{5, "fedcb000f"}, u{}}, {base: 1, bits: 8},
	}
	ranges := make([]astcRange, len(rows))
	for i, row := range rows {
		r := &ranges[i]
		r.base, r.bits = row.base, row.bits
		for value := range row.base << row.bits {
			digit, low := value>>row.bits, value&(1<<row.bits-1)
			var color, weight int
			switch {
			case row.base == 1:
				color, weight = repeatBits(low, row.bits, 8), repeatBits(low, row.bits, 6)
			case row.bits == 0:
				weight = (63*digit + row.base/2) / (row.base - 1)
			case row.weight.factor != 0:
				weight = row.weight.widen(digit, low)
				fallthrough
			default:
				color = row.color.widen(digit, low)
			}
			if weight > 32 {
				weight++
			}
			r.colors[value], r.weights[value] = uint8(color), uint8(weight)
		}
	}
	return ranges
})
