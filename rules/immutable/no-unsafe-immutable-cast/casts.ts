import type { TSESTree } from "@typescript-eslint/utils";
import {
  checkedType,
  jsdocCastOf,
  OBJECT,
  possibleKinds,
  uncastType,
  writtenType,
} from "../../core/evidence";
import type { SourceFile } from "../../core/file";
import { isCastComment, outermostCastOf } from "../../core/matching/casts";
import { tagsIn, typeDefinitionsIn, type Tag } from "../../core/matching/jsdoc";
import { isWrapper, Syntax, type Node } from "../../core/matching/nodes";
import { nodeAt } from "../../core/matching/offsets";
import { isWritten } from "../../core/matching/scopes";
import { outlineOf } from "../../core/matching/type-text";
import { collectionIn, type Collection } from "./collections";

export type Assertion = TSESTree.TSAsExpression | TSESTree.TSTypeAssertion;

export interface Cast {
  /** The whole cast. A JSDoc cast has no node, so there it is the same as `source`. */
  readonly node: Node;
  /** What is cast, below any steps through `unknown` or `any`. */
  readonly source: Node;
  /** Nothing, for a cast to `any`. */
  readonly target: Collection | undefined;
  /** The type as TypeScript spells it. */
  readonly annotation?: TSESTree.TypeNode;
  /** It takes such a step, so the compiler checks nothing. */
  readonly isForced: boolean;
}

const BLIND_TYPES = [Syntax.TSAnyKeyword, Syntax.TSUnknownKeyword, Syntax.TSNeverKeyword];
/** These may stand for a collection that the file does not show. */
const NAMED_TYPES = [
  Syntax.TSTypeReference,
  Syntax.TSIndexedAccessType,
  Syntax.TSImportType,
  Syntax.TSTypeQuery,
  Syntax.TSUnionType,
];

export function isAssertion(node: Node): node is Assertion {
  return node.type === Syntax.TSAsExpression || node.type === Syntax.TSTypeAssertion;
}

/** A cast to `unknown`, `any` or `never`, which takes every value. */
export function isBlind({ typeAnnotation }: Assertion): boolean {
  return BLIND_TYPES.includes(typeAnnotation.type);
}

export function matchCast(node: Assertion): Cast | undefined {
  const { typeAnnotation: annotation } = node;
  let source: Node = node.expression;
  for (let layer = source; isWrapper(layer); layer = layer.expression) {
    if (!isAssertion(layer)) continue;
    if (!isBlind(layer)) break;
    source = layer.expression;
  }
  const isForced = source !== node.expression;
  const written = writtenType(annotation);
  // Plain casts are too many to start the checker for.
  const isUnresolved =
    isForced &&
    !written.className &&
    NAMED_TYPES.includes(annotation.type) &&
    mayHoldCollection(source);
  const target = collectionIn(isUnresolved ? checkedType(node) : written);
  const isToAny = annotation.type === Syntax.TSAnyKeyword && !isAssertion(node.parent);
  // `(this.items as T[]) = []` casts a place, not a collection.
  return (target || isToAny) && !isWritten(node)
    ? { node, source, target, annotation, isForced }
    : undefined;
}

function mayHoldCollection(source: Node): boolean {
  const type = uncastType(source);
  return type.className ? collectionIn(type) !== undefined : (possibleKinds(type) & OBJECT) !== 0;
}

const ARRAY_MAP_OR_SET =
  /\[\]|(?<![\w$>\])])\[|\b(?:Readonly|Immutable|Frozen)?(?:Array|Map|Set)\b/;
/** These are of the kind of what they enclose. */
const ENCLOSING = /\(|\b(?:Readonly|NonNullable)</;

/** The JSDoc casts to a collection in a JavaScript file. */
export function jsdocCastsIn(file: SourceFile): Cast[] {
  const { sourceCode, isTypeScript, text } = file;
  if (isTypeScript) return [];
  return sourceCode.getAllComments().flatMap((comment) => {
    const opening = /\s*\(/y;
    opening.lastIndex = comment.range[1];
    if (!opening.test(text) || !isCastComment(comment)) return [];
    const [tag] = tagsIn(comment, file);
    if (!tag || !mayBeCollection(tag, file)) return [];
    const first = sourceCode.getTokenAfter(comment, ({ value }) => value !== "(");
    let node = first ? nodeAt(sourceCode.ast, first.range[0]) : undefined;
    const isCastHere = (inner: Node): boolean => outermostCastOf(inner)?.cast === comment;
    while (node && node.range[0] > comment.range[0] && !isCastHere(node)) node = node.parent;
    const type = node && isCastHere(node) ? jsdocCastOf(node) : undefined;
    const target = type && collectionIn(type);
    return node && target ? { node, source: node, target, isForced: false } : [];
  });
}

const DEEPEST_ALIAS = 4;

/** Going by the type's text, and by that of the `@typedef` that it names. */
function mayBeCollection({ type = "" }: Tag, file: SourceFile, depth = 0): boolean {
  const outline = outlineOf(type) ?? type;
  if (/&|=>/.test(outline)) return false;
  const text = ENCLOSING.test(outline) ? type : outline;
  if (ARRAY_MAP_OR_SET.test(text)) return true;
  return (text.match(/[\w$]+/g) ?? []).some((name) => {
    const [alias] = depth < DEEPEST_ALIAS ? (typeDefinitionsIn(file).get(name) ?? []) : [];
    return alias !== undefined && mayBeCollection(alias, file, depth + 1);
  });
}
