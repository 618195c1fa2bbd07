/** Keeps the map on screen in step with the settings and the selection. */
import { batch, computed, effect, untracked } from '@preact/signals';
import type { AmalgaMap, Dataset, Hierarchy } from 'amalgamap';
import { difference } from '../../base/plain.js';
import { sourceFor } from '../advice/years.js';
import { report } from '../data/notices.js';
import { findTowns, NO_TOWNS, townsOf } from '../places/towns.js';
import { lookOf, type MapAppearance } from '../settings/options.js';
import { committed, isPreviewing, retreatTo, settings } from '../settings/store.js';
import { highlight, hovered, inspected, selection, sought } from './selection.js';
import { follow, hierarchy } from './state.js';

const wantsTowns = computed(() => committed.value.towns);

/** The map must already show the present settings. Returns a function that stops it. */
export function connect(map: AmalgaMap): () => void {
  const stops = [
    follow(map),
    applySettings(map),
    effect(() => {
      if (wantsTowns.value) findTowns(map.dataset).catch((error) => report(error, NO_TOWNS));
    }),
    effect(() => {
      map.set({ highlight: highlight.value }).catch(() => {});
    }),
    hierarchy.subscribe(() => {
      inspected.value = null;
      if (selection.peek()?.kind !== 'features') selection.value = null;
    }),
    map.on('legend', ({ colors }) => {
      const chosen = selection.peek();
      if (chosen?.kind === 'class' && chosen.index >= colors.length) selection.value = null;
    }),
    // This hears of every change that fails, too.
    map.on('error', report),
    map.on('hover', ({ area }) => {
      hovered.value = area && { features: area.features, from: 'map' };
    }),
    map.on('click', ({ area }) =>
      batch(() => {
        inspected.value = area;
        sought.value = null;
      }),
    ),
  ];
  return () => {
    for (const stop of stops) stop();
  };
}

/** Makes the areas anew. They must follow from the settings alone, or a link would show another map. */
export function setSource(
  map: AmalgaMap,
  source: Dataset | Hierarchy,
  look: MapAppearance,
): Promise<unknown> {
  // The source holds its tables already.
  return Promise.all([map.set({ ...look, source, join: null }), source === map.dataset && map.rebuild()]);
}

function applySettings(map: AmalgaMap): () => void {
  const { dataset } = map;
  let working = committed.peek();
  let sent: MapAppearance = lookOf(
    working,
    untracked(() => townsOf(dataset)),
  );
  let sentSource = sourceFor(dataset, working);
  let turn = 0;
  return effect(() => {
    const wanted = settings.value;
    // A fade would trail behind a drag.
    const look: MapAppearance = {
      ...lookOf(wanted, townsOf(dataset)),
      fadeDuration: isPreviewing.value ? 0 : undefined,
    };
    const source = sourceFor(dataset, wanted);
    const changes = difference(sent, look);
    const remerges =
      source !== sentSource || (source === dataset && !wanted.fixedAreas && 'value' in changes);
    const isFinal = !isPreviewing.value;
    const ownTurn = ++turn;
    [sent, sentSource] = [look, source];
    (remerges ? setSource(map, source, changes) : map.set(changes)).then(
      () => {
        if (isFinal && ownTurn === turn) working = wanted;
      },
      (error) => {
        if (error.code !== 'aborted' && error.code !== 'destroyed' && wanted !== working) retreatTo(working);
      },
    );
  });
}
