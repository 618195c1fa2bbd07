/** Shows the map on a base map of the user's choice. Nothing is fetched before they ask for it. */
import type { MapLibreLayer } from 'amalgamap/maplibre';
import type { JSX } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import { messageOf } from '../../base/errors.js';
import { onDemand } from '../../base/on-demand.js';
import { report } from '../data/notices.js';
import { type Shown, shown } from '../map/state.js';
import { isStyleAddress } from '../settings/link-parsers.js';
import { lookOf } from '../settings/options.js';
import { change, committed, preview, settings } from '../settings/store.js';
import { Slider, TextField } from '../ui/controls.js';
import { percent } from '../ui/format.js';
import { Dialog } from '../ui/popover.js';

export function BaseMapControls(): JSX.Element {
  const { baseMap } = committed.value;
  // Holding the address, and not a flag, keeps the agreement from passing to one that a link brings later.
  const [agreed, setAgreed] = useState('');
  const take = (text: string): void => {
    if (!text || isStyleAddress(text)) change({ baseMap: text });
    else report('It must start with https:// or http://.', 'That is not the address of a style');
  };
  return (
    <>
      <TextField
        label="Address of a MapLibre style"
        value={baseMap}
        placeholder="https://…/style.json"
        about={
          baseMap
            ? `Showing it fetches the style from ${new URL(baseMap).host}, and tiles from the servers that the style names. They learn where you look, but get none of your data.`
            : 'The explorer has no base map of its own.'
        }
        onChange={(text) => take(text.trim())}
      />
      <button type="button" class="button" disabled={!baseMap} onClick={() => setAgreed(baseMap)}>
        Fetch it and show the map on it
      </button>
      {agreed && (
        <Dialog title="On a base map" onClose={() => setAgreed('')}>
          <BaseMapView style={agreed} />
        </Dialog>
      )}
    </>
  );
}

function BaseMapView({ style }: { style: string }): JSX.Element {
  const holder = useRef<HTMLDivElement>(null);
  const [layer, setLayer] = useState<MapLibreLayer | null>(null);
  const [problem, setProblem] = useState('');
  const { opacity } = settings.value;
  useEffect(() => {
    const ending = new AbortController();
    const { signal } = ending;
    const onError = (error: unknown): void => setProblem(messageOf(error));
    const { map } = shown.value as Shown;
    // The base map has a camera, a scale and towns of its own.
    const { controls: _, projection: __, ...look } = lookOf(committed.value);
    const options = { ...look, source: map.dataset, opacity: committed.value.opacity };
    onDemand(import('../places/base-map.js'), 'shows a base map')
      .then(({ showOnBaseMap }) =>
        showOnBaseMap({ container: holder.current as HTMLElement, style, options, signal, onError }),
      )
      .then(setLayer, onError);
    return () => ending.abort();
  }, [style]);
  useEffect(() => void layer?.set({ opacity }).catch(() => {}), [layer, opacity]);
  return (
    <>
      <div class="base-map" ref={holder} aria-busy={!layer && !problem} />
      {problem && <p role="alert">{problem}</p>}
      <Slider
        label="Opacity"
        text={percent(opacity)}
        min={0.1}
        max={1}
        step={0.05}
        value={opacity}
        onInput={(next) => preview({ opacity: next })}
        onChange={() => change()}
      />
    </>
  );
}
