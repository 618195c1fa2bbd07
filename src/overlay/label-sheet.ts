/** The labels on the page. They are SVG text, so the browser shapes every script, and they are sharp at any ratio. */
import type { Box } from '../base/box.js';
import { isSame } from '../base/plain.js';
import { type LabelFrame, LabelPlacer, type PlacedLabel } from '../labels/placement.js';
import type { LabelView, MapLabel } from '../labels/types.js';
import { boxWithin, SVG } from './dom.js';
import { DOT_RADIUS, HALO_OPACITY, HALO_WIDTH, isRightToLeft, Lettering } from './lettering.js';

const SHEET = [
  'position:absolute;left:0;top:0;width:100%;height:100%;z-index:-1;user-select:none;-webkit-user-select:none',
  'font:var(--amalgamap-font,12px system-ui,sans-serif);letter-spacing:normal;word-spacing:normal;text-transform:none',
  'fill:var(--amalgamap-label,#1f2328);stroke:var(--amalgamap-label-halo,#fff)',
  `stroke-width:${2 * HALO_WIDTH}px;stroke-opacity:${HALO_OPACITY};stroke-linejoin:round;paint-order:stroke`,
  'text-anchor:middle;text-rendering:geometricPrecision;forced-color-adjust:none',
].join(';');

/** In motion, labels are chosen anew after this many ms. Between those frames they only move. */
const CHOICE_STAYS = 200;

interface Written {
  label: PlacedLabel;
  group: SVGGElement;
  fade: Animation | null;
  isLeaving: boolean;
}

export type SheetFrame = Omit<LabelFrame, 'obstacles'> & { fadeDuration: number };

export class LabelSheet {
  private readonly svg = document.createElementNS(SVG, 'svg');
  private readonly written = new Map<string, Written>();
  private readonly placer = new LabelPlacer((text, kind) => this.letters.measure(text, kind));
  private readonly observer = new ResizeObserver(() => this.redo());
  private readonly observed = new WeakSet<Element>();
  private readonly ending = new AbortController();
  private lettering: Lettering | null = null;
  private frame: SheetFrame | null = null;
  private placed: PlacedLabel[] = [];
  private obstacles: Box[] | null = null;
  private fadesEnd = 0;
  private chosenAt = 0;

  constructor(
    overlay: HTMLElement,
    /** The panels that labels keep clear of. */
    private readonly panels: () => Iterable<Element>,
  ) {
    const { svg } = this;
    for (const [name, text] of Object.entries({
      part: 'labels',
      class: 'amalgamap-labels',
      'aria-hidden': 'true',
    }))
      svg.setAttribute(name, text);
    svg.style.cssText = SHEET;
    overlay.append(svg);
    const onFonts = (): void => {
      this.lettering = null;
      this.redo();
    };
    document.fonts.addEventListener('loadingdone', onFonts, { signal: this.ending.signal });
  }

  get labels(): MapLabel[] {
    return this.placed.map(({ key: _, candidate: __, spot: ___, ...label }) => structuredClone(label));
  }

  /** Settles when the fades have ended. A timer tells, since animations stand still in a hidden tab. */
  get fading(): Promise<void> | null {
    const { fadesEnd } = this;
    if (fadesEnd === 0) return null;
    return new Promise<void>((end) => setTimeout(end, fadesEnd - Date.now())).then(() => {
      if (this.fadesEnd !== fadesEnd) return;
      this.fadesEnd = 0;
      for (const [key, { fade, isLeaving }] of this.written) {
        fade?.cancel();
        if (isLeaving) this.erase(key);
      }
    });
  }

  show(frame: SheetFrame): void {
    const { view } = frame;
    const duration = this.frame ? frame.fadeDuration : 0;
    // In motion the panels are measured only when one has changed its size, since that lays out the page.
    const isResized = view.width !== this.frame?.view.width || view.height !== this.frame.view.height;
    if (frame.isResting || isResized || !this.obstacles) this.obstacles = this.obstaclesIn(view);
    const { obstacles } = this;
    if (frame.isResting || !this.lettering) this.readTheme();
    const now = performance.now();
    const isKept = !frame.isResting && frame.sources.subject === this.frame?.sources.subject;
    if (isKept && now - this.chosenAt < CHOICE_STAYS)
      this.placed = this.placer.follow({ ...frame, obstacles });
    else [this.placed, this.chosenAt] = [this.placer.place({ ...frame, obstacles }), now];
    // With a viewBox, the labels keep to the picture in whatever box a printer gives it.
    if (isResized) this.svg.setAttribute('viewBox', `0 0 ${view.width} ${view.height}`);
    this.frame = frame;

    const staying = new Set<string>();
    for (const label of this.placed) {
      const known = this.written.get(label.key);
      const entry = known ?? this.write(label);
      entry.label = label;
      staying.add(label.key);
      if (!known || known.isLeaving) this.fade(entry, false, duration);
    }
    for (const [key, entry] of this.written) {
      if (!staying.has(key) && !entry.isLeaving) this.fade(entry, true, duration);
      moveTo(entry, view);
    }
  }

  /** Takes them all away at once, while the picture is not where the view says. */
  clear(): void {
    this.placed = [];
    if (this.frame)
      this.frame = { ...this.frame, sources: { subject: null, places: null, areas: null, regions: null } };
    for (const key of this.written.keys()) this.erase(key);
  }

  /** A copy of the picture, with the labels on it. */
  paintedOn(picture: HTMLCanvasElement): HTMLCanvasElement {
    const { width, height } = picture;
    const copy = Object.assign(document.createElement('canvas'), { width, height });
    const context = copy.getContext('2d');
    if (!context || !this.frame) return picture;
    context.drawImage(picture, 0, 0);
    context.scale(width / this.frame.view.width, height / this.frame.view.height);
    this.letters.paint(context, this.placed);
    return copy;
  }

  remove(): void {
    this.ending.abort();
    this.observer.disconnect();
    this.svg.remove();
  }

  private get letters(): Lettering {
    return this.lettering ?? this.readTheme();
  }

  private readTheme(): Lettering {
    // An element that is in no document has no style.
    const { fontFamily, fontSize, fill, stroke } = getComputedStyle(this.svg);
    const theme = {
      family: fontFamily || 'sans-serif',
      size: Number.parseFloat(fontSize) || 12,
      color: fill || '#000',
      halo: stroke || '#fff',
    };
    if (this.lettering && isSame(theme, this.lettering.theme)) return this.lettering;
    for (const key of this.written.keys()) this.erase(key);
    this.lettering = new Lettering(theme);
    return this.lettering;
  }

  private redo(): void {
    this.obstacles = null;
    if (this.frame) this.show(this.frame);
  }

  private obstaclesIn({ width }: LabelView): Box[] {
    const sheet = this.svg.getBoundingClientRect();
    return Array.from(this.panels(), (panel) => {
      if (!this.observed.has(panel)) this.observer.observe(panel);
      this.observed.add(panel);
      return boxWithin(panel, sheet, width);
    }).filter(([left, , right]) => right > left);
  }

  private write(label: PlacedLabel): Written {
    const { written, font, baseline, opacity } = this.letters.styleOf(label.text, label.kind);
    const [x, y] = label.spot.offset ?? [0, 0];
    const group = this.svg.appendChild(document.createElementNS(SVG, 'g'));
    // A layer of its own, so that moving it does not paint its letters again.
    group.style.willChange = 'transform';
    if (label.point)
      group.appendChild(document.createElementNS(SVG, 'circle')).setAttribute('r', `${DOT_RADIUS}`);
    const text = group.appendChild(document.createElementNS(SVG, 'text'));
    text.setAttribute('x', `${x}`);
    text.setAttribute('y', `${Math.round(y + baseline)}`);
    const direction = isRightToLeft(written) ? 'rtl' : 'ltr';
    Object.assign(text.style, { font, direction, unicodeBidi: 'embed', fillOpacity: opacity });
    text.textContent = written;
    const entry = { label, group, fade: null, isLeaving: false };
    this.written.set(label.key, entry);
    return entry;
  }

  private fade(entry: Written, isLeaving: boolean, duration: number): void {
    const { group, fade, label } = entry;
    entry.isLeaving = isLeaving;
    if (duration === 0) {
      fade?.cancel();
      if (isLeaving) this.erase(label.key);
      return;
    }
    if (fade?.playState === 'running') fade.reverse();
    else {
      entry.fade = group.animate({ opacity: isLeaving ? [1, 0] : [0, 1] }, { duration, fill: 'both' });
      entry.fade.onfinish = () => (entry.isLeaving ? this.erase(label.key) : entry.fade?.cancel());
    }
    this.fadesEnd = Date.now() + duration;
  }

  private erase(key: string): void {
    const entry = this.written.get(key);
    entry?.fade?.cancel();
    entry?.group.remove();
    this.written.delete(key);
  }
}

/** On whole device pixels, which keeps the letters crisp. */
function moveTo({ group, label }: Written, view: LabelView): void {
  const [x, y] = view
    .toPixel(label.spot.at)
    .map((at) => Math.round(at * view.pixelRatio) / view.pixelRatio || 0);
  group.style.transform = `translate(${x}px,${y}px)`;
}
