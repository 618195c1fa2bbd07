import { palettes } from 'amalgamap';
import type { JSX } from 'preact';
import { withoutTopic, withTopics } from '../advice/topics.js';
import { isSigned, scheme, valueAxis, writtenBreaks } from '../classes/scheme.js';
import { fieldType } from '../data/variables.js';
import { fields } from '../map/state.js';
import { METHOD_NAMES, METHODS, type MethodName } from '../settings/methods.js';
import { fitSettings } from '../settings/options.js';
import { DEFAULTS, MAX_CLASSES } from '../settings/settings.js';
import { change, preview, settings } from '../settings/store.js';
import { Disclosure, Section, Select, type SelectOption, Slider, Switch, TextField } from '../ui/controls.js';
import { wholePercent } from '../ui/format.js';
import { ClassColors } from './class-colors.js';
import { PalettePicker } from './palette-picker.js';

const SCOPES = [
  ['level', 'The whole map at this zoom'],
  ['view', 'The areas in view'],
  ['units', 'The source areas'],
] as const;

const ROUNDINGS = [
  ['print', 'Fit to print'],
  ['exact', 'So that no area changes class'],
  ['none', 'Not at all'],
] as const;
const SUGGESTED = 'suggested';
const MOST_SUGGESTED = 9;

function chooseMethod(method: MethodName | typeof SUGGESTED): void {
  const { min, max, isLog } = valueAxis.value;
  const now = settings.value;
  if (method === SUGGESTED) {
    change({ auto: withTopics(now.auto, 'breaks', 'zero') });
    return;
  }
  const next = {
    ...now,
    auto: withoutTopic(now.auto, 'breaks'),
    method,
    breaks: method === 'manual' ? (now.zeroClass ? writtenBreaks.value : scheme.value.breaks) : [],
    interval: method === 'defined-interval' ? Number(((max - min) / 5).toPrecision(1)) || 1 : null,
    ramp: method === 'unclassed' && isLog && min >= 0 ? ('log' as const) : ('linear' as const),
  };
  change(fitSettings(next, fields.value));
}

export function ClassControls(): JSX.Element {
  const { auto, method, classes, maxClasses, quality, w, interval, ramp } = settings.value;
  const isSuggested = auto.includes('breaks');
  const isOrdered = fieldType.value !== 'string' && fieldType.value !== 'boolean';
  const made = scheme.value.colors.length;
  return (
    <Section title="Colours">
      {isOrdered && (
        <Select
          label="Method"
          value={isSuggested ? SUGGESTED : method}
          choices={[
            [SUGGESTED, 'Suggested'],
            ...METHOD_NAMES.map((name) => [name, METHODS[name].label] as const),
          ]}
          about={isSuggested ? undefined : METHODS[method].about}
          onChange={chooseMethod}
        />
      )}
      {isSuggested && method === 'manual' && (
        <Slider
          label="Classes"
          text={
            maxClasses === null || maxClasses === made ? String(made) : `${made}, of at most ${maxClasses}`
          }
          min={2}
          max={MOST_SUGGESTED}
          step={1}
          value={maxClasses ?? made}
          onInput={(count) => preview({ maxClasses: count })}
          onChange={() => change()}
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
      {method !== 'unclassed' && <ClassColors />}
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

/** Diverging takes the suggested breaks, which mirror each other. */
function setDiverging(diverge: boolean): void {
  const { auto, palette, method } = settings.value;
  const suits = palettes.diverging.some((name) => name === palette) === diverge;
  change({
    ...{ diverge, reference: null, pivot: null, colors: [], classColors: [] },
    palette: suits ? palette : diverge ? 'RdBu' : DEFAULTS.palette,
    auto: diverge && method !== 'unclassed' ? withTopics(auto, 'breaks') : auto,
  });
}

function Style(): JSX.Element {
  const { auto, method, scope, alpha, round, readable, zeroClass, diverge } = settings.value;
  const isClassed = method !== 'unique' && method !== 'unclassed' && fieldType.value === 'number';
  const fades: SelectOption<typeof alpha>[] = [
    ['none', 'None'],
    ['agreement', 'Where members disagree'],
  ];
  if (method === 'resiliency') fades.push(['resiliency', 'Where methods disagree']);
  return (
    <>
      {method !== 'unique' && !(method === 'manual' && auto.includes('breaks')) && (
        <Select
          label="Classify"
          value={scope}
          choices={SCOPES}
          onChange={(next) => change({ scope: next })}
        />
      )}
      <Select label="Fade areas" value={alpha} choices={fades} onChange={(next) => change({ alpha: next })} />
      {(METHODS[method].comparable || method === 'resiliency') && (
        <Select
          label="Round breaks"
          value={readable ? 'print' : round ? 'exact' : 'none'}
          choices={ROUNDINGS}
          onChange={(next) => change({ readable: next === 'print', round: next !== 'none' })}
        />
      )}
      {method !== 'unique' && (isSigned.value || diverge) && (
        <Switch label="Diverge about zero" checked={diverge} onChange={setDiverging} />
      )}
      {isClassed && (
        <Switch label="A class for zero" checked={zeroClass} onChange={(on) => change({ zeroClass: on })} />
      )}
    </>
  );
}
