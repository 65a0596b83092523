/** Each search gives a position in `values`, or -1. */
export interface TextTable<V> {
  readonly values: readonly V[];
  findSlice(text: string, start: number, end: number): number;
  /** Never finds bytes that are not all ASCII. */
  findAscii(bytes: Uint8Array, start: number, end: number): number;
}

/** A frozen collection, which offers lookup views something faster than hashing. */
export interface TextSearchable<V> {
  "~textTable"(): TextTable<V> | undefined;
}

export function textTableOf<V>(collection: object): TextTable<V> | undefined {
  return (collection as Partial<TextSearchable<V>>)["~textTable"]?.();
}
