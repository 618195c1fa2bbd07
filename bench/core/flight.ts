import { percentile, sum } from './statistics.js';

export type Point = [x: number, y: number];

export const WIDTH = 1280;
export const HEIGHT = 720;

/** Step 0 is the whole map as it loads. Steps 1 to 120 are the frames: in to the focus, and out again. */
export const STEPS = 120;
export const DEEPEST_STEP = STEPS / 2;

/** However slow a contestant is, it is measured at several zooms. */
const LONGEST_STRIDE = 40;

/** A frame is late if it comes longer than this after the last. */
const LATE_MS = 25;

/** The name of the mark that the start of a flight leaves in a trace. */
export const FLIGHT_MARK = 'flight begins';

export function viewAt(step: number, mapCenter: Point, focus: Point): { center: Point; zoom: number } {
  const zoom = 64 ** (1 - Math.abs(1 - step / DEEPEST_STEP));
  const along = (axis: number): number => focus[axis] + (mapCenter[axis] - focus[axis]) / zoom;
  return { center: [along(0), along(1)], zoom };
}

export interface FlightPlan {
  /** How many evenly spaced frames of the path to fly. */
  frames: number;
  /** Frames are skipped when the flight would take longer than this. */
  budgetMs?: number;
}

export interface Flight {
  fps: number;
  p95Ms: number;
  late: number;
  /** How many frames showed something coarser than their view asks for. Undefined if the contestant does not tell. */
  standIns?: number;
  /** The steps that were flown, and how long each took. */
  steps: number[];
  frameMs: number[];
}

/** Whether a frame was a stand-in, if that is known. */
export type StandIn = boolean | undefined;

/** Where frames are skipped, the one that is flown stands for them in every figure. */
export async function fly(
  draw: (step: number) => Promise<StandIn>,
  { frames, budgetMs = Number.POSITIVE_INFINITY }: FlightPlan,
  now = (): number => performance.now(),
): Promise<Flight> {
  const steps: number[] = [];
  const frameMs: number[] = [];
  const strides: number[] = [];
  let standIns: number | undefined;
  const start = now();
  let last = start;
  for (let frame = 0; frame < frames; ) {
    const framesLeft = frames - frame;
    // The faster of the last two, so that one hitch skips nothing.
    const pace = frameMs.length < 2 ? 0 : Math.min(...frameMs.slice(-2));
    const wanted = Math.floor((framesLeft * pace) / Math.max(1, start + budgetMs - last));
    const stride = Math.max(1, Math.min(wanted, framesLeft, Math.floor((LONGEST_STRIDE * frames) / STEPS)));
    const step = Math.round(((frame + (stride + 1) / 2) * STEPS) / frames);
    const isStandIn = await draw(step);
    const end = now();
    steps.push(step);
    frameMs.push(end - last);
    strides.push(stride);
    if (isStandIn !== undefined) standIns = (standIns ?? 0) + (isStandIn ? stride : 0);
    last = end;
    frame += stride;
  }
  const fps = (1000 * frames) / sum(frameMs.map((ms, index) => ms * strides[index]));
  const late = sum(strides.filter((_, index) => frameMs[index] > LATE_MS));
  return { fps, p95Ms: percentile(frameMs, 0.95, strides), late, standIns, steps, frameMs };
}
