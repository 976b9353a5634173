// Finds the vertex of an input record.

layout(std430) readonly buffer Indices { uint indices[]; };

struct Vertices {
	uint records, perInstance, firstElement, topology;
	uint indexBytes, indexOffset, base, firstInstance;
	uint inputs, inputWords;
};

// The topologies that are more than a run of vertices for each primitive, by Vulkan's numbers.
const uint triangleStrip = 4u, triangleFan = 5u, triangleStripWithAdjacency = 9u;

uint vertexOf(Vertices v, uint record) {
	uint place = record % v.perInstance;
	uint element = v.topology == triangleFan && place == 0u ? 0u : v.firstElement + place;
	if (v.indexBytes == 0u) {
		return v.base + element;
	}
	uint at = v.indexOffset + element * v.indexBytes;
	return v.base + (indices[at >> 2] >> 8u * (at & 3u) & NONE >> 32u - 8u * v.indexBytes);
}

uint instanceOf(Vertices v, uint record) { return v.firstInstance + record / v.perInstance; }

uint inputRecord(Vertices v, uint record) { return v.inputs + record * v.inputWords; }
