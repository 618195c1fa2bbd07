/** tools/build-gazetteer.ts makes it. */
declare module 'virtual:gazetteer' {
  const url: string;
  export default url;
}
