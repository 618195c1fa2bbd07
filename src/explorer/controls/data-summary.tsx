import type { Warning } from 'amalgamap';
import type { JSX } from 'preact';
import { chooseTable } from '../data/files.js';
import { fieldNamedIn, remediesFor } from '../data/remedies.js';
import { shown } from '../map/state.js';
import { Disclosure } from '../ui/controls.js';
import { localCount } from '../ui/format.js';
import { READING_CONTROLS } from './reading-controls.js';
import { TableSummary } from './table-summary.js';

/** Warnings that only point to what a table's summary and choosers show in full. */
const TOLD_BY_JOIN = [
  'join-key-guessed',
  'join-slice-guessed',
  'join-unmatched-rows',
  'join-unmatched-features',
  'join-duplicate-keys',
];

export function DataSummary(): JSX.Element | null {
  if (!shown.value) return null;
  const { name, dataset, base, tables, reading } = shown.value;
  // Insets are tried on every new file, and the user need not hear that they were no use.
  const isUnasked = ({ code, message }: Warning): boolean =>
    code === 'option-ignored' && /\binsets\b/i.test(message) && !reading.insets;
  const warnings = dataset.warnings.filter(
    (one) => !(tables.length && TOLD_BY_JOIN.includes(one.code)) && !isUnasked(one),
  );
  const isEncodingDoubtful = reading.encoding || base.warnings.some(({ code }) => code.includes('encoding'));
  return (
    <section class="section data-summary">
      <h2 title={name}>{name}</h2>
      <p class="section-head">
        <span class="quiet">
          {localCount(dataset.featureCount, 'area')}
          {reading.where && ' kept'} · {localCount(dataset.fields.length, 'field')}
        </span>
        <button type="button" class="link" onClick={() => chooseTable()}>
          Add a table
        </button>
      </p>
      {tables.map((_, index) => (
        <TableSummary key={index} index={index} />
      ))}
      {isEncodingDoubtful && <READING_CONTROLS.encoding />}
      {warnings.length > 0 && (
        <Disclosure summary={<span class="warned">{localCount(warnings.length, 'warning')}</span>}>
          <ul class="warnings">
            {warnings.map((warning) => (
              <li key={warning.message} class="stack">
                {warning.message}
                {remediesFor(warning).map((remedy) => {
                  const Control = READING_CONTROLS[remedy];
                  return <Control key={remedy} field={fieldNamedIn(warning, dataset.fields)} />;
                })}
              </li>
            ))}
          </ul>
        </Disclosure>
      )}
      <Disclosure summary="How the file is read">
        {Object.entries(READING_CONTROLS).map(
          ([remedy, Control]) => !(remedy === 'encoding' && isEncodingDoubtful) && <Control key={remedy} />,
        )}
      </Disclosure>
    </section>
  );
}
