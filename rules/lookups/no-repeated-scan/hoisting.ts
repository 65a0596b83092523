// A search of what each round makes anew, or a search in a comparator, as a lookup in what is built once.
import {
  canBe,
  canBeProxied,
  canHaveHoles,
  checkerOf,
  hasSideEffect,
  inferType,
  isAlwaysByType,
  isBuiltIn,
  NULLISH,
  NUMBER,
  STRING,
} from "../../core/evidence";
import { fileOf } from "../../core/file";
import { commentsAbove } from "../../core/fixing/comments";
import type { Piece } from "../../core/fixing/layout";
import { continuesStatement } from "../../core/fixing/precedence";
import { semicolonIn } from "../../core/fixing/text";
import type { Writer } from "../../core/fixing/writer";
import { claimName, lastNameOf, singularOf } from "../../core/loops/naming";
import { checkedTypeAt, isChecked } from "../../core/loops/typing";
import { isCast, ownRange } from "../../core/matching/casts";
import {
  isPath,
  isSameExpression,
  matchConstruction,
  matchCopy,
  matchMethodCall,
} from "../../core/matching/expressions";
import {
  consumerOf,
  contains,
  descendantsOf,
  isFunction,
  isReference,
  labelOf,
  runnerOf,
  Syntax,
  textOf,
  type Node,
} from "../../core/matching/nodes";
import { findVariable, variableOf } from "../../core/matching/scopes";
import { dereferencedIn, ifHoisted, repetitionAround, type Repetition } from "./invariance";
import { keysNamed, matchDerived, matchIterated } from "./rebuilt";
import type { Scan } from "./scan";
import { ifHashed, matchSearch, presenceBy, takesSameKey, type Search } from "./search";
import { isShortList, sourceOf } from "./short-lists";

/** Where `a ?? b` needs no parentheses. */
const LOOSE_PLACES = [
  Syntax.VariableDeclarator,
  Syntax.ReturnStatement,
  Syntax.CallExpression,
  Syntax.ArrowFunctionExpression,
];

export function matchHoistedSearch(search: Search): Scan | undefined {
  const { node, array, projection } = search;
  const repetition = repetitionAround(node);
  if (
    !repetition ||
    (isPath(array) && !repetition.isSort) ||
    isShortList(sourceOf(repetition.node))
  )
    return undefined;
  const direct = matchDirectLookup(search);
  if (direct) return direct;
  const derived = matchDerived(array);
  const searches = derived ? searchesLike(search, repetition) : [];
  if (!derived || searches[0]?.node !== node || isShortList(derived.base)) return undefined;
  if (findVariable("Set", node) ?? findVariable("Map", node)) return undefined;
  const hashing = searches.map(ifHashed);
  const code = [array, ...(projection ? [projection.key] : [])];
  const hoisting = ifHoisted({ base: derived.base, code, searches }, repetition);
  const holes = searches.some(({ isStrict }) => isStrict) ? canHaveHoles(array) : "no";
  if (!hoisting || holes === "yes" || !hashing.every((each) => each !== undefined))
    return undefined;

  const needsIndex = searches.some((each) => !presenceBy(each));
  const items = projection ? keysNamed(derived.name, projection.key) : derived.name;
  const plain = items === lastNameOf(derived.base) ? `${items}Set` : items;
  const name = claimName(
    needsIndex ? `${singularOf(derived.name)}Indexes` : plain,
    repetition.statement,
  );
  const knowsArray = derived.changes.length === 0;
  return {
    node,
    array,
    advice: `a ${needsIndex ? "Map" : "Set"} that is built once`,
    title: `Build a ${needsIndex ? "Map" : "Set"} once`,
    changes: [
      ...derived.changes,
      ...hashing.flat(),
      ...searches.flatMap(ifNeedleIsRead),
      ...(knowsArray ? hoisting : hoisting.slice(0, 1)),
      ...(holes === "no" || !knowsArray ? [] : [`\`${labelOf(array)}\` must have no holes`]),
      ...(searches.every(fitsKeys) ? [] : ["what is looked for must have the type of the keys"]),
    ],
    write(writer) {
      declareAbove(
        writer,
        repetition,
        name,
        needsIndex ? indexesOf(writer, search) : setOf(writer, search),
      );
      for (const each of searches) lookUp(writer, each, name);
    },
  };
}

/** `new Set(items).has(x)` */
export function matchRebuiltSet(node: Node): Scan | undefined {
  const call = matchMethodCall(node, "has");
  const [needle] = call?.args ?? [];
  const [items] = (call && matchConstruction(call.receiver, "Set")) ?? [];
  const repetition = items && repetitionAround(node);
  const derived = repetition && matchIterated(items);
  if (
    !call ||
    !needle ||
    !derived ||
    isShortList(derived.base) ||
    isShortList(sourceOf(repetition.node))
  )
    return undefined;
  const hoisting = ifHoisted(
    { base: derived.base, code: [call.receiver], searches: [{ node, needle }] },
    repetition,
  );
  if (!hoisting) return undefined;
  const name = claimName(
    derived.name === lastNameOf(derived.base) ? `${derived.name}Set` : derived.name,
    repetition.statement,
  );
  return {
    node,
    array: items,
    advice: "a Set that is built once",
    title: "Build the Set once",
    changes: [...derived.changes, ...hoisting],
    write(writer) {
      declareAbove(writer, repetition, name, writer.keep(call.receiver));
      writer.replace(node, `${name}.has(${writer.keep(needle)})`);
    },
  };
}

/** `[...set].includes(x)` and `[...map.keys()].includes(x)` need nothing to be built. */
function matchDirectLookup(search: Search): Scan | undefined {
  const { node, array, needle, projection } = search;
  const copied = projection ? undefined : matchCopy(array);
  const keys = copied && matchMethodCall(copied, "keys");
  const collection = keys?.receiver ?? copied;
  const classNames = ["Set", "ReadonlySet", ...(keys ? ["Map", "ReadonlyMap"] : [])];
  if (!collection || !isPath(collection) || isCast(array) || !presenceBy(search)) return undefined;
  const changes = ifHashed(search);
  if (!changes || isBuiltIn(collection, ...classNames) !== "yes" || hasSideEffect(needle) !== "no")
    return undefined;
  const label = labelOf(collection);
  return {
    node,
    array,
    advice: `${label}.has(…)`,
    title: "Use has",
    changes: [
      ...changes,
      ...ifNeedleIsRead(search),
      ...(canBeProxied(collection) === "no"
        ? []
        : [`\`${label}\` gets other calls, so it must not be reactive state`]),
      ...(fitsKeys(search) ? [] : ["what is looked for must have the type of the keys"]),
    ],
    write(writer) {
      lookUp(writer, search, writer.keep(collection, "operand"));
    },
  };
}

/** A callback read the needle only if there was an item to compare it with. */
function ifNeedleIsRead({ node, needle }: Search): string[] {
  const isInCallback = runnerOf(needle) !== runnerOf(node);
  return isInCallback && dereferencedIn(needle).some((object) => canBe(object, NULLISH) !== "no")
    ? [`\`${labelOf(needle)}\` is read even if there is nothing to search`]
    : [];
}

/** The searches of the same array by the same key, which one Set or Map serves. */
function searchesLike(first: Search, { body, node: repeating }: Repetition): Search[] {
  const spelling = textOf(first.array);
  return descendantsOf(body)
    .flatMap((node) => (node.type === Syntax.CallExpression && matchSearch(node)) || [])
    .filter(({ node, array, projection }) => {
      if (repetitionAround(node)?.node !== repeating || textOf(array) !== spelling) return false;
      if (isPath(array) && !isSameExpression(array, first.array)) return false;
      if (node === first.node) return true;
      // The same spelling may name a variable of the body.
      const isOfBody = (name: Node): boolean =>
        variableOf(name)?.identifiers.some((id) => contains(body, id) && !contains(array, id)) ===
        true;
      if (descendantsOf(array).filter(isReference).some(isOfBody)) return false;
      return projection
        ? first.projection !== undefined && takesSameKey(first, projection.key, projection.item)
        : !first.projection;
    });
}

/** `===` compares what a lookup would not take, such as a string and a union of some. */
function fitsKeys({ node, needle, projection }: Search): boolean {
  const [file, callback] = [
    fileOf(node),
    matchMethodCall(node, "some", "find", "findIndex")?.args[0],
  ];
  if (!callback || !isFunction(callback) || !isChecked(file)) return true;
  const key = projection?.key ?? callback.params[0];
  if (!key) return false;
  const [wanted, given] = [checkedTypeAt(key), checkedTypeAt(needle)];
  if (wanted && given) return checkerOf(file)?.types.isTypeAssignableTo(given, wanted) === true;
  const { known, guessed } = inferType(key);
  return (
    guessed === 0 &&
    (known === STRING || known === NUMBER) &&
    isAlwaysByType(needle, known) === "yes"
  );
}

function setOf(writer: Writer, { array, projection }: Search): Piece {
  const items = projection
    ? `${writer.keep(array, "operand")}.map((${textOf(projection.item)}) => ${writer.keep(projection.key)})`
    : writer.keep((isCast(array) ? undefined : matchCopy(array)) ?? array);
  return { callee: "new Set", args: [items] };
}

/** A Map keeps the last entry of a key, and a search finds the first: hence `reverse`. */
function indexesOf(writer: Writer, { node, array, projection }: Search): Piece {
  const file = fileOf(node);
  const [item, key] = projection
    ? [textOf(projection.item), writer.keep(projection.key)]
    : ["item", "item"];
  let index = `${item} ${key}`.includes("index") ? "position" : "index";
  while (`${item} ${key}`.includes(index)) index = `_${index}`;
  const pair = `[${key}, ${index}]`;
  const entry = file.isTypeScript
    ? `${pair} as const`
    : isChecked(file)
      ? `/** @type {const} */ (${pair})`
      : pair;
  return {
    callee: "new Map",
    args: [`${writer.keep(array, "operand")}.map((${item}, ${index}) => ${entry}).reverse()`],
  };
}

function declareAbove(writer: Writer, { statement }: Repetition, name: string, value: Piece): void {
  const start = Math.min(ownRange(statement)[0], commentsAbove(statement)[0]?.range[0] ?? Infinity);
  writer.replaceRange(
    statement,
    [start, start],
    `const ${name} = `,
    value,
    `${continuesStatement(textOf(statement)) ? ";" : semicolonIn(fileOf(statement))}\n`,
  );
}

function lookUp(writer: Writer, search: Search, name: string): void {
  const [presence, needle] = [presenceBy(search), writer.keep(search.needle)];
  if (presence) {
    writer.replace(presence.node, `${presence.isTrueOnHit ? "" : "!"}${name}.has(${needle})`);
    return;
  }
  const index = `${name}.get(${needle}) ?? -1`;
  writer.replace(
    search.node,
    LOOSE_PLACES.includes(consumerOf(search.node).type) &&
      search.node.parent === consumerOf(search.node)
      ? index
      : `(${index})`,
  );
}
