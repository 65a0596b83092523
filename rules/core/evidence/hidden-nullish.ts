// The `undefined` and `null` that a type leaves out: that of an indexed read, that of a name read
// before it is set, and any at all where no compiler checks for them.
import { fileOf, type SourceFile } from "../file";
import { isLiteral, isSameExpression, isUndefined, matchMethodCall } from "../matching/expressions";
import { runnerOf, Syntax, unwrap, type Node } from "../matching/nodes";
import { reassignmentsOf, variableOf } from "../matching/scopes";
import { perFile } from "../memory";
import { fieldOf } from "./escapes/fields";
import { PICKING_METHODS } from "./flows/calls";
import { receiversLike } from "./flows/changes";
import { addedAt, contentsOf, isSeenWhole } from "./flows/contents";
import { from, type Flow } from "./flows/flow";
import { flowInto, originsOf, someOrigin } from "./flows/origins";
import { NAN, NULL, UNDEFINED, type Kinds } from "./kinds";
import { copiesHoles, handsOnMissing, mayBeMissing } from "./missing";
import { checksNulls, isAsserted, rulesOut } from "./null-checks";
import { checkedType, checkerOf } from "./types/checker";
import { inferType } from "./types/inference";

/** Whether the expression may be of one of these kinds, though its type says otherwise. */
export function mayHide(node: Node, kinds: Kinds): boolean {
  return (
    flowHides(from(node), kinds, fileOf(node), { runner: () => runnerOf(node) }) ||
    ((kinds & NAN) !== 0 && addsUndefined(node))
  );
}

const answersIn = perFile(() => new Map<object, Map<Kinds, boolean>>());

/** The same of a map's values. What is read from it and stored again adds nothing. */
export function mayHoldHidden(map: Node, kinds: Kinds): boolean {
  const file = fileOf(map);
  const holder = fixedHolderOf(map) ?? map;
  const answers = answersIn(file).get(holder) ?? new Map<Kinds, boolean>();
  answersIn(file).set(holder, answers);
  const known = answers.get(kinds);
  if (known !== undefined) return known;

  const asked = { forPlace: false };
  const answer = flowHides(contentsOf(map), kinds, file, {
    runner() {
      asked.forPlace = true;
      return runnerOf(map);
    },
    skips(node) {
      const get = matchMethodCall(node, "get");
      return get !== undefined && isSameExpression(get.receiver, map);
    },
  });
  if (!asked.forPlace) answers.set(kinds, answer);
  return answer;
}

/** The constant, or the field of `this`, whose every mention has the same flow. */
function fixedHolderOf(map: Node): object | undefined {
  if (map.type === Syntax.MemberExpression)
    return map.object.type === Syntax.ThisExpression ? fieldOf(map)?.declaration : undefined;
  const variable = map.type === Syntax.Identifier ? variableOf(map) : undefined;
  return variable && reassignmentsOf(variable).length === 0 ? variable : undefined;
}

interface Reader {
  /** The function in which the value is read. */
  readonly runner: () => Node;
  readonly skips?: (node: Node) => boolean;
}

function flowHides(flow: Flow, kinds: Kinds, file: SourceFile, { runner, skips }: Reader): boolean {
  return [UNDEFINED, NULL].some((kind) => {
    if (!(kinds & kind)) return false;
    const isChecked = checksNulls(file);
    const admits = ({ isOpen, isUntraced, isOptional, mayBeUnset }: Flow): boolean =>
      (kind === UNDEFINED && isOptional === true) ||
      (isChecked
        ? kind === UNDEFINED && isUntraced === true && handsOnMissing(file)
        : isOpen === true || (kind === UNDEFINED && mayBeUnset === true));
    const isHidden = (origin: Node): boolean =>
      admits(flowInto(origin)) ||
      (isLiterally(origin, kind) &&
        (!isChecked || isAsserted(origin) || outrunsNarrowing(origin, runner))) ||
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
        (node) => seen.has(node) || skips?.(node) === true || rulesOut(node, kind),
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

function isLiterally(node: Node, kind: Kinds): boolean {
  return kind === NULL ? isLiteral(node, null) : isUndefined(node);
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
function outrunsNarrowing(value: Node, runner: Reader["runner"]): boolean {
  return value.parent?.type === Syntax.AssignmentExpression && runnerOf(value) !== runner();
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
