import type { AmalgaMap, MapArea } from 'amalgamap';
import { createPortal, type JSX } from 'preact';
import { useState } from 'preact/hooks';
import { boxOf, drag } from '../ui/drag.js';
import { boxOfOutline, pathOf } from './outline.js';
import { hovered, inspected, isBoxSelecting, selection, sought } from './selection.js';
import { areaOfFeature, motion, restingAreas, rests } from './state.js';

/** More outlines than this would be a blot. */
const MOST_OUTLINED = 200;

function holders(features: number[]): MapArea[] {
  return [...new Set(features.flatMap((feature) => areaOfFeature.value[feature] ?? []))];
}

/** The area itself while it is drawn, and else what it has split or merged into. */
function standIns(area: MapArea): MapArea[] {
  if (restingAreas.value.some(({ id }) => id === area.id)) return [area];
  const areas = holders(area.features);
  return areas.length <= MOST_OUTLINED ? areas : [];
}

/** Marks the area that is inspected, searched for, or pointed at in a plot or a list. */
export function Outlines({ map }: { map: AmalgaMap }): JSX.Element | null {
  const holding = (feature: number | null) => (feature === null ? null : holders([feature]));
  const marked = Object.entries({
    inspected: inspected.value && standIns(inspected.value),
    sought: holding(sought.value),
    hovered: holding(hovered.value?.from === 'view' ? hovered.value.features[0] : null),
  });
  if (!marked.some(([, areas]) => areas?.length)) return null;
  // Read so that the outlines follow the camera.
  motion.value;
  rests.value;
  // In the map's own overlay, they lie under its labels and its tooltip.
  return createPortal(
    <svg class="outlines" aria-hidden="true">
      {marked.map(([name, areas]) => {
        const d = areas && pathOf(areas.flatMap((area) => map.outline(area)));
        return (
          d && (
            <g key={name} class={name}>
              <path class="halo" d={d} />
              <path d={d} />
            </g>
          )
        );
      })}
    </svg>,
    map.canvas.parentElement?.querySelector('[part=overlay]') as HTMLElement,
  );
}

/** Selects the features of the drawn areas whose middles lie in a box. */
export function BoxSelect({ map }: { map: AmalgaMap }): JSX.Element {
  const [box, setBox] = useState<ReturnType<typeof boxOf> | null>(null);
  const start = (event: PointerEvent): void => {
    const middles = map.areas().map((area) => {
      const [left, top, right, bottom] = boxOfOutline(map.outline(area));
      return { x: (left + right) / 2, y: (top + bottom) / 2, features: area.features };
    });
    const finish = (): void => {
      isBoxSelecting.value = false;
    };
    drag(event, {
      move: (to, from) => {
        const { x, y, width, height } = boxOf(from, to);
        const inside = middles.filter(
          (one) => one.x >= x && one.x <= x + width && one.y >= y && one.y <= y + height,
        );
        selection.value = { kind: 'features', features: [...new Set(inside.flatMap((one) => one.features))] };
        setBox({ x, y, width, height });
      },
      end: finish,
      cancel: finish,
    });
  };
  return (
    <svg class="box-select" aria-hidden="true" onPointerDown={start}>
      {box && <rect class="brush" {...box} />}
    </svg>
  );
}
