/** `suggest` needs every feature, so a streamed map that is built with `auto` holds what it said of each value. */
import { isSame } from '../../base/plain.js';
import type { StreamFile } from '../../stream/file.js';
import type { Span } from '../../stream/head.js';
import { readSuggestion } from '../../stream/tables.js';
import type { Suggestion } from '../../suggest/types.js';
import type { LayerOptions } from '../api.js';

export class StoredSuggestions {
  private readonly known = new Map<Span, Suggestion>();

  constructor(private readonly file: StreamFile) {}

  /** With the user's options in place of those suggested. Null if there is none for this value. */
  async find(given: LayerOptions, signal: AbortSignal): Promise<Suggestion | null> {
    const { head } = this.file;
    if (given.value === null) return { options: {}, reasons: [], choices: [] };
    const isOwn = given.value === undefined || isSame(given.value, head.options.value);
    const span = head.suggestions.find(({ value }) => isSame(value, isOwn ? null : given.value))?.span;
    if (!span) return null;
    const stored = this.known.get(span) ?? readSuggestion((await this.file.blocks([span], signal))[0]);
    this.known.set(span, stored);
    const isLeftOut = (name: string): boolean =>
      name === 'value' || given[name as keyof LayerOptions] === undefined;
    const options = Object.fromEntries(Object.entries(stored.options).filter(([name]) => isLeftOut(name)));
    const choices = stored.choices.filter(({ undo }) => Object.keys(undo).every(isLeftOut));
    return { options, choices, reasons: choices.map(({ reason }) => reason) };
  }
}
