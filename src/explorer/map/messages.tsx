import type { Stage } from 'amalgamap';
import type { JSX } from 'preact';
import { chooseFiles, openDemo, openFiles } from '../data/files.js';
import { notice } from '../data/notices.js';
import { layerChoice, loading, waitingLink } from '../data/open.js';
import { IconButton } from '../ui/controls.js';
import { Icon } from '../ui/icon.js';
import { Dialog, MenuItem } from '../ui/popover.js';

const STAGES: Record<Stage, string> = {
  download: 'Fetching',
  read: 'Reading shapes',
  topology: 'Finding neighbours',
  project: 'Projecting',
  join: 'Joining the table',
  merge: 'Merging areas',
};

const ICONS = { error: 'warning', info: 'info', done: 'check' } as const;

export function LoadingCard(): JSX.Element | null {
  if (!loading.value) return null;
  const { name, progress, cancel } = loading.value;
  return (
    <div class="card message loading">
      <div>
        <strong>{name}</strong>
        <p class="quiet">{STAGES[progress?.stage ?? 'download']}…</p>
        <progress aria-label={`Opening ${name}`} value={progress?.fraction ?? 0} />
      </div>
      <button type="button" class="button" onClick={cancel}>
        Cancel
      </button>
    </div>
  );
}

export function NoticeCard(): JSX.Element {
  const current = notice.value;
  const dismiss = (): void => {
    notice.value = null;
  };
  return (
    <div aria-live="polite">
      {current && (
        <div class={`card message ${current.kind}`} role={current.kind === 'error' ? 'alert' : undefined}>
          <Icon name={ICONS[current.kind]} />
          <div>
            <strong>{current.title}</strong>
            {current.text && <p>{current.text}</p>}
          </div>
          <IconButton icon="close" label="Dismiss" onClick={dismiss} />
        </div>
      )}
    </div>
  );
}

export function LayerDialog(): JSX.Element | null {
  if (!layerChoice.value) return null;
  const { name, layers, choose } = layerChoice.value;
  const close = (): void => {
    layerChoice.value = null;
  };
  return (
    <Dialog title="Which layer?" onClose={close}>
      <p class="quiet">
        {name} has {layers.length} layers of areas.
      </p>
      <div>
        {layers.map((layer) => (
          <MenuItem key={layer} label={layer} onClick={() => choose(layer)} />
        ))}
      </div>
    </Dialog>
  );
}

export function Welcome(): JSX.Element | null {
  if (loading.value) return null;
  const link = waitingLink.value;
  const wanted = link?.data && [link.data, ...link.reading.tables.map(({ name }) => name)].join(' and ');
  return (
    <div class="welcome">
      <h2>{wanted ? `Open ${wanted} to see this map` : 'Drop a map here'}</h2>
      <p class="quiet">
        {wanted
          ? 'The address holds the settings, but none of your data.'
          : 'A shapefile (zipped or loose), GeoPackage, GeoJSON, TopoJSON, FlatGeobuf, GeoParquet, KML or Esri JSON, with a table if you have one. Nothing leaves this computer.'}
      </p>
      <p>
        <button type="button" class="button primary" onClick={() => chooseFiles(openFiles)}>
          Choose files
        </button>
        <button type="button" class="button" onClick={openDemo}>
          See a sample
        </button>
      </p>
    </div>
  );
}
