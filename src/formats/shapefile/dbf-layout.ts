export interface DbfField {
  /** Not yet decoded. */
  name: Uint8Array;
  type: string;
  /** Within a row. */
  offset: number;
  length: number;
}

export interface DbfLayout {
  bytes: Uint8Array;
  fields: DbfField[];
  firstRow: number;
  rowLength: number;
  rowCount: number;
}

const space = 0x20;

/** A field's cells without their padding, each followed by a zero, so that one call decodes them all. */
export function packCells({ bytes, firstRow, rowLength, rowCount }: DbfLayout, field: DbfField): Uint8Array {
  const packed = new Uint8Array(rowCount * (field.length + 1));
  let length = 0;
  for (let row = 0; row < rowCount; row++) {
    let from = firstRow + row * rowLength + field.offset;
    let end = from + field.length;
    while (from < end && bytes[from] === space) from++;
    while (from < end && bytes[end - 1] === space) end--;
    // What follows a zero is left over from the writer's buffer.
    while (from < end && bytes[from] !== 0) packed[length++] = bytes[from++];
    length++;
  }
  return packed.subarray(0, length);
}
