// A wall or one of its labels; render/overlays/wall-quads.ts explains the uniforms.
uniform mat3 toPicture;
uniform vec4 tileToNdc;
out vec2 place;

void main() {
  place = position.xy;
  vec3 seen = toPicture * vec3(place, 1.0);
  gl_Position = vec4((seen.xy - tileToNdc.zw * seen.z) / tileToNdc.xy, 0.0, seen.z);
}
