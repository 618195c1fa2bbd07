/** The map, and what floats over it. */
import type { AmalgaMap } from 'amalgamap';
import type { JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { scheme } from '../classes/scheme.js';
import { mapHolder } from '../data/open.js';
import { showsTowns, TOWNS_CREDIT } from '../places/towns.js';
import { committed } from '../settings/store.js';
import { IconButton } from '../ui/controls.js';
import { localCount } from '../ui/format.js';
import { Members } from './members.js';
import { LayerDialog, LoadingCard, NoticeCard, Welcome } from './messages.js';
import { BoxSelect, Outlines } from './overlay.js';
import { clearSelection, isBoxSelecting, selectedFeatures, selection } from './selection.js';
import { shown } from './state.js';

const ZOOM_MS = 250;

export function Stage(): JSX.Element {
  const slot = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => slot.current?.append(mapHolder), []);
  const map = shown.value?.map;
  return (
    <div class="stage">
      <div ref={slot} />
      {map && <Outlines map={map} />}
      {map && isBoxSelecting.value && <BoxSelect map={map} />}
      {map ? <MapButtons map={map} /> : <Welcome />}
      {map && showsTowns(map.dataset, committed.value) && <p class="map-credit">{TOWNS_CREDIT}</p>}
      <SelectionNote />
      {map && <Members map={map} />}
      <div class="messages">
        <LoadingCard />
        <NoticeCard />
      </div>
      <LayerDialog />
    </div>
  );
}

function MapButtons({ map }: { map: AmalgaMap }): JSX.Element {
  const duration = matchMedia('(prefers-reduced-motion)').matches ? 0 : ZOOM_MS;
  const zoomBy = (factor: number): void => void map.flyTo({ zoom: map.view.zoom * factor }, { duration });
  return (
    <div class="map-buttons">
      <div class="card">
        {committed.value.zoomButtons && (
          <>
            <IconButton icon="plus" label="Zoom in" onClick={() => zoomBy(2)} />
            <IconButton icon="minus" label="Zoom out" onClick={() => zoomBy(0.5)} />
          </>
        )}
        <IconButton icon="fit" label="Show the whole map" onClick={() => map.fit()} />
      </div>
      <div class="card">
        <IconButton
          icon="box"
          label="Select areas with a box"
          pressed={isBoxSelecting.value}
          onClick={() => {
            isBoxSelecting.value = !isBoxSelecting.value;
          }}
        />
      </div>
    </div>
  );
}

function SelectionNote(): JSX.Element | null {
  const chosen = selection.value;
  if (!chosen) return null;
  return (
    <div class="selected">
      {chosen.kind === 'class'
        ? `Class ${scheme.value.labels[chosen.index] ?? ''}`
        : `${localCount(selectedFeatures.value?.length ?? 0, 'source area')} selected`}
      <IconButton icon="close" label="Clear the selection" onClick={clearSelection} />
    </div>
  );
}
