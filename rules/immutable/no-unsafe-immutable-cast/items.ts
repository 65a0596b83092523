// How a cast changes the type of a collection's items.
import type ts from "typescript";
import {
  aliasedBy,
  checkerOf,
  COLLECTION_NAME,
  DEEPEST_NAME,
  fieldOf,
  itemsIn,
  typeWrittenFor,
  type Checker,
} from "../../core/evidence";
import { fileOf } from "../../core/file";
import { runtimeCallOf } from "../../core/importing/runtime-imports";
import { matchArrayItems, matchMethodCall } from "../../core/matching/expressions";
import { descendantsOf, isFunction, Syntax, textOf, type Node } from "../../core/matching/nodes";
import {
  declaratorOf,
  globalNameOf,
  reassignmentsOf,
  resolveConstant,
  variableOf,
} from "../../core/matching/scopes";
import { isAssertion, type Cast } from "./casts";

/** The target's items are the same as the source's, a base type of them, or some other type. */
export type Relation = "same" | "base" | "other" | "unknown";

/** A written type, or the keyword for a literal's. */
type ItemType = Node | string;

const KEYWORD = /^(?:string|number|boolean|bigint|symbol|null|undefined)$/;
const SAME_ITEMS = ["slice", "sort", "reverse", "toSorted", "toReversed"];

export function relationIn(cast: Cast): Relation {
  const to = itemsIn(cast.annotation);
  const inFile = to ? relationInFile(cast.source, to) : "unknown";
  // A type guard may have narrowed the source since it was declared.
  const isOpen = inFile !== "same" && (to !== undefined || cast.isForced);
  const checker = isOpen ? checkerOf(fileOf(cast.node)) : undefined;
  return (checker && checkedRelation(cast, checker)) ?? inFile;
}

/** Whether the cast is there to say something new of the items, as a brand does. */
export function retypesItems({ source, annotation }: Cast, relation: Relation): boolean {
  // Two written types that the file cannot relate are at least not the same.
  const areBothWritten = itemsIn(annotation) !== undefined && itemsOf(source, 0) !== undefined;
  return (
    relation === "other" || (relation === "unknown" && areBothWritten && !underAsConst(source))
  );
}

/** How to write the item type of an array that is cast to a type of another file. */
export function itemOfAlias({ annotation, target }: Cast): string | undefined {
  if (!annotation || target?.family !== "Array" || itemsIn(annotation)) return undefined;
  const name = textOf(annotation);
  if (target.absent) return `NonNullable<${name}>[number]`;
  return annotation.type === Syntax.TSUnionType ? `(${name})[number]` : `${name}[number]`;
}

function relationInFile(source: Node, to: readonly Node[]): Relation {
  const filtered = matchMethodCall(source, "filter")?.receiver;
  // A type guard may narrow the items to just the target's.
  if (filtered) return relationInFile(filtered, to) === "same" ? "same" : "unknown";
  const literal = underAsConst(source);
  const from = itemsOf(literal ?? source, 0);
  if (from?.length !== to.length) return "unknown";
  const relation = weakest(from.map((item, index) => relate(item, to[index] as Node)));
  if (!literal) return relation;
  // The items of `["a"] as const` are of a narrower type than `string`.
  return relation === "same" || relation === "base" ? "base" : "unknown";
}

/** The literal in `const name = […] as const`. */
function underAsConst(name: Node): Node | undefined {
  const variable = variableOf(name);
  const { id, init } = (variable && declaratorOf(variable)) ?? {};
  return init && !id?.typeAnnotation && isAssertion(init) && textOf(init.typeAnnotation) === "const"
    ? init.expression
    : undefined;
}

function weakest(relations: readonly Relation[]): Relation {
  return (["other", "unknown", "base"] as const).find((each) => relations.includes(each)) ?? "same";
}

function checkedRelation(
  { source, node }: Cast,
  { types, nodeFor }: Checker,
): Relation | undefined {
  const [from, to] = [source, node].map((expression): readonly ts.Type[] => {
    const found = nodeFor(expression);
    const type = found && types.getTypeAtLocation(found).getNonNullableType();
    if (!type || (expression === node && types.isTupleType(type))) return [];
    // Each array of a union has items of its own.
    if (expression === node && type.isUnion()) return [];
    const item = types.getApparentType(type).getNumberIndexType();
    if (item) return [item];
    return "target" in type ? types.getTypeArguments(type as ts.TypeReference) : [];
  });
  if (!from?.length || from.length !== to?.length) return undefined;
  return weakest(
    from.map((item, index): Relation => {
      const other = to[index] as ts.Type;
      if (item === other) return "same";
      // The compiler lets `any` pass for anything, so `castUp` would check nothing.
      if (item.flags & types.getAnyType().flags)
        return types.isTypeAssignableTo(types.getUnknownType(), other) ? "base" : "other";
      if (!types.isTypeAssignableTo(item, other)) return "other";
      return types.typeToString(item) === types.typeToString(other) ? "same" : "base";
    }),
  );
}

function itemsOf(value: Node, depth: number): readonly ItemType[] | undefined {
  if (depth > DEEPEST_NAME) return undefined;
  if (isAssertion(value)) return itemsIn(value.typeAnnotation);
  switch (value.type) {
    case Syntax.TSNonNullExpression:
    case Syntax.TSSatisfiesExpression:
      return itemsOf(value.expression, depth);
    case Syntax.Identifier:
    case Syntax.MemberExpression: {
      const written = typeWrittenFor(value);
      if (written) return itemsIn(written);
      const first = firstValueOf(value);
      return first ? itemsOf(first, depth + 1) : undefined;
    }
    case Syntax.NewExpression:
      return COLLECTION_NAME.test(globalNameOf(value.callee) ?? "")
        ? value.typeArguments?.params
        : undefined;
    case Syntax.ArrayExpression: {
      const [only, another] = new Set(matchArrayItems(value)?.map(keywordOf));
      return only && !another && matchArrayItems(value)?.every(keywordOf) ? [only] : undefined;
    }
    case Syntax.CallExpression: {
      const [first] = value.arguments;
      if (/^(?:to|as)ImmutableArray$/.test(runtimeCallOf(value) ?? ""))
        return value.typeArguments?.params.slice(0, 1) ?? (first && itemsOf(first, depth + 1));
      const method = matchMethodCall(value, ...SAME_ITEMS);
      if (method) return itemsOf(method.receiver, depth + 1);
      const callee = resolveConstant(value.callee);
      const isPlain = isFunction(callee) && !callee.typeParameters;
      return isPlain ? itemsIn(callee.returnType) : undefined;
    }
    default:
      return undefined;
  }
}

/** The value from which a field, or a variable that is set once, takes its type. */
function firstValueOf(name: Node): Node | null | undefined {
  const variable = variableOf(name);
  if (!variable) return fieldOf(name)?.initializer;
  return reassignmentsOf(variable).length === 0 ? declaratorOf(variable)?.init : undefined;
}

function keywordOf(node: Node): string | undefined {
  const keyword = node.type === Syntax.Literal ? typeof node.value : "";
  return KEYWORD.test(keyword) ? keyword : undefined;
}

function relate(from: ItemType, to: Node): Relation {
  const [given, wanted] = [membersOf(from, 0), membersOf(to, 0)];
  const isIn = (all: readonly ItemType[], matches: typeof isSameType) => (one: ItemType) =>
    all.some((other) => matches(one, other));
  if (given.every(isIn(wanted, isSameType)) && wanted.every(isIn(given, isSameType))) return "same";
  if (given.every(isIn(wanted, isSubtype))) return "base";
  const isUnchecked = given.some((item) => /^(?:any|unknown)$/.test(spell(item)));
  const arePrimitives = [...given, ...wanted].every(
    (item) => KEYWORD.test(spell(item)) || literalKeywordOf(item),
  );
  // An empty subclass is, to the compiler, its own base: going down is still worth a check.
  return isUnchecked || arePrimitives || wanted.every(isIn(given, isSubtype)) ? "other" : "unknown";
}

function membersOf(type: ItemType, depth: number): readonly ItemType[] {
  if (typeof type === "string" || depth > DEEPEST_NAME) return [type];
  const parts = type.type === Syntax.TSUnionType ? type.types : [aliasedBy(type) ?? []].flat();
  return parts.length > 0 ? parts.flatMap((part) => membersOf(part, depth + 1)) : [type];
}

function isSameType(a: ItemType, b: ItemType): boolean {
  if (spell(a) !== spell(b)) return false;
  if (typeof a === "string" || typeof b === "string") return true;
  // Two `T`s may belong to different functions.
  const others = descendantsOf(b);
  return descendantsOf(a).every(
    (part, index) => variableOf(part) === variableOf(others[index] ?? b),
  );
}

function isSubtype(a: ItemType, b: ItemType): boolean {
  if (isSameType(a, b) || /^(?:any|unknown)$/.test(spell(b)) || literalKeywordOf(a) === spell(b))
    return true;
  const [child, parent] = [a, b].map((type) =>
    typeof type !== "string" && type.type === Syntax.TSTypeReference && !type.typeArguments
      ? type.typeName
      : undefined,
  );
  return child !== undefined && parent !== undefined && inherits(child, parent, 0);
}

function inherits(name: Node, ancestor: Node, depth: number): boolean {
  if (isSameType(name, ancestor)) return true;
  const declaration = depth < DEEPEST_NAME ? variableOf(name)?.defs[0]?.node : undefined;
  const parents: (Node | null)[] = [];
  if (declaration?.type === Syntax.ClassDeclaration && !declaration.superTypeArguments)
    parents.push(declaration.superClass);
  const clauses =
    declaration?.type === Syntax.ClassDeclaration
      ? declaration.implements
      : declaration?.type === Syntax.TSInterfaceDeclaration
        ? declaration.extends
        : [];
  for (const { expression, typeArguments } of clauses) if (!typeArguments) parents.push(expression);
  return parents.some((parent) => parent !== null && inherits(parent, ancestor, depth + 1));
}

function literalKeywordOf(type: ItemType): string | undefined {
  return typeof type !== "string" && type.type === Syntax.TSLiteralType
    ? keywordOf(type.literal)
    : undefined;
}

function spell(type: ItemType): string {
  return typeof type === "string" ? type : textOf(type).replace(/\s+/g, " ");
}
