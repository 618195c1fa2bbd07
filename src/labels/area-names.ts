/** Names each drawn area after its weightiest member, at a point in that member, so that no merge moves a label. */
import { type Box, boxMeets, type Point } from '../base/box.js';
import { levelFor, nodesMeeting } from '../hierarchy/cut.js';
import type { Tree } from '../hierarchy/tree.js';
import { encloses } from '../rings/ring.js';
import { type Land, type Pole, poleOfPart, poleWithin, simplifiedRingsOf } from './interior.js';
import { isolated } from './isolation.js';
import type { Leaders } from './leaders.js';
import type { Candidate, CandidateSource, LabelView, Occasion, Spot } from './types.js';

/** As shares of the spacing: the side of the smallest area that contends, and the spacing of areas that hold their names. */
const [CONTENDER_SIDE, ROOMY_SPACING] = [0.25, 0.6];
/** Of the spacing. The name of a smaller island would seem to float on the sea. */
const SPECK_SIDE = 0.04;
/** In CSS pixels: the least distance from its area's edge, and the screen's, of a label that has left its pole. */
const LEAST_RADIUS = 24;

export class AreaNames implements CandidateSource {
  /** By the leaders' keys. */
  private readonly poles = new Map<number, Point | undefined>();
  /** Where the names of large areas stand while their poles are out of sight. */
  private readonly standIns = new Map<number, Pole>();

  constructor(
    private readonly land: Land,
    private readonly tree: Tree,
    private readonly leaders: Leaders,
    /** Of the same map in other outlines. Its labels stay where they are, if that is still inside their areas. */
    private readonly heritage?: Map<number, Point | undefined>,
  ) {}

  get legacy(): Map<number, Point | undefined> {
    return this.poles.size > 0 ? this.poles : (this.heritage ?? this.poles);
  }

  candidatesIn(box: Box, spacing: number, minArea: number): Candidate[] {
    const { tree, leaders } = this;
    const level = levelFor(tree, Math.max(minArea, (CONTENDER_SIDE * spacing) ** 2));
    const nodes = nodesMeeting(tree, level, box).filter(
      (node) => tree.area[node] >= (SPECK_SIDE * spacing) ** 2,
    );
    const parts = nodes.map((node) => leaders.leading[node]).sort(leaders.compare);
    const mergedIslands = nodes.filter(
      (node) => node >= tree.partCount && tree.parent[node] === tree.nodeCount,
    );
    const islandAreas = new Map(mergedIslands.map((node) => [leaders.leading[node], tree.area[node]]));
    const middleOf = (part: number): Point =>
      leaders.pointOf?.(part) ?? [
        (tree.box[4 * part] + tree.box[4 * part + 2]) / 2,
        (tree.box[4 * part + 1] + tree.box[4 * part + 3]) / 2,
      ];
    return isolated(parts, middleOf, spacing).flatMap(([part, isolation]): Candidate | [] => {
      const text = leaders.nameOf(part, Math.sqrt(tree.area[part]) < spacing / 2);
      if (!text) return [];
      const key = `area ${leaders.keyOf(part)}`;
      // The name of one of an island's areas must not hide them all.
      const island = islandAreas.get(part);
      const hides = ({ view, size }: Occasion): boolean =>
        island !== undefined && island * view.scale ** 2 < size()[0] * size()[1];
      const spots = (occasion: Occasion): Iterable<Spot> =>
        hides(occasion) ? [] : this.spotsOf(part, isolation, occasion);
      return { key, text, kind: 'area', spots };
    });
  }

  private *spotsOf(part: number, isolation: number, occasion: Occasion): Iterable<Spot> {
    const { view, size, spacing, isResting } = occasion;
    // Finding a pole is the dearest step, so it waits until the area is in view.
    if (!boxMeets(this.tree.box, part, view.box)) return;
    const side = Math.sqrt(this.tree.area[part]) * view.scale;
    // An area that is wider than the spacing has a right to its name, however near its neighbour's middle is.
    const room = Math.max(isolation * view.scale, side);
    if (room < spacing * ROOMY_SPACING) return;
    const mustHoldName = room < spacing || this.leaders.isOutlying(part);
    if (mustHoldName && side < size()[0]) return;
    const key = this.leaders.keyOf(part);
    if (!this.poles.has(key)) this.poles.set(key, this.known(part) ?? poleOfPart(this.land, part)?.at);
    const pole = this.poles.get(key);
    if (pole) yield spotAt(pole);
    if (side < 1.5 * spacing) return;

    const hasRoom = ({ radius }: Pole): boolean => radius * view.scale >= LEAST_RADIUS;
    const last = this.standIns.get(key);
    if (last && hasRoom(last)) yield spotAt(last.at);
    const next = isResting && poleWithin(this.land, part, windowOf(view));
    if (!next || !hasRoom(next)) return;
    this.standIns.set(key, next);
    yield spotAt(next.at);
  }

  /** A point that is given, or where the label stood before, if the part holds it. */
  private known(part: number): Point | undefined {
    const points = [this.heritage?.get(this.leaders.keyOf(part)), this.leaders.pointOf?.(part)];
    return points.find(
      (at) =>
        at && simplifiedRingsOf(this.land, part, 0).filter((ring) => encloses(ring, ...at)).length % 2 === 1,
    );
  }
}

function spotAt(at: Point): Spot {
  return { key: at.join(), at };
}

/** A box of the map that is all on screen. */
function windowOf(view: LabelView): Box {
  if (view.isUpright) return view.box;
  const [x, y] = view.toMap([view.width / 2, view.height / 2]);
  const reach = Math.min(view.width, view.height) / view.scale / 3;
  return [x - reach, y - reach, x + reach, y + reach];
}
