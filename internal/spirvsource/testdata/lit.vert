#version 460
layout(location = 0) in vec4 position;
layout(location = 1) in ivec2 cell;
layout(std140, binding = 1) uniform Camera { mat4 view; float planes[2]; } cameras[2];
layout(location = 0) out Surface { vec3 normal; flat int material; } surface;
layout(location = 2, component = 2) out vec2 uv;
layout(xfb_buffer = 1, xfb_stride = 32) out gl_PerVertex { layout(xfb_offset = 16) vec4 gl_Position; float gl_ClipDistance[2]; };

void main() {
	gl_Position = cameras[1].view * position;
	for (int i = 0; i < 2; i++) gl_ClipDistance[i] = cameras[0].planes[i];
	surface.normal = normalize(position.xyz);
	surface.material = cell.x + gl_InstanceID + gl_DrawID;
	uv = vec2(cell) + float(gl_VertexID);
}
