// An expression of a loop's body, as a callback of the item and its index.
import type { TSESTree } from "@typescript-eslint/utils";
import { canMoveIntoArrow, gettersNamed, isBuiltIn, itemTypeOf } from "../evidence";
import { fileOf, type SourceFile } from "../file";
import { arrowOf } from "../fixing/arrows";
import { headFor } from "../fixing/callbacks";
import type { Arrow } from "../fixing/layout";
import { substitutionIn } from "../fixing/substitution";
import type { Writer } from "../fixing/writer";
import { matchMethodCall, matchStaticCall } from "../matching/expressions";
import {
  consumerOf,
  contains,
  descendantsOf,
  runnerOf,
  Syntax,
  textOf,
  unwrap,
  type Node,
} from "../matching/nodes";
import { isWritten, mentions, usesOf, variableOf } from "../matching/scopes";
import { textTest } from "../matching/text";
import type { Walk } from "./walk";

export type Selector = (writer: Writer) => Arrow;

type Inputs = Pick<Walk, "source" | "item" | "index" | "isItem">;
type Pattern = TSESTree.ArrayPattern | TSESTree.ObjectPattern;

export function selectorFor(code: Node, inputs: Inputs, resultType?: string): Selector | undefined {
  const selector = untypedSelectorFor(code, inputs);
  if (!selector) return undefined;
  return (writer) => {
    const { head, ...arrow } = selector(writer);
    return { ...arrow, head: resultType ? `${head}: ${resultType}` : headAsIn(fileOf(code), head) };
  };
}

const hasBareHeads = textTest(/[(,=] ?[\w$]+ =>/);
const hasEnclosedHeads = textTest(/\([\w$]+\) =>/);

/** A lone parameter goes without parentheses in a file where all the others do. */
export function headAsIn(file: SourceFile, head: string): string {
  const isBare = hasBareHeads(file) && !hasEnclosedHeads(file);
  return isBare ? head.replace(/^\(([\w$]+)\)$/, "$1") : head;
}

function untypedSelectorFor(code: Node, inputs: Inputs): Selector | undefined {
  const { item, index, isItem } = inputs;
  const itemNames = item ? namesIn(item, inputs.source) : [];
  if (!itemNames || (index && index.type !== Syntax.Identifier)) return undefined;
  const names = [...itemNames, ...(index ? [index] : [])];
  const isPassed = (part: Node): boolean =>
    isItem(part) || names.some((name) => variableOf(name) === variableOf(part));
  if (names.some((name) => isAssignedIn(code, name)) || !canMoveIntoArrow(code, isPassed))
    return undefined;
  if (!item) return index ? namingItem(code, index, isItem) : (writer) => writer.arrow("()", code);
  if (item.type === Syntax.Identifier)
    return (writer) => writer.arrow(headFor(writer, code, names), code);
  const head = [
    patternFor(item as Pattern, code),
    ...(index && isUsedIn(code, index) ? [textOf(index)] : []),
  ];
  return (writer) => writer.arrow(`(${head.join(", ").replace(/^_item$/, "")})`, code);
}

export function isUsedIn(code: Node, name: Node): boolean {
  const variable = variableOf(name);
  return variable !== undefined && mentions(code, variable);
}

/** The item's name, or those of a flat pattern that can take the item apart more than once. */
function namesIn(item: Node, source: Node): Node[] | undefined {
  if (item.type === Syntax.Identifier) return [item];
  const names =
    item.type === Syntax.ObjectPattern
      ? item.properties.map((entry) =>
          entry.type === Syntax.Property && !entry.computed && gettersNamed(entry).length === 0
            ? entry.value
            : entry,
        )
      : item.type === Syntax.ArrayPattern && givesArrays(source)
        ? item.elements.filter((element) => element !== null)
        : [item];
  return names.every(({ type }) => type === Syntax.Identifier) ? names : undefined;
}

function givesArrays(source: Node): boolean {
  const entries = matchMethodCall(source, "entries");
  return (
    matchStaticCall(source, "Object", "entries") !== undefined ||
    isBuiltIn(source, "Map", "ReadonlyMap") === "yes" ||
    (entries !== undefined &&
      isBuiltIn(entries.receiver, "Map", "ReadonlyMap", "Array", "ReadonlyArray") === "yes") ||
    /^(?:Readonly)?Array$/.test(itemTypeOf(source).className ?? "")
  );
}

function isAssignedIn(code: Node, name: Node): boolean {
  const variable = variableOf(name);
  return !variable || usesOf(variable).some((use) => contains(code, use) && isWritten(use));
}

/** The pattern, less the names that the code does not need. */
function patternFor(pattern: Pattern, code: Node): string {
  const annotation = pattern.typeAnnotation ? textOf(pattern.typeAnnotation) : "";
  if (pattern.type === Syntax.ArrayPattern) {
    const names = pattern.elements.map((name) =>
      name && isUsedIn(code, name) ? textOf(name) : "",
    );
    const needed = names.slice(0, names.findLastIndex(Boolean) + 1);
    return needed.length > 0 ? `[${needed.join(", ")}]${annotation}` : "_item";
  }
  const needed = pattern.properties.filter((entry) => isUsedIn(code, entry.value ?? entry));
  const space = textOf(pattern).startsWith("{ ") || textOf(pattern).includes("\n") ? " " : "";
  return needed.length > 0
    ? `{${space}${needed.map(textOf).join(", ")}${space}}${annotation}`
    : "_item";
}

/** For a loop that reads `xs[i]` and gives it no name. */
function namingItem(code: Node, index: Node, isItem: Walk["isItem"]): Selector | undefined {
  const reads = descendantsOf(code).filter((node) => node === unwrap(node) && isItem(node));
  const counter = variableOf(index);
  const substitution = substitutionIn(code, reads, "item");
  // A method of `xs[i]()` has the array for its `this`, and a closure reads the array later.
  const needsArray = (read: Node): boolean => {
    const user = consumerOf(read);
    const isCalled = user.type === Syntax.CallExpression && unwrap(user.callee) === read;
    return isCalled || isWritten(read) || runnerOf(read) !== runnerOf(code);
  };
  if (!counter || !substitution || reads.some(needsArray)) return undefined;
  const needsIndex = usesOf(counter).some(
    (use) => contains(code, use) && !reads.some((read) => contains(read, use)),
  );
  const name = reads.length > 0 ? substitution.name : `_${substitution.name}`;
  const head = needsIndex ? `(${name}, ${counter.name})` : reads.length > 0 ? `(${name})` : "()";
  return (writer) => arrowOf(head, code, substitution.apply(writer.keep(code)), []);
}
