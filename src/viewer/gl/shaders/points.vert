// Places and lights a point. Follows depth.glsl and lighting.glsl; render/shading/cloud-view.ts explains the uniforms.
in float colourIndex, ambientOcclusion;
uniform sampler2D colours;
uniform mat3 toView;
uniform vec3 viewShift, towardsEye;
uniform vec4 cut, tileToNdc;
uniform vec2 depthRange;
uniform bool hasNormals;
// A point's width in pixels at the target's depth, and the most it may be.
uniform vec2 size;
flat out vec4 colour;

void main() {
  vec3 seen = toView * position + viewShift;
  float shrink = 1.0 / mix(1.0, seen.z, perspective);
  bool isHidden = dot(cut.xyz, position) > cut.w || seen.z < depthRange.x || seen.z > depthRange.y;
  gl_PointSize = clamp(size.x * shrink, 1.0, size.y);
  gl_Position = vec4(isHidden ? vec3(2.0) : vec3((seen.xy * shrink - tileToNdc.zw) / tileToNdc.xy, 2.0 * encodeDepth(seen.z) - 1.0), 1.0);

  vec3 facing = hasNormals ? (dot(normal, towardsEye) < 0.0 ? -normal : normal) : vec3(0.0);
  float open = hasNormals ? 0.3 + 0.7 * ambientOcclusion : 0.8;
  vec3 own = texelFetch(colours, ivec2(int(colourIndex), 0), 0).rgb;
  colour = vec4(illuminate(own, normalize(facing + NORMAL_LEAN * towardsEye), -towardsEye, open, open), gl_PointSize);
}
