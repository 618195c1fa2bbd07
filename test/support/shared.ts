import { existsSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

const folder = fileURLToPath(new URL('../../../shared/', import.meta.url));

/** Tests on the large real files use `describe.skipIf(!hasShared)`. A quick run leaves them out. */
export const hasShared = !process.env.SKIP_REAL_FILES && existsSync(`${folder}data`);
export const sharedPath = (path) => folder + path;
export const sharedJson = (path) => JSON.parse(readFileSync(sharedPath(path), 'utf8'));
