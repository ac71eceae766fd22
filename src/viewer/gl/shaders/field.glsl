// Nested tables as one distance field. Places are (u, s, t) in cells from the innermost lattice's corner.
uniform sampler2D tables[2];
// For each level: its cells along u, s and t, and its reach; then the focus in its cells, and the side of one.
uniform vec4 levelSizes[LEVELS], levelCentres[LEVELS];
uniform vec3 focus;
#if LEVELS > 1
// The tables of all levels but the innermost, and where each pair's corners are: the solid's, then each shell's.
uniform sampler2D atlas;
uniform vec4 atlasCorners[LEVELS * (1 + SHELLS)];
#endif

// Of the place that was read last: its finest level and the next one's share, the half side of the cube about the focus
// that it lies on, the side of a cell there, and the longest safe step, since a level knows little of what lies beyond it.
int level = 0;
float blend = 0.0, reach = 0.0, cell = 1.0, room = 1e30;

void locate(vec3 p) {
#if LEVELS > 1
  vec3 away = abs(p - focus);
  reach = max(away.x, max(away.y, away.z));
  level = 0;
  for (int k = 0; k < LEVELS - 1; k++) level += int(reach > levelSizes[k].w);
  blend = smoothstep(BLEND_FROM, 1.0, reach / levelSizes[level].w);
  cell = levelCentres[level].w;
  float edge = levelSizes[level].w;
  room = blend > 0.0 ? 0.5 * (edge - reach + cell) : (BLEND_FROM + 0.1) * edge - reach;
#endif
}

vec3 toLevel(int k, vec3 p) {
  return levelCentres[k].xyz + (p - focus) / levelCentres[k].w;
}

vec3 snapToCell(vec3 p) {
  locate(p);
  return focus + cell * (floor(toLevel(level, p)) + 0.5 - levelCentres[level].xyz);
}

// Each plane's distance, then each one's log escape time. `layer` is 0 for the solid, and counts shells from 1.
vec4 readLevel(sampler2D first, sampler2D second, int layer, int k, vec3 p) {
  vec3 counts = levelSizes[k].xyz;
  vec3 q = toLevel(k, p);
#if LEVELS > 1
  if (k > 0) {
    q = clamp(q, vec3(0.5), counts - 0.5);
    vec4 at = (atlasCorners[LEVELS * layer + k] + q.yxzx) / vec2(textureSize(atlas, 0)).xyxy;
    vec4 texels = vec4(textureLod(atlas, at.xy, 0.0).rg, textureLod(atlas, at.zw, 0.0).rg);
    return vec4(levelCentres[k].w * texels.xz, texels.yw);
  }
#endif
  return vec4(textureLod(first, q.yx / counts.yx, 0.0).rg, textureLod(second, q.zx / counts.zx, 0.0).rg).xzyw;
}

vec4 readPlanes(sampler2D first, sampler2D second, int layer, vec3 p) {
  locate(p);
  vec4 planes = readLevel(first, second, layer, level, p);
#if LEVELS > 1
  if (blend > 0.0) {
    vec4 next = readLevel(first, second, layer, level + 1, p);
    // The next level may be solid where this one is empty.
    room += max(0.0, max(next.x, next.y));
    planes = mix(planes, next, blend);
    cell = mix(cell, levelCentres[level + 1].w, blend);
  }
#endif
  return planes;
}

// The distance to where both tables are inside, or with `side` −1, to where either is.
float combine(vec2 planes, float side) {
  return side * max(side * planes.x, side * planes.y);
}

float signedDistance(sampler2D first, sampler2D second, int layer, float side, vec3 p) {
  return combine(readPlanes(first, second, layer, p).xy, side);
}

// The solid's distance in the cell that holds a place, without interpolation or blending.
float readCell(vec3 p) {
  locate(p);
  ivec3 at = ivec3(clamp(toLevel(level, p), vec3(0.0), levelSizes[level].xyz - 0.5));
#if LEVELS > 1
  if (level > 0) {
    ivec4 texels = ivec4(atlasCorners[level]) + at.yxzx;
    return cell * max(texelFetch(atlas, texels.xy, 0).r, texelFetch(atlas, texels.zw, 0).r);
  }
#endif
  return max(texelFetch(tables[0], at.yx, 0).r, texelFetch(tables[1], at.zx, 0).r);
}

float logEscapeTime(vec3 p) {
  vec4 planes = readPlanes(tables[0], tables[1], 0, p);
  return min(planes.z, planes.w);
}
