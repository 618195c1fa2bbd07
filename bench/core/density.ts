import type { Feature, Position } from 'geojson';
import { polygonsOf } from './features.js';

const KM_PER_DEGREE = 111.195;

/** Close enough for colouring, and cheap, since the peers' load time includes it. */
function ringKm2(ring: Position[]): number {
  let twice = 0;
  for (let i = 1; i < ring.length; i++)
    twice += (ring[i][0] - ring[i - 1][0]) * (ring[i][1] + ring[i - 1][1]);
  return Math.abs(twice / 2) * KM_PER_DEGREE ** 2 * Math.cos((ring[0][1] * Math.PI) / 180);
}

/** The field's value per km², or null for no data. */
export function densityOf(feature: Feature, field: string): number | null {
  const value = feature.properties?.[field];
  let km2 = 0;
  for (const rings of polygonsOf(feature.geometry)) {
    for (const [index, ring] of rings.entries()) km2 += index === 0 ? ringKm2(ring) : -ringKm2(ring);
  }
  return Number.isFinite(value) && km2 > 0 ? value / km2 : null;
}

/** Four rising breaks at the quintiles, each moved by `shift` of the values. */
export function quintileBreaks(values: number[], shift = 0): number[] {
  const sorted = Float64Array.from(values).sort();
  const breaks: number[] = [];
  for (const share of [0.2, 0.4, 0.6, 0.8]) {
    const value = sorted[Math.floor((share + shift) * sorted.length)];
    const previous = breaks.at(-1) ?? Number.NEGATIVE_INFINITY;
    breaks.push(value > previous ? value : previous + (Math.abs(previous) || 1) / 100);
  }
  return breaks;
}
