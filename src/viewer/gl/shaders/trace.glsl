// Follows rays through a solid's field. It knows nothing of light or colour. Follows depth.glsl and field.glsl.
uniform vec3 eye;
// Right, up and forward, with the first two scaled by the angle of view.
uniform mat3 cameraMatrix;
// One pixel's angle, and one cell's length in units of the camera's distance.
uniform float pixelAngle, cellLength;
// What lies outside this box, or beyond either plane, is cut away.
uniform vec3 low, high;
uniform vec4 cut, nearPlane;

// How far each plane's point moves from one row of its table to the next.
uniform vec2 rowSteps;

const int BOX = 0, NEAR = 1, CUT = 2;
const int STEP_FACTOR = LEVELS > 1 ? 2 : 1;

struct Ray {
  // Where it enters what is drawn, at the distance `enter` from the eye, and how far it goes on from there.
  vec3 start, direction;
  float enter, end;
  // What it enters through, and that face's normal.
  int entry;
  vec3 normal;
  // At a distance t from the start a pixel is pixel.x + t·pixel.y wide.
  vec2 pixel;
};

void clipTo(vec4 plane, int entry, inout Ray ray) {
  float approach = dot(plane.xyz, ray.direction);
  float t = (plane.w - dot(plane.xyz, ray.start)) / approach;
  if (approach > 0.0) ray.end = min(ray.end, t);
  if (approach < 0.0 && t > ray.enter) {
    ray.enter = t;
    ray.entry = entry;
    ray.normal = plane.xyz;
  }
}

// The ray through a point of the picture. Nothing is left of it unless its `end` is positive.
Ray aim(vec2 ndc) {
  Ray ray;
  vec3 aside = cameraMatrix * vec3(ndc, 0.0);
  ray.direction = normalize(cameraMatrix[2] + perspective * aside) + 1e-9;
  ray.start = eye + (1.0 - perspective) * aside / cellLength;
  vec3 toLow = (low - ray.start) / ray.direction, toHigh = (high - ray.start) / ray.direction;
  vec3 near = min(toLow, toHigh), far = max(toLow, toHigh);
  ray.enter = max(near.x, max(near.y, near.z));
  ray.end = min(far.x, min(far.y, far.z));
  ray.entry = BOX;
  ray.normal = normalize(-sign(ray.direction) * step(vec3(ray.enter), near));
  clipTo(nearPlane, NEAR, ray);
  clipTo(cut, CUT, ray);
  ray.start += ray.enter * ray.direction;
  ray.end -= ray.enter;
  // Across one lattice a pixel's width changes little.
  vec2 away = LEVELS > 1 ? vec2(ray.enter, 1.0) : vec2(ray.enter + 0.3 * ray.end, 0.0);
  ray.pixel = pixelAngle * (perspective > 0.0 ? away : vec2(1.0 / cellLength, 0.0));
  return ray;
}

float pixelAt(Ray ray, float t) {
  return ray.pixel.x + t * ray.pixel.y;
}

// In units of the camera's distance.
float depthAt(Ray ray, float t) {
  return -(ray.enter + t) * cellLength * dot(ray.direction, nearPlane.xyz);
}

// The distance to what is left of the solid inside its box.
float solidDistance(vec3 p) {
  vec3 outside = max(low - p, p - high);
  float beyond = max(dot(cut.xyz, p) - cut.w, dot(nearPlane.xyz, p) - nearPlane.w);
  float bounds = max(max(outside.x, outside.y), max(outside.z, beyond));
  return max(bounds, signedDistance(tables[0], tables[1], 0, 1.0, p));
}

// Sphere tracing (Hart, 1996). Returns where the ray first comes within a fraction of a pixel, or `end`.
float trace(sampler2D first, sampler2D second, int layer, float side, Ray ray, float from, float end) {
  // A ray crosses each plane at its own speed, which is less than 1.
  vec2 along = rowSteps * ray.direction.x;
  vec2 stride = 0.92 * inversesqrt(along * along + ray.direction.yz * ray.direction.yz + SLOWEST);
  float t = from;
  for (int k = 0; k < STEP_FACTOR * int(SURFACE_STEPS) && t < end; k++) {
    vec2 planes = readPlanes(first, second, layer, ray.start + t * ray.direction).xy;
    float gap = combine(planes, side);
    float pixel = pixelAt(ray, t);
    if (gap < 0.12 * pixel) return t + (k > 0 ? gap : 0.0);
    t += min(room, max(combine(stride * planes, side), 0.3 * pixel));
  }
  return min(t, end);
}

// Voxel traversal (Amanatides and Woo, 1987) near the solid, and sphere tracing elsewhere.
// `normal` is the face through which the ray entered.
float traceVoxels(Ray ray, inout vec3 normal) {
  float t = 0.0, nudge = 0.002;
  for (int k = 0; k < STEP_FACTOR * int(VOXEL_STEPS) && t < ray.end; k++) {
    vec3 p = ray.start + (t + nudge) * ray.direction;
    float gap = readCell(p);
    if (gap < 0.0) return t;
    if (gap > 3.0 * cell) {
      t += min(room, 0.9 * (gap - 2.0 * cell));
      continue;
    }
    vec3 q = toLevel(level, p);
    vec3 toWall = (floor(q) + step(0.0, ray.direction) - q) / ray.direction;
    float nearest = min(toWall.x, min(toWall.y, toWall.z));
    normal = -sign(ray.direction) * step(toWall, vec3(nearest));
    t += cell * nearest + nudge;
    nudge = 0.002 * cell;
  }
  return ray.end;
}

// The field's gradient, from the corners of a tetrahedron of the half side `h`.
vec3 findNormal(sampler2D first, sampler2D second, int layer, float side, vec3 p, float h, vec3 direction) {
  vec3 gradient = -4e-6 * h * direction;
  for (int k = 0; k < 4; k++) {
    vec2 signs = vec2(2 * (k & 1) - 1, (k & 2) - 1);
    vec3 corner = vec3(signs, signs.x * signs.y);
    gradient += corner * signedDistance(first, second, layer, side, p + h * corner);
  }
  return normalize(gradient);
}
