/** The legend stands above the map, where it hides none of it. A click on a class lights it. */
import { computed } from '@preact/signals';
import type { Legend, LegendRamp } from 'amalgamap';
import type { JSX } from 'preact';
import { field } from '../data/variables.js';
import { useWidth } from '../ui/canvas.js';
import { Swatch } from '../ui/controls.js';
import { counted } from '../ui/format.js';
import { isClassLit, toggleClass } from './selection.js';
import { drawnCount, legend, restingAreas } from './state.js';

const LETTER_WIDTH = 6.4;

const drawn = computed(() => drawnCount(restingAreas.value));

export function LegendBar(): JSX.Element {
  const made = field.value ? legend.value : null;
  return (
    <div class="legend-bar">
      {made && (
        <section class="legend" aria-label="Legend" tabIndex={made.ramp && 0}>
          <h2 title={made.title}>{made.title}</h2>
          {made.ramp ? <Gradient {...made.ramp} /> : <Classes {...made} />}
          {made.noData.count > 0 && (
            <span class="legend-entry no-data">
              <Swatch color={made.noData.color} />
              {made.noData.label}
            </span>
          )}
        </section>
      )}
      <span class="drawn">{counted(drawn.value, 'area')} drawn</span>
    </div>
  );
}

function Classes({ kind, colors, labels, breakLabels, counts }: Legend): JSX.Element {
  const letters = Math.max(0, ...breakLabels.map((label) => label.length));
  const [element, width] = useWidth();
  const labelWidth = LETTER_WIDTH * letters + 6;
  // Where room is short every colour still shows, and only some of the breaks.
  const stride = kind === 'classed' && width > 0 ? Math.ceil((labelWidth * colors.length) / width) : 1;
  return (
    <div class={kind} ref={element} style={{ '--entry-width': `${Math.max(40, labelWidth + 4)}px` }}>
      {colors.map((color, index) => (
        <button
          key={index}
          type="button"
          class="legend-entry"
          aria-label={labels[index]}
          aria-pressed={isClassLit(index)}
          title={`${labels[index]}: ${counted(counts[index], 'area')}`}
          onClick={() => toggleClass(index)}
        >
          <Swatch color={color} />
          <span class={index % stride ? 'legend-label crowded' : 'legend-label'}>
            {kind === 'classed' ? breakLabels[index - 1] : labels[index]}
          </span>
        </button>
      ))}
    </div>
  );
}

function Gradient({ stops, ticks }: LegendRamp): JSX.Element {
  const colors = stops.map(({ color, offset }) => `${color} ${100 * offset}%`);
  return (
    <div class="unclassed">
      <Swatch color={`linear-gradient(to right, ${colors.join()})`} />
      {ticks.map(({ offset, label }) => (
        <span key={label} class="legend-label" style={{ left: `${100 * offset}%` }}>
          {label}
        </span>
      ))}
    </div>
  );
}
