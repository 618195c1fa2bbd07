/** Gives large arrays to a worker. Posting one copies it three times in one task; this copies it once, in several. */
import { nextTask } from '../base/next-task.js';
import { isPlain } from '../base/plain.js';

type TypedArray = Float64Array | Int32Array | Uint32Array | Uint8Array;

export interface Handover<Value> {
  copy: Value;
  /** To be transferred. */
  buffers: ArrayBuffer[];
}

const BYTES_IN_A_TASK = 2 ** 20;

/** Copies plain data, which must not change meanwhile. */
export async function handoverOf<Value>(value: Value): Promise<Handover<Value>> {
  const copies = new Map<TypedArray, TypedArray>();
  const blank = (member: unknown): unknown => {
    if (ArrayBuffer.isView(member)) {
      const array = member as TypedArray;
      const Type = array.constructor as new (length: number) => TypedArray;
      return copies.get(array) ?? copies.set(array, new Type(array.length)).get(array);
    }
    if (Array.isArray(member)) return member.map(blank);
    if (!isPlain(member)) return member;
    return Object.fromEntries(Object.entries(member).map(([name, inner]) => [name, blank(inner)]));
  };
  const copy = blank(value) as Value;
  let bytes = 0;
  for (const [from, to] of copies) {
    for (let at = 0, step = BYTES_IN_A_TASK / from.BYTES_PER_ELEMENT; at < from.length; at += step) {
      const slice = from.subarray(at, at + step);
      to.set(slice, at);
      bytes += slice.byteLength;
      if (bytes < BYTES_IN_A_TASK) continue;
      bytes = 0;
      await nextTask();
    }
  }
  return { copy, buffers: [...copies.values()].map(({ buffer }) => buffer as ArrayBuffer) };
}

export function buffersIn(value: unknown, found = new Set<ArrayBuffer>()): Set<ArrayBuffer> {
  if (ArrayBuffer.isView(value)) found.add(value.buffer as ArrayBuffer);
  else if (typeof value === 'object' && value)
    for (const member of Object.values(value)) buffersIn(member, found);
  return found;
}
