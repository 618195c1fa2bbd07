/** KML 2.2, whose coordinates are always longitude and latitude. A KMZ is a zip, and has been unpacked by now. */
import { AmalgamapError } from '../../base/errors.js';
import type { Task } from '../../base/progress.js';
import { claimName } from '../../columns/names.js';
import { IMPLIED_CRS } from '../../crs/crs.js';
import { decoderFor } from '../../io/encoding.js';
import { markedText, plausibleDecoders, validUtf8, warnOfGuess } from '../../io/guess-encoding.js';
import { byteText } from '../../io/sniff.js';
import { findByName } from '../choose.js';
import { FeatureCollector } from '../collector.js';
import { declaredColumns } from '../declared-fields.js';
import type { FileLayer, OpenFile } from '../layer.js';
import type { FeatureSet } from '../reader.js';
import { placemarkFields } from './fields.js';
import { type KmlFolder, type Placemark, parseKml } from './placemarks.js';

export const openKml: OpenFile = (bytes, name, options, task) => {
  const { folders, schemas, hasLinks } = parseKml(decodeXml(bytes, name, options.encoding, task), name);

  function read(chosen: KmlFolder[]): FeatureSet {
    if (hasLinks && chosen.length === 0) {
      throw new AmalgamapError(
        'no-polygons',
        `${name} only links to other files (NetworkLink), which are not fetched. Export the data itself as KML or KMZ.`,
      );
    }
    const features = new FeatureCollector(name, bytes.length / 20, options, task);
    const total = chosen.reduce((sum, folder) => sum + folder.placemarks.length, 0);
    const kept: Placemark[] = [];
    const folderNames: string[] = [];
    for (const folder of chosen) {
      for (const placemark of folder.placemarks) {
        for (const type of placemark.others) features.passOver(type);
        for (const rings of placemark.polygons) {
          for (const ring of rings) features.addRing(pointsIn(ring));
          features.builder.nestRings();
        }
        if (!features.endRecord(features.recordCount / total)) continue;
        kept.push(placemark);
        folderNames.push(folder.name);
      }
    }
    const fields = placemarkFields(kept, schemas, name);
    if (new Set(folderNames).size > 1) fields.push({ name: 'folder', type: 'string', cells: folderNames });
    return features.finish(declaredColumns(fields, task), IMPLIED_CRS);
  }

  const layerOf = (chosen: KmlFolder[], layer?: string): FileLayer => ({
    name: layer,
    mayHavePolygons: chosen.some(hasPolygons),
    read: () => read(chosen),
  });
  const taken = new Set<string>();
  const apart = folders.map((folder) => ({
    ...layerOf([folder]),
    name: claimName(folder.name || 'unnamed', taken),
  }));
  // GDAL writes a folder for each layer, but people use folders to sort the areas of one.
  const areLayers = new Set(folders.filter(hasPolygons).map(kindOf)).size > 1;
  return areLayers || (options.layer && findByName(apart, String(options.layer)))
    ? apart
    : [layerOf(folders)];
};

function hasPolygons({ placemarks }: KmlFolder): boolean {
  return placemarks.some(({ polygons }) => polygons.length > 0);
}

/** Equal for folders whose areas have the same fields. */
function kindOf({ placemarks }: KmlFolder): string {
  const keys = new Set<string>();
  for (const { schema, data } of placemarks) for (const key of schema ? [schema] : data.keys()) keys.add(key);
  return [...keys].sort().join('\n');
}

/** Points are apart by white space, and their numbers by commas. Google Earth forgives a space beside a comma. */
function pointsIn(text: string): number[] {
  const points: number[] = [];
  for (const tuple of (/\s,|,\s/.test(text) ? text.replace(/\s+/g, ' ').replace(/ ?, ?/g, ',') : text).match(
    /\S+/g,
  ) ?? []) {
    const numbers = tuple.split(',');
    if (numbers.length < 2 || numbers[3])
      throw new Error(`"${tuple.slice(0, 40)}" is not a longitude, a latitude and perhaps a height`);
    points.push(Number(numbers[0] || Number.NaN), Number(numbers[1] || Number.NaN));
  }
  return points;
}

/** A byte-order mark, then the option, then the XML declaration, then UTF-8 if it is valid, then a guess. */
function decodeXml(bytes: Uint8Array, name: string, option: string | undefined, task: Task): string {
  const declared = /^\s*<\?xml[^>]*encoding=["'](?!utf)([^"']+)/i.exec(byteText(bytes))?.[1];
  const label = option || declared;
  const text =
    markedText(bytes) ?? (label ? decoderFor(label)?.decode(bytes) : undefined) ?? validUtf8(bytes);
  if (text !== undefined) return text;
  const [guess] = plausibleDecoders(bytes);
  warnOfGuess(name, guess, task.warn);
  return guess.decode(bytes);
}
