import type { AmalgaMap, MapArea, Value } from 'amalgamap';
import type { JSX } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import { followsDrawnAreas, scheme } from '../classes/scheme.js';
import { ownValues, valueFormat, valueName } from '../data/variables.js';
import { IconButton, Swatch } from '../ui/controls.js';
import { localCount, valueText, whole } from '../ui/format.js';
import { flyToFeature } from './search.js';
import { hover, inspected } from './selection.js';
import { legend } from './state.js';

const PAGE = 100;

export function Members({ map }: { map: AmalgaMap }): JSX.Element | null {
  return inspected.value && <MemberList key={inspected.value.id} map={map} area={inspected.value} />;
}

function MemberList({ map, area }: { map: AmalgaMap; area: MapArea }): JSX.Element {
  const [listed, setListed] = useState(PAGE);
  const values = ownValues.value;
  const members = useMemo(() => {
    const rank = (feature: number): number =>
      typeof values[feature] === 'number' ? values[feature] : -Number.MAX_VALUE;
    return area.features.toSorted((a, b) => rank(b) - rank(a));
  }, [area]);
  const write = (value: Value): string => valueText(value, valueFormat.value);
  const { shades, shadeOf } = scheme.value;
  const isMerged = members.length > 1;
  const close = (): void => {
    inspected.value = null;
    hover(null);
  };
  return (
    <section class="card members" aria-label="Members of the area">
      <div class="section-head">
        <h2>{isMerged ? `${localCount(members.length, 'area')} merged` : map.labelOf(members[0])}</h2>
        <IconButton icon="close" label="Close the members" onClick={close} />
      </div>
      <p class="quiet">
        {valueName.value}: <strong>{write(area.value)}</strong>
        {isMerged && area.min !== null && `, from ${write(area.min)} to ${write(area.max)}`}
      </p>
      {isMerged && (
        <ul onPointerLeave={() => hover(null)}>
          {members.slice(0, listed).map((feature) => (
            <li key={feature}>
              <button
                type="button"
                class="menu-item"
                onPointerEnter={() => hover(feature)}
                onClick={() => flyToFeature(map, feature)}
              >
                {!followsDrawnAreas.value && (
                  <Swatch color={shades[shadeOf(values[feature])] ?? legend.value?.noData.color} />
                )}
                <span>{map.labelOf(feature)}</span>
                <small>{write(values[feature])}</small>
              </button>
            </li>
          ))}
          {members.length > listed && (
            <li>
              <button type="button" class="link" onClick={() => setListed(listed + 5 * PAGE)}>
                Show more of the other {whole(members.length - listed)}
              </button>
            </li>
          )}
        </ul>
      )}
    </section>
  );
}
