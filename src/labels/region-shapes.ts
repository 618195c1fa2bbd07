/** What each region is called, and where in it a name can stand. */
import { type Box, emptyBoxes, growBox, type Point } from '../base/box.js';
import { type Column, cellAt, cellNumbersOf } from '../columns/column.js';
import type { MapData } from '../dataset/map-data.js';
import type { Regions } from '../regions/regions.js';
import { encloses, signedArea } from '../rings/ring.js';
import { type Land, PRECISION, poleOf, ringAlong } from './interior.js';
import type { Berth, NamedRegion } from './region-names.js';
import { holdsCodes, tidy } from './texts.js';

/** Where a name may go to make way for a town's: up from the pole, in radii. */
const SHIFTS = [0, 0.35, -0.35, 0.7, -0.7];

/** A field of words that has one value for each region, and another for the next: STATE_NAME beside STATEFP. */
export function namingColumn(
  { column, regionFeature }: Pick<Regions, 'column' | 'regionFeature'>,
  columns: Column[],
): Column | undefined {
  const keys = cellNumbersOf(column);
  const namesRegions = (other: Column): boolean => {
    if (other.type !== 'string' || other.textStart.length - 1 > regionFeature.length) return false;
    const codeOf = new Map(regionFeature.map((feature) => [keys[feature], other.codes[feature]]));
    return (
      new Set(codeOf.values()).size === regionFeature.length &&
      other.codes.every((code, feature) => (codeOf.get(keys[feature]) ?? code) === code) &&
      !holdsCodes(other)
    );
  };
  const found = columns.filter(namesRegions);
  return found.find(({ name }) => /name|nom/i.test(name)) ?? found[0];
}

/** Those that have a name, the largest first. One that is an inset is named by its frame. */
export function namedRegions(
  land: Land & Pick<MapData, 'projection'>,
  regions: Regions,
  names: Column,
): NamedRegion[] {
  const { panels = [], found = [] } = land.projection?.kind === 'insets' ? land.projection : {};
  const titles = panels.map(({ inset }) => found[inset].title);
  return new RegionShapes(land, regions, names).named().filter(({ text }) => !titles.includes(text));
}

class RegionShapes {
  private readonly areas: Float64Array;
  private readonly boxes: Float64Array;
  /** The edges round each region. */
  private readonly edges: number[][];
  private readonly texts: string[];

  constructor(
    private readonly land: Land,
    private readonly regions: Regions,
    names: Column,
  ) {
    const { partRegion, regionFeature, column } = regions;
    const { topology, shapes } = land;
    const areas = new Float64Array(regionFeature.length);
    this.areas = areas;
    this.boxes = emptyBoxes(areas.length);
    this.texts = regionFeature.map(() => '');
    for (let part = 0; part < partRegion.length; part++) {
      const [region, feature] = [partRegion[part], topology.partFeature[part]];
      areas[region] += shapes.partArea[part];
      growBox(this.boxes, region, shapes.partBox, part);
      if (!this.texts[region] && cellAt(column, feature) !== null)
        this.texts[region] = tidy(cellAt(names, feature));
    }
    this.edges = regionFeature.map(() => []);
    for (let edge = 0; edge < topology.edgePart.length; edge++)
      if (this.isBorder(edge)) this.edges[this.regionAt(edge)]?.push(edge);
  }

  named(): NamedRegion[] {
    return this.texts
      .map((text, region) => ({
        text,
        area: this.areas[region],
        box: [...this.boxes.subarray(4 * region, 4 * region + 4)] as Box,
        berths: () => this.findBerths(region),
      }))
      .filter(({ text }) => text)
      .sort((one, other) => other.area - one.area);
  }

  /** They are in the region's largest piece. */
  private findBerths(region: number): Berth[] {
    const tolerance = PRECISION * Math.sqrt(this.areas[region]);
    const [shell, ...others] = this.cyclesOf(region)
      .map((edges) => ringAlong(this.land, edges, tolerance / 2))
      .filter((ring) => ring.length >= 6)
      .sort((one, other) => Math.abs(signedArea(other)) - Math.abs(signedArea(one)));
    const rings = [shell, ...others.filter((ring) => encloses(shell, ring[0], ring[1]))];
    const pole = poleOf(rings, tolerance);
    if (!pole) return [];
    return SHIFTS.map((shift) => {
      const y = pole.at[1] + shift * pole.radius;
      const [left, right] = chordThrough(rings, [pole.at[0], y]);
      return { at: [(left + right) / 2, y], width: right - left };
    });
  }

  private cyclesOf(region: number): number[][] {
    const { nextEdge } = this.land.shapes;
    const unwalked = new Set(this.edges[region]);
    const cycles: number[][] = [];
    for (const first of unwalked) {
      const cycle: number[] = [];
      for (let edge = first; unwalked.delete(edge); ) {
        cycle.push(edge);
        for (edge = nextEdge[edge]; !this.isBorder(edge); ) edge = nextEdge[edge ^ 1];
      }
      cycles.push(cycle);
    }
    return cycles;
  }

  private regionAt(edge: number): number {
    const part = this.land.topology.edgePart[edge];
    return part < 0 ? -1 : this.regions.partRegion[part];
  }

  private isBorder(edge: number): boolean {
    return this.regionAt(edge) !== this.regionAt(edge ^ 1);
  }
}

/** Where a level line through an inner point first meets the edge, on either side. */
function chordThrough(rings: Float64Array[], [x, y]: Point): [left: number, right: number] {
  let [left, right] = [-Infinity, Infinity];
  for (const xy of rings) {
    for (let i = 0, j = xy.length - 2; i < xy.length; j = i, i += 2) {
      if (xy[i + 1] > y === xy[j + 1] > y) continue;
      const crossing = xy[i] + ((y - xy[i + 1]) / (xy[j + 1] - xy[i + 1])) * (xy[j] - xy[i]);
      if (crossing < x) left = Math.max(left, crossing);
      else right = Math.min(right, crossing);
    }
  }
  return [left, right];
}
