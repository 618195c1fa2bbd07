export type Point = [x: number, y: number];
export type Box = [left: number, bottom: number, right: number, top: number];

/** Room for many boxes, four numbers each, all empty. */
export function emptyBoxes(count: number): Float64Array {
  const boxes = new Float64Array(4 * count);
  if (count > 0) boxes.set([Infinity, Infinity, -Infinity, -Infinity]);
  for (let filled = 4; filled < boxes.length; filled *= 2) boxes.copyWithin(filled, 0, filled);
  return boxes;
}

/** Grows box `target` of `boxes` to hold box `source` of `others`. */
export function growBox(boxes: Float64Array, target: number, others: Float64Array, source: number): void {
  const to = 4 * target;
  const from = 4 * source;
  if (others[from] < boxes[to]) boxes[to] = others[from];
  if (others[from + 1] < boxes[to + 1]) boxes[to + 1] = others[from + 1];
  if (others[from + 2] > boxes[to + 2]) boxes[to + 2] = others[from + 2];
  if (others[from + 3] > boxes[to + 3]) boxes[to + 3] = others[from + 3];
}

/** The box round those of `boxes` that pass the test. */
export function boxAround(boxes: Float64Array, test: (index: number) => boolean = () => true): Box {
  const all = emptyBoxes(1);
  for (let index = 0; index < boxes.length / 4; index++) if (test(index)) growBox(all, 0, boxes, index);
  return [all[0], all[1], all[2], all[3]];
}

export function boxMeets(boxes: ArrayLike<number>, index: number, box: Box): boolean {
  const at = 4 * index;
  return boxes[at] <= box[2] && boxes[at + 2] >= box[0] && boxes[at + 1] <= box[3] && boxes[at + 3] >= box[1];
}

export function boxIsWithin(boxes: ArrayLike<number>, index: number, box: Box): boolean {
  const at = 4 * index;
  return boxes[at] >= box[0] && boxes[at + 2] <= box[2] && boxes[at + 1] >= box[1] && boxes[at + 3] <= box[3];
}

/** The box round the vertices from `start` up to `end`. */
export function boxOfVertices(coords: Float64Array, start = 0, end = coords.length / 2): Box {
  let left = Infinity;
  let bottom = Infinity;
  let right = -Infinity;
  let top = -Infinity;
  for (let i = 2 * start; i < 2 * end; i += 2) {
    const x = coords[i];
    const y = coords[i + 1];
    if (x < left) left = x;
    if (x > right) right = x;
    if (y < bottom) bottom = y;
    if (y > top) top = y;
  }
  return [left, bottom, right, top];
}
