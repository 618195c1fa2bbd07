/** A C4.5 tree that tells the classes apart by the other fields. */
import { computed, signal } from '@preact/signals';
import type { ExplainField } from 'amalgamap/explain';
import type { JSX } from 'preact';
import { featureBasis, featureClasses, scheme } from '../classes/scheme.js';
import { distinctCount } from '../data/guess.js';
import { columnOf, field, GROUND, keyFields, MAPPED, per, variables } from '../data/variables.js';
import { useJob } from '../jobs/use-job.js';
import { shown } from '../map/state.js';
import { Chip, Disclosure, Slider, Switch } from '../ui/controls.js';
import { localCount, type NumberWriter, wholePercent } from '../ui/format.js';
import { Tree } from './tree.js';

interface OfferedField extends ExplainField {
  format?: NumberWriter;
  /** Whether it is used unless the user says otherwise. */
  isLikely: boolean;
}

const MOST_CATEGORIES = 120;
/** A split into more branches than this is a list to look things up in, and explains little. */
const FEW_CATEGORIES = 16;

const depth = signal(3);
const isPruned = signal(true);
const wishes = signal(new Map<string, boolean>());

const candidates = computed((): OfferedField[] => {
  const dataset = shown.value?.dataset;
  if (!dataset) return [];
  const numeric = variables.value
    .filter((one) => one.key !== MAPPED && one.field !== field.value)
    .map(({ key, label, format, numbers, field: name = '' }) => ({
      name:
        key === GROUND && dataset.fields.some((one) => one.name === label) ? `${label} (measured)` : label,
      values: numbers(),
      format,
      isLikely: !keyFields.value.has(name) && (key === GROUND ? per.value !== 'area' : name !== per.value),
    }));
  const categorical = dataset.fields
    .filter(({ name, type }) => (type === 'string' || type === 'boolean') && name !== field.value)
    .map(({ name }) => ({
      name,
      values: columnOf(dataset, name),
      count: distinctCount(columnOf(dataset, name)),
    }))
    .filter(({ count }) => count > 1 && count <= Math.min(MOST_CATEGORIES, dataset.featureCount / 2))
    .map(({ name, values, count }) => ({ name, values, isLikely: count <= FEW_CATEGORIES }));
  const all = [...numeric, ...categorical];
  return all.some((one) => one.isLikely) ? all : all.map((one) => ({ ...one, isLikely: true }));
});

const used = computed(() =>
  candidates.value.filter(({ name, isLikely }) => wishes.value.get(name) ?? isLikely),
);

const input = computed(() => {
  const classes = featureClasses.value;
  const minRows = Math.max(2, Math.round(classes.length / 100));
  return {
    classes,
    fields: used.value.map(({ name, values }) => ({ name, values })),
    options: { maxDepth: depth.value, prune: isPruned.value, minRows, maxCategories: MOST_CATEGORIES },
  };
});

export function ExplainTool(): JSX.Element {
  if (scheme.value.kind === 'unclassed')
    return <p class="empty">An unclassed map has no classes to explain. Choose another method.</p>;
  if (candidates.value.length === 0)
    return <p class="empty">There are no other fields to explain with. Add a table.</p>;
  return <Explanation />;
}

function Explanation(): JSX.Element {
  const { result, error, isBusy } = useJob('tree', input.value);
  const formats = new Map(candidates.value.map(({ name, format }) => [name, format]));
  return (
    <div aria-busy={isBusy}>
      <section class="section stack">
        <div class="chips">
          <span class="row-label">From</span>
          {candidates.value.map((one) => (
            <Chip
              key={one.name}
              label={one.name}
              checked={used.value.includes(one)}
              onChange={(on) => {
                wishes.value = new Map(wishes.value).set(one.name, on);
              }}
            />
          ))}
        </div>
        <Disclosure summary="Size of the tree">
          <Slider
            label="Most questions in a row"
            text={String(depth.value)}
            min={1}
            max={8}
            step={1}
            value={depth.value}
            onInput={(next) => (depth.value = next)}
          />
          <Switch
            label="Prune branches that may be chance"
            checked={isPruned.value}
            onChange={(on) => (isPruned.value = on)}
          />
        </Disclosure>
      </section>
      <section class="section stack">
        {error && <p class="empty">{error}</p>}
        {!result && !error && <p class="empty">Growing the tree…</p>}
        {result && (
          <>
            <p class="verdict">
              {result.leafCount > 1 ? (
                <>
                  With {localCount(result.leafCount, 'rule')}, the tree gets the class of{' '}
                  <strong>{wholePercent(result.accuracy)}</strong> of the areas right. Always guessing the
                  commonest class gets {wholePercent(1 - result.root.errors / result.root.size)}.
                </>
              ) : (
                'These fields do not tell the classes apart.'
              )}
            </p>
            <Tree root={result.root} formats={formats} />
            <p class="about">Choose a branch to light its areas. {featureBasis.value}</p>
          </>
        )}
      </section>
    </div>
  );
}
