/** Finds the encoding of JSON or XML that does not name it. */
import type { Warn } from '../base/errors.js';
import { type Decoder, decoderFor, isMostlyUtf8 } from './encoding.js';
import { decodeUnicode, unicodeLabel } from './sniff.js';

/** Most bytes are valid in several of these, but only the right one gives the characters that place names are full of. */
const telltales: [encoding: string, common: RegExp][] = [
  ['shift_jis', /[ぁ-ヶ市区町村県郡都府丁目名山川田東西南北]/g],
  ['gbk', /[省市县区镇乡村街道名州山江东西南北]/g],
  ['big5', /[縣市區鄉鎮里村名山東西南北]/g],
  ['euc-kr', /[시군구동읍면리도명산남북]/g],
  ['euc-jp', /[ぁ-ヶ市区町村県郡都府丁目名山川田東西南北]/g],
];
const leastShare = 0.1;

/** The text, if a byte-order mark or the pattern of UTF-16 settles its encoding. */
export function markedText(bytes: Uint8Array): string | undefined {
  return bytes[0] === 0xef || unicodeLabel(bytes) !== 'utf-8' ? decodeUnicode(bytes) : undefined;
}

export function validUtf8(bytes: Uint8Array): string | undefined {
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

export function warnOfGuess(name: string, { encoding }: Decoder, warn: Warn): void {
  warn(
    'encoding-guessed',
    `${name} is not valid UTF-8, and its encoding was guessed to be ${encoding}. If text looks wrong, save the file as UTF-8 or set the encoding option.`,
  );
}

/** What text that is not valid UTF-8 may be in, the likeliest first. There is always one. */
export function plausibleDecoders(bytes: Uint8Array): Decoder[] {
  if (isMostlyUtf8([decodeUnicode(bytes)])) return [decoderFor('utf-8') as Decoder];
  const sample = foreignRuns(bytes);
  const scored = telltales.flatMap(([encoding, common]) => {
    const decoder = decoderFor(encoding);
    const text = decoder?.decode(sample).replace(/[\0-~]+/g, '') ?? '';
    if (!decoder || text.split('\ufffd').length - 1 > text.length / 100) return [];
    return { decoder, share: (text.match(common)?.length ?? 0) / text.length };
  });
  scored.push({ decoder: decoderFor('windows-1252') as Decoder, share: leastShare });
  return scored.sort((a, b) => b.share - a.share).map(({ decoder }) => decoder);
}

/** The first bytes above 127, each with the byte after it, which may be its second half. */
function foreignRuns(bytes: Uint8Array): Uint8Array {
  const runs: number[] = [];
  for (let at = 0; at < bytes.length; at++) {
    if (bytes[at] > 127 || bytes[at - 1] > 127) runs.push(bytes[at]);
    else if (runs.length > 20_000) break;
  }
  return Uint8Array.from(runs);
}
