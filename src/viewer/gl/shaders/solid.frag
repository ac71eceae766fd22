// Ray-marches a solid from its two tables. Follows depth.glsl and occlusion.glsl. The result is premultiplied.
in vec2 clipPosition;
uniform vec4 tileToNdc;
uniform vec3 eye;
// Right, up and forward, with the first two scaled by the angle of view.
uniform mat3 cameraMatrix;
// One pixel's angle, and one cell's length in units of the camera's distance.
uniform float pixelAngle, cellLength;
uniform sampler2D colours, escapeColours;
// The place on the colour map at the lattice's middle, then its change by distance from the origin and by escape time.
uniform vec3 colourScale;
uniform vec3 colourGradient, fromOrigin;
// Turns a logarithm of escape time into 0 … 1.
uniform vec2 escapeScale;
uniform bool showsTypes;
uniform vec3 typeColours[3];
#if SHELLS > 0
uniform sampler2D shells[2 * SHELLS];
#endif
out vec4 result;

vec3 sampleColourMap(sampler2D map, float t) {
  return textureLod(map, vec2(t, 0.5), 0.0).rgb;
}

vec3 surfaceColour(vec3 p) {
  if (showsTypes) return typeColours[0];
  vec3 q = p - 0.5 * counts;
  // The change in distance from the origin, in a form that does not cancel under a deep zoom.
  float outward = dot(q, 2.0 * fromOrigin + q) / (length(fromOrigin + q) + length(fromOrigin) + 1e-9);
  return sampleColourMap(colours, colourScale.x + dot(colourGradient, q) + colourScale.y * outward + colourScale.z * logEscapeTime(p));
}

void compositeBehind(vec3 colour, float opacity) {
  result += (1.0 - result.a) * vec4(colour * opacity, opacity);
}

// The cutting plane outside the solid: escape times that fade into the distance, or the kind of Julia set.
void compositeSection(vec3 p) {
  if (showsTypes) {
    compositeBehind(typeColours[signedDistance(tables[0], tables[1], -1.0, p) < 0.0 ? 1 : 2], 0.72);
    return;
  }
  float t = clamp(escapeScale.x * logEscapeTime(p) + escapeScale.y, 0.0, 1.0);
  vec3 fromWall = min(p, counts - p) / counts;
  float inset = smoothstep(0.0, 0.05, min(fromWall.x, min(fromWall.y, fromWall.z)));
  compositeBehind(sampleColourMap(escapeColours, sqrt(t)), 0.96 * smoothstep(0.02, 0.3, t) * mix(inset, 1.0, smoothstep(0.2, 0.4, t)));
}

// A ray that starts inside meets the shell's section, of the opacity `section`.
void compositeShell(sampler2D first, sampler2D second, float side, vec3 colour, float opacity, float section, vec3 start, vec3 ray, float end, float pixel) {
  float t = trace(first, second, side, start, ray, end, pixel);
  if (t >= end) return;
  if (t == 0.0) {
    compositeBehind(colour, section);
    return;
  }
  vec3 normal = normalize(estimateGradient(first, second, side, start + t * ray, max(1.2, pixel)) - 1e-6 * ray);
  float rim = pow(max(0.0, 1.0 - abs(dot(normal, ray))), 2.0);
  float gloss = pow(max(0.0, dot(normal, normalize(keyLight - ray))), 60.0);
  compositeBehind(colour * (0.6 + 0.5 * max(0.0, dot(normal, keyLight))) + 0.6 * gloss, min(1.0, opacity * (0.7 + 2.4 * rim + gloss)));
}

#define COMPOSITE_SHELL(k) compositeShell(shells[2 * k], shells[2 * k + 1], 1.0, sampleColourMap(colours, 0.1 + 0.28 * float(k)), 0.24, shellSection, start, ray, hit, pixel);

void main() {
  result = vec4(0.0);
  gl_FragDepth = 1.0;
  vec3 aside = cameraMatrix * vec3(tileToNdc.xy * clipPosition + tileToNdc.zw, 0.0);
  vec3 ray = normalize(cameraMatrix[2] + perspective * aside) + 1e-9;
  vec3 origin = eye + (1.0 - perspective) * aside / cellLength;

  // Clip the ray to the box, the ball and the cutting plane.
  vec3 near = min(-origin / ray, (counts - origin) / ray);
  vec3 far = max(-origin / ray, (counts - origin) / ray);
  float enter = max(max(near.x, near.y), max(near.z, clip.x / cellLength));
  float leave = min(far.x, min(far.y, far.z));
  vec3 normal = normalize(-sign(ray) * step(vec3(enter), near) - 1e-6 * ray);
  bool onBall = false;
  if (ball.w > 0.0) {
    float closest = dot(ball.xyz - origin, ray);
    vec3 miss = origin + closest * ray - ball.xyz;
    float chord = sqrt(max(0.0, ball.w * ball.w - dot(miss, miss)));
    leave = min(leave, closest + chord);
    onBall = closest - chord > enter;
    if (onBall) {
      enter = closest - chord;
      normal = (miss - chord * ray) / ball.w;
    }
  }
  float approach = dot(cut.xyz, ray);
  float toCut = (cut.w - dot(cut.xyz, origin)) / approach;
  bool onCut = approach < 0.0 && toCut > enter;
  if (onCut) {
    enter = toCut;
    normal = cut.xyz;
  }
  if (approach > 0.0) leave = min(leave, toCut);
  if (enter >= leave) return;

  vec3 start = origin + enter * ray;
  float end = leave - enter;
  float pixel = pixelAngle * mix(1.0 / cellLength, enter + 0.3 * end, perspective);
#if VOXELS
  float hit = traceVoxels(start, ray, end, normal);
  vec3 p = start + hit * ray;
  vec3 section = floor(start + 0.002 * ray) + 0.5;
  vec3 tinted = floor(p + 0.002 * ray) + 0.5;
#else
  float hit = trace(tables[0], tables[1], 1.0, start, ray, end, pixel);
  vec3 p = start + hit * ray;
  vec3 section = start;
  vec3 tinted = p;
  if (hit > 0.0 && hit < end) normal = normalize(estimateGradient(tables[0], tables[1], 1.0, p, max(0.55, 0.45 * pixel)) - 1e-6 * ray);
#endif

  if (onCut && hit > 0.0 && (SHELLS == 0 || showsTypes)) compositeSection(section);
  bool showsSpace = showsTypes && cut.xyz == vec3(0.0);
  if (showsSpace) compositeShell(tables[0], tables[1], -1.0, typeColours[1], 0.18, 0.29, start, ray, hit, pixel);
  // The ball's own section would only veil a zoomed view, which lies inside every shell.
  float shellSection = ball.w > 0.0 && !onCut ? 0.0 : 0.38;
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
  if (hit >= end) {
    if (showsSpace) compositeBehind(typeColours[2], 0.35 * min(1.0, end / counts.x));
    return;
  }

  vec3 colour = hit == 0.0 && (onCut || onBall) && !showsTypes ? SECTION_COLOUR : surfaceColour(tinted);
#if VOXELS
  vec3 fromEdge = min(fract(p), 1.0 - fract(p)) + abs(normal);
  float seam = 1.0 - smoothstep(0.0, 0.06 + 0.5 * pixel, min(fromEdge.x, min(fromEdge.y, fromEdge.z)));
  colour *= 1.0 - 0.3 * seam * (1.0 - smoothstep(0.15, 0.5, pixel));
#endif
  // A zoomed solid fades out towards the sides and the back of its ball.
  vec3 fromCentre = p - ball.xyz;
  fromCentre -= min(0.0, dot(fromCentre, cameraMatrix[2])) * cameraMatrix[2];
  float opacity = ball.w > 0.0 ? 1.0 - smoothstep(FADE_FROM, 1.0, length(fromCentre) / ball.w) : 1.0;
  compositeBehind(shade(colour, p, normal, ray, VOXELS == 1 ? 0.8 : 0.3 * pixel + 0.2), opacity);
  gl_FragDepth = encodeDepth((enter + hit) * cellLength * dot(ray, cameraMatrix[2]));
}
