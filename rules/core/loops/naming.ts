// Names for the constants that a fix declares.
import { fileOf } from "../file";
import { reserve } from "../fixing/claims";
import { namesInTemplate } from "../markup";
import { textOf, type Node } from "../matching/nodes";
import { findVariable } from "../matching/scopes";
import { offsetsOfWord } from "../matching/words";

/** Takes `wanted`, or that with a number, for a new constant beside the statement. */
export function claimName(wanted: string, statement: Node): string {
  const [block, file] = [statement.parent ?? statement, fileOf(statement)];
  const isTaken = (name: string): boolean =>
    findVariable(name, block) !== undefined ||
    offsetsOfWord(name, textOf(block)).length > 0 ||
    namesInTemplate(file).has(name);
  let name = wanted;
  for (let number = 2; isTaken(name) || !reserve(name, block); number++)
    name = `${wanted}${number}`;
  return name;
}

export function capitalized(name: string): string {
  return name.charAt(0).toUpperCase() + name.slice(1);
}

/** Whether the name says nothing of what its collection holds. */
export function isVague(name: string): boolean {
  return /^(?:.|acc\w*|all|arr(?:ay)?|list|memo|out(?:put)?|prev|res(?:ults?)?|ret)$/.test(name);
}

export function singularOf(name: string): string {
  if (/(?:[sS]eries|[sS]pecies|[aA]lias|is|ss|us)$/.test(name)) return name;
  return name
    .replace(/(?<=[cC]hild)ren$/, "")
    .replace(/(?<=[iI]nd|[vV]ert)ices$/, "ex")
    .replace(/(?<![cC]ook|[mM]ov)ies$/, "y")
    .replace(/(?<=x|ss|sh|[^a]ch|[sS]tatus|[aA]lias)es$|s$/, "");
}

/** The last word of a path, as the `users` of `this.#users` and of `users.value`. */
export function lastNameOf(path: Node): string {
  const words = textOf(path).replace(/(?<=s)\.(?:value|current)$/, "");
  return /([a-z][a-z\d]*)\W*$/i.exec(words)?.[1] ?? "item";
}
