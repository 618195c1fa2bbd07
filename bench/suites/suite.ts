import type { Runner } from '../node/runner.js';

/** Returns Markdown to follow the usual tables, and figures for the JSON. `names` are the maps that the user gave. */
export type Suite = (
  runner: Runner,
  options: { names: string[]; field: string; minutes: number },
) => Promise<{ markdown: string; figures: unknown }>;
