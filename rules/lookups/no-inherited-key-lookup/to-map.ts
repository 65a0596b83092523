// The rewrite to a Map, for an object whose every use is in sight and works the same on one.
import {
  annotationOn,
  ANYTHING,
  canBeByType,
  fieldOf,
  isRepeatable,
  isShared,
  isTyped,
  returnsOf,
  STRING,
} from "../../core/evidence";
import { fileOf } from "../../core/file";
import { covers, type Range } from "../../core/fixing/text";
import type { Writer } from "../../core/fixing/writer";
import { obstacleAt } from "../../core/importing/obstacles";
import { iteratedInto, parametersOf } from "../../core/matching/calls";
import {
  globalCalleeOf,
  isDiscarded,
  matchAssignment,
  matchMethodCall,
  matchStaticCall,
  methodCalledOn,
  propertyName,
} from "../../core/matching/expressions";
import {
  consumerOf,
  contains,
  isFunction,
  labelOf,
  runnerOf,
  Syntax,
  wrapped,
  type Node,
} from "../../core/matching/nodes";
import {
  findVariable,
  isWritten,
  resolveConstant,
  usesOf,
  variableOf,
} from "../../core/matching/scopes";
import { statementOf } from "../../core/matching/statements";
import { compilerOptionsOf } from "../../core/project/compiler-options";
import { takesIterablesForArrays } from "../../core/project/iteration";
import type { Proposal } from "../../core/rewrite";
import { declaredTypeOf, matchDictionary } from "./declared-types";
import { matchIdiom } from "./idioms";
import { matchLookup, type Lookup } from "./lookup";
import { isEmpty } from "./null-prototype";
import { isTestedInPlace } from "./presence";
import type { Site } from "./sites";

export interface MapProposal extends Proposal {
  readonly helper: string;
}

interface Holders {
  readonly uses: readonly Node[];
  /** Annotations and type arguments, which the Map's own type replaces. */
  readonly types: readonly (Node | undefined)[];
}

interface Change {
  readonly range: Range;
  /** The parts that it copies as they are. */
  readonly kept: readonly (Node | undefined)[];
  readonly helper?: string;
  readonly write: (writer: Writer) => void;
}

export function toMap(site: Site, [creation, another]: readonly Node[]): MapProposal | undefined {
  if (
    !creation ||
    another ||
    !isEmpty(creation) ||
    findVariable("Map", creation) ||
    obstacleAt(site.node)
  )
    return undefined;
  const file = fileOf(creation);
  const values = matchDictionary(declaredTypeOf(creation))?.value;
  const holders = values || !isTyped(file) ? holdersOf(creation, site.object) : undefined;
  const changes = holders && changesFor(holders.uses);
  const helper = changes?.find(({ range }) => covers(range, site.node.range))?.helper;
  if (!holders || !helper) return undefined;
  return {
    helper,
    changes: [`\`${labelOf(site.object)}\` becomes a Map, in which such a key is like any other`],
    write(writer) {
      for (const type of holders.types) if (type) writer.replaceRange(type, type.range, "");
      writer.replace(
        wrapped(creation),
        `new Map${values ? `<string, ${writer.keep(values)}>` : ""}()`,
      );
      for (const { write } of changes) write(writer);
    },
  };
}

/** The one variable or private field that has the object, and the accumulator if it is a seed. */
function holdersOf(value: Node, object: Node): Holders | undefined {
  const user = consumerOf(value);
  if (user.type === Syntax.VariableDeclarator) return holdersNamed(user.id);
  if (user.type === Syntax.PropertyDefinition) {
    const field = fieldOf(object);
    return field?.declaration === user && field.isPrivate && !field.isIntercepted
      ? { uses: field.accesses, types: [user.typeAnnotation] }
      : undefined;
  }
  const call = matchMethodCall(user, "reduce", "reduceRight");
  const [reducer] = call?.args ?? [];
  if (!call || !reducer || !isFunction(reducer) || reducer.returnType || wrapped(user) !== user)
    return undefined;
  const [accumulator] = parametersOf(reducer);
  const [inside, outside] = [accumulator && holdersNamed(accumulator), holdersOf(user, object)];
  const results = returnsOf(reducer).sources;
  return inside && outside && results.every((result) => inside.uses.includes(result))
    ? {
        uses: [...inside.uses.filter((use) => !results.includes(use)), ...outside.uses],
        types: [call.node.typeArguments, ...inside.types, ...outside.types],
      }
    : undefined;
}

function holdersNamed(name: Node): Holders | undefined {
  const variable = variableOf(name);
  return variable?.defs.length === 1 && !isShared(variable)
    ? { uses: usesOf(variable), types: [annotationOn(name)?.parent] }
    : undefined;
}

function changesFor(uses: readonly Node[]): Change[] | undefined {
  const changes: Change[] = [];
  for (const use of uses.toSorted((a, b) => a.range[0] - b.range[0])) {
    const previous = changes.at(-1);
    if (previous && covers(previous.range, use.range)) {
      if (previous.kept.some((part) => part && contains(part, use))) return undefined;
      continue;
    }
    const lookup = use.parent && matchLookup(use.parent);
    const change = lookup?.object === use ? changeOfLookup(lookup) : changeOfListing(use);
    if (!change || (previous && change.range[0] < previous.range[1])) return undefined;
    changes.push(change);
  }
  return changes;
}

function changeOfLookup(lookup: Lookup): Change | undefined {
  const { node, object, key } = lookup;
  if (!isString(key) || ("optional" in node && node.optional)) return undefined;
  const idiom = isRepeatable(key) === "no" ? undefined : matchIdiom(stepAround(node), lookup);
  if (idiom) {
    const { first, last, helper, argument } = idiom;
    const write = (writer: Writer): void => {
      const call = writer.call(helper, object, key, ...(argument ? [argument] : []));
      if (first.parent && isFunction(first.parent)) writer.replace(first, call);
      else writer.replaceStatements(first, last, call);
    };
    return { range: [first.range[0], last.range[1]], kept: [key, argument], helper, write };
  }
  const calling = (whole: Node, method: string, ...args: Node[]): Change => ({
    range: whole.range,
    kept: args,
    write(writer) {
      const texts = args.map((argument) => writer.keep(argument));
      writer.replace(whole, `${writer.keep(object)}.${method}(${texts.join(", ")})`);
    },
  });
  if (node.type === Syntax.BinaryExpression) return calling(node, "has", key);
  const user = consumerOf(node);
  if (isWritten(node)) {
    const store = matchAssignment(user);
    if (!isDiscarded(user)) return undefined;
    if (user.type === Syntax.UnaryExpression) return calling(user, "delete", key);
    return store && calling(user, "set", key, store.right);
  }
  const isCalled = user.type === Syntax.CallExpression && user.callee === wrapped(node);
  return admitsUndefined(node) && !isCalled ? calling(node, "get", key) : undefined;
}

/** The statement that holds the node, or the body of a `forEach` callback that has no braces. */
function stepAround(node: Node): Node {
  const runner = runnerOf(node);
  return isFunction(runner) && runner.expression && isDiscarded(runner.body)
    ? runner.body
    : statementOf(node);
}

/** To TypeScript, `get` may give undefined where an index does not. */
function admitsUndefined(entry: Node): boolean {
  const file = fileOf(entry);
  if (!file.isTypeScript || isTestedInPlace(entry) || wrapped(entry) !== entry) return true;
  return compilerOptionsOf(file)?.strictNullChecks === false;
}

/** An object lists keys such as "7" first, so only what ignores the order can be kept. */
function changeOfListing(object: Node): Change | undefined {
  const listing = matchStaticCall(consumerOf(object), "Object", "keys", "values", "entries");
  if (!listing) return undefined;
  const { node, name } = listing;
  const becomes = (whole: Node, spell: (map: string) => string): Change => ({
    range: whole.range,
    kept: [],
    write(writer) {
      writer.replace(whole, spell(writer.keep(object)));
    },
  });
  const user = consumerOf(node);
  if (user.type === Syntax.MemberExpression && propertyName(user) === "length")
    return becomes(user, (map) => `${map}.size`);
  if (takesIterablesForArrays(fileOf(node))) return undefined;
  const call = user.type === Syntax.SpreadElement ? user.parent : undefined;
  if (call?.type === Syntax.CallExpression && /^Math\.m(?:ax|in)$/.test(globalCalleeOf(call) ?? ""))
    return becomes(node, (map) => `${map}.${name}()`);
  const method = methodCalledOn(node);
  const isSorted =
    name === "keys" && /^(?:sort|toSorted)$/.test(method?.name ?? "") && !method?.args.length;
  return isSorted || /^(?:some|every|includes)$/.test(method?.name ?? "")
    ? becomes(node, (map) => `[...${map}.${name}()]`)
    : undefined;
}

/** An object takes 7 and "7" for one key, and a Map for two. */
function isString(key: Node): boolean {
  const declared = variableOf(key)?.identifiers[0];
  const items = declared && iteratedInto(declared);
  return (
    canBeByType(key, ANYTHING & ~STRING) === "no" ||
    matchMethodCall(resolveConstant(key), "toLowerCase", "trim") !== undefined ||
    (items !== undefined && matchMethodCall(resolveConstant(items), "split") !== undefined)
  );
}
