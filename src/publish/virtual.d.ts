/** tools/build-viewer.ts makes these, one for each `ViewerKind`. */
declare module 'virtual:viewer/*' {
  const bundle: { script: string; notices: string };
  export default bundle;
}
