// What the compiler that a file goes through allows a rewrite to do.
import { isBuiltIn, TYPED_ARRAYS } from "../evidence";
import { isComponentFile } from "../file";
import { matchCountedArray } from "../matching/counting";
import { consumerOf, labelOf, Syntax, type Node } from "../matching/nodes";
import { variableOf } from "../matching/scopes";
import { compilerOptionsOf } from "../project/compiler-options";
import { extentOf, isKept, newTextOf, nodesMatching, type Splice } from "./splice";

/** Svelte's runes and Vue's macros, which look like calls and are compiled by where they stand. */
const MACRO =
  /(?<![\w$.])(?:\$(?:state(?!\.snapshot)|derived|props|bindable|effect|inspect|ref|shallowRef|computed)|define(?:Props|Emits|Model|Slots)|withDefaults)\b/g;

/** Each with the year of the edition that brought it. */
const NEWER_SYNTAX = [
  [2015, /=>|\.\.\.|`|\b(?:const|let)\s|\bvar\s*\[/g],
  [2020, /\?\?|\?\.(?!\d)/g],
  [2021, /(?:\?\?|\|\||&&)=/g],
] as const;

const COLLECTION = /\bnew (?:Weak)?(?:Map|Set)\b|(?:Map|Set|Iterable)</;

/** `isImporting` says that it calls the runtime. */
export function wouldCompile(splice: Splice, isImporting: boolean): boolean {
  return !movesMacro(splice) && !joinsScripts(splice) && fitsEdition(splice, isImporting);
}

function movesMacro(splice: Splice): boolean {
  return nodesMatching(splice, MACRO).some((name) => {
    if (name.type !== Syntax.Identifier || variableOf(name)) return false;
    const callee = name.parent.type === Syntax.MemberExpression ? name.parent : name;
    const call = consumerOf(callee);
    return call.type === Syntax.CallExpression && !isKept(splice, consumerOf(call).range);
  });
}

/** A component's two scripts are one program to some parsers, but do not run together. */
function joinsScripts(splice: Splice): boolean {
  const { path, text } = splice.file;
  return isComponentFile(path) && text.slice(...extentOf(splice)).includes("</script");
}

function fitsEdition(splice: Splice, isImporting: boolean): boolean {
  const { text, edition = Infinity } = splice.file;
  const newer = NEWER_SYNTAX.filter(([year]) => edition < year);
  if (newer.length === 0) return true;
  if (isImporting && edition < 2015) return false;
  const old = splice.edits.map(({ range }) => text.slice(...range)).join("\n");
  const count = (code: string, syntax: RegExp): number => code.match(syntax)?.length ?? 0;
  return newer.every(([, syntax]) => count(newTextOf(splice), syntax) <= count(old, syntax));
}

/** A file that uses a collection already has its types from somewhere, such as Node's. */
export function ifLibraryIsTooOld(splice: Splice, helpers: ReadonlySet<string>): string[] {
  const { file } = splice;
  const isNeeded = helpers.has("partition") || COLLECTION.test(newTextOf(splice));
  return isNeeded &&
    file.isTypeScript &&
    compilerOptionsOf(file)?.hasOnlyEs5 &&
    !COLLECTION.test(file.text)
    ? ["it needs the types of ES2015, which the project's `lib` lacks"]
    : [];
}

/** Compiled for ES5, a loop or a spread reads what is no array by index, and the runtime does not. */
export function ifIteratedByIndex(splice: Splice, site: Node): string[] {
  const loops = nodesMatching(splice, /\.\.\.|\bof\b/g).filter(
    ({ range }) => !isKept(splice, range),
  );
  const iterated = [...loops, consumerOf(site)].flatMap((node): Node[] => {
    if (node.type === Syntax.ForOfStatement && node.body !== site) return [node.right];
    const isSpread =
      node.type === Syntax.SpreadElement && node.parent.type !== Syntax.ObjectExpression;
    return isSpread ? [node.argument] : [];
  });
  if (iterated.length === 0 || !compilerOptionsOf(splice.file)?.iteratesByIndex) return [];
  return iterated
    .filter((items) => !matchCountedArray(items))
    .filter((items) => isBuiltIn(items, "Array", "ReadonlyArray", ...TYPED_ARRAYS) !== "yes")
    .map((items) => `\`${labelOf(items)}\` must be an array, since ES5 code reads it by index`);
}
