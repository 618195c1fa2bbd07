import type { Words } from '../style/words.js';
import { element, PANEL } from './dom.js';

const SHOWN_FOR = 1500;

/** Tells a reader who turns the wheel over the map how to zoom it. */
export class WheelHint {
  private timer = 0;
  private readonly box = element(
    'div',
    'hint',
    `${PANEL};left:50%;top:12px;transform:translateX(-50%);width:max-content;max-width:90%`,
  );

  constructor(private readonly overlay: HTMLElement) {}

  show({ say }: Words): void {
    this.box.textContent = say('wheelHint', {
      key: /Mac|iP/.test(navigator.userAgent) ? '⌘' : say('controlKey'),
    });
    this.overlay.append(this.box);
    clearTimeout(this.timer);
    this.timer = window.setTimeout(() => this.box.remove(), SHOWN_FOR);
  }
}
