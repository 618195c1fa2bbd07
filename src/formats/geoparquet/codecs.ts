/// <reference path="./compressors.d.ts" />

import { decompress } from 'fzstd';
import type { Compressors } from 'hyparquet/src/index.js';
import { gunzip } from 'hyparquet-compressors/src/gzip.js';
import { decompressLz4, decompressLz4Raw } from 'hyparquet-compressors/src/lz4.js';
import { AmalgamapError } from '../../base/errors.js';
import { onDemand } from '../../base/on-demand.js';

/** hyparquet has Snappy itself. Brotli is rare, and its dictionary outweighs all the rest. */
export async function compressorsFor(codecs: Set<string | undefined>, name: string): Promise<Compressors> {
  if (codecs.has('LZO')) {
    throw new AmalgamapError(
      'unsupported-archive',
      `${name} is compressed with LZO, which is not read. Save it with Snappy or Zstandard.`,
    );
  }
  const brotli = codecs.has('BROTLI') ? await onDemand(import('./brotli.js'), 'reads Brotli') : undefined;
  return {
    GZIP: (input, length) => gunzip(input, new Uint8Array(length)),
    ZSTD: (input, length) => decompress(input, new Uint8Array(length)),
    LZ4: decompressLz4,
    LZ4_RAW: decompressLz4Raw,
    BROTLI: brotli?.decompressBrotli,
  };
}
