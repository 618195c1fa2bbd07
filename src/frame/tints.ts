/** Colours as the GPU reads them: four bytes, red lowest, multiplied by their opacity. */
export type Tint = number;

export function tintOf(rgb: number, opacity: number): Tint {
  const opaque = (rgb >> 16) | (rgb & 0xff00) | ((rgb & 0xff) << 16) | (0xff << 24);
  return opacity >= 1 ? opaque : mixTints(0, opaque, opacity);
}

export function mixTints(from: Tint, to: Tint, share: number): Tint {
  const weight = (share * 256 + 0.5) | 0;
  const even = (Math.imul(from & 0xff00ff, 256 - weight) + Math.imul(to & 0xff00ff, weight)) >>> 8;
  const odd = Math.imul((from >>> 8) & 0xff00ff, 256 - weight) + Math.imul((to >>> 8) & 0xff00ff, weight);
  return (even & 0xff00ff) | (odd & 0xff00ff00);
}

/** The sum of the differences in red, green and blue. */
export function contrastOf(one: Tint, other: Tint): number {
  return (
    Math.abs((one & 0xff) - (other & 0xff)) +
    Math.abs(((one >> 8) & 0xff) - ((other >> 8) & 0xff)) +
    Math.abs(((one >> 16) & 0xff) - ((other >> 16) & 0xff))
  );
}

export type Paint = (node: number) => Tint;

/** Each node's colour while one paint fades into the next. A node is painted only when it is first seen. */
export class Tints {
  private progress = 1;
  private since = Number.NEGATIVE_INFINITY;
  private paint: Paint = () => 0;
  private previous = this.paint;
  /** The progress that the previous paint had reached. */
  private reached = 1;
  /** The share of the usual time that this fade takes, and the next. */
  private shares = [1, 1];
  private coat = 0;
  private readonly coatOf: Uint32Array;
  private readonly from: Int32Array;
  private readonly to: Int32Array;

  constructor(nodeCount: number) {
    this.coatOf = new Uint32Array(nodeCount);
    this.from = new Int32Array(nodeCount);
    this.to = new Int32Array(nodeCount);
  }

  get isFading(): boolean {
    return this.progress < 1;
  }

  /** The share of its fade that is still to come. */
  get remaining(): number {
    return (1 - this.progress) * this.shares[0];
  }

  /** The first paint fades in from these, in a share of the usual time. */
  startFrom(tints: Int32Array, share: number): void {
    this.paint = (node) => tints[node];
    this.shares[1] = share;
    this.coat++;
  }

  /** A new paint fades in from `since`; the first shows at once. */
  update(paint: Paint, since: number, now: number, duration: number): void {
    if (paint !== this.paint) {
      this.previous = this.paint;
      this.paint = paint;
      this.reached = this.progress;
      this.shares = [this.shares[1], 1];
      if (this.coat++ > 0) this.since = since;
    }
    this.progress = duration > 0 ? Math.min(1, (now - this.since) / (duration * this.shares[0])) : 1;
  }

  of(node: number): Tint {
    const { from, to, progress } = this;
    if (this.coatOf[node] !== this.coat) {
      const wasShown = this.coatOf[node] === this.coat - 1 && this.coat > 1;
      const target = this.paint(node);
      if (progress === 1) from[node] = target;
      else from[node] = wasShown ? mixTints(from[node], to[node], this.reached) : this.previous(node);
      to[node] = target;
      this.coatOf[node] = this.coat;
    }
    return progress === 1 ? to[node] : mixTints(from[node], to[node], progress);
  }
}
