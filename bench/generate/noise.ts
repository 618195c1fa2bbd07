function mix(word: number): number {
  const once = Math.imul(word ^ (word >>> 16), 0x7feb352d);
  const twice = Math.imul(once ^ (once >>> 15), 0x846ca68b);
  return twice ^ (twice >>> 16);
}

/** From 0 up to 1, and a function of its whole-number arguments alone, so that neighbours agree on a border. */
export function noise(seed: number, item: number, index = 0): number {
  return (mix(mix(mix(seed + 0x9e3779b9) + item) + index) >>> 0) / 2 ** 32;
}
