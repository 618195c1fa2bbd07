/** The opening view as SVG, which shows until the map does, and stays for a reader with no WebGL or no scripts. */
import { boxOfVertices } from '../base/box.js';
import { html, type Markup } from './markup.js';
import type { Scene } from './scene.js';
import { insetMarkup, labelMarkup, labelsOf, regionMarkup, STEPS, steppedPath } from './still-marks.js';

/** Borders would drown areas of fewer square pixels. */
const LEAST_BORDERED = 40;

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
    path.outlines.push(
      picker
        .ringsOf(node)
        .map((ring) => steppedPath(ring, true))
        .join(''),
    );
  }
  const [west, south, east, north] = camera.mapBox;
  const labels = labelsOf(scene);
  // A name may reach out over the sea.
  const box = boxOfVertices(
    Float64Array.from([
      ...camera.toPixel([west, north]),
      ...camera.toPixel([east, south]),
      ...labels.flatMap(({ x, y, width, height }) => [x, y, x + width, y + height]),
    ]),
  );
  const [left, top] = [Math.max(0, box[0]), Math.max(0, box[1])];
  const [width, height] = [Math.min(box[2], camera.width) - left, Math.min(box[3], camera.height) - top];
  const isInView = width >= 1 && height >= 1;
  const frame = isInView ? [left, top, width, height] : [0, 0, camera.width, camera.height];
  const [x, y, across, down] = frame.map((side) => Math.round(side * STEPS));
  const areas = [...paths.values()].map(
    ({ look, outlines }) => html`<path ${look} d="${outlines.join('')}"/>`,
  );
  return {
    svg: html`<svg class="still" role="img" aria-label="${alt}" viewBox="${x} ${y} ${across} ${down}"><clipPath id="frame"><rect x="${x}" y="${y}" width="${across}" height="${down}"/></clipPath><g clip-path="url(#frame)" fill-rule="evenodd" stroke-linejoin="round">${areas}${regionMarkup(scene)}${insetMarkup(scene)}${labels.map(labelMarkup)}</g></svg>`,
    aspect: across / down,
  };
}
