/** Reads what we need from well-known text: the ESRI and OGC dialects of version 1, and version 2. */

import { type Ellipsoid, ellipsoidOf, RADIANS, WGS84 } from './ellipsoid.js';
import type { Crs } from './system.js';

interface WktNode {
  keyword: string;
  values: string[];
  children: WktNode[];
  text: string;
}

const PROJECTED = /^(PROJCS|PROJCRS|PROJECTEDCRS)$/;
const GEOGRAPHIC = /^(GEOGCS|GEOGCRS|GEOGRAPHICCRS|GEODCRS|GEODETICCRS)$/;
const LOCAL = /^(LOCAL_CS|ENGCRS|ENGINEERINGCRS)$/;
const MAX_DEPTH = 20;

/** Null if the text describes no horizontal system. A vertical one, before, after or around it, is ignored. */
export function crsOfWkt(text: string): Crs | null {
  const system = find(parse(text), new RegExp(`${PROJECTED.source}|${GEOGRAPHIC.source}|${LOCAL.source}`));
  if (!system) return null;
  const name = system.values[0] ?? 'unnamed';
  if (LOCAL.test(system.keyword)) return { kind: 'unknown', name };
  const ellipsoid = readEllipsoid(system);
  if (PROJECTED.test(system.keyword)) return readProjected(system, name, ellipsoid);
  const degrees = unitOf(system, RADIANS) / RADIANS;
  const meridian = find(system, /^PRIMEM/);
  return {
    kind: 'geographic',
    name,
    ellipsoid,
    degreesPerUnit: Math.abs(degrees - 1) < 1e-4 ? 1 : degrees,
    primeMeridian: meridian ? (Number(meridian.values[1]) * unitOf(meridian, RADIANS)) / RADIANS || 0 : 0,
  };
}

function readProjected(system: WktNode, name: string, ellipsoid: Ellipsoid): Crs {
  const method = find(system, /^(PROJECTION|METHOD)$/)?.values[0] ?? '';
  const metresPerUnit = unitOf(system, 1);
  const crs = { kind: 'projected', name, ellipsoid, metresPerUnit, definition: system.text } as const;
  // GDAL writes Web Mercator as the plain one, and tells them apart only by name or by an extension.
  const isWebMercator =
    /^(popular.visuali[sz]ation.*)?mercator|pseudo.mercator/i.test(method) &&
    /auxiliary.sphere|pseudo.mercator|web.mercator|google|popular.visuali[sz]ation/i.test(system.text);
  const isCentred = all(system, /^PARAMETER$/).every(
    ({ values }) => Number(values[1]) === (/scale/i.test(values[0]) ? 1 : 0),
  );
  if (isWebMercator && isCentred) return { ...crs, ellipsoid: WGS84, method: 'web-mercator' };
  const isEqualArea = /^(albers|lambert.azimuthal.equal.area$)/i.test(method);
  const isOnEllipsoid = Number(find(system, /^(SPHEROID|ELLIPSOID)$/)?.values[2]) > 0;
  return { ...crs, method: isEqualArea && isOnEllipsoid ? 'equal-area' : 'other' };
}

function readEllipsoid(system: WktNode): Ellipsoid {
  const node = find(system, /^(SPHEROID|ELLIPSOID)$/);
  return node ? ellipsoidOf(Number(node.values[1]) * unitOf(node, 1), Number(node.values[2])) : WGS84;
}

/** Version 2 may give the unit on each axis instead. */
function unitOf(node: WktNode, fallback: number): number {
  const axes = node.children.filter((child) => child.keyword === 'AXIS');
  const unit = [node, ...axes]
    .flatMap((owner) => owner.children)
    .find((child) => /UNIT$/.test(child.keyword));
  const size = Number(unit?.values[1]);
  return size > 0 && Number.isFinite(size) ? size : fallback;
}

function all(node: WktNode, keyword: RegExp): WktNode[] {
  return node.children.flatMap((child) => (keyword.test(child.keyword) ? [child] : all(child, keyword)));
}

function find(node: WktNode, keyword: RegExp): WktNode | undefined {
  return all(node, keyword)[0];
}

/** A node joins its parent when it closes, so a system that is cut short is left out whole. */
function parse(text: string): WktNode {
  const root: WktNode = { keyword: '', values: [], children: [], text };
  const open = [{ node: root, start: 0 }];
  for (const token of text.matchAll(/"([^"]*)"|([\w.+-]+)(\s*[[(])?|[\])]/g)) {
    const [, quoted, word, bracket] = token;
    const { node, start } = open[open.length - 1];
    if (bracket) {
      if (open.length > MAX_DEPTH) break;
      const child = { keyword: word.toUpperCase(), values: [], children: [], text: '' };
      open.push({ node: child, start: token.index });
    } else if (quoted !== undefined || word) {
      node.values.push(quoted ?? word);
    } else if (node !== root) {
      node.text = text.slice(start, token.index + 1);
      open.pop();
      open[open.length - 1].node.children.push(node);
    }
  }
  return root;
}
