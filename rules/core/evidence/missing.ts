// Reads that may give `undefined` though their type does not say so.
import { fileOf, type SourceFile } from "../file";
import { isCast } from "../matching/casts";
import {
  globalCalleeOf,
  isSpread,
  keyName,
  matchMethodCall,
  propertyName,
} from "../matching/expressions";
import { globalPathOf } from "../matching/imports";
import {
  consumerOf,
  isWrapper,
  runnerOf,
  Syntax,
  textOf,
  unwrap,
  type Node,
} from "../matching/nodes";
import { visitHolders } from "../matching/offsets";
import { isWritten } from "../matching/scopes";
import { offsetsOf } from "../matching/text";
import { perFile } from "../memory";
import { mayBeReadEarly } from "./early-reads";
import { PICKING_METHODS } from "./flows/calls";
import { entriesTakenApartBy, flowInto, originsOf } from "./flows/origins";
import { isSeenWithHoles } from "./holes";
import { UNDEFINED } from "./kinds";
import { checksNulls, isAsserted, mayStringifyNothing, rulesOut } from "./null-checks";
import { checkerOf, isCheckedIndexed, isIndexedElsewhere } from "./types/checker";
import { CUSTOM } from "./types/file-type";
import { inferType } from "./types/inference";
import { patternType } from "./types/variables";

export function mayBeMissing(origin: Node): boolean {
  return (
    isIndexedRead(origin) ||
    isLeftOutOfCast(origin) ||
    mayBeReadEarly(origin) ||
    mayIterateHole(origin) ||
    mayStringifyNothing(origin) ||
    (flowInto(origin).isOpen === true && (isIndexedElsewhere(origin) || isUnseenMethod(origin)))
  );
}

/** After `const config = {} as Config`, `config.paths` is there only once something has set it. */
function isLeftOutOfCast(read: Node): boolean {
  const { parent } = read;
  const isTakenOut =
    parent?.type === Syntax.Property && parent.parent.type === Syntax.ObjectPattern;
  const [owner, name] =
    read.type === Syntax.MemberExpression && !isWritten(read)
      ? [read.object, propertyName(read)]
      : isTakenOut
        ? [takenApartBy(parent.parent), keyName(parent.key, parent.computed)]
        : [];
  if (!owner || name === undefined || !hasCasts(fileOf(read))) return false;
  const origins = originsOf([owner]);
  return origins.some((origin) => lacks(origin, name)) && origins.some(isCast);
}

function lacks(literal: Node, name: string): boolean {
  return (
    literal.type === Syntax.ObjectExpression &&
    literal.properties.every((entry) =>
      isSpread(entry) ? lacks(entry.argument, name) : keyName(entry.key, entry.computed) !== name,
    )
  );
}

const hasCasts = perFile(
  (file: SourceFile): boolean =>
    checksNulls(file) && /\sas\s+(?!const\b)|>\s*\{\s*\}|\*\/\s*\(/.test(file.text),
);

/** A name that a `for…of` binds to the items of what may be a sparse array. */
function mayIterateHole({ parent, type }: Node): boolean {
  if (type !== Syntax.Identifier) return false;
  const declarator = parent.type === Syntax.ArrayPattern ? parent.parent : parent;
  if (declarator.type !== Syntax.VariableDeclarator) return false;
  const loop = declarator.parent.parent;
  if (loop.type !== Syntax.ForOfStatement || loop.left !== declarator.parent) return false;
  return mayBeSparse(matchMethodCall(loop.right, "entries", "values")?.receiver ?? loop.right);
}

/** A spread, `Array.from` and their like put `undefined` where the array has a hole. */
export function copiesHoles(array: Node): boolean {
  const user = consumerOf(array);
  const isCopied =
    user.type === Syntax.SpreadElement
      ? user.parent.type !== Syntax.ObjectExpression
      : user.type === Syntax.MemberExpression
        ? /^(?:to[A-Z]|values)/.test(propertyName(user) ?? "")
        : "callee" in user && /^(?:Array\.from|Set)$/.test(globalCalleeOf(user) ?? "");
  return isCopied && mayBeSparse(array);
}

function mayBeSparse(items: Node): boolean {
  return !/(?:Map|Set)$/.test(inferType(items).className ?? "") && isSeenWithHoles(items);
}

/** A call of a method that neither the file nor a checker can show. */
function isUnseenMethod(node: Node): boolean {
  const method = node.type === Syntax.CallExpression ? matchMethodCall(node) : undefined;
  return (
    method !== undefined &&
    globalPathOf(method.receiver) === undefined &&
    (inferType(method.receiver).className ?? CUSTOM) === CUSTOM &&
    flowInto(node).sources.length === 0 &&
    !checkerOf(fileOf(node))
  );
}

/** `xs[i]`, `prices.tea` on a dictionary, `const [first] = xs`, and `map.get(key)!`. */
function isIndexedRead(node: Node): boolean {
  const { parent } = node;
  if (parent?.type === Syntax.ArrayPattern) {
    if (entriesTakenApartBy(parent) || !flowInto(node).mayBeUnset) return false;
    const position = (parent.elements as readonly (Node | null)[]).indexOf(node);
    const whole = takenApartBy(parent);
    return isWrapper(whole) || isIndexed(whole, String(position));
  }
  if (parent?.type === Syntax.Property && parent.parent.type === Syntax.ObjectPattern) {
    const name = keyName(parent.key, parent.computed);
    return parent.value === node && isIndexed(takenApartBy(parent.parent), name);
  }
  if (node.type === Syntax.MemberExpression)
    return !isWritten(node) && isIndexed(node.object, propertyName(node));
  return PICKING_METHODS.test(matchMethodCall(node)?.name ?? "") && isAsserted(unwrap(node));
}

/** The expression that a pattern is given, or else the pattern, which has the same type. */
function takenApartBy(pattern: Node): Node {
  const { parent } = pattern;
  if (parent?.type === Syntax.AssignmentExpression) return parent.right;
  return (parent?.type === Syntax.VariableDeclarator && parent.init) || pattern;
}

function isIndexed(object: Node, name: string | undefined): boolean {
  if (name === undefined) return true;
  const type = object.type === Syntax.ObjectPattern ? patternType(object) : inferType(object);
  const isDeclared = unwrap(object).type === Syntax.ThisExpression || type.member?.(name);
  return !isDeclared && (isCheckedIndexed(object, name) ?? true);
}

/** Whether the file hands on the result of an indexed read or a search, which may then turn up anywhere. */
export const handsOnMissing = perFile((file: SourceFile): boolean => {
  let isFound = false;
  visitHolders(
    file.sourceCode.ast,
    offsetsOf(/[\w$)\]!.]\[|.\)(?:!(?!=)|\s+as\s)/g, file).map((at) => at + 1),
    (node) => {
      const isIndexing = node.type === Syntax.MemberExpression && node.computed && !isWritten(node);
      if (isFound || !(isIndexing || isUnguardedPick(node))) return;
      const user = consumerOf(node);
      const isTagged = user.parent?.type === Syntax.TaggedTemplateExpression;
      isFound = (isTagged || !USED_IN_PLACE.includes(user.type)) && !rulesOut(node, UNDEFINED);
    },
  );
  return isFound;
});

/** `xs.pop()!`, or `map.get(key)!` where the function has not asked for that key, or stored it. */
function isUnguardedPick(node: Node): boolean {
  const pick = node.type === Syntax.CallExpression ? matchMethodCall(node) : undefined;
  if (!pick || !PICKING_METHODS.test(pick.name) || !isAsserted(node)) return false;
  const [map, [key]] = [textOf(pick.receiver), pick.args];
  const before = fileOf(node).text.slice(runnerOf(node).range[0], node.range[0]);
  return (
    !key ||
    ![`has(${textOf(key)})`, `set(${textOf(key)},`].some((call) =>
      before.includes(`${map}.${call}`),
    )
  );
}

const USED_IN_PLACE = [
  ...[Syntax.MemberExpression, Syntax.BinaryExpression, Syntax.UnaryExpression],
  ...[Syntax.IfStatement, Syntax.TemplateLiteral, Syntax.ForOfStatement, Syntax.SpreadElement],
];
