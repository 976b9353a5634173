#version 150
layout(origin_upper_left, pixel_center_integer) in vec4 gl_FragCoord;
uniform sampler2DRect screen;
uniform sampler1DArrayShadow depths;
noperspective centroid in vec2 uv;
out vec2 color;

void main() {
    color = texture(screen, gl_FragCoord.xy).xy * texture(depths, vec3(uv, gl_PrimitiveID));
}
