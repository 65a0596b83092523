// A variable or a field is `undefined` until it is set, and a call can get to read it sooner.
import { isInvocation } from "../matching/calls";
import { keyName } from "../matching/expressions";
import { isConstructor } from "../matching/members";
import {
  consumerOf,
  evaluatedIn,
  isFunction,
  isLoop,
  runnerOf,
  Syntax,
  type Node,
} from "../matching/nodes";
import { declaratorOf, homeOf, isWritten, variableOf, type Variable } from "../matching/scopes";
import { perVariable } from "../memory";
import { fieldOf, findField, perField, type Field } from "./escapes/fields";
import { isShared } from "./escapes/visibility";
import { flowInto } from "./flows/origins";

export function mayBeReadEarly(read: Node): boolean {
  // A flow passes through a field's declaration only if that leaves the field unset.
  if (read.type === Syntax.PropertyDefinition) return true;
  if (read.type === Syntax.MemberExpression) {
    if (isWritten(read)) return false;
    const own = fieldOf(read);
    if (own && isConstructor(runnerOf(read))) return !isSetBefore(own, read);
    const fields = own
      ? [own]
      : flowInto(read).sources.flatMap((source) => fieldSetBy(source) ?? []);
    return fields.some(runsMethodsBeforeSetting);
  }
  const variable = read.type === Syntax.Identifier ? variableOf(read) : undefined;
  if (!variable || isWritten(read) || variable.identifiers[0] === read) return false;
  if (runnerOf(read) === homeOf(variable)) return declaratorOf(variable)?.definite === true;
  return startsUnset(variable) || callsBeforeSetting(variable);
}

/** TypeScript sees that `let x: T;` is assigned first only in the function that declares it. */
function startsUnset(variable: Variable): boolean {
  const declarator = declaratorOf(variable);
  return (
    declarator?.init === null && !declarator.parent.declare && !isLoop(declarator.parent.parent)
  );
}

function isSetBefore({ initializer, isParameter, writes }: Field, read: Node): boolean {
  return (
    initializer !== undefined ||
    isParameter ||
    writes.some((write) => runnerOf(write) === runnerOf(read) && write.range[0] < read.range[0])
  );
}

function fieldSetBy(source: Node): Field | undefined {
  const { parent } = source;
  if (parent?.type !== Syntax.PropertyDefinition) return fieldOf(source);
  const name = keyName(parent.key, parent.computed) ?? "";
  return findField({ node: parent.parent.parent, isStatic: parent.static }, name);
}

const callsBeforeSetting = perVariable((variable): boolean => {
  const declarator = declaratorOf(variable);
  if (declarator?.parent.kind !== "var") return false;
  const home = homeOf(variable);
  // In an import cycle, another module can call in before this one has started.
  const letsOthersRun = (node: Node): boolean =>
    isInvocation(node) ||
    (node.type === Syntax.ImportDeclaration && node.source.value.startsWith("."));
  return (
    isShared(variable) ||
    evaluatedIn(isFunction(home) ? home.body : home).some(
      (node) => node.range[1] <= declarator.range[1] && letsOthersRun(node),
    )
  );
});

/** Whether `this` is called on or handed over while the object is built, before the field is set. */
const runsMethodsBeforeSetting = perField(({ declaration, initializer, isParameter, writes }) => {
  let body = declaration;
  while (body.type !== Syntax.ClassBody) body = body.parent as Node;
  const isStatic = "static" in declaration && declaration.static;
  // A base class's constructor may call a method that this class overrides.
  if (body.parent.superClass && !isStatic && !nameIsPrivate(declaration)) return true;
  const first = initializer ?? writes.find((write) => isConstructor(runnerOf(write)));
  if (isParameter || !first) return false;
  const end = (initializer ?? consumerOf(first)).range[1];
  const earlier = body.body.flatMap((member): Node[] => {
    if (member.type === Syntax.PropertyDefinition && member.value)
      return !initializer || member.range[0] < end ? evaluatedIn(member.value) : [];
    const code = member.type === Syntax.MethodDefinition && isConstructor(member.value);
    return code && member.value.body && !initializer
      ? evaluatedIn(member.value.body).filter(({ range }) => range[1] <= end)
      : [];
  });
  return earlier.some((node) =>
    isStatic ? isInvocation(node) : node.type === Syntax.ThisExpression && !isFieldOwner(node),
  );
});

/** A `#name` throws until it is set. */
function nameIsPrivate(declaration: Node): boolean {
  return "key" in declaration && declaration.key.type === Syntax.PrivateIdentifier;
}

function isFieldOwner(self: Node): boolean {
  const member = consumerOf(self);
  const user = consumerOf(member);
  const isCalled = user.type === Syntax.CallExpression && user.callee === member;
  return !isCalled && fieldOf(member) !== undefined;
}
