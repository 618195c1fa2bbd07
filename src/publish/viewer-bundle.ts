/** The library as a published map needs it. tools/build-viewer.ts makes it from viewer/. */
export interface ViewerBundle {
  /** A classic script, which can stand in a script element as it is. */
  script: string;
  /** The licences of all that is in it. */
  notices: string;
}

/** Each can do more than the last. `full` converts coordinates, which only a map that is not in WGS 84's degrees may need. */
export type ViewerKind = 'plain' | 'streamed' | 'full';
