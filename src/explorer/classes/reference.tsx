/** The pointer under the slider: at the left the scale is sequential, at the right reversed, and between it diverges. */
import { minIndex, range } from 'd3-array';
import type { JSX } from 'preact';
import { useRef } from 'preact/hooks';
import { clamp } from '../../base/clamp.js';
import { valueFormat } from '../data/variables.js';
import type { ExplorerSettings } from '../settings/settings.js';
import { abandonPreview, change, committed, preview, settings } from '../settings/store.js';
import { drag } from '../ui/drag.js';
import { scheme, valueAxis, zeroReference } from './scheme.js';
import { KEY_STEPS, shadeEdges, valueNear } from './slider.js';

/** The pointer stands at one of `places`. The first and last are the ends of the axis. */
interface Stops {
  places: number[];
  /** Null when nothing diverges. */
  current: number | null;
  describe(stop: number): string;
  settingsAt(stop: number): Partial<ExplorerSettings>;
}

const UNCLASSED_STOPS = 200;

/** Odd stops are the middles of classes, and even ones the breaks. */
function classStops(): Stops {
  const edges = shadeEdges();
  const last = 2 * (edges.length - 1);
  const reference =
    settings.value.reference ?? (settings.value.diverge ? zeroReference(scheme.value.breaks) : null);
  return {
    places: range(last + 1).map((stop) => (edges[stop >> 1] + edges[(stop + 1) >> 1]) / 2),
    current: reference === null ? null : Math.min(2 * reference + 1, last - 1),
    describe: (stop) =>
      stop % 2 ? `class ${(stop + 1) / 2}` : valueFormat.value(scheme.value.breaks[stop / 2 - 1]),
    settingsAt: (stop) => ({ reference: (stop - 1) / 2, classColors: [] }),
  };
}

function valueStops(): Stops {
  const pivot = settings.value.pivot ?? (settings.value.diverge ? 0 : null);
  const stopOf = (value: number): number => Math.round(valueAxis.value.place(value) * UNCLASSED_STOPS);
  return {
    places: range(UNCLASSED_STOPS + 1).map((stop) => stop / UNCLASSED_STOPS),
    current: pivot === null ? null : clamp(stopOf(pivot), 1, UNCLASSED_STOPS - 1),
    describe: () => valueFormat.value(pivot ?? 0),
    settingsAt: (stop) => ({ pivot: valueNear(stop / UNCLASSED_STOPS, 0.4 / UNCLASSED_STOPS) }),
  };
}

export function ReferencePointer(): JSX.Element {
  const lane = useRef<HTMLDivElement>(null);
  const { places, current, describe, settingsAt } =
    scheme.value.kind === 'unclassed' ? valueStops() : classStops();
  const last = places.length - 1;
  const now = current ?? (settings.value.reverse ? last : 0);
  const text = current === null ? (now ? 'Reversed' : 'Sequential') : `Diverging about ${describe(current)}`;

  const moveTo = (stop: number): Partial<ExplorerSettings> => {
    if (stop === 0 || stop === last)
      return { reference: null, pivot: null, diverge: false, classColors: [], reverse: stop === last };
    const { reverse, reference, pivot, diverge } = committed.value;
    // The suggested colours run one way only.
    return {
      ...settingsAt(stop),
      colors: [],
      reverse: reverse && (diverge || (reference ?? pivot) !== null),
    };
  };
  const onPointerDown = (event: PointerEvent): void => {
    const nearest = (x: number): number => {
      const at = x / (lane.current?.clientWidth ?? 1);
      return at >= 1 ? last : minIndex(places, (place) => Math.abs(place - at));
    };
    drag(event, {
      move: ({ x }) => preview(moveTo(nearest(x))),
      end: (_, { x }) => change(moveTo(nearest(x))),
      cancel: abandonPreview,
    });
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const step = KEY_STEPS[event.key];
    if (!step) return;
    event.preventDefault();
    change(moveTo(clamp(now + Math.sign(step) * Math.ceil(Math.abs(step) * last), 0, last)));
  };

  return (
    <div class="reference-lane" ref={lane} onPointerDown={onPointerDown}>
      <div
        class="reference"
        role="slider"
        tabIndex={0}
        aria-label="Reference of the colour scale"
        aria-valuemin={0}
        aria-valuemax={last}
        aria-valuenow={now}
        aria-valuetext={text}
        data-side={places[now] < 0.5 ? 'left' : 'right'}
        style={{ left: `${100 * places[now]}%` }}
        onKeyDown={onKeyDown}
      >
        <span class="bubble">{current === null ? `${text}. Drag to diverge.` : text}</span>
      </div>
    </div>
  );
}
