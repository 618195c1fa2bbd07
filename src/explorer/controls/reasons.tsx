/** What the explorer chose by itself, and why. */
import { computed } from '@preact/signals';
import type { JSX } from 'preact';
import { useRef } from 'preact/hooks';
import { advise, withoutAdvice } from '../advice/advise.js';
import { hasAreaNames } from '../advice/names.js';
import { withValue } from '../advice/new-value.js';
import type { Reason } from '../advice/reason.js';
import { reopen } from '../data/files.js';
import { report } from '../data/notices.js';
import { shown } from '../map/state.js';
import { findTowns, NO_TOWNS } from '../places/towns.js';
import { type ExplorerSettings, TOPICS, type Topic } from '../settings/settings.js';
import { change, committed, replace } from '../settings/store.js';
import { Disclosure, Section } from '../ui/controls.js';
import { localCount } from '../ui/format.js';

const UNFOLDED = 2;
const NAMES: Record<Topic, string> = {
  statistic: 'value',
  breaks: 'breaks',
  colors: 'colours',
  zero: 'class for zero',
  merge: 'rule of merging',
  size: 'smallest area',
  coverage: 'rule for missing data',
  format: 'way of writing numbers',
  regions: 'regions',
  labels: 'names',
  towns: 'towns',
  scale: 'scale bar',
};

const reasons = computed(() => {
  const all = shown.value ? advise(shown.value.dataset, committed.value).reasons : [];
  const { merge, m } = committed.value;
  return all.filter(({ topic }) => (merge && m > 0) || (topic !== 'merge' && topic !== 'coverage'));
});

export function Reasons(): JSX.Element | null {
  const holder = useRef<HTMLDivElement>(null);
  const dataset = shown.value?.dataset;
  const settings = committed.value;
  if (!dataset || !settings.field) return null;
  // The button goes with its reason, and the keyboard must not lose its place.
  const keepFocus = (): void => holder.current?.focus({ preventScroll: true });
  const apply = (next: ExplorerSettings): void => {
    keepFocus();
    replace(next);
  };
  const item = ({ topic, text, question }: Reason): JSX.Element => (
    <li key={topic}>
      {text}{' '}
      <button
        type="button"
        class="link"
        aria-label={`Undo the suggested ${NAMES[topic]}`}
        onClick={() => apply(withoutAdvice(dataset, settings, topic))}
      >
        Undo
      </button>
      {question && (
        <fieldset class="hint">
          <legend>{question.text}</legend>
          {question.answers.map(({ label, patch }) => (
            <button
              key={label}
              type="button"
              class="button"
              onClick={() => apply(withValue(dataset, settings, patch))}
            >
              {label}
            </button>
          ))}
        </fieldset>
      )}
    </li>
  );
  const insets = shown.value?.reading.insets === true && dataset.insets.length > 0 && (
    <li key="insets">
      Far-off land is shown in insets, which leaves more room for the rest.{' '}
      <button
        type="button"
        class="link"
        aria-label="Undo the insets"
        onClick={() => {
          keepFocus();
          void reopen({ insets: false });
        }}
      >
        Undo
      </button>
    </li>
  );
  const items = [...reasons.value.map(item), insets].filter(Boolean);
  const folded = items.slice(UNFOLDED);
  const restore = settings.auto.length < TOPICS.length && (
    <button
      type="button"
      class="link"
      onClick={async () => {
        keepFocus();
        if (!hasAreaNames(dataset)) await findTowns(dataset).catch((error) => report(error, NO_TOWNS));
        change({ auto: [...TOPICS] });
      }}
    >
      Choose all for me
    </button>
  );
  return (
    <div class="reasons" ref={holder} tabIndex={-1}>
      <Section title="Chosen for you">
        {items.length > 0 && <ul>{items.slice(0, UNFOLDED)}</ul>}
        {folded.length > 0 ? (
          <Disclosure summary={localCount(folded.length, 'more choice')}>
            <ul>{folded}</ul>
            {restore}
          </Disclosure>
        ) : (
          restore
        )}
      </Section>
    </div>
  );
}
