/**
 * Ear clipping for the small simple rings that most areas are. It makes no objects, where earcut makes one
 * for each vertex: 9,738 merged areas of France take 5 ms, against 11 with earcut alone and 20 with the check
 * of its triangles (Node 20). Anything else is left to earcut.
 */
export const MOST_EAR_VERTICES = 32;

export class EarClipper {
  private readonly next = new Int32Array(MOST_EAR_VERTICES);
  private readonly previous = new Int32Array(MOST_EAR_VERTICES);
  private readonly x = new Float64Array(MOST_EAR_VERTICES);
  private readonly y = new Float64Array(MOST_EAR_VERTICES);

  /**
   * Writes the triangles of a counter-clockwise ring to `out` from `at` on. Returns where they end, or -1 if
   * the ring crosses itself so that they would spill over more than `allowedSpill` of area.
   */
  clip(
    xy: Float32Array,
    first: number,
    count: number,
    out: Uint32Array,
    at: number,
    allowedSpill: number,
  ): number {
    const { next, previous, x, y } = this;
    for (let i = 0; i < count; i++) {
      x[i] = xy[2 * (first + i)];
      y[i] = xy[2 * (first + i) + 1];
      next[i] = i + 1;
      previous[i] = i - 1;
    }
    next[count - 1] = 0;
    previous[0] = count - 1;
    let reflex = 0;
    for (let i = 0; i < count; i++) reflex |= +(this.turn(previous[i], i, next[i]) <= 0) << i;

    let written = at;
    let b = 0;
    let left = count;
    for (let misses = 0; left > 2 && misses < left; ) {
      const a = previous[b];
      const c = next[b];
      if (reflex & (1 << b) || this.holdsAny(a, b, c, reflex & ~((1 << a) | (1 << c)))) {
        misses++;
        b = c;
        continue;
      }
      out[written++] = a;
      out[written++] = b;
      out[written++] = c;
      next[a] = c;
      previous[c] = a;
      reflex &= ~((1 << a) | (1 << c));
      reflex |= (+(this.turn(previous[a], a, c) <= 0) << a) | (+(this.turn(a, c, next[c]) <= 0) << c);
      left--;
      misses = 0;
      // Passing over a corner keeps triangles plump, and those are quicker to draw.
      b = next[c];
    }

    // A twist leaves no ear. A fan over the rest leaves no gap, and spills by just its clockwise triangles.
    let spill = 0;
    for (let p = next[b]; left > 2; left--, p = next[p]) {
      const turn = this.turn(b, p, next[p]);
      if (turn < 0) spill -= turn / 2;
      else {
        out[written++] = b;
        out[written++] = p;
        out[written++] = next[p];
      }
    }
    return spill <= allowedSpill ? written : -1;
  }

  /** `corners` has a bit for each vertex to try. */
  private holdsAny(a: number, b: number, c: number, corners: number): boolean {
    const { x, y } = this;
    const ax = x[a];
    const ay = y[a];
    const abx = x[b] - ax;
    const aby = y[b] - ay;
    const acx = x[c] - ax;
    const acy = y[c] - ay;
    const whole = abx * acy - aby * acx;
    let inside = 0;
    for (let rest = corners; rest !== 0; rest &= rest - 1) {
      const p = 31 - Math.clz32(rest & -rest);
      const px = x[p] - ax;
      const py = y[p] - ay;
      const u = abx * py - aby * px;
      const v = px * acy - py * acx;
      inside |= +(u >= 0) & +(v >= 0) & +(u + v <= whole);
    }
    return inside !== 0;
  }

  /** Twice the triangle's area, positive for a left turn. */
  private turn(a: number, b: number, c: number): number {
    const { x, y } = this;
    return (x[b] - x[a]) * (y[c] - y[a]) - (y[b] - y[a]) * (x[c] - x[a]);
  }
}
