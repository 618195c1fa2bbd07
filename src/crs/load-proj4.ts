/** Apart from the converter, whose types are public, so that users need no types of proj4. */
import type Proj4 from 'proj4';
import { onDemand } from '../base/on-demand.js';

export async function loadProj4(): Promise<typeof Proj4> {
  return (await onDemand(import('proj4'), 'reads projected coordinates')).default;
}
