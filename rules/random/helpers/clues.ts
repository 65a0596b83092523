import type { FileText } from "../../core/file";
import { methodSearch, offsetsOf } from "../../core/matching/text";

const RANDOM = methodSearch(["random"]);

export function callsOfMathRandom(file: FileText): number[] {
  const calls = offsetsOf(RANDOM, file);
  return calls.length > 0 && file.text.includes("Math") ? calls : [];
}
