/** The legend stands above the map, where it hides none of it. A click on a class lights it. */
import { computed } from '@preact/signals';
import type { Legend, LegendRamp } from 'amalgamap';
import { sum } from 'd3-array';
import type { JSX } from 'preact';
import { ABOVE_ZERO } from '../../classify/zero.js';
import { field, sliceText } from '../data/variables.js';
import { useWidth } from '../ui/canvas.js';
import { Swatch } from '../ui/controls.js';
import { localCount } from '../ui/format.js';
import { isClassLit, toggleClass } from './selection.js';
import { drawnCount, legend, restingAreas } from './state.js';

/** In CSS pixels. */
const [TYPE, SMALL_TYPE, LABEL_GAP] = [11, 10, 5];

const drawn = computed(() => drawnCount(restingAreas.value));

export function LegendBar(): JSX.Element {
  const made = field.value ? legend.value : null;
  return (
    <div class="legend-bar">
      {made && (
        <section class="legend" aria-label="Legend">
          <Heading {...made} />
          <div class="legend-key" tabIndex={made.ramp && 0}>
            {made.ramp ? <Gradient {...made.ramp} sign={signOf(made)} /> : <Classes {...made} />}
            {made.noData.count > 0 && (
              <span class="legend-entry no-data">
                <Swatch color={made.noData.color} />
                {made.noData.label}
              </span>
            )}
          </div>
        </section>
      )}
      <span class="drawn">{localCount(drawn.value, 'area')} drawn</span>
    </div>
  );
}

/** A unit that is short enough to follow every number. Any other stands once, after the title. */
const signOf = ({ unit }: Legend): string => (/^[%‰°]$/.test(unit) ? unit : '');

function Heading(made: Legend): JSX.Element {
  const { kind, unit } = made;
  const line = [sliceText.value, made.statistic].filter(Boolean).join('. ');
  const title = unit && !signOf(made) && kind !== 'categorical' ? `${made.title} (${unit})` : made.title;
  return (
    <hgroup>
      <h2 title={title}>{title}</h2>
      {line && <p title={line}>{line}</p>}
    </hgroup>
  );
}

function Classes(made: Legend): JSX.Element {
  const { kind, colors, labels, breaks, counts } = made;
  const breakLabels = made.breakLabels.map((label) => label + signOf(made));
  const zeroClass = breaks.indexOf(ABOVE_ZERO);
  // Zero's class has no width in values, so its label stands under it, and none at its edges.
  const labelOf = (index: number): string | undefined => {
    if (kind !== 'classed') return labels[index];
    if (index === zeroClass) return breakLabels[index];
    return breaks[index - 1] === ABOVE_ZERO ? undefined : breakLabels[index - 1];
  };
  const [element, width] = useWidth();
  const room = kind === 'classed' && width > 0 ? width / colors.length : Infinity;
  const spacingAt = (size: number): number => size * widestPair(breakLabels) + LABEL_GAP;
  const size = spacingAt(TYPE) > room ? SMALL_TYPE : TYPE;
  // Where room is short every colour still shows, and only some of the breaks.
  const stride = Math.ceil(spacingAt(size) / room) || 1;
  // Of a diverging legend, zero is the label that must show.
  const anchor = breaks.indexOf(0) + 1;
  return (
    <div
      class={kind}
      ref={element}
      style={{ '--entry-width': `${Math.max(40, spacingAt(TYPE) + 10)}px`, '--label-size': `${size}px` }}
    >
      {colors.map((color, index) => (
        <button
          key={index}
          type="button"
          class="legend-entry"
          aria-label={labels[index]}
          aria-pressed={isClassLit(index)}
          title={`${labels[index]}: ${localCount(counts[index], 'area')}`}
          onClick={() => toggleClass(index)}
        >
          <Swatch color={color} />
          <span
            class={`legend-label${index === zeroClass ? ' middle' : (index - anchor) % stride ? ' crowded' : ''}`}
          >
            {labelOf(index)}
          </span>
        </button>
      ))}
    </div>
  );
}

/** In ems. A label is centred on its break, so it shares the room with the next. */
function widestPair(labels: string[]): number {
  const widths = labels.map((label) => sum(label, (letter) => (/[.,\s]/.test(letter) ? 0.29 : 0.58)));
  return Math.max(0, ...widths.map((own, at) => (own + (widths[at - 1] ?? own)) / 2));
}

function Gradient({ stops, ticks, sign }: LegendRamp & { sign: string }): JSX.Element {
  const colors = stops.map(({ color, offset }) => `${color} ${100 * offset}%`);
  return (
    <div class="unclassed">
      <Swatch color={`linear-gradient(to right, ${colors.join()})`} />
      {ticks.map(({ offset, label }) => (
        <span key={label} class="legend-label" style={{ left: `${100 * offset}%` }}>
          {label + sign}
        </span>
      ))}
    </div>
  );
}
