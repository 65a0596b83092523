// The statements around a `findIndex` that make a copy with another item at that index.
import { fileOf } from "../../core/file";
import {
  isLiteral,
  isPath,
  isSameExpression,
  isSpread,
  matchAssignment,
  matchCopy,
  matchMethodCall,
  stripNegation,
} from "../../core/matching/expressions";
import { Syntax, unwrap, type Node } from "../../core/matching/nodes";
import { variableOf, type Variable } from "../../core/matching/scopes";
import {
  branchesOf,
  expressionOf,
  matchBinding,
  returnedBy,
  siblingOf,
  type Binding,
} from "../../core/matching/statements";

interface Replacement {
  readonly array: Node;
  /** Left out if one expression both copies and replaces. */
  readonly copy?: Binding;
  /** The code that puts `value` in. */
  readonly change: Node;
  readonly value: Node;
  /** What changes for an index of -1, unless a guard keeps that away. */
  readonly miss?: string;
}

interface Steps extends Replacement {
  readonly first: Node;
  readonly last: Node;
  /** The last step returns the copy. */
  readonly returns: boolean;
}

export function matchSteps(index: Binding, searched: Node): Steps | undefined {
  const at = (offset: number): Node | undefined => siblingOf(index.statement, offset);
  const earlier = matchCopying(at(-1), searched);
  const first = earlier ? earlier.copy.statement : index.statement;
  const fork = matchFork(at(1), index.variable);
  const original =
    fork?.missed.length === 1
      ? (returnedBy(fork.missed[0]) ?? (fork.isReturned ? fork.missed[0] : undefined))
      : undefined;
  if (fork && original) {
    const [only] = fork.found;
    const result = fork.isReturned ? only : fork.found.length === 1 && returnedBy(only);
    const found = result
      ? matchExpression(result, index.variable, searched)
      : matchReturning(fork.found, index, searched, earlier);
    const givesOriginal =
      found &&
      (isSameExpression(original, found.array) ||
        (found.copy && variableOf(original) === found.copy.variable));
    return givesOriginal
      ? {
          ...found,
          miss: undefined,
          first: found.copy ? first : index.statement,
          last: fork.last,
          returns: true,
        }
      : undefined;
  }

  const copying = earlier ?? matchCopying(at(1), searched);
  const offset = earlier ? 1 : 2;
  const step = at(offset);
  const guard = copying && matchFork(step, index.variable);
  if (!copying || !step || (guard && (guard.missed.length > 0 || guard.found.length !== 1)))
    return undefined;
  const found = matchWrite(guard ? guard.found[0] : step, index.variable, copying);
  const next = at(offset + 1);
  const last = next && isReturnOf(next, copying.copy) ? next : step;
  return (
    found && { ...found, ...(guard && { miss: undefined }), first, last, returns: last !== step }
  );
}

/** A copy, unless it was made `earlier`, a write to it, and its return. */
function matchReturning(
  statements: readonly Node[],
  index: Binding,
  searched: Node,
  earlier: Copying | undefined,
): Replacement | undefined {
  const copying = earlier ?? matchCopying(statements[0], searched);
  const [write, exit, extra] = statements.slice(earlier ? 0 : 1);
  return copying && exit && !extra && isReturnOf(exit, copying.copy)
    ? matchWrite(write, index.variable, copying)
    : undefined;
}

function isReturnOf(statement: Node, { variable }: Binding): boolean {
  const result = returnedBy(statement);
  return result?.type === Syntax.Identifier && variableOf(result) === variable;
}

/** `copy[i] = value` or `copy.splice(i, 1, value)` */
function matchWrite(
  statement: Node | undefined,
  index: Variable,
  copying: Copying,
): Replacement | undefined {
  const change = expressionOf(statement);
  if (!change) return undefined;
  const isCopy = (node: Node): boolean => variableOf(node) === copying.copy.variable;
  const splice = matchSplice(change, "splice", index);
  if (splice && isCopy(splice.array))
    return {
      ...copying,
      change,
      value: splice.value,
      miss: "a miss no longer replaces the last item",
    };
  const { left, right: value } = matchAssignment(change) ?? {};
  const isAtIndex =
    left?.type === Syntax.MemberExpression &&
    left.computed &&
    isCopy(left.object) &&
    variableOf(left.property) === index;
  return isAtIndex && value
    ? { ...copying, change, value, miss: "a miss no longer assigns at index -1" }
    : undefined;
}

/** `xs.with(i, value)`, `xs.toSpliced(i, 1, value)`, or the value between two slices. */
function matchExpression(change: Node, index: Variable, searched: Node): Replacement | undefined {
  const call = matchMethodCall(change, "with");
  const [position, value] = call?.args ?? [];
  const found =
    call && position && value && variableOf(position) === index
      ? { array: call.receiver, value }
      : (matchSplice(change, "toSpliced", index) ?? matchSlices(change, index));
  return found && isPath(searched) && isSameExpression(found.array, searched)
    ? { ...found, change }
    : undefined;
}

type Swap = Pick<Replacement, "array" | "value">;

function matchSplice(node: Node, method: string, index: Variable): Swap | undefined {
  const call = matchMethodCall(node, method);
  const [start, count, value, extra] = call?.args ?? [];
  return call &&
    start &&
    count &&
    value &&
    !extra &&
    variableOf(start) === index &&
    isLiteral(count, 1)
    ? { array: call.receiver, value }
    : undefined;
}

/** `[...xs.slice(0, i), value, ...xs.slice(i + 1)]` */
function matchSlices(node: Node, index: Variable): Swap | undefined {
  const items =
    node.type === Syntax.ArrayExpression && node.elements.length === 3 ? node.elements : [];
  const [head, , tail] = items.map((item) =>
    item && isSpread(item) ? matchMethodCall(item.argument, "slice") : undefined,
  );
  const value = items[1];
  if (!head || !tail || !value || isSpread(value)) return undefined;
  const spelling = [head, tail]
    .map(({ args }) => args.map((arg) => spellingOf(arg, index)).join())
    .join(" ");
  return spelling === "0,i i+1" && isSameExpression(head.receiver, tail.receiver)
    ? { array: head.receiver, value }
    : undefined;
}

interface Copying {
  readonly copy: Binding;
  readonly array: Node;
}

/** A declaration of a copy of the array that is searched, or of the copy that is. */
function matchCopying(statement: Node | undefined, searched: Node): Copying | undefined {
  const copy = matchBinding(statement);
  if (!copy?.keyword) return undefined;
  const slice = matchMethodCall(copy.value, "slice");
  const array = slice?.args.length === 0 ? slice.receiver : matchCopy(copy.value);
  const isSearched =
    array && (isSameExpression(array, searched) || variableOf(searched) === copy.variable);
  return isSearched && isPath(array) ? { copy, array } : undefined;
}

const IS_FOUND: Readonly<Record<string, boolean | undefined>> = {
  ...{ "i!==-1": true, "i!=-1": true, "-1!==i": true, "-1!=i": true },
  ...{ "i>=0": true, "0<=i": true, "i>-1": true, "-1<i": true, "~i": true },
  ...{ "i===-1": false, "i==-1": false, "-1===i": false, "-1==i": false },
  ...{ "i<0": false, "0>i": false },
};

interface Fork {
  readonly found: readonly Node[];
  readonly missed: readonly Node[];
  readonly last: Node;
  /** The two are the arms of a `?:` that is returned. */
  readonly isReturned: boolean;
}

/** What runs if the index was found, and what if not. */
function matchFork(statement: Node | undefined, index: Variable): Fork | undefined {
  const result = returnedBy(statement);
  const branches = statement && branchesOf(result ?? statement);
  if (!branches) return undefined;
  const { test, whenTrue, whenFalse, last } = branches;
  const { operand, negated } = stripNegation(test);
  const spelling = spellingOf(operand, index);
  if (!Object.hasOwn(IS_FOUND, spelling)) return undefined;
  const [found, missed] =
    IS_FOUND[spelling] === negated ? [whenFalse, whenTrue] : [whenTrue, whenFalse];
  return { found, missed, last: result ? statement : last, isReturned: result !== undefined };
}

/** The code with no spaces, and with `i` for the index. */
function spellingOf(node: Node, index: Variable): string {
  return fileOf(node)
    .sourceCode.getTokens(unwrap(node))
    .map(({ value }) => (value === index.name ? "i" : value === "i" ? "?" : value))
    .join("");
}
