/** Generated stand-ins for countries: rough outlines, and ellipses of about the right size at the right places. */

export const polygon = (name, ring) => ({
  type: 'Feature',
  properties: { name, value: name.length },
  geometry: { type: 'Polygon', coordinates: [[...ring, ring[0]]] },
});

/** Its width and height are in km. */
export function island(name, lon, lat, width, height = width) {
  const ring = Array.from({ length: 24 }, (_, i) => [
    lon + (width / 222 / Math.cos((lat * Math.PI) / 180)) * Math.cos((i * Math.PI) / 12),
    lat + (height / 222) * Math.sin((i * Math.PI) / 12),
  ]);
  return polygon(name, ring);
}

/** A mainland of one slice for each side of its outline. */
function sliced(middle, flat) {
  const outline = Array.from({ length: flat.length / 2 }, (_, i) => flat.slice(2 * i, 2 * i + 2));
  return outline.map((point, i) => polygon('Mainland', [middle, point, outline[(i + 1) % outline.length]]));
}

export const collection = (...features) => ({ type: 'FeatureCollection', features: features.flat() });

export const metropole = () => [
  ...sliced(
    [2.5, 46.5],
    [-1.8, 43.3, 3.1, 42.4, 7.5, 43.7, 6.9, 46.4, 8.2, 49, 2.5, 51, -1.6, 49.6, -4.8, 48.4, -1.2, 46],
  ),
  island('Corse', 9.1, 42.2, 80, 180),
];

export const france = () =>
  collection(
    metropole(),
    island('Guyane', -53.1, 3.95, 290, 390),
    island('La Réunion', 55.53, -21.13, 62, 52),
    island('Guadeloupe', -61.5, 16.2, 66, 34),
    island('Martinique', -61.02, 14.64, 28, 54),
    island('Mayotte', 45.15, -12.83, 14, 36),
  );

export const iberia = () => [
  ...sliced(
    [-3.5, 40.3],
    [-7.4, 37.2, -5.6, 36, -2.1, 36.7, 0.1, 39, 3.2, 41.9, -1.8, 43.4, -9.2, 43.2, -6.9, 41],
  ),
  island('Mallorca', 2.95, 39.6, 85, 55),
  island('Menorca', 4.05, 39.95, 45, 18),
];

export const spain = () =>
  collection(
    iberia(),
    island('Canarias', -13.65, 29.03, 35, 32),
    island('Canarias', -14.05, 28.4, 32, 68),
    island('Canarias', -15.6, 27.95, 45),
    island('Canarias', -16.55, 28.28, 62, 44),
    island('Canarias', -17.23, 28.11, 22),
    island('Canarias', -17.86, 28.68, 24, 42),
    island('Canarias', -18, 27.74, 22, 16),
  );
