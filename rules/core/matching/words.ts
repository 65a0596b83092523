import { countWhile } from "../sorted";

const WORD = /[\w$]+/g;
/** Building the index costs about as much as searching the whole text this many times. */
const SEARCHES_PER_INDEX = 40;

export function offsetsOfWord(word: string, text: string): number[] {
  const offsets: number[] = [];
  for (let at = -1; word !== "" && (at = text.indexOf(word, at + 1)) >= 0;)
    if (!/[\w$]/.test(text.charAt(at - 1) + text.charAt(at + word.length))) offsets.push(at);
  return offsets;
}

/** Finds where a text may hold a name, so that only the nodes there need a look. */
export class Words {
  #searched = 0;
  #index: Map<string, number[]> | undefined;
  #escapes: number[] | undefined;

  constructor(private readonly text: string) {}

  /** In ascending order. */
  offsetsOf(
    name: string,
    [start, end]: readonly [number, number] = [0, this.text.length],
  ): number[] {
    const within = (offsets: readonly number[]): number[] =>
      offsets.slice(
        countWhile(offsets, (offset) => offset < start),
        countWhile(offsets, (offset) => offset < end),
      );
    this.#searched += end - start;
    const found =
      this.#searched > SEARCHES_PER_INDEX * this.text.length && /^[\w$]+$/.test(name)
        ? within(this.#indexed().get(name) ?? [])
        : offsetsOfWord(name, this.text.slice(start, end)).map((offset) => start + offset);
    // `\u0061` is another way to write `a`.
    this.#escapes ??= Array.from(this.text.matchAll(/\\u(?:00[2-7]|\{)/g), ({ index }) => index);
    const escapes = within(this.#escapes);
    return escapes.length > 0 ? found.concat(escapes).sort((a, b) => a - b) : found;
  }

  #indexed(): ReadonlyMap<string, number[]> {
    if (this.#index) return this.#index;
    const index = new Map<string, number[]>();
    for (const { 0: word, index: offset } of this.text.matchAll(WORD)) {
      const offsets = index.get(word) ?? [];
      if (offsets.push(offset) === 1) index.set(word, offsets);
    }
    return (this.#index = index);
  }
}

/** The words of a name in any case style, in lower case and parted by spaces. */
export function wordsOfName(name: string): string {
  return (name.match(/[eE]2[eE]|OAuth|[A-Z]+(?![a-z])|[A-Z]?[a-z]+|\d+/g) ?? [])
    .join(" ")
    .toLowerCase();
}
