// Vue compiles a `const` that starts as a literal, and not as a call, into markup that is never updated.
import type { SourceFile } from "../file";
import { withoutScripts, wordsOf } from "../markup";
import { Syntax, unwrap, type Node } from "../matching/nodes";
import { declaratorOf, isExported, variableOf, type Variable } from "../matching/scopes";
import { isEdited, isKept, type Splice } from "./splice";

/** A name that is all of an interpolation, of a directive's value, or of what `v-for` lists. */
const BARE_NAME =
  /\{\{\s*([\w$]+)\s*\}\}|\s(?:v-|:)[^\s=]*=["']?\s*(?:[^"=]*?\s(?:in|of)\s+)?([\w$]+)\s*["'>]|\s:(\w+)(?=[\s/>])/g;

export function ifConstantStartsToUpdate(splice: Splice): string[] {
  const { file } = splice;
  if (!file.path.endsWith(".vue") || !/<script[^>]*\ssetup\b/.test(file.wholeText)) return [];
  const markup = withoutScripts(file.wholeText);
  const bare = Array.from(markup.matchAll(BARE_NAME), (match) => match[1] ?? match[2] ?? match[3]);
  return file.sourceCode.ast.body
    .flatMap(constantsOf)
    .filter((variable) => bare.includes(variable.name) && losesLiteral(splice, variable))
    .filter((variable) => mayChange(variable, file))
    .map(({ name }) => `Vue may start to update the markup that shows \`${name}\``);
}

function constantsOf(statement: Node): Variable[] {
  const node = statement.type === Syntax.ExportNamedDeclaration ? statement.declaration : statement;
  return node?.type === Syntax.VariableDeclaration && node.kind === "const"
    ? node.declarations.flatMap(({ id }) => variableOf(id) ?? [])
    : [];
}

function losesLiteral(splice: Splice, variable: Variable): boolean {
  const init = declaratorOf(variable)?.init;
  if (!init) return false;
  const { type, range } = unwrap(init);
  const isLiteral = type === Syntax.ArrayExpression || type === Syntax.ObjectExpression;
  return isLiteral && isEdited(splice, range) && !isKept(splice, range);
}

/** Whether more than its declaration and one place in the markup can reach it. */
function mayChange(variable: Variable, { wholeText }: SourceFile): boolean {
  return (
    isExported(variable) || wordsOf(wholeText).filter((word) => word === variable.name).length > 2
  );
}
