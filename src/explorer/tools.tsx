/** The tools that open on demand beside the map. */
import { signal } from '@preact/signals';
import type { JSX } from 'preact';
import { ClassesTool } from './classes/tool.js';
import { CompareTool } from './compare/tool.js';
import { field } from './data/variables.js';
import { ExplainTool } from './explain/tool.js';
import { RelateTool } from './relate/tool.js';
import { IconButton } from './ui/controls.js';
import { Icon } from './ui/icon.js';

const TOOLS = {
  classes: { label: 'Classes', title: 'Judge the classes', Body: ClassesTool },
  compare: { label: 'Compare', title: 'Compare methods', Body: CompareTool },
  relate: { label: 'Relate', title: 'Relate fields', Body: RelateTool },
  explain: { label: 'Explain', title: 'Explain the classes', Body: ExplainTool },
};

type ToolName = keyof typeof TOOLS;

export const openTool = signal<ToolName | undefined>(undefined);

export function Rail(): JSX.Element {
  const tab = (name: ToolName | undefined, label: string): JSX.Element => (
    <button
      key={label}
      type="button"
      id={`tool-${name ?? 'map'}`}
      aria-pressed={openTool.value === name}
      onClick={() => {
        openTool.value = openTool.value === name ? undefined : name;
      }}
    >
      <Icon name={name ?? 'map'} />
      {label}
    </button>
  );
  return (
    <nav class="rail" aria-label="Tools">
      {tab(undefined, 'Map')}
      {Object.entries(TOOLS).map(([name, { label }]) => tab(name as ToolName, label))}
    </nav>
  );
}

export function Drawer(): JSX.Element | null {
  const name = openTool.value;
  if (!name) return null;
  const { title, Body } = TOOLS[name];
  const close = (): void => {
    openTool.value = undefined;
    document.getElementById(`tool-${name}`)?.focus();
  };
  return (
    <aside class="drawer" aria-label={title} key={name}>
      <div class="drawer-head">
        <h2>{title}</h2>
        <IconButton icon="close" label="Close the tool" onClick={close} />
      </div>
      {field.value ? <Body /> : <p class="empty">Choose a field first.</p>}
    </aside>
  );
}
