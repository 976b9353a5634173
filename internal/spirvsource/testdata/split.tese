#version 460
layout(triangles, fractional_odd_spacing, cw) in;
layout(location = 0) in vec2 corner[];
layout(location = 1) patch in float level;

void main() { gl_Position = gl_in[0].gl_Position * gl_TessCoord.x + vec4(corner[2], level, dot(dvec2(corner[0]), dvec2(0.1lf))); }
