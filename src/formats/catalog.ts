/** Finds the layers among loose and packed files, or says why there are none. */

import { onDemand } from '../base/on-demand.js';
import type { Task } from '../base/progress.js';
import type { InputFile } from '../io/gather.js';
import type { Member } from '../io/member.js';
import { baseName, sidecarExtensions, withoutExtension } from '../io/paths.js';
import { containerFormats, decodeUnicode } from '../io/sniff.js';
import { findByName } from './choose.js';
import type { ReadableLayer } from './layer.js';
import type { ReadOptions } from './reader.js';
import { readShapefile } from './shapefile/shapefile.js';
import { holdsPolygons } from './shapefile/shp.js';
import { type SniffedFile, unpackFiles } from './unpack.js';

/**
 * A download often holds its map in several formats. Shapefiles and GeoJSON come first, and the others are opened only
 * if those do not give what is wanted.
 */
export async function findLayers(
  files: InputFile[],
  options: ReadOptions,
  task: Task,
): Promise<ReadableLayer[]> {
  const found = await unpackFiles(files, task);
  const first = plainLayers(found.filter(isSurelyMap), found, task);
  const isEnough = options.layer
    ? findByName(first, String(options.layer))
    : first.some((layer) => layer.mayHavePolygons);
  if (isEnough) return first;

  const hasUnread = found.some(({ format }) => format === 'unread');
  const all = hasUnread ? await unpackFiles(files, task, true) : found;
  if (all.some(({ format }) => containerFormats.some((each) => each === format))) {
    const { containedLayers } = await onDemand(import('./containers.js'), 'opens this format');
    const contained = await containedLayers(
      all,
      first.map(({ name }) => name),
      options,
      task,
    );
    // Beside one TopoJSON file, `layer` may name one of its objects.
    const isOfFirst =
      first.length === 1 && first[0].hasLayers && !findByName(contained, String(options.layer));
    return isOfFirst ? first : [...first, ...contained];
  }
  const layers =
    first.length > 0
      ? first
      : plainLayers(
          found.filter(({ format }) => format === 'json'),
          found,
          task,
        );
  if (layers.length > 0) return layers;
  const { explainNoMap } = await onDemand(import('./no-map.js'), 'tells why a file is not a map');
  throw explainNoMap(found, files[0]?.name ?? 'The source');
}

function plainLayers(maps: SniffedFile[], found: SniffedFile[], task: Task): ReadableLayer[] {
  const names = layerNames(maps.map((map) => map.member.name));
  const byKey = new Map(found.map(({ member, format }) => [`${stemOf(member)}.${format}`, member]));
  return maps.map(({ member, format, head }, i): ReadableLayer => {
    const name = names[i];
    if (format === 'json') {
      return {
        name,
        mayHavePolygons: true,
        hasLayers: true,
        read: async (options) =>
          (await onDemand(import('./geojson/json.js'), 'reads GeoJSON and TopoJSON')).readJsonFile(
            member,
            maps.length === 1 ? options : { ...options, layer: undefined },
            task,
          ),
      };
    }
    // With one layer there is no doubt, so a sidecar may lie in another folder or beside the zip.
    const stray = (kind: string): Member | undefined =>
      maps.length > 1
        ? undefined
        : found.find(
            (file) => file.format === kind && baseName(stemOf(file.member)) === baseName(stemOf(member)),
          )?.member;
    const [dbf, shx, prj, cpg] = sidecarExtensions.map(
      (kind) => byKey.get(`${stemOf(member)}.${kind}`) ?? stray(kind),
    );
    return {
      name,
      mayHavePolygons: holdsPolygons(head),
      hasLayers: false,
      read: (options) => readShapefile({ shp: member, head, dbf, shx, prj, cpg }, options, task),
    };
  });
}

function stemOf(member: Member): string {
  return withoutExtension(member.name).normalize().toLowerCase();
}

/** Downloads often carry their metadata as JSON, which is no layer. */
function isSurelyMap({ member, format, head }: SniffedFile): boolean {
  if (format !== 'json') return format === 'shp';
  return (
    /\.(geo|topo)json/i.test(member.name) ||
    /"(FeatureCollection|Feature|Topology|features|arcs|coordinates)"/.test(decodeUnicode(head))
  );
}

/** The shortest spelling that tells all the layers apart. */
function layerNames(paths: string[]): string[] {
  const spellings = [
    paths.map((path) => withoutExtension(baseName(path))),
    paths.map(withoutExtension),
    paths,
  ];
  return (
    spellings.find((names) => new Set(names).size === names.length) ??
    paths.map((path, i) => `${path} (${i + 1})`)
  );
}
