/** Finds the layers among loose and packed files, or says why there are none. */

import { onDemand } from '../base/on-demand.js';
import type { Task } from '../base/progress.js';
import type { InputFile } from '../io/gather.js';
import type { Member } from '../io/member.js';
import { baseName, sidecarExtensions, withoutExtension } from '../io/paths.js';
import { decodeUnicode } from '../io/sniff.js';
import type { NamedLayer } from './choose.js';
import type { FeatureSet, ReadOptions } from './reader.js';
import { readShapefile } from './shapefile/shapefile.js';
import { holdsPolygons } from './shapefile/shp.js';
import { type SniffedFile, unpack } from './unpack.js';

export interface ReadableLayer extends NamedLayer {
  /** Whether it may be TopoJSON, which has layers of its own. */
  hasLayers: boolean;
  read(options: ReadOptions): Promise<FeatureSet>;
}

export async function findLayers(files: InputFile[], task: Task): Promise<ReadableLayer[]> {
  const found = await unpack(files, task);
  const maps = pickMaps(found);
  if (maps.length === 0)
    throw (await onDemand(import('./no-map.js'), 'tells why a file is not a map')).explainNoMap(
      found,
      files[0]?.name ?? 'The source',
    );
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
function pickMaps(found: SniffedFile[]): SniffedFile[] {
  const sure = found.filter(
    ({ member, format, head }) =>
      format === 'shp' ||
      (format === 'json' &&
        (/\.(geo|topo)json/i.test(member.name) ||
          /"(FeatureCollection|Feature|Topology|features|arcs|coordinates)"/.test(decodeUnicode(head)))),
  );
  return sure.length > 0 ? sure : found.filter(({ format }) => format === 'json');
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
