/** What the examples on a base map share. The base map is made of local files, so that they need no tile server. */
import { feature, mesh } from 'topojson-client';
import { atlas } from './counties.js';

const read = async (path) => (await fetch(`../node_modules/${path}`)).json();
const [world, us] = await Promise.all([
  read('vega-datasets/data/world-110m.json'),
  read('us-atlas/states-10m.json'),
]);
/** Canada, Mexico, the United States, Cuba and the Bahamas, by their ISO numbers. */
const NEARBY = [124, 484, 840, 192, 44];

export const land = feature(world, {
  type: 'GeometryCollection',
  geometries: world.objects.countries.geometries.filter(({ id }) => NEARBY.includes(id)),
});
export const stateLines = mesh(us, us.objects.states, (one, other) => one !== other);

export const unemployment = {
  source: atlas,
  join: { source: '../node_modules/vega-datasets/data/unemployment.tsv', on: 'id' },
  value: 'rate',
  legend: { title: 'Unemployment', format: { style: 'percent', maximumFractionDigits: 1 } },
  opacity: 0.85,
};

export function followSlider(layer) {
  const slider = document.querySelector('[type=range]');
  slider.addEventListener('input', () => layer.set({ opacity: slider.valueAsNumber }));
}
