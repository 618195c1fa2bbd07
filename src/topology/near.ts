/**
 * Finds the segments of different parts that come near each other.
 *
 * Most unmatched segments are coast, far from any other part, so they are not indexed one by one. Segments
 * form blocks, blocks form runs, and only runs go into the rbush. Each level is opened where boxes meet.
 */
import RBush, { type BBox } from 'rbush';

const BLOCK_SEGMENTS = 16;
const RUN_BLOCKS = 16;

/** A search that needs more comparisons than this would take quadratic time, and gives up. */
const BASE_COMPARISONS = 5e7;
const COMPARISONS_PER_SEGMENT = 400;
const COMPARISONS_PER_VISIT = 8;

interface SegmentRun extends BBox {
  part: number;
  firstBlock: number;
  endBlock: number;
}

interface RunBranch extends BBox {
  children?: RunBranch[];
}

/** Gets two segments, each with the point that it leads to and its part. */
type VisitPair = (
  one: number,
  oneTo: number,
  onePart: number,
  other: number,
  otherTo: number,
  otherPart: number,
) => void;

export class NearSearch {
  private readonly runs: SegmentRun[] = [];
  /** The first segment, the end segment and the last point of each block. */
  private blocks = new Int32Array(3 * 64);
  /** The west, south, east and north of each block, each moved out by half the reach. */
  private boxes = new Float64Array(4 * 64);
  private blockCount = 0;
  private lastRing = -1;
  private allowance = BASE_COMPARISONS;

  /** Segment i starts at `points[i]`. */
  constructor(
    private readonly coords: Float64Array,
    private readonly points: Uint32Array,
    private readonly reach: number,
  ) {}

  /** Adds the segments from `start` up to `end`. Each leads to the next, and the last to `lastPoint`. */
  addChain(start: number, end: number, lastPoint: number, ring: number, part: number): void {
    this.allowance += COMPARISONS_PER_SEGMENT * (end - start);
    for (let first = start; first < end; first += BLOCK_SEGMENTS) {
      const stop = Math.min(end, first + BLOCK_SEGMENTS);
      const block = this.addBlock(first, stop, stop < end ? this.points[stop] : lastPoint);
      const minX = this.boxes[4 * block];
      const minY = this.boxes[4 * block + 1];
      const maxX = this.boxes[4 * block + 2];
      const maxY = this.boxes[4 * block + 3];
      const run = ring === this.lastRing ? this.runs[this.runs.length - 1] : null;
      if (run && block - run.firstBlock < RUN_BLOCKS) {
        run.minX = Math.min(run.minX, minX);
        run.minY = Math.min(run.minY, minY);
        run.maxX = Math.max(run.maxX, maxX);
        run.maxY = Math.max(run.maxY, maxY);
        run.endBlock++;
      } else {
        this.runs.push({ minX, minY, maxX, maxY, part, firstBlock: block, endBlock: block + 1 });
      }
      this.lastRing = ring;
    }
  }

  /** Visits once each pair whose boxes are within reach. Returns false if there were too many to finish. */
  forEachPair(visit: VisitPair, keepAlive: () => void): boolean {
    const root: RunBranch = new RBush<SegmentRun>().load(this.runs).toJSON();
    // Walking the tree against itself costs a fraction of one search for each run.
    const pending = [root, root];
    for (let step = 0; pending.length > 0 && this.allowance > 0; step++) {
      if (step % 16384 === 0) keepAlive();
      const one = pending.pop() as RunBranch;
      const other = pending.pop() as RunBranch;
      if (one === other) this.openAlone(one, pending);
      else if (one.children) this.open(one.children, other, pending);
      else if (other.children) this.open(other.children, one, pending);
      else this.compareRuns(one as SegmentRun, other as SegmentRun, visit);
    }
    return pending.length === 0;
  }

  private openAlone({ children = [] }: RunBranch, pending: RunBranch[]): void {
    for (let i = 0; i < children.length; i++) {
      if (children[i].children) pending.push(children[i], children[i]);
      this.open(children, children[i], pending, i + 1);
    }
  }

  private open(children: RunBranch[], other: RunBranch, pending: RunBranch[], first = 0): void {
    const { minX, minY, maxX, maxY } = other;
    this.allowance -= children.length;
    for (let i = first; i < children.length; i++) {
      const child = children[i];
      if (child.minX <= maxX && child.minY <= maxY && child.maxX >= minX && child.maxY >= minY) {
        pending.push(child, other);
      }
    }
  }

  private compareRuns(one: SegmentRun, other: SegmentRun, visit: VisitPair): void {
    if (one.part === other.part) return;
    const { boxes } = this;
    this.allowance -= RUN_BLOCKS;
    for (let block = one.firstBlock; block < one.endBlock; block++) {
      const minX = boxes[4 * block];
      const minY = boxes[4 * block + 1];
      const maxX = boxes[4 * block + 2];
      const maxY = boxes[4 * block + 3];
      if (minX > other.maxX || minY > other.maxY || maxX < other.minX || maxY < other.minY) continue;
      this.allowance -= other.endBlock - other.firstBlock;
      for (let facing = other.firstBlock; facing < other.endBlock; facing++) {
        if (meets(boxes, facing, minX, minY, maxX, maxY))
          this.compareBlocks(block, one.part, facing, other.part, visit);
      }
    }
  }

  private compareBlocks(
    one: number,
    onePart: number,
    other: number,
    otherPart: number,
    visit: VisitPair,
  ): void {
    const { coords, points, blocks, boxes, reach } = this;
    const oneEnd = blocks[3 * one + 1];
    const otherStart = blocks[3 * other];
    const otherEnd = blocks[3 * other + 1];
    const margin = reach / 2;
    let comparisons = BLOCK_SEGMENTS;
    for (let i = blocks[3 * one]; i < oneEnd; i++) {
      const from = points[i];
      const to = i + 1 < oneEnd ? points[i + 1] : blocks[3 * one + 2];
      const minX = Math.min(coords[2 * from], coords[2 * to]) - margin;
      const minY = Math.min(coords[2 * from + 1], coords[2 * to + 1]) - margin;
      const maxX = Math.max(coords[2 * from], coords[2 * to]) + margin;
      const maxY = Math.max(coords[2 * from + 1], coords[2 * to + 1]) + margin;
      if (!meets(boxes, other, minX, minY, maxX, maxY)) continue;
      comparisons += otherEnd - otherStart;
      let x = coords[2 * points[otherStart]];
      let y = coords[2 * points[otherStart] + 1];
      for (let j = otherStart; j < otherEnd; j++) {
        const next = j + 1 < otherEnd ? points[j + 1] : blocks[3 * other + 2];
        const nextX = coords[2 * next];
        const nextY = coords[2 * next + 1];
        if (
          (x + margin >= minX || nextX + margin >= minX) &&
          (x - margin <= maxX || nextX - margin <= maxX) &&
          (y + margin >= minY || nextY + margin >= minY) &&
          (y - margin <= maxY || nextY - margin <= maxY)
        ) {
          visit(i, to, onePart, j, next, otherPart);
          comparisons += COMPARISONS_PER_VISIT;
        }
        x = nextX;
        y = nextY;
      }
    }
    this.allowance -= comparisons;
  }

  private addBlock(start: number, end: number, lastPoint: number): number {
    const { coords, points } = this;
    let minX = coords[2 * lastPoint];
    let minY = coords[2 * lastPoint + 1];
    let maxX = minX;
    let maxY = minY;
    for (let i = start; i < end; i++) {
      const x = coords[2 * points[i]];
      const y = coords[2 * points[i] + 1];
      if (x < minX) minX = x;
      if (x > maxX) maxX = x;
      if (y < minY) minY = y;
      if (y > maxY) maxY = y;
    }

    const block = this.blockCount++;
    if (3 * block === this.blocks.length) this.grow();
    const { blocks, boxes } = this;
    const margin = this.reach / 2;
    blocks[3 * block] = start;
    blocks[3 * block + 1] = end;
    blocks[3 * block + 2] = lastPoint;
    boxes[4 * block] = minX - margin;
    boxes[4 * block + 1] = minY - margin;
    boxes[4 * block + 2] = maxX + margin;
    boxes[4 * block + 3] = maxY + margin;
    return block;
  }

  private grow(): void {
    const { blocks, boxes } = this;
    this.blocks = new Int32Array(2 * blocks.length);
    this.blocks.set(blocks);
    this.boxes = new Float64Array(2 * boxes.length);
    this.boxes.set(boxes);
  }
}

function meets(
  boxes: Float64Array,
  block: number,
  minX: number,
  minY: number,
  maxX: number,
  maxY: number,
): boolean {
  const at = 4 * block;
  return boxes[at] <= maxX && boxes[at + 1] <= maxY && boxes[at + 2] >= minX && boxes[at + 3] >= minY;
}
