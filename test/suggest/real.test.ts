/** One legend for every zoom, measured on the land that real views show. */
import { describe, expect, it } from 'vitest';
import { load } from '../../src/core.js';
import { describeArea } from '../../src/layer/description.js';
import { areasOnScreen, pickerOf } from '../../src/layer/queries.js';
import { Camera } from '../../src/map/camera.js';
import { cameraFor } from '../../src/map/options.js';
import { seededRandom } from '../support/maps.js';
import { hasShared, sharedPath } from '../support/shared.js';
import { openAuto } from './layer.js';

const SIZE = { width: 1280, height: 800, pixelRatio: 1 };
const PLACES = {
  france: {
    Paris: [2.35, 48.86, 20],
    Lyon: [4.84, 45.76, 20],
    Marseille: [5.37, 43.3, 20],
    Lille: [3.06, 50.63, 20],
    Toulouse: [1.44, 43.6, 20],
    Nantes: [-1.55, 47.22, 20],
    Bordeaux: [-0.58, 44.84, 20],
  },
  wales: {
    Cardiff: [-3.18, 51.49, 16],
    Swansea: [-3.94, 51.62, 16],
    Newport: [-3, 51.59, 16],
    Wrexham: [-2.99, 53.05, 16],
  },
};

function landByClass(state, view) {
  const camera = cameraFor(state.layerData, { view }, SIZE);
  const { nodes, areas } = pickerOf(state, camera).onScreen();
  const total = areas.reduce((sum, area) => sum + area);
  const shares = state.symbology.coloring.legend.colors.map(() => 0);
  nodes.forEach((node, at) => {
    const index = state.symbology.classOf(node);
    if (index >= 0) shares[index] += areas[at] / total;
  });
  return shares;
}

describe.skipIf(!hasShared)('the first picture of a real map', () => {
  it.each(Object.keys(PLACES))(
    '%s has one legend that shows the country and its cities',
    async (name) => {
      const state = await openAuto(
        { source: await load(sharedPath(`data/${name}.zip`)), value: 'POP' },
        SIZE,
      );
      const { breaks, title } = state.symbology.coloring.legend;
      expect(title).toBe('POP per km²');
      expect(breaks.map((value) => Number(value.toPrecision(2)))).toEqual(breaks);
      const cities = Object.entries(PLACES[name]).map(([place, [x, y, zoom]]) => [
        place,
        { center: [x, y], zoom },
      ]);
      for (const [place, view] of [['the whole map'], ...cities]) {
        const shares = landByClass(state, view);
        expect(Math.max(...shares), place).toBeLessThanOrEqual(0.5);
        expect(shares.filter((share) => share >= 0.02).length, place).toBeGreaterThanOrEqual(4);
      }
      expect(landByClass(state).at(-1)).toBeLessThanOrEqual(0.05);
    },
    120_000,
  );

  it('gives no US county the colour of the other party, and no gap the colour of data', async () => {
    const counties = await load(sharedPath('data/us-counties.zip'));
    const random = seededRandom(1);
    const rows = counties.column('GEOID').map((GEOID) => {
      const margin = Math.round(100 * random()) - 80.5;
      return {
        GEOID,
        margin,
        winner: margin > 0 ? 'Blue' : 'Red',
        poverty: random() < 0.27 ? null : 5 + 20 * random(),
      };
    });
    const source = await load(sharedPath('data/us-counties.zip'), { join: { source: rows, on: 'GEOID' } });
    for (const value of ['winner', 'margin', 'poverty']) {
      const state = await openAuto({ source, value }, SIZE);
      const areas = areasOnScreen(state, new Camera(state.layerData.data.shapes.box, SIZE));
      expect(areas.length).toBeGreaterThan(3000);
      expect(areas.filter((area) => area.features.some((one) => rows[one][value] !== area.value))).toEqual(
        [],
      );
    }
  }, 60_000);

  it('leaves countries unmerged, and shows France by its own density', async () => {
    const source = await load(sharedPath('data/world.zip'));
    const state = await openAuto({ source }, SIZE);
    const areas = areasOnScreen(state, new Camera(state.layerData.data.shapes.box, SIZE));
    expect(areas.filter(({ features }) => features.length > 1)).toEqual([]);
    const france = areas.find(({ features }) => source.column('NAME')[features[0]] === 'France');
    expect(describeArea(state, france.id)).toMatchObject({ name: 'France', title: 'POP per km²', notes: [] });
    expect(france.value).toBeGreaterThan(100);
    expect(france.value).toBeLessThan(110);
  });
});
