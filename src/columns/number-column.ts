/** From a scan to a column of numbers: settles the decimal mark, and tells of every doubt. */
import type { Warn } from '../base/errors.js';
import { counted, listed } from '../base/wording.js';
import type { NumericColumn } from './column.js';
import { namesACount } from './name-hints.js';
import { type DecimalMark, evidentMark, type NumberScan, numbersByMark } from './number-scan.js';

export interface WrittenColumn {
  name: string;
  textAt(row: number): string;
  /** Such as "row 7". */
  placeOf(row: number): string;
  /** The user's choice, and the option that makes it. */
  decimal: DecimalMark | undefined;
  decimalOption: string;
  /** The mark that the other columns agree on. */
  fileMark: DecimalMark | null;
  /** The mark to assume where nothing tells. */
  usualMark: DecimalMark;
}

export function numberColumn(written: WrittenColumn, scan: NumberScan, warn: Warn): NumericColumn {
  const mark = written.decimal ?? evidentMark(scan) ?? guessMark(written, scan, warn);
  warnOfOddCells(written, scan, mark, warn);
  const [unit, other] = scan.units;
  return {
    name: written.name,
    type: 'number',
    numbers: numbersByMark(scan, mark),
    ...(unit && !other && { unit }),
  };
}

export function commonMark(scans: (NumberScan | null)[]): DecimalMark | null {
  const [mark = null, other] = new Set(scans.map((scan) => scan && evidentMark(scan)).filter(Boolean));
  return other ? null : mark;
}

/** For a column in which every mark has three digits after it. */
function guessMark(written: WrittenColumn, scan: NumberScan, warn: Warn): DecimalMark {
  const { name, textAt, fileMark, usualMark } = written;
  const doubtful = [...scan.byComma.keys()];
  if (doubtful.length === 0) return usualMark;
  const row = doubtful.find((index) => textAt(index).includes(',')) ?? doubtful[0];
  const seen = textAt(row).includes(',') ? ',' : '.';
  if (fileMark && fileMark !== seen) return fileMark;
  const isMoney = [...scan.units].some((unit) => !/[%‰]/.test(unit));
  // Whatever writes 850 with no decimals does not write 1.2 as 1.200.
  const isGrouped = scan.hasSmallIntegers && doubtful.some((index) => /[.,]\d\d0\b/.test(textAt(index)));
  const mark = isGrouped ? (seen === '.' ? ',' : '.') : (fileMark ?? usualMark);
  // Three decimals are everyday, unless the column's other numbers have none, or it counts people or money.
  const isEveryday = mark === seen && (fileMark !== null || mark === '.');
  if (isEveryday && !scan.hasSmallIntegers && !isMoney && !namesACount(name)) return mark;
  const [asPoint, asComma] = [scan.byPoint[row], scan.byComma.get(row)];
  warn(
    'table-ambiguous-number',
    `In column "${name}", "${textAt(row)}" (${written.placeOf(row)}) was read as ${mark === '.' ? asPoint : asComma}, but could mean ${mark === '.' ? asComma : asPoint}. Choose '.' or ',' as the decimal mark (${written.decimalOption}).`,
  );
  return mark;
}

function warnOfOddCells(written: WrittenColumn, scan: NumberScan, mark: DecimalMark, warn: Warn): void {
  const { units, pointVotes, commaVotes } = scan;
  const strays = [...scan.strays, ...scan.withheld].sort((a, b) => a - b);
  const { name } = written;
  if (strays.length > 0) {
    const texts = [...new Set(strays.map(written.textAt))].slice(0, 3).map((text) => text.slice(0, 40));
    const advice =
      scan.boundCount + scan.withheld.length > 0
        ? 'Such cells usually withhold the smallest or largest values, so sums and means leave those out. If they are classes, make the field text (types).'
        : 'Correct them if they are values, or make the field text (types).';
    warn(
      'table-not-a-number',
      `Column "${name}" holds numbers, so ${counted(strays.length, 'other cell')} became no data, such as ${listed(texts)}, first in ${written.placeOf(strays[0])}. ${advice}`,
    );
  }
  const contrary = mark === '.' ? commaVotes : pointVotes;
  if (contrary > 0) {
    warn(
      'table-mixed-numbers',
      `Column "${name}" was read with "${mark}" as its decimal mark, except for ${counted(contrary, 'cell')} that can only have the other. Check them, and write the column one way.`,
    );
  }
  if (units.size > 1) {
    warn(
      'table-mixed-numbers',
      `Column "${name}" mixes the units ${listed([...units])}, and its numbers were taken as written. Convert them to one unit.`,
    );
  }
}
