// Starts each input record, and lists the primitives. There are never more of those than records.

struct Assemble {
	Vertices vertices;
	uint outputs, outputWords;
	uint list, corners, step, lastProvokes;
	uint first, primitives, total, unused;
};
uniform Assemble p;

// adjacentStripElement follows table 10.1 of OpenGL 4.6.
uint adjacentStripElement(uint i, uint corner) {
	bool odd = (i & 1u) != 0u;
	uint start = 2u * i, before = i == 0u ? 1u : start - 2u, after = i + 1u == p.total ? start + 5u : start + 6u;
	if (odd && p.lastProvokes == 0u) {
		corner = (corner + 2u) % 6u;
	}
	switch (corner) {
	case 0u: return odd ? start + 2u : start;
	case 1u: return before;
	case 2u: return odd ? start : start + 2u;
	case 3u: return odd ? start + 3u : after;
	case 4u: return start + 4u;
	}
	return odd ? after : start + 3u;
}

// recordOf returns the place among an instance's records of a corner of primitive i.
uint recordOf(uint i, uint corner) {
	uint element = i * p.step + corner;
	if (p.vertices.topology == triangleFan) {
		corner = p.lastProvokes == 0u ? (corner + 1u) % 3u : corner;
		element = corner == 0u ? p.first : i + corner;
	} else if (p.vertices.topology == triangleStrip && (i & 1u) != 0u) {
		// The two corners that do not provoke change places.
		element = i + (p.lastProvokes == 0u ? (3u - corner) % 3u : (4u - corner) % 3u);
	} else if (p.vertices.topology == triangleStripWithAdjacency) {
		element = adjacentStripElement(i, corner);
	}
	return element - p.vertices.firstElement;
}

void main() {
	uint item = gl_GlobalInvocationID.x;
	if (item >= p.vertices.records) {
		return;
	}
	uint record = inputRecord(p.vertices, item);
	arena[record] = vertexOf(p.vertices, item);
	arena[record + 1u] = instanceOf(p.vertices, item);

	uint instance = item / p.vertices.perInstance, place = item % p.vertices.perInstance;
	if (place < p.primitives) {
		uint entry = p.list + (instance * p.primitives + place) * (1u + p.corners), i = p.first + place;
		arena[entry] = i;
		for (uint corner = 0u; corner < p.corners; corner++) {
			arena[entry + 1u + corner] = p.outputs + (instance * p.vertices.perInstance + recordOf(i, corner)) * p.outputWords;
		}
	}
}
