/** The settings and their history. A drag previews many values and then makes one change, so it is one undo. */
import { batch, computed, signal } from '@preact/signals';
import { DEFAULTS, type ExplorerSettings, same } from './settings.js';

interface History {
  past: ExplorerSettings[];
  present: ExplorerSettings;
  future: ExplorerSettings[];
}

const STEPS_KEPT = 200;

const history = signal<History>({ past: [], present: DEFAULTS, future: [] });
/** Brings what is suggested into line with a change of the user's. */
let settle = (_last: ExplorerSettings, next: ExplorerSettings): ExplorerSettings => next;
const draft = signal<ExplorerSettings | null>(null);

export const committed = computed(() => history.value.present);
export const settings = computed(() => draft.value ?? committed.value);
export const isPreviewing = computed(() => draft.value !== null);
export const canUndo = computed(() => history.value.past.length > 0);
export const canRedo = computed(() => history.value.future.length > 0);

export function preview(patch: Partial<ExplorerSettings>): void {
  draft.value = { ...settings.value, ...patch };
}

export function abandonPreview(): void {
  draft.value = null;
}

/** Keeps whatever is being previewed, and the patch, as one step. */
export function change(patch: Partial<ExplorerSettings> = {}): void {
  replace(settle(committed.value, { ...settings.value, ...patch }));
}

/** One step to exactly these settings. */
export function replace(next: ExplorerSettings): void {
  const { past, present } = history.value;
  if (same(next, present)) abandonPreview();
  else become({ past: [...past, present].slice(-STEPS_KEPT), present: next, future: [] });
}

export function undo(): void {
  const { past, present, future } = history.value;
  if (past.length)
    become({ past: past.slice(0, -1), present: past[past.length - 1], future: [present, ...future] });
}

export function redo(): void {
  const { past, present, future } = history.value;
  if (future.length) become({ past: [...past, present], present: future[0], future: future.slice(1) });
}

/** Changes the last step, so that playing through the years is one undo. */
export function amend(present: ExplorerSettings): void {
  become({ ...history.value, present, future: [] });
}

/** Goes back to settings that worked, leaving no trace of those that did not. */
export function retreatTo(present: ExplorerSettings): void {
  const { past } = history.value;
  const index = past.lastIndexOf(present);
  become({ past: index < 0 ? past : past.slice(0, index), present, future: [] });
}

export function startWith(present: ExplorerSettings, settler: typeof settle): void {
  settle = settler;
  become({ past: [], present, future: [] });
}

function become(next: History): void {
  batch(() => {
    history.value = next;
    draft.value = null;
  });
}
