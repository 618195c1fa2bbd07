/** Says what a source is, when it is not a map. */
import { AmalgamapError } from '../base/errors.js';
import { listed } from '../base/wording.js';
import { isSidecar } from '../io/paths.js';
import { byteText, decodeUnicode } from '../io/sniff.js';
import type { SniffedFile } from './unpack.js';

export function explainNoMap(found: SniffedFile[], sourceName: string): AmalgamapError {
  const wanted =
    'Open a shapefile (zipped, or its .shp with the other files), GeoJSON, TopoJSON, GeoPackage, FlatGeobuf, GeoParquet, KML or Esri JSON.';
  const names = found.map(({ member }) => member.name);
  const named = (pattern: RegExp): SniffedFile | undefined =>
    found.find(({ member }) => pattern.test(member.name));
  const page = found.find(({ format }) => format === 'html');
  if (page) {
    return new AmalgamapError(
      'web-page',
      `${page.member.name} is a web page (HTML), not a map. Check the address: it must lead to the file itself, not to a page about it or a sign-in.`,
    );
  }
  const shp = named(/\.shp$/i);
  if (shp?.format === 'empty' || (found.length === 1 && found[0].format === 'empty') || found.length === 0) {
    return new AmalgamapError(
      'empty-file',
      `${shp?.member.name ?? sourceName} is empty. Download or export it again.`,
    );
  }
  const other = found.length === 1 || shp ? describeOther((shp ?? found[0]).head) : undefined;
  if (shp && !other) {
    return new AmalgamapError(
      'damaged-file',
      `${shp.member.name} does not start as a shapefile does. Download or export it again.`,
    );
  }
  if (!shp && found.some(({ format }) => isSidecar(format))) {
    return new AmalgamapError(
      'missing-shp',
      `The .shp file, which holds the shapes, is missing: there is only ${listed(names)}. Add the .shp of the same name.`,
    );
  }
  if (named(/\.amap$/i)) {
    return new AmalgamapError(
      'unknown-format',
      `${sourceName} is not a saved map that can be opened here. Give the .amap file alone and unpacked, or build it again.`,
    );
  }
  const isTable = (file: SniffedFile): boolean =>
    file.format === 'text' && /[,;\t].*[\r\n]+.*[,;\t]/.test(decodeUnicode(file.head));
  if (!other && (named(/\.([ct]sv|xlsx?|ods)$|(^|\/)xl\/workbook/i) || found.some(isTable))) {
    return new AmalgamapError(
      'table-not-map',
      `${sourceName} is a table, which has no polygons. ${wanted} Then join the table to them.`,
    );
  }
  const contents =
    names.length === 1 && names[0] === sourceName
      ? 'is not in a known format'
      : `has no map, only ${listed(names)}`;
  return new AmalgamapError(
    'unknown-format',
    `${sourceName} ${other ? `is ${other}, which cannot be read` : contents}. ${wanted}`,
  );
}

const otherFormats: [signature: string, name: string][] = [
  ['PARE', 'an encrypted Parquet file'],
  ['ARROW1', 'an Arrow (Feather) file'],
  ['PMTiles', 'a PMTiles archive'],
  ['Rar!', 'a RAR archive'],
  ['7z\xbc\xaf', 'a 7-Zip archive'],
  ['%PDF', 'a PDF document'],
  ['\x89PNG', 'a PNG image'],
  ['\xff\xd8\xff', 'a JPEG image'],
  ['II*\0', 'a TIFF image'],
  ['MM\0*', 'a TIFF image'],
  ['version https://git-lfs', 'a Git LFS pointer in place of the file'],
];

/** What a file that we cannot read appears to be. */
function describeOther(bytes: Uint8Array): string | undefined {
  const head = byteText(bytes);
  if (head.startsWith('ustar', 257)) return 'a tar archive';
  if (/^\W*</.test(head)) return `${/<(svg|gpx|gml)\b/.exec(head)?.[1].toUpperCase() ?? 'XML'} text`;
  return otherFormats.find(([signature]) => head.startsWith(signature))?.[1];
}
