#version 300 es
precision highp float;
in vec3 worldPosition, worldNormal;
in vec2 textureUV;
uniform sampler2D surface;
uniform highp sampler2DShadow shadowMap;
uniform mat4 sunView;
uniform vec3 sun, eye;
uniform float gloss;
out vec4 pixel;

const vec3 fog = vec3(0.07, 0.08, 0.13);

// sunlight is the share of the sun that reaches this point, with soft edges.
float sunlight(vec3 normal) {
	vec3 at = (sunView * vec4(worldPosition + 0.04 * normal, 1)).xyz * 0.5 + 0.5;
	float sum = 0.0;
	for (int i = 0; i < 9; i++)
		sum += texture(shadowMap, vec3(at.xy + vec2(i % 3 - 1, i / 3 - 1) / 700.0, min(at.z, 1.0) - 0.001));
	return sum / 9.0;
}

void main() {
	vec3 normal = normalize(worldNormal), toSun = normalize(sun), toEye = normalize(eye - worldPosition);
	vec3 direct = vec3(1.15, 1.0, 0.85) * max(dot(normal, toSun), 0.0) * sunlight(normal);
	vec3 ambient = mix(vec3(0.07, 0.06, 0.07), vec3(0.16, 0.2, 0.32), normal.y * 0.5 + 0.5) + 0.12 * max(dot(normal, toEye), 0.0);
	float highlight = pow(max(dot(normal, normalize(toSun + toEye)), 0.0), 90.0);
	float rim = pow(1.0 - clamp(dot(normal, toEye), 0.0, 1.0), 4.0);
	vec3 color = texture(surface, textureUV).rgb * (direct + ambient) + gloss * (highlight * direct + rim * vec3(0.15, 0.22, 0.4));
	pixel = vec4(mix(pow(color, vec3(1.0 / 2.2)), fog, smoothstep(2.0, 11.0, length(worldPosition.xz))), 1);
}
