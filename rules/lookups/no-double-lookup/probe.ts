import { FALSY, isShared, NULL, NULLISH, UNDEFINED, type Kinds } from "../../core/evidence";
import {
  isLiteral,
  isSameExpression,
  isUndefined,
  matchAssignment,
  stripNegation,
} from "../../core/matching/expressions";
import { ancestorsOf, Syntax, unwrap, type Node } from "../../core/matching/nodes";
import { mentions, usesOf, variableOf, type Variable } from "../../core/matching/scopes";
import { branchesOf, matchBinding, siblingOf, type Binding } from "../../core/matching/statements";
import { matchLookup, matchRepeat, type Lookup } from "./lookup";

/** A test of whether a key is present, with what follows on a hit and on a miss. */
export interface Probe {
  readonly lookup: Lookup;
  /** The stored values that the test takes for a miss: none, if it calls `has`. */
  readonly missesOn: Kinds;
  /** The `v = map.get(key)` before the test, if that is what it tests. */
  readonly binding?: Binding;
  readonly hit: readonly Node[];
  readonly miss: readonly Node[];
  readonly first: Node;
  readonly last: Node;
}

export interface PresenceTest {
  readonly subject: Node;
  readonly missesOn: Kinds;
  readonly isTrueOnHit: boolean;
}

/** `gap` is the number of statements between the test and the `get` that it is made on. */
export function matchProbe(statement: Node, gap = 0): Probe | undefined {
  const branches = branchesOf(statement);
  const confirmed = branches && matchConfirmedTest(branches.test);
  const test = confirmed ?? (branches && matchPresenceTest(branches.test));
  if (!branches || !test) return undefined;
  const { whenTrue, whenFalse, last } = branches;
  const [hit, miss] = test.isTrueOnHit ? [whenTrue, whenFalse] : [whenFalse, whenTrue];
  const direct = confirmed ? undefined : lookupIn(test);
  if (direct) return { ...direct, hit, miss, first: statement, last };

  const binding = bindingOf(test.subject, statement, gap);
  const lookup = matchLookup(binding?.value, "get");
  if (!binding || !lookup || mentions(lookup.call, binding.variable)) return undefined;
  if (confirmed && !matchRepeat(lookup, confirmed.has, "has")) return undefined;
  return { lookup, missesOn: test.missesOn, binding, hit, miss, first: binding.statement, last };
}

/** `v !== undefined || map.has(key)`, or its opposite, which takes no stored value for a miss. */
function matchConfirmedTest(test: Node): (PresenceTest & { readonly has: Node }) | undefined {
  if (test.type !== Syntax.LogicalExpression || test.operator === "??") return undefined;
  const [value, has] = [matchPresenceTest(test.left), matchPresenceTest(test.right)];
  const isTrueOnHit = test.operator === "||";
  return value?.isTrueOnHit === isTrueOnHit &&
    has?.isTrueOnHit === isTrueOnHit &&
    lookupIn(has)?.missesOn === 0
    ? { ...value, missesOn: 0, has: has.subject }
    : undefined;
}

/** A `has` with any `!` or comparison that is directly on it. */
export function clauseOf({ call }: Lookup): {
  readonly clause: Node;
  readonly isTrueOnHit: boolean;
} {
  let found = { clause: call as Node, isTrueOnHit: true };
  for (const clause of ancestorsOf(call)) {
    const isOnIt =
      clause.type === Syntax.UnaryExpression || clause.type === Syntax.BinaryExpression;
    const test = isOnIt ? matchPresenceTest(clause) : undefined;
    if (test?.subject !== call || test.missesOn !== FALSY) break;
    found = { clause, isTrueOnHit: test.isTrueOnHit };
  }
  return found;
}

/** After `has`, a hit may start by naming what it found: `const v = map.get(key);` */
export function withNamedHit(probe: Probe): Probe {
  const [first, ...hit] = probe.hit;
  const binding = probe.binding ? undefined : matchBinding(first);
  return binding?.keyword && matchRepeat(probe.lookup, binding.value, "get")
    ? { ...probe, binding, hit }
    : probe;
}

/** The `has`, or the `get`, that a test is made on. */
export function lookupIn({
  subject,
  missesOn,
}: PresenceTest): Pick<Probe, "lookup" | "missesOn"> | undefined {
  const has = missesOn === FALSY ? matchLookup(subject, "has") : undefined;
  if (has) return { lookup: has, missesOn: 0 };
  const get = matchLookup(subject, "get");
  return get && { lookup: get, missesOn };
}

/** Whether the expression is the value that the probe found. */
export function isFound(
  { binding, lookup }: Pick<Probe, "binding" | "lookup">,
  node: Node | undefined,
): node is Node {
  return (
    node !== undefined &&
    (isVariable(node, binding?.variable) || matchRepeat(lookup, node, "get") !== undefined)
  );
}

export function isVariable(node: Node | undefined, variable: Variable | undefined): boolean {
  return node !== undefined && variable !== undefined && variableOf(node) === variable;
}

/** Whether a variable is declared by the binding and used nowhere after `last`, so that it can go. */
export function endsAt({ variable, keyword, statement }: Binding, last: Node): boolean {
  return (
    keyword !== undefined &&
    variable.defs.length === 1 &&
    !isShared(variable) &&
    usesOf(variable).every(
      ({ range }) => range[0] >= statement.range[0] && range[1] <= last.range[1],
    )
  );
}

export function matchPresenceTest(test: Node): PresenceTest | undefined {
  const { operand, negated } = stripNegation(test);
  const found = comparisonIn(unwrap(operand));
  // `=== null` alone is never true of a missing key.
  return found && found.missesOn & UNDEFINED
    ? { ...found, isTrueOnHit: found.isTrueOnHit !== negated }
    : undefined;
}

function comparisonIn(test: Node): PresenceTest | undefined {
  if (test.type === Syntax.LogicalExpression) {
    const [a, b] = [comparisonIn(unwrap(test.left)), comparisonIn(unwrap(test.right))];
    const isTrueOnHit = test.operator === "&&";
    const isOneTest =
      test.operator !== "??" && a?.isTrueOnHit === isTrueOnHit && b?.isTrueOnHit === isTrueOnHit;
    return isOneTest && isSameExpression(a.subject, b.subject)
      ? { ...a, missesOn: a.missesOn | b.missesOn }
      : undefined;
  }
  if (test.type !== Syntax.BinaryExpression)
    return { subject: test, missesOn: FALSY, isTrueOnHit: true };
  if (!/^[!=]==?$/.test(test.operator)) return undefined;
  const isEqual = test.operator.startsWith("=");
  const compare = (subject: Node, other: Node): PresenceTest | undefined => {
    const inner = unwrap(subject);
    if (
      inner.type === Syntax.UnaryExpression &&
      inner.operator === "typeof" &&
      isLiteral(other, "undefined")
    ) {
      return { subject: inner.argument, missesOn: UNDEFINED, isTrueOnHit: !isEqual };
    }
    if (matchLookup(subject, "has") && (isLiteral(other, true) || isLiteral(other, false))) {
      return { subject, missesOn: FALSY, isTrueOnHit: isEqual === isLiteral(other, true) };
    }
    if (!isUndefined(other) && !isLiteral(other, null)) return undefined;
    const strictly = isUndefined(other) ? UNDEFINED : NULL;
    return {
      subject,
      missesOn: test.operator.length === 2 ? NULLISH : strictly,
      isTrueOnHit: !isEqual,
    };
  };
  return compare(test.left, test.right) ?? compare(test.right, test.left);
}

/** Where the tested variable gets its value: in a statement above, or in the test itself. */
function bindingOf(subject: Node, statement: Node, gap: number): Binding | undefined {
  if (matchAssignment(subject)) {
    const inline = matchBinding(subject);
    return inline && { ...inline, statement };
  }
  if (unwrap(subject).type !== Syntax.Identifier) return undefined;
  const previous = siblingOf(statement, -1 - gap);
  const binding = mayHoldGet(previous) ? matchBinding(previous) : undefined;
  return isVariable(subject, binding?.variable) ? binding : undefined;
}

/** Spares most `if` statements of a file the scope analysis. */
export function mayHoldGet(statement: Node | undefined): boolean {
  const value =
    statement?.type === Syntax.VariableDeclaration
      ? statement.declarations[0].init
      : statement?.type === Syntax.ExpressionStatement &&
        matchAssignment(statement.expression)?.right;
  return Boolean(value && matchLookup(value, "get"));
}
