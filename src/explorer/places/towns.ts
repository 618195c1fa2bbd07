/** The gazetteer's towns that lie on a map's land. */
import { signal } from '@preact/signals';
import type { Dataset } from 'amalgamap';
import { locate } from 'amalgamap/core';
import type { FeatureCollection, Point } from 'geojson';
import { onDemand } from '../../base/on-demand.js';
import type { Town } from './gazetteer.js';

export type Towns = FeatureCollection<Point, { name: string }>;

export const TOWNS_CREDIT = 'Towns: GeoNames (CC BY 4.0)';
export const NO_TOWNS = 'The towns could not be loaded';
/** A published page holds them all. */
const MOST_TOWNS = 5000;

const found = new WeakMap<Dataset, Towns>();
const searches = new WeakMap<Dataset, Promise<void>>();
const arrivals = signal(0);

/** Undefined until `findTowns` has ended. An effect that reads it runs again then. */
export function townsOf(dataset: Dataset): Towns | undefined {
  arrivals.value;
  return found.get(dataset);
}

export function showsTowns(dataset: Dataset, { towns }: { towns: boolean }): boolean {
  return towns && !!townsOf(dataset)?.features.length;
}

export function withTownsCredit(credit: string, dataset: Dataset, settings: { towns: boolean }): string {
  return showsTowns(dataset, settings) ? `${credit.replace(/\.$/, '')}. ${TOWNS_CREDIT}` : credit;
}

/** After a failure, the next call tries again. */
export function findTowns(dataset: Dataset): Promise<void> {
  const search =
    searches.get(dataset) ??
    townsOn(dataset).then(
      (towns) => {
        found.set(dataset, towns);
        arrivals.value++;
      },
      (error) => {
        searches.delete(dataset);
        throw error;
      },
    );
  searches.set(dataset, search);
  return search;
}

/** The largest come first, which is how labels rank them. */
async function townsOn(dataset: Dataset): Promise<Towns> {
  let all: Town[] = [];
  if (await locate(dataset, [])) {
    const { loadGazetteer } = await onDemand(import('./load-gazetteer.js'), 'reads the gazetteer');
    all = await loadGazetteer();
  }
  const features = await locate(
    dataset,
    all.map(({ at }) => at),
  );
  return {
    type: 'FeatureCollection',
    features: all
      .filter((_, index) => features && features[index] >= 0)
      .sort((one, other) => other.population - one.population)
      .slice(0, MOST_TOWNS)
      .map(({ name, at }) => ({
        type: 'Feature',
        properties: { name },
        geometry: { type: 'Point', coordinates: at },
      })),
  };
}
