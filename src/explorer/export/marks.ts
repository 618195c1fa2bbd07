/** What a picture has over its colours, as it is on screen. */
import type { AmalgaMap, MapLabel, Point } from 'amalgamap';
import { anchorOf } from '../../labels/anchor.js';
import { regionBorders } from '../places/region-borders.js';
import { type Attributes, escaped, INK, QUIET, tag } from './svg.js';

/** In CSS pixels. A shorter step of a line cannot be seen. */
const LEAST_STEP = 0.5;
const HALO = { stroke: '#ffffff', 'stroke-width': 2.5, 'stroke-linejoin': 'round', 'paint-order': 'stroke' };

const haloed = (text: string, attributes: Attributes): string =>
  tag('text', { ...attributes, ...HALO }, escaped(text));

/** The frames of insets, with their captions. */
export function insetFramesOf(map: AmalgaMap): string[] {
  return map
    .insets()
    .flatMap(({ x, y, width, height, caption }) => [
      tag('rect', { x, y, width, height, fill: 'none', stroke: '#9aa0a6' }),
      haloed(caption, { x: x + 3, y: y + 11, 'font-size': 9 }),
    ]);
}

/** With the dots of towns. */
export function letteringOf(labels: MapLabel[]): string[] {
  return labels.flatMap((label) => {
    const { text, kind, y, height, point } = label;
    const { x, anchor } = anchorOf(label);
    return [
      ...(point ? [tag('circle', { cx: point[0], cy: point[1], r: 2.25, ...HALO })] : []),
      haloed(kind === 'region' ? text.toUpperCase() : text, {
        ...{ x, y: y + height / 2 + 4, 'text-anchor': anchor },
        ...(kind === 'region' ? { 'font-size': 10.5, 'fill-opacity': 0.8 } : { 'font-weight': 600 }),
      }),
    ];
  });
}

/** A dark line with a pale edge, which shows on every class. */
export function regionLinesOf(map: AmalgaMap, field: string): string[] {
  const { clientWidth, clientHeight } = map.canvas;
  const isOffScreen = (line: Point[]): boolean =>
    [clientWidth, clientHeight].some(
      (size, axis) => line.every((at) => at[axis] < 0) || line.every((at) => at[axis] > size),
    );
  const d = regionBorders(map.dataset, field)
    .map((line) => line.map((point) => map.project(point)))
    .filter((line) => !isOffScreen(line))
    .map(
      (line) =>
        `M${thinned(line)
          .map(([x, y]) => `${x.toFixed(1)} ${y.toFixed(1)}`)
          .join('L')}`,
    )
    .join('');
  const line = { d, fill: 'none', 'stroke-linejoin': 'round', 'stroke-linecap': 'round' };
  return [
    tag('path', { ...line, stroke: '#ffffff', 'stroke-width': 2.5, 'stroke-opacity': 0.5 }),
    tag('path', { ...line, stroke: INK, 'stroke-width': 1, 'stroke-opacity': 0.8 }),
  ];
}

function thinned(line: Point[]): Point[] {
  let last = line[0];
  return line.filter((point, index) => {
    const isEnd = index === 0 || index === line.length - 1;
    if (!isEnd && Math.hypot(point[0] - last[0], point[1] - last[1]) < LEAST_STEP) return false;
    last = point;
    return true;
  });
}

/** The map's own bar, with its bottom right corner at this point. Nothing if the map shows none. */
export function scaleBarOf(element: HTMLElement, [right, bottom]: Point): string[] {
  const bar = element.querySelector<HTMLElement>('[part~=scale-bar]');
  const text = element.querySelector('[part~=scale]')?.textContent;
  if (!bar || !text) return [];
  const width = Number.parseFloat(bar.style.width);
  return [
    tag('path', { d: `M${right - width} ${bottom - 4}v4h${width}v-4`, fill: 'none', stroke: INK }),
    tag(
      'text',
      { x: right - width - 6, y: bottom, 'text-anchor': 'end', 'font-size': 11, fill: QUIET },
      escaped(text),
    ),
  ];
}
