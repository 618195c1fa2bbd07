import { AmalgamapError, messageOf } from '../../base/errors.js';
import { onDemand } from '../../base/on-demand.js';
import type { Task } from '../../base/progress.js';
import { decoderFor } from '../../io/encoding.js';
import { markedText, plausibleDecoders, validUtf8, warnOfGuess } from '../../io/guess-encoding.js';
import { bytesOf, type Member } from '../../io/member.js';
import type { JsonObject } from '../features.js';
import type { FeatureSet, ReadOptions } from '../reader.js';
import { readGeoJson } from './geojson.js';
import { warnIfPartial } from './partial.js';
import { readTopoJson } from './topojson.js';

export async function readJsonFile(
  member: Member,
  options: ReadOptions,

  task: Task,
): Promise<FeatureSet> {
  const object = await readJson(member, options.encoding, task);
  task.report('read', 0.5);
  return readJsonObject(object, member.name, options, task);
}

export async function readJsonObject(
  object: unknown,
  name: string,
  options: ReadOptions,
  task: Task,
): Promise<FeatureSet> {
  const root = Object(object);
  warnIfPartial(root, name, task);
  if (root.type === 'Topology') return readTopoJson(root, name, options, task);
  // ArcGIS answers 200 even when it refuses a query.
  if (!root.type && !root.features && typeof root.error?.message === 'string') {
    throw new AmalgamapError(
      'fetch-failed',
      `${name} is a server's error, not a map: "${root.error.message.replace(/\?\S+/g, '').slice(0, 200)}". Check the query, and whether it needs a token.`,
    );
  }
  if (!isEsriJson(root)) return readGeoJson(root, name, options, task);
  const { readEsriJson } = await onDemand(import('../esri/esri-json.js'), 'reads Esri JSON');
  return readEsriJson(root, name, options, task);
}

function isEsriJson(root: JsonObject): boolean {
  const first = Object(Array.isArray(root.features) ? (root.features[0] ?? root) : root);
  const { rings, curveRings } = Object(first.geometry ?? first);
  const isMarked = first.attributes || String(root.geometryType).startsWith('esri');
  return !first.type && !first.geometry?.type && Boolean(rings || curveRings || (root.features && isMarked));
}

async function readJson(member: Member, encoding: string | undefined, task: Task): Promise<unknown> {
  const { name } = member;
  const bytes = await bytesOf(member, task, 'jsonBytes');
  const named = encoding && decoderFor(encoding);
  const text = markedText(bytes) ?? (named ? named.decode(bytes) : validUtf8(bytes));
  if (text !== undefined) return parse(text, name);

  // The second byte of a character may be that of a backslash, so the wrong encoding can break the JSON itself.
  let failure: unknown;
  for (const guess of plausibleDecoders(bytes)) {
    try {
      const object = parse(guess.decode(bytes), name);
      warnOfGuess(name, guess, task.warn);
      return object;
    } catch (error) {
      failure ??= error;
    }
  }
  throw failure;
}

function parse(text: string, name: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    try {
      return parseLeniently(text);
    } catch {
      throw new AmalgamapError(
        'invalid-json',
        `${name} is not valid JSON (${messageOf(error)}). Correct it or, if it is truncated, download or export it again.`,
        { cause: error },
      );
    }
  }
}

/** Takes the bare NaN and Infinity that Python writes, and sequences with one feature on each line. */
function parseLeniently(text: string): unknown {
  const mended = text.replace(/"[^"\\]*(?:\\.[^"\\]*)*"?|-?(?:NaN|Infinity)/g, (token) =>
    token[0] === '"' ? token : 'null',
  );
  try {
    return JSON.parse(mended);
  } catch {
    const lines = mended.split(mended.includes('\x1e') ? '\x1e' : /[\r\n]/);
    return lines.filter((line) => line.trim()).map((line) => JSON.parse(line));
  }
}
