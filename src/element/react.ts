/** The element's types for React's JSX. They name nothing of React's, so a program without it loses nothing. */
import type { AmalgaMapElement, MapElementEvents } from './element.js';
import type { MapProperties } from './properties.js';

type Handler<Event> = ((event: Event) => void) | undefined;

/** React wraps the browser's click in an event of its own, with the same `detail` and keys. */
type WrappedClick = Pick<
  MapElementEvents['click'],
  'detail' | 'shiftKey' | 'ctrlKey' | 'altKey' | 'metaKey' | 'preventDefault' | 'stopPropagation'
> & { nativeEvent: MapElementEvents['click']; currentTarget: AmalgaMapElement };

type Handlers = { [Name in keyof MapElementEvents as `on${Name}`]?: Handler<MapElementEvents[Name]> };

/** Any property may also be given as its attribute's text. */
type PropertiesOrTexts = { [Name in keyof MapProperties]?: MapProperties[Name] | string | undefined };

interface ReactProperties extends PropertiesOrTexts, Handlers {
  key?: string | number | bigint | null;
  ref?: { current: AmalgaMapElement | null } | ((element: AmalgaMapElement | null) => unknown) | null;
  children?: unknown;
  id?: string;
  className?: string;
  style?: object;
  lang?: string;
  title?: string;
  slot?: string;
  hidden?: boolean;
  onClick?: Handler<WrappedClick>;
}

/** Inherited, so that a program which has declared the tag for itself keeps its own declaration. */
interface ReactElements {
  'amalga-map': ReactProperties;
}

declare global {
  namespace React.JSX {
    interface IntrinsicElements extends ReactElements {}
  }
}
