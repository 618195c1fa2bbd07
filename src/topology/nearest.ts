/** For each point, the nearest of the candidates offered to it. */
export class Nearest {
  /** The points that have had an offer. */
  readonly points: number[] = [];
  /** Stored plus one, so that the memory of points that are never in contact stays untouched. */
  private readonly choices: Uint32Array;
  private readonly gaps: Float32Array;

  constructor(pointCount: number) {
    this.choices = new Uint32Array(pointCount);
    this.gaps = new Float32Array(pointCount);
  }

  offer(point: number, candidate: number, gap: number): void {
    if (this.choices[point] === 0) this.points.push(point);
    else if (Math.fround(gap) >= this.gaps[point]) return;
    this.choices[point] = candidate + 1;
    this.gaps[point] = gap;
  }

  /** -1 if there is none. */
  of(point: number): number {
    return this.choices[point] - 1;
  }

  gapOf(point: number): number {
    return this.gaps[point];
  }

  clear(): void {
    for (const point of this.points) this.choices[point] = 0;
    this.points.length = 0;
  }
}
