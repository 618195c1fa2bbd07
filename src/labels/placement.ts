/** Chooses the labels of each frame. It has no DOM: its caller measures the texts. */
import { type Box, boxIsWithin, boxMeets, type Point } from '../base/box.js';
import { clamp } from '../base/clamp.js';
import { DOT_REACH } from './place-names.js';
import type { Candidate, CandidateSource, LabelKind, LabelView, MapLabel, Spot, TextSize } from './types.js';

export interface LabelSources {
  /** The same for as long as the same things are named, in whatever outlines. */
  subject: unknown;
  places: CandidateSource | null;
  areas: CandidateSource | null;
  regions: CandidateSource | null;
}

export interface LabelFrame {
  sources: LabelSources;
  view: LabelView;
  /** The least area that is drawn, in square units of the map. No drawn area gets two names. */
  minArea: number;
  /** What labels keep clear of, in CSS pixels: left, top, right and bottom. */
  obstacles: Box[];
  isResting: boolean;
}

export interface PlacedLabel extends MapLabel {
  /** A label with the same key is at the same point of the map. */
  key: string;
  candidate: Candidate;
  spot: Spot;
}

/** Names are this share of the screen's side apart, within bounds in CSS pixels. */
const [SPACING_SHARE, LEAST_SPACING, MOST_SPACING] = [0.11, 56, 96];
/** In motion a label that shows has it easier than one that would appear, so that none flickers. */
const NEW = { spacing: 1, gap: 5 };
const STAYING = { spacing: 0.8, gap: 1 };
/** The screen has one name of an area or a place for so many square CSS pixels at most. */
const [PIXELS_PER_LABEL, FEWEST_ALLOWED] = [16_000, 8];
/** So many towns come before the regions, whose names can move aside. */
const FIRST_TOWNS = 8;
/** Candidates are sought again when the scale has changed by this factor, or the view has moved by half the spacing. */
const STALE_SCALE = 1.15;

export class LabelPlacer {
  private sought: { frame: LabelFrame; candidates: Candidate[] } | null = null;
  private shown = new Map<string, PlacedLabel>();
  /** Those that were crowded out in this move, with the scale from which each may come back. */
  private readonly ousted = new Map<string, number>();
  private scale = 0;

  constructor(private readonly measure: (text: string, kind: LabelKind) => TextSize) {}

  place(frame: LabelFrame): PlacedLabel[] {
    const { view, isResting } = frame;
    const spacing = clamp(SPACING_SHARE * Math.sqrt(view.width * view.height), LEAST_SPACING, MOST_SPACING);
    const taken = frame.obstacles.flat();
    const placed: PlacedLabel[] = [];
    let allowed = Math.max(FEWEST_ALLOWED, Math.floor((view.width * view.height) / PIXELS_PER_LABEL));

    // At rest a view has the same labels however it was reached. In motion those that show come first.
    if (isResting) for (const past of [this.shown, this.ousted]) past.clear();
    const isSameSubject = this.sought?.frame.sources.subject === frame.sources.subject;
    const staying = isSameSubject ? Array.from(this.shown.values(), ({ candidate }) => candidate) : [];
    const others = this.candidatesFor(frame, spacing).filter(
      ({ key }) => !isSameSubject || !this.shown.has(key),
    );

    for (const candidate of [...staying, ...others]) {
      const { text, kind } = candidate;
      if ((kind !== 'region' && allowed === 0) || view.scale < (this.ousted.get(candidate.key) ?? 0))
        continue;
      const last = this.shown.get(candidate.key);
      const ease = last ? STAYING : NEW;
      const size = (): TextSize => this.measure(text, kind);
      const spots = candidate.spots({ view, size, spacing: spacing * ease.spacing, isResting });
      // A name that two things bear, such as a town and its area, is written once.
      const isEcho = (label: MapLabel): boolean =>
        placed.some((one) => one.text === text && Math.hypot(one.x - label.x, one.y - label.y) < 2 * spacing);
      for (const spot of last ? withFirst(spots, last.spot.key) : spots) {
        if (!isInFront(spot.at, view)) continue;
        const label = labelAt(candidate, spot, size(), view);
        const box = boxOf(label);
        if (!fits(box, view, taken, ease.gap) || isEcho(label)) continue;
        taken.push(...box);
        placed.push({
          ...label,
          key: `${candidate.key} ${spot.key} ${text}`,
          candidate,
          spot,
        });
        if (kind !== 'region') allowed--;
        break;
      }
    }
    return this.show(placed, view);
  }

  /** Far quicker than `place`: the labels that show move with the map, those that no longer fit go, and none comes. */
  follow({ view, obstacles }: LabelFrame): PlacedLabel[] {
    const taken = obstacles.flat();
    const placed: PlacedLabel[] = [];
    for (const last of this.shown.values()) {
      const label = { ...last, ...labelAt(last, last.spot, [last.width, last.height], view) };
      const box = boxOf(label);
      if (!isInFront(last.spot.at, view) || !fits(box, view, taken, STAYING.gap)) continue;
      taken.push(...box);
      placed.push(label);
    }
    return this.show(placed, view);
  }

  private show(placed: PlacedLabel[], view: LabelView): PlacedLabel[] {
    const before = this.shown;
    this.shown = new Map(placed.map((label) => [label.candidate.key, label]));
    if (view.scale < this.scale)
      for (const key of before.keys())
        if (!this.shown.has(key)) this.ousted.set(key, STALE_SCALE * view.scale);
    this.scale = view.scale;
    return placed;
  }

  private candidatesFor(frame: LabelFrame, spacing: number): Candidate[] {
    if (this.sought && !frame.isResting && !isStale(this.sought.frame, frame, spacing))
      return this.sought.candidates;
    const { sources, view, minArea } = frame;
    const reach = spacing / view.scale;
    // A weightier name counts although it is off screen, or a pan would make labels come and go.
    const box = grown(view.box, 2 * reach);
    const [places, areas, regions] = [sources.places, sources.areas, sources.regions].map(
      (source) => source?.candidatesIn(box, reach, minArea) ?? [],
    );
    const towns = [...places, ...areas];
    this.sought = {
      frame,
      candidates: [...towns.slice(0, FIRST_TOWNS), ...regions, ...towns.slice(FIRST_TOWNS)],
    };
    return this.sought.candidates;
  }
}

/** Where a label is in a view. */
function labelAt(
  { text, kind }: Pick<MapLabel, 'text' | 'kind'>,
  { at, offset = [0, 0] }: Spot,
  [width, height]: TextSize,
  view: LabelView,
): MapLabel {
  const point = view.toPixel(at);
  const [x, y] = [point[0] + offset[0] - width / 2, point[1] + offset[1] - height / 2];
  return kind === 'place' ? { text, kind, x, y, width, height, point } : { text, kind, x, y, width, height };
}

function isStale(then: LabelFrame, now: LabelFrame, spacing: number): boolean {
  const ratio = now.view.scale / then.view.scale;
  if (then.sources !== now.sources || ratio > STALE_SCALE || ratio < 1 / STALE_SCALE) return true;
  return !boxIsWithin(now.view.box, 0, grown(then.view.box, spacing / 2 / then.view.scale));
}

/** Under a tilt, what lies behind the camera is projected onto the sky. */
function isInFront(at: Point, view: LabelView): boolean {
  if (view.isUpright) return true;
  const [x, y] = view.toMap(view.toPixel(at));
  return Math.hypot(x - at[0], y - at[1]) * view.scale < 1;
}

function withFirst(spots: Iterable<Spot>, key: string): Spot[] {
  return [...spots].sort((one, other) => Number(other.key === key) - Number(one.key === key));
}

/** With its dot. */
function boxOf({ x, y, width, height, point }: MapLabel): Box {
  if (!point) return [x, y, x + width, y + height];
  const [left, top, right, bottom] = grown([...point, ...point], DOT_REACH);
  return [Math.min(x, left), Math.min(y, top), Math.max(x + width, right), Math.max(y + height, bottom)];
}

function grown([left, bottom, right, top]: Box, by: number): Box {
  return [left - by, bottom - by, right + by, top + by];
}

/** Whether a box is on screen, and `gap` clear of those that are `taken`. */
function fits(box: Box, { width, height }: LabelView, taken: number[], gap: number): boolean {
  const needed = grown(box, gap);
  for (let index = 0; 4 * index < taken.length; index++) if (boxMeets(taken, index, needed)) return false;
  return boxIsWithin(box, 0, [0, 0, width, height]);
}
