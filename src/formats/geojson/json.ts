import { AmalgamapError, messageOf } from '../../base/errors.js';
import type { Task } from '../../base/progress.js';
import { type Decoder, decoderFor, isMostlyUtf8 } from '../../io/encoding.js';
import { likelyDecoders } from '../../io/guess-encoding.js';
import { bytesOf, type Member } from '../../io/member.js';
import { decodeUnicode, unicodeLabel } from '../../io/sniff.js';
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

export function readJsonObject(object: unknown, name: string, options: ReadOptions, task: Task): FeatureSet {
  const root = Object(object);
  warnIfPartial(root, name, task);
  return root.type === 'Topology'
    ? readTopoJson(root, name, options, task)
    : readGeoJson(root, name, options, task);
}

async function readJson(member: Member, encoding: string | undefined, task: Task): Promise<unknown> {
  const { name } = member;
  const bytes = await bytesOf(member, task, 'jsonBytes');
  const hasMark = bytes[0] === 0xef || unicodeLabel(bytes) !== 'utf-8';
  const named = encoding && decoderFor(encoding);
  const text = hasMark ? decodeUnicode(bytes) : named ? named.decode(bytes) : validUtf8(bytes);
  if (text !== undefined) return parse(text, name);

  // The second byte of a character may be that of a backslash, so the wrong encoding can break the JSON itself.
  const guesses = isMostlyUtf8([decodeUnicode(bytes)])
    ? [decoderFor('utf-8') as Decoder]
    : likelyDecoders(bytes);
  let failure: unknown;
  for (const guess of guesses) {
    try {
      const object = parse(guess.decode(bytes), name);
      task.warn(
        'encoding-guessed',
        `${name} is not valid UTF-8, and its encoding was guessed to be ${guess.encoding}. If text looks wrong, save the file as UTF-8 or set the encoding option.`,
      );
      return object;
    } catch (error) {
      failure ??= error;
    }
  }
  throw failure;
}

function validUtf8(bytes: Uint8Array): string | undefined {
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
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
