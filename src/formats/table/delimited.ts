/** CSV and its relatives: from bytes to text, and from text to rows. */

import Papa from 'papaparse';
import { AmalgamapError, type Warn } from '../../base/errors.js';
import { decoderFor } from '../../io/encoding.js';
import { plausibleDecoders } from '../../io/guess-encoding.js';
import type { Sheet } from './sheet.js';

/** In order of preference: a comma is the likeliest to be there for another reason. */
const DELIMITERS = ['\t', ';', '|', ','];
const SAMPLE_LENGTH = 100_000;

export function decodeTable(bytes: Uint8Array, encoding: string | undefined, warn: Warn): string {
  let label = markedEncoding(bytes) ?? encoding;
  if (label === undefined) {
    const text = new TextDecoder().decode(bytes);
    if (!text.includes('\ufffd')) return text;
    // A few stray bytes should not garble every accent of a file that is otherwise UTF-8.
    const accents = text.replace(/[\0-~]+/g, '');
    if (accents.replaceAll('\ufffd', '').length > accents.length / 2) label = 'utf-8';
  }
  const decoder = label === undefined ? plausibleDecoders(bytes)[0] : decoderFor(label);
  if (!decoder) {
    throw new AmalgamapError(
      'bad-option',
      `join.encoding "${encoding}" is not a known encoding. Try one such as 'utf-8', 'windows-1250' or 'shift_jis'.`,
    );
  }
  const text = decoder.decode(bytes);
  const example = (odd: RegExp): string => {
    const at = text.search(odd);
    return text.slice(Math.max(at - 10, 0), at + 10).replace(/\s+/g, ' ');
  };
  if (label === undefined) {
    warn(
      'table-encoding-guessed',
      `The table is not UTF-8, so it was read as ${decoder.encoding}. If "${example(/[^\0-~]/)}" looks wrong, choose the table's encoding (join.encoding).`,
    );
  } else if (text.includes('\ufffd')) {
    warn(
      'table-encoding-guessed',
      `Some of the table is not valid ${label}, as in "${example(/\ufffd/)}". Choose another encoding (join.encoding), or save the table as UTF-8.`,
    );
  }
  return text;
}

/** By a byte-order mark, or by the zero bytes that UTF-16 gives to every digit and delimiter. */
function markedEncoding(bytes: Uint8Array): string | undefined {
  if (bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf) return 'utf-8';
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  const zeros = [0, 0];
  const length = Math.min(bytes.length, 2000);
  for (let i = 0; i < length; i++) if (bytes[i] === 0) zeros[i & 1]++;
  if (zeros[1] > length / 16 + 4 * zeros[0]) return 'utf-16le';
  return zeros[0] > length / 16 + 4 * zeros[1] ? 'utf-16be' : undefined;
}

export function parseDelimited(source: string, chosenDelimiter: string | undefined): Sheet {
  let text = source.replace(/^\ufeff+/, '');
  if (text.includes('\r')) text = text.replace(/\r\r\n|\r\n?/g, '\n');
  // Exports of fixed width pad with zero bytes.
  text = text.replaceAll('\0', '');
  // DOS ended its files with Ctrl-Z.
  if (text.endsWith('\x1a')) text = text.slice(0, -1);
  // Excel's hint stays as an empty row, so that rows keep their numbers.
  const hint = /^"?sep=(.)"?[,;\t]*$/im.exec(text.slice(0, text.indexOf('\n')));
  if (hint) text = text.slice(hint[0].length);
  const delimiter = chosenDelimiter ?? hint?.[1] ?? guessDelimiter(text.slice(0, SAMPLE_LENGTH));
  const { data, errors } = split(text, delimiter);
  // After a stray quote the parser runs on, and takes the rows that it passes for one cell.
  const fault = errors.find(
    ({ code, row = 0 }) => code === 'MissingQuotes' || data[row]?.some((cell) => cell.includes('\n')),
  );
  if (fault) {
    throw new AmalgamapError(
      'table-malformed',
      `Row ${(fault.row ?? 0) + 1} of the table opens a quotation mark that is not closed where its cell ends. Close it, and double any quotation mark inside the cell.`,
    );
  }
  return { rows: delimiter === '\t' ? splitDimensions(data) : data, delimiter };
}

/** Eurostat packs several columns into the first, under a name such as `freq,unit,geo\TIME_PERIOD`. */
function splitDimensions(rows: string[][]): string[][] {
  const names = /^(\w+(?:,\w+)*)\\time(?:_period)?$/i.exec(rows[0]?.[0] ?? '')?.[1];
  if (!names) return rows;
  // Here any letters after a space are flags, even those that elsewhere could be a unit, as in `5 m`.
  const unflagged = (cell: string): string => cell.replace(/^([-\d.]+|:) +[a-z@|]+ *$/i, '$1');
  return rows.map(([packed, ...cells], row) =>
    row === 0 ? [...names.split(','), ...cells] : [...packed.split(','), ...cells.map(unflagged)],
  );
}

function split(text: string, delimiter: string, preview = 0): Papa.ParseResult<string[]> {
  return Papa.parse<string[]>(unpadQuotes(text, delimiter), { delimiter, newline: '\n', preview });
}

/** People type a space before a quoted cell, and the parser would then not see the quotes. */
function unpadQuotes(text: string, delimiter: string): string {
  if (!text.includes(' "') || !DELIMITERS.includes(delimiter)) return text;
  return text.replace(new RegExp(`(^|[${delimiter}]) *("[^"]*(?:""[^"]*)*") *`, 'gm'), '$1$2');
}

/** The delimiter that gives the most rows the same number of cells. */
function guessDelimiter(sample: string): string {
  let best = { delimiter: ',', rows: 0 };
  for (const delimiter of DELIMITERS) {
    const rowsOfLength = new Map<number, number>();
    for (const row of split(sample, delimiter, 200).data) {
      if (row.length < 2 || (delimiter === ',' && hasOnlyProseCommas(row.join(',')))) continue;
      const rows = (rowsOfLength.get(row.length) ?? 0) + 1;
      rowsOfLength.set(row.length, rows);
      if (rows > best.rows) best = { delimiter, rows };
    }
  }
  return best.delimiter;
}

/** True of `Leeds, West;1,5`, where another delimiter is at hand and each comma has another reason. */
function hasOnlyProseCommas(line: string): boolean {
  return /[;\t|]/.test(line) && !line.replace(/\d,(?=\d)|, /g, '').includes(',');
}
