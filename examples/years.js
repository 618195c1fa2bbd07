import { createMap } from 'amalgamap';
import { classify } from 'amalgamap/classify';
import { atlas } from './counties.js';
import { generateTable, YEARS } from './years-table.js';

const rows = generateTable(atlas);

// Breaks made from all the years at once, so that a colour means the same in each.
const { breaks } = classify(
  rows.flatMap((row) => YEARS.map((year) => row[year])),
  { method: 'natural-breaks', classes: 7, round: true },
);

const optionsFor = (year) => ({ value: year, legend: { title: `Generated index, ${year}` } });

const map = await createMap(document.getElementById('map'), {
  source: atlas,
  join: { source: rows, on: 'id' },
  // With no weight on the value, the areas favour no one year.
  weights: { value: 0 },
  classification: { method: 'manual', breaks },
  palette: 'YlOrRd',
  ...optionsFor(YEARS[0]),
});

const [button, slider] = document.querySelector('form').elements;
let timer = null;

function show(year) {
  slider.value = year;
  // A new value keeps the areas as they are, and fades their colours.
  map.set(optionsFor(year));
}

slider.addEventListener('input', () => show(slider.value));
button.addEventListener('click', () => {
  clearInterval(timer);
  timer = timer ? null : setInterval(() => show(YEARS[YEARS.indexOf(slider.value) + 1] ?? YEARS[0]), 400);
  button.textContent = timer ? 'Pause' : 'Play';
});
