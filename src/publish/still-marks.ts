/** What a still picture has over its colours: regions, the frames of insets, and names. */
import { type Box, boxMeets, boxOfVertices, type Point } from '../base/box.js';
import { minPixelsOf } from '../frame/frame-builder.js';
import { anchorOf } from '../labels/anchor.js';
import { ringAlong } from '../labels/interior.js';
import { LabelPlacer } from '../labels/placement.js';
import type { LabelKind, MapLabel, TextSize } from '../labels/types.js';
import { captionOf } from '../overlay/inset-frames.js';
import { DOT_RADIUS, HALO_WIDTH } from '../overlay/lettering.js';
import { html, type Markup } from './markup.js';
import type { Scene } from './scene.js';

/** Coordinates are whole numbers of this many steps to a pixel. */
export const STEPS = 2;
/** In pixels. */
const [TYPE, LINE_HEIGHT] = [11, 15];

const inSteps = (pixels: number): number => Math.round(pixels * STEPS);

/** No typeface is at hand, so this is a guess, on the wide side. East Asian letters are square. */
function sizeOf(text: string, kind: LabelKind = 'area'): TextSize {
  const square = text.match(/[\u2e80-\ud7af\uff00-\uff60]/g)?.length ?? 0;
  return [TYPE * (square + (text.length - square) * (kind === 'region' ? 0.7 : 0.6)), LINE_HEIGHT];
}

/** Each point is rounded before the step to it is taken, so that neighbours keep one border. Empty for a speck. */
export function steppedPath(line: Point[], isRing: boolean): string {
  const points = line.map((point) => point.map(inSteps));
  const steps = points
    .slice(1)
    .map(([x, y], at) => [x - points[at][0], y - points[at][1]])
    .filter(([x, y]) => x || y);
  if (steps.length < (isRing ? 2 : 1)) return '';
  return `M${points[0].join(' ')}l${steps.flat().join(' ').replaceAll(' -', '-')}${isRing ? 'z' : ''}`;
}

export function regionMarkup({ regions, layerData: { data }, camera }: Scene): Markup[] {
  if (!regions) return [];
  const lines = regions.regions.chains.map((edges) => {
    // A ring stops short of its last point, which is the first of the last edge turned round.
    const end = ringAlong(data, [edges[edges.length - 1] ^ 1], 0).subarray(0, 2);
    const xy = [...ringAlong(data, edges, 1 / STEPS / camera.scale), ...end];
    return Array.from({ length: xy.length / 2 }, (_, at) => camera.toPixel([xy[2 * at], xy[2 * at + 1]]));
  });
  const d = lines
    .filter((line) =>
      boxMeets(boxOfVertices(Float64Array.from(line.flat())), 0, [0, 0, camera.width, camera.height]),
    )
    .map((line) => steppedPath(line, false))
    .join('');
  const strokes = regions.pens.map(
    ({ color, opacity, width }) =>
      html`<use href="#regions" stroke="rgb(${color.map((part) => Math.round(255 * part)).join()})" stroke-opacity="${opacity}" stroke-width="${width * STEPS}"/>`,
  );
  return [html`<defs><path id="regions" fill="none" d="${d}"/></defs>`, ...strokes];
}

/** An inset would mislead without its frame and its scale. */
export function insetMarkup(scene: Scene): Markup[] {
  return insetsOf(scene).map(({ frame, caption }) => {
    const [left, top, right, bottom] = frame.map(inSteps);
    return html`<path fill="none" stroke="#9aa0a6" stroke-width="${STEPS}" d="M${left} ${top}H${right}V${bottom}H${left}z"/><text x="${left + inSteps(3)}" y="${top + inSteps(TYPE)}" font-size="${inSteps(TYPE)}">${caption}</text>`;
  });
}

function insetsOf({ layerData: { data }, camera, symbology }: Scene): { frame: Box; caption: string }[] {
  if (data.projection?.kind !== 'insets') return [];
  const { panels, found } = data.projection;
  return panels.map(({ inset, frame: [west, south, east, north] }) => {
    const frame: Box = [...camera.toPixel([west, north]), ...camera.toPixel([east, south])];
    const fits = (text: string): boolean => sizeOf(text)[0] <= frame[2] - frame[0];
    return { frame, caption: captionOf(found[inset], symbology.coloring.words, fits) };
  });
}

export function labelsOf(scene: Scene): MapLabel[] {
  const { labelling, layerData, camera: view, minScreenFraction } = scene;
  if (!labelling) return [];
  return new LabelPlacer(sizeOf).place({
    sources: labelling.sourcesFor(layerData),
    view,
    minArea: minPixelsOf(view, minScreenFraction) / view.scale ** 2,
    obstacles: insetsOf(scene).map(({ frame: [x, y], caption }) => [
      x,
      y,
      x + sizeOf(caption)[0],
      y + LINE_HEIGHT,
    ]),
    isResting: true,
  });
}

export function labelMarkup(label: MapLabel): Markup {
  const { text, kind, y, height, point } = label;
  const { x, anchor } = anchorOf(label);
  const halo = html`stroke-width="${inSteps(2 * HALO_WIDTH)}"`;
  const dot =
    point &&
    html`<circle cx="${inSteps(point[0])}" cy="${inSteps(point[1])}" r="${inSteps(DOT_RADIUS)}" ${halo}/>`;
  const isRegion = kind === 'region';
  return html`${dot}<text x="${inSteps(x)}" y="${inSteps(y + height / 2 + 4)}" text-anchor="${anchor}" font-size="${inSteps(isRegion ? TYPE - 1 : TYPE)}" font-weight="${isRegion ? 500 : 600}" ${halo}>${isRegion ? text.toUpperCase() : text}</text>`;
}
