import type { JoinReport } from 'amalgamap';
import type { JSX } from 'preact';
import { chooseTable, joinTable, removeTable, reopen } from '../data/files.js';
import { copy } from '../export/actions.js';
import { shown, type TableJoin } from '../map/state.js';
import { Disclosure, Select, type SelectOption, TextField } from '../ui/controls.js';
import { counted, whole } from '../ui/format.js';

const KEYS_LISTED = 12;
const DECIMALS = [
  ['', 'Detect'],
  ['.', 'Point'],
  [',', 'Comma'],
] as const;
const ENCODINGS: SelectOption[] = [
  ['', 'Detect'],
  ['utf-8', 'UTF-8'],
  ['windows-1252', 'Western European'],
  ['windows-1250', 'Central European'],
  ['windows-1251', 'Cyrillic'],
  ['windows-1253', 'Greek'],
  ['windows-1254', 'Turkish'],
  ['windows-1255', 'Hebrew'],
  ['windows-1256', 'Arabic'],
  ['windows-874', 'Thai'],
  ['shift_jis', 'Japanese'],
  ['gb18030', 'Simplified Chinese'],
  ['big5', 'Traditional Chinese'],
  ['euc-kr', 'Korean'],
];
/** Warnings that only point to the join's report, which is shown in full. */
const TOLD_BY_JOIN = [
  'join-key-guessed',
  'join-unmatched-rows',
  'join-unmatched-features',
  'join-duplicate-keys',
];

export function DataSummary(): JSX.Element | null {
  if (!shown.value) return null;
  const { name, dataset, base, join, encoding } = shown.value;
  const { featureCount, joinReport } = dataset;
  const warnings = dataset.warnings.filter(({ code }) => !(join && TOLD_BY_JOIN.includes(code)));
  return (
    <section class="section data-summary">
      <h2 title={name}>{name}</h2>
      <p class="section-head">
        <span class="quiet">
          {counted(featureCount, 'area')} · {counted(dataset.fields.length, 'field')}
        </span>
        {!join && (
          <button type="button" class="link" onClick={chooseTable}>
            Add a table
          </button>
        )}
      </p>
      {join && joinReport && <Join join={join} report={joinReport} />}
      {(encoding || base.warnings.some(({ code }) => code.includes('encoding'))) && (
        <Select
          label="Encoding of the map's text"
          value={encoding ?? ''}
          choices={ENCODINGS}
          onChange={(next) => reopen({ encoding: next || undefined })}
        />
      )}
      {warnings.length > 0 && (
        <Disclosure summary={<span class="warned">{counted(warnings.length, 'warning')}</span>}>
          <ul class="warnings">
            {warnings.map(({ message }) => (
              <li key={message}>{message}</li>
            ))}
          </ul>
        </Disclosure>
      )}
    </section>
  );
}

function Join({ join, report }: { join: TableJoin; report: JoinReport }): JSX.Element {
  const reread = (options: Partial<TableJoin>): void => void joinTable({ ...join, ...options });
  const { matched, unmatchedFeatures, unmatchedRows, duplicateKeys, on, columns, fields } = report;
  const choices = (names: string[]): SelectOption[] => names.map((name) => [name, name]);
  const ownFields = shown.value?.dataset.fields
    .map(({ name }) => name)
    .filter((name) => !fields.includes(name));
  const summary = (
    <span class={unmatchedFeatures.length > matched / 100 || duplicateKeys.length ? 'warned' : undefined}>
      Table matched {whole(matched)} of {whole(matched + unmatchedFeatures.length)}
    </span>
  );
  return (
    <Disclosure summary={summary}>
      <p class="about">
        {join.source.name} added {fields.length ? fields.join(', ') : 'no fields'}.
      </p>
      <div class="pair">
        <Select
          label="Map's key"
          value={on.map}
          choices={choices(ownFields ?? [])}
          onChange={(map) => reread({ on: { map } })}
        />
        <Select
          label="Table's key"
          value={on.table}
          choices={choices(columns)}
          onChange={(key) => reread({ on: { table: key } })}
        />
      </div>
      <div class="pair">
        <Select
          label="Decimal mark"
          value={join.decimal ?? ''}
          choices={DECIMALS}
          onChange={(mark) => reread({ decimal: mark || undefined })}
        />
        {report.sheet === undefined ? (
          <Select
            label="Encoding"
            value={join.encoding ?? ''}
            choices={ENCODINGS}
            onChange={(encoding) => reread({ encoding: encoding || undefined })}
          />
        ) : (
          <TextField
            label="Sheet"
            value={report.sheet}
            onChange={(sheet) => reread({ sheet: sheet || undefined, on: undefined })}
          />
        )}
      </div>
      <Keys keys={unmatchedFeatures} title={`${counted(unmatchedFeatures.length, 'area')} without a row`} />
      <Keys keys={unmatchedRows} title={`${counted(unmatchedRows.length, 'row')} without an area`} />
      <Keys
        keys={duplicateKeys}
        title={`${counted(duplicateKeys.length, 'repeated key')}; the first row is used`}
      />
      <p class="section-head">
        <button type="button" class="link" onClick={chooseTable}>
          Replace the table
        </button>
        <button type="button" class="link" onClick={removeTable}>
          Remove it
        </button>
      </p>
    </Disclosure>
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
            onClick={() => copy(keys.join('\n'), counted(keys.length, 'key'))}
          >
            Copy all
          </button>
        </>
      )}
    </p>
  );
}
