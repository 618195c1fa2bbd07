import { fileURLToPath } from 'node:url';

const fromBench = (path: string): string => fileURLToPath(new URL(`../${path}`, import.meta.url));

export const BENCH = fromBench('');
export const ROOT = fromBench('..');
export const CACHE = fromBench('cache');
export const RESULTS = fromBench('results');
export const REAL_DATA = fromBench('../../shared/data');
