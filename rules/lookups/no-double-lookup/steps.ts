// A value that takes several statements to make: they become the block of getOrAdd's callback.
import { canMoveIntoBlock, declaredValues, isTyped } from "../../core/evidence";
import { fileOf, type SourceFile } from "../../core/file";
import { commentsAbove, commentsIn } from "../../core/fixing/comments";
import type { Arrow } from "../../core/fixing/layout";
import { returnOf } from "../../core/fixing/arrows";
import { nested } from "../../core/fixing/snippets";
import { indentAt, insertAt, type Edit, type Range } from "../../core/fixing/text";
import type { Writer } from "../../core/fixing/writer";
import { isChecked } from "../../core/loops/typing";
import { isInvocation } from "../../core/matching/calls";
import { isCast, isCastComment, ownRange } from "../../core/matching/casts";
import { matchMethodCall } from "../../core/matching/expressions";
import { tagsOf } from "../../core/matching/jsdoc";
import {
  consumerOf,
  contains,
  descendantsOf,
  evaluatedIn,
  isReference,
  Syntax,
  textOf,
  type Node,
} from "../../core/matching/nodes";
import {
  findVariable,
  globalNameOf,
  isWritten,
  reassignmentsOf,
  usesOf,
  variableOf,
  type Variable,
} from "../../core/matching/scopes";
import { siblingOf, type Binding } from "../../core/matching/statements";
import { perFile } from "../../core/memory";
import { builderOf, codeOf, declares, isAnonymous, type Fill } from "./fill";
import { matchRepeat, type Lookup } from "./lookup";
import { isRetyped, withoutUndefined } from "./result-casts";
import type { Probe } from "./probe";

/** Indenting more than this is a larger diff than the lookup is worth. */
const MOST_LINES = 40;
const INNER_NAMES = ["result", "created", "built"];

type Tested = Pick<Probe, "lookup" | "binding" | "miss">;

/** `isShadowing` says that the value's variable is still there, outside the callback. */
export function planBlock(
  probe: Tested,
  fill: Fill,
  isShadowing: boolean,
): ((writer: Writer) => Arrow) | undefined {
  const { steps, value, holder } = fill;
  const [first, last] = [steps[0], siblingOf(steps.at(-1) as Node, 1)] as [Node, Node];
  const file = fileOf(value);
  const range: Range = [
    Math.min(ownRange(first)[0], commentsAbove(first)[0]?.range[0] ?? Infinity),
    ownRange(last)[0],
  ];
  const builder = builderOf(fill);
  const isOwn = (variable: Variable): boolean =>
    variable === builder?.variable || steps.some((step) => declares(step, variable));
  if (
    // A cache of promises has its own ways, such as an entry that deletes itself.
    matchMethodCall(value, "then", "catch", "finally") ||
    last.loc.end.line - first.loc.start.line > MOST_LINES ||
    commentsIn(file, range).some(({ value: text }) => /@(?:typedef|callback)\b/.test(text)) ||
    steps.some((step) => storesEarly(step, probe.lookup) || isUsedOutside(step, probe.miss)) ||
    !canMoveIntoBlock(codeOf(fill), isOwn)
  )
    return undefined;

  const name = builder && (isShadowing ? innerNameIn(steps) : builder.name.name);
  const edits = builder && !builder.keyword ? name && declaring(builder, name, probe, steps) : [];
  if (!edits) return undefined;
  return (writer) => {
    const own = builder ? undefined : holder;
    const tag = own?.statement === last ? commentsAbove(last).findLast(isCastComment) : undefined;
    const annotation = own?.keyword ? own.name.typeAnnotation : undefined;
    const kept = writer.keepRange([range[0], tag?.range[0] ?? range[1]], first.parent, edits);
    const result = tag
      ? `${writer.keepRange(tag.range)} (${writer.keep(value)})`
      : (name ?? writer.keep(value));
    return {
      head: annotation ? `()${writer.keepRange(annotation.range)}` : "()",
      body: `{${nested(file, kept + returnOf(value, result))}\n}`,
      bodyKind: "bracket",
    };
  };
}

/** A placeholder that is stored first makes this more than get-or-create. */
function storesEarly(step: Node, lookup: Lookup): boolean {
  return evaluatedIn(step).some((node) => matchRepeat(lookup, node, "set"));
}

/** After an early exit the steps share their scope with the code above, whose closures see into it. */
function isUsedOutside(step: Node, miss: readonly Node[]): boolean {
  if (step.type !== Syntax.VariableDeclaration) return false;
  return step.declarations
    .flatMap(({ id }) => descendantsOf(id))
    .flatMap((node) => variableOf(node) ?? [])
    .filter((variable) => declares(step, variable))
    .flatMap(usesOf)
    .some((use) => !miss.some((statement) => contains(statement, use)));
}

function innerNameIn(steps: readonly Node[]): string | undefined {
  const used = steps.flatMap((step) => descendantsOf(step)).filter(isReference);
  return INNER_NAMES.find(
    (name) => !findVariable(name, steps[0] as Node) && !used.some((node) => node.name === name),
  );
}

/** The edits that make the callback's own variable of one that the steps only assigned. */
function declaring(
  builder: Binding,
  name: string,
  probe: Tested,
  steps: readonly Node[],
): Edit[] | undefined {
  const { statement, variable, name: target, value } = builder;
  const file = fileOf(statement);
  const inSteps = (node: Node): boolean => steps.some((step) => contains(step, node));
  const writes = reassignmentsOf(variable).filter(inSteps);
  const isRenamed = name !== target.name;
  const uses = usesOf(variable).filter(inSteps);
  const namesFunction = ({ parent }: Node): boolean =>
    parent?.type === Syntax.AssignmentExpression && isAnonymous(parent.right);
  if (
    statement.range[0] !== target.range[0] ||
    (isRenamed &&
      (writes.some(namesFunction) || uses.some(({ type }) => type !== Syntax.Identifier)))
  )
    return undefined;

  // The assignment took its type from the variable. A declaration must be told.
  const isTagged = commentsAbove(statement).some(isCastComment);
  const needsType = isTyped(file) && !isTagged && (writes.length > 1 || !hasOwnType(value));
  const type = needsType ? typeFor(variable, probe) : undefined;
  // In JavaScript, a type argument that is left out is `any`.
  const isCall = isInvocation(value);
  const canDoWithout =
    !file.isTypeScript &&
    writes.length === 1 &&
    isCall &&
    (globalNameOf(value.callee) ?? "Map") === "Map" &&
    // The variable may have been `any`, and taken a property that the value's own type lacks.
    !(isChecked(file) && uses.some((use) => use !== target && isWritten(consumerOf(use))));
  if (needsType && !type && !canDoWithout) return undefined;

  const [start] = statement.range;
  const written = type && !goesWithoutSaying(type, value, writes.length > 1) ? type : undefined;
  const tag =
    written && !file.isTypeScript ? `/** @type {${written}} */\n${indentAt(file, start)}` : "";
  const renames = uses.map(({ parent, range }): Edit => {
    const isShorthand = parent?.type === Syntax.Property && parent.shorthand;
    return { range, text: isShorthand ? `${target.name}: ${name}` : name };
  });
  return [
    insertAt(start, `${tag}${writes.length > 1 ? "let" : "const"} `),
    ...(isRenamed ? renames : []),
    ...(written && file.isTypeScript ? [insertAt(target.range[1], `: ${written}`)] : []),
  ];
}

function goesWithoutSaying(type: string, value: Node, isReassigned: boolean): boolean {
  if (value.type === Syntax.Literal && typeof value.value === type) return true;
  const isConstructed = value.type === Syntax.NewExpression && textOf(value.callee) === type;
  return !isReassigned && (isConstructed || /^(?:string|number|boolean)$/.test(type));
}

function hasOwnType(value: Node): boolean {
  return isCast(value) || ("typeArguments" in value && Boolean(value.typeArguments));
}

/** The variable's own annotation, or the type that the map's values are declared with. */
function typeFor(
  { identifiers: [name] }: Variable,
  { lookup, binding }: Tested,
): string | undefined {
  const annotation = name?.typeAnnotation?.typeAnnotation;
  const written = annotation ? textOf(annotation) : name && tagsOf(name, "type")[0]?.type;
  if (written) return written.includes("\n") ? undefined : withoutUndefined(written);
  const { spelling } = declaredValues(lookup.map);
  if (!spelling || spelling.includes("\n") || (binding && isRetyped(binding.value, lookup.map)))
    return undefined;
  // A type parameter may be that of another declaration, and mean nothing here.
  const parameters = typeParametersIn(fileOf(lookup.map));
  return spelling.split(/[^\w$]+/).some((word) => parameters.has(word)) ? undefined : spelling;
}

const typeParametersIn = perFile(({ sourceCode, text, isTypeScript }: SourceFile) => {
  if (!isTypeScript)
    return new Set(
      text
        .match(/@template\b.*/g)
        ?.join()
        .split(/[^\w$]+/)
        .filter(Boolean),
    );
  return new Set(
    descendantsOf(sourceCode.ast).flatMap((node) =>
      node.type === Syntax.TSTypeParameter ? node.name.name : [],
    ),
  );
});
