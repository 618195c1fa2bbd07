/** Finds the layers among loose and packed files, or says why there are none. */

import { checkLimit } from '../base/limits.js';
import { onDemand } from '../base/on-demand.js';
import type { Task } from '../base/progress.js';
import type { InputFile } from '../io/gather.js';
import { bytesOf, gzipMember, headOf, type Member, plainMember } from '../io/member.js';
import { baseName, extensionOf, withoutExtension } from '../io/paths.js';
import { type Format, sniff, sniffLength, textOf } from '../io/sniff.js';
import { zipMembers } from '../io/zip.js';
import type { Choice } from './choose.js';
import type { FeatureSet, ReadOptions } from './read.js';
import { readShapefile } from './shapefile/shapefile.js';
import { holdsPolygons } from './shapefile/shp.js';

export interface Candidate extends Choice {
  /** Whether it may be TopoJSON, which has layers of its own. */
  hasLayers: boolean;
  read(options: ReadOptions): Promise<FeatureSet>;
}

export interface Found {
  member: Member;
  format: Format | 'prj' | 'cpg' | 'unread';
  head: Uint8Array;
}

const litter = /(^|\/)(__MACOSX\/|\._|\.DS_Store$)|\/$/;
export const sidecarFormats = ['dbf', 'shx', 'prj', 'cpg'] as const;
/** Inside an archive, a file with any other extension is not even looked at. */
const mapExtension = /^(shp|zip|gz|\w*json\w*|)$/;

export async function findLayers(files: InputFile[], task: Task): Promise<Candidate[]> {
  const found: Found[] = [];
  const budget = { files: 0, bytes: 0 };

  async function visit(member: Member, depth: number, always: boolean): Promise<void> {
    checkLimit('archiveDepth', depth, member.name);
    checkLimit('archiveFiles', ++budget.files, 'The source');
    if (litter.test(member.name)) return;
    const extension = extensionOf(member.name);
    const sidecar = sidecarFormats.find((format) => format === extension);
    if (sidecar || !(always || mapExtension.test(extension))) {
      found.push({ member, format: sidecar ?? 'unread', head: new Uint8Array(0) });
      return;
    }
    task.report('read', 0);
    const head = await headOf(member, sniffLength);
    const format = sniff(head);
    if (format !== 'zip' && format !== 'gzip') {
      found.push({ member, format: format === 'shx' && extension === 'shp' ? 'shp' : format, head });
      return;
    }
    const bytes = await bytesOf(member, task);
    budget.bytes += bytes.length;
    checkLimit('fileBytes', budget.bytes, 'The source');
    if (format === 'gzip') return visit(gzipMember(member.name, bytes), depth + 1, always);
    // Two archives may hold files of the same name, which must not be taken for each other's sidecars.
    const folder = depth > 0 || files.length > 1 ? `${withoutExtension(member.name)}/` : '';
    for (const inner of zipMembers(member.name, bytes))
      await visit({ ...inner, name: folder + inner.name }, depth + 1, false);
  }

  for (const file of files) await visit(plainMember(file.name, file.bytes), 0, true);
  const maps = pickMaps(found);
  if (maps.length === 0)
    throw (await onDemand(import('./no-map.js'), 'tells why a file is not a map')).explainNoMap(
      found,
      files[0]?.name ?? 'The source',
    );
  const names = layerNames(maps.map((map) => map.member.name));
  const byKey = new Map(found.map(({ member, format }) => [`${stemOf(member)}.${format}`, member]));
  return maps.map(({ member, format, head }, i): Candidate => {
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
    const [dbf, shx, prj, cpg] = sidecarFormats.map(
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
function pickMaps(found: Found[]): Found[] {
  const sure = found.filter(
    ({ member, format, head }) =>
      format === 'shp' ||
      (format === 'json' &&
        (/\.(geo|topo)json/i.test(member.name) ||
          /"(FeatureCollection|Feature|Topology|features|arcs|coordinates)"/.test(textOf(head)))),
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
