// Numbers the primitives of a stream in order. Each invocation of the one work group takes a run of the list.

layout(std430) buffer Tally { uint tally[]; };

struct Rank {
	uint list, entries, entryWords;
	uint stream, ranks, room;
	uint filled, written, generated;
	uint unused[3];
};
uniform Rank p;

shared uint counts[GROUP_SIZE];

bool counted(uint entry) {
	uint tag = arena[p.list + entry * p.entryWords];
	return tag != NONE && (p.stream == NONE || tag == p.stream);
}

void add(uint word, uint amount) {
	if (word != NONE) {
		tally[word] += amount;
	}
}

void main() {
	uint self = gl_LocalInvocationIndex, run = (p.entries + GROUP_SIZE - 1u) / GROUP_SIZE;
	uint first = min(self * run, p.entries), end = min(first + run, p.entries);
	uint filled = p.filled == NONE ? 0u : tally[p.filled];
	uint count = 0u;
	for (uint entry = first; entry < end; entry++) {
		count += uint(counted(entry));
	}
	counts[self] = count;
	memoryBarrierBuffer();
	barrier();

	uint before = 0u;
	for (uint other = 0u; other < self; other++) {
		before += counts[other];
	}
	if (self == GROUP_SIZE - 1u) {
		uint written = min(before + count, p.room - min(filled, p.room));
		add(p.generated, before + count);
		add(p.written, written);
		add(p.filled, written);
	}
	uint rank = filled + before;
	for (uint entry = first; entry < end && p.ranks != 0u; entry++) {
		bool takes = counted(entry) && rank < p.room;
		arena[p.ranks + entry] = takes ? rank : NONE;
		rank += uint(takes);
	}
}
