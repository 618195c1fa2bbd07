import { type Color, Deck, type MapViewState } from '@deck.gl/core';
import { GeoJsonLayer } from '@deck.gl/layers';
import type { SceneView } from '../../core/scene.js';
import { nextAnimationFrame, type Start } from '../contestant.js';
import { readBack } from '../main-thread.js';
import { COLORS, type DensityFeature, loadPeerData, NO_DATA_COLOR } from './peer-data.js';

const toRgb = (hex: string): Color => {
  const byte = (at: number): number => Number.parseInt(hex.slice(at, at + 2), 16);
  return [byte(1), byte(3), byte(5)];
};
const CLASS_RGB = COLORS.map(toRgb);
const NO_DATA_RGB = toRgb(NO_DATA_COLOR);

const viewStateOf = ({ lonLat: [longitude, latitude], level }: SceneView): MapViewState => ({
  longitude,
  latitude,
  zoom: level,
});

export const start: Start = async ({ container, url, scene }) => {
  // Made first, so that its device starts while the file is read.
  const deck = new Deck({ parent: container as HTMLDivElement, viewState: viewStateOf(scene.views[0]) });
  const { data, breaks } = await loadPeerData(url, scene.field);

  const paint = (classBreaks: number[]): Promise<void> =>
    new Promise((resolve, reject) => {
      const layer = new GeoJsonLayer<DensityFeature['properties']>({
        id: 'areas',
        data,
        // Its strokes would cost it most of its frame rate.
        stroked: false,
        getFillColor: ({ properties: { density } }) =>
          density === null ? NO_DATA_RGB : CLASS_RGB[classBreaks.findLastIndex((at) => density >= at) + 1],
        updateTriggers: { getFillColor: classBreaks },
      });
      deck.setProps({
        layers: [layer],
        onError: reject,
        onAfterRender({ gl }) {
          if (!layer.isLoaded) return;
          readBack(gl);
          resolve();
        },
      });
    });

  await paint(breaks);

  const arrive = (view: SceneView): Promise<void> =>
    nextAnimationFrame(() => {
      deck.setProps({ viewState: viewStateOf(view) });
      deck.redraw('view');
    });

  return {
    // It draws every vertex in every frame.
    draw: (view) => arrive(view).then(() => false),
    arrive,
    recolour: paint,
    settle: async () => {},
    destroy: () => deck.finalize(),
  };
};
