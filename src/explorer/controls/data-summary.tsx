import type { JoinReport } from 'amalgamap';
import type { JSX } from 'preact';
import { chooseTable, joinTable, removeTable } from '../data/files.js';
import { shown } from '../map/state.js';
import { type Choice, Disclosure, Select } from '../ui/controls.js';
import { counted, whole } from '../ui/format.js';

const KEYS_LISTED = 30;

export function DataSummary(): JSX.Element | null {
  if (!shown.value) return null;
  const { name, dataset, join } = shown.value;
  const { featureCount, warnings, joinReport } = dataset;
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
      {join && joinReport && <Join table={join.source} report={joinReport} />}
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

function Join({ table, report }: { table: File; report: JoinReport }): JSX.Element {
  const { matched, unmatchedFeatures, unmatchedRows, duplicateKeys, on, columns, fields } = report;
  const choices = (names: string[]): Choice[] => names.map((name) => [name, name]);
  const ownFields = shown.value?.dataset.fields
    .map(({ name }) => name)
    .filter((name) => !fields.includes(name));
  const summary = (
    <span class={unmatchedFeatures.length ? 'warned' : undefined}>
      Table matched {whole(matched)} of {whole(matched + unmatchedFeatures.length)}
    </span>
  );
  return (
    <Disclosure summary={summary}>
      <p class="about">
        {table.name} added {fields.length ? fields.join(', ') : 'no fields'}.
      </p>
      <div class="pair">
        <Select
          label="Map's key"
          value={on.map}
          choices={choices(ownFields ?? [])}
          onChange={(map) => joinTable(table, { map })}
        />
        <Select
          label="Table's key"
          value={on.table}
          choices={choices(columns)}
          onChange={(key) => joinTable(table, { table: key })}
        />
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
      {keys.length > KEYS_LISTED && ` and ${whole(keys.length - KEYS_LISTED)} more`}
    </p>
  );
}
