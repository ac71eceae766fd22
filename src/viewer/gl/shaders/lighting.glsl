// The names in capitals are defined by render/shading/lighting.ts.
uniform vec3 keyLight, fillLight, skyDirection;
// render/shading/materials.ts explains these.
uniform float diffuse, highlight, sharpness, sheen, mirror, metalness;

// The surroundings are a sky over a dark floor, with a wide lamp at each light.
vec3 findMirrored(vec3 ray, float sun, float open) {
  return SKY_COLOUR * (0.06 + 0.7 * smoothstep(-0.25, 0.6, dot(ray, skyDirection))) * open
    + KEY_COLOUR * 1.6 * smoothstep(0.55, 0.95, dot(ray, keyLight)) * sun
    + FILL_COLOUR * 3.0 * smoothstep(0.55, 0.95, dot(ray, fillLight)) * open;
}

// `sun` and `open` are the shares of the key light and of the sky that reach the point.
vec3 illuminate(vec3 colour, vec3 normal, vec3 ray, float sun, float open) {
  vec3 light = KEY_COLOUR * max(0.0, dot(normal, keyLight)) * sun * (0.45 + 0.55 * open)
    + SKY_COLOUR * (0.44 + 0.26 * dot(normal, skyDirection)) * open
    + FILL_COLOUR * max(0.0, dot(normal, fillLight)) * open;
  float gloss = pow(max(1e-6, dot(normal, normalize(keyLight - ray))), 3.0 * exp2(sharpness)) * highlight * sun;
  float grazing = pow(1.0 - clamp(dot(normal, -ray), 0.0, 0.999), 4.0);
  vec3 albedo = pow(colour, vec3(2.2)), tint = mix(vec3(1.0), albedo, metalness);
  vec3 total = diffuse * albedo * light + GLOSS_COLOUR * gloss * tint + SKY_COLOUR * sheen * grazing * open;
  // Schlick's approximation: everything mirrors more at a grazing angle.
  if (mirror > 0.0) total += findMirrored(reflect(ray, normal), sun, open) * mix(mirror * tint, vec3(1.0), 0.6 * grazing);
  return min(vec3(1.0), pow(total * EXPOSURE / (1.0 + SHOULDER * total), vec3(1.0 / 2.2)));
}
