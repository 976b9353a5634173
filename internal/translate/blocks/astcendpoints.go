package blocks

// endpointPair is the two RGBA colors that a partition's texels lie between.
type endpointPair [2][4]int

// endpointModes returns how each partition's endpoints are encoded, and the bits that are left for their
// values, given where the weights start.
func (w astcWord) endpointModes(partitions, weights int) (modes [maxPartitions]int, start, end int) {
	if partitions == 1 {
		return [maxPartitions]int{w.bits(13, 4)}, 17, weights
	}
	class, field := w.bits(23, 2), w.bits(25, 4)
	if class == 0 {
		return [...]int{field, field, field, field}, 29, weights
	}
	extra := 3*partitions - 4
	field |= w.bits(weights-extra, extra) << 4
	for i := range partitions {
		modes[i] = (class-1+field>>i&1)<<2 | field>>(partitions+2*i)&3
	}
	return modes, 29, weights - extra
}

func valuesOfMode(mode int) int { return 2 * (mode>>2 + 1) }

// endpoints decodes all partitions' endpoints, whose values have the finest range that fits in the bits.
func (w astcWord) endpoints(modes []int, start, end int) (pairs [maxPartitions]endpointPair, ok bool) {
	count := 0
	for _, mode := range modes {
		count += valuesOfMode(mode)
	}
	const coarsest = 4
	ranges := astcRanges()
	index := len(ranges) - 1
	for index >= coarsest && ranges[index].size(count) > end-start {
		index--
	}
	if count > maxColorValues || index < coarsest {
		return pairs, false
	}
	var values [maxColorValues]uint8
	ranges[index].unpack(values[:count], w, start, &ranges[index].colors)
	rest := values[:]
	for i, mode := range modes {
		var own [8]int
		for n := range valuesOfMode(mode) {
			own[n] = int(rest[n])
		}
		pairs[i] = decodeEndpoints(mode, own)
		rest = rest[valuesOfMode(mode):]
	}
	return pairs, true
}

// The endpoint modes with low dynamic range.
const (
	luminanceDirect      = 0
	luminanceOffset      = 1
	luminanceAlphaDirect = 4
	luminanceAlphaOffset = 5
	rgbScaled            = 6
	rgbDirect            = 8
	rgbOffset            = 9
	rgbScaledTwoAlphas   = 10
	rgbaDirect           = 12
	rgbaOffset           = 13
)

func decodeEndpoints(mode int, v [8]int) (pair endpointPair) {
	if mode == luminanceAlphaOffset || mode == rgbOffset || mode == rgbaOffset {
		// The second of each two values is a signed offset, and lends its top bit to the first.
		for i := 0; i < len(v); i += 2 {
			v[i] = v[i]>>1 | v[i+1]&0x80
			v[i+1] = v[i] + (v[i+1]>>1&0x3f ^ 0x20) - 0x20
		}
	}
	switch mode {
	case luminanceOffset:
		v[0] = v[0]>>2 | v[1]&0xc0
		v[1] = v[0] + v[1]&0x3f
		fallthrough
	case luminanceDirect:
		v[2], v[3] = 255, 255
		fallthrough
	case luminanceAlphaDirect, luminanceAlphaOffset:
		pair = endpointPair{{v[0], v[0], v[0], v[2]}, {v[1], v[1], v[1], v[3]}}
	case rgbScaled:
		v[4], v[5] = 255, 255
		fallthrough
	case rgbScaledTwoAlphas:
		pair = endpointPair{{v[0] * v[3] >> 8, v[1] * v[3] >> 8, v[2] * v[3] >> 8, v[4]}, {v[0], v[1], v[2], v[5]}}
	case rgbDirect, rgbOffset:
		v[6], v[7] = 255, 255
		fallthrough
	case rgbaDirect, rgbaOffset:
		pair = endpointPair{{v[0], v[2], v[4], v[6]}, {v[1], v[3], v[5], v[7]}}
		if v[1]+v[3]+v[5] < v[0]+v[2]+v[4] {
			pair = endpointPair{towardBlue(pair[1]), towardBlue(pair[0])}
		}
	default:
		// High dynamic range is an error in its own partition only.
		return endpointPair{{255, 0, 255, 255}, {255, 0, 255, 255}}
	}
	for i := range pair {
		for channel, value := range pair[i] {
			pair[i][channel] = clamp(value, 0, 255)
		}
	}
	return pair
}

func towardBlue(c [4]int) [4]int { return [4]int{(c[0] + c[2]) >> 1, (c[1] + c[2]) >> 1, c[2], c[3]} }
