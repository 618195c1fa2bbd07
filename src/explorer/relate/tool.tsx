import { signal } from '@preact/signals';
import type { JSX } from 'preact';
import { VariableSelect } from '../classes/class-table.js';
import { featureBasis, scheme } from '../classes/scheme.js';
import { type PlotVariable, telling, variableByKey, variables } from '../data/variables.js';
import { hovered, type Range, ranges, setRanges } from '../map/selection.js';
import { shown } from '../map/state.js';
import { Chip, Disclosure, Section, Swatch, Switch, TextField } from '../ui/controls.js';
import { day, localCount } from '../ui/format.js';
import { Parallel } from './parallel.js';
import { type PlotProps, Scatter } from './scatter.js';

const FIRST_AXES = 5;
const MOST_AXES = 8;
const MOST_PANELS = 12;

const xKey = signal('');
const yKey = signal('');
const axisKeys = signal<string[]>([]);
const isPanelled = signal(false);

export function RelateTool(): JSX.Element {
  const all = variables.value;
  if (all.length < 2) return <p class="empty">It takes two fields of numbers. Add a table to get more.</p>;
  const likely = telling.value.length > 1 ? telling.value : all;
  const y = variableByKey(yKey.value) ?? likely[0];
  const x = variableByKey(xKey.value) ?? likely[y === likely[1] ? 0 : 1];
  const chosen = axisKeys.value.flatMap((key) => variableByKey(key) ?? []);
  const axes = chosen.length > 1 ? chosen : likely.slice(0, FIRST_AXES);
  const { kind, colors } = scheme.value;
  const canPanel = kind !== 'unclassed' && colors.length <= MOST_PANELS;
  const toggle = (variable: PlotVariable, on: boolean): void => {
    axisKeys.value = (on ? [...axes, variable] : axes.filter((one) => one !== variable)).map(
      ({ key }) => key,
    );
  };
  const plots = (name: string, full: number, Plot: (props: PlotProps) => JSX.Element): JSX.Element =>
    canPanel && isPanelled.value ? <Panels name={name} plot={Plot} /> : Plot({ height: full });

  return (
    <>
      <Section
        title="Scatter plot"
        aside={
          canPanel && (
            <Switch
              label="A panel for each class"
              checked={isPanelled.value}
              onChange={(on) => (isPanelled.value = on)}
            />
          )
        }
      >
        <div class="pair">
          <VariableSelect label="Up" value={y} onChange={(key) => (yKey.value = key)} />
          <VariableSelect label="Across" value={x} onChange={(key) => (xKey.value = key)} />
        </div>
        {plots('scatter', 260, (props) => (
          <Scatter x={x} y={y} {...props} />
        ))}
        <Readout of={[y, x]} help="Drag a box to light its areas on the map." />
      </Section>
      <Section title="Parallel coordinates">
        {plots('parallel', 210, (props) => (
          <Parallel axes={axes} {...props} />
        ))}
        <Readout of={[]} help="Drag along an axis to select a range, and click it to let go." />
        <Disclosure summary={`Choose axes (${axes.length})`}>
          <div class="chips">
            {all.map((one) => (
              <Chip
                key={one.key}
                label={one.label}
                checked={axes.includes(one)}
                disabled={axes.length === (axes.includes(one) ? 2 : MOST_AXES)}
                onChange={(on) => toggle(one, on)}
              />
            ))}
          </div>
        </Disclosure>
        <Disclosure summary="Select by typing ranges">
          {[...new Set([y, x, ...axes])].map(
            (one) => one.format !== day && <RangeFields key={one.key} variable={one} />,
          )}
        </Disclosure>
        <p class="about">{featureBasis.value}</p>
      </Section>
    </>
  );
}

function Panels({ name, plot }: { name: string; plot(props: PlotProps): JSX.Element }): JSX.Element {
  const { labels, colors } = scheme.value;
  return (
    <div class={`panels ${name}-panels`}>
      {labels.map((label, index) => (
        <figure key={index}>
          <figcaption>
            <Swatch color={colors[index]} /> {label}
          </figcaption>
          {plot({ height: 130, only: index })}
        </figure>
      ))}
    </div>
  );
}

function Readout({ of, help }: { of: PlotVariable[]; help: string }): JSX.Element {
  const features = hovered.value?.features;
  if (!features) return <p class="about readout">{help}</p>;
  if (features.length > 1)
    return <p class="about readout">{localCount(features.length, 'area')} under the pointer</p>;
  const values = of.map(({ label, format, numbers }) => {
    const value = numbers()[features[0]];
    return ` · ${label} ${Number.isNaN(value) ? '–' : format(value)}`;
  });
  return (
    <p class="about readout">
      <strong>{shown.value?.map.labelOf(features[0])}</strong>
      {values.join('')}
    </p>
  );
}

function RangeFields({ variable }: { variable: PlotVariable }): JSX.Element {
  const range: Range = ranges.value.get(variable.key) ?? [-Infinity, Infinity];
  const end = (index: 0 | 1, word: string): JSX.Element => (
    <TextField
      label={`${variable.label} ${word}`}
      type="number"
      value={Number.isFinite(range[index]) ? String(range[index]) : ''}
      onChange={(text) => {
        const next = range.with(index, text === '' ? [-Infinity, Infinity][index] : Number(text)) as Range;
        setRanges([[variable.key, next.some(Number.isFinite) ? next : null]]);
      }}
    />
  );
  return (
    <div class="pair">
      {end(0, 'from')}
      {end(1, 'to')}
    </div>
  );
}
