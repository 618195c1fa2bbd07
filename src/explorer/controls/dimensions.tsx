/** A chooser for each dimension of a long table. */
import type { JSX } from 'preact';
import { rereadTable } from '../data/files.js';
import { shown } from '../map/state.js';
import { withSlice } from '../settings/reading.js';
import { Select, type SelectOption } from '../ui/controls.js';

/** A choice is the index of a value, since a value may be any text. */
const EVERY = '-1';

export function Dimensions(): JSX.Element | null {
  if (!shown.value) return null;
  const { dataset, reading } = shown.value;
  return (
    <>
      {dataset.joinReports.map((report, index) => {
        const table = reading.tables[index];
        return (
          report.dimensions && (
            <fieldset key={index} class="dimensions stack">
              <legend class="about">{table.name} has several rows for each area.</legend>
              {report.dimensions.map(({ name, values, chosen, isTime }) => (
                <Select
                  key={name}
                  label={name}
                  value={chosen === null ? EVERY : String(values.indexOf(chosen))}
                  choices={[
                    [EVERY, isTime ? 'All, on a slider' : 'All, with a field for each'],
                    ...values.map((value, at): SelectOption => [String(at), value || '(blank)']),
                  ]}
                  onChange={(at) =>
                    rereadTable(index, withSlice(table, report, name, values[Number(at)] ?? null))
                  }
                />
              ))}
            </fieldset>
          )
        );
      })}
    </>
  );
}
