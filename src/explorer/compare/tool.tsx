/** Small multiples under each method, and resiliency's four maps. */
import { computed } from '@preact/signals';
import { palettes } from 'amalgamap';
import type { JSX } from 'preact';
import { classFinder, colorsFor, scheme } from '../classes/scheme.js';
import { fieldType } from '../data/variables.js';
import type { Comparison } from '../jobs/jobs.js';
import { useJob } from '../jobs/use-job.js';
import { fields, sample } from '../map/state.js';
import { COMPARABLE, METHODS, type MethodName } from '../settings/methods.js';
import { classificationOf, fitSettings, paletteOf } from '../settings/options.js';
import type { ExplorerSettings } from '../settings/settings.js';
import { change, committed, settings } from '../settings/store.js';
import { Chip, Disclosure, Section } from '../ui/controls.js';
import { localCount, wholePercent } from '../ui/format.js';
import { Multiple, type SpanColors } from './multiple.js';

/** As text, so that other settings cause no new comparison. Only equal class counts can be compared. */
const optionsText = computed(() => {
  const { quality, classes, methods, method } = settings.value;
  const count = quality !== null && METHODS[method].counted ? scheme.value.colors.length : classes;
  const optionsOf = (name: MethodName) =>
    classificationOf({ ...settings.value, classes: count, quality: null }, name);
  return JSON.stringify({ methods: methods.map(optionsOf), resiliency: optionsOf('resiliency') });
});

const input = computed(() => ({ ...sample.value, ...JSON.parse(optionsText.value) }));

function adopt(patch: Partial<ExplorerSettings>): void {
  const { alpha } = committed.value;
  const unfaded = alpha === 'resiliency' ? 'none' : alpha;
  change(fitSettings({ ...committed.value, breaks: [], alpha: unfaded, ...patch }, fields.value));
}

function byBreaks(breaks: number[]): SpanColors {
  const ordered = fitSettings({ ...settings.value, method: 'quantile', classColors: [] }, fields.value);
  return { breaks, colors: colorsFor(paletteOf(ordered), breaks) };
}

export function CompareTool(): JSX.Element {
  if (fieldType.value === 'string' || fieldType.value === 'boolean') {
    return <p class="empty">Categories have no breaks to compare. Choose a field of numbers.</p>;
  }
  return <Comparisons />;
}

function Comparisons(): JSX.Element {
  const { result, error, isBusy } = useJob('compare', input.value);
  const { methods, method: current } = committed.value;
  const toggle = (name: MethodName, on: boolean): void =>
    change({ methods: COMPARABLE.filter((one) => (one === name ? on : methods.includes(one))) });
  return (
    <div aria-busy={isBusy}>
      <section class="section stack">
        <p class="about">Click a map to use its method. All move with the large one.</p>
        {error && <p class="empty">{error}</p>}
        <div class="multiples">
          {result?.methods.map(({ method, breaks, precision }) => (
            <Multiple
              key={method}
              title={METHODS[method as MethodName].label}
              note={`keeps ${wholePercent(precision)}`}
              paint={byBreaks(breaks)}
              isCurrent={method === current}
              onAdopt={() => adopt({ method: method as MethodName })}
            />
          ))}
        </div>
        <Disclosure summary={`Choose methods (${methods.length})`}>
          <div class="chips">
            {COMPARABLE.map((name) => (
              <Chip
                key={name}
                label={METHODS[name].label}
                checked={methods.includes(name)}
                disabled={methods.length === 1 && methods[0] === name}
                onChange={(on) => toggle(name, on)}
              />
            ))}
          </div>
        </Disclosure>
      </section>
      {result && <Resiliency {...result} />}
    </div>
  );
}

function Resiliency({ methods, resiliency: { breaks, precision, edges, votes } }: Comparison): JSX.Element {
  const { method, alpha } = committed.value;
  const colors = palettes.colors(
    paletteOf(fitSettings({ ...committed.value, method: 'quantile', diverge: false }, fields.value)),
    Math.max(...methods.map((one) => one.breaks.length + 1)),
  );
  const blues = palettes.colors(['#f4f7fc', '#24479a'], methods.length);
  const consistent: SpanColors = {
    breaks: edges,
    colors: votes.map((vote) => colors[vote.class]),
    key: colors,
  };
  const frequency: SpanColors = {
    breaks: edges,
    colors: votes.map((vote) => blues[vote.frequency - 1]),
    key: blues,
  };
  const findVote = classFinder(edges);
  const agreed = sample.value.values.filter((value) => votes[findVote(value)]?.share > 0.5).length;
  const valued = sample.value.values.filter((value) => value !== null).length || 1;
  return (
    <Section title="Resiliency">
      <p class="about">
        The {localCount(methods.length, 'method')} above vote on each area's class. A majority agrees on{' '}
        {wholePercent(agreed / valued)} of the areas.
      </p>
      <div class="multiples four">
        <Multiple title="Most consistent class" paint={consistent} />
        <Multiple
          title="Its frequency"
          note={`1 to ${localCount(methods.length, 'vote')}`}
          paint={frequency}
        />
        <Multiple
          title="Value by alpha"
          note="faint if disputed"
          paint={{ ...consistent, opacities: votes.map((vote) => vote.share) }}
          isCurrent={method === 'resiliency' && alpha === 'resiliency'}
          onAdopt={() => adopt({ method: 'resiliency', alpha: 'resiliency' })}
        />
        <Multiple
          title="Resiliency"
          note={`keeps ${wholePercent(precision)}`}
          paint={byBreaks(breaks)}
          isCurrent={method === 'resiliency' && alpha !== 'resiliency'}
          onAdopt={() => adopt({ method: 'resiliency' })}
        />
      </div>
    </Section>
  );
}
