package shaders_test

import (
	"strings"
	"testing"

	"github.com/glvk/glvk/shaders"
)

// The precision of each product follows ESSL 3.00, 4.5.2.
func TestHalfPrecision(t *testing.T) {
	const preamble = `#version 300 es
		precision mediump float;
		struct Pair { highp float high; lowp float low; };
		uniform Pair pair; uniform float m[2]; uniform highp float h; uniform highp int i; uniform highp uint bits;
		uniform sampler2D low; uniform highp sampler2D high;
		out highp float result;
		highp float precise_(float x) { return x; }
		void main() { float local = m[0]; result = `
	for product, half := range map[string]bool{
		"m[i] * 3.0":                           true,
		"local *= pair.low":                    true,
		"texture(low, vec2(h)).x * m[0]":       true,
		"(h > 0.0 ? m[0] : 2.0) * fract(m[1])": true,
		"m[0] * h":                             false,
		"local *= pair.high":                   false,
		"texture(high, vec2(0)).x * m[0]":      false,
		"gl_FragCoord.x * m[0]":                false,
		"precise_(m[0]) * m[1]":                false,
		"uintBitsToFloat(bits) * m[0]":         false,
	} {
		p := sources{"#version 300 es\n" + position, preamble + product + "; }"}.build(t, &shaders.LinkOptions{HalfPrecision: true})
		if text := disassemble(t, moduleOf(p, shaders.Fragment, drawn)); strings.Contains(text, "OpFMul %half") != half {
			t.Errorf("%s in 16 bits should be %v:\n%s", product, half, text)
		}
	}
}
