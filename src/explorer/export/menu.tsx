import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { scheme } from '../classes/scheme.js';
import { PROJECT_EXTENSION, writeProject } from '../keep/project.js';
import { type Shown, shown } from '../map/state.js';
import { currentLink } from '../start.js';
import { localCount } from '../ui/format.js';
import { MenuItem, Popover } from '../ui/popover.js';
import { classTable, copy, copyBreaks, download, figure } from './actions.js';
import { CaptionFields } from './caption-fields.js';
import { pngBlob, svgBlob } from './figure.js';
import { chosenFeatures, namedGeoJson, selectionTable } from './members.js';
import { PublishDialog } from './publish-dialog.js';

export function ExportMenu(): JSX.Element {
  const [dialog, setDialog] = useState<'publish' | 'embed' | null>(null);
  return (
    <>
      <Popover class="button" label="Export" icon="export">
        <div class="stack menu-form">
          <CaptionFields />
        </div>
        <p class="menu-title">Download</p>
        <MenuItem label="Web page…" about="HTML" onClick={() => setDialog('publish')} />
        <MenuItem
          label="Project"
          about="All data and settings"
          onClick={() =>
            download(PROJECT_EXTENSION, () =>
              writeProject({ ...(shown.value as Shown), link: currentLink() }),
            )
          }
        />
        <MenuItem
          label="Picture"
          about="PNG"
          onClick={() => download('.png', (map) => pngBlob(figure(map)))}
        />
        <MenuItem
          label="Vector picture"
          about="SVG"
          onClick={() => download('.svg', (map) => svgBlob(figure(map)))}
        />
        <MenuItem
          label="The drawn areas"
          about="GeoJSON"
          onClick={() => download('-areas.geojson', namedGeoJson)}
        />
        <MenuItem
          label="Each area's class"
          about="CSV"
          onClick={() => download('-classes.csv', classTable)}
        />
        <SelectionItem />
        <MenuItem
          label="The map, to open faster"
          about=".amap"
          onClick={() => download('.amap', (map) => map.save())}
        />
        <p class="menu-title">Share</p>
        {scheme.value.kind === 'classed' && <MenuItem label="Copy the breaks" onClick={copyBreaks} />}
        <MenuItem
          label="Copy a link to these settings"
          onClick={() => copy(new URL(currentLink(), location.href).href, 'the link')}
        />
        <MenuItem label="Embed in a page…" onClick={() => setDialog('embed')} />
      </Popover>
      <button type="button" class="button primary publish-button" onClick={() => setDialog('publish')}>
        Publish
      </button>
      {dialog && <PublishDialog isEmbedding={dialog === 'embed'} onClose={() => setDialog(null)} />}
    </>
  );
}

function SelectionItem(): JSX.Element | null {
  const { length } = chosenFeatures.value;
  if (length === 0) return null;
  return (
    <MenuItem
      label="The selection"
      about={`CSV, ${localCount(length, 'row')}`}
      onClick={() => download('-selection.csv', selectionTable)}
    />
  );
}
