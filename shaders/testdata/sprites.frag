#version 100
#extension GL_EXT_frag_depth : enable
precision mediump float;

struct Layer {
    sampler2D image;
    bool visible;
};
uniform Layer layers[2];
uniform sampler2D mask;
varying lowp float fade;

vec4 look(sampler2D image) { return texture2D(image, gl_PointCoord); }

void main() {
    for (int i = 0; i < 2; i++) {
        if (layers[i].visible && look(mask).a > 0.5) {
            gl_FragColor += look(layers[i].image);
        }
    }
    gl_FragDepthEXT = fade;
}
