/** Moves through the times of a long table, on one legend. */
import { computed } from '@preact/signals';
import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { withoutTopic } from '../advice/topics.js';
import { atTime, seriesOf, type TimeSeries } from '../advice/years.js';
import { writtenBreaks } from '../classes/scheme.js';
import { field } from '../data/variables.js';
import { legend, type Shown, shown } from '../map/state.js';
import type { ExplorerSettings } from '../settings/settings.js';
import { amend, preview, replace, settings } from '../settings/store.js';
import { IconButton, Slider } from '../ui/controls.js';

const STEP_MS = 800;

const series = computed(() => shown.value && seriesOf(shown.value.dataset, field.value));

/** The classes and colours that show now, made to last. */
function heldLegend(now: ExplorerSettings): Partial<ExplorerSettings> {
  const { kind, categories = [], colors = [] } = legend.value ?? {};
  if (kind === 'categorical') {
    const held = Object.fromEntries(categories.map((category, index) => [String(category), colors[index]]));
    return { categories: { ...held, ...now.categories } };
  }
  if (kind !== 'classed' || now.method === 'manual') return {};
  return { method: 'manual', breaks: writtenBreaks.value, auto: withoutTopic(now.auto, 'breaks') };
}

function settingsAt(time: string): ExplorerSettings {
  const now = settings.value;
  return { ...atTime((shown.value as Shown).dataset, now, time), ...heldLegend(now) };
}

export function TimeSlider(): JSX.Element | null {
  return series.value && <Player key={series.value.stem} {...series.value} />;
}

function Player({ dimension, times, time }: TimeSeries): JSX.Element {
  const [isPlaying, setPlaying] = useState(false);
  const index = times.indexOf(time);
  const isLast = index === times.length - 1;
  useEffect(() => {
    if (!isPlaying) return;
    if (isLast) return setPlaying(false);
    let isStopped = false;
    // On a slow machine no time is skipped.
    const pause = new Promise((resolve) => setTimeout(resolve, STEP_MS));
    void Promise.allSettled([pause, shown.value?.map.idle()]).then(
      () => isStopped || amend(settingsAt(times[index + 1])),
    );
    return () => {
      isStopped = true;
    };
  }, [isPlaying, time]);
  const toggle = (): void => {
    if (!isPlaying) replace(settingsAt(times[isLast ? 0 : index + 1]));
    setPlaying(!isPlaying);
  };
  return (
    <section class="time-slider" aria-label="Time">
      <IconButton icon={isPlaying ? 'pause' : 'play'} label={isPlaying ? 'Pause' : 'Play'} onClick={toggle} />
      <Slider
        label={`Time (${dimension})`}
        text={time}
        min={0}
        max={times.length - 1}
        step={1}
        value={index}
        onInput={(at) => {
          setPlaying(false);
          preview(settingsAt(times[at]));
        }}
        onChange={() => replace(settings.value)}
      />
    </section>
  );
}
