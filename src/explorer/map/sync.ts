/** Keeps the map on screen in step with the settings and the selection. */
import { batch, computed, effect, untracked } from '@preact/signals';
import type { AmalgaMap } from 'amalgamap';
import { isSame } from '../../base/plain.js';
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

function applySettings(map: AmalgaMap): () => void {
  let working = committed.peek();
  let sent: MapAppearance = lookOf(
    working,
    untracked(() => townsOf(map.dataset)),
  );
  let turn = 0;
  return effect(() => {
    const wanted = settings.value;
    // A fade would trail behind a drag.
    const look: MapAppearance = {
      ...lookOf(wanted, townsOf(map.dataset)),
      fadeDuration: isPreviewing.value ? 0 : undefined,
    };
    const changes = Object.entries(look).filter(
      ([key, value]) => !isSame(value, sent[key as keyof MapAppearance]),
    );
    const isFinal = !isPreviewing.value;
    const ownTurn = ++turn;
    sent = look;
    const applying = [map.set(Object.fromEntries(changes))];
    // The areas must follow from the settings alone, or a link would show another map.
    if (!wanted.fixedAreas && changes.some(([key]) => key === 'value')) applying.push(map.rebuild());
    Promise.all(applying).then(
      () => {
        if (isFinal && ownTurn === turn) working = wanted;
      },
      (error) => {
        if (error.code !== 'aborted' && error.code !== 'destroyed' && wanted !== working) retreatTo(working);
      },
    );
  });
}
