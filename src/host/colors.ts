/** A host's side of the colours that only a page can read. */
import { onDemand } from '../base/on-demand.js';
import type { ColorResolver } from '../layer/colors.js';

/** Sent to the overlay when a colour that was resolved in it has changed, as under a dark theme. */
export const COLOR_CHANGE = 'amalgamap-colorchange';

export function colorResolver(overlay: HTMLElement): ColorResolver {
  return async (colors) => {
    const { resolveColors } = await onDemand(import('../overlay/css-colors.js'), 'reads CSS colours');
    return resolveColors(colors, overlay, COLOR_CHANGE);
  };
}
