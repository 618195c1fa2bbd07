/** Labels in Node: a layer's state, a camera, and letters of one width. */

import { minPixelsOf } from '../../src/frame/frame-builder.js';
import { LabelPlacer } from '../../src/labels/placement.js';
import { Camera } from '../../src/map/camera.js';
import { jitteredGrid, seededRandom } from '../support/maps.js';

const measure = (text) => [6 * text.length + 4, 16];

/** A word for each number. */
export const wordFor = (index) =>
  `T${[...index.toString(5)].map((digit) => ['al', 'be', 'ci', 'do', 'u'][digit]).join('')}`;

/** INCOME has nothing to do with the population. */
export function towns(grid = {}) {
  const map = jitteredGrid({ columns: 60, rows: 44, ...grid });
  const random = seededRandom(3);
  for (const [index, { properties }] of map.features.entries()) {
    const { REGION } = properties;
    const POP = Math.round(20_000 / (0.001 + random()));
    const CODE = `0${['South West', 'South East', 'North West', 'North East'].indexOf(REGION)}`;
    Object.assign(properties, { NAME: wordFor(index), POP, INCOME: 1000.5 + (index % 37), CODE });
  }
  return map;
}

export function viewerOf(stage, size = { width: 800, height: 600 }) {
  const placer = new LabelPlacer(measure);
  const home = () => new Camera(stage.layer.state.layerData.data.shapes.box, { ...size, pixelRatio: 1 });
  const place = (view = home(), { isResting = true, obstacles = [], step = 'place' } = {}) => {
    const { state } = stage.layer;
    const sources = state.labelling.sourcesFor(state.layerData);
    return placer[step]({
      sources,
      view,
      minArea: minPixelsOf(view, state.resolved.minScreenFraction) / view.scale ** 2,
      obstacles,
      isResting,
    });
  };
  const zoomed = (zoom, center) => {
    const [x, y] = center
      ? stage.layer.state.layerData.projector.forward(center)
      : [home().pose.x, home().pose.y];
    return home().at({ x, y, zoom });
  };
  return { place, home, zoomed };
}

export const textsOf = (labels) => labels.map(({ text }) => text);
export const middleOf = ({ x, y, width, height }) => [x + width / 2, y + height / 2];
export const overlap = (one, other) =>
  one.x < other.x + other.width &&
  other.x < one.x + one.width &&
  one.y < other.y + other.height &&
  other.y < one.y + one.height;
