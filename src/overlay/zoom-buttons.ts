import { element, PANEL } from './dom.js';

const SIDE = 32;
const BUTTON =
  `display:block;width:${SIDE}px;height:${SIDE}px;min-width:0;margin:0;padding:0;border:0;border-radius:inherit;` +
  'background:none;color:inherit;font:20px/1 system-ui,sans-serif;touch-action:manipulation';

export class ZoomButtons {
  private readonly buttons = ['+', '−'].map((sign, at) =>
    element('button', at ? 'zoom-out' : 'zoom-in', BUTTON, sign),
  );
  readonly box = element(
    'div',
    'zoom',
    `${PANEL};right:10px;top:10px;padding:0;pointer-events:auto;user-select:none`,
    this.buttons[0],
    element('div', null, 'height:1px;margin:0 6px;background:currentColor;opacity:.2'),
    this.buttons[1],
  );

  constructor(onZoom: (factor: number) => void) {
    for (const [at, button] of this.buttons.entries()) {
      button.type = 'button';
      button.addEventListener('click', () => onZoom(at ? 0.5 : 2));
    }
  }

  /** In comes before out. A button at its limit is not `disabled`, which would take the keyboard's focus from it. */
  show(names: string[], areSpent: boolean[]): void {
    for (const [at, button] of this.buttons.entries()) {
      const isSpent = String(areSpent[at]);
      if (button.title === names[at] && button.getAttribute('aria-disabled') === isSpent) continue;
      button.title = names[at];
      button.setAttribute('aria-label', names[at]);
      button.setAttribute('aria-disabled', isSpent);
      Object.assign(
        button.style,
        areSpent[at] ? { opacity: 0.35, cursor: '' } : { opacity: 1, cursor: 'pointer' },
      );
    }
  }
}
