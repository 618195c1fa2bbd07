/** The build points this name at the module that `--entry` gives. */
declare module 'amalgamap-entry' {
  export { createMap } from 'amalgamap';
}
