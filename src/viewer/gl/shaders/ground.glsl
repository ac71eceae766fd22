// The floor. Follows depth.glsl; render/shading/ground.ts explains the uniforms.
uniform sampler2D shades;
uniform vec3 eye;
uniform mat3 cameraMatrix;
uniform float cellLength, floorOpacity;
// The shadow map's corner and side.
uniform vec3 shadowSquare;
uniform vec4 floorTint;

// Premultiplied.
vec4 findGround(vec2 ndc) {
  vec3 aside = cameraMatrix * vec3(ndc, 0.0);
  vec3 start = eye + (1.0 - perspective) * aside / cellLength, ray = cameraMatrix[2] + perspective * aside;
  if (ray.z > -1e-6 || perspective * start.z < 0.0) return vec4(0.0);
  vec2 at = start.xy - ray.xy * start.z / ray.z;
  float inside = max(0.0, 1.0 - dot(at, at) / (FLOOR_RADIUS * FLOOR_RADIUS));
  float shade = floorOpacity * textureLod(shades, (at - shadowSquare.xy) / shadowSquare.z, 0.0).r;
  return floorOpacity * inside * inside * inside * inside * (1.0 - shade) * floorTint + vec4(0.0, 0.0, 0.0, shade);
}
