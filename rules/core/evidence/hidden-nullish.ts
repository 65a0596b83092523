// The `undefined` and `null` that a type leaves out: that of an indexed read, that of a name read
// before it is set, and any at all where no compiler checks for them.
import { fileOf, type SourceFile } from "../file";
import { isCast } from "../matching/casts";
import {
  globalCalleeOf,
  isLiteral,
  isSameExpression,
  isSpread,
  isUndefined,
  keyName,
  matchMethodCall,
  matchStaticCall,
  propertyName,
} from "../matching/expressions";
import {
  consumerOf,
  isWrapper,
  runnerOf,
  Syntax,
  textOf,
  unwrap,
  wrapped,
  type Node,
} from "../matching/nodes";
import { globalPathOf } from "../matching/imports";
import { visitHolders } from "../matching/offsets";
import { isWritten } from "../matching/scopes";
import { offsetsOf } from "../matching/text";
import { perFile } from "../memory";
import { compilerOptionsOf } from "../project/compiler-options";
import { mayBeReadEarly } from "./early-reads";
import { PICKING_METHODS } from "./flows/calls";
import { receiversLike } from "./flows/changes";
import { addedAt, contentsOf, isSeenWhole } from "./flows/contents";
import { from, type Flow } from "./flows/flow";
import { entriesTakenApartBy, flowInto, originsOf, someOrigin } from "./flows/origins";
import { isTestedFor } from "./guards";
import { isSeenWithHoles } from "./holes";
import { NAN, NULL, NULLISH, UNDEFINED, type Kinds } from "./kinds";
import { isMeasure } from "./measures";
import { builtInResult } from "./types/call-results";
import { checkedType, checkerOf, isCheckedIndexed, isIndexedElsewhere } from "./types/checker";
import { CUSTOM, possibleKinds } from "./types/file-type";
import { inferType } from "./types/inference";
import { patternType } from "./types/variables";

/** Whether the expression may be of one of these kinds, though its type says otherwise. */
export function mayHide(node: Node, kinds: Kinds): boolean {
  return (
    flowHides(from(node), kinds, node, () => false) || ((kinds & NAN) !== 0 && addsUndefined(node))
  );
}

/** The same of a map's values. What is read from it and stored again adds nothing. */
export function mayHoldHidden(map: Node, kinds: Kinds): boolean {
  const isOwnValue = (node: Node): boolean => {
    const get = matchMethodCall(node, "get");
    return get !== undefined && isSameExpression(get.receiver, map);
  };
  return flowHides(contentsOf(map), kinds, map, isOwnValue);
}

function flowHides(flow: Flow, kinds: Kinds, site: Node, skips: (node: Node) => boolean): boolean {
  return [UNDEFINED, NULL].some((kind) => {
    if (!(kinds & kind)) return false;
    const isChecked = checksNulls(fileOf(site));
    const admits = ({ isOpen, isUntraced, isOptional, mayBeUnset }: Flow): boolean =>
      (kind === UNDEFINED && isOptional === true) ||
      (isChecked
        ? kind === UNDEFINED && isUntraced === true && handsOnMissing(fileOf(site))
        : isOpen === true || (kind === UNDEFINED && mayBeUnset === true));
    const isHidden = (origin: Node): boolean =>
      admits(flowInto(origin)) ||
      (isLiterally(origin, kind) &&
        (!isChecked || isAsserted(origin) || outrunsNarrowing(origin, site))) ||
      (origin.type === Syntax.TSNonNullExpression && !rulesOut(unwrap(origin), kind)) ||
      isCastAway(origin, kind) ||
      (kind === UNDEFINED && mayBeMissing(origin));
    const [seen, holders, flows] = [new Set<Node>(), new Set<Node>(), [flow]];
    for (const next of flows) {
      if (admits(next)) return true;
      const origins: Node[] = [];
      const isFound = someOrigin(
        next.sources,
        (origin) => origins.push(origin) > 0 && isHidden(origin),
        (node) => seen.has(node) || skips(node) || rulesOut(node, kind),
      );
      if (isFound) return true;
      for (const origin of origins) seen.add(origin);
      for (const holder of [next, ...origins.map(flowInto)].flatMap((each) => each.holders ?? [])) {
        if (holders.has(holder)) continue;
        holders.add(holder);
        if (kind === UNDEFINED && copiesHoles(holder)) return true;
        if (!isSeenWhole(holder)) flows.push(...receiversLike(holder).map(addedAt));
      }
    }
    return false;
  });
}

/** A spread, `Array.from` and their like put `undefined` where the array has a hole. */
function copiesHoles(array: Node): boolean {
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

/** JavaScript is held to its annotations only if it asks to be. With no config, TypeScript is strict. */
const checksNulls = perFile((file: SourceFile): boolean => {
  const options = compilerOptionsOf(file);
  const isChecked = file.isTypeScript || options?.checkJs === true || /@ts-check\b/.test(file.text);
  return (
    isChecked && (options?.strictNullChecks ?? true) && !/^\s*\/\/\s*@ts-nocheck/m.test(file.text)
  );
});

/** Whether the kind cannot come out of the node, whatever goes in. */
function rulesOut(node: Node, kind: Kinds): boolean {
  const user = consumerOf(node);
  if (
    user.type === Syntax.LogicalExpression &&
    user.left === wrapped(node) &&
    user.operator !== "&&"
  )
    return true;
  switch (node.type) {
    case Syntax.AssignmentPattern:
      return kind === UNDEFINED && !isUndefined(node.right);
    case Syntax.CallExpression: {
      // What only passes a value on says no more than that value's type does.
      const result = flowInto(node).sources.length === 0 ? builtInResult(node) : undefined;
      return (
        result !== undefined && !mayStringifyNothing(node) && !(possibleKinds(result) & NULLISH)
      );
    }
    case Syntax.MemberExpression:
      return isMeasure(node) || isTestedFor(node, kind);
    default:
      return node.type === Syntax.Identifier && isTestedFor(node, kind);
  }
}

function isLiterally(node: Node, kind: Kinds): boolean {
  return kind === NULL ? isLiteral(node, null) : isUndefined(node);
}

function isAsserted(node: Node): boolean {
  return node.parent !== undefined && isWrapper(node.parent);
}

/** `text.match(re) as string[]` asserts what a `!` would, and `line.split("=") as [K, V]` a length. */
function isCastAway(node: Node, kind: Kinds): boolean {
  if (node.type !== Syntax.TSAsExpression && node.type !== Syntax.TSTypeAssertion) return false;
  const value = unwrap(node);
  const method = matchMethodCall(value)?.name;
  if (method === "split")
    return kind === UNDEFINED && node.typeAnnotation.type === Syntax.TSTupleType;
  if (method === "match" || method === "exec") return kind === NULL;
  // A collection's own values are followed, and a `get` may only read back what was stored.
  if (PICKING_METHODS.test(method ?? "")) return false;
  const { known } = checkerOf(fileOf(node)) ? checkedType(value) : inferType(value);
  return (known & kind) !== 0 && !rulesOut(value, kind);
}

/** TypeScript keeps a narrowing across a call, though the function called may assign the name. */
function outrunsNarrowing(value: Node, site: Node): boolean {
  return value.parent?.type === Syntax.AssignmentExpression && runnerOf(value) !== runnerOf(site);
}

function mayBeMissing(origin: Node): boolean {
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

/** `JSON.stringify` is declared to give a string, and gives `undefined` for that or a function. */
function mayStringifyNothing(node: Node): boolean {
  const [value] = matchStaticCall(node, "JSON", "stringify")?.args ?? [];
  return value !== undefined && !DATA.includes(unwrap(value).type);
}

const DATA = [Syntax.ArrayExpression, Syntax.Literal, Syntax.ObjectExpression];

/** A name that a `for…of` binds to the items of what may be a sparse array. */
function mayIterateHole({ parent, type }: Node): boolean {
  if (type !== Syntax.Identifier) return false;
  const declarator = parent.type === Syntax.ArrayPattern ? parent.parent : parent;
  if (declarator.type !== Syntax.VariableDeclarator) return false;
  const loop = declarator.parent.parent;
  if (loop.type !== Syntax.ForOfStatement || loop.left !== declarator.parent) return false;
  return mayBeSparse(matchMethodCall(loop.right, "entries", "values")?.receiver ?? loop.right);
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

/** Whether the file hands on the result of an indexed read or a search, which may then turn up anywhere. */
const handsOnMissing = perFile((file: SourceFile): boolean => {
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

function isIndexed(object: Node, name: string | undefined): boolean {
  if (name === undefined) return true;
  const type = object.type === Syntax.ObjectPattern ? patternType(object) : inferType(object);
  const isDeclared = unwrap(object).type === Syntax.ThisExpression || type.member?.(name);
  return !isDeclared && (isCheckedIndexed(object, name) ?? true);
}

/** Arithmetic turns `undefined` into NaN. */
function addsUndefined(node: Node): boolean {
  const operands = new Set([node]);
  for (const operand of operands) {
    for (const origin of originsOf([operand])) {
      if (origin.type === Syntax.BinaryExpression && /^[-+*]$/.test(origin.operator))
        operands.add(origin.left).add(origin.right);
    }
  }
  return [...operands].slice(1).some((operand) => mayHide(operand, UNDEFINED));
}
