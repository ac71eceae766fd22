// Between sRGB and linear light, both premultiplied: to sRGB where ENCODES is 1, and from it where 0.
in vec2 clipPosition;
uniform sampler2D picture;
out vec4 result;

void main() {
  vec4 given = texture(picture, 0.5 + 0.5 * clipPosition);
  vec3 c = clamp(given.rgb / max(given.a, 1e-6), 0.0, 1.0);
#if ENCODES
  c = mix(1.055 * pow(c, vec3(1.0 / 2.4)) - 0.055, 12.92 * c, step(c, vec3(0.0031308)));
#else
  c = mix(pow((c + 0.055) / 1.055, vec3(2.4)), c / 12.92, step(c, vec3(0.04045)));
#endif
  result = vec4(c * given.a, given.a);
}
