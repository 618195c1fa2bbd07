/** regl's own minified build is 1.4 KB smaller, gzipped, than our bundler makes it. */
declare module 'regl/dist/regl.min.js' {
  export { default } from 'regl';
}
