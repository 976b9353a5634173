#version 330
// A typical pair: transformed, textured, and lit by several lights.
layout(location = 0) in vec3 position;
layout(location = 1) in vec3 normal;
layout(location = 2) in vec2 coordinates;

layout(std140) uniform Camera {
    mat4 view;
    mat4 projection;
};
uniform mat4 model;

out vec3 viewPosition;
out vec3 viewNormal;
out vec2 uv;

void main() {
    mat4 modelView = view * model;
    vec4 p = modelView * vec4(position, 1.0);
    viewPosition = p.xyz;
    viewNormal = mat3(modelView) * normal;
    uv = coordinates;
    gl_Position = projection * p;
}
