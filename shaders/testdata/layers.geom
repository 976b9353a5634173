#version 150
#extension GL_ARB_gpu_shader_fp64 : require
layout(lines) in;
layout(points, max_vertices = 2) out;

in Data {
    flat double weight;
    vec2 uv[2];
} data[];
noperspective centroid out vec2 uv;

void main() {
    for (int i = 0; i < gl_in.length(); i++) {
        uv = data[i].uv[1] * float(data[i].weight);
        gl_Position = gl_in[i].gl_Position;
        gl_ClipDistance[2] = gl_in[i].gl_ClipDistance[0];
        gl_Layer = gl_PrimitiveID = gl_PrimitiveIDIn;
        EmitVertex();
    }
}
