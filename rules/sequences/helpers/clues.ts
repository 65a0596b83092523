import type { FileText } from "../../core/file";
import { afterTypeArguments, wordSearch } from "../../core/matching/text";

/** `Array(`, `Array<T>(`, `Array.apply`, or an `Array.from` of what may be `{ length }`. */
const BUILT = wordSearch("Array", /\(|<|\[\s*["'`/]|\.\s*(?:apply|\/|from\b(?!\s*\(\s*[\w$[]))/);

/** Where the text may build a counted array, other than with lodash. */
export function countedArrays(file: FileText): number[] {
  return BUILT(file)
    .filter(
      ({ 0: start, index }) => !start.endsWith("<") || mayBeCalled(file.text, index + start.length),
    )
    .map(({ index }) => index);
}

function mayBeCalled(text: string, typeArguments: number): boolean {
  return /^[(/]?$/.test(afterTypeArguments(text, typeArguments));
}
