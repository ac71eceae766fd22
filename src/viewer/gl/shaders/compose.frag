// Lays the cloud and the solid over the background by depth. Follows depth.glsl and ground.glsl. Colours are premultiplied.
in vec2 clipPosition;
uniform sampler2D cloudColour, cloudDepth, solidColour, solidDepth, wallColour;
uniform bool hasCloud, hasSolid, hasGround, fillsHoles, areInsets;
// Maps `clipPosition` to the whole picture, whose shorter side runs from −1 to 1.
uniform vec4 tileToNdc;
uniform vec4 innerBackground, outerBackground;
// The near ring's radius as a share of this tile's sides, and as a length at the target's depth.
uniform vec3 reach;
uniform vec2 haze, eyeDomeSide;
uniform float overlaySlack;
uniform vec3 overlayColour;
out vec4 result;

// Eight neighbours in a near ring, then eight in a far one.
vec2 towardsNeighbour(int k) {
  float angle = 0.785398 * (float(k) + (k < 8 ? 0.0 : 0.5));
  return vec2(cos(angle), sin(angle));
}

vec2 locateNeighbour(vec2 at, int k) {
  return at + towardsNeighbour(k) * reach.xy * (k < 8 ? 1.0 : EYE_DOME_SPREAD);
}

float readDepth(vec2 at) {
  return decodeDepth(textureLod(cloudDepth, at, 0.0).r);
}

// The place to show: its own, or where the far side shows through a hole in a face, a neighbour's.
vec2 fillHole(vec2 at) {
  float own = readDepth(at);
  float front = own - HOLE_DEPTH * 2.5 * reach.z * EYE_DOME_SPREAD * mix(1.0, own, perspective);
  int open = 0;
  for (int k = 8; k < 16; k++) open += int(readDepth(locateNeighbour(at, k)) > front);
  for (int k = 0; k < 16 && open < 2; k++) if (readDepth(locateNeighbour(at, k)) <= front) return locateNeighbour(at, k);
  return at;
}

// Eye-dome lighting (Boucheny, 2009): a point is darker the more of its neighbours stand in front of it.
// Those towards the light count more.
float eyeDome(vec2 at, float own) {
  float hidden = 0.0;
  for (int k = 0; k < 16; k++) {
    float rise = max(0.0, own - readDepth(locateNeighbour(at, k)));
    float steepness = 2.5 * reach.z * (k < 8 && !fillsHoles ? 1.0 : EYE_DOME_SPREAD) * mix(1.0, own, perspective);
    hidden += (1.0 + 0.7 * dot(towardsNeighbour(k), eyeDomeSide)) * rise / (rise + steepness);
  }
  return pow(1.0 + 0.5 * EYE_DOME_STRENGTH * hidden / 16.0, -2.0);
}

void main() {
  vec2 at = 0.5 + 0.5 * clipPosition;
  vec2 ndc = tileToNdc.xy * clipPosition + tileToNdc.zw;
  vec4 colour = mix(innerBackground, outerBackground, smoothstep(0.0, 1.9, length(ndc)));
  vec4 solid = hasSolid ? texture(solidColour, at) : vec4(0.0);
  float depth = hasSolid ? texture(solidDepth, at).r : 1.0;
  float point = hasCloud ? texture(cloudDepth, at).r : 1.0;
  vec2 source = point < 1.0 && fillsHoles ? fillHole(at) : at;
  float own = readDepth(source);
  if (point < 1.0 && own < decodeDepth(depth) + overlaySlack) {
    float brightness = eyeDome(at, own);
    vec3 lit = hasSolid ? overlayColour * (0.3 + 0.7 * brightness) : textureLod(cloudColour, source, 0.0).rgb * brightness;
    colour = mix(vec4(lit, 1.0), colour, hasSolid ? 0.0 : haze.y * smoothstep(-0.2, 1.0, (own - 1.0) / haze.x));
    // Only translucent layers lie in front of a point.
    if (depth < 1.0) solid = vec4(0.0);
    depth = encodeDepth(own);
  }
  if (hasGround && depth == 1.0) {
    vec4 ground = findGround(ndc);
    colour = ground + (1.0 - ground.a) * colour;
  }
  vec4 wall = texture(wallColour, at);
  if (!areInsets && depth == 1.0) colour = wall + (1.0 - wall.a) * colour;
  colour = solid + (1.0 - solid.a) * colour;
  if (areInsets) colour = wall + (1.0 - wall.a) * colour;
  gl_FragDepth = areInsets && wall.a > 0.5 ? 0.0 : depth;
  result = colour;
}
