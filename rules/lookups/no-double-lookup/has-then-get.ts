// if (map.has(key)) { const v = map.get(key)!; … }
import {
  canHold,
  declaredValues,
  isTyped,
  isValueType,
  NULLISH,
  possibleKinds,
  UNDEFINED,
} from "../../core/evidence";
import { fileOf, isComponentFile } from "../../core/file";
import { isCast, parenthesesAround } from "../../core/matching/casts";
import { isClassicScript } from "../../core/importing/module-format";
import { tagsIn } from "../../core/matching/jsdoc";
import {
  ancestorsOf,
  consumerOf,
  contains,
  evaluatedIn,
  isWrapper,
  labelOf,
  Syntax,
  wrapped,
  type Node,
} from "../../core/matching/nodes";
import { findVariable, reassignmentsOf, usesOf, variableOf } from "../../core/matching/scopes";
import { matchBinding, statementOf, type Binding } from "../../core/matching/statements";
import type { Writer } from "../../core/fixing/writer";
import { codeAfter, convertsBefore, doesNothing, getsIn, isUndisturbed } from "./hits";
import {
  dropMissHandling,
  dropOptionalChaining,
  isEmptiedLater,
  isTestedInVain,
} from "./later-uses";
import { matchLookup, type Lookup } from "./lookup";
import { feedsOwnMap, mayNeedAnnotation, upsetsNarrowing } from "./narrowing";
import { matchOptionalChain } from "./optional-chain";
import { clauseOf } from "./probe";
import { isRetyped } from "./result-casts";
import { ifMapHolds, MAPS, type Site } from "./site";
import { claim, nameForValue } from "./value-names";

export function matchHasThenGet(node: Node): Site | undefined {
  const lookup = matchLookup(node, "has");
  if (!lookup) return undefined;
  const { map } = lookup;
  const { clause, isTrueOnHit } = clauseOf(lookup);
  const code = codeAfter(clause, isTrueOnHit);
  const gets = getsIn(code, lookup);
  const [first] = gets;
  if (!first || !isUndisturbed(first, code)) return undefined;
  // Where `undefined` is a value like any other, `has` is the right question.
  const holdsUndefined = canHold(map, UNDEFINED);
  if (
    holdsUndefined === "yes" ||
    (holdsUndefined === "unknown" && possibleKinds(declaredValues(map)) & UNDEFINED)
  )
    return undefined;
  const common = {
    lookup,
    classNames: [...MAPS, "ReadonlyMap"],
    changes: ifMapHolds(lookup, UNDEFINED),
  };
  const chain = gets.length === 1 && isTrueOnHit ? matchOptionalChain(clause, first) : undefined;
  if (chain) return { ...common, ...chain };

  const statement = statementOf(node);
  if (!canHoistFrom(statement, node) || findVariable("undefined", node)) return undefined;
  const block = statement.parent as Node;
  const binding = adoptedBinding(first, lookup, block);
  const others = gets.slice(binding ? 1 : 0);
  const replaced = others.filter((get) => isUndisturbed(get, code));
  // Half a rewrite reads worse than none.
  if ((!binding && replaced.length < others.length) || !replaced.every(canBeName)) return undefined;

  if (upsetsNarrowing(replaced)) return undefined;

  const isPresent = !needsAssertion(map) && canHold(map, NULLISH) === "no";
  const reads = binding ? usesOf(binding.variable) : [];
  const results = [...reads, ...replaced.map(({ call }) => call)];
  if (isPresent && isTyped(fileOf(node)) && results.some((result) => isTestedInVain(result, map)))
    return undefined;
  const name = binding?.name.name ?? nameForValue(lookup, block);
  if (!name) return undefined;

  const advice = `one ${labelOf(map)}.get(${labelOf(lookup.key)}), and test its result`;
  return {
    ...common,
    advice,
    title: "Use one get",
    write(writer) {
      // A key that is cast for only one of the calls needs that cast.
      const { map: receiver, key } = isCast(first.key) ? first : lookup;
      const get = `${writer.keep(receiver, "operand")}.get(${writer.keep(key)})`;
      writer.insertBefore(statement, `const ${name} = ${get}`);
      writer.replace(clause, `${name} ${isTrueOnHit ? "!==" : "==="} undefined`);
      if (binding) {
        writer.dropCasts(first.call);
        writer.remove(binding.statement);
      }
      for (const each of replaced) replaceGet(writer, each, name, isPresent);
      if (isPresent) for (const read of reads) dropMissHandling(writer, read);
    },
  };
}

/** Whether a constant above the statement can take the place of the call. */
function canHoistFrom(statement: Node, call: Node): boolean {
  const { parent } = statement;
  const file = fileOf(call);
  // At the top of a script or a component, the name would be seen from outside.
  const hasOwnScope =
    parent?.type === Syntax.BlockStatement ||
    (parent?.type === Syntax.Program && !isClassicScript(file) && !isComponentFile(file.path));
  const way = [call, ...ancestorsOf(call)].filter((node) => contains(statement, node));
  return (
    hasOwnScope &&
    !way.some((node) => convertsBefore(node, call)) &&
    way.slice(0, way.indexOf(statement)).every(alwaysRunsOnce) &&
    evaluatedIn(statement).every(
      (node) =>
        node.range[1] > call.range[0] ||
        (node.type !== Syntax.VariableDeclarator && doesNothing(node)),
    )
  );
}

function alwaysRunsOnce(node: Node): boolean {
  const parent = node.parent as Node;
  switch (parent.type) {
    case Syntax.LogicalExpression:
      return parent.left === node;
    case Syntax.ConditionalExpression:
    case Syntax.IfStatement:
      return parent.test === node;
    case Syntax.AssignmentExpression:
      return !/^[&|?]{2}/.test(parent.operator);
    default:
      return isWrapper(parent) || PLAIN_PARENTS.test(parent.type);
  }
}

const PLAIN_PARENTS =
  /^(?:(?:Unary|Binary|Call|New|Member|Array|Object|Await)Expression|(?:Expression|Return|Throw)Statement|VariableDeclarat(?:ion|or)|Property|SpreadElement|TemplateLiteral|JSX\w+)$/;

/** The `const v = map.get(key)` of the hit, if its name can move up into the block. */
function adoptedBinding({ call, map }: Lookup, has: Lookup, block: Node): Binding | undefined {
  const binding = matchBinding(consumerOf(call).parent);
  if (!binding?.keyword || binding.keyword === "var" || binding.value !== wrapped(call))
    return undefined;
  const { variable, name, statement } = binding;
  const annotation = name.typeAnnotation?.typeAnnotation;
  const uses = usesOf(variable);
  // A declaration is hoisted, so it does not see what the test has narrowed.
  const seesTest = (use: Node): boolean =>
    use.range[0] > statement.range[1] &&
    !ancestorsOf(use).some(
      (node) =>
        contains(block, node) &&
        (node.type === Syntax.FunctionDeclaration || node.type === Syntax.ClassBody),
    );
  const isPlain =
    reassignmentsOf(variable).length === 0 &&
    uses.length > 0 &&
    uses.every(seesTest) &&
    (!annotation ||
      (isValueType(map, labelOf(annotation)) &&
        !feedsOwnMap(call, map) &&
        !mayNeedAnnotation(variable, annotation))) &&
    !saysMore(call, map) &&
    (isCast(call) || !isEmptiedLater(call)) &&
    ((wrapped(call) === call && !isCast(call)) || !needsAssertion(map));
  const isOwn = (node: Node): boolean => variableOf(node) === variable || node === name;
  if (!isPlain) return undefined;
  // In its own block already, it has nothing to clash with.
  return statement.parent === block || claim(name.name, has.call, block, isOwn)
    ? binding
    : undefined;
}

function canBeName({ call, map }: Lookup): boolean {
  const user = consumerOf(call);
  const isRenamed = user.type === Syntax.VariableDeclarator && user.id.type === Syntax.Identifier;
  // A cast to a type that the file does not spell may become one that does nothing.
  const mayBeNeedless = saysMore(call, map) && declaredValues(map).spelling === undefined;
  const isDeleted = user.type === Syntax.UnaryExpression && user.operator === "delete";
  // What takes its type from the result will no longer have `undefined` in it.
  const isNarrowed =
    wrapped(call) === call &&
    (isEmptiedLater(user.type === Syntax.ConditionalExpression ? user : call) ||
      isInInferredLiteral(call));
  return !isRenamed && !mayBeNeedless && !isDeleted && !isNarrowed;
}

function isInInferredLiteral(value: Node): boolean {
  const statement = statementOf(value);
  return (
    fileOf(value).isTypeScript &&
    statement.type === Syntax.VariableDeclaration &&
    !statement.declarations[0].id.typeAnnotation &&
    (value.parent?.type === Syntax.ArrayExpression || value.parent?.type === Syntax.Property)
  );
}

/** Whether a cast, in either syntax, does more than take `undefined` out of the type. */
function saysMore(get: Node, map: Node): boolean {
  const casts = parenthesesAround(get).flatMap(({ cast }) => cast ?? []);
  if (casts.length === 0 || fileOf(get).isTypeScript) return isRetyped(get, map);
  return !casts.every((cast) => isValueType(map, tagsIn(cast, fileOf(get))[0]?.type ?? ""));
}

/** Whether a `!` may also be there for a `null`: a type from another file could have one. */
function needsAssertion(map: Node): boolean {
  const { known, guessed, spelling } = declaredValues(map);
  return ((known | (spelling === undefined ? 0 : guessed)) & NULLISH) !== 0;
}

function replaceGet(writer: Writer, { call, map }: Lookup, name: string, isPresent: boolean): void {
  if (saysMore(call, map) || needsAssertion(map)) writer.replace(call, name);
  else writer.replaceWithCasts(call, name);
  if (isPresent) dropOptionalChaining(writer, call);
}
