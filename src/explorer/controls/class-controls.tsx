import type { JSX } from 'preact';
import { scheme, valueAxis } from '../classes/scheme.js';
import { fieldType } from '../data/variables.js';
import { fields } from '../map/state.js';
import { METHOD_NAMES, METHODS, type MethodName } from '../settings/methods.js';
import { fitSettings } from '../settings/options.js';
import { MAX_CLASSES } from '../settings/settings.js';
import { change, preview, settings } from '../settings/store.js';
import { Disclosure, Section, Select, type SelectOption, Slider, Switch, TextField } from '../ui/controls.js';
import { wholePercent } from '../ui/format.js';
import { PalettePicker } from './palette-picker.js';

const SCOPES = [
  ['level', 'The whole map at this zoom'],
  ['view', 'The areas in view'],
  ['units', 'The source areas'],
] as const;

export function chooseMethod(method: MethodName): void {
  const { min, max, isLog } = valueAxis.value;
  const now = settings.value;
  const next = {
    ...now,
    method,
    breaks: method === 'manual' ? scheme.value.breaks : [],
    interval: method === 'defined-interval' ? Number(((max - min) / 5).toPrecision(1)) || 1 : null,
    ramp: method === 'unclassed' && isLog && min >= 0 ? ('log' as const) : ('linear' as const),
  };
  change(fitSettings(next, fields.value));
}

export function ClassControls(): JSX.Element {
  const { method, classes, quality, w, interval, ramp } = settings.value;
  const isOrdered = fieldType.value !== 'string' && fieldType.value !== 'boolean';
  const made = scheme.value.colors.length;
  return (
    <Section title="Colours">
      {isOrdered && (
        <Select
          label="Method"
          value={method}
          choices={METHOD_NAMES.map((name) => [name, METHODS[name].label])}
          about={METHODS[method].about}
          onChange={chooseMethod}
        />
      )}
      {METHODS[method].counted && (
        <Slider
          label="Classes"
          text={quality === null ? String(classes) : `${made}, to keep ${wholePercent(quality)}`}
          min={2}
          max={MAX_CLASSES}
          step={1}
          value={quality === null ? classes : Math.min(made, MAX_CLASSES)}
          onInput={(count) => preview({ classes: count, quality: null })}
          onChange={() => change()}
        />
      )}
      {method === 'defined-interval' && (
        <TextField
          label="Interval"
          type="number"
          value={String(interval)}
          onChange={(text) => Number(text) > 0 && change({ interval: Number(text) })}
        />
      )}
      {method === 'unclassed' && (
        <Switch
          label="Logarithmic ramp"
          checked={ramp === 'log'}
          onChange={(on) => change({ ramp: on ? 'log' : 'linear' })}
        />
      )}
      <PalettePicker />
      <Disclosure summary="Scope and style">
        {method === 'balanced' && (
          <Slider
            label="Balance, W"
            text={w.toFixed(2)}
            about="0 evens out the space that classes cover, and 1 how many areas they hold."
            min={0}
            max={1}
            step={0.05}
            value={w}
            onInput={(value) => preview({ w: value })}
            onChange={() => change()}
          />
        )}
        <Style />
      </Disclosure>
    </Section>
  );
}

function Style(): JSX.Element {
  const { method, scope, alpha, round, borders } = settings.value;
  const fades: SelectOption<typeof alpha>[] = [
    ['none', 'None'],
    ['agreement', 'Where members disagree'],
  ];
  if (method === 'resiliency') fades.push(['resiliency', 'Where methods disagree']);
  return (
    <>
      {method !== 'unique' && (
        <Select
          label="Classify"
          value={scope}
          choices={SCOPES}
          onChange={(next) => change({ scope: next })}
        />
      )}
      <Select label="Fade areas" value={alpha} choices={fades} onChange={(next) => change({ alpha: next })} />
      {(METHODS[method].comparable || method === 'resiliency') && (
        <Switch label="Round breaks" checked={round} onChange={(on) => change({ round: on })} />
      )}
      <Switch label="Borders" checked={borders} onChange={(on) => change({ borders: on })} />
    </>
  );
}
