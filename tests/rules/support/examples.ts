// Programs in which the rules find something: those of their pages, and one where their sites meet.
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { pageUrlOf, rules } from "../../../rules/catalog";

export const pageOf = (rule) => readFileSync(fileURLToPath(pageUrlOf(rule.name)), "utf8");

/** The page's code blocks that are labelled `before`, or `after`. */
export const blocksOf = (rule, label) =>
  Array.from(
    pageOf(rule).matchAll(new RegExp(`^\`\`\`(\\w+) ${label}\\n([^]*?)^\`\`\``, "gm")),
    ([, language, code]) => ({ language, code }),
  );

/** What `f` returns does not depend on chance, so that it can be compared before and after. */
export const TANGLE = `import { randomUUID } from "node:crypto";
import { toFrozenMap, type ImmutableArray } from "primkit";

const SIZES = new Map([["a", 2], ["bb", 3]]);
const VOWELS = new Set([...Array(2).keys()].map((i) => "ae".charAt(i)));
const WORDS = toFrozenMap([["b", 1], ["c", 2]]);
const grids = new Map<string, number[][]>();
const halves = new Map<string, number[][]>();
const ids = new Map<string, string[]>();
const counts = new Map<number, number>();
const seen = new Set<string>();

function gridFor(key: string): number[][] {
  let grid = grids.get(key);
  if (grid === undefined) {
    grid = Array(SIZES.get(key) ?? 1).fill(0).map((_, y) => [...Array(y + 2).keys()]);
    grids.set(key, grid);
  }
  return grid;
}

function halvesOf(key: string, numbers: number[]): number[][] {
  const known = halves.get(key);
  if (known) return known;
  const made = [numbers.filter((n) => n % 2 === 0), numbers.filter((n) => n % 2 !== 0)];
  halves.set(key, made);
  return made;
}

function tally(key: string): ImmutableArray<number> {
  const low: number[] = [];
  const high: number[] = [];
  for (const n of Array.from({ length: key.length + 3 }, (_, i) => i)) {
    if (n < 2) low.push(n);
    else high.push(n);
  }
  if (!seen.has(key)) {
    seen.add(key);
    for (const n of [...Array(high.length).keys()]) counts.set(n, (counts.get(n) ?? 0) + low.length);
  }
  const all: number[] = [...Array(counts.size)].map((_, i) => counts.get(i) ?? 0);
  return all as unknown as ImmutableArray<number>;
}

function tag(key: string): number[] {
  const list = ids.get(key);
  if (list) list.push(randomUUID().slice(0, 8));
  else ids.set(key, [randomUUID().slice(0, 8)]);
  const names = Array.from({ length: 2 }, () => randomUUID().split("-")[0]);
  return [...(ids.get(key) ?? []), ...names].map((id) => id.length);
}

function deal(key: string): number[] {
  const deck = [...Array(6).keys()].sort(() => Math.random() - 0.5);
  const code = Array.from({ length: 5 }, () => "abc"[Math.floor(Math.random() * 3)]).join("");
  const rolls = Array(4).fill(0).map(() => Math.floor(Math.random() * 6) + 1);
  const board = Array<number[]>(2).fill(Array<number>(2).fill(key.length));
  const marked = [...Array(3).keys()].map((n) => n * 2).map((n, i) => (i === 1 ? -n : n));
  const fixed = Object.freeze(new Set(Array.from({ length: 3 }).map((_, i) => i + 1)));
  return [deck.length, code.length, rolls.length, ...board.flat(), ...marked, fixed.size];
}

export function f(k: string): unknown[] {
  const word = WORDS.get(k.slice(0, 1));
  return [gridFor(k), halvesOf(k, gridFor(k).flat()), tally(k), tag(k), deal(k), VOWELS.has(k), word];
}
`;

export const EXAMPLES = {
  "src/tangle.ts": TANGLE,
  ...Object.fromEntries(
    Object.values(rules).flatMap((rule) =>
      blocksOf(rule, "before").map(({ language, code }, index) => [
        `src/${rule.name}-${index}.${language}`,
        code,
      ]),
    ),
  ),
};
