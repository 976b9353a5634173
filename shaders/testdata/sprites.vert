#version 100
// ESSL 1.00: points, a matrix input, and samplers in arrays, structures and parameters.
attribute vec2 corner;
attribute mat2 turn;
varying lowp float fade;

void main() {
    fade = gl_DepthRange.diff;
    gl_PointSize = 4.0;
    gl_Position = vec4(turn * corner, 0.0, 1.0);
}
