// Fills, and borders of one device pixel, which share their vertices. It follows ink.glsl.
attribute vec2 position;
attribute vec4 tint;

uniform mat4 matrix;

varying vec4 color;

void main() {
  color = inked(tint);
  gl_Position = matrix * vec4(position, 0.0, 1.0);
}
