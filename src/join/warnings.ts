/** Tells what a join assumed, and what did not fit. */
import type { Warn } from '../base/errors.js';
import { counted } from '../base/wording.js';
import type { JoinReport } from '../dataset/join-report.js';
import { quoteSome } from '../formats/table/sheet.js';
import type { Assignment } from './assign.js';
import { keyNamesOf } from './check.js';
import type { JoinOptions } from './options.js';
import type { Pairing } from './pair.js';

export function warnOfMatch(
  report: JoinReport,
  pairing: Pairing,
  assignment: Assignment,
  join: JoinOptions,
  warn: Warn,
): void {
  const given = keyNamesOf(join);
  if (given.map === undefined || given.table === undefined) {
    warn(
      'join-key-guessed',
      `The map's "${report.on.map}" was joined to the table's "${report.on.table}", since their values match best. Choose the keys (join.on) to confirm or change this.`,
    );
  }
  warnOfSlice(report, warn);
  const tell = (code: string, keys: string[], noun: string, problem: string, advice: string): void => {
    if (keys.length > 0)
      warn(code, `${counted(keys.length, noun)} ${problem}: ${quoteSome(keys)}. ${advice}`);
  };
  const [near] = report.nearest ?? [];
  const hint = near
    ? ` If ${quoteSome([near.row])} is the map's ${quoteSome([near.features[0]])}, pair them (join.aliases).`
    : '';
  tell(
    'join-unmatched-rows',
    report.unmatchedRows,
    'row',
    'matched no feature',
    `The join's report lists them all (joinReport.unmatchedRows).${hint}`,
  );
  tell(
    'join-unmatched-features',
    report.unmatchedFeatures,
    'feature',
    'matched no row, and got no data',
    "The join's report lists them all (joinReport.unmatchedFeatures).",
  );
  const { doubtfulKeys, secondKey, sharedKeys } = assignment;
  const doubtful = new Set(doubtfulKeys);
  tell(
    'join-duplicate-keys',
    report.duplicateKeys.filter((key) => !doubtful.has(key)),
    'key',
    'stood in several rows, of which the first was used',
    'Keep one row for each area (join.where).',
  );
  tell(
    'join-ambiguous-keys',
    doubtfulKeys,
    'key',
    'stood for more than one place, so the features in doubt got no row',
    `Join on a code, or add a second column to the key (join.on), such as ${secondKey ? `"${secondKey}"` : 'the region'}.`,
  );
  tell(
    'join-ambiguous-keys',
    pairing.ambiguousKeys,
    'key',
    'of the map could match in more than one way, and got no row',
    'Spell the keys alike in both, with their case, accents and leading zeros, or pair them (join.aliases).',
  );
  tell(
    'join-shared-keys',
    sharedKeys,
    'row',
    'matched several features each',
    'They count as pieces of one area: each shows the whole value, and a sum or a density counts it once. If they are different places, add a second column to the key (join.on).',
  );
}

function warnOfSlice({ dimensions = [] }: JoinReport, warn: Warn): void {
  const guessed = dimensions.filter(({ isGuessed }) => isGuessed);
  if (guessed.length === 0) return;
  const choices = guessed.map(({ name, values, chosen }) => {
    const others = values.filter((value) => value !== chosen);
    return `"${name}" is "${chosen}" (it also has ${quoteSome(others, 8)})`;
  });
  warn(
    'join-slice-guessed',
    `The table has several rows for each area. Those were used where ${choices.join(' and ')}. Choose the rows (join.where), or make a field of each value (join.pivot).`,
  );
}
