/** The fields of placemarks: their names, their extended data, and the tables that ArcGIS puts in descriptions. */
import { checkLimit } from '../../base/limits.js';
import type { DeclaredField, DeclaredType } from '../declared-fields.js';
import type { KmlContents, Placemark } from './placemarks.js';

const fieldTypes: [RegExp, DeclaredType][] = [
  [/^(xsd:)?(u?int|u?short|float|double)/i, 'number'],
  [/^(xsd:)?bool/i, 'boolean'],
];
const rowOfTwo = /<tr[^<>]*>\s*<t[dh][^<>]*>([^<]+)<\/t[dh]>\s*<td[^<>]*>([^<]*)<\/td>\s*<\/tr>/gi;
const entities: Record<string, string> = { lt: '<', gt: '>', amp: '&', quot: '"', apos: "'", nbsp: ' ' };

export function placemarkFields(
  placemarks: Placemark[],
  schemas: KmlContents['schemas'],
  file: string,
): DeclaredField[] {
  const fields = new Map<string, DeclaredField>();
  const own = (name: string): DeclaredField => ({
    name,
    type: 'string',
    cells: new Array(placemarks.length),
  });
  const [names, descriptions] = [own('name'), own('description')];
  for (const [row, { name, description = '', schema = '', data }] of placemarks.entries()) {
    const described = data.size === 0 ? tableIn(description) : [];
    names.cells[row] = name;
    if (described.length === 0) descriptions.cells[row] = description;
    for (const [key, value] of [...data, ...described]) {
      let field = fields.get(key);
      if (!field) {
        checkLimit('cells', (fields.size + 1) * placemarks.length, file);
        const declared = schemas.get(schema)?.get(key) ?? '';
        field = {
          ...own(key),
          type: fieldTypes.find(([pattern]) => pattern.test(declared))?.[1] ?? 'string',
        };
        fields.set(key, field);
      }
      field.cells[row] = value;
    }
  }
  const adds = ({ name, cells }: DeclaredField): boolean =>
    cells.some((cell, row) => cell && cell !== fields.get(name)?.cells[row]);
  // The file's own field keeps its name.
  const extra = [names, descriptions]
    .filter(adds)
    .map((field) => (fields.has(field.name) ? { ...field, name: `placemark_${field.name}` } : field));
  return [...extra, ...fields.values()];
}

function tableIn(html: string): [string, string][] {
  const plain = (text: string): string =>
    text
      .replace(/&(\w+);/g, (entity, name) => (Object.hasOwn(entities, name) ? entities[name] : entity))
      .trim();
  return Array.from(html.matchAll(rowOfTwo), ([, key, value]) => [
    plain(key),
    plain(value).replace(/^<Null>$/, ''),
  ]);
}
