import type { JSX } from 'preact';
import { clamp } from '../../base/clamp.js';
import type { PlotVariable } from '../data/variables.js';
import { flyToFeature } from '../map/search.js';
import { hover, hovered, ranges, selection, setRanges } from '../map/selection.js';
import { shown } from '../map/state.js';
import { BottomTicks, LeftTicks } from '../ui/axes.js';
import { useCanvas, useWidth } from '../ui/canvas.js';
import { boxOf, drag, type Position, positionIn } from '../ui/drag.js';
import { inPanel, marked, markInputs, nearest, paintMarks, placesOf, rangeBetween } from './marks.js';

const LEFT = 44;
const BOTTOM = 20;
/** Keeps the outermost dots inside the plot. */
const INSET = 7;
const DOTS_PER_FRAME = 12_000;
const REACH = 12;

export interface PlotProps {
  height: number;
  /** The one class to show, in a panel. */
  only?: number;
}

/** A click on a mark flies to its area, and one beside the marks clears the selection. */
export function clickPlot(): void {
  const feature = hovered.value?.features[0];
  if (feature !== undefined && shown.value) flyToFeature(shown.value.map, feature);
  else selection.value = null;
}

export function Scatter({
  x,
  y,
  height,
  only,
}: PlotProps & { x: PlotVariable; y: PlotVariable }): JSX.Element {
  const [element, width] = useWidth();
  const floor = height - BOTTOM;
  const [across, up] = [width - LEFT - 2 * INSET, floor - 2 * INSET];
  const toX = (place: number): number => LEFT + INSET + place * across;
  const toY = (place: number): number => floor - INSET - place * up;
  const [xs, ys] = [placesOf(x), placesOf(y)];
  const at = (feature: number): Position => ({ x: toX(xs[feature]), y: toY(ys[feature]) });

  const canvas = useCanvas(
    width,
    height,
    (context, color) => {
      const radius = clamp(34 / xs.length ** 0.36, 0.9, 4);
      context.strokeStyle = color('--mark-edge');
      context.lineWidth = 0.6;
      return paintMarks(only, color('--mark-dim'), DOTS_PER_FRAME, (features, fill, isLit) => {
        context.fillStyle = fill;
        for (const feature of features) {
          const [left, top] = [toX(xs[feature]), toY(ys[feature])];
          if (radius < 1.4) context.fillRect(left - radius, top - radius, 2 * radius, 2 * radius);
          else {
            context.beginPath();
            context.arc(left, top, radius, 0, 2 * Math.PI);
            context.fill();
            if (isLit && radius > 2.5) context.stroke();
          }
        }
      });
    },
    [x, y, only, ...markInputs()],
  );

  const point = (event: PointerEvent): void => {
    const to = positionIn(event.currentTarget as Element, event);
    hover(
      nearest(only, REACH ** 2, (feature) => (toX(xs[feature]) - to.x) ** 2 + (toY(ys[feature]) - to.y) ** 2),
    );
  };
  const brush = (event: PointerEvent): void => {
    point(event);
    drag(event, {
      move: (to, from) => {
        const xRange = rangeBetween(x, (from.x - toX(0)) / across, (to.x - toX(0)) / across, across);
        const yRange = rangeBetween(y, (toY(0) - from.y) / up, (toY(0) - to.y) / up, up);
        hover(null);
        setRanges(
          [
            [x.key, xRange],
            [y.key, yRange],
          ],
          new Map(),
        );
      },
      end: (moved) => moved || clickPlot(),
    });
  };

  const [xRange, yRange] = [x, y].map((one) => ranges.value.get(one.key)?.map(one.axis().place));
  const corner = (end: number): Position => ({ x: toX(xRange?.[end] ?? end), y: toY(yRange?.[end] ?? end) });
  return (
    <div class="plot scatter" ref={element} style={{ height: `${height}px` }}>
      <div class="plot-ground" style={{ inset: `0 0 ${BOTTOM}px ${LEFT}px` }} />
      <canvas ref={canvas} />
      <svg
        class="chart"
        role="img"
        aria-label={`Scatter plot of ${y.label} against ${x.label}`}
        onPointerDown={brush}
        onPointerMove={(event) => event.buttons || point(event)}
        onPointerLeave={() => hover(null)}
      >
        <BottomTicks
          values={x.axis().ticks(Math.max(2, width / 90))}
          format={x.format}
          at={(value) => toX(x.axis().place(value))}
          y={floor}
        />
        <LeftTicks
          values={y.axis().ticks(Math.max(2, height / 55))}
          format={y.format}
          at={(value) => toY(y.axis().place(value))}
          x={LEFT}
        />
        {(xRange || yRange) && <rect class="brush" {...boxOf(corner(0), corner(1))} />}
        <Rings only={only} at={at} />
      </svg>
    </div>
  );
}

function Rings({ only, at }: { only?: number; at(feature: number): Position }): JSX.Element {
  const points = marked.value.filter(inPanel(only)).map(at);
  return (
    <g class="marked">
      {points.map(
        ({ x, y }, i) =>
          !Number.isNaN(x + y) && <circle key={i} cx={x} cy={y} r={points.length > 10 ? 3 : 5} />,
      )}
    </g>
  );
}
