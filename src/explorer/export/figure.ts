/** The map as a picture that stands alone, with its title, legend and credit. The PNG is the SVG, drawn. */
import type { AmalgaMap, Legend, Point } from 'amalgamap';
import { lab } from 'd3-color';
import { clamp } from '../../base/clamp.js';
import { visibleFrame } from '../compare/snapshot.js';
import { pathOf } from '../map/outline.js';
import type { Shown } from '../map/state.js';
import type { ExplorerSettings } from '../settings/settings.js';
import { insetFramesOf, letteringOf, regionLinesOf, scaleBarOf } from './marks.js';
import { type Attributes, escaped, INK, QUIET, tag } from './svg.js';

export interface FigureText {
  title: string;
  subtitle: string;
  /** Paragraphs under the map. */
  notes: string[];
}

export interface Figure {
  svg: string;
  width: number;
  height: number;
}

const MARGIN = 28;
const LEAST_WIDTH = 560;
const FONT = 'Helvetica, Arial, sans-serif';
/** A fill of less lightness than this would swallow a dark border. */
const DARK = 42;
const PNG_SCALE = 2;

function textWidth(text: string, size: number, weight = 400): number {
  const context = new OffscreenCanvas(1, 1).getContext('2d') as OffscreenCanvasRenderingContext2D;
  context.font = `${weight} ${size}px ${FONT}`;
  return context.measureText(text).width;
}

/** Lays things out from the top down. */
class Page {
  readonly parts: string[] = [];
  y = MARGIN;

  readonly inner: number;

  constructor(
    mapWidth: number,
    /** Of the legend's colours. */
    private readonly opacity = 1,
  ) {
    this.inner = Math.ceil(Math.max(LEAST_WIDTH, mapWidth));
  }

  begin({ title, subtitle }: FigureText, legend: Legend): void {
    this.paragraph(title, 22, INK, 700);
    this.paragraph(subtitle, 13, QUIET);
    this.y += 10;
    this.legend(legend);
    this.y += 18;
  }

  end({ title, notes }: FigureText): Figure {
    for (const note of notes) this.paragraph(note, 11, QUIET);
    const [width, height] = [this.inner + 2 * MARGIN, Math.ceil(this.y + MARGIN - 8)];
    const root = { xmlns: 'http://www.w3.org/2000/svg', width, height, viewBox: `0 0 ${width} ${height}` };
    const svg = tag(
      'svg',
      { ...root, 'font-family': FONT, 'font-size': 12, fill: INK },
      tag('title', {}, escaped(title)),
      tag('rect', { width, height, fill: '#ffffff' }),
      ...this.parts,
    );
    return { svg, width, height };
  }

  paragraph(text: string, size: number, fill: string, weight = 400): void {
    const lines: string[] = [];
    for (const { segment } of new Intl.Segmenter(undefined, { granularity: 'word' }).segment(text)) {
      const longer = (lines.at(-1) ?? '') + segment;
      if (lines.length && textWidth(longer.trimEnd(), size, weight) <= this.inner)
        lines[lines.length - 1] = longer;
      else lines.push(segment);
    }
    for (const line of lines) {
      this.label(line.trim(), {
        x: MARGIN,
        y: this.y + size,
        'font-size': size,
        'font-weight': weight,
        fill,
      });
      this.y += Math.round(size * 1.4);
    }
  }

  label(text: string, attributes: Attributes): void {
    this.parts.push(tag('text', attributes, escaped(text)));
  }

  swatch(x: number, width: number, fill: string): void {
    const paint = { fill, 'fill-opacity': this.opacity, stroke: INK, 'stroke-opacity': 0.25 };
    this.parts.push(tag('rect', { x, y: this.y, width, height: 14, ...paint }));
  }

  legend({ kind, labels, colors, ramp, noData }: Legend): void {
    const entries = kind === 'unclassed' ? [] : labels.map((label, i) => ({ label, color: colors[i] }));
    if (noData.count > 0) entries.push(noData);
    let x = MARGIN;
    if (ramp) {
      const width = 320;
      const stops = ramp.stops.map(({ offset, color }) => tag('stop', { offset, 'stop-color': color }));
      this.parts.push(tag('linearGradient', { id: 'ramp' }, ...stops));
      this.swatch(x, width, 'url(#ramp)');
      for (const { offset, label } of ramp.ticks)
        this.label(label, { x: x + offset * width, y: this.y + 29, 'text-anchor': 'middle' });
      x += width + 30;
    }
    for (const { label, color } of entries) {
      const width = 26 + textWidth(label, 12);
      if (x > MARGIN && x + width > MARGIN + this.inner) {
        x = MARGIN;
        this.y += 22;
      }
      this.swatch(x, 20, color);
      this.label(label, { x: x + 26, y: this.y + 11 });
      x += width + 18;
    }
    this.y += ramp ? 34 : 14;
  }
}

export function figureOf(
  { map, element }: Shown,
  text: FigureText,
  { borders: hasBorders, borderWidth, regions }: ExplorerSettings,
): Figure {
  const areas = map.areas();
  const outlines = areas.map((area) => map.outline(area));
  const boxes = [...map.insets(), ...map.labels()].map(({ x, y, width, height }): Point[] => [
    [x - 1, y - 1],
    [x + width + 1, y + height + 1],
  ]);
  const frame = visibleFrame(map, [...outlines, boxes]);
  const page = new Page(frame.width);
  page.begin(text, map.legend);

  // Borders thin out with the areas, so that they never drown the fills.
  const paths = areas.map(({ color, opacity, pixels }, i) =>
    tag('path', {
      d: pathOf(outlines[i]),
      fill: color,
      ...(opacity < 1 && { opacity: opacity.toFixed(2) }),
      ...(hasBorders
        ? {
            'stroke-width': (borderWidth * clamp(Math.sqrt(pixels) / 30, 0.05, 0.6)).toFixed(2),
            ...(lab(color).l < DARK && { stroke: '#ffffff' }),
          }
        : { stroke: color }),
    }),
  );
  const stroke: Attributes = hasBorders ? { stroke: INK, 'stroke-opacity': 0.3 } : { 'stroke-width': 0.4 };
  const transform = `translate(${MARGIN + (page.inner - frame.width) / 2 - frame.x} ${page.y - frame.y})`;
  const style = { 'clip-path': 'url(#frame)', 'fill-rule': 'evenodd', 'stroke-linejoin': 'round', ...stroke };
  page.parts.push(
    tag('clipPath', { id: 'frame' }, tag('rect', frame)),
    tag('g', { id: 'areas', transform, ...style }, paths.join('')),
    regions &&
      tag('g', { id: 'regions', transform, 'clip-path': 'url(#frame)' }, ...regionLinesOf(map, regions)),
    tag(
      'g',
      { id: 'labels', transform, 'clip-path': 'url(#frame)' },
      ...insetFramesOf(map),
      ...letteringOf(map.labels()),
    ),
  );
  page.y += frame.height + 16;
  // Under the map, it covers no land.
  const scaleBar = scaleBarOf(element, [MARGIN + page.inner, page.y + 4]);
  if (scaleBar.length > 0) {
    page.parts.push(tag('g', { id: 'scale' }, ...scaleBar));
    page.y += 16;
  }
  return page.end(text);
}

/** The picture of a base map, which holds the colours already. */
export function baseMapFigure(
  canvas: HTMLCanvasElement,
  layer: Pick<AmalgaMap, 'legend' | 'labels'>,
  text: FigureText,
  opacity: number,
): Figure {
  const { clientWidth: width, clientHeight: height } = canvas;
  const page = new Page(width, opacity);
  page.begin(text, layer.legend);
  const transform = `translate(${MARGIN + (page.inner - width) / 2} ${page.y})`;
  const image = tag('image', { width, height, href: canvas.toDataURL() });
  page.parts.push(tag('g', { transform }, image, ...letteringOf(layer.labels())));
  page.y += height + 16;
  return page.end(text);
}

export function svgBlob({ svg }: Figure): Blob {
  return new Blob([svg], { type: 'image/svg+xml' });
}

export async function pngBlob(figure: Figure): Promise<Blob> {
  const image = new Image();
  image.src = URL.createObjectURL(svgBlob(figure));
  try {
    await image.decode();
    const canvas = new OffscreenCanvas(figure.width * PNG_SCALE, figure.height * PNG_SCALE);
    canvas
      .getContext('2d', { willReadFrequently: true })
      ?.drawImage(image, 0, 0, canvas.width, canvas.height);
    return await canvas.convertToBlob();
  } finally {
    URL.revokeObjectURL(image.src);
  }
}
