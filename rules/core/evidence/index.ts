// What a rule may ask about code. Most questions have an `Answer`, and "unknown" proves nothing.
// Each reads the file first, and asks the type checker only if that leaves the question open.

// The answers, and the kinds of value that questions name: NULLISH, FALSY, STRING…
export * from "./kinds";

// Values: what can this expression be, and what can this collection hold?
export {
  canBe,
  canBeByType,
  canHold,
  isAlways,
  isAlwaysByType,
  isBuiltIn,
  runtimeClassOf,
} from "./values";
export {
  canBeArraySubclass,
  canBeProxied,
  mayHoldRefs,
  mayPassForArray,
  maySearchRaw,
  maySubscribe,
} from "./look-alikes";
export { mayHide } from "./hidden-nullish";
export { canHaveHoles, isSeenWithHoles } from "./holes";
export { drawsAtRandom } from "./randomness";

// Flows: where does this value come from?
export { returnsOf } from "./flows/calls";
export { flowInto, originsOf } from "./flows/origins";
export { evaluatedWithGetters, gettersNamed, mayRunGetters } from "./flows/properties";

// Effects: can it be evaluated twice, or in another order?
export { hasOwnSideEffect, hasSideEffect } from "./effects";
export { isPause, suspends } from "./pauses";
export { isRepeatable } from "./repeatable";

// Stability: is it the same after this other code has run?
export { canChange, canRebind } from "./stability";

// Order: could this code tell that a collection is changed before it runs, and not after?
export {
  areValuesUnseenAt,
  isOutOfSight,
  isOwnArray,
  isPlainRead,
  isUnrelatedRead,
  takesKey,
} from "./order";

// Closures: can it move into a callback?
export { canMoveIntoArrow, canMoveIntoBlock, isInferredRecursion } from "./closures";
export { canRecurse } from "./recursion";

// Escapes: who changes this collection, and who else can reach it?
export { aliasesOf, HOLDER_PROPERTIES, itemsReadFrom } from "./escapes/aliases";
export { collectionUsesOf, runsWithin } from "./escapes/collection-uses";
export { fieldOf } from "./escapes/fields";
export { MUTATING_METHODS } from "./escapes/mutators";
export { isReadInPlace, mentionsOf, mutationOf, usageOf, usageOfPath } from "./escapes/usage";
export { isShared } from "./escapes/visibility";
export { isChangedByCallee } from "./types/callee-writes";

// Types themselves, for a rule whose rewrite must keep one or write one.
export { declaredValues, isValueType, itemTypeOf } from "./values";
export { annotationOf, isTyped, jsdocCastOf, writtenType } from "./types/annotations";
export { checkedType, checkerOf, isCheckedNarrowed, type Checker } from "./types/checker";
export { CUSTOM, isOnly, possibleKinds, type FileType } from "./types/file-type";
export { holdersTypedBy, isResultPrescribed, isStoredIn } from "./inferred-holders";
export { inferType, uncastType } from "./types/inference";
export { TYPED_ARRAYS } from "./types/named-types";
export {
  aliasedBy,
  annotationOn,
  COLLECTION_NAME,
  DEEPEST_NAME,
  itemsIn,
  typeWrittenFor,
} from "./types/written-types";
