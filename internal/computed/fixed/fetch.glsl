// Decodes one attribute of each vertex, as Vulkan's vertex input would.

layout(std430) readonly buffer Array { uint array[]; };

struct Fetch {
	Vertices vertices;
	uint word, divisor;
	uint offset, stride, size;
	uint components, bits, number;
	uint swapped, bytes;
};
uniform Fetch p;

const uint unorm = 0u, snorm = 1u, uscaled = 2u, sscaled = 3u, uinteger = 4u, sinteger = 5u, sfloat = 6u, ufloat = 7u;

// ratio gives each end exactly, and corrects a division that Vulkan lets be off by 2.5 units.
float ratio(float n, float most) {
	float quotient = n / most;
	return abs(n) >= most ? sign(n) : quotient + fma(-quotient, most, n) / most;
}

// widen takes a float without a sign and with five bits of exponent. It keeps the smallest ones, which
// unpackHalf2x16 need not.
uint widen(uint value, uint fractionBits) {
	uint exponent = value >> fractionBits, fraction = value - (exponent << fractionBits);
	if (exponent == 0u) {
		return floatBitsToUint(float(fraction) * uintBitsToFloat(127u - 14u - fractionBits << 23));
	}
	return (exponent == 31u ? 255u : exponent + 127u - 15u) << 23 | fraction << 23u - fractionBits;
}

uint decode(uint raw, uint bits) {
	int signed = int(raw << 32u - bits) >> 32u - bits;
	uint most = NONE >> 32u - bits;
	switch (p.number) {
	case unorm: return floatBitsToUint(ratio(float(raw), float(most)));
	case snorm: return floatBitsToUint(ratio(float(signed), float(most >> 1)));
	case uscaled: return floatBitsToUint(float(raw));
	case sscaled: return floatBitsToUint(float(signed));
	case sinteger: return uint(signed);
	case sfloat: return bits == 32u ? raw : raw >> 15 << 31 | widen(raw & 0x7fffu, 10u);
	case ufloat: return widen(raw, bits - 5u);
	}
	return raw;
}

void main() {
	uint item = gl_GlobalInvocationID.x;
	if (item >= p.vertices.records) {
		return;
	}
	uint element = p.divisor == 0u ? vertexOf(p.vertices, item) : instanceOf(p.vertices, item) / p.divisor;
	uint start = p.offset + element * p.stride;
	bool exists = p.size >= p.bytes && start <= p.size - p.bytes;
	uint one = p.number == uinteger || p.number == sinteger ? 1u : floatBitsToUint(1.0);
	for (uint i = 0u; i < 4u; i++) {
		uint value = i == 3u ? one : 0u;
		if (i < p.components) {
			// The last component of a packed format has the bits that are left.
			uint first = (p.swapped != 0u && i < 3u ? 2u - i : i) * p.bits, bits = min(p.bits, 8u * p.bytes - first);
			first += 8u * (start & 3u);
			value = exists ? decode(array[(start >> 2) + (first >> 5)] >> (first & 31u) & NONE >> 32u - bits, bits) : 0u;
		}
		arena[inputRecord(p.vertices, item) + p.word + i] = value;
	}
}
