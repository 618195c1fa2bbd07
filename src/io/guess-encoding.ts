/** Tells the encodings of East Asia from one another and from windows-1252, in text that is not UTF-8. */
import { type Decoder, decoderFor } from './encoding.js';

/** Most bytes are valid in several of these, but only the right one gives the characters that place names are full of. */
const telltales: [encoding: string, common: RegExp][] = [
  ['shift_jis', /[ぁ-ヶ市区町村県郡都府丁目名山川田東西南北]/g],
  ['gbk', /[省市县区镇乡村街道名州山江东西南北]/g],
  ['big5', /[縣市區鄉鎮里村名山東西南北]/g],
  ['euc-kr', /[시군구동읍면리도명산남북]/g],
  ['euc-jp', /[ぁ-ヶ市区町村県郡都府丁目名山川田東西南北]/g],
];
const leastShare = 0.1;

/** The encodings that the bytes may be in, the likeliest first. windows-1252 is always among them. */
export function likelyDecoders(bytes: Uint8Array): Decoder[] {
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
