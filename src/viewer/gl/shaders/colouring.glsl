// Where a place of a solid lies on the colour maps. Follows field.glsl.
uniform sampler2D colours, escapeColours;
// For the innermost level, then for the whole solid: the place on the colour map at the lattice's middle, then its
// change by distance from the origin and by escape time.
uniform vec3 colourScale[2];
uniform vec3 colourGradient[2], fromOrigin[2];
// How fully the whole solid's colours take over far from the focus.
uniform float farShare;
// Turns a logarithm of escape time into 0 … 1.
uniform vec2 escapeScale;
uniform bool isByPlane;

vec3 sampleColourMap(sampler2D map, float t) {
  return textureLod(map, vec2(t, 0.5), 0.0).rgb;
}

// `offset` is from the focus, in the cells of level k.
float findShare(int ramp, int k, vec3 offset, float logTime) {
  vec3 q = levelCentres[k].xyz + offset - 0.5 * levelSizes[k].xyz, o = fromOrigin[ramp], scale = colourScale[ramp];
  // The change in distance from the origin, in a form that does not cancel under a deep zoom.
  float outward = dot(q, 2.0 * o + q) / (length(o + q) + length(o) + 1e-9);
  return clamp(scale.x + dot(colourGradient[ramp], q) + scale.y * outward + scale.z * logTime, 0.0, 1.0);
}

vec3 surfaceColour(vec3 p) {
  vec4 planes = readPlanes(tables[0], tables[1], 0, p);
  if (isByPlane) return sampleColourMap(colours, float(planes.y > planes.x));
  float logTime = min(planes.z, planes.w);
  // A place beyond the innermost level has the colour of that level's face, on the way to it from the focus.
  float within = levelSizes[0].w / max(reach, levelSizes[0].w);
  float share = findShare(0, 0, within * (p - focus), logTime);
#if LEVELS > 1
  float far = findShare(1, LEVELS - 1, (p - focus) / levelCentres[LEVELS - 1].w, logTime);
  share = mix(share, far, farShare * (1.0 - smoothstep(1.0 / FAR_COLOURS, 1.0, within)));
#endif
  return sampleColourMap(colours, share);
}
