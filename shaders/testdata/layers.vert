#version 150
#extension GL_ARB_gpu_shader_fp64 : require
// Three stages, with blocks, doubles, clipping and layers.
in vec4 position;
out Data {
    flat double weight;
    vec2 uv[2];
} data;

void main() {
    data.weight = 0.1lf * gl_VertexID;
    data.uv[1].yx = position.xy;
    gl_ClipDistance[0] = position.z;
    gl_Position = position;
}
