import { computed } from '@preact/signals';
import type { Dataset } from 'amalgamap';
import type { JSX } from 'preact';
import { withField, withValue } from '../advice/new-value.js';
import { seriesOf } from '../advice/years.js';
import { DEMOS } from '../data/demo.js';
import { isCountField } from '../data/guess.js';
import { columnOf, field, fieldType, keyFields } from '../data/variables.js';
import { fields, shown } from '../map/state.js';
import { aggregatesOf, takesWeight } from '../settings/options.js';
import type { ExplorerSettings } from '../settings/settings.js';
import { change, committed, replace } from '../settings/store.js';
import { Disclosure, Section, Select, type SelectOption } from '../ui/controls.js';
import { whole } from '../ui/format.js';
import { Dimensions } from './dimensions.js';

const AGGREGATES = { mean: 'Mean', sum: 'Sum', min: 'Minimum', max: 'Maximum', mode: 'Most common' };
const TIMES = [1, 100, 1000, 10_000, 100_000, 1_000_000];

const NO_VALUE = 'No field seems to hold a value. Choose one, or add a table.';
const NO_FIELDS =
  'The file has shapes but no fields. A shapefile keeps those in its .dbf: open the two together.';

const current = (): Dataset => shown.value?.dataset as Dataset;

const fieldIsCount = computed(
  () => fieldType.value === 'number' && isCountField(field.value, columnOf(current(), field.value)),
);

/** Of a series, only the time that the slider shows is listed. */
const listedFields = computed(() => {
  const time = seriesOf(current(), field.value)?.time;
  return fields.value.filter(({ name }) => {
    const series = seriesOf(current(), name);
    return !series || series.time === (time && series.times.includes(time) ? time : series.times.at(-1));
  });
});

function changeValue(patch: Partial<ExplorerSettings>): void {
  replace(withValue(current(), committed.value, patch));
}

function chooseField(name: string): void {
  const settings = committed.value;
  replace(
    withField(
      current(),
      DEMOS.some(({ title }) => title === settings.title) ? { ...settings, title: '' } : settings,
      name,
    ),
  );
}

function divideBy(per: string): void {
  const settings = committed.value;
  const isRate = (divisor: string): boolean => divisor !== '' && divisor !== 'area';
  // A weight that was suggested for a mean would distort a ratio of totals.
  const weight = settings.auto.includes('statistic') ? '' : settings.weight;
  changeValue({ per, weight, times: isRate(per) && isRate(settings.per) ? settings.times : 1 });
}

/** The library reads "area" as ground area, so a field of that name cannot be a factor. */
function factors(chosen: string, among = listedFields.value): SelectOption[] {
  const usable = among
    .filter(
      ({ name, type }) =>
        type === 'number' && name !== 'area' && name !== field.value && !keyFields.value.has(name),
    )
    .map(({ name }) => name);
  const names = chosen && chosen !== 'area' && !usable.includes(chosen) ? [chosen, ...usable] : usable;
  return names.map((name) => [name, name]);
}

const orArea = (chosen: string): SelectOption[] => [
  ['', 'Nothing'],
  ['area', 'Ground area'],
  ...factors(chosen),
];

export function ValueControls(): JSX.Element {
  const settings = committed.value;
  const names: SelectOption[] = listedFields.value.map(({ name }) => [name, name]);
  const isRawCount = fieldIsCount.value && !settings.per && !settings.auto.includes('statistic');
  return (
    <Section title="Value">
      <div class={fieldType.value === 'number' ? 'pair' : undefined}>
        <Select
          label="Field"
          value={settings.field}
          choices={settings.field ? names : [['', 'None'], ...names]}
          about={settings.field ? undefined : names.length ? NO_VALUE : NO_FIELDS}
          onChange={chooseField}
        />
        {fieldType.value === 'number' && (
          <Select label="Divide by" value={settings.per} choices={orArea(settings.per)} onChange={divideBy} />
        )}
      </div>
      <Dimensions />
      {isRawCount && settings.aggregate !== 'mode' && !settings.weight && (
        <div class="hint" role="note">
          <p>
            <strong>{settings.field}</strong> looks like a count, which depends on how the areas were drawn. A
            density compares them fairly.
          </p>
          <button type="button" class="button" onClick={() => divideBy('area')}>
            Show as a density
          </button>
        </div>
      )}
      {settings.field && (
        <Disclosure summary="Aggregate, subtract and scale">
          <div class="pair">
            <Select
              label="Merged areas show"
              value={settings.aggregate}
              choices={aggregatesOf(fieldType.value).map((name) => [name, AGGREGATES[name]])}
              onChange={(aggregate) => changeValue({ aggregate })}
            />
            {takesWeight(settings) && (
              <Select
                label="Weighted by"
                value={settings.weight}
                choices={orArea(settings.weight)}
                onChange={(weight) => change({ weight })}
              />
            )}
          </div>
          {fieldType.value === 'number' && settings.aggregate !== 'mode' && <Arithmetic />}
        </Disclosure>
      )}
    </Section>
  );
}

function Arithmetic(): JSX.Element {
  const { minus, minusPer, per, times } = committed.value;
  return (
    <>
      <div class="pair">
        <Select
          label="Subtract"
          value={minus}
          choices={[['', 'Nothing'], ...factors(minus, fields.value)]}
          onChange={(name) => changeValue({ minus: name })}
        />
        <Select
          label="Multiply by"
          value={String(times)}
          choices={[...new Set([...TIMES, times])].map((one) => [
            String(one),
            one % 1 ? String(one) : whole(one),
          ])}
          onChange={(one) => changeValue({ times: Number(one) })}
        />
      </div>
      {minus && per && per !== 'area' && (
        <Select
          label={`Divide ${minus} by`}
          value={minusPer || per}
          choices={factors(minusPer || per, fields.value)}
          onChange={(name) => changeValue({ minusPer: name === per ? '' : name })}
        />
      )}
    </>
  );
}
