// Pushes the items of a collection one by one, since `push(...items)` overflows the stack on a long one.
import { fileOf } from "../../core/file";
import { nested } from "../../core/fixing/snippets";
import { indentAt, indentUnitOf, semicolonIn } from "../../core/fixing/text";
import type { Writer } from "../../core/fixing/writer";
import { capitalized, claimName, isVague, lastNameOf, singularOf } from "../../core/loops/naming";
import { isCast } from "../../core/matching/casts";
import { isPath, isSpread } from "../../core/matching/expressions";
import { RESERVED_NAMES } from "../../core/matching/names";
import { Syntax, textOf, unwrap, type Node } from "../../core/matching/nodes";
import { findVariable } from "../../core/matching/scopes";
import { statementOf } from "../../core/matching/statements";
import { textTest } from "../../core/matching/text";
import { mayHaveExcess } from "./typing";

const PLAIN_NAMES = ["item", "element", "entry", "each", "member"];
const hasBracelessBodies = textTest(/^[ \t]*(?:if|for) \(.*\) [a-z][^{\n]*$/m);
const NARROWEST_WIDTH = 80;
/** A longer call with a callback hides the loop that it heads, and gets a name. */
const LONGEST_SOURCE = 60;

/** What to call one of the items that go into `array`: `id` for `allIds` or `getIds(…)`. */
export function itemNameFor(array: string, items: Node): string | undefined {
  const source = unwrap(items);
  const path = source.type === Syntax.CallExpression ? source.callee : source;
  const [target, origin] = [isVague(array) ? "" : array, isPath(path) ? lastNameOf(path) : ""];
  const nouns = [target, origin].flatMap((name, index) => {
    const lastWord = /[A-Z]?[a-z]+$/.exec(name)?.[0].toLowerCase() ?? "";
    // There is no one `allKey`, nor one `getKey`.
    const isNoun = !/^all[A-Z]/.test(name) && (index === 0 || path === source);
    return isNoun ? [lastWord, name] : [lastWord];
  });
  const singulars = nouns.map(singularOf).filter((name, index) => name !== nouns[index]);
  return [...singulars.filter((name) => /^[a-z]\w+$/.test(name)), ...PLAIN_NAMES].find(
    (name) =>
      !RESERVED_NAMES.has(name) &&
      !findVariable(name, items) &&
      !new RegExp(`(?<![\\w$]|[^.]\\.)${name}\\b`).test(textOf(items)),
  );
}

export function pushOf(writer: Writer, array: string, items: readonly Node[]): string {
  const end = semicolonIn(fileOf(items[0] as Node));
  return `${array}.push(${items.map((item) => writer.keep(item)).join(", ")})${end}`;
}

export function pushesOfEach(writer: Writer, array: string, items: Node): string[] {
  const chosen = pushIfChosen(writer, array, items);
  if (chosen) return [chosen];
  const [item, end] = [itemNameFor(array, items) as string, semicolonIn(fileOf(items))];
  const loopOver = (source: string): string => {
    const [head, push] = [`for (const ${item} of ${source})`, `${array}.push(${item})${end}`];
    const isBraceless = fitsAt(items, `${head} ${push}`) && hasBracelessBodies(fileOf(items));
    return `${head} ${isBraceless ? push : blockOf(items, [push])}`;
  };
  const source = writer.keep(items);
  const isLong = source.includes("=>") && source.length > LONGEST_SOURCE;
  if (!isLong && !source.includes("\n")) return [loopOver(source)];
  const noun = isVague(array) ? "" : capitalized(array);
  const wanted = `${findVariable(`more${noun}`, items) ? "added" : "more"}${noun}`;
  const more = claimName(wanted, statementOf(items));
  return [`const ${more} = ${source}${end}`, loopOver(more)];
}

/** `...(test ? [item] : [])` needs no loop. */
function pushIfChosen(writer: Writer, array: string, items: Node): string | undefined {
  if (items.type !== Syntax.ConditionalExpression || isCast(items)) return undefined;
  const [whenTrue, whenFalse] = [items.consequent, items.alternate].map(listedIn);
  if (!whenTrue || !whenFalse || whenTrue.length > 0 === whenFalse.length > 0) return undefined;
  const test = whenTrue.length > 0 ? writer.keep(items.test) : oppositeOf(writer, items.test);
  return `if (${test}) ${blockOf(items, [pushOf(writer, array, [...whenTrue, ...whenFalse])])}`;
}

function listedIn(list: Node): Node[] | undefined {
  if (list.type !== Syntax.ArrayExpression || isCast(list)) return undefined;
  const items = list.elements.filter((item) => item !== null).filter((item) => !isSpread(item));
  return items.length === list.elements.length && !items.some(mayHaveExcess) ? items : undefined;
}

/** The line may land one level further in than `near` is. */
function fitsAt(near: Node, line: string): boolean {
  const file = fileOf(near);
  const indent = indentAt(file, near.range[0]) + indentUnitOf(file);
  return indent.replaceAll("\t", "    ").length + line.length <= NARROWEST_WIDTH;
}

export function oppositeOf(writer: Writer, test: Node): string {
  const isNegated = test.type === Syntax.UnaryExpression && test.operator === "!";
  return isNegated ? writer.keep(test.argument) : `!${writer.keep(test, "operand")}`;
}

export function blockOf(near: Node, statements: readonly string[]): string {
  return `{${nested(fileOf(near), statements.join("\n"))}\n}`;
}
