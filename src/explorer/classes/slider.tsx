import { batch } from '@preact/signals';
import type { JSX } from 'preact';
import { useRef, useState } from 'preact/hooks';
import { clamp } from '../../base/clamp.js';
import { ABOVE_ZERO } from '../../classify/zero.js';
import { fieldType, ownValues, valueFormat } from '../data/variables.js';
import { draggedClasses, hovered } from '../map/selection.js';
import { areaOfFeature, fields, sortedSample } from '../map/state.js';
import { fitSettings } from '../settings/options.js';
import { type ExplorerSettings, MAX_BREAKS } from '../settings/settings.js';
import { abandonPreview, change, preview, settings } from '../settings/store.js';
import { useCanvas } from '../ui/canvas.js';
import { drag, positionIn } from '../ui/drag.js';
import { DAY, distinctly } from '../ui/format.js';
import { scheme, valueAxis } from './scheme.js';

const DOTS_HEIGHT = 34;
/** In pixels: how near a press takes hold of a handle, and how near its neighbour a handle is removed. */
const REACH = { mouse: 9, touch: 18 };
const MERGE_GAP = 6;
/** As shares of the axis. */
export const KEY_STEPS: Record<string, number> = {
  ArrowLeft: -0.01,
  ArrowDown: -0.01,
  ArrowRight: 0.01,
  ArrowUp: 0.01,
  PageDown: -0.1,
  PageUp: 0.1,
  Home: -1,
  End: 1,
};

export function byHand(all: number[]): ExplorerSettings {
  const breaks = all.filter((one) => one !== ABOVE_ZERO);
  const zeroClass = breaks.length < all.length;
  return fitSettings({ ...settings.value, method: 'manual', breaks, zeroClass }, fields.value);
}

/** A round value at a place on the axis. */
export function valueNear(place: number, slack: number): number {
  const axis = valueAxis.value;
  const wholeDay = Math.round(axis.valueAt(place) / DAY) * DAY;
  if (fieldType.value !== 'date') return axis.roundAt(place, slack);
  return axis.max - axis.min > 30 * DAY ? wholeDay : Math.round(axis.valueAt(place));
}

/** The places of a break's neighbours, or of the axis's ends. */
function roomOf(breaks: number[], index: number): [low: number, high: number] {
  const { place } = valueAxis.value;
  return [index > 0 ? place(breaks[index - 1]) : 0, index < breaks.length - 1 ? place(breaks[index + 1]) : 1];
}

function moved(breaks: number[], index: number, value: number): number[] {
  const fits = !(value <= breaks[index - 1]) && !(value >= breaks[index + 1]);
  return fits ? breaks.with(index, value) : breaks;
}

function added(breaks: number[], value: number): number[] {
  return breaks.length < MAX_BREAKS ? [...new Set([...breaks, value])].sort((a, b) => a - b) : breaks;
}

export function BreakSlider({ width }: { width: number }): JSX.Element {
  const track = useRef<HTMLDivElement>(null);
  const [held, setHeld] = useState<number | null>(null);
  const { kind, breaks } = scheme.value;
  const { place, min, max } = valueAxis.value;
  const focus = (index: number): void =>
    track.current?.querySelectorAll<HTMLElement>('.handle')[index]?.focus();

  const dragBreak = (event: PointerEvent, index: number): void => {
    const [low, high] = roomOf(breaks, index);
    const start = place(breaks[index]);
    // Handles that stand close already must not merge at the first touch.
    const [below, above] = [start - low, high - start].map((room) => Math.min(MERGE_GAP / width, room / 3));
    const release = (finish: () => void) => (): void =>
      batch(() => {
        finish();
        draggedClasses.value = null;
        setHeld(null);
      });
    drag(event, {
      move: (to, from) =>
        batch(() => {
          const at = start + (to.x - from.x) / width;
          const isGone = at < low + below || at > high - above;
          preview(
            byHand(isGone ? breaks.toSpliced(index, 1) : moved(breaks, index, valueNear(at, 0.5 / width))),
          );
          const classes = isGone ? [index] : [index, index + 1];
          if (draggedClasses.value?.length !== classes.length) draggedClasses.value = classes;
          setHeld(isGone ? null : index);
        }),
      end: release(change),
      cancel: release(abandonPreview),
    });
  };

  const onPointerDown = (event: PointerEvent): void => {
    if (kind !== 'classed' || !track.current) return;
    const { x } = positionIn(track.current, event);
    const distances = breaks.map((value) => Math.abs(place(value) * width - x));
    const nearest = distances.indexOf(Math.min(...distances));
    if (distances[nearest] <= REACH[event.pointerType === 'touch' ? 'touch' : 'mouse']) {
      event.preventDefault();
      focus(nearest);
      dragBreak(event, nearest);
    } else if (min < max) {
      const add = (): void => change(byHand(added(breaks, valueNear(x / width, 1 / width))));
      drag(event, { move: () => {}, end: (hasMoved) => hasMoved || add() });
    }
  };

  const onKeyDown = (event: KeyboardEvent, index: number): void => {
    const [low, high] = roomOf(breaks, index);
    const at = place(breaks[index]);
    const step = KEY_STEPS[event.key] * (event.shiftKey ? 0.1 : 1);
    if (step) {
      const margin = Math.min(0.004, (high - low) / 4);
      const value = valueNear(
        clamp(at + step, low + margin, high - margin),
        Math.min(margin, Math.abs(step)) / 2,
      );
      if (Math.sign(value - breaks[index]) === Math.sign(step)) change(byHand(moved(breaks, index, value)));
    } else if (event.key === 'Delete' || event.key === 'Backspace') {
      if (index === breaks.length - 1) focus(index - 1);
      change(byHand(breaks.toSpliced(index, 1)));
    } else if (event.key === 'Enter' || event.key === '+') {
      change(byHand(added(breaks, valueNear((at + high) / 2, (high - at) / 8))));
    } else return;
    event.preventDefault();
  };

  const texts = distinctly(breaks, valueFormat.value);
  return (
    <div class={`track ${kind}`} ref={track} onPointerDown={onPointerDown}>
      <Dots width={width} />
      <ColorBar />
      <HoverMark />
      {breaks.map((value, index) => (
        <div
          key={index}
          class={held === index ? 'handle held' : 'handle'}
          role="slider"
          tabIndex={0}
          aria-label={`Break ${index + 1} of ${breaks.length}`}
          aria-describedby="slider-help"
          aria-valuemin={breaks[index - 1] ?? Math.min(min, value)}
          aria-valuemax={breaks[index + 1] ?? Math.max(max, value)}
          aria-valuenow={value}
          aria-valuetext={texts[index]}
          style={{ left: `${100 * place(value)}%` }}
          onKeyDown={(event) => onKeyDown(event, index)}
        >
          <span class="bubble">{texts[index]}</span>
        </div>
      ))}
    </div>
  );
}

function Dots({ width }: { width: number }): JSX.Element {
  const [values, axis] = [sortedSample.value, valueAxis.value];
  const canvas = useCanvas(
    width,
    DOTS_HEIGHT,
    (context, color) => {
      const size = clamp(40 / values.length ** 0.4, 1.3, 5);
      context.fillStyle = color('--ink-quiet');
      context.globalAlpha = clamp(30 / Math.sqrt(values.length), 0.2, 0.7);
      values.forEach((value, rank) => {
        const x = clamp(axis.place(value) * width - size / 2, 0, width - size);
        // A fixed scatter, so that equal values do not hide each other and nothing jumps between paints.
        const y = (Math.abs(Math.sin(rank + 1) * 1e4) % 1) * (DOTS_HEIGHT - size - 3);
        if (size < 3) context.fillRect(x, y, size, size);
        else {
          context.beginPath();
          context.roundRect(x, y, size, size, size);
          context.fill();
        }
      });
    },
    [values, axis],
  );
  return <canvas ref={canvas} class="dots" role="img" aria-label="Dot plot of the classified values" />;
}

/** The places between which each shade runs. */
export function shadeEdges(): number[] {
  return [0, ...scheme.value.shadeBreaks.map(valueAxis.value.place), 1];
}

function ColorBar(): JSX.Element {
  const edges = shadeEdges();
  const { kind, shades } = scheme.value;
  const lit = draggedClasses.value;
  const stops = shades.map((color, i) => {
    if (kind === 'unclassed') return `${color} ${50 * (edges[i] + edges[i + 1])}%`;
    return `${!lit || lit.includes(i) ? color : 'var(--line-strong)'} ${100 * edges[i]}% ${100 * edges[i + 1]}%`;
  });
  return <div class="color-bar" style={{ backgroundImage: `linear-gradient(to right, ${stops.join()})` }} />;
}

function HoverMark(): JSX.Element | null {
  const feature = hovered.value?.features[0];
  if (feature === undefined) return null;
  const value =
    hovered.value?.from === 'map' ? areaOfFeature.value[feature]?.value : ownValues.value[feature];
  return typeof value === 'number' ? (
    <div class="hover-mark" style={{ left: `${100 * valueAxis.value.place(value)}%` }} />
  ) : null;
}
