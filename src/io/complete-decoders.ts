import { onDemand } from '../base/on-demand.js';
import { replacedDecoders } from './encoding.js';

/** Makes Node decode as browsers do. A worker has no need to call it, which keeps the tables out of worker.js. */
export async function completeDecoders(): Promise<void> {
  if (replacedDecoders.big5 || !isLacking()) return;
  const { fullDecoders } = await onDemand(import('./double-byte.js'), 'reads Korean and Chinese text');
  Object.assign(replacedDecoders, fullDecoders);
}

function isLacking(): boolean {
  try {
    return new TextDecoder('euc-kr').decode(Uint8Array.of(0x81, 0x41)) !== '갂';
  } catch {
    return false; // A Node that was built without these encodings has nothing to complete.
  }
}
