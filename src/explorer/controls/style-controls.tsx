/** How the legend is worded, and what is drawn over the colours. */
import { range } from 'd3-array';
import type { JSX } from 'preact';
import { field, fieldType, fieldUnit, isInPercent } from '../data/variables.js';
import { fields, legend } from '../map/state.js';
import { MAX_BORDER_WIDTH, MAX_DECIMALS } from '../settings/settings.js';
import { change, preview, settings } from '../settings/store.js';
import { Disclosure, Section, Select, type SelectOption, Slider, Switch, TextField } from '../ui/controls.js';
import { BaseMapControls } from './base-map-controls.js';
import { Bearings } from './bearing-controls.js';

const DECIMALS: SelectOption[] = [
  ['', 'As needed'],
  ...range(MAX_DECIMALS + 1).map((count): SelectOption => [String(count), String(count)]),
];

export function StyleControls(): JSX.Element {
  return (
    <Section title="Finish">
      {field.value && (
        <Disclosure summary="Legend">
          <Wording />
        </Disclosure>
      )}
      <Disclosure summary="Borders and regions">
        <Lines />
      </Disclosure>
      <Disclosure summary="Names, scale and insets">
        <Bearings />
      </Disclosure>
      <Disclosure summary="Base map">
        <BaseMapControls />
      </Disclosure>
    </Section>
  );
}

function Wording(): JSX.Element {
  const { legendTitle, unit, decimals, percent, grouping } = settings.value;
  const isMarked = isInPercent.value && fieldUnit.value === '%' && !percent;
  return (
    <>
      <TextField
        label="Legend's title"
        value={legendTitle}
        placeholder={legend.value?.title}
        onChange={(text) => change({ legendTitle: text.trim() })}
      />
      {fieldType.value === 'number' && (
        <>
          <div class="pair">
            <TextField
              label="Unit"
              value={unit}
              placeholder={legend.value?.unit}
              onChange={(text) => change({ unit: text.trim() })}
            />
            <Select
              label="Decimals"
              value={String(decimals ?? '')}
              choices={DECIMALS}
              onChange={(count) => change({ decimals: count ? Number(count) : null })}
            />
          </div>
          {!isMarked && (
            <Switch
              label="Write as a percentage"
              checked={percent}
              onChange={(on) => change({ percent: on })}
            />
          )}
          <Switch label="Separate thousands" checked={grouping} onChange={(on) => change({ grouping: on })} />
        </>
      )}
    </>
  );
}

function Lines(): JSX.Element {
  const { borders, borderWidth, regions, regionNames } = settings.value;
  return (
    <>
      <Switch label="Borders" checked={borders} onChange={(on) => change({ borders: on })} />
      {borders && (
        <Slider
          label="Width of borders"
          text={`${borderWidth} px`}
          min={0.25}
          max={MAX_BORDER_WIDTH}
          step={0.25}
          value={borderWidth}
          onInput={(width) => preview({ borderWidth: width })}
          onChange={() => change()}
        />
      )}
      <Select
        label="Regions"
        value={regions}
        choices={[['', 'None'], ...fields.value.map(({ name }): SelectOption => [name, name])]}
        about="The borders between this field's values are drawn more strongly."
        onChange={(name) => change({ regions: name })}
      />
      {regions && (
        <Switch
          label="Names of regions"
          checked={regionNames}
          onChange={(on) => change({ regionNames: on })}
        />
      )}
    </>
  );
}
