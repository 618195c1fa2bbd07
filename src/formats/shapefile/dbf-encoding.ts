import type { Task } from '../../base/progress.js';
import { type Decoder, decoderFor, decoderForLanguage, isMostlyUtf8 } from '../../io/encoding.js';

export interface EncodingHints {
  /** The user's option. */
  encoding?: string;
  /** The text of the .cpg file. */
  cpg?: string;
}

/** "The code page of the computer that wrote this", which most often means windows-1252. */
const ansiLanguage = 0x57;
const sampleLength = 1 << 26;

/** The option, then the .cpg, then the language byte, then UTF-8 if the text is valid, then windows-1252. */
export function chooseDecoder(
  samples: Uint8Array[],
  name: string,
  hints: EncodingHints,
  languageByte: number,
  task: Task,
): Decoder {
  const utf8 = decoderFor('utf-8') as Decoder;
  const western = decoderFor('windows-1252') as Decoder;
  const option = hints.encoding && decoderFor(hints.encoding);
  if (option) return option;
  const foreign = samples.filter(hasHighByte).map((sample) => sample.subarray(0, sampleLength));
  if (foreign.length === 0) return utf8;

  const advice = 'If text looks wrong, name its encoding in a .cpg file or in the encoding option.';
  const asUtf8 = foreign.map((sample) => utf8.decode(sample));
  const hasUtf8Letters = asUtf8.some((text) => /[\x80-\ufffc]/.test(text));
  // A character that was cut off at the end of its cell does not count against UTF-8.
  const isUtf8 = hasUtf8Letters && !asUtf8.some((text) => /\ufffd[^\0]/.test(text));

  let declared = hints.cpg ? decoderFor(hints.cpg) : null;
  if (declared?.encoding.startsWith('utf-16')) declared = null;
  if (hints.cpg && !declared) {
    task.warn(
      'encoding-mismatch',
      `The .cpg file names the unknown encoding "${hints.cpg.slice(0, 40)}", and was ignored. ${advice}`,
    );
  }
  if (declared?.encoding === 'utf-8' && !hasUtf8Letters) {
    task.warn(
      'encoding-mismatch',
      `The .cpg file says UTF-8, which ${name} is not, and was ignored. ${advice}`,
    );
    declared = null;
  }
  declared ??= decoderForLanguage(languageByte);
  if (declared) {
    const { encoding } = declared;
    // Short double-byte text can be valid UTF-8 by chance.
    const looksWrong = encoding === 'utf-8' ? !isUtf8 : isUtf8 && !/^(gb|big5|euc|shift)/.test(encoding);
    if (looksWrong)
      task.warn(
        'encoding-mismatch',
        `${name} was read as ${encoding}, as it declares, but does not seem to be. ${advice}`,
      );
    return declared;
  }
  if (isUtf8) return utf8;
  const guess = isMostlyUtf8(asUtf8) ? utf8 : western;
  // Western languages seldom have three accented letters in a row; other scripts always do.
  const isPlausible =
    guess === western &&
    languageByte === ansiLanguage &&
    !foreign.some((sample) => /[\x80-\uffff]{3}/.test(western.decode(sample)));
  if (!isPlausible) {
    task.warn(
      'encoding-guessed',
      `${name} does not name its encoding, so it was guessed to be ${guess.encoding}. ${advice}`,
    );
  }
  return guess;
}

function hasHighByte(bytes: Uint8Array): boolean {
  for (let i = 0; i < bytes.length; i++) if (bytes[i] > 127) return true;
  return false;
}
