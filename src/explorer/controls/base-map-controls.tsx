/** Shows the map on a base map of the user's choice. Nothing is fetched before they ask for it. */
import type { AmalgaMap } from 'amalgamap';
import type { JSX } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import { messageOf } from '../../base/errors.js';
import { onDemand } from '../../base/on-demand.js';
import { report } from '../data/notices.js';
import { download, figureText } from '../export/actions.js';
import { baseMapFigure, pngBlob } from '../export/figure.js';
import { Search } from '../map/search.js';
import { type Shown, shown } from '../map/state.js';
import type { ShownBaseMap } from '../places/base-map.js';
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
  const [baseMap, setBaseMap] = useState<ShownBaseMap | null>(null);
  const layer = baseMap?.layer;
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
    const features = featuresInView(map);
    onDemand(import('../places/base-map.js'), 'shows a base map')
      .then(({ showOnBaseMap }) =>
        showOnBaseMap({
          container: holder.current as HTMLElement,
          style,
          options,
          features,
          signal,
          onError,
        }),
      )
      .then(setBaseMap, onError);
    return () => ending.abort();
  }, [style]);
  useEffect(() => void layer?.set({ opacity }).catch(() => {}), [layer, opacity]);
  return (
    <>
      <div class="base-map-tools">
        <Search onChoose={(feature) => baseMap?.flyTo(feature)} />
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
        <button
          type="button"
          class="button"
          disabled={!baseMap}
          onClick={() => baseMap && savePicture(baseMap)}
        >
          Download the picture
        </button>
      </div>
      <div class="base-map" ref={holder} aria-busy={!layer && !problem} />
      {problem && <p role="alert">{problem}</p>}
    </>
  );
}

/** Undefined if there are none. Insets are left out, or the view would span the oceans between them. */
function featuresInView(map: AmalgaMap): number[] | undefined {
  const areas = map.areas();
  const frames = map.insets();
  const onMainland = areas.filter((area) => {
    const [left, top] = map.outline(area)[0]?.[0] ?? [];
    return !frames.some(
      ({ x, y, width, height }) => left >= x && left <= x + width && top >= y && top <= y + height,
    );
  });
  const features = (onMainland.length > 0 ? onMainland : areas).flatMap((area) => area.features);
  return features.length > 0 ? features : undefined;
}

function savePicture({ layer, drawn }: ShownBaseMap): Promise<void> {
  return download('-base-map.png', async () => {
    await layer.idle();
    const { canvas, credit } = drawn();
    const own = committed.value.credit || (shown.value as Shown).name;
    const text = figureText(layer, credit ? `${own}. Base map: ${credit}` : own);
    return pngBlob(baseMapFigure(canvas, layer, text, committed.value.opacity));
  });
}
