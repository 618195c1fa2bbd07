import { seededRandom } from './maps.js';

/** Lines that are hard to simplify: walks that wander, double back, spiral and stand still. */
export function awkwardLine(seed, count = 300) {
  const random = seededRandom(seed);
  const stride = 10 ** (2 * random() - 1.2);
  const turn = [0.1, 1, 6.3][seed % 3];
  const curl = seed % 4 === 0 ? 0.05 : 0;
  let [x, y, heading] = [0, 0, 0];
  return Array.from({ length: count }, () => {
    heading += curl + turn * (random() - 0.5) + (random() < 0.03 ? Math.PI : 0);
    const step = random() < 0.05 ? 0 : stride * random();
    x += step * Math.cos(heading);
    y += step * Math.sin(heading);
    return [x, y];
  });
}

export const pairsOf = (xy) => Array.from({ length: xy.length / 2 }, (_, i) => [xy[2 * i], xy[2 * i + 1]]);
