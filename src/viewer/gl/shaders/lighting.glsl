// The names in capitals are defined by render/shading/lighting.ts.
uniform vec3 keyLight, fillLight, skyDirection;

// `sun` and `open` are the shares of the key light and of the sky that reach the point.
vec3 illuminate(vec3 colour, vec3 normal, vec3 ray, float sun, float open) {
  vec3 light = KEY_COLOUR * max(0.0, dot(normal, keyLight)) * sun * (0.45 + 0.55 * open)
    + SKY_COLOUR * (0.44 + 0.26 * dot(normal, skyDirection)) * open
    + FILL_COLOUR * max(0.0, dot(normal, fillLight)) * open;
  float gloss = pow(max(1e-6, dot(normal, normalize(keyLight - ray))), 48.0) * sun;
  float grazing = pow(1.0 - clamp(dot(normal, -ray), 0.0, 0.999), 4.0);
  vec3 total = pow(colour, vec3(2.2)) * light + GLOSS_COLOUR * gloss + SKY_COLOUR * RIM_LIGHT * grazing * open;
  return min(vec3(1.0), pow(total * EXPOSURE / (1.0 + SHOULDER * total), vec3(1.0 / 2.2)));
}
