#ifdef GL_FRAGMENT_PRECISION_HIGH
precision highp float;
#else
precision mediump float;
#endif

varying vec4 color;
varying vec4 place;

void main() {
  float away = length(vec2(place.x - clamp(place.x, 0.0, place.z), place.y));
  gl_FragColor = color * clamp(place.w + 0.5 - away, 0.0, min(1.0, 2.0 * place.w));
}
