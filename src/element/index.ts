import { AmalgaMapElement } from './element.js';
import './react.js';

export { AmalgaMapElement, type MapElementEvents, type MapElementState } from './element.js';
export type { MapProperties } from './properties.js';

declare global {
  interface HTMLElementTagNameMap {
    'amalga-map': AmalgaMapElement;
  }
}

// A page may load two copies of the library, and the second must not throw.
if (globalThis.customElements && !customElements.get('amalga-map')) {
  customElements.define('amalga-map', AmalgaMapElement);
}
