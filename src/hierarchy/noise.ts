const POWERS_OF_TEN = Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));

/** How far sums and quotients may miss, as a share of their size. */
export const NOISE = 1e-14;

/**
 * The mean of 0.07 and 0.076 must be the 0.073 that another area has in the file, or a break could fall between
 * two values that read alike. A difference has the noise of its terms, so `size` is the larger of those.
 */
export function withoutNoise(value: number, size: number): number {
  const scale = POWERS_OF_TEN[10 - Math.floor(Math.log10(size))] ?? 1;
  const rounded = Math.round(value * scale) / scale;
  return Math.abs(rounded - value) <= NOISE * size ? rounded + 0 : value;
}
