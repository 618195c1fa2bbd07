import { useSignal } from '@preact/signals';
import type { JSX } from 'preact';
import { useEffect } from 'preact/hooks';
import { ClassStrip } from './classes/strip.js';
import { Header } from './controls/header.js';
import { Sidebar } from './controls/sidebar.js';
import { TimeSlider } from './controls/time-slider.js';
import { openDropped } from './data/files.js';
import { LegendBar } from './map/legend-bar.js';
import { clearSelection } from './map/selection.js';
import { Stage } from './map/stage.js';
import { shown } from './map/state.js';
import { isPreviewing, redo, undo } from './settings/store.js';
import { Drawer, openTool, Rail } from './tools.js';
import { Icon } from './ui/icon.js';

export function App(): JSX.Element {
  const isDropping = useFileDrop();
  useEffect(() => {
    addEventListener('keydown', onShortcut);
    return () => removeEventListener('keydown', onShortcut);
  }, []);
  const name = shown.value?.name;
  useEffect(() => {
    document.title = name ? `${name} · amalgamap` : 'amalgamap';
  }, [name]);

  return (
    <div class="app" data-tool={name ? openTool.value : undefined} data-empty={name ? undefined : ''}>
      <Header />
      {name && <Sidebar />}
      <main>
        <div class="figure">
          {name && <LegendBar />}
          <Stage />
        </div>
        {name && <TimeSlider />}
        {name && <ClassStrip />}
      </main>
      {name && <Rail />}
      {name && <Drawer />}
      {isDropping && (
        <div class="drop-veil">
          <Icon name="open" />
          Drop a map, a table, or both
        </div>
      )}
    </div>
  );
}

function onShortcut(event: KeyboardEvent): void {
  const isTyping = (event.target as Element).matches('input:is([type=text], [type=number]), textarea');
  if (isTyping || isPreviewing.value || document.querySelector('dialog[open], :popover-open')) return;
  if (event.key === 'Escape') clearSelection();
  const key = event.key.toLowerCase();
  if (!(event.ctrlKey || event.metaKey) || (key !== 'z' && key !== 'y')) return;
  event.preventDefault();
  if (key === 'y' || event.shiftKey) redo();
  else undo();
}

/** Whether files are being held over the window. */
function useFileDrop(): boolean {
  const depth = useSignal(0);
  useEffect(() => {
    const stop = new AbortController();
    const on = (
      type: 'dragenter' | 'dragleave' | 'dragover' | 'drop',
      handle: (data: DataTransfer) => void,
    ): void =>
      addEventListener(
        type,
        (event) => {
          if (!event.dataTransfer?.types.includes('Files')) return;
          event.preventDefault();
          handle(event.dataTransfer);
        },
        { signal: stop.signal },
      );
    on('dragenter', () => depth.value++);
    on('dragleave', () => depth.value--);
    on('dragover', () => {});
    on('drop', (data) => {
      depth.value = 0;
      void openDropped(data);
    });
    return () => stop.abort();
  }, [depth]);
  return depth.value > 0;
}
