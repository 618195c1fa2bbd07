import { AmalgamapError } from '../../base/errors.js';
import type { Task } from '../../base/progress.js';
import { listed } from '../../base/wording.js';
import type { Input, InputFile } from '../../io/gather.js';
import { bytesOf, gzipMember, headOf } from '../../io/member.js';
import { sniff } from '../../io/sniff.js';
import { looksSaved, SIGNATURE_LENGTH } from './signature.js';

/** The bytes of the saved map that the input is, whatever its name and even gzipped. Null for any other input. */
export async function findSaved(input: Input, task: Task): Promise<Uint8Array | null> {
  if (!('files' in input)) return null;
  const { files } = input;
  for (const file of files) {
    const isPlain = looksSaved(file.bytes);
    if (!isPlain && !(await isGzippedSaved(file))) continue;
    if (files.length === 1) return isPlain ? file.bytes : bytesOf(gzipMember(file.name, file.bytes), task);
    const others = files.filter((other) => other !== file).map(({ name }) => name);
    throw new AmalgamapError(
      'invalid-source',
      `${file.name} is a saved map, which is complete in itself. Open it without ${listed(others)}.`,
    );
  }
  return null;
}

async function isGzippedSaved({ name, bytes }: InputFile): Promise<boolean> {
  if (sniff(bytes) !== 'gzip') return false;
  // Whatever a damaged archive holds, the readers will say what is wrong with it.
  return headOf(gzipMember(name, bytes), SIGNATURE_LENGTH).then(looksSaved, () => false);
}
