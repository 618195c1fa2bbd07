/** Andrienko's compound slider under the map, with the same breaks as text. */
import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { field, fieldType, isShare, valueFormat } from '../data/variables.js';
import { copyBreaks } from '../export/actions.js';
import { draggedClasses } from '../map/selection.js';
import { sortedSample } from '../map/state.js';
import { change, committed } from '../settings/store.js';
import { useWidth } from '../ui/canvas.js';
import { IconButton, Switch } from '../ui/controls.js';
import { distinctly } from '../ui/format.js';
import { readBreaks, writeBreaks } from './breaks-text.js';
import { ReferencePointer } from './reference.js';
import { scheme, valueAxis, writtenBreaks } from './scheme.js';
import { BreakSlider, byHand } from './slider.js';

const TICK_ROOM = 90;

export function ClassStrip(): JSX.Element | null {
  const { kind } = scheme.value;
  if (!field.value || kind === 'categorical') return null;
  return (
    <section class="strip" aria-label="Classify by hand">
      <div class="strip-head">
        {kind === 'classed' && <BreaksField />}
        <Help />
        <Switch
          label="Log axis"
          checked={valueAxis.value.isLog}
          onChange={(on) => change({ axis: on ? 'log' : 'linear' })}
        />
      </div>
      <Scale />
    </section>
  );
}

function Help(): JSX.Element {
  if (scheme.value.kind === 'unclassed')
    return <p class="about slider-help">Drag the triangle to diverge about a value</p>;
  return (
    <p class="about slider-help">
      <span class="for-pointer">
        {draggedClasses.value ? 'Drop it on a neighbour to remove it' : 'Drag a break, or click to add one'}
      </span>
      <span class="for-keys" id="slider-help">
        Enter adds a break, Delete removes
      </span>
    </p>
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

function BreaksField(): JSX.Element {
  const [typed, setTyped] = useState<string | null>(null);
  const [fault, setFault] = useState<string | null>(null);
  const notation = fieldType.value === 'date' ? 'date' : isShare.value ? 'percent' : 'number';
  const forget = (): void => {
    setTyped(null);
    setFault(null);
  };
  const accept = (text: string): void => {
    try {
      change({ ...byHand(readBreaks(text, notation)), zeroClass: committed.value.zeroClass });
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
        value={typed ?? writeBreaks(writtenBreaks.value, notation)}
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
