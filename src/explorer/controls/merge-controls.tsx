import { sum } from 'd3-array';
import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { fields } from '../map/state.js';
import { DEFAULTS, MAX_WEIGHT, same } from '../settings/settings.js';
import { change, preview, settings } from '../settings/store.js';
import { Disclosure, Section, Select, type SelectOption, Slider, Switch } from '../ui/controls.js';
import { percent, wholePercent } from '../ui/format.js';

/** The slider's stops for m, in millionths. */
const STOPS = [
  0, 10, 20, 30, 50, 70, 100, 150, 200, 300, 500, 700, 1000, 1500, 2000, 3000, 5000, 7000, 10_000, 20_000,
].map((millionths) => millionths / 1e6);
const RULES = [
  ['alike', 'Like with like'],
  ['compact', 'Compact shapes'],
  ['fixed', 'The same areas for every value'],
] as const;
const TERMS = ['Small neighbour', 'Near centre', 'Like value', 'Long border'];

const COVERAGES = [0, 0.25, 0.5, 0.75, 0.9, 1];

const coverageText = (share: number): string =>
  share === 0 ? 'Any of it' : share === 1 ? 'All of it' : `At least ${percent(share)} of it`;

export function MergeControls(): JSX.Element {
  const { merge, m, within, rule, fixedAreas, minCoverage, weight, fillWeights } = settings.value;
  const stop = STOPS.findLastIndex((share) => share <= m);
  const choices = fields.value.map(({ name }): SelectOption => [name, name]);
  return (
    <Section
      title="Merging"
      aside={<Switch label="Merged" checked={merge} onChange={(on) => change({ merge: on })} />}
    >
      <Slider
        label="Smallest area, m"
        text={merge && m > 0 ? `${percent(m)} of the view` : 'Off'}
        min={0}
        max={STOPS.length - 1}
        step={1}
        value={stop}
        onInput={(index) => preview({ m: STOPS[index], merge: true })}
        onChange={() => change()}
      />
      <Disclosure summary="Which areas merge">
        <Select
          label="Rule"
          value={fixedAreas ? 'fixed' : rule}
          choices={RULES}
          onChange={(next) =>
            change(next === 'fixed' ? { fixedAreas: true } : { rule: next, fixedAreas: false })
          }
        />
        <Select
          label="Only within"
          value={within}
          choices={[['', 'The whole map'], ...choices]}
          onChange={(name) => change({ within: name })}
        />
        <Select
          label="A merged area needs data for"
          value={String(minCoverage)}
          choices={[...new Set([...COVERAGES, minCoverage])]
            .sort()
            .map((share) => [String(share), coverageText(share)])}
          onChange={(share) => change({ minCoverage: Number(share) })}
        />
        {weight && weight !== 'area' && (
          <Switch
            label={`Count areas with no ${weight}`}
            checked={fillWeights}
            onChange={(on) => change({ fillWeights: on })}
          />
        )}
        <Weights />
      </Disclosure>
    </Section>
  );
}

/** New weights build a new tree, so they take effect when the drag ends. */
function Weights(): JSX.Element {
  const [dragged, setDragged] = useState<number[] | null>(null);
  const weights = dragged ?? settings.value.weights;
  const total = sum(weights);
  return (
    <>
      <p class="about">A small area joins the neighbour that does best on these four.</p>
      {TERMS.map((label, term) => (
        <Slider
          key={label}
          label={label}
          text={wholePercent(weights[term] / (total || 1))}
          min={0}
          max={MAX_WEIGHT}
          step={0.5}
          value={weights[term]}
          onInput={(weight) => setDragged(weights.with(term, weight))}
          onChange={(weight) => {
            const next = weights.with(term, weight);
            if (next.some((one) => one > 0)) change({ weights: next });
            setDragged(null);
          }}
        />
      ))}
      {!same(weights, DEFAULTS.weights) && (
        <button type="button" class="link" onClick={() => change({ weights: DEFAULTS.weights })}>
          Restore the default weights
        </button>
      )}
    </>
  );
}
