// The colour that one ray sees of a solid. Follows trace.glsl, occlusion.glsl and colouring.glsl. It is premultiplied.
in vec2 clipPosition;
uniform vec4 tileToNdc;
// 0 while the camera sees the solid whole, and 1 once it is zoomed.
uniform float closeness;
// The share of the farthest surface that haze hides.
uniform float haze;
uniform bool showsTypes;
uniform vec3 typeColours[3];
#if SHELLS > 0
uniform sampler2D shells[2 * SHELLS];
#endif
out vec4 result;

void compositeBehind(vec3 colour, float opacity) {
  result += (1.0 - result.a) * vec4(colour * opacity, opacity);
}

// The cutting plane outside the solid: escape times that fade into the distance, or the kind of Julia set.
void compositeSection(vec3 p) {
  if (showsTypes) {
    compositeBehind(typeColours[signedDistance(tables[0], tables[1], 0, -1.0, p) < 0.0 ? 1 : 2], 0.72);
    return;
  }
  float t = clamp(escapeScale.x * logEscapeTime(p) + escapeScale.y, 0.0, 1.0);
  vec3 fromWall = min(p - low, high - p) / (high - low);
  float inset = smoothstep(0.0, 0.05, min(fromWall.x, min(fromWall.y, fromWall.z)));
  compositeBehind(sampleColourMap(escapeColours, sqrt(t)), 0.96 * smoothstep(0.02, 0.3, t) * mix(inset, 1.0, smoothstep(0.2, 0.4, t)));
}

// A ray that starts inside meets the shell's section, of the opacity `section`.
void compositeShell(sampler2D first, sampler2D second, int layer, float side, vec3 colour, float opacity, float section, Ray ray, float from, float end) {
  float t = trace(first, second, layer, side, ray, from, end);
  if (t >= end) return;
  if (t == from) {
    compositeBehind(colour, section);
    return;
  }
  vec3 normal = findNormal(first, second, layer, side, ray.start + t * ray.direction, max(1.2 * cell, pixelAt(ray, t)), ray.direction);
  float rim = pow(max(0.0, 1.0 - abs(dot(normal, ray.direction))), 2.0);
  float gloss = pow(max(0.0, dot(normal, normalize(keyLight - ray.direction))), 60.0);
  compositeBehind(colour * (0.6 + 0.5 * max(0.0, dot(normal, keyLight))) + 0.6 * gloss, min(1.0, opacity * (0.7 + 2.4 * rim + gloss)));
}

#define COMPOSITE_SHELL(k) compositeShell(shells[2 * k], shells[2 * k + 1], k + 1, 1.0, sampleColourMap(colours, 0.1 + 0.28 * float(k)), 0.24, shellSection, ray, shellsFrom, hit);

// The factor that darkens the edges of voxels that are large enough to see. Both arguments are in a level's own cells.
float findSeam(vec3 q, float pixel, vec3 normal) {
  vec3 fromEdge = min(fract(q), 1.0 - fract(q)) + abs(normal);
  float seam = 1.0 - smoothstep(0.0, 0.06 + 0.5 * pixel, min(fromEdge.x, min(fromEdge.y, fromEdge.z)));
  return 1.0 - 0.3 * seam * (1.0 - smoothstep(0.15, 0.5, pixel));
}

// The share of a surface that haze leaves. The background shows through the rest.
float findClearness(float depth) {
  return 1.0 - haze * (1.0 - sqrt(HAZE_FROM / max(HAZE_FROM, depth)));
}

void main() {
  result = vec4(0.0);
  gl_FragDepth = 1.0;
  Ray ray = aim(tileToNdc.xy * clipPosition + tileToNdc.zw);
  if (ray.end <= 0.0) return;

  vec3 normal = ray.normal;
#if VOXELS
  float hit = traceVoxels(ray, normal);
  vec3 p = ray.start + hit * ray.direction;
  // What bounds a voxel is found in the cell in front of it.
  vec3 tinted = snapToCell(p + (isByPlane ? -0.002 : 0.002) * cell * ray.direction);
  float pixel = pixelAt(ray, hit);
  float seam = findSeam(toLevel(level, p), pixel / cell, normal);
  float lift = 0.8 * cell;
  vec3 section = snapToCell(ray.start + 0.002 * ray.direction);
#else
  float hit = trace(tables[0], tables[1], 0, 1.0, ray, 0.0, ray.end);
  vec3 p = ray.start + hit * ray.direction;
  vec3 tinted = p, section = ray.start;
  float pixel = pixelAt(ray, hit), seam = 1.0;
  float lift = 0.3 * pixel + 0.2 * cell;
  if (hit > 0.0 && hit < ray.end) normal = findNormal(tables[0], tables[1], 0, 1.0, p, max(0.55 * cell, 0.45 * pixel), ray.direction);
#endif

  if (ray.entry == CUT && hit > 0.0 && (SHELLS == 0 || showsTypes)) compositeSection(section);
  bool showsSpace = showsTypes && cut.xyz == vec3(0.0);
  if (showsSpace) compositeShell(tables[0], tables[1], 0, -1.0, typeColours[1], 0.18, 0.29, ray, 0.0, hit);
  // Their sections would only veil a zoomed view, which lies inside every shell.
  float shellSection = ray.entry == CUT ? 0.38 : 0.38 * (1.0 - closeness);
  float shellsFrom = ray.entry == CUT ? 0.0 : max(0.0, closeness * SHELLS_FROM / cellLength - ray.enter);
#if SHELLS > 0
  COMPOSITE_SHELL(0)
#endif
#if SHELLS > 1
  COMPOSITE_SHELL(1)
#endif
#if SHELLS > 2
  COMPOSITE_SHELL(2)
#endif
#if SHELLS > 3
  COMPOSITE_SHELL(3)
#endif
  if (hit >= ray.end) {
    if (showsSpace) compositeBehind(typeColours[2], 0.35 * min(1.0, ray.end / (high.x - low.x)));
    return;
  }

  vec3 colour = showsTypes ? typeColours[0] : hit == 0.0 && ray.entry != BOX ? SECTION_COLOUR : surfaceColour(tinted);
  float depth = depthAt(ray, hit);
  compositeBehind(shade(seam * colour, p, normal, ray.direction, lift), findClearness(depth));
  // The surroundings reach past the far plane, and must still hide what lies on it.
  gl_FragDepth = encodeDepth(min(depth, 0.9 * clip.y));
}
