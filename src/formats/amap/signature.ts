/** Apart from container.ts, since every source is checked for it and the rest loads only for a saved map. */
export const SIGNATURE_LENGTH = 7;

/** Also true where a conversion to UTF-8 has made two or three bytes of the first. */
export function looksSaved(head: Uint8Array): boolean {
  return /^[\x80-\xff]{1,3}AMAP/.test(String.fromCharCode(...head.subarray(0, SIGNATURE_LENGTH)));
}
