// What may stand behind a type that says Map, Set or Array: a subclass, a stand-in, a proxy.
import { fileOf, type SourceFile } from "../file";
import { isInvocation } from "../matching/calls";
import { outermostCastOf } from "../matching/casts";
import { globalCalleeOf, propertyName } from "../matching/expressions";
import { importedAs, rootOf } from "../matching/imports";
import {
  consumerOf,
  evaluatedIn,
  Syntax,
  textOf,
  unwrap,
  wrapped,
  type Node,
} from "../matching/nodes";
import { visitHolders } from "../matching/offsets";
import { isReactiveName } from "../matching/reactive-variables";
import { globalNameOf, isWritten, resolveConstant } from "../matching/scopes";
import { offsetsOf, textTest } from "../matching/text";
import { perFile, perNode } from "../memory";
import { isProxying, proxyingLibrariesOf } from "../project/proxying-libraries";
import { bringsSubclass } from "../project/subclasses";
import { fieldOf } from "./escapes/fields";
import { mentionsAt, mentionsUnderAnyName } from "./flows/contents";
import { confinedUsesOf } from "./flows/lending";
import { flowInto, originsOf, someOrigin } from "./flows/origins";
import { NULLISH, OBJECT, PRIMITIVE, type Answer } from "./kinds";
import { checkedUncastType } from "./types/checker";
import type { FileType } from "./types/file-type";
import { inferType, uncastType } from "./types/inference";
import { BUILT_INS } from "./types/named-types";
import { typeWrittenFor } from "./types/written-types";

/** Whether the file gives cause to doubt that a value typed as this built-in is one. */
export function mayBeLookAlike(node: Node, className: string): boolean {
  const base = className.replace("Readonly", "");
  const origins = originsOf([node]);
  if (origins.some((origin) => isStandIn(origin) || invitesStandIn(origin) || isPatched(origin)))
    return true;
  if (origins.some((origin) => castsOtherThan(base, origin))) return true;
  const open = origins.filter((origin) => flowInto(origin).isOpen);
  if (open.length > 0 && subclassedIn(fileOf(node)).has(base)) return true;
  if (open.some((origin) => flowInto(origin).isUntraced) && patchesIn(fileOf(node)).has(base))
    return true;
  return open.some((origin) => isImportedWithSubclass(origin, base));
}

/** Whether it is an array only by a cast of something else, such as a string or a typed array. */
export function mayPassForArray(node: Node): boolean {
  return originsOf([node]).some((origin) => castsOtherThan("Array", origin));
}

const ARRAY_LIKE = /^(?:ArrayLike|Iterable|IArguments|NodeList|HTMLCollection|FileList)(?:Of)?\b/;

function castsOtherThan(base: string, origin: Node): boolean {
  const isAssertion =
    origin.type === Syntax.TSAsExpression || origin.type === Syntax.TSTypeAssertion;
  if (!isAssertion && !outermostCastOf(origin)) return false;
  const value = unwrap(origin);
  const inFile = uncastType(value);
  if (inFile.className !== undefined && !isOfNoOneClass(inFile))
    return inFile.className.replace("Readonly", "") !== base;
  const checked = checkedUncastType(value);
  if (isOfNoOneClass(checked)) return true;
  // A test has narrowed the union.
  if (checked.className?.replace("Readonly", "") === base) return false;
  if (someOrigin([value], (source) => isOfNoOneClass(uncastType(source)))) return true;
  const type = typeWrittenFor(value);
  return type !== undefined && ARRAY_LIKE.test(textOf(type));
}

/** Whether it is seen to be a string or the like, or a union of two classes. */
function isOfNoOneClass({ known, guessed, className }: FileType): boolean {
  const isUnion = (known & ~guessed & OBJECT) !== 0 && className === undefined;
  return isUnion || (known & PRIMITIVE & ~NULLISH) !== 0;
}

/** The classes of the values that have a method assigned somewhere in the file. */
const patchesIn = perFile((file: SourceFile): ReadonlySet<string | undefined> => {
  const classNames = new Set<string | undefined>();
  const offsets = offsetsOf(/\.(?:get|has|set|add|delete|filter|forEach)\s*=(?!=)/g, file);
  visitHolders(file.sourceCode.ast, offsets, (node) => {
    if (node.type === Syntax.MemberExpression && isWritten(node))
      classNames.add(inferType(node.object).className);
  });
  return classNames;
});

/** Such an array passes `Array.isArray`, and may iterate, or map, in a way of its own. */
export function canBeArraySubclass(node: Node): boolean {
  const isImported = (origin: Node): boolean => isImportedWithSubclass(origin, "Array");
  return (
    (subclassedIn(fileOf(node)).has("Array") || originsOf([node]).some(isImported)) &&
    mayBeLookAlike(node, "Array")
  );
}

/** It is imported, or made by an import, from a module that has a subclass of the built-in. */
function isImportedWithSubclass(origin: Node, base: string): boolean {
  const module = importedAs("callee" in origin ? origin.callee : origin)?.module;
  return module !== undefined && bringsSubclass(module, fileOf(origin).path, base);
}

/** An instance of another class, or an object with a collection's methods. */
function isStandIn(origin: Node): boolean {
  if (origin.type === Syntax.NewExpression) {
    const name = globalNameOf(origin.callee) ?? "";
    return name !== "Proxy" && !BUILT_INS.has(name) && !inferType(origin).runtimeClass;
  }
  const member = origin.type === Syntax.ObjectExpression ? inferType(origin).member : undefined;
  return ["get", "has"].some((name) => member?.(name));
}

function isPatched(origin: Node): boolean {
  const [mention] = mentionsAt(origin);
  return isGivenToPatch(origin) || (mention !== undefined && hasMethodAssigned(mention));
}

const METHODS = /^(?:get|has|set|add|delete|filter|forEach)$/;
const PATCHING_GLOBALS = /^(?:Object|Reflect)\.(?:assign|definePropert(?:y|ies)|setPrototypeOf)$/;

/** As in `Object.assign(set, { add })`, or `spyOn(set, "add")`. */
function isGivenToPatch(value: Node): boolean {
  const call = consumerOf(value);
  if (call.type !== Syntax.CallExpression || call.arguments[0] !== wrapped(value)) return false;
  const [, name] = call.arguments;
  return (
    PATCHING_GLOBALS.test(globalCalleeOf(call) ?? "") ||
    (name?.type === Syntax.Literal && METHODS.test(String(name.value)))
  );
}

const hasMethodAssigned = perNode((firstMention: Node): boolean =>
  mentionsUnderAnyName(firstMention).some((mention) => {
    const member = consumerOf(mention);
    const name = member.type === Syntax.MemberExpression ? propertyName(member) : undefined;
    const isMethod = METHODS.test(name ?? "") || textOf(member).endsWith("[Symbol.iterator]");
    return isGivenToPatch(mention) || (isMethod && isWritten(member));
  }),
);

/** `cache = new Map()` says what happens without an argument, and leaves callers free to bring one. */
function invitesStandIn(origin: Node): boolean {
  return (
    origin.type === Syntax.AssignmentPattern &&
    flowInto(origin).isOpen === true &&
    /(?:Map|Set)$/.test(inferType(origin.right).className ?? "")
  );
}

/** The globals that a class of the file extends. */
const subclassedIn = perFile((file: SourceFile): ReadonlySet<string | undefined> => {
  const bases = new Set<string | undefined>();
  visitHolders(file.sourceCode.ast, offsetsOf(/\bextends\b/g, file), (node) => {
    const isClass = node.type === Syntax.ClassDeclaration || node.type === Syntax.ClassExpression;
    if (isClass && node.superClass) bases.add(globalNameOf(resolveConstant(node.superClass)));
  });
  return bases;
});

/**
 * Can MobX, Vue, immer or their like have wrapped the collection? Then `get` gives a proxy of what
 * `set` was given, and `has` and `size` are subscriptions.
 */
export function canBeProxied(collection: Node): Answer {
  const libraries = proxyingLibrariesOf(fileOf(collection));
  if (libraries.length === 0) return "no";
  const origins = originsOf([collection]);
  if (origins.some(isReadFromProxy)) return "yes";
  // Immer also freezes a collection that it is only shown, and then any `add` or `delete` throws.
  const mayBeFrozen = libraries.some(({ freezes }) => freezes) && !confinedUsesOf(collection);
  return mayBeFrozen || origins.some(isWithinReach) ? "unknown" : "no";
}

/** Whether its `indexOf` and `includes` may take an object and its proxy for the same. */
export function maySearchRaw(array: Node): boolean {
  return (
    proxyingLibrariesOf(fileOf(array)).some(({ hasOwnSearch }) => hasOwnSearch) &&
    canBeProxied(array) !== "no"
  );
}

/** Whether it may read a rune or a proxy, so that evaluating it or not decides when an effect reruns. */
export function maySubscribe(node: Node): boolean {
  return evaluatedIn(node).some((part) =>
    part.type === Syntax.MemberExpression
      ? canBeProxied(part.object) !== "no"
      : isReactiveName(part),
  );
}

const mentionsRefs = textTest(/\b(?:ref|computed|(?:Computed|custom|[sS]hallow|to)?Refs?)[(<]/);

/** Iterating a Vue array gives a proxy of each ref in it, and indexing gives the ref itself. */
export function mayHoldRefs(array: Node): boolean {
  return mentionsRefs(fileOf(array)) && canBeProxied(array) !== "no";
}

function isReadFromProxy(origin: Node): boolean {
  const root = resolveConstant(rootOf(origin));
  if (!isInvocation(root)) return false;
  const module = importedAs(root.callee)?.module;
  return module === undefined
    ? /^(?:Proxy|\$state)$/.test(globalNameOf(root.callee) ?? "")
    : isProxying(module);
}

/** To a proxy of the whole object, TypeScript's `private` means nothing; only `#` keeps it out. */
function isWithinReach(origin: Node): boolean {
  const isVisibleField =
    origin.type === Syntax.MemberExpression &&
    origin.property.type !== Syntax.PrivateIdentifier &&
    fieldOf(origin) !== undefined;
  return isVisibleField || flowInto(origin).isOpen === true;
}
