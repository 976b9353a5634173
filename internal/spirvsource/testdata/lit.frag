#version 460
layout(location = 0) in Surface { vec3 normal; flat int material; } surface;
layout(location = 2, component = 2) in vec2 uv;
layout(binding = 0) uniform sampler2D colors[2];
layout(binding = 2) uniform sampler2DShadow shadow;
layout(binding = 3) uniform usampler2DArray masks;
layout(binding = 0, r32ui) uniform uimage2D counts;
layout(binding = 0, offset = 4) uniform atomic_uint drawn;
layout(location = 0) out vec4 color;

vec4 blurred(sampler2D image) { return textureGatherOffset(image, uv, ivec2(1, -1), 2) + textureGrad(image, uv, dFdx(uv), dFdyFine(uv)); }

void main() {
	if (texelFetch(masks, ivec3(gl_FragCoord.xy, surface.material), 0).r == 0u) discard;
	imageAtomicAdd(counts, ivec2(gl_FragCoord.xy) % imageSize(counts), atomicCounterIncrement(drawn));
	color = (blurred(colors[1]) + texture(colors[0], uv, 1.0)) * textureProj(shadow, vec4(surface.normal, 2));
	gl_SampleMask[0] = gl_SampleMaskIn[0];
}
