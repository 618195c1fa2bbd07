/** How one table matched, and the ways to join it better. */
import type { JoinReport } from 'amalgamap';
import type { JSX } from 'preact';
import { chooseTable, removeTable, rereadTable } from '../data/files.js';
import { copy } from '../export/actions.js';
import { type Shown, shown } from '../map/state.js';
import { type TableReading, withMember } from '../settings/reading.js';
import { Disclosure, Select, TextField } from '../ui/controls.js';
import { localCount, whole } from '../ui/format.js';
import { ENCODINGS } from './encodings.js';
import { KeyPicker } from './key-picker.js';

const KEYS_LISTED = 12;
const DECIMALS = [
  ['', 'Detect'],
  ['.', 'Point'],
  [',', 'Comma'],
] as const;

type Reread = (changes: Partial<TableReading>) => void;

export function TableSummary({ index }: { index: number }): JSX.Element {
  const { dataset, reading } = shown.value as Shown;
  const [table, report] = [reading.tables[index], dataset.joinReports[index]];
  const reread: Reread = (changes) => void rereadTable(index, { ...table, ...changes });
  const { matched, unmatchedFeatures, unmatchedRows, duplicateKeys, on, columns, fields, nearest } = report;
  const later = new Set(dataset.joinReports.slice(index).flatMap((one) => one.fields));
  const isDoubtful = unmatchedFeatures.length > matched / 100 || duplicateKeys.length || nearest?.length;
  const summary = (
    <span class={isDoubtful ? 'warned' : undefined}>
      {reading.tables.length > 1 ? table.name : 'Table'} matched {whole(matched)} of{' '}
      {whole(matched + unmatchedFeatures.length)}
    </span>
  );
  const added = fields.length > KEYS_LISTED ? localCount(fields.length, 'field') : fields.join(', ');
  return (
    <Disclosure summary={summary}>
      <p class="about">
        {table.name} added {added || 'no fields'}.
      </p>
      <KeyPicker
        keys={on}
        mapNames={dataset.fields.map(({ name }) => name).filter((name) => !later.has(name))}
        tableNames={columns}
        onChange={(mapKey, tableKey) => reread({ mapKey, tableKey, where: undefined, pivot: undefined })}
      />
      <div class="pair">
        <Select
          label="Decimal mark"
          value={table.decimal ?? ''}
          choices={DECIMALS}
          onChange={(mark) => reread({ decimal: mark || undefined })}
        />
        {report.sheet === undefined ? (
          <Select
            label="Encoding"
            value={table.encoding ?? ''}
            choices={ENCODINGS}
            onChange={(encoding) => reread({ encoding: encoding || undefined })}
          />
        ) : (
          <TextField
            label="Sheet"
            value={report.sheet}
            onChange={(sheet) => rereadTable(index, { name: table.name, sheet: sheet || undefined })}
          />
        )}
      </div>
      <NearestNames table={table} report={report} reread={reread} />
      <Keys
        keys={unmatchedFeatures}
        title={`${localCount(unmatchedFeatures.length, 'area')} without a row`}
      />
      <Keys keys={unmatchedRows} title={`${localCount(unmatchedRows.length, 'row')} without an area`} />
      <Keys keys={duplicateKeys} title={localCount(duplicateKeys.length, 'repeated key')} />
      <p class="section-head">
        <button type="button" class="link" onClick={() => chooseTable(index)}>
          Replace the table
        </button>
        <button type="button" class="link" onClick={() => removeTable(index)}>
          Remove it
        </button>
      </p>
    </Disclosure>
  );
}

function NearestNames(props: {
  table: TableReading;
  report: JoinReport;
  reread: Reread;
}): JSX.Element | null {
  const { aliases } = props.table;
  const { nearest = [] } = props.report;
  const accepted = Object.entries(aliases ?? {});
  const alias = (row: string, feature?: string): void =>
    props.reread({ aliases: withMember(aliases, row, feature) });
  if (nearest.length + accepted.length === 0) return null;
  return (
    <ul class="nearest" aria-label="Names that nearly match">
      {nearest.map(({ row, features }) => (
        <li key={row}>
          Is <strong>{row}</strong>
          {features.map((feature) => (
            <button
              key={feature}
              type="button"
              class="chip"
              aria-label={`${row} is ${feature}`}
              onClick={() => alias(row, feature)}
            >
              {feature}?
            </button>
          ))}
        </li>
      ))}
      {accepted.map(([row, feature]) => (
        <li key={row}>
          {row} is read as {feature}.
          <button
            type="button"
            class="link"
            aria-label={`${row} is not ${feature}`}
            onClick={() => alias(row)}
          >
            Undo
          </button>
        </li>
      ))}
    </ul>
  );
}

function Keys({ title, keys }: { title: string; keys: string[] }): JSX.Element | null {
  if (keys.length === 0) return null;
  const listed = keys.slice(0, KEYS_LISTED).map((key) => key || '(blank)');
  return (
    <p class="about">
      <strong>{title}:</strong> {listed.join(', ')}
      {keys.length > KEYS_LISTED && (
        <>
          {` and ${whole(keys.length - KEYS_LISTED)} more. `}
          <button
            type="button"
            class="link"
            onClick={() => copy(keys.join('\n'), localCount(keys.length, 'key'))}
          >
            Copy all
          </button>
        </>
      )}
    </p>
  );
}
