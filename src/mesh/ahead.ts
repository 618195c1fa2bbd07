import type { Tree } from '../hierarchy/tree.js';
import { Search } from './search.js';
import type { Sheet } from './sheet.js';
import type { Viewport } from './sheets.js';

/** Makes meshes before a frame needs them, a slice at a time, so that no one task is long. */
export class Ahead {
  private readonly search: Search;

  constructor(tree: Tree) {
    this.search = new Search(tree);
  }

  /** Meshes the first `share` of a view's areas, or stops after `ms`. Returns whether it got to the end. */
  mesh(sheet: Sheet, view: Viewport, level: number, share: number, ms: number): boolean {
    const deadline = performance.now() + ms;
    this.search.run(view, level, null);
    const { data: nodes, length } = this.search.nodes;
    let work = sheet.positions.length;
    for (let i = 0; i < share * length; i++) {
      sheet.mesh(nodes[i]);
      // The clock is read only after real work, so that each slice gets somewhere.
      if (sheet.positions.length - work < 2000) continue;
      if (performance.now() > deadline) return false;
      work = sheet.positions.length;
    }
    return true;
  }
}
