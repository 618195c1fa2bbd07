/** Andrienko's compound slider under the map, with the same breaks as text. */
import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { field, fieldType, valueFormat, valueName } from '../data/variables.js';
import { copyBreaks } from '../export/actions.js';
import { selection } from '../map/selection.js';
import { legend, sortedSample } from '../map/state.js';
import { change, committed } from '../settings/store.js';
import { useWidth } from '../ui/canvas.js';
import { IconButton, Switch } from '../ui/controls.js';
import { counted, distinctly } from '../ui/format.js';
import { readBreaks, writeBreaks } from './breaks-text.js';
import { ReferencePointer } from './reference.js';
import { scheme, valueAxis } from './scheme.js';
import { BreakSlider, byHand } from './slider.js';

const TICK_ROOM = 90;

export function ClassStrip(): JSX.Element | null {
  if (!field.value) return null;
  const { kind } = scheme.value;
  const count = legend.value?.counts.reduce((sum, one) => sum + one, 0) ?? 0;
  return (
    <section class="strip" aria-label="Classes">
      <div class="strip-head">
        <h2>
          {valueName.value} <span class="quiet">{counted(count, 'value')}</span>
        </h2>
        {kind === 'classed' && <BreaksField />}
        {kind !== 'categorical' && (
          <Switch
            label="Log axis"
            checked={valueAxis.value.isLog}
            onChange={(on) => change({ axis: on ? 'log' : 'linear' })}
          />
        )}
      </div>
      {kind === 'categorical' ? <Categories /> : <Scale />}
      <p class="card slider-help for-pointer" hidden={kind !== 'classed'}>
        Drag a break. Click to add one. Drag it onto its neighbour to remove it.
      </p>
      <p class="card slider-help for-keys" id="slider-help">
        Arrows move the break. Enter adds one. Delete removes it.
      </p>
    </section>
  );
}

function Scale(): JSX.Element {
  const [element, width] = useWidth();
  const axis = valueAxis.value;
  const ticks = sortedSample.value.length ? axis.ticks(Math.max(3, width / TICK_ROOM)) : [];
  return (
    <div class="scale" ref={element}>
      <BreakSlider width={width} />
      <ReferencePointer />
      <div class="scale-ticks" aria-hidden="true">
        {distinctly(ticks, valueFormat.value).map((text, i) => (
          <span key={ticks[i]} style={{ left: `${100 * axis.place(ticks[i])}%` }}>
            {text}
          </span>
        ))}
      </div>
    </div>
  );
}

export function toggleClass(index: number): void {
  selection.value = isClassLit(index) ? null : { kind: 'class', index };
}

export function isClassLit(index: number): boolean {
  return selection.value?.kind === 'class' && selection.value.index === index;
}

function Categories(): JSX.Element {
  const { labels, colors } = scheme.value;
  const counts = legend.value?.counts ?? [];
  return (
    <div class="categories">
      {labels.map((label, index) => (
        <button
          key={index}
          type="button"
          title={`${label}: ${counted(counts[index], 'area')}`}
          aria-pressed={isClassLit(index)}
          style={{ flexGrow: counts[index], borderTopColor: colors[index] }}
          onClick={() => toggleClass(index)}
        >
          {label}
        </button>
      ))}
    </div>
  );
}

function BreaksField(): JSX.Element {
  const [typed, setTyped] = useState<string | null>(null);
  const [fault, setFault] = useState<string | null>(null);
  const notation = fieldType.value === 'date' ? 'date' : committed.value.percent ? 'percent' : 'number';
  const forget = (): void => {
    setTyped(null);
    setFault(null);
  };
  const accept = (text: string): void => {
    try {
      change(byHand(readBreaks(text, notation)));
      forget();
    } catch (error) {
      setFault((error as Error).message);
    }
  };
  return (
    <div class="breaks-field">
      <label for="breaks">Breaks</label>
      <input
        id="breaks"
        type="text"
        autocomplete="off"
        spellcheck={false}
        value={typed ?? writeBreaks(scheme.value.breaks, notation)}
        aria-invalid={fault !== null}
        aria-describedby={fault ? 'breaks-fault' : undefined}
        onInput={(event) => setTyped(event.currentTarget.value)}
        onChange={(event) => accept(event.currentTarget.value)}
        onKeyDown={(event) => event.key === 'Escape' && forget()}
        onBlur={forget}
      />
      <IconButton icon="copy" label="Copy the breaks" onClick={copyBreaks} />
      {fault && (
        <p id="breaks-fault" class="card fault" role="alert">
          {fault}
        </p>
      )}
    </div>
  );
}
