/// <reference path="./saxen.d.ts" />

/** Picks what a map needs out of KML as it is parsed. A worker has no DOMParser, and a tree would only take memory. */
import { Parser } from 'saxen';
import { checkLimit } from '../../base/limits.js';
import { truncatedFile } from '../damage.js';

/** A Folder or a Document. */
export interface KmlFolder {
  name: string;
  placemarks: Placemark[];
}

export interface Placemark {
  name?: string;
  description?: string;
  /** The id of the Schema that gives the types of its data. */
  schema?: string;
  data: Map<string, string>;
  /** The text of the coordinates of each ring of each polygon. */
  polygons: string[][];
  /** The types of its other geometries. */
  others: string[];
}

export interface KmlContents {
  /** Those that hold placemarks themselves. */
  folders: KmlFolder[];
  /** The type of each field of each Schema. */
  schemas: Map<string, Map<string, string>>;
  hasLinks: boolean;
}

const otherGeometries = /^(Point|LineString|LinearRing|Model|Track)$/;

export function parseKml(xml: string, file: string): KmlContents {
  const contents: KmlContents = { folders: [], schemas: new Map(), hasLinks: false };
  const path: string[] = [];
  const folders: KmlFolder[] = [{ name: '', placemarks: [] }];
  let placemark: Placemark | undefined;
  let placemarkCount = 0;
  let schema = new Map<string, string>();
  let field = '';
  let text = '';

  function enter(tag: string, attribute: (name: string) => string): void {
    if (tag === 'Folder' || tag === 'Document') folders.push({ name: '', placemarks: [] });
    else if (tag === 'NetworkLink') contents.hasLinks = true;
    else if (tag === 'Schema') {
      schema = new Map();
      contents.schemas.set(attribute('id') || attribute('name'), schema);
    } else if (tag === 'SimpleField') schema.set(attribute('name'), attribute('type'));
    else if (tag === 'Placemark') {
      checkLimit('features', ++placemarkCount, file);
      placemark = { data: new Map(), polygons: [], others: [] };
      const folder = folders[folders.length - 1];
      if (folder.placemarks.push(placemark) === 1) contents.folders.push(folder);
    } else if (!placemark) return;
    else if (tag === 'Data' || tag === 'SimpleData') field = attribute('name');
    else if (tag === 'SchemaData') placemark.schema = attribute('schemaUrl').replace(/.*#/, '');
    else if (tag === 'Polygon') placemark.polygons.push([]);
    else if (otherGeometries.test(tag) && !path.includes('Polygon')) placemark.others.push(tag);
  }

  function leave(tag: string | undefined, parent: string | undefined): void {
    if (tag === 'Folder' || tag === 'Document') folders.pop();
    else if (tag === 'name' && (parent === 'Folder' || parent === 'Document'))
      folders[folders.length - 1].name = text.trim();
    else if (!placemark) return;
    else if (tag === 'Placemark') placemark = undefined;
    else if ((tag === 'name' || tag === 'description') && parent === 'Placemark')
      placemark[tag] = text.trim();
    else if (tag === 'SimpleData' || (tag === 'value' && parent === 'Data'))
      placemark.data.set(field, text.trim());
    else if (tag === 'coordinates' && path.includes('Polygon')) placemark.polygons.at(-1)?.push(text);
  }

  const parser = new Parser();
  parser.on('openTag', (name, attributes, decode) => {
    const tag = name.slice(name.indexOf(':') + 1);
    // Markup that was not escaped is part of its description's text.
    if (!path.includes('description')) {
      enter(tag, (key) => unescaped(attributes()[key] ?? '', decode));
      text = '';
    }
    if (path.push(tag) > 1000) throw new Error('its elements are nested too deeply');
  });
  parser.on('closeTag', () => {
    const tag = path.pop();
    if (!path.includes('description')) leave(tag, path.at(-1));
  });
  parser.on('text', (piece, decode) => {
    text += unescaped(piece, decode);
  });
  parser.on('cdata', (piece) => {
    text += piece;
  });
  parser.on('error', ({ message }) => {
    if (path.length === 0 && contents.folders.length > 0) return;
    if (/^(unclosed|unexpected end)/.test(message))
      throw truncatedFile(file, `within a ${path.at(-1) ?? 'tag'}`);
    throw new Error(`it is not valid XML (${message}, within ${path.at(-1) ?? 'its start'})`);
  });
  parser.parse(xml);
  if (path.length > 0) throw truncatedFile(file, `within a ${path.at(-1)}`);
  return contents;
}

/** The parser's own decoder cuts a character's number to 16 bits. */
function unescaped(text: string, decode: (text: string) => string): string {
  return text.replace(/&(?:#(x[\da-f]{1,5}|\d{1,6})|\w+);/gi, (entity, number) =>
    number ? String.fromCodePoint(Number(`0${number}`)) : decode(entity),
  );
}
