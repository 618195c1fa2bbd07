import { bisectLeft, bisectRight, range } from 'd3-array';
import { scaleLinear } from 'd3-scale';
import type { ComponentChildren, JSX } from 'preact';
import { clamp } from '../../base/clamp.js';
import { valueFormat } from '../data/variables.js';
import { sortedSample } from '../map/state.js';
import { BottomTicks, LeftTicks } from '../ui/axes.js';
import { useWidth } from '../ui/canvas.js';
import { brief, wholePercent } from '../ui/format.js';
import { scheme, valueAxis } from './scheme.js';
import { shadeEdges } from './slider.js';

const LEFT = 46;
const RIGHT = 14;
const TOP = 6;
const BOTTOM = 20;
/** The thickness of the cumulative curve's coloured axes. */
const BAND = 7;

/** A chart over the slider's axis. `draw` is given the pixel of each place on it. */
function Chart(props: {
  title: string;
  height: number;
  draw(x: (place: number) => number): ComponentChildren;
}): JSX.Element {
  const [element, width] = useWidth<HTMLElement>();
  const axis = valueAxis.value;
  const x = scaleLinear([LEFT, width - RIGHT]);
  return (
    <figure ref={element}>
      <figcaption>{props.title}</figcaption>
      <svg class="chart" width={width} height={props.height} role="img" aria-label={props.title}>
        {width > 0 && sortedSample.value.length > 0 && (
          <>
            {props.draw(x)}
            <BottomTicks
              values={axis.ticks(5)}
              format={valueFormat.value}
              at={(value) => x(axis.place(value))}
              y={props.height - BOTTOM}
            />
          </>
        )}
      </svg>
    </figure>
  );
}

/** The number of values below each shade, and then of all. */
function countsBelow(): number[] {
  const sorted = sortedSample.value;
  return [0, ...scheme.value.shadeBreaks.map((value) => bisectLeft(sorted, value)), sorted.length];
}

export function Histogram(): JSX.Element {
  const height = 112;
  const sorted = sortedSample.value;
  const bins = clamp(Math.round(2 * Math.sqrt(sorted.length)), 5, 40);
  const starts = range(bins + 1).map((bin) =>
    bin === bins ? sorted.length : bisectLeft(sorted, valueAxis.value.valueAt(bin / bins)),
  );
  const tallest = Math.max(1, ...range(bins).map((bin) => starts[bin + 1] - starts[bin]));
  const y = scaleLinear([0, tallest], [height - BOTTOM, TOP]);
  const below = countsBelow();

  // A bar that holds a break is stacked, each class in its own colour.
  const draw = (x: (place: number) => number): JSX.Element => (
    <>
      {range(bins).flatMap((bin) =>
        scheme.value.shades.map((color, shade) => {
          const [from, to] = [below[shade], below[shade + 1]].map(
            (rank) => clamp(rank, starts[bin], starts[bin + 1]) - starts[bin],
          );
          const box = {
            x: x(bin / bins) + 0.5,
            width: x(1 / bins) - x(0) - 1,
            y: y(to),
            height: y(from) - y(to),
          };
          return to > from && <rect key={`${bin} ${shade}`} class="mark" fill={color} {...box} />;
        }),
      )}
      <line class="rule" x1={x(0)} x2={x(1)} y1={y(0)} y2={y(0)} />
      <LeftTicks values={y.ticks(3).filter(Number.isInteger)} format={brief} at={y} x={LEFT} />
    </>
  );
  return <Chart title="Histogram" height={height} draw={draw} />;
}

export function CumulativeCurve(): JSX.Element {
  const height = 160;
  const sorted = sortedSample.value;
  const floor = height - BOTTOM - BAND;
  const y = scaleLinear([floor, TOP]);
  const edges = shadeEdges();
  const shares = countsBelow().map((count) => count / sorted.length);
  const { kind, shades } = scheme.value;

  const draw = (x: (place: number) => number): JSX.Element => {
    const steps = Math.ceil(x(1) - x(0));
    const curve = range(steps + 1).map((step) => {
      const share = bisectRight(sorted, valueAxis.value.valueAt(step / steps)) / sorted.length;
      return `H${x(step / steps).toFixed(1)}V${y(share).toFixed(1)}`;
    });
    return (
      <>
        {shades.map((color, i) => (
          <g key={i} class={kind === 'classed' ? 'mark' : undefined} fill={color}>
            <rect
              class="by-value"
              x={x(edges[i])}
              width={x(edges[i + 1]) - x(edges[i])}
              y={floor}
              height={BAND}
            />
            <rect
              class="by-count"
              x={LEFT - BAND}
              width={BAND}
              y={y(shares[i + 1])}
              height={y(shares[i]) - y(shares[i + 1])}
            />
          </g>
        ))}
        {scheme.value.breaks.map((_, i) => (
          <path key={i} class="guide" d={`M${x(edges[i + 1])} ${floor}V${y(shares[i + 1])}H${LEFT}`} />
        ))}
        <path class="curve" d={`M${x(0)} ${y(0)}${curve.join('')}`} />
        <LeftTicks values={[0, 0.5, 1]} format={wholePercent} at={y} x={LEFT - BAND} />
      </>
    );
  };
  return <Chart title="Cumulative curve" height={height} draw={draw} />;
}
