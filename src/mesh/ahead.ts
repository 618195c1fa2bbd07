import type { MeshSet } from './mesh-set.js';

/** The clock is read only after this many new coordinates, so that each slice gets somewhere. */
const STEP = 2000;

/** Makes meshes before a frame needs them, for at most `ms`, so that no one task is long. True if all are made. */
export function meshAhead(meshes: MeshSet, nodes: Int32Array, ms: number): boolean {
  const deadline = performance.now() + ms;
  let checked = meshes.positions.length;
  for (let i = 0; i < nodes.length; i++) {
    meshes.mesh(nodes[i]);
    if (meshes.positions.length - checked < STEP) continue;
    if (performance.now() > deadline) return false;
    checked = meshes.positions.length;
  }
  return true;
}
