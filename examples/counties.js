/** US counties from us-atlas, as TopoJSON, less those of Alaska (02), Hawaii (15) and the territories (60 up). */
export const atlas = await (await fetch('../node_modules/us-atlas/counties-10m.json')).json();
const { counties } = atlas.objects;
atlas.objects = {
  counties: { ...counties, geometries: counties.geometries.filter(({ id }) => !/^(02|15|[6-9])/.test(id)) },
};
