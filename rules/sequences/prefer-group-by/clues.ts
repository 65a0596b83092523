import type { ClueFinder } from "../../core/clues";
import type { FileText } from "../../core/file";
import { helpersNamedIn } from "../../core/matching/mutating-helpers";
import {
  methodSearch,
  offsetsOf,
  ownerAt,
  wordSearch,
  type Search,
} from "../../core/matching/text";

const STORES = methodSearch(["set", "add", "getOrInsert", "getOrInsertComputed"]);
const HAS = methodSearch(["has"]);
const HELPERS = ["pushTo", "increment", "getOrAdd", "tryAdd"];
const NO_ARGUMENTS = /\(\s*[)/]|<|[;,\r\n]/;
const NEW_MAP = wordSearch("Map", NO_ARGUMENTS);
const NEW_SET = wordSearch("Set", NO_ARGUMENTS);

/** A store into what may be a new Map or Set. */
export const fillings: ClueFinder = (file) => {
  const [maps, sets] = [constructions(NEW_MAP, file), constructions(NEW_SET, file)];
  if (maps.length + sets.length === 0) return false;
  const { text } = file;
  const tested = new Set(offsetsOf(HAS, file).map((offset) => ownerAt(text, offset)));
  const stores = STORES(file).filter(({ 1: method, index }) => {
    const owner = ownerAt(text, index);
    if (method !== "add") return maps.length > 0 && mayBeVariable(owner, text, index);
    return (
      sets.length > 0 &&
      (!owner || tested.has(owner) || tested.has(undefined)) &&
      mayBeVariable(owner, text, index)
    );
  });
  const helpers = helpersNamedIn(file).filter(({ 1: name = "" }) => HELPERS.includes(name));
  // A helper that is imported under another name can be called anywhere.
  const isRenamed = helpers.some((match) => match[2] !== undefined);
  return isRenamed || [...stores, ...helpers].map(({ index }) => index);
};

function constructions(search: Search, file: FileText): number[] {
  return offsetsOf(search, file).filter((offset) =>
    /(?:\bnew|[./(])\s*$|\/\/.*\s*$/.test(file.text.slice(Math.max(offset - 80, 0), offset)),
  );
}

/** A property, as in `this.cache.set`, is no variable. */
function mayBeVariable(owner: string | undefined, text: string, method: number): boolean {
  return owner === undefined || !/[.#]/.test(text.charAt(method - owner.length - 2));
}
