import { distance } from "fastest-levenshtein";

/** ` Did you mean "…"?` if one of the candidates is close to the word, else nothing. */
export function didYouMean(word: string, candidates: Iterable<string>): string {
  const typed = word.toLowerCase();
  let best: string | undefined;
  let bestDistance = Math.min(4, Math.max(2, typed.length / 3)) + 1;
  for (const candidate of candidates) {
    const known = candidate.toLowerCase();
    const gap = distance(typed, known);
    const score = typed.length > 3 && known.includes(typed) ? Math.min(gap, 2) : gap;
    if (score < bestDistance) [best, bestDistance] = [candidate, score];
  }
  return best === undefined ? "" : ` Did you mean "${best}"?`;
}
