// What hides the lights from a point of a solid. Follows trace.glsl and lighting.glsl.
// Differs from pass to pass, so that averaging the passes smooths shadows and occlusion.
uniform float noiseShift;

// Jimenez's interleaved gradient noise.
float noise() {
  return fract(noiseShift + 52.98292 * fract(dot(gl_FragCoord.xy, vec2(0.06711056, 0.00583715))));
}

// Quilez's soft shadow: the narrowest cone about the ray to the light that misses the solid.
float softShadow(vec3 p, float size) {
  float light = 1.0;
  float t = (0.004 + 0.003 * noise()) * size;
  for (int k = 0; k < int(SHADOW_STEPS) && t < size && light > 0.02; k++) {
    float gap = solidDistance(p + t * keyLight);
    light = min(light, 9.0 * gap / t);
    t += max(gap, 0.12 * t);
  }
  return smoothstep(0.0, 1.0, light);
}

// Ambient occlusion from the distance field (Evans, 2006): 1 where nothing is near the normal, at six scales.
float ambientOcclusion(vec3 p, vec3 normal, float size) {
  float open = 0.0;
  float height = 0.003 * size * exp2(noise());
  for (int k = 0; k < 6; k++) {
    open += clamp(1.25 * solidDistance(p + height * normal) / height, 0.0, 1.0);
    height *= 2.0;
  }
  return pow(open / 6.0, 1.4);
}

vec3 shade(vec3 colour, vec3 p, vec3 normal, vec3 ray, float lift) {
  locate(p);
  // Shadows grow with the distance from the focus, as cells do.
  vec4 inner = levelSizes[0];
  float size = max(inner.x, max(inner.y, inner.z)) * max(1.0, reach / inner.w);
  vec3 above = p + lift * normal;
  float sun = dot(normal, keyLight) > 0.0 ? softShadow(above, size) : 0.0;
  return illuminate(colour, normal, ray, sun, ambientOcclusion(above, normal, size));
}
