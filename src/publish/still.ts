/** The opening view as SVG, which shows until the map does, and stays for a reader with no WebGL or no scripts. */
import type { Point } from '../base/box.js';
import { captionOf } from '../overlay/inset-frames.js';
import { html, type Markup } from './markup.js';
import type { Scene } from './scene.js';

/** Coordinates are whole numbers of this many steps to a pixel. */
const STEPS = 2;
/** Borders would drown areas of fewer square pixels. */
const LEAST_BORDERED = 40;

/** The size of a caption in steps, and about how wide its letters are for that. */
const [TYPE, LETTER_WIDTH] = [11 * STEPS, 0.6];

export interface Still {
  svg: Markup;
  /** Its width over its height. */
  aspect: number;
}

export function stillOf(scene: Scene, alt: string, hasBorders: boolean): Still {
  const { layerData, camera, picker, symbology } = scene;
  const paths = new Map<string, { look: Markup; outlines: string[] }>();
  for (const node of picker.onScreen().nodes) {
    const color = `#${symbology.colorOf(node).toString(16).padStart(6, '0')}`;
    const opacity = +symbology.opacityOf(node).toFixed(1);
    const isBordered = hasBorders && layerData.tree.area[node] * camera.scale ** 2 >= LEAST_BORDERED;
    // With no border, a stroke of the fill's own colour hides the seams.
    const stroke = isBordered ? html`stroke="#000" stroke-opacity=".18"` : html`stroke="${color}"`;
    const look = html`fill="${color}" ${stroke}${opacity < 1 && html` opacity="${opacity}"`}`;
    const path = paths.get(look.text) ?? { look, outlines: [] };
    paths.set(look.text, path);
    path.outlines.push(picker.ringsOf(node).map(stepsOf).join(''));
  }
  const [west, south, east, north] = camera.mapBox;
  const [left, top] = camera.toPixel([west, north]).map((side) => Math.max(0, side));
  const [right, bottom] = camera.toPixel([east, south]);
  const [width, height] = [Math.min(right, camera.width) - left, Math.min(bottom, camera.height) - top];
  const isInView = width >= 1 && height >= 1;
  const frame = isInView ? [left, top, width, height] : [0, 0, camera.width, camera.height];
  const [x, y, across, down] = frame.map((side) => Math.round(side * STEPS));
  const areas = [...paths.values()].map(
    ({ look, outlines }) => html`<path ${look} d="${outlines.join('')}"/>`,
  );
  return {
    svg: html`<svg class="still" role="img" aria-label="${alt}" viewBox="${x} ${y} ${across} ${down}"><clipPath id="frame"><rect x="${x}" y="${y}" width="${across}" height="${down}"/></clipPath><g clip-path="url(#frame)" fill-rule="evenodd" stroke-linejoin="round">${areas}${insetFramesOf(scene)}</g></svg>`,
    aspect: across / down,
  };
}

/** An inset would mislead without its frame and its scale. */
function insetFramesOf({ layerData: { data }, camera, symbology }: Scene): Markup[] {
  if (data.projection?.kind !== 'insets') return [];
  const { panels, found } = data.projection;
  return panels.map(({ inset, frame: [west, south, east, north] }) => {
    const corners = [...camera.toPixel([west, north]), ...camera.toPixel([east, south])];
    const [left, top, right, bottom] = corners.map((side) => Math.round(side * STEPS));
    const fits = (text: string): boolean => text.length * LETTER_WIDTH * TYPE <= right - left;
    const caption = captionOf(found[inset], symbology.coloring.words, fits);
    return html`<path fill="none" stroke="#9aa0a6" stroke-width="${STEPS}" d="M${left} ${top}H${right}V${bottom}H${left}z"/><text x="${left + TYPE / 3}" y="${top + TYPE}" font-size="${TYPE}">${caption}</text>`;
  });
}

/** Each point is rounded before the step to it is taken, so that neighbours keep one border. Empty for a speck. */
function stepsOf(ring: Point[]): string {
  const points = ring.map((point) => point.map((side) => Math.round(side * STEPS)));
  const steps = points
    .slice(1)
    .map(([x, y], at) => [x - points[at][0], y - points[at][1]])
    .filter(([x, y]) => x || y);
  return steps.length < 2 ? '' : `M${points[0].join(' ')}l${steps.flat().join(' ').replaceAll(' -', '-')}z`;
}
