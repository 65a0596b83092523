// Svelte and Vue compile some markup to be rendered only once. A fix must not wake it.
import { fileOf, type SourceFile } from "../file";
import { isMarkup, withoutScripts, wordsOf } from "../markup";
import {
  ancestorsOf,
  contains,
  descendantsOf,
  evaluatedIn,
  isFunction,
  isReference,
  Syntax,
  unwrap,
  type Node,
} from "../matching/nodes";
import { declaratorOf, isExported, variableOf, type Variable } from "../matching/scopes";
import { isEdited, isKept, type Splice } from "./splice";

/** Svelte may evaluate an expression in markup only once, if it names no variable outside a callback. */
export function ifMarkupStartsToUpdate(site: Node, isImporting: boolean): string[] {
  if (!isImporting || !fileOf(site).path.endsWith(".svelte")) return [];
  const code = [site, ...ancestorsOf(site)].find(({ parent }) => parent && isMarkup(parent));
  if (!code || (code.parent?.type as string) === "SvelteScriptElement") return [];
  const isOuter = (name: Node): boolean =>
    isReference(name) &&
    (variableOf(name)?.identifiers.some((id) => !contains(code, id)) ?? name.name.startsWith("$"));
  const evaluated = isFunction(code) ? [] : evaluatedIn(code);
  // Outside `{#each}`, a call of anything but a global's method is already updated.
  const isStatic =
    (code.parent?.type as string) === "SvelteEachBlock" ||
    evaluated.every((node) => node.type !== Syntax.CallExpression || isPlainPath(node.callee));
  return isStatic &&
    evaluated.includes(site) &&
    !evaluated.some(isOuter) &&
    descendantsOf(code).some(isOuter)
    ? ["Svelte may start to update this part of the markup"]
    : [];
}

function isPlainPath(node: Node): boolean {
  return node.type === Syntax.MemberExpression ? isPlainPath(node.object) : isReference(node);
}

/** A name that is all of an interpolation, of a directive's value, or of what `v-for` lists. */
const BARE_NAME =
  /\{\{\s*([\w$]+)\s*\}\}|\s(?:v-|:)[^\s=]*=["']?\s*(?:[^"=]*?\s(?:in|of)\s+)?([\w$]+)\s*["'>]|\s:(\w+)(?=[\s/>])/g;

const TEMPLATE_REF = /[\s(]ref\s*=\s*["']?([\w$]+)/g;

/** If a `const` starts as a literal, and not as a call, Vue renders it once and binds no `ref` to it. */
export function ifConstantStartsToUpdate(splice: Splice): string[] {
  const { file } = splice;
  if (!file.path.endsWith(".vue") || !/<script[^>]*\ssetup\b/.test(file.wholeText)) return [];
  const markup = withoutScripts(file.wholeText);
  const bare = Array.from(markup.matchAll(BARE_NAME), (match) => match[1] ?? match[2] ?? match[3]);
  const refs = Array.from(markup.matchAll(TEMPLATE_REF), ([, name]) => name);
  return file.sourceCode.ast.body
    .flatMap(constantsOf)
    .filter((variable) => losesLiteral(splice, variable))
    .flatMap((variable) => {
      const { name } = variable;
      if (refs.includes(name)) return [`Vue takes \`${name}\` for the template ref of that name`];
      return bare.includes(name) && mayChange(variable, file)
        ? [`Vue may start to update the markup that shows \`${name}\``]
        : [];
    });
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
