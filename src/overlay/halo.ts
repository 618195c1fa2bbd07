import type { Point } from '../base/box.js';
import { SVG } from './dom.js';

/** The outline of the area under the pointer. It is SVG, so that hovering draws no frame. */
export class Halo {
  private readonly svg = document.createElementNS(SVG, 'svg');
  private readonly paths = [
    'stroke:var(--amalgamap-hover-casing,#fff);stroke-width:3.5;opacity:.8',
    'stroke:var(--amalgamap-hover,#1f2328);stroke-width:1.5',
  ].map((style) => {
    const path = this.svg.appendChild(document.createElementNS(SVG, 'path'));
    path.style.cssText = style;
    return path;
  });

  constructor(private readonly overlay: HTMLElement) {
    this.svg.setAttribute('part', 'hover');
    this.svg.setAttribute('aria-hidden', 'true');
    this.svg.style.cssText =
      'position:absolute;inset:0;width:100%;height:100%;z-index:-1;fill:none;stroke-linejoin:round';
  }

  show(rings: Point[][]): void {
    if (rings.length === 0) {
      this.svg.remove();
      return;
    }
    const data = rings
      .map((ring) => `M${ring.map(([x, y]) => `${x.toFixed(1)} ${y.toFixed(1)}`).join('L')}Z`)
      .join('');
    for (const path of this.paths) path.setAttribute('d', data);
    // Under the labels.
    this.overlay.prepend(this.svg);
  }
}
