import { computed } from '@preact/signals';
import type { JSX } from 'preact';
import { isCount } from '../data/guess.js';
import { columnOf, field, fieldType, keyFields } from '../data/variables.js';
import { fields, shown } from '../map/state.js';
import { aggregatesOf, takesWeight, withValue } from '../settings/options.js';
import type { ExplorerSettings } from '../settings/settings.js';
import { change, committed } from '../settings/store.js';
import { Disclosure, Section, Select, type SelectOption, Switch } from '../ui/controls.js';

const AGGREGATES = { mean: 'Mean', sum: 'Sum', min: 'Minimum', max: 'Maximum', mode: 'Most common' };

const NO_VALUE = 'No field seems to hold a value. Choose one, or add a table.';
const NO_FIELDS =
  'The file has shapes but no fields. A shapefile keeps those in its .dbf: open the two together.';

const fieldIsCount = computed(
  () =>
    fieldType.value === 'number' &&
    !!shown.value &&
    isCount(field.value, columnOf(shown.value.dataset, field.value)),
);

function changeValue(patch: Partial<ExplorerSettings>): void {
  change(withValue(committed.value, { title: '', ...patch }, fields.value));
}

export function ValueControls(): JSX.Element {
  const settings = committed.value;
  const names: SelectOption[] = fields.value.map(({ name }) => [name, name]);
  // The library reads "area" as ground area, so a field of that name cannot be a factor.
  const factors = fields.value
    .filter(({ name, type }) => type === 'number' && name !== 'area' && name !== settings.field)
    .filter(({ name }) => !keyFields.value.has(name) || name === settings.per || name === settings.weight)
    .map(({ name }): SelectOption => [name, name]);
  return (
    <Section title="Value">
      <div class={fieldType.value === 'number' ? 'pair' : undefined}>
        <Select
          label="Field"
          value={settings.field}
          choices={settings.field ? names : [['', 'None'], ...names]}
          about={settings.field ? undefined : names.length ? NO_VALUE : NO_FIELDS}
          onChange={(name) =>
            changeValue({ field: name, aggregate: 'mean', per: '', weight: '', percent: false })
          }
        />
        {fieldType.value === 'number' && (
          <Select
            label="Divide by"
            value={settings.per}
            choices={[['', 'Nothing'], ['area', 'Ground area'], ...factors]}
            onChange={(per) => changeValue({ per, percent: false })}
          />
        )}
      </div>
      {fieldIsCount.value && !settings.per && (
        <div class="hint" role="note">
          <p>
            <strong>{settings.field}</strong> looks like a count, which depends on how the areas were drawn. A
            density compares them fairly.
          </p>
          <button type="button" class="button" onClick={() => changeValue({ per: 'area' })}>
            Show as a density
          </button>
        </div>
      )}
      {settings.field && (
        <Disclosure summary="Aggregate and format">
          <div class="pair">
            <Select
              label="Merged areas show"
              value={settings.aggregate}
              choices={aggregatesOf(fieldType.value).map((name) => [name, AGGREGATES[name]])}
              onChange={(aggregate) => changeValue({ aggregate, title: settings.title })}
            />
            {takesWeight(settings) && (
              <Select
                label="Weighted by"
                value={settings.weight}
                choices={[['', 'Nothing'], ['area', 'Ground area'], ...factors]}
                onChange={(weight) => change({ weight })}
              />
            )}
          </div>
          {fieldType.value === 'number' && (
            <Switch
              label="Write as a percentage"
              checked={settings.percent}
              onChange={(percent) => change({ percent })}
            />
          )}
        </Disclosure>
      )}
    </Section>
  );
}
