import { computed } from '@preact/signals';
import type { AmalgaMap, Cell } from 'amalgamap';
import { range, sort } from 'd3-array';
import type { JSX } from 'preact';
import { useEffect, useId, useState } from 'preact/hooks';
import { keyFieldsOf } from '../../publish/fields.js';
import { createFinder } from '../../publish/find.js';
import { populationField } from '../advice/names.js';
import { distinctCount } from '../data/guess.js';
import { columnOf, ownValues, valueFormat } from '../data/variables.js';
import { valueText } from '../ui/format.js';
import { Icon } from '../ui/icon.js';
import { sought } from './selection.js';
import { shown } from './state.js';

const RESULTS = 40;
/** Stops short of filling the view with the area, so that its neighbours show. */
const SURROUNDINGS = 2;

const textOf = (cell: Cell): string => String(cell ?? '');

const keys = computed((): string[][] => {
  const dataset = shown.value?.dataset;
  return dataset ? keyFieldsOf(dataset).map((name) => columnOf(dataset, name).map(textOf)) : [];
});

/** The finest field that groups the areas, such as a county's state, which tells namesakes apart. */
const regions = computed((): Cell[] => {
  const dataset = shown.value?.dataset;
  if (!dataset) return [];
  const groupings = dataset.fields
    .filter(({ type }) => type === 'string')
    .map(({ name }) => columnOf(dataset, name))
    .map((cells) => ({ cells, count: distinctCount(cells) }))
    .filter(({ count }) => count > 1 && count <= dataset.featureCount / 5);
  return groupings.sort((a, b) => b.count - a.count)[0]?.cells ?? [];
});

const finder = computed(() => {
  const { map, dataset } = shown.value ?? {};
  const names = Array.from(
    { length: dataset?.featureCount ?? 0 },
    (_, feature) => map?.labelOf(feature) ?? '',
  );
  // Of the three Cook Counties, most people mean Chicago's.
  const population = dataset && populationField(dataset);
  const people = population ? columnOf(dataset, population) : [];
  const order = sort(range(names.length), (feature) => -Number(people[feature] ?? 0));
  return createFinder({ names, keys: keys.value, regions: regions.value.map(textOf), order });
});

export function flyToFeature(map: AmalgaMap, feature: number): void {
  const { center, zoom } = map.viewOf([feature]);
  sought.value = feature;
  void map.flyTo({ center, zoom: Math.max(zoom / SURROUNDINGS, Math.min(zoom, 1)) });
}

export function Search({ onChoose }: { onChoose?(feature: number): void }): JSX.Element {
  const id = useId();
  const [query, setQuery] = useState('');
  const [isOpen, setOpen] = useState(false);
  const [active, setActive] = useState(0);
  const map = shown.value?.map as AmalgaMap;
  const isShown = isOpen && query.trim() !== '';
  const found = isShown ? finder.value(query, RESULTS) : [];
  useEffect(() => document.getElementById(`${id}-${active}`)?.scrollIntoView({ block: 'nearest' }), [active]);

  const choose = (feature: number): void => {
    setQuery(map.labelOf(feature));
    setOpen(false);
    if (onChoose) onChoose(feature);
    else flyToFeature(map, feature);
  };
  const detailsOf = (feature: number): string =>
    [regions.value[feature], keys.value[0]?.[feature]]
      .filter((text) => text && text !== map.labelOf(feature))
      .join(', ');
  const onKeyDown = (event: KeyboardEvent): void => {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (step) {
      event.preventDefault();
      setOpen(true);
      setActive(found.length ? (active + step + found.length) % found.length : 0);
    } else if (event.key === 'Enter' && active < found.length) choose(found[active]);
    else if (event.key === 'Escape') setOpen(false);
  };

  return (
    <div class="search">
      <Icon name="search" />
      <input
        type="text"
        role="combobox"
        aria-label="Find an area"
        placeholder="Find an area"
        autocomplete="off"
        spellcheck={false}
        aria-autocomplete="list"
        aria-expanded={found.length > 0}
        aria-controls={id}
        aria-activedescendant={found.length ? `${id}-${active}` : undefined}
        value={query}
        onInput={(event) => {
          setQuery(event.currentTarget.value);
          setActive(0);
          setOpen(true);
        }}
        onKeyDown={onKeyDown}
        onBlur={() => setOpen(false)}
      />
      <div id={id} class="card found" role="listbox" aria-label="Areas found" hidden={found.length === 0}>
        {found.map((feature, index) => (
          <div
            key={feature}
            id={`${id}-${index}`}
            class="menu-item"
            role="option"
            tabIndex={-1}
            aria-selected={index === active}
            onMouseDown={(event) => {
              event.preventDefault();
              choose(feature);
            }}
          >
            <span>
              {map.labelOf(feature)} <span class="quiet">{detailsOf(feature)}</span>
            </span>
            <small>{valueText(ownValues.value[feature] ?? null, valueFormat.value)}</small>
          </div>
        ))}
      </div>
      {isShown && found.length === 0 && (
        <p class="card found empty" role="status">
          No area has that name or code.
        </p>
      )}
    </div>
  );
}
