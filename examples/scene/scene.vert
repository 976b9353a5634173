#version 300 es
layout(location = 0) in vec3 position;
layout(location = 1) in vec3 normal;
layout(location = 2) in vec2 uv;
uniform mat4 model, camera;
out vec3 worldPosition, worldNormal;
out vec2 textureUV;

void main() {
	worldPosition = (model * vec4(position, 1)).xyz;
	worldNormal = mat3(model) * normal;
	textureUV = uv;
	gl_Position = camera * vec4(worldPosition, 1);
}
