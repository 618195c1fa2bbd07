import { AmalgamapError } from '../../base/errors.js';

export function damaged(reason: string): AmalgamapError {
  return new AmalgamapError(
    'damaged-file',
    `The saved map is damaged: ${reason}. Download it again, or build it again from its source.`,
  );
}

/** For content that passed its checksum, and so was written wrongly. */
export function check(isSound: unknown, subject: string): asserts isSound {
  if (!isSound) throw damaged(`its ${subject} are not valid`);
}

export function tooNew(reason: string): AmalgamapError {
  return new AmalgamapError(
    'newer-file',
    `The saved map ${reason}, which needs a newer amalgamap. Update amalgamap, or build the map again with this version.`,
  );
}
