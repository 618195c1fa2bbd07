export function mapPoints(map, move) {
  const visit = (list) => (typeof list[0] === 'number' ? move(list) : list.map(visit));
  const features = map.features.map((feature) => ({
    ...feature,
    geometry: { ...feature.geometry, coordinates: visit(feature.geometry.coordinates) },
  }));
  return { ...map, features };
}

export const inCrs = (map, name) => ({ ...map, crs: { type: 'name', properties: { name } } });
