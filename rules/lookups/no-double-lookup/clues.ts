import type { ClueFinder } from "../../core/clues";
import { methodSearch, ownerAt } from "../../core/matching/text";

/** Each with the first word of its key. */
const calls = methodSearch(
  ["get", "has", "set", "add", "delete"],
  /\((?!\))\s*([A-Za-z_$][\w$]*)?|</,
);
const PARTNERS: Readonly<Record<string, readonly string[]>> = {
  get: ["set", "has"],
  has: ["get", "set", "add", "delete"],
  set: ["get", "has"],
};

interface Call {
  readonly offset: number;
  readonly method: string;
  /** The word before the dot and the key's first word. Where there is none, it may be any. */
  readonly map: string | undefined;
  readonly key: string | undefined;
}

/** The lookups that could make a shape with another, going by the words of their maps and keys. */
export const pairedLookups: ClueFinder = (file) => {
  const { text } = file;
  const all = calls(file).map(({ index: offset, 1: method = "", 2: key }): Call => ({
    offset,
    method,
    key,
    map: ownerAt(text, offset),
  }));
  // Each call is filed under what it shows, and under the questions that leave a part open.
  const index = new Set<string>();
  for (const { method, map = "", key = "" } of all)
    index
      .add(`${method} ${map} ${key}`)
      .add(`${method} * ${key}`)
      .add(`${method} ${map} *`)
      .add(`${method} * *`);
  const matching = (word: string | undefined): string[] =>
    word === undefined ? ["*"] : [word, ""];
  const isPaired = ({ method, map, key }: Call): boolean =>
    (PARTNERS[method] ?? []).some((partner) =>
      matching(map).some((other) =>
        matching(key).some((word) => index.has(`${partner} ${other} ${word}`)),
      ),
    );
  return all.filter(isPaired).map(({ offset }) => offset);
};
