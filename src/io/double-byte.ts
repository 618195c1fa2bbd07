/**
 * Node's decoders for Korean and Big5 know only the older, smaller sets, and garble the rest in silence. These add
 * what a browser has: the further syllables of code page 949, and Hong Kong's characters.
 */
import hongKongRuns from 'iconv-lite/encodings/tables/big5-added.json' with { type: 'json' };
import type { Decoder } from './encoding.js';

/** Characters by their two bytes, as one number. */
type Pairs = Map<number, string>;

export const fullDecoders: Record<string, Decoder> = {
  'euc-kr': extended('euc-kr', koreanPairs),
  big5: extended('big5', hongKongPairs),
};

function extended(encoding: string, listPairs: () => Pairs): Decoder {
  let pairs: Pairs | undefined;
  return {
    encoding,
    decode(bytes: Uint8Array): string {
      pairs ??= listPairs();
      const platform = new TextDecoder(encoding);
      let text = '';
      let done = 0;
      for (let at = 0; at < bytes.length; at++) {
        if (bytes[at] <= 0x80 || bytes[at] === 0xff) continue;
        const isCut = !(bytes[at + 1] >= 0x40);
        const known = isCut ? '\ufffd' : pairs.get(bytes[at] * 256 + bytes[at + 1]);
        const end = at + (isCut ? 1 : 2);
        if (known) {
          text += platform.decode(bytes.subarray(done, at)) + known;
          done = end;
        }
        at = end - 1;
      }
      return text + platform.decode(bytes.subarray(done));
    },
  };
}

/** Code page 949 puts the syllables that EUC-KR lacks in its free pairs, in the order of Unicode. */
function koreanPairs(): Pairs {
  const basic: number[] = [];
  for (let lead = 0xb0; lead <= 0xc8; lead++)
    for (let trail = 0xa1; trail <= 0xfe; trail++) basic.push(lead, trail);
  const known = new Set(new TextDecoder('euc-kr').decode(Uint8Array.from(basic)));
  const syllables = Array.from({ length: 11_172 }, (_, i) => String.fromCharCode(0xac00 + i));
  const pairs: Pairs = new Map([
    [0xa2e6, '€'],
    [0xa2e7, '®'],
  ]);
  const isFree = (lead: number, trail: number): boolean =>
    trail < 0x81 ? /[a-z]/i.test(String.fromCharCode(trail)) : trail < (lead < 0xa1 ? 0xff : 0xa1);
  let pair = 0x8140;
  for (const syllable of syllables.filter((each) => !known.has(each))) {
    do pair++;
    while (!isFree(pair >> 8, pair & 0xff));
    pairs.set(pair, syllable);
  }
  return pairs;
}

/** A run is its first pair in hex, then characters. A number counts code points onward, and U+0FFF joins the next two. */
function hongKongPairs(): Pairs {
  const pairs: Pairs = new Map();
  for (const [first, ...pieces] of hongKongRuns) {
    let pair = Number.parseInt(first as string, 16);
    for (const piece of pieces) {
      const last = pairs.get(pair - 1)?.codePointAt(0) ?? 0;
      const characters =
        typeof piece === 'number'
          ? Array.from({ length: piece }, (_, i) => String.fromCodePoint(last + 1 + i))
          : (piece.match(/\u0fff..|./gsu) ?? []);
      for (const character of characters) pairs.set(pair++, character.replace('\u0fff', ''));
    }
  }
  return pairs;
}
