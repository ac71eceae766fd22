// Premultiplied.
in vec2 place;
uniform sampler2D inks;
uniform vec4 colours[3];
out vec4 result;

void main() {
  vec2 cover = textureLod(inks, place, 0.0).rg;
  result = mix(mix(colours[0], colours[1], cover.x), colours[2], cover.y);
}
