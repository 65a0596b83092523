// How unevenly `byte % size` spreads its results.
import { constantOf, literalOf } from "../../core/matching/constants";
import {
  keyName,
  matchArrayItems,
  matchAssignment,
  matchCopy,
  matchMethodCall,
} from "../../core/matching/expressions";
import {
  consumerOf,
  descendantsOf,
  isReference,
  labelOf,
  Syntax,
  unwrap,
  type Node,
} from "../../core/matching/nodes";
import {
  Definition,
  isWritten,
  reassignmentsOf,
  resolveConstant,
  variableOf,
} from "../../core/matching/scopes";
import { measuredBy, operandsOf } from "../helpers/amounts";
import { occurrencesOf, valuesGivenTo } from "../helpers/bindings";
import { BYTE } from "../helpers/bytes";

/** A size that the file spells out, with its characters if it is a string's. */
interface Choice {
  readonly size: number;
  readonly alphabet?: string;
}

/** The end of a sentence that gives the skew. Nothing, if there is none. */
export function skewOf(size: Node, range: number): string | undefined {
  const choices = choicesOf(size, 0);
  const ratioOf = ({ size }: Choice): number =>
    Number.isInteger(size) && size > 0 && size < range
      ? Math.ceil(range / size) / Math.floor(range / size)
      : 1;
  const [worst] = choices.flatMap((choice) => choice ?? []).sort((a, b) => ratioOf(b) - ratioOf(a));
  if (worst && ratioOf(worst) > 1) {
    const { alphabet, size: count } = worst;
    const [first, last] = alphabet ? [alphabet.at(0), alphabet.at(-1)] : ["0", String(count - 1)];
    const excess = Number((ratioOf(worst) - 1).toPrecision(2));
    const when = choices.length > 1 ? `where it is ${count}, ` : "";
    return `: ${when}\`${first ?? ""}\` comes up ${Number((1 + excess).toPrecision(8))} times as often as \`${last ?? ""}\``;
  }
  return choices.includes(undefined) && varies(size, range)
    ? ` unless \`${labelOf(size)}\` is a power of two: low results come up as much as twice as often`
    : undefined;
}

const DEEPEST = 8;

/** Each value that a size or a list can have, with `undefined` for any that is out of sight. */
function choicesOf(node: Node, depth: number): (Choice | undefined)[] {
  const value = unwrap(node);
  const constant =
    measuredBy(value) || value.type === Syntax.Identifier ? undefined : constantOf(value);
  if (typeof constant === "number") return [{ size: constant }];
  if (typeof constant === "string") return [{ size: constant.length, alphabet: constant }];
  const items = matchArrayItems(value);
  if (items) return [items.length > 0 ? { size: items.length } : undefined];
  const sources = depth < DEEPEST ? sourcesOf(value) : [undefined];
  return sources.flatMap((source) => (source ? choicesOf(source, depth + 1) : [undefined]));
}

function sourcesOf(value: Node): (Node | undefined)[] {
  if (value.type === Syntax.ConditionalExpression) return [value.consequent, value.alternate];
  if (value.type === Syntax.LogicalExpression) return [value.left, value.right];
  const split = matchMethodCall(value, "split");
  const whole =
    listBehind(value) ??
    matchCopy(value) ??
    (literalOf(split?.args[0]) === "" ? split?.receiver : undefined);
  if (whole) return [whole];
  if (value.type === Syntax.MemberExpression && value.computed) {
    // `ALPHABETS[kind]`
    const table = resolveConstant(value.object);
    if (table.type === Syntax.ObjectExpression)
      return table.properties.map((entry) =>
        entry.type === Syntax.Property ? entry.value : undefined,
      );
  }
  const given = valuesGivenTo(value);
  const isOpen =
    given.length === 0 ||
    variableOf(value)?.defs[0]?.type === Definition.Parameter ||
    occurrencesOf(value).some((use) => isWritten(use) && !matchAssignment(consumerOf(use)));
  return isOpen ? [...given, undefined] : given;
}

/** The `list` of `list.length`, or of a name from `const { length } = list`. */
function listBehind(size: Node): Node | undefined {
  const part = variableOf(size)?.identifiers[0]?.parent;
  if (part?.type !== Syntax.Property || keyName(part.key, part.computed) !== "length")
    return measuredBy(size);
  const { parent } = part.parent;
  return parent.type === Syntax.VariableDeclarator ? (parent.init ?? undefined) : undefined;
}

/** An alphabet is seldom a power of two long, where a number from another file may well be one. */
function varies(size: Node, range: number): boolean {
  const formula = resolveConstant(size);
  if (operandsOf(formula, "<<") ?? operandsOf(formula, "**")) return false;
  const list = listBehind(formula);
  if (list && range === BYTE && !/hex|(?:base|b)_?(?:16|32|64)/i.test(labelOf(list))) return true;
  return descendantsOf(formula)
    .filter(isReference)
    .some((name) => {
      const variable = variableOf(name);
      return (
        variable &&
        (variable.defs[0]?.type === Definition.Parameter || reassignmentsOf(variable).length > 0)
      );
    });
}
