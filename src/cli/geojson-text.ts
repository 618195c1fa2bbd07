/** GeoJSON in pieces, since a map or even one ring can be longer than the longest string. */
import type { AreaCollection } from '../core.js';
import { printable } from './terminal.js';

export type Feature = AreaCollection['features'][number];

const PIECE_LENGTH = 2 ** 18;
const POINTS_AT_ONCE = 4096;

/** A feature a line. */
export function* collectionText(features: Iterable<Feature>): Generator<string> {
  let piece = '{"type":"FeatureCollection","features":[';
  let separator = '\n';
  for (const { geometry, ...members } of features) {
    piece += `${separator}${printable(JSON.stringify(members)).slice(0, -1)},"geometry":{"type":"${geometry.type}","coordinates":`;
    for (const text of listText(geometry.coordinates)) {
      piece += text;
      if (piece.length < PIECE_LENGTH) continue;
      yield piece;
      piece = '';
    }
    piece += '}}';
    separator = ',\n';
  }
  yield `${piece}\n]}\n`;
}

/** A ring, a polygon or a list of polygons. */
function* listText(list: unknown[][]): Generator<string> {
  const isRing = typeof list[0]?.[0] === 'number';
  yield '[';
  for (let at = 0; at < list.length; at += isRing ? POINTS_AT_ONCE : 1) {
    if (at > 0) yield ',';
    if (isRing) yield JSON.stringify(list.slice(at, at + POINTS_AT_ONCE)).slice(1, -1);
    else yield* listText(list[at] as unknown[][]);
  }
  yield ']';
}
