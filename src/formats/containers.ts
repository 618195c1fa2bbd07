/** Opens the formats that are one file each, loading only the reader that is needed. */
import { onDemand } from '../base/on-demand.js';
import type { Task } from '../base/progress.js';
import { bytesOf } from '../io/member.js';
import { baseName, withoutExtension } from '../io/paths.js';
import { blamingFile } from './damage.js';
import type { FileLayer, OpenFile, ReadableLayer } from './layer.js';
import type { ReadOptions } from './reader.js';
import type { SniffedFile } from './unpack.js';

const readers: Record<string, () => Promise<OpenFile>> = {
  gpkg: async () => (await onDemand(import('./geopackage/geopackage.js'), 'reads GeoPackage')).openGeoPackage,
  fgb: async () => (await onDemand(import('./flatgeobuf/flatgeobuf.js'), 'reads FlatGeobuf')).openFlatGeobuf,
  parquet: async () =>
    (await onDemand(import('./geoparquet/geoparquet.js'), 'reads GeoParquet')).openGeoParquet,
  kml: async () => (await onDemand(import('./kml/kml.js'), 'reads KML')).openKml,
};

export async function containedLayers(
  found: SniffedFile[],
  taken: string[],
  options: ReadOptions,
  task: Task,
): Promise<ReadableLayer[]> {
  const all: (FileLayer & { name: string; path: string })[] = [];
  for (const { member, format } of found.filter((file) => file.format in readers)) {
    const path = member.name;
    const [open, bytes] = await Promise.all([
      readers[format](),
      bytesOf(member, task, format === 'kml' ? 'xmlBytes' : 'fileBytes'),
    ]);
    for (const layer of await blamingFile(path, () => open(bytes, path, options, task)))
      all.push({ ...layer, name: layer.name || withoutExtension(baseName(path)), path });
  }
  const names = [...taken, ...all.map(({ name }) => name)];
  return all.map(({ name, path, mayHavePolygons, read }) => ({
    name: names.indexOf(name) === names.lastIndexOf(name) ? name : `${path}/${name}`,
    mayHavePolygons,
    hasLayers: false,
    read: () => blamingFile(path, read),
  }));
}
