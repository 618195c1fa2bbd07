import type { JSX } from 'preact';

/** Strokes on a grid of 20 by 20. */
const PATHS = {
  map: 'M3 5.5 7.5 3.5l5 2L17 3.5v11l-4.5 2-5-2-4.5 2zM7.5 3.5v11M12.5 5.5v11',
  classes: 'M3 16.5h14M5 13.5v-4M8.3 13.5v-10M11.7 13.5v-7M15 13.5v-2',
  compare: 'M3.5 3.5h5.2v5.2H3.5zM11.3 3.5h5.2v5.2h-5.2zM3.5 11.3h5.2v5.2H3.5zM11.3 11.3h5.2v5.2h-5.2z',
  relate: 'M3.5 3v13.5H17M7 12.5h.5M9.5 8.5h.5M12.5 11h.5M13 6h.5M16 4.5h.5',
  explain: 'M7.5 3h5v4h-5zM3 13h5v4H3zM12 13h5v4h-5zM10 7v3M5.5 13v-3h9v3',
  open: 'M10 13V3.5M6.5 7 10 3.5 13.5 7M3.5 12.5v4h13v-4',
  export: 'M10 3.5V13M6.5 9.5 10 13l3.5-3.5M3.5 12.5v4h13v-4',
  search: 'M14 9A5 5 0 1 1 4 9a5 5 0 0 1 10 0zM12.7 12.7l3.8 3.8',
  undo: 'M7 4.5 3.5 8 7 11.5M4 8h8.5a4 4 0 0 1 0 8H9',
  redo: 'M13 4.5 16.5 8 13 11.5M16 8H7.5a4 4 0 0 0 0 8H11',
  close: 'm5.5 5.5 9 9M14.5 5.5l-9 9',
  plus: 'M10 4.5v11M4.5 10h11',
  minus: 'M4.5 10h11',
  fit: 'M4 7.5V4h3.5M12.5 4H16v3.5M16 12.5V16h-3.5M7.5 16H4v-3.5',
  box: 'M4 6.5V4h2.5M9 4h2M13.5 4H16v2.5M4 9v2M4 13.5V16h2.5M10 10l7 2.5-3.2 1.3L12.5 17z',
  copy: 'M7.5 7.5h9v9h-9zM12.5 7.5v-4h-9v9h4',
  play: 'M6.5 4v12l9.5-6z',
  pause: 'M7 4.5v11M13 4.5v11',
  chevron: 'm6 8 4 4 4-4',
  check: 'm4.5 10.5 3.5 3.5 7.5-8',
  info: 'M17 10a7 7 0 1 1-14 0 7 7 0 0 1 14 0zM10 9.5v4M10 6.6v.1',
  warning: 'M10 3.5 17.5 16.5h-15zM10 8.5V12M10 14.2v.1',
};

export type IconName = keyof typeof PATHS;

export function Icon({ name }: { name: IconName }): JSX.Element {
  return (
    <svg class={`icon icon-${name}`} viewBox="0 0 20 20" aria-hidden="true">
      <path d={PATHS[name]} />
    </svg>
  );
}
