/// <reference path="./compressors.d.ts" />

export { decompressBrotli } from 'hyparquet-compressors/src/brotli.js';
