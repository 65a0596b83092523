// Variables that a JSDoc type names with `typeof`, which no scope counts as a use.
import { fileOf } from "../file";
import { isJsdoc, tagsIn } from "../matching/jsdoc";
import { runnerOf, type Node } from "../matching/nodes";
import { nodeAt } from "../matching/offsets";
import { declaratorOf, findVariable, variableOf, type Variable } from "../matching/scopes";
import { perFile } from "../memory";
import type { Edit } from "./text";
import type { Writing } from "./writer";

/** Such a variable must keep its declaration, and the type that this gives it. */
export function ifQueriedTypeChanges(site: Node, { edits, released }: Writing): string[] {
  return [...queriedIn(fileOf(site))]
    .filter(
      (variable) =>
        released.some((name) => variableOf(name) === variable) ||
        edits.some((edit) => isDeclarationEdited(variable, edit)),
    )
    .map(({ name }) => `\`typeof ${name}\` in a JSDoc type may no longer mean the same`);
}

function isDeclarationEdited(variable: Variable, { range: [start, end] }: Edit): boolean {
  const declarator = declaratorOf(variable);
  if (!declarator || end <= declarator.range[0] || declarator.range[1] <= start) return false;
  return runnerOf(nodeAt(declarator, start)) === runnerOf(declarator);
}

const queriedIn = perFile((file): ReadonlySet<Variable> => {
  const { sourceCode, text, isTypeScript } = file;
  const variables = new Set<Variable>();
  if (isTypeScript || !text.includes("/**") || !text.includes("typeof")) return variables;
  for (const comment of sourceCode.getAllComments()) {
    if (!isJsdoc(comment) || !comment.value.includes("typeof")) continue;
    for (const { type = "" } of tagsIn(comment, file)) {
      for (const [, name = ""] of type.matchAll(/\btypeof\s+([\w$]+)/g)) {
        const variable = findVariable(name, nodeAt(sourceCode.ast, comment.range[0]));
        if (variable) variables.add(variable);
      }
    }
  }
  return variables;
});
