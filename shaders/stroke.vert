// A line of any width: one rectangle for each segment, a little larger than its ink. It follows ink.glsl.
// x is 0 at the segment's start and 1 at its end; y is -1 or 1, for its two sides.
attribute vec2 corner;
attribute vec4 ends;
attribute vec4 tint;
attribute float strength;

uniform mat4 matrix;
// Both in device pixels.
uniform vec2 viewport;
uniform float width;

varying vec4 color;
// In device pixels: along the segment from its start, across it, its length, and half the width.
varying vec4 place;

void main() {
  vec4 from = matrix * vec4(ends.xy, 0.0, 1.0);
  vec4 to = matrix * vec4(ends.zw, 0.0, 1.0);
  vec2 start = 0.5 * viewport * from.xy / from.w;
  vec2 span = 0.5 * viewport * to.xy / to.w - start;
  float size = length(span);
  vec2 along = span / max(size, 1e-6);
  color = strength * inked(tint);
  float reach = 0.5 * width + 0.5;
  // Round ends fill the joints. Where the ink is translucent, their overlap would show as beads.
  float overhang = color.a > 0.99 ? reach : 0.0;
  place = vec4(mix(-overhang, size + overhang, corner.x), corner.y * reach, size, 0.5 * width);
  vec2 pixel = start + place.x * along + place.y * vec2(-along.y, along.x);
  // Under a steep tilt, a segment can be behind the camera.
  gl_Position = min(from.w, to.w) > 0.0 ? vec4(2.0 * pixel / viewport, 0.0, 1.0) : vec4(2.0);
}
