import { color, hcl, lab } from 'd3-color';
import { AmalgamapError } from '../base/errors.js';
import { shown } from '../base/options.js';

/** Any opaque CSS colour as `#rrggbb`. `role` says what it is for, in an error. */
export function hexOf(css: unknown, role: string): string {
  const parsed = typeof css === 'string' ? color(css) : null;
  if (parsed?.opacity === 1) return parsed.formatHex();
  throw new AmalgamapError(
    'invalid-color',
    `${role} is ${shown(css)}, which is no opaque colour. Write it as "#4682b4", "steelblue", "rgb(70, 130, 180)" or "hsl(207, 44%, 49%)".`,
  );
}

export function packed(hex: string): number {
  return Number.parseInt(hex.slice(1), 16);
}

/** Colours closer than this in CIELAB pass for shades of one hue. */
const CLEAR_DISTANCE = 35;

export function areAlike(one: string, other: string): boolean {
  const [a, b] = [lab(one), lab(other)];
  return Math.hypot(a.l - b.l, a.a - b.a, a.b - b.b) < CLEAR_DISTANCE;
}

/** A ramp through evenly spaced colours. It runs through CIELAB, where equal steps look about equal. */
export function blend(colors: readonly string[]): (position: number) => string {
  const stops = colors.map((css) => lab(css));
  return (position) => {
    const place = position * (stops.length - 1);
    const from = stops[Math.floor(place)];
    const to = stops[Math.ceil(place)];
    const mix = (a: number, b: number): number => a + (b - a) * (place % 1);
    return lab(mix(from.l, to.l), mix(from.a, to.a), mix(from.b, to.b)).formatHex();
  };
}

/** Colours from one end of a ramp to the other; a lone one comes from the middle. */
export function sampleRamp(ramp: (position: number) => string, count: number): string[] {
  return Array.from({ length: count }, (_, index) => ramp(count > 1 ? index / (count - 1) : 0.5));
}

const GOLDEN_ANGLE = 137.508;

/** The first `count` colours. Once they run out, more are made up, and none is used twice. */
export function extend(colors: readonly string[], count: number): string[] {
  const result = colors.slice(0, count);
  const used = new Set(result);
  for (let step = 0; result.length < count; step++) {
    const lightness = 42 + 42 * ((step * Math.SQRT2) % 1);
    const chroma = 28 + 26 * ((step * Math.E) % 1);
    let hex = hcl(step * GOLDEN_ANGLE, chroma, lightness).formatHex();
    while (used.has(hex)) hex = `#${((packed(hex) + 0x010305) & 0xffffff).toString(16).padStart(6, '0')}`;
    used.add(hex);
    result.push(hex);
  }
  return result;
}
