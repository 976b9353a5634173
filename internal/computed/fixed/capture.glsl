// Copies what one buffer takes of each primitive that has a rank.

layout(std430) writeonly buffer Target { uint target[]; };

struct Capture {
	uint list, entries, entryWords, ranks;
	uint corners, first, step, start;
	uint stride, word;
	uint written[CAPTURED_WORDS / 32];
	uint unused[2];
};
uniform Capture p;

void main() {
	uint item = gl_GlobalInvocationID.x, rank = item >= p.entries ? NONE : p.ranks == 0u ? item : arena[p.ranks + item];
	if (rank == NONE) {
		return;
	}
	for (uint corner = 0u; corner < p.corners; corner++) {
		uint from = arena[p.list + item * p.entryWords + p.first + corner * p.step] + p.word;
		uint to = p.start + (rank * p.corners + corner) * p.stride;
		for (uint i = 0u; i < p.stride; i++) {
			if ((p.written[i >> 5] >> (i & 31u) & 1u) != 0u) {
				target[to + i] = arena[from + i];
			}
		}
	}
}
