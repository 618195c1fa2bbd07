/** The keys by which a table is joined, of one column or of several. */
import type { KeyPair } from 'amalgamap';
import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { KEY_JOINER } from '../settings/reading.js';
import { Select, type SelectOption } from '../ui/controls.js';

interface KeyPickerProps {
  keys: KeyPair;
  mapNames: string[];
  tableNames: string[];
  /** A side that is left out is found from the values. */
  onChange(mapKey?: string, tableKey?: string): void;
}

const partsOf = (key: string, names: string[]): string[] =>
  names.includes(key) ? [key] : key.split(KEY_JOINER);

export function KeyPicker({ keys, mapNames, tableNames, onChange }: KeyPickerProps): JSX.Element {
  const used = [partsOf(keys.map, mapNames), partsOf(keys.table, tableNames)];
  // Half of a key of several columns matches nothing, so such a key is joined only when it is whole.
  const [draft, setDraft] = useState<string[][] | null>(null);
  useEffect(() => setDraft(null), [keys.map, keys.table]);
  const sides = draft ?? used;
  const isSingle = sides.every((parts) => parts.length === 1);
  const choose = (side: number, at: number, name: string): void => {
    if (!isSingle) setDraft(sides.with(side, sides[side].with(at, name)));
    else if (side === 0) onChange(name);
    else onChange(undefined, name);
  };
  const join = (): void => onChange(...sides.map((parts) => parts.filter(Boolean).join(KEY_JOINER)));
  return (
    <>
      <div class="pair">
        {[mapNames, tableNames].map((names, side) => (
          <div key={side} class="stack key-parts">
            {sides[side].map((part, at) => (
              <Select
                key={at}
                label={`${side ? "Table's" : "Map's"} key${at ? `, part ${at + 1}` : ''}`}
                value={part}
                choices={(at ? ['', ...names] : names).map((name): SelectOption => [name, name || 'None'])}
                onChange={(name) => choose(side, at, name)}
              />
            ))}
          </div>
        ))}
      </div>
      <p class="section-head">
        <button type="button" class="link" onClick={() => setDraft(sides.map((parts) => [...parts, '']))}>
          Add a column to the key
        </button>
        {draft && (
          <button type="button" class="button" onClick={join}>
            Join
          </button>
        )}
      </p>
    </>
  );
}
