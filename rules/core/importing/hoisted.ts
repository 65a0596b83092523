// Code that Jest or Vitest runs before the file's imports.
import { fileOf } from "../file";
import { propertyName } from "../matching/expressions";
import { importedAs } from "../matching/imports";
import { ancestorsOf, isFunction, Syntax, unwrap, type Node } from "../matching/nodes";
import { findVariable, usesOf, variableOf, type Variable } from "../matching/scopes";
import { perFile } from "../memory";

const HOISTING_METHODS = ["mock", "hoisted", "unstable_mockModule", "mockRequire"];
const RUNNERS = ["jest", "vi", "vitest", "rs", "rstest"];

const [METHOD, RUNNER] = [HOISTING_METHODS, RUNNERS].map(
  (names) => new RegExp(`\\b(?:${names.join("|")})\\b`),
) as [RegExp, RegExp];

const mayHoist = perFile(({ text }) => METHOD.test(text) && RUNNER.test(text));

/** Whether the code is in a hoisted call, or in a function that one of those can reach. */
export function isHoisted(site: Node): boolean {
  if (!mayHoist(fileOf(site))) return false;
  const places = new Set([site]);
  for (const place of places) {
    const ancestors = ancestorsOf(place);
    if (ancestors.some(isHoistedCall)) return true;
    const holders = ancestors.slice(Math.max(ancestors.findIndex(runsLater), 0));
    if (!holders.some(runsLater)) continue;
    for (const variable of holders.flatMap((holder) => variableHolding(holder) ?? []))
      for (const use of usesOf(variable)) places.add(use);
  }
  return false;
}

function runsLater(node: Node): boolean {
  return isFunction(node) || node.type === Syntax.ClassBody;
}

function variableHolding(node: Node): Variable | undefined {
  if (node.type === Syntax.VariableDeclarator) return variableOf(node.id);
  if (node.type === Syntax.AssignmentExpression) return variableOf(node.left);
  const isDeclaration =
    node.type === Syntax.FunctionDeclaration || node.type === Syntax.ClassDeclaration;
  return isDeclaration && node.id ? findVariable(node.id.name, node.parent) : undefined;
}

function isHoistedCall(node: Node): boolean {
  const callee = node.type === Syntax.CallExpression ? unwrap(node.callee) : undefined;
  return (
    callee?.type === Syntax.MemberExpression &&
    HOISTING_METHODS.includes(propertyName(callee) ?? "") &&
    isRunner(callee.object)
  );
}

/** Jest's methods give `jest` back, so they chain. */
function isRunner(node: Node): boolean {
  const inner = unwrap(node);
  if (inner.type === Syntax.CallExpression) {
    const callee = unwrap(inner.callee);
    return callee.type === Syntax.MemberExpression && isRunner(callee.object);
  }
  const own = inner.type === Syntax.MemberExpression ? propertyName(inner) : undefined;
  const names = [
    inner.type === Syntax.Identifier ? inner.name : own,
    importedAs(inner)?.path.at(-1),
  ];
  return names.some((name) => RUNNERS.includes(name ?? ""));
}
