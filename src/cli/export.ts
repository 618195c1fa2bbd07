import { boxOfVertices } from '../base/box.js';
import { counted, listed } from '../base/wording.js';
import type { AreaGeometry } from '../core.js';
import type { Crs } from '../crs/system.js';
import { featureOf, traceOutline } from '../dataset/geojson.js';
import { hierarchyInternals } from '../dataset/hierarchy.js';
import { columnsOf } from '../dataset/map-data.js';
import { labelOf, likeliestLabel } from '../layer/names.js';
import { memberLister } from '../publish/members.js';
import { mend } from '../rings/mend.js';
import { collectionText, type Feature } from './geojson-text.js';
import { lonLatConverter, OVERHANG } from './lon-lat.js';
import { type Command, flagNumber, JOINING, MERGING, READING, usageError } from './options.js';
import { outputPathOf, STANDARD_OUTPUT, writeWhole } from './output.js';
import { mergeMap } from './prepare.js';

export const exportAreas: Command = {
  usage: 'export FILE -o OUT.geojson --min-share S',
  summary: 'write the merged areas as GeoJSON',
  groups: [
    {
      title: 'Output',
      flags: {
        output: { short: 'o', takes: 'OUT', help: 'the file to write; - for standard output' },
        'min-share': { takes: 'S', help: 'merge areas under this fraction of the map; 0 merges none' },
        lonlat: { help: 'convert to longitude and latitude, and cut at 180°' },
        members: { help: "list the names and keys of each area's members" },
      },
    },
    MERGING,
    JOINING,
    READING,
  ],
  async run(given, terminal): Promise<void> {
    const path = await outputPathOf(given, 'areas.geojson');
    const share = given.flags['min-share'];
    if (!share)
      throw usageError('Say how far to merge, as in --min-share 0.001 for a thousandth of the map.');
    const minShare = flagNumber(share, 'min-share', 'a fraction from 0 to 1', 1);
    const { hierarchy } = await mergeMap(given, terminal);
    const { data, outlines } = hierarchyInternals(hierarchy);
    const convert =
      'lonlat' in given.flags
        ? await lonLatConverter(data.crs, boxOfVertices(data.topology.coords), (code, message) =>
            terminal.warn(code, message),
          )
        : (same: AreaGeometry) => same;
    const note = 'lonlat' in given.flags ? null : noteOn(data.crs, data.topology.coords);
    if (note) terminal.tell(`note: ${note}`);

    const areas = hierarchy.cut(minShare);
    const label = likeliestLabel(columnsOf(data));
    const list =
      'members' in given.flags && memberLister(hierarchy.dataset, (feature) => labelOf(label, feature) ?? '');
    const isPrinted = path === STANDARD_OUTPUT;
    if (isPrinted) terminal.clear();
    const mended: number[] = [];
    const invalid: number[] = [];
    function* features(): Generator<Feature> {
      for (const [index, area] of areas.entries()) {
        if (!isPrinted) terminal.progress({ stage: 'write', fraction: 0.95 + (0.05 * index) / areas.length });
        // Converting can make new crossings, so it comes before the mending.
        const outline = convert(traceOutline(area.id, data.topology, outlines));
        const geometry = mend(outline);
        if (geometry !== outline) (geometry ? mended : invalid).push(area.id);
        yield featureOf(list ? { ...area, ...list(area.features) } : area, geometry ?? outline);
      }
    }
    await writeWhole(path, collectionText(features()));
    if (mended.length > 0) {
      terminal.warn(
        'outlines-mended',
        `Outlines that crossed or touched themselves were redrawn: ${idsOf(mended)}. Polygons overlap there in the source.`,
      );
    }
    if (invalid.length > 0) {
      terminal.warn(
        'outlines-invalid',
        `Some outlines could not be made valid, and were written as they are: ${idsOf(invalid)}. Repair the source there, or try --snap.`,
      );
    }
    if (!isPrinted) terminal.tell(`Wrote ${path}: ${counted(areas.length, 'area')}.`);
  },
};

function idsOf(ids: number[]): string {
  return `${counted(ids.length, 'area')}, with the id ${listed(ids.map(String))}`;
}

/** Readers of GeoJSON take its coordinates for degrees from Greenwich. */
function noteOn(crs: Crs, coords: Float64Array): string | null {
  if (crs.kind === 'unknown')
    return "The coordinates are the source's own, and are not known to be longitude and latitude.";
  if (crs.kind === 'projected' || crs.degreesPerUnit !== 1 || crs.primeMeridian !== 0) {
    return `The coordinates are the source's own, in "${crs.name}". For the longitude and latitude that GeoJSON readers expect, add --lonlat.`;
  }
  const [west, , east] = boxOfVertices(coords);
  return Math.max(-west, east) > 180 + OVERHANG
    ? 'Some longitudes run on past 180°. To cut the areas there, add --lonlat.'
    : null;
}
