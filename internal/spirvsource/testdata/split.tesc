#version 460
layout(vertices = 3) out;
layout(location = 0) in vec2 uv[];
layout(location = 0) out vec2 corner[];
layout(location = 1) patch out float level;

void main() {
	gl_out[gl_InvocationID].gl_Position = gl_in[gl_InvocationID].gl_Position;
	corner[gl_InvocationID] = uv[gl_InvocationID];
	barrier();
	level = corner[1].x;
	gl_TessLevelOuter = float[](2, 2, 2, 2);
	gl_TessLevelInner[0] = 3;
}
