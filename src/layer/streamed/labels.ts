/** The labels of a streamed map, from what was built into it. */
import type { Point } from '../../base/box.js';
import { Memo } from '../../base/memo.js';
import { AreaNames } from '../../labels/area-names.js';
import type { Leaders } from '../../labels/leaders.js';
import { RegionNames } from '../../labels/region-names.js';
import type { Excerpt } from '../../stream/excerpt.js';
import { type Head, LABELS } from '../../stream/head.js';
import type { LayerData } from '../data.js';
import { pagedNodesOf } from './excerpt-data.js';

export class StreamedLabels {
  readonly hasAreas: boolean;
  readonly regions: RegionNames;
  readonly areRegionsCodes: boolean;
  private readonly areaNames = new Memo<AreaNames>();
  private last: AreaNames | undefined;

  constructor(layerData: LayerData) {
    const { head } = pagedNodesOf(layerData);
    this.hasAreas = head.layers.includes(LABELS);
    this.regions = regionNamesOf(head);
    this.areRegionsCodes = Boolean(head.labels?.areRegionsCodes);
  }

  /** Each label stands in the page's area that holds its namesake, and moves only when a finer page rules that out. */
  areasOf(layerData: LayerData): AreaNames {
    const { data, tree } = layerData;
    const { excerpt } = pagedNodesOf(layerData);
    const ready = excerpt.sheets.filter(({ blocks }) => blocks.has(LABELS));
    this.last = this.areaNames.get(
      [tree, ready.length],
      () => new AreaNames(data, tree, leadersIn(excerpt), this.last?.legacy),
    );
    return this.last;
  }
}

function leadersIn({ geometry: { tree }, sheets, pageOf, rowOf }: Excerpt): Leaders {
  const { partCount, nodeCount, small, large, box } = tree;
  const namesakes = Array.from({ length: partCount }, (_, part) =>
    sheets[pageOf[part]]?.namesakes?.get(rowOf[part]),
  );
  const keyOf = (part: number): number => namesakes[part]?.standing ?? Number.MAX_SAFE_INTEGER;
  const leading = new Int32Array(nodeCount).map((_, node) => node);
  for (let node = partCount; node < nodeCount; node++) {
    const [one, other] = [leading[small[node - partCount]], leading[large[node - partCount]]];
    leading[node] = keyOf(one) < keyOf(other) ? one : other;
  }
  return {
    leading,
    keyOf,
    compare: (one, other) => keyOf(one) - keyOf(other),
    nameOf: (part, isFar) => namesakes[part]?.names.at(isFar ? -1 : 0) ?? '',
    pointOf: (part) =>
      namesakes[part]?.place?.map(
        (share, axis) => (1 - share) * box[4 * part + axis] + share * box[4 * part + axis + 2],
      ) as Point | undefined,
    isOutlying: (part) => Boolean(namesakes[part]?.isOutlying),
  };
}

function regionNamesOf({ labels, box }: Head): RegionNames {
  return new RegionNames(
    (labels?.regions ?? []).map(({ text, area, berths }) => ({
      ...{ text, area, box },
      berths: () =>
        Array.from({ length: Math.floor(berths.length / 3) }, (_, i) => ({
          at: [box[0] + berths[3 * i], box[1] + berths[3 * i + 1]],
          width: berths[3 * i + 2],
        })),
    })),
  );
}
