// The colour of a fill or a border. A fill takes no ink; a border is its area's colour with some.
// All colours but the inks are multiplied by their opacity.
uniform vec4 background;
uniform vec3 inkOnPale;
uniform vec3 inkOnDark;
uniform float inkShare;
uniform float opacity;
// Set for a border that is laid over its fill. A translucent fill would show twice, so there only the ink is laid.
uniform bool fillIsBeneath;

vec4 inked(vec4 tint) {
  vec4 fill = tint + background * (1.0 - tint.a);
  float lightness = dot(fill.rgb, vec3(0.299, 0.587, 0.114)) + 1.0 - fill.a;
  vec3 ink = lightness < 0.36 ? inkOnDark : inkOnPale;
  if (fillIsBeneath) fill *= smoothstep(0.9, 1.0, fill.a);
  return opacity * mix(fill, vec4(ink, 1.0), inkShare * (0.5 + 0.5 * tint.a));
}
