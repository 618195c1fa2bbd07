import { geoCentroid } from 'd3-geo';
import { feature } from 'topojson-client';

export const YEARS = Array.from({ length: 20 }, (_, i) => String(2005 + i));

/** Invented figures, as a spreadsheet would hold them: a row for each county and a column for each year. */
export function generateTable(atlas) {
  return feature(atlas, atlas.objects.counties).features.map((county) => {
    const [x, y] = geoCentroid(county);
    const local = 10 * Math.sin(x / 2.3) * Math.cos(y / 1.9) + 3 * Math.sin(x * y);
    const valueIn = (step) =>
      20 + step / 2 + local + 50 * Math.exp(-((x + 80 + 2 * step) ** 2 + (y - 38) ** 2) / 200);
    return {
      id: county.id,
      ...Object.fromEntries(YEARS.map((year, step) => [year, Math.round(valueIn(step))])),
    };
  });
}
