#version 330
#define LIGHTS 4

struct Light {
    vec3 position;
    vec3 color;
    float range;
};

layout(std140) uniform Lighting {
    Light lights[LIGHTS];
    vec3 ambient;
    float shininess;
};
uniform sampler2D albedo;

in vec3 viewPosition;
in vec3 viewNormal;
in vec2 uv;
out vec4 color;

vec3 shade(Light light, vec3 n, vec3 base) {
    vec3 toLight = light.position - viewPosition;
    float falloff = clamp(1.0 - length(toLight) / light.range, 0.0, 1.0);
    vec3 l = normalize(toLight);
    vec3 h = normalize(l - normalize(viewPosition));
    float specular = pow(max(dot(n, h), 0.0), shininess);
    return light.color * falloff * (base * max(dot(n, l), 0.0) + specular);
}

void main() {
    vec4 base = texture(albedo, uv);
    if (base.a < 0.1) {
        discard;
    }
    vec3 n = normalize(viewNormal);
    vec3 sum = ambient * base.rgb;
    for (int i = 0; i < LIGHTS; i++) {
        sum += shade(lights[i], n, base.rgb);
    }
    color = vec4(pow(sum, vec3(1.0 / 2.2)), base.a);
}
