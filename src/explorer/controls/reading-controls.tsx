/** The options of reading. Each reads the same files again, and the map stays if that fails. */
import type { JSX } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import { reopen } from '../data/files.js';
import { report } from '../data/notices.js';
import { type Remedy, readCodes, writeCodes } from '../data/remedies.js';
import { columnOf, field } from '../data/variables.js';
import { type Shown, shown } from '../map/state.js';
import { memberOf, withMember } from '../settings/reading.js';
import { Chip, Select, type SelectOption, Switch, TextField } from '../ui/controls.js';
import { localCount } from '../ui/format.js';
import { ENCODINGS } from './encodings.js';

interface ReadingControlProps {
  /** The field that a warning is about. */
  field?: string;
}

const MOST_VALUES = 300;
const TYPES = [
  ['', 'Detect'],
  ['number', 'Numbers'],
  ['string', 'Text or codes'],
  ['date', 'Dates'],
  ['boolean', 'Yes or no'],
] as const;

const current = (): Shown => shown.value as Shown;
const optionsOf = (names: string[]): SelectOption[] => names.map((name) => [name, name]);

function Keep(props: ReadingControlProps): JSX.Element {
  const { base, reading } = current();
  const [name, setName] = useState(props.field ?? '');
  const [chosen, setChosen] = useState<string[]>([]);
  const valuesByField = useMemo(() => {
    const usable = base.fields.filter(({ type }) => type !== 'date');
    const all = usable.map((one) => [one.name, new Set(columnOf(base, one.name))] as const);
    return new Map(all.filter(([, values]) => values.size > 1 && values.size <= MOST_VALUES));
  }, [base]);
  const values = Array.from(valuesByField.get(name) ?? [], (value) => String(value ?? '')).sort(
    new Intl.Collator(undefined, { numeric: true }).compare,
  );
  const choose = (next: string): void => {
    setName(next);
    setChosen([]);
  };
  const keep = (by: string, kept?: string[]): void => {
    choose('');
    void reopen({ where: withMember(reading.where, by, kept) });
  };
  return (
    <>
      {Object.entries(reading.where ?? {}).map(([by, kept]) => (
        <p key={by} class="about">
          Only areas whose {by} is {kept.join(' or ')} are kept.{' '}
          <button type="button" class="link" onClick={() => keep(by)}>
            Keep all
          </button>
        </p>
      ))}
      <Select
        label="Keep a part of the map, by"
        value={values.length ? name : ''}
        choices={[['', 'No field'], ...optionsOf([...valuesByField.keys()])]}
        onChange={choose}
      />
      {values.length > 0 && (
        <div class="chips values">
          {values.map((value) => (
            <Chip
              key={value}
              label={value || '(blank)'}
              checked={chosen.includes(value)}
              onChange={(on) => setChosen(on ? [...chosen, value] : chosen.filter((one) => one !== value))}
            />
          ))}
        </div>
      )}
      {chosen.length > 0 && (
        <button type="button" class="button" onClick={() => keep(name, chosen)}>
          Keep {chosen.length === 1 ? chosen[0] || '(blank)' : localCount(chosen.length, 'value')}
        </button>
      )}
    </>
  );
}

function Declare(props: ReadingControlProps): JSX.Element | null {
  const { dataset, reading } = current();
  const { types, noData } = reading;
  // A long table's column stands for all the fields that are made of it.
  const pivots = dataset.joinReports.flatMap((one) => one.pivots ?? []);
  const columnFor = (name: string): string =>
    pivots.find(({ fields }) => fields.includes(name))?.column ?? name;
  const names = [
    ...new Set([
      ...dataset.fields.map((one) => columnFor(one.name)),
      ...Object.keys({ ...types, ...noData }),
    ]),
  ];
  const [chosen, choose] = useState(props.field);
  const name = names.find((one) => one === columnFor(chosen ?? field.value)) ?? names[0];
  if (name === undefined) return null;
  return (
    <>
      <div class="pair">
        <Select label="Read the field" value={name} choices={optionsOf(names)} onChange={choose} />
        <Select
          label="As"
          value={memberOf(types, name) ?? ''}
          choices={TYPES}
          onChange={(type) => reopen({ types: withMember(types, name, type || undefined) })}
        />
      </div>
      <TextField
        label="Its codes for no data"
        value={writeCodes(memberOf(noData, name))}
        placeholder="Detect; or -999, n/a; or none"
        onChange={(text) => reopen({ noData: withMember(noData, name, readCodes(text)) })}
      />
    </>
  );
}

function setSnap(text: string): void {
  if (Number(text) >= 0) void reopen({ snap: text.trim() ? Number(text) : undefined });
  else report(`${text} is no distance. Give 0 or more.`, 'The borders stay as they are');
}

export const READING_CONTROLS: Record<Remedy, (props: ReadingControlProps) => JSX.Element | null> = {
  where: Keep,
  fields: Declare,
  crs: () => (
    <TextField
      label="Coordinate system"
      value={current().reading.crs ?? ''}
      placeholder="The file's; or EPSG:27700"
      onChange={(text) => reopen({ crs: text.trim() || undefined, ...(text.trim() && { yDown: undefined }) })}
    />
  ),
  swapAxes: () => (
    <Switch
      label="Swap x and y"
      checked={!!current().reading.swapAxes}
      onChange={(on) => reopen({ swapAxes: on || undefined })}
    />
  ),
  yDown: () => (
    <Switch
      label="y runs down"
      checked={!!current().reading.yDown}
      onChange={(on) => reopen({ yDown: on, ...(on && { crs: undefined }) })}
    />
  ),
  snap: () => (
    <TextField
      label="Snap borders within"
      type="number"
      value={String(current().reading.snap ?? '')}
      placeholder="Automatic"
      about="In the file's own units. 0 repairs nothing."
      onChange={setSnap}
    />
  ),
  encoding: () => (
    <Select
      label="Encoding of the map's text"
      value={current().reading.encoding ?? ''}
      choices={ENCODINGS}
      onChange={(next) => reopen({ encoding: next || undefined })}
    />
  ),
};
