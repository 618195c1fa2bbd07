import iconv from 'iconv-lite';
import { expect, it } from 'vitest';
import { expectFailure, read, textFile } from './support.js';

const square = (x, size = 1) => `${x},0 ${x + size},0 ${x + size},${size} ${x},${size} ${x},0`;
const ring = (side, points) =>
  `<${side}BoundaryIs><LinearRing><coordinates>${points}</coordinates></LinearRing></${side}BoundaryIs>`;
const placemark = (more = '', points = square(0)) =>
  `<Placemark>${more}<Polygon>${ring('outer', points)}</Polygon></Placemark>`;
const kml = (body) =>
  `<kml xmlns="http://www.opengis.net/kml/2.2"><Document><name>Map</name>${body}</Document></kml>`;
const file = (body) => textFile('map.kml', kml(body));
const folder = (name, body) => `<Folder><name>${name}</name>${body}</Folder>`;

it.each([
  ['heights and line breaks', kml(placemark('', '\n\t0,0,5\n\t1,0,5 1,1,5\r\n0,1,5\n'))],
  ['spaces beside commas', kml(placemark('', '0, 0, 0 1 ,0 1,1 0,1'))],
  ['prefixes', kml(placemark()).replace(/<(\/?)(\w)/g, '<$1kml:$2')],
  ['a long comment first', `<?xml version="1.0"?><!--${' '.repeat(2000)}-->${kml(placemark())}`],
  ['a byte-order mark and white space round it', `\ufeff\n${kml(placemark())}\n\0`],
])('KML may have %s', async (_, text) =>
  expect(await read(textFile('map.kml', text))).toMatchObject({ areas: [1], codes: [] }),
);

it('a placemark may have holes, several polygons and a point for its label', async () => {
  const holed = `<Polygon>${ring('inner', '1,1 2,1 2,2 1,2')}${ring('outer', square(0, 3))}</Polygon>`;
  const label = '<Point><coordinates>0,0</coordinates></Point>';
  const other = `<MultiGeometry><Polygon>${ring('outer', square(5))}</Polygon></MultiGeometry>`;
  expect(
    await read(file(`<Placemark><MultiGeometry>${label}${holed}${other}</MultiGeometry></Placemark>`)),
  ).toMatchObject({
    rings: [[[9, -1], [1]]],
    codes: ['other-geometry'],
  });
});

it('fields come from the name, the description and extended data', async () => {
  const data =
    '<ExtendedData><Data name="a&amp;b"><displayName>x</displayName><value>y</value></Data></ExtendedData>';
  const more = `<name>&#x20BB7;&#233;&lt;</name><description><![CDATA[<h1>T</h1>]]></description>${data}`;
  expect((await read(file(placemark(more)))).table).toEqual({
    name: ['𠮷é<'],
    description: ['<h1>T</h1>'],
    'a&b': ['y'],
  });
});

it("fields come from the table in ArcGIS's descriptions", async () => {
  const rows =
    '<tr><td>Alby</td></tr><tr bgcolor="#D4E4F3">\n<td>CODE</td>\n<td>01</td></tr><tr><td>TYPE</td><td>A &amp; B</td></tr>';
  const { table } = await read(
    file(placemark(`<description><![CDATA[<html><table>${rows}</table></html>]]></description>`)),
  );
  expect(table).toEqual({ CODE: ['01'], TYPE: ['A & B'] });
});

it('folders of like areas are one layer, unless one is asked for', async () => {
  const sorted = file(folder('North', placemark()) + folder('South', placemark('', square(1, 2))));
  expect(await read(sorted)).toMatchObject({ areas: [1, 4], table: { folder: ['North', 'South'] } });
  expect((await read(sorted, { layer: 'South' })).areas).toEqual([4]);
});

it.each([
  ['windows-1250', '<?xml version="1.0" encoding="windows-1250"?>'],
  ['utf-16le', '\ufeff<?xml version="1.0" encoding="UTF-16"?>'],
])('KML may be in %s', async (encoding, start) =>
  expect(await read(iconv.encode(start + kml(placemark('<name>Łódź</name>')), encoding))).toMatchObject({
    table: { name: ['Łódź'] },
    codes: [],
  }),
);

it.each([
  ['<NetworkLink><Link><href>other.kml</href></Link></NetworkLink>', 'no-polygons', /NetworkLink/],
  [placemark('', '0,5,0,5 1,5,0,5 1,5,1,5'), 'damaged-file', /"0,5,0,5" is not a longitude/],
  [placemark('<name>'), 'damaged-file', /not valid XML/],
])('refuses %s', (body, code, message) => expectFailure(file(body), code, message));
