import type { JSX } from 'preact';
import { clamp } from '../../base/clamp.js';
import type { PlotVariable } from '../data/variables.js';
import { hover, ranges, setRanges } from '../map/selection.js';
import { useCanvas, useWidth } from '../ui/canvas.js';
import { drag, positionIn } from '../ui/drag.js';
import { inPanel, marked, markInputs, nearest, paintMarks, placesOf, rangeBetween } from './marks.js';
import { clickPlot, type PlotProps } from './scatter.js';

const TOP = 20;
const BOTTOM = 18;
const INSET = 8;
const SIDE = 30;
const SEGMENTS_PER_FRAME = 4000;
/** In pixels: how near a line is pointed at, and how near an axis is brushed. */
const LINE_REACH = 5;
const AXIS_REACH = 20;
const LETTER_WIDTH = 6.2;

export function Parallel({ axes, height, only }: PlotProps & { axes: PlotVariable[] }): JSX.Element {
  const [element, width] = useWidth();
  const gap = (width - 2 * SIDE) / (axes.length - 1);
  const up = height - TOP - BOTTOM - 2 * INSET;
  const toX = (axis: number): number => SIDE + axis * gap;
  const toY = (place: number): number => TOP + INSET + (1 - place) * up;
  const places = axes.map(placesOf);

  const canvas = useCanvas(
    width,
    height,
    (context, color) => {
      const count = places[0].length;
      // Lines of one device pixel are drawn many times faster than wider ones.
      context.lineWidth = count > 500 ? 1 / devicePixelRatio : 1.2;
      context.globalAlpha = clamp(25 / Math.sqrt(count), 0.25, 0.9);
      const perFrame = Math.max(500, SEGMENTS_PER_FRAME / (axes.length - 1));
      return paintMarks(only, color('--mark-dim'), perFrame, (features, stroke) => {
        context.strokeStyle = stroke;
        context.beginPath();
        for (const feature of features) {
          for (let axis = 1; axis < axes.length; axis++) {
            const [from, to] = [places[axis - 1][feature], places[axis][feature]];
            if (Number.isNaN(from + to)) continue;
            context.moveTo(toX(axis - 1), toY(from));
            context.lineTo(toX(axis), toY(to));
          }
        }
        context.stroke();
      });
    },
    [JSON.stringify(axes.map(({ key }) => key)), axes[0], only, ...markInputs()],
  );

  const point = (event: PointerEvent): void => {
    const { x, y } = positionIn(event.currentTarget as Element, event);
    const along = clamp((x - SIDE) / gap, 0, axes.length - 1);
    const left = Math.min(Math.floor(along), axes.length - 2);
    const [from, to, t] = [places[left], places[left + 1], along - left];
    hover(
      nearest(only, LINE_REACH, (feature) => Math.abs(toY(from[feature] * (1 - t) + to[feature] * t) - y)),
    );
  };
  const brush = (event: PointerEvent): void => {
    const { x } = positionIn(event.currentTarget as Element, event);
    const axis = axes.find((_, index) => Math.abs(toX(index) - x) <= Math.min(AXIS_REACH, gap / 2));
    point(event);
    drag(event, {
      move: (to, from) => {
        hover(null);
        if (axis)
          setRanges([[axis.key, rangeBetween(axis, (toY(0) - from.y) / up, (toY(0) - to.y) / up, up)]]);
      },
      end: (moved) => {
        if (moved) return;
        if (axis && ranges.value.has(axis.key)) setRanges([[axis.key, null]]);
        else clickPlot();
      },
    });
  };
  const lineOf = (feature: number): string =>
    places
      .map((one, axis) => {
        const command = Number.isNaN(places[axis - 1]?.[feature] ?? Number.NaN) ? 'M' : 'L';
        return Number.isNaN(one[feature]) ? '' : `${command}${toX(axis)} ${toY(one[feature])}`;
      })
      .join('');

  return (
    <div class="plot parallel" ref={element} style={{ height: `${height}px` }}>
      <div class="plot-ground" style={{ inset: `${TOP}px 0 ${BOTTOM}px` }} />
      <canvas ref={canvas} />
      <svg
        class="chart"
        role="img"
        aria-label={`Parallel coordinates of ${axes.map(({ label }) => label).join(', ')}`}
        onPointerDown={brush}
        onPointerMove={(event) => event.buttons || point(event)}
        onPointerLeave={() => hover(null)}
      >
        {axes.map((variable, index) => {
          const { key, format } = variable;
          const { place, min, max, isLog } = variable.axis();
          const label = isLog ? `${variable.label} (log)` : variable.label;
          const [low, high] = ranges.value.get(key)?.map((value) => toY(place(value))) ?? [];
          const isEnd = index === 0 || index === axes.length - 1;
          const letters = Math.max(3, Math.floor((isEnd ? gap / 2 + SIDE : gap) / LETTER_WIDTH));
          const name = shortened(variable.label, letters);
          const overhang = isEnd ? Math.max(0, (name.length * LETTER_WIDTH) / 2 - SIDE) : 0;
          return (
            <g key={key} class="ticks" transform={`translate(${toX(index)})`} text-anchor="middle">
              <title>{label}</title>
              <line class="axis" y1={toY(0)} y2={toY(1)} />
              <text y={TOP - 6}>{isLog ? `${format(max)} (log)` : format(max)}</text>
              <text class="axis-name" x={index ? -overhang : overhang} y={height + 12}>
                {name}
              </text>
              <text y={height - 5}>{format(min)}</text>
              {low !== undefined && (
                <rect class="brush" x="-7" width="14" y={high} height={Math.max(1, low - high)} />
              )}
            </g>
          );
        })}
        <Lines only={only} lineOf={lineOf} />
      </svg>
    </div>
  );
}

function shortened(label: string, letters: number): string {
  return label.length > letters ? `${label.slice(0, letters - 1)}…` : label;
}

function Lines({ only, lineOf }: { only?: number; lineOf(feature: number): string }): JSX.Element {
  const features = marked.value.filter(inPanel(only));
  return (
    <g class="marked">
      {features.length > 0 && (
        <path d={features.map(lineOf).join('')} stroke-width={features.length > 5 ? 0.7 : 2} />
      )}
    </g>
  );
}
