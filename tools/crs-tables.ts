/**
 * Writes `src/crs/tables`: `npm run build:crs [path of proj.db]`. PROJ's database gives the codes and the datum
 * shifts, and Esri's package adds the codes that are newer than it.
 */
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { RADIANS } from '../src/crs/ellipsoid.js';
import { parametersOfConversion } from '../src/crs/methods.js';
import { type ProjParameters, projStringOf, without } from '../src/crs/parameters.js';
import { crsOfWkt } from '../src/crs/wkt.js';
import { parametersOfWkt } from '../src/crs/wkt-parameters.js';
import {
  areaOf,
  type DatabaseRow,
  datums,
  extentsOf,
  figureOfDatum,
  geodeticSystems,
  idOf,
  measure,
  query,
  rowOf,
  table,
} from './crs-database.js';
import { datumLines, hasDatum, keyOfDatum } from './crs-datums.js';

/** The first code of each table. `tableOf` in `src/crs/codes.ts` has the same. */
const FIRST_CODES = [2000, 4000, 5000, 20000, 33000];

const systems = new Map<number, { parameters: ProjParameters; area: number[] }>();
function add(code: number, parameters: ProjParameters | null, extents: number[][]): void {
  if (parameters && !systems.has(code)) systems.set(code, { parameters, area: areaOf(extents) });
}

const axes = query('select * from axis order by coordinate_system_order');
const axesOf = (system: DatabaseRow): DatabaseRow[] =>
  axes.filter((axis) => idOf(axis, 'coordinate_system') === idOf(system, 'coordinate_system')).slice(0, 2);
const unitOfAxes = (system: DatabaseRow): number => measure(1, idOf(axesOf(system)[0], 'uom'));

function baseOf(system: DatabaseRow): ProjParameters {
  const id = idOf(system, 'datum');
  const datum = keyOfDatum(id);
  return { ...figureOfDatum(rowOf(datums, id)), ...(datum && { datum }) };
}

const conversions = table('conversion');
function projectedOf(system: DatabaseRow): ProjParameters | null {
  if (system.text_definition) return ofWkt(system.text_definition);
  const base = baseOf(rowOf(geodeticSystems, idOf(system, 'geodetic_crs')));
  const conversion = rowOf(conversions, idOf(system, 'conversion'));
  const directions = axesOf(system).map(({ orientation }) => orientation);
  const metresPerUnit = unitOfAxes(system);
  const grid = parametersOfConversion({
    method: conversion.method_name,
    parameters: [1, 2, 3, 4, 5, 6, 7]
      .filter((n) => conversion[`param${n}_name`])
      .map((n) => ({
        name: conversion[`param${n}_name`],
        value: measure(conversion[`param${n}_value`], idOf(conversion, `param${n}_uom`)),
        unit: 1,
      })),
    axes: /along/.test(directions[0]) ? '' : directions.map((direction) => direction[0]).join(''),
    radiansPerUnit: 1,
    metresPerUnit,
    radius: Number(base.a),
    inverseFlattening: Number(base.rf),
  });
  return { ...base, ...(grid ?? { proj: 'unsupported', to_meter: metresPerUnit }) };
}

function ofWkt(text: string): ProjParameters | null {
  const crs = crsOfWkt(text);
  if (!crs || crs.kind === 'unknown') return null;
  const parameters = parametersOfWkt(text);
  if (!parameters)
    return crs.kind === 'projected' ? { proj: 'unsupported', to_meter: crs.metresPerUnit } : null;
  const known = hasDatum(`${parameters.datum}`) ? parameters : without(parameters, 'datum');
  return crs.kind === 'geographic' ? { ...known, to_degree: crs.degreesPerUnit } : known;
}

const projectedSystems = table('projected_crs');
for (const authority of ['EPSG', 'ESRI']) {
  for (const [id, system] of geodeticSystems) {
    if (system.auth_name !== authority || !system.type.startsWith('geographic')) continue;
    const parameters = { proj: 'longlat', to_degree: unitOfAxes(system) / RADIANS, ...baseOf(system) };
    add(Number(system.code), parameters, extentsOf('geodetic_crs', id));
  }
  for (const [id, system] of projectedSystems)
    if (system.auth_name === authority)
      add(Number(system.code), projectedOf(system), extentsOf('projected_crs', id));
}
for (const system of table('compound_crs').values()) {
  const horizontal = systems.get(Number(system.horiz_crs_code));
  if (horizontal) systems.set(Number(system.code), horizontal);
}

const esriFile = (name: string): DatabaseRow =>
  JSON.parse(readFileSync(createRequire(import.meta.url).resolve(`@esri/proj-codes/${name}.json`), 'utf8'));
for (const name of ['pe_list_geogcs', 'pe_list_projcs']) {
  for (const { wkid, latestWkid, wkt, extent = [] } of Object.values(esriFile(name)).flat()) {
    const extents = extent.map(({ llon, slat, rlon, nlat }: DatabaseRow) => [llon, slat, rlon, nlat]);
    for (const code of [wkid, latestWkid]) add(code, wkt ? ofWkt(wkt) : null, extents);
  }
}

const DEFAULTS: ProjParameters = {
  lat_0: 0,
  lon_0: 0,
  x_0: 0,
  y_0: 0,
  k: 1,
  to_meter: 1,
  to_degree: 1,
  pm: 0,
};
/** A unit stays in the form, since few are in use. */
const VARYING = /(?<==)(?<!to_meter=)\S+/g;
const BASE = ['a', 'rf', 'pm', 'datum'];

/** Either keeps a millimetre. */
const rounded = (name: string, value: number): number =>
  Number(/^(lat|lon)/.test(name) ? value.toFixed(8) : value.toPrecision(12));

function lineOf(parameters: ProjParameters, isBase: boolean): string {
  const entries = Object.entries(parameters)
    .map(([name, value]) => [name, typeof value === 'number' ? rounded(name, value) : value] as const)
    .filter(([name, value]) => BASE.includes(name) === isBase && value !== DEFAULTS[name])
    .sort(([one], [other]) => (one === 'proj' || (other !== 'proj' && one < other) ? -1 : 1));
  return projStringOf(Object.fromEntries(entries)).replace(/\+(proj=)?/g, '');
}

const versionOf = (key: string): string => query(`select value from metadata where key = '${key}'`)[0].value;
const HEADER = `// Generated by tools/crs-tables.ts. Derived from the EPSG Dataset ${versionOf('EPSG.VERSION')}, which IOGP owns, and from
// Esri's coordinate systems (@esri/proj-codes ${esriFile('package').version}). NOTICE.md in this folder has their terms.
`;
const folder = new URL('../src/crs/tables/', import.meta.url);
mkdirSync(folder, { recursive: true });
const write = (name: string, value: string): void =>
  writeFileSync(new URL(`${name}.ts`, folder), `${HEADER}\nexport default ${value};\n`);

for (const [index, first] of FIRST_CODES.entries()) {
  const rows = [...systems]
    .filter(([code]) => code >= first && code < (FIRST_CODES[index + 1] ?? Infinity))
    .sort(([one], [other]) => one - other);
  const columns = [
    rows.map(([, { parameters }]) => lineOf(parameters, false)),
    rows.map(([, { parameters }]) => lineOf(parameters, true)),
    rows.map(([, { area }]) => area.join()),
  ];
  const lists = columns.map((column) => [...new Set(column)]);
  const numbers = [
    rows.map(([code]) => code),
    ...columns.map((column, i) => column.map((line) => lists[i].indexOf(line))),
  ];
  const steps = numbers.map((column) =>
    column.map((number, i) => number - (column[i - 1] ?? 0) || '').join(),
  );
  const [fullGrids, bases, areas] = lists;
  const formOf = (grid: string): string => grid.replace(VARYING, '');
  const forms = [...new Set(fullGrids.map(formOf))];
  const grids = fullGrids.map((grid) =>
    [forms.indexOf(formOf(grid)), ...(grid.match(VARYING) ?? [])].join(' '),
  );
  const members = Object.entries({ forms, grids, bases, areas, rows: steps }).map(
    ([name, lines]) => `  ${name}: \`${lines.join('\n')}\`,\n`,
  );
  write(`codes-${first}`, `{\n${members.join('')}}`);
}
write('datums', `\`${datumLines.join('\n')}\` as string`);

const unsupported = [...systems.values()].filter(({ parameters }) => parameters.proj === 'unsupported');
console.log(
  `${systems.size} codes, of which ${unsupported.length} cannot be converted; ${datumLines.length} datums.`,
);
