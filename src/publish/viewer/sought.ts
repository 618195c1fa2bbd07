import type { AmalgaMapElement } from '../../element/element.js';
import type { AmalgaMap } from '../../map/api.js';
import { Halo } from '../../overlay/halo.js';
import type { AreaIndex } from '../format.js';
import { detailsOf } from '../parts.js';

/** Null forgets the area. */
export type Seeker = (sought: { index: AreaIndex; feature: number } | null) => void;

/** Flies to an area, outlines it wherever it is drawn by itself, and says its value, which needs no map. */
export function startSeeking(element: AmalgaMapElement, status: HTMLElement): Seeker {
  let halo: Halo | undefined;
  let wanted: number | null = null;
  const outline = (map: AmalgaMap | null): void => {
    const areas = wanted === null ? [] : (map?.areas() ?? []);
    const own = areas.filter((area) => area.featureCount === 1 && area.features[0] === wanted);
    halo?.show(own.flatMap((area) => map?.outline(area) ?? []));
  };
  element.addEventListener('load', ({ detail: map }) => {
    halo = new Halo(element.shadowRoot?.querySelector('[part=overlay]') as HTMLElement);
    map.on('frame', ({ settled }) => wanted !== null && outline(settled ? map : null));
  });
  return (sought) => {
    wanted = sought?.feature ?? null;
    outline(element.map);
    if (!sought) {
      if (element.map) status.textContent = '';
      return;
    }
    const { index, feature } = sought;
    const name = [index.names[feature], ...detailsOf(index, feature)].filter(Boolean).join(', ');
    status.textContent = [name, index.values[feature]].filter(Boolean).join(': ');
    const view = index.views[feature];
    if (view) void element.map?.flyTo({ center: [view[0], view[1]], zoom: view[2] });
  };
}
