import { sum } from 'd3-array';
import type { JSX } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import { type PlotVariable, telling, variableByKey, variables } from '../data/variables.js';
import { isClassLit, toggleClass } from '../map/selection.js';
import { useWidth } from '../ui/canvas.js';
import { Section, Select, Swatch } from '../ui/controls.js';
import { day, percent, whole } from '../ui/format.js';
import { featureBasis, featureClasses, scheme } from './scheme.js';
import { orderOf, type Summary, summarize } from './statistics.js';

const COLUMNS = { min: 'Min', q1: 'Q1', median: 'Median', mean: 'Mean', q3: 'Q3', max: 'Max', sum: 'Sum' };

export function VariableSelect(props: {
  label: string;
  value: PlotVariable;
  onChange(key: string): void;
}): JSX.Element {
  const choices = variables.value.map(({ key, label }) => [key, label] as const);
  const aside = props.value.axis().isLog ? 'log axis' : undefined;
  return (
    <Select
      label={props.label}
      aside={aside}
      value={props.value.key}
      choices={choices}
      onChange={props.onChange}
    />
  );
}

export function ClassTable(): JSX.Element {
  const [key, setKey] = useState('');
  const variable = variableByKey(key) ?? telling.value[0];
  const order = useMemo(() => orderOf(variable.numbers()), [variable]);
  const { labels, colors } = scheme.value;
  const classes = featureClasses.value;
  const summaries = summarize(variable.numbers(), order, classes, colors.length);
  const counts = colors.map(() => 0);
  for (let i = 0; i < classes.length; i++) if (classes[i] >= 0) counts[classes[i]]++;
  const total = sum(counts) || 1;
  const columns = Object.entries(COLUMNS).filter(([name]) => name !== 'sum' || variable.format !== day);

  return (
    <Section title="Statistics by class">
      <p class="about">{featureBasis.value}</p>
      <VariableSelect label="Of the field" value={variable} onChange={setKey} />
      <table class="class-counts">
        <thead>
          <tr>
            <th scope="col">Class</th>
            <th scope="col">Count</th>
            <th scope="col">Share</th>
            <th scope="col" class="spread">
              Spread
            </th>
          </tr>
        </thead>
        <tbody>
          {labels.map((label, index) => (
            <tr key={index}>
              <th scope="row">
                <button
                  type="button"
                  title={label}
                  aria-pressed={isClassLit(index)}
                  onClick={() => toggleClass(index)}
                >
                  <Swatch color={colors[index]} />
                  <span>{label}</span>
                </button>
              </th>
              <td>{whole(counts[index])}</td>
              <td class="share" style={{ '--share': `${(100 * counts[index]) / Math.max(1, ...counts)}%` }}>
                {percent(counts[index] / total)}
              </td>
              <td class="spread">
                <BoxPlot summary={summaries[index]} variable={variable} color={colors[index]} />
              </td>
            </tr>
          ))}
        </tbody>
      </table>
      <table class="class-summaries">
        <thead>
          <tr>
            <th scope="col">
              <span class="unseen">Class</span>
            </th>
            {columns.map(([name, label]) => (
              <th key={name} scope="col">
                {label}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {summaries.map((summary, index) => (
            <tr key={index}>
              <th scope="row" title={labels[index]}>
                <Swatch color={colors[index]} />
                <span class="unseen">{labels[index]}</span>
              </th>
              {columns.map(([name]) => {
                const value = summary?.[name as keyof Summary];
                return (
                  <td key={name} title={value?.toString()}>
                    {value === undefined ? '–' : variable.format(value)}
                  </td>
                );
              })}
            </tr>
          ))}
        </tbody>
      </table>
    </Section>
  );
}

function BoxPlot({
  summary,
  variable,
  color,
}: {
  summary: Summary | null;
  variable: PlotVariable;
  color: string;
}): JSX.Element {
  const [element, width] = useWidth();
  const x = (name: keyof Summary): number =>
    3 + variable.axis().place(summary?.[name] ?? 0) * Math.max(0, width - 6);
  return (
    <div ref={element} class="box-plot">
      {summary && (
        <svg class="chart" aria-hidden="true">
          <path class="whisker" d={`M${x('min')} 5v8m0-4H${x('max')}m0-4v8`} />
          <rect
            class="mark"
            x={x('q1')}
            width={Math.max(1, x('q3') - x('q1'))}
            y="3"
            height="12"
            fill={color}
          />
          <path class="curve" d={`M${x('median')} 1v16`} />
        </svg>
      )}
    </div>
  );
}
