#version 460
// Control flow, integer operations and buffer layouts, whose results a test compares with those of the text itself.
layout(local_size_x = 4) in;
layout(constant_id = 3) const int rounds = 5;
layout(constant_id = 4) const float scale = 0.5;

struct Item { vec3 place; int weights[2]; mat2x3 turn; };
layout(std430, binding = 0) buffer Results { uint total; layout(row_major) Item item; int values[]; };
layout(location = 2) uniform int seed = -7;
shared int partial[4];

int collatz(inout int n) {
	int steps = 0;
	do {
		n = n % 2 == 0 ? n / 2 : 3 * n + 1;
		if (++steps > 20) return -1;
	} while (n != 1);
	return steps;
}

void main() {
	int me = int(gl_LocalInvocationIndex), sum = 0;
	for (int i = 0; i < rounds * 2; i++) {
		switch ((i + me) & 3) {
		case 0: sum += seed >> 1;
		case 1: sum ^= bitfieldExtract(sum * 37, 1, 5); break;
		case 2: if (sum > 3 && i > me) continue;
		default: sum -= findMSB(i);
		}
		if (sum < -90) break;
		sum += 2;
	}
	int n = me + 6;
	partial[me] = sum + collatz(n) + n;
	barrier();
	uvec2 wide;
	umulExtended(uint(sum), 0x9e3779b9u, wide.x, wide.y);
	atomicAdd(total, wide.x ^ floatBitsToUint(float(me) * scale));
	values[me] = partial[3 - me] + values.length() + int(any(lessThan(wide, uvec2(1u << 31))));
	if (me == 0) item = Item(vec3(1, -2, 3).zxy * scale, int[](sum, -sum), mat2x3(1, 2, 3, 4, 5, 6));
}
