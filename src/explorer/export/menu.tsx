import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { scheme } from '../classes/scheme.js';
import { change, committed } from '../settings/store.js';
import { currentLink } from '../start.js';
import { TextField } from '../ui/controls.js';
import { Dialog, MenuItem, Popover } from '../ui/popover.js';
import {
  classTable,
  copy,
  copyBreaks,
  defaultTitle,
  download,
  embeddedFiles,
  figure,
  saveFile,
  snippet,
} from './actions.js';
import { pngBlob, svgBlob } from './figure.js';

export function ExportMenu(): JSX.Element {
  const [isEmbedding, setEmbedding] = useState(false);
  const { title, credit } = committed.value;
  return (
    <>
      <Popover class="button primary" label="Export" icon="export">
        <div class="stack menu-form">
          <TextField
            label="Title"
            value={title}
            placeholder={defaultTitle()}
            onChange={(text) => change({ title: text })}
          />
          <TextField
            label="Credit"
            value={credit}
            placeholder="Where the data is from"
            onChange={(text) => change({ credit: text })}
          />
        </div>
        <p class="menu-title">Download</p>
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
          onClick={() => download('-areas.geojson', (map) => JSON.stringify(map.toGeoJSON()))}
        />
        <MenuItem
          label="Each area's class"
          about="CSV"
          onClick={() => download('-classes.csv', classTable)}
        />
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
        <MenuItem label="Embed in a page…" onClick={() => setEmbedding(true)} />
      </Popover>
      {isEmbedding && (
        <Dialog title="Embed this map" onClose={() => setEmbedding(false)}>
          <p class="quiet">
            Install amalgamap with npm, or name it in an import map. Then put these files beside the page:
          </p>
          <p class="embedded-files">
            {embeddedFiles().map((file) => (
              <button
                key={file.name}
                type="button"
                class="link"
                title="Download"
                onClick={() => saveFile(file)}
              >
                {file.name}
              </button>
            ))}
          </p>
          <textarea aria-label="Code to embed" readOnly rows={16} wrap="off" value={snippet()} />
          <button
            type="button"
            class="button primary"
            onClick={() => {
              void copy(snippet(), 'the code');
              setEmbedding(false);
            }}
          >
            Copy the code
          </button>
        </Dialog>
      )}
    </>
  );
}
