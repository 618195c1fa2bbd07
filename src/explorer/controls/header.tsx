import type { JSX } from 'preact';
import { DEMO } from '../data/demo.js';
import { chooseFiles, chooseTable, openDemo, openFiles, openServed } from '../data/files.js';
import { offered } from '../data/samples.js';
import { ExportMenu } from '../export/menu.js';
import { RecentList } from '../keep/recent-list.js';
import { Search } from '../map/search.js';
import { shown } from '../map/state.js';
import { canRedo, canUndo, redo, undo } from '../settings/store.js';
import { IconButton } from '../ui/controls.js';
import { MenuItem, Popover } from '../ui/popover.js';
import logoUrl from './logo.svg';

export function Header(): JSX.Element {
  return (
    <header class="header">
      <h1>
        <img src={logoUrl} alt="" width="24" height="24" />
        <span>amalgamap</span>
      </h1>
      {shown.value && <Search key={shown.value.name} />}
      <div class="header-actions">
        <IconButton icon="undo" label="Undo" disabled={!canUndo.value} onClick={undo} />
        <IconButton icon="redo" label="Redo" disabled={!canRedo.value} onClick={redo} />
        <OpenMenu />
        {shown.value && <ExportMenu />}
      </div>
    </header>
  );
}

function OpenMenu(): JSX.Element {
  return (
    <Popover class="button" label="Open" icon="open">
      <MenuItem
        label="Choose files…"
        about="Shapefile, GeoPackage, GeoJSON…"
        onClick={() => chooseFiles(openFiles)}
      />
      {shown.value && (
        <MenuItem label="Add a table…" about="CSV, TSV, JSON, Excel" onClick={() => chooseTable()} />
      )}
      <RecentList />
      <p class="menu-title">Samples</p>
      <MenuItem label={DEMO.name} onClick={openDemo} />
      {offered.value.map((file) => (
        <MenuItem key={file.url} label={file.name} onClick={() => openServed([file])} />
      ))}
      <p class="menu-note">You can also drop files anywhere. They never leave this computer.</p>
    </Popover>
  );
}
