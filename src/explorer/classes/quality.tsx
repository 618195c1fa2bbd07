/** Andrienko's two indicators, and the class count that reaches a wanted quality. */
import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import { useJob } from '../jobs/use-job.js';
import { fields, sortedSample } from '../map/state.js';
import { METHODS } from '../settings/methods.js';
import { fitSettings } from '../settings/options.js';
import { change, committed } from '../settings/store.js';
import { Section, Select, type SelectOption } from '../ui/controls.js';
import { localCount, wholePercent } from '../ui/format.js';
import { scheme } from './scheme.js';

const MEASURES = [
  ['mean', 'Mean (squares)'],
  ['median', 'Median'],
  ['entropy', 'Entropy'],
] as const;
const WANTED = [0.5, 0.6, 0.7, 0.8, 0.85, 0.9, 0.95, 0.98, 0.99];

const exactPercent = new Intl.NumberFormat(undefined, { style: 'percent', minimumFractionDigits: 1 }).format;

export function QualityMeters(): JSX.Element {
  const { measure, quality, method } = committed.value;
  const [values, { breaks }] = [sortedSample.value, scheme.value];
  const input = useMemo(() => ({ values, measure, breaks }), [values, measure, breaks]);
  const { result, error, isBusy } = useJob('quality', input);
  const wanted = [...new Set([...WANTED, quality ?? WANTED[0]])].sort();
  const want = (text: string): void => {
    const next = {
      quality: text ? Number(text) : null,
      method: text && !METHODS[method].counted ? 'natural-breaks' : method,
    } as const;
    change(fitSettings({ ...committed.value, ...next }, fields.value));
  };
  return (
    <Section title="Quality">
      <div class="pair meters" aria-busy={isBusy}>
        <Meter label="Precision kept" about="Of the variation in the values" share={result?.precision} />
        <Meter
          label="Closeness to the best"
          about={`For ${localCount(breaks.length + 1, 'class', 'classes')}${result?.approximate ? ', estimated' : ''}`}
          share={result?.closeness}
        />
      </div>
      {error && <p class="about">{error}</p>}
      <div class="pair">
        <Select
          label="Measured by"
          value={measure}
          choices={MEASURES}
          onChange={(next) => change({ measure: next })}
        />
        <Select
          label="Use enough classes to keep"
          value={METHODS[method].counted ? String(quality ?? '') : ''}
          choices={[
            ['', 'No target'],
            ...wanted.map((share): SelectOption => [String(share), wholePercent(share)]),
          ]}
          onChange={want}
        />
      </div>
    </Section>
  );
}

function Meter({ label, about, share }: { label: string; about: string; share?: number }): JSX.Element {
  return (
    <div class="meter">
      <span class="row-label">{label}</span>
      <strong>{share === undefined ? '–' : exactPercent(share)}</strong>
      <meter aria-label={label} value={share ?? 0} />
      <p class="about">{about}</p>
    </div>
  );
}
