import { AmalgamapError } from '../base/errors.js';
import { copyOf } from '../base/plain.js';
import { type ColumnValues, snapshotOfValues } from '../columns/given.js';
import { nearestAmong } from '../layer/spelling.js';
import type { AmalgaMap, AreaEvent, View } from '../map/api.js';
import { surfaceOf } from '../map/surface.js';
import type { Legend } from '../style/legend.js';
import { ATTRIBUTES, readAttribute } from './attributes.js';
import { Follower } from './follower.js';
import { optionsOf } from './options.js';
import type { MapProperties, PropertyName } from './properties.js';
import { Shell } from './shell.js';

export type MapElementState = 'empty' | 'loading' | 'ready' | 'error';

interface Details {
  /** New data shows. */
  load: AmalgaMap;
  error: AmalgamapError;
  hover: AreaEvent;
  /** The browser's own event, with this as its `detail`. */
  click: AreaEvent;
  viewchange: View;
  legendchange: Legend;
}

type HeldKeys = Pick<MouseEvent, 'shiftKey' | 'ctrlKey' | 'altKey' | 'metaKey'>;
/** A click by Enter has the keys that were held, but no place and no button. */
type Clicking = HeldKeys & Partial<Pick<MouseEvent, 'button' | 'clientX' | 'clientY' | 'pageX' | 'pageY'>>;

export type MapElementEvents = {
  [Name in keyof Details]: CustomEvent<Details[Name]> & (Name extends 'click' ? Clicking : unknown);
};

interface Listening {
  addEventListener<Name extends keyof MapElementEvents>(
    name: Name,
    listener: (event: MapElementEvents[Name]) => void,
    options?: boolean | AddEventListenerOptions,
  ): void;
  removeEventListener<Name extends keyof MapElementEvents>(
    name: Name,
    listener: (event: MapElementEvents[Name]) => void,
    options?: boolean | EventListenerOptions,
  ): void;
}

const PROPERTIES: PropertyName[] = [...ATTRIBUTES.keys(), 'source', 'options'];

const FOREIGN = /^(data-|aria-|on|_|(class|state|tabindex|name)$)/;

// A server has no HTMLElement, and must still be able to import this.
const Base = (globalThis.HTMLElement ?? Object) as unknown as new () => Listening &
  HTMLElement &
  MapProperties;

/** `<amalga-map>`. Its attributes and properties may change at any time, and the map follows. */
export class AmalgaMapElement extends Base {
  static readonly observedAttributes: string[] = [...ATTRIBUTES.values()];

  static {
    for (const name of PROPERTIES) {
      // biome-ignore lint/complexity/noThisInStatic: a bundler may not have bound the class's name yet
      Object.defineProperty(this.prototype, name, {
        configurable: true,
        get(this: AmalgaMapElement): unknown {
          const value = this.#values[name];
          return value instanceof AmalgamapError ? undefined : value;
        },
        set(this: AmalgaMapElement, value: unknown): void {
          this.#assign(name, value);
        },
      });
    }
  }

  readonly #values: Partial<Record<PropertyName, unknown>> = {};
  readonly #shell = new Shell(this.attachShadow({ mode: 'open', delegatesFocus: true }));
  readonly #follower = new Follower(this.#shell.frame, {
    // An element that is only moved is back by the time this is asked.
    wanted: () => (this.isConnected ? optionsOf(this.#values as MapProperties) : {}),
    onMap: (map) => this.#listenTo(map),
    onLoading: (fraction, isTableOnly) => {
      this.#shell.showLoading(fraction, isTableOnly);
      this.#enter('loading', null);
    },
    onSettled: (error, isNew) => this.#settle(error, isNew),
    onError: (error) => this.#tell('error', error),
  });
  #state: MapElementState = 'empty';
  #error: AmalgamapError | null = null;

  /** Null until the first `load`, and while the element is out of the page. */
  get map(): AmalgaMap | null {
    return this.#follower.map;
  }

  /** The attribute `state` tells the same, for CSS. */
  get state(): MapElementState {
    return this.#state;
  }

  /** Why the map does not show what was asked for, if it does not. */
  get error(): AmalgamapError | null {
    return this.#error;
  }

  /** Resolves once every change has shown or failed, and the map is at rest. */
  async idle(): Promise<void> {
    do {
      await this.#follower.done;
      await this.map?.idle();
    } while (this.#follower.done);
  }

  /** As the map's. It waits for a map that is loading, and the field is lost when another is read. */
  async setColumn(name: string, values: ColumnValues): Promise<void> {
    const copy = snapshotOfValues(values);
    await this.#follower.withMap((map) => map.setColumn(name, copy));
  }

  connectedCallback(): void {
    this.#shell.style();
    // What was set before the element was defined hides the accessors.
    for (const name of PROPERTIES.filter((name) => Object.hasOwn(this, name))) {
      const value = this[name];
      delete this[name];
      this.#assign(name, value);
    }
    if (this.#state === 'empty') void this.#checkSpelling();
    this.#follow();
  }

  disconnectedCallback(): void {
    this.#follower.follow();
  }

  attributeChangedCallback(attribute: string, _old: string | null, text: string | null): void {
    for (const [name, own] of ATTRIBUTES) if (own === attribute) this.#store(name, readAttribute(name, text));
  }

  /** What an attribute can say goes through the attribute. Anything else replaces it. */
  #assign(name: PropertyName, value: unknown): void {
    const attribute = ATTRIBUTES.get(name);
    if (attribute && /string|number|boolean/.test(typeof value)) this.setAttribute(attribute, String(value));
    else {
      if (attribute) this.removeAttribute(attribute);
      this.#store(name, value ?? undefined);
    }
  }

  #store(name: PropertyName, value: unknown): void {
    // Of `src` and `source`, the later counts.
    if (name === 'src' && value !== undefined) this.#values.source = undefined;
    this.#values[name] = value;
    this.#shell.describe(this.alt);
    if (this.isConnected) this.#follow();
  }

  #follow(): void {
    const { options, locale = options?.locale, messages = options?.messages } = this as MapProperties;
    void this.#shell.speak(copyOf({ locale, messages }));
    this.#follower.follow();
  }

  /** A page and its framework may put any attribute here, so only one that is near to ours is spoken of. */
  async #checkSpelling(): Promise<void> {
    const known = AmalgaMapElement.observedAttributes;
    for (const name of this.getAttributeNames()) {
      if (known.includes(name) || name in HTMLElement.prototype || FOREIGN.test(name)) continue;
      const nearest = await nearestAmong(name, known);
      if (nearest)
        console.warn(
          `amalgamap: There is no attribute "${name}", so it is ignored. Did you mean "${nearest}"?`,
        );
    }
  }

  #listenTo(map: AmalgaMap): void {
    const { canvas } = map;
    let chosen: AreaEvent | undefined;
    map.on('hover', (event) => this.#tell('hover', event));
    map.on('click', (event) => {
      chosen = event;
    });
    // The browser's click is on its way to the page already, and one of ours would make two.
    canvas.addEventListener('click', (event) => Object.defineProperty(event, 'detail', { value: chosen }));
    canvas.addEventListener('keydown', ({ key, shiftKey, ctrlKey, altKey, metaKey }) => {
      if (key === 'Enter' && chosen) this.#tell('click', chosen, { shiftKey, ctrlKey, altKey, metaKey });
    });
    map.on('view', (view) => this.#tell('viewchange', view));
    map.on('legend', (legend) => this.#tell('legendchange', legend));
    const surface = surfaceOf(canvas);
    if (!surface) return;
    surface.onLost = (isLost) => this.#shell.showLost(isLost);
    surface.onLost(surface.isLost);
  }

  #settle(error: AmalgamapError | null, isNew: boolean): void {
    const { map } = this;
    this.#shell.settle(error?.message ?? null, map !== null);
    this.#enter(error ? 'error' : map ? 'ready' : 'empty', error);
    if (error) this.#tell('error', error);
    else if (map && isNew) this.#tell('load', map);
  }

  #enter(state: MapElementState, error: AmalgamapError | null): void {
    this.#state = state;
    this.#error = error;
    if (this.getAttribute('state') !== state) this.setAttribute('state', state);
  }

  /** `load` and `error` do not bubble, as an image's do not: the window would take them for its own. */
  #tell<Name extends keyof Details>(name: Name, detail: Details[Name], keys?: HeldKeys): void {
    const bubbles = name !== 'load' && name !== 'error';
    this.dispatchEvent(Object.assign(new CustomEvent(name, { detail, bubbles, composed: bubbles }), keys));
  }
}
