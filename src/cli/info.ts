import { type Box, boxOfVertices } from '../base/box.js';
import { listed } from '../base/wording.js';
import type { Dataset, Field, JoinReport, Warning } from '../core.js';
import { internalsOf } from '../dataset/dataset.js';
import type { MapData } from '../dataset/map-data.js';
import { rows } from './help.js';
import { type Command, JOINING, READING } from './options.js';
import { STANDARD_OUTPUT, writeWhole } from './output.js';
import { loadMap } from './prepare.js';
import { printable } from './terminal.js';

interface Facts extends Pick<Dataset, 'featureCount' | 'partCount' | 'landMassCount'> {
  crs: { kind: string; name: string };
  bounds: Box;
  groundArea: number;
  fields: Field[];
  warnings: Warning[];
  joinReport: JoinReport | null;
  joinReports: JoinReport[];
  /** Only where there are some. */
  insets?: Dataset['insets'];
  saved: (NonNullable<MapData['saved']>['options'] & { rounding: number }) | null;
}

export const info: Command = {
  usage: 'info FILE',
  summary: "list a map's features, fields, land masses and warnings",
  groups: [{ title: 'Output', flags: { json: { help: 'print JSON' } } }, JOINING, READING],
  async run(given, terminal): Promise<void> {
    const facts = factsOf(await loadMap(given, terminal));
    terminal.clear();
    const text =
      'json' in given.flags
        ? JSON.stringify(facts, null, 2).split('\n').map(printable).join('\n')
        : describe(facts);
    await writeWhole(STANDARD_OUTPUT, [`${text}\n`]);
  },
};

function factsOf(dataset: Dataset): Facts {
  const { featureCount, partCount, landMassCount, fields, warnings, joinReport, joinReports } = dataset;
  const { crs, topology, partGround, saved } = internalsOf(dataset);
  return {
    featureCount,
    partCount,
    landMassCount,
    crs: { kind: crs.kind, name: crs.name },
    bounds: boxOfVertices(topology.coords),
    groundArea: partGround.reduce((sum, area) => sum + area, 0),
    fields,
    warnings,
    joinReport,
    joinReports,
    ...(dataset.insets.length > 0 && { insets: dataset.insets }),
    saved: saved ? { ...saved.options, rounding: saved.rounding } : null,
  };
}

function describe(facts: Facts): string {
  const { crs, joinReports, saved } = facts;
  const count = (number: number): string => number.toLocaleString('en');
  const area = facts.groundArea.toLocaleString('en', { maximumSignificantDigits: 6 });
  const [west, south, east, north] = facts.bounds.map((edge) => Number(edge.toPrecision(8)));
  const lists: [title: string, pairs: string[][]][] = [
    [
      'Map',
      [
        ['Features', count(facts.featureCount)],
        ['Parts', count(facts.partCount)],
        ['Land masses', count(facts.landMassCount)],
        ['Coordinates', crs.kind === crs.name ? crs.name : `${crs.name} (${crs.kind})`],
        ['Box', `x ${west} to ${east}, y ${south} to ${north}`],
        ['Ground area', `${area} ${crs.kind === 'unknown' ? 'squared source units' : 'km²'}`],
      ],
    ],
    ['Fields', facts.fields.map(({ name, type, unit }) => [name, unit ? `${type} (${unit})` : type])],
    [
      'Insets',
      (facts.insets ?? []).map(({ at, title, place, scale, featureCount }) => [
        at.map((value) => Number(value.toPrecision(6))).join(),
        `${title || 'no title'}; features: ${count(featureCount)}; scale: ${scale}; place: ${place}`,
      ]),
    ],
    ['Saved with', saved ? savedRows(saved) : []],
    ...joinReports.map((report, index): [string, string[][]] => [
      joinReports.length > 1 ? `Join ${index + 1}` : 'Join',
      [
        ['Keys', `${report.on.map} = ${report.on.table}`],
        ['Matched features', count(report.matched)],
        ['Unmatched features', count(report.unmatchedFeatures.length)],
        ['Unmatched rows', count(report.unmatchedRows.length)],
        ...(report.dimensions ?? []).map(({ name, chosen, values }) => [
          `Dimension ${name}`,
          `${chosen ?? 'pivoted'}, of ${listed(values)}`,
        ]),
      ],
    ]),
    ['Warnings', facts.warnings.map(({ code, message }) => [code, message])],
  ];
  return lists
    .filter(([, pairs]) => pairs.length > 0)
    .map(([title, pairs]) => `${title}\n${rows(pairs.map((pair) => pair.map(printable)))}`)
    .join('\n\n');
}

function savedRows({ value, merge, weights, within, rounding }: NonNullable<Facts['saved']>): string[][] {
  const written = (term: unknown): string => {
    if (typeof term === 'object' && term) return `(${terms(term)})`;
    return String(typeof term === 'number' && !Number.isInteger(term) ? Number(term.toPrecision(3)) : term);
  };
  const terms = (options: object): string =>
    Object.entries(options)
      .map(([name, term]) => `${name} ${written(term)}`)
      .join(', ');
  return [
    ['Value', value ? terms(value as object) : 'none'],
    ...(merge ? [['Merge', merge]] : []),
    ['Weights', terms(weights ?? {})],
    ...(within ? [['Within', within]] : []),
    ['Coordinates', rounding ? `within ${rounding.toPrecision(1)} of the source's` : 'exact'],
  ];
}
