import type { JSX } from 'preact';
import { distinctly, type NumberWriter } from './format.js';

interface TicksProps {
  values: number[];
  format: NumberWriter;
  /** From a value to its pixel along the axis. */
  at(value: number): number;
}

/** Labels under the line `y`. */
export function BottomTicks({ values, format, at, y }: TicksProps & { y: number }): JSX.Element {
  return (
    <g class="ticks" text-anchor="middle">
      {distinctly(values, format).map((text, i) => (
        <g key={values[i]} transform={`translate(${at(values[i])} ${y})`}>
          <line y2="4" />
          <text y="15">{text}</text>
        </g>
      ))}
    </g>
  );
}

/** Labels to the left of the line `x`. */
export function LeftTicks({ values, format, at, x }: TicksProps & { x: number }): JSX.Element {
  return (
    <g class="ticks" text-anchor="end">
      {distinctly(values, format).map((text, i) => (
        <g key={values[i]} transform={`translate(${x} ${at(values[i])})`}>
          <line x2="-4" />
          <text x="-7" dy="0.32em">
            {text}
          </text>
        </g>
      ))}
    </g>
  );
}
