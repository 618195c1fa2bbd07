import type { Point } from 'amalgamap';
import type { JSX } from 'preact';
import { useRef } from 'preact/hooks';
import { clamp } from '../../base/clamp.js';
import { classFinder } from '../classes/scheme.js';
import { legend, view } from '../map/state.js';
import { useCanvas, useWidth } from '../ui/canvas.js';
import { drag, positionIn } from '../ui/drag.js';
import { type Snapshot, snapshot } from './snapshot.js';

/** A colour, and perhaps an opacity, for each span between breaks. */
export interface SpanColors {
  breaks: number[];
  colors: string[];
  opacities?: number[];
  /** The colours of the legend, if not `colors`. */
  key?: string[];
}

interface MultipleProps {
  title: string;
  note?: string;
  paint: SpanColors;
  isCurrent?: boolean;
  onAdopt?(): void;
}

/** From the main canvas's pixels to a small one's: times `scale`, plus `x` and `y`. */
interface PixelTransform {
  scale: number;
  x: number;
  y: number;
}

const PADDING = 6;
const SHAPES_PER_FRAME = 1500;
/** Vertices closer than this many pixels add nothing to see. */
const DETAIL = 0.5;

export function Multiple({ title, note, paint, isCurrent, onAdopt }: MultipleProps): JSX.Element {
  const [element, width] = useWidth();
  const shot = snapshot.value as Snapshot;
  const { map, frame } = shot;
  const height = Math.round(width * 0.75);
  const scale = Math.min((width - 2 * PADDING) / frame.width, (height - 2 * PADDING) / frame.height);
  const fit = {
    scale,
    x: width / 2 - scale * (frame.x + frame.width / 2),
    y: height / 2 - scale * (frame.y + frame.height / 2),
  };
  const noData = legend.value?.noData.color ?? 'transparent';
  const canvas = useCanvas(width, height, (context) => paintShapes(context, shot, fit, paint, noData), [
    shot,
    JSON.stringify(paint),
  ]);
  const wasDragged = useRef(false);
  const middle = (): Point => [map.canvas.clientWidth / 2, map.canvas.clientHeight / 2];

  const onPointerDown = (event: PointerEvent): void => {
    wasDragged.current = false;
    // A finger scrolls the list.
    if (event.pointerType === 'touch') return;
    let last = positionIn(event.currentTarget as Element, event);
    drag(event, {
      move: (to) => {
        const [x, y] = middle();
        map.jumpTo({ center: map.unproject([x - (to.x - last.x) / scale, y - (to.y - last.y) / scale]) });
        last = to;
        wasDragged.current = true;
      },
    });
  };
  const onWheel = (event: WheelEvent): void => {
    // A plain wheel scrolls the list.
    if (!event.ctrlKey && !event.metaKey) return;
    event.preventDefault();
    map.jumpTo({ zoom: map.view.zoom * 2 ** clamp(-event.deltaY / 100, -0.5, 0.5) });
  };

  // Until the main map rests, the last picture is moved to where the camera has gone.
  const zoom = (view.value?.zoom ?? 1) / shot.view.zoom;
  const hasMoved = JSON.stringify(view.value) !== JSON.stringify(shot.view);
  const shift = (axis: 0 | 1, offset: number): number =>
    scale * (map.project(shot.view.center)[axis] - zoom * middle()[axis]) + offset * (1 - zoom);
  const transform = hasMoved ? `matrix(${[zoom, 0, 0, zoom, shift(0, fit.x), shift(1, fit.y)]})` : 'none';

  const content = (
    <>
      <div
        class="multiple-map"
        ref={element}
        style={{ height: `${height}px` }}
        onPointerDown={onPointerDown}
        onWheel={onWheel}
      >
        <canvas ref={canvas} style={{ transform }} />
      </div>
      <span class="ramp">
        {(paint.key ?? paint.colors).map((color, index) => (
          <span key={index} style={{ background: color }} />
        ))}
      </span>
      <span class="multiple-caption">
        <strong>{title}</strong> <small>{note}</small>
      </span>
    </>
  );
  if (!onAdopt) return <div class="multiple">{content}</div>;
  const onClick = (): void => {
    if (!wasDragged.current) onAdopt();
    wasDragged.current = false;
  };
  return (
    <button type="button" class="multiple" aria-pressed={isCurrent} onClick={onClick}>
      {content}
    </button>
  );
}

/** One path for many shapes of a colour is faster than one each. */
function* paintShapes(
  context: CanvasRenderingContext2D,
  { shapes }: Snapshot,
  fit: PixelTransform,
  paint: SpanColors,
  noData: string,
): Generator<void> {
  const spanOf = classFinder(paint.breaks);
  const groups = Array.from({ length: paint.colors.length + 1 }, (): Point[][][] => []);
  for (const { value, rings } of shapes) groups[spanOf(value) + 1].push(rings);
  let sinceRest = 0;
  // Where two colours each cover part of a pixel, adding them leaves no seam.
  context.globalCompositeOperation = 'lighter';
  for (const [group, outlines] of groups.entries()) {
    context.fillStyle = paint.colors[group - 1] ?? noData;
    context.globalAlpha = paint.opacities?.[group - 1] ?? 1;
    for (let first = 0; first < outlines.length; first += SHAPES_PER_FRAME) {
      if (sinceRest >= SHAPES_PER_FRAME) {
        sinceRest = 0;
        yield;
      }
      const some = outlines.slice(first, first + SHAPES_PER_FRAME);
      context.beginPath();
      for (const rings of some) for (const ring of rings) trace(context, ring, fit);
      context.fill('evenodd');
      sinceRest += some.length;
    }
  }
}

/** Vertices snap to a grid, so neighbours drop the same ones and no gaps open. */
function trace(context: CanvasRenderingContext2D, ring: Point[], fit: PixelTransform): void {
  let [lastX, lastY] = [Number.NaN, Number.NaN];
  for (let i = 0; i < ring.length; i++) {
    const x = Math.round((fit.x + fit.scale * ring[i][0]) / DETAIL) * DETAIL;
    const y = Math.round((fit.y + fit.scale * ring[i][1]) / DETAIL) * DETAIL;
    if (i === 0) context.moveTo(x, y);
    else if (x !== lastX || y !== lastY) context.lineTo(x, y);
    lastX = x;
    lastY = y;
  }
}
