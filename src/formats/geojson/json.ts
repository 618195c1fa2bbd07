import { AmalgamapError, messageOf } from '../../base/errors.js';
import type { Task } from '../../base/progress.js';
import { decoderFor, isMostlyUtf8 } from '../../io/encoding.js';
import { bytesOf, type Member } from '../../io/member.js';
import { decodeUnicode, unicodeLabel } from '../../io/sniff.js';
import type { FeatureSet, ReadOptions } from '../reader.js';
import { readGeoJson } from './geojson.js';
import { readTopoJson } from './topojson.js';

export async function readJsonFile(
  member: Member,
  options: ReadOptions,

  task: Task,
): Promise<FeatureSet> {
  const object = parse(await readText(member, options.encoding, task), member.name);
  task.report('read', 0.5);
  return readJsonObject(object, member.name, options, task);
}

export function readJsonObject(object: unknown, name: string, options: ReadOptions, task: Task): FeatureSet {
  const root = Object(object);
  return root.type === 'Topology'
    ? readTopoJson(root, name, options, task)
    : readGeoJson(root, name, options, task);
}

async function readText(member: Member, encoding: string | undefined, task: Task): Promise<string> {
  const bytes = await bytesOf(member, task, 'jsonBytes');
  const hasMark = bytes[0] === 0xef || unicodeLabel(bytes) !== 'utf-8';
  if (hasMark) return decodeUnicode(bytes);
  const named = encoding && decoderFor(encoding);
  if (named) return named.decode(bytes);
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    const text = decodeUnicode(bytes);
    const guess = isMostlyUtf8([text]) ? 'utf-8' : 'windows-1252';
    task.warn(
      'encoding-guessed',
      `${member.name} is not valid UTF-8, and its encoding was guessed to be ${guess}. If text looks wrong, save the file as UTF-8 or set the encoding option.`,
    );
    return decoderFor(guess)?.decode(bytes) ?? text;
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
