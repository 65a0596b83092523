// The checker belongs to the user's TypeScript, whose enums need not match ours, so this module
// imports none of them and asks through methods alone.
import type ts from "typescript";
import { fileOf, type SourceFile } from "../../file";
import { globalPathOf, importedAs } from "../../matching/imports";
import { Syntax, type Node } from "../../matching/nodes";
import { perFile } from "../../memory";
import {
  BIGINT,
  FALSE,
  kindOf,
  NULL,
  NULLISH,
  NUMBER,
  STRING,
  SYMBOL,
  TRUE,
  UNDEFINED,
  type Kinds,
} from "../kinds";
import { CUSTOM, instanceOf, NEVER, ofKinds, unionOf, UNKNOWN, type FileType } from "./file-type";
import { BUILT_INS } from "./named-types";
import { runtimeType } from "./runtime-types";

export interface Checker {
  readonly program: ts.Program;
  readonly types: ts.TypeChecker;
  /** The TypeScript node for an expression, with the parentheses that may cast it. */
  readonly nodeFor: (node: Node) => ts.Node | undefined;
  readonly primitives: readonly (readonly [ts.Type, Kinds])[];
}

/** The type checker, if the lint run has one. Getting it may start it, so ask the file first. */
export const checkerOf = perFile((file: SourceFile): Checker | undefined => {
  const { program, esTreeNodeToTSNodeMap } = file.sourceCode.parserServices ?? {};
  if (!program || !esTreeNodeToTSNodeMap) return undefined;
  const nodeFor = (node: Node): ts.Node | undefined => {
    let found = esTreeNodeToTSNodeMap.get(node) as ts.Node | undefined;
    while (found && isParenthesized(found)) found = found.parent;
    return found;
  };
  const types = program.getTypeChecker();
  return { program, types, nodeFor, primitives: primitivesOf(types) };
});

function primitivesOf(types: ts.TypeChecker): Checker["primitives"] {
  return [
    [types.getStringType(), STRING],
    [types.getNumberType(), NUMBER],
    [types.getTrueType(), TRUE],
    [types.getFalseType(), FALSE],
    [types.getBigIntType(), BIGINT],
    [types.getESSymbolType(), SYMBOL],
  ];
}

/** What the checker says of an expression, in the terms that the file's own evidence uses. */
export function checkedType(node: Node): FileType {
  const checker = checkerOf(fileOf(node));
  const target = checker?.nodeFor(node);
  if (!checker || !target) return UNKNOWN;
  const type = describe(checker.types.getTypeAtLocation(target), checker);
  return declarationsOf(node, checker).some((found) => holdsLookAlike(found, checker))
    ? { ...type, className: CUSTOM }
    : type;
}

/** The type of the expression itself, inside any JSDoc cast. */
export function checkedUncastType(node: Node): FileType {
  const checker = checkerOf(fileOf(node));
  const target = checker?.nodeFor(node);
  if (!checker || !target) return UNKNOWN;
  return describe(checker.types.getTypeAtLocation(withoutParentheses(target)), checker);
}

/** Whether the checker knows that nothing can assign this name or property. */
export function isCheckedConstant(node: Node): boolean {
  const checker = checkerOf(fileOf(node));
  const declarations = checker ? declarationsOf(node, checker) : [];
  return declarations.length > 0 && declarations.every(isConstantDeclaration);
}

/** Whether control flow has narrowed the expression's type here; undefined with no checker. */
export function isCheckedNarrowed(node: Node): boolean | undefined {
  const checker = checkerOf(fileOf(node));
  const [target, symbol] = checker ? [checker.nodeFor(node), symbolOf(node, checker)] : [];
  if (!checker || !target) return undefined;
  if (!symbol) return node.type === Syntax.MemberExpression && node.computed ? undefined : false;
  const { types } = checker;
  return !types.isTypeAssignableTo(types.getTypeOfSymbol(symbol), types.getTypeAtLocation(target));
}

/** Whether a property of the object's type admits `undefined`; undefined with no checker. */
export function hasCheckedOptional(object: Node): boolean | undefined {
  const checker = checkerOf(fileOf(object));
  const target = checker?.nodeFor(object);
  if (!checker || !target) return undefined;
  const { types } = checker;
  return types
    .getTypeAtLocation(target)
    .getProperties()
    .some((property) => describe(types.getTypeOfSymbol(property), checker).known & UNDEFINED);
}

function describe(type: ts.Type, checker: Checker): FileType {
  const { types } = checker;
  const bound = types.getBaseConstraintOfType(type) ?? type;
  if (bound.flags & types.getAnyType().flags) return UNKNOWN;
  const parts = (bound.isUnion() ? bound.types : [bound]).map((part) =>
    // An enum admits more than its members: `Read & Write` is 0.
    bound.isUnion() && part.isNumberLiteral() && part.getSymbol()
      ? ofKinds(NUMBER)
      : describePart(part, checker),
  );
  const described = unionOf(parts);
  // Without strict null checks, `T | null` reads as `T`.
  const hidden = types.isTypeAssignableTo(types.getNullType(), types.getStringType()) ? NULLISH : 0;
  const className = type.isTypeParameter() && described.className ? CUSTOM : described.className;
  return { ...described, className, guessed: described.guessed | hidden };
}

function describePart(type: ts.Type, checker: Checker): FileType {
  const { types, program, primitives } = checker;
  if (type.flags & types.getNeverType().flags) return NEVER;
  if (type.flags & types.getNullType().flags) return ofKinds(NULL);
  if (type.flags & (types.getUndefinedType().flags | types.getVoidType().flags))
    return ofKinds(UNDEFINED);
  if (type.isStringLiteral() || type.isNumberLiteral()) return ofKinds(kindOf(type.value));
  const [, kinds] =
    primitives.find(([primitive]) => types.isTypeAssignableTo(type, primitive)) ?? [];
  if (kinds !== undefined) return ofKinds(kinds);
  // `unknown`, `{}` and `{ length: number }` all admit primitives.
  if (primitives.some(([primitive]) => types.isTypeAssignableTo(primitive, type))) return UNKNOWN;
  // So does an unconstrained `T` or `T[K]`, of which nothing is known.
  const isBare =
    type.getApparentProperties().length === 0 && types.getIndexInfosOfType(type).length === 0;
  if (isBare && types.typeToString(type) !== "object") return UNKNOWN;
  if (types.isTupleType(type))
    return instanceOf((type as ts.TupleTypeReference).target.readonly ? "ReadonlyArray" : "Array", {
      isTuple: true,
    });
  const symbol = type.getSymbol();
  const isBuiltIn =
    symbol !== undefined &&
    BUILT_INS.has(symbol.name) &&
    symbol.declarations?.some((declaration) =>
      program.isSourceFileDefaultLibrary(declaration.getSourceFile()),
    );
  const argument = (index: number): FileType => {
    const found =
      "target" in type ? types.getTypeArguments(type as ts.TypeReference)[index] : undefined;
    return found ? describe(found, checker) : UNKNOWN;
  };
  if (isBuiltIn) return instanceOf(symbol.name, { argument });
  // Other libraries use the same names, and a vendored runtime can lie anywhere.
  const isOfRuntime = type.getProperty("~immutable") ?? type.getProperty("comparer");
  return (isOfRuntime && runtimeType(symbol?.name, argument)) ?? instanceOf(CUSTOM);
}

function symbolOf(node: Node, { types, nodeFor }: Checker): ts.Symbol | undefined {
  const isNamed = node.type === Syntax.MemberExpression && !node.computed;
  const target = nodeFor(isNamed ? node.property : node);
  if (!target || !(isNamed || node.type === Syntax.Identifier)) return undefined;
  const symbol = types.getSymbolAtLocation(withoutParentheses(target));
  return symbol && !symbol.valueDeclaration && isImport(symbol)
    ? types.getAliasedSymbol(symbol)
    : symbol;
}

function isImport({ declarations }: ts.Symbol): boolean {
  const statement = declarations?.[0]?.parent.parent;
  return [statement, statement?.parent].some((node) => node && "importClause" in node);
}

function declarationsOf(node: Node, checker: Checker): readonly ts.Declaration[] {
  return symbolOf(node, checker)?.declarations ?? [];
}

/** A field that is declared a Map, in whatever file, but is decorated or starts as a subclass. */
function holdsLookAlike(declaration: ts.Declaration, checker: Checker): boolean {
  const { modifiers, initializer } = declaration as Partial<ts.PropertyDeclaration>;
  if (modifiers?.some((modifier) => "expression" in modifier)) return true;
  return (
    initializer !== undefined &&
    /^new\s/.test(initializer.getText()) &&
    describe(checker.types.getTypeAtLocation(initializer), checker).className === CUSTOM
  );
}

function isConstantDeclaration(declaration: ts.Declaration): boolean {
  const { modifiers, parent } = declaration as ts.Declaration &
    Partial<Pick<ts.PropertyDeclaration, "modifiers">>;
  const keywords = "declarations" in parent ? [parent.getFirstToken()] : (modifiers ?? []);
  return keywords.some((keyword) => ["const", "readonly"].includes(keyword?.getText() ?? ""));
}

function isParenthesized(node: ts.Node): boolean {
  const parent = node.parent as (ts.Node & { expression?: ts.Node }) | undefined;
  return (
    parent?.expression === node &&
    parent.pos < node.pos &&
    parent.getSourceFile().text[parent.getStart()] === "("
  );
}

function withoutParentheses(node: ts.Node & { expression?: ts.Node }): ts.Node {
  const { expression } = node;
  return expression && isParenthesized(expression) ? withoutParentheses(expression) : node;
}

/** Whether the name is found only through an index signature; undefined with no checker. */
export function isCheckedIndexed(object: Node, name: string): boolean | undefined {
  const checker = checkerOf(fileOf(object));
  const target = checker?.nodeFor(object);
  if (!checker || !target) return undefined;
  const { types } = checker;
  const type = types.getApparentType(types.getTypeAtLocation(target).getNonNullableType());
  return (type.isUnion() ? type.types : [type]).some(
    (part) => !part.getProperty(name) && types.getIndexInfosOfType(part).length > 0,
  );
}

/** Whether another file may have read the value by index: where it defines it, or for a call anywhere. */
export function isIndexedElsewhere(node: Node): boolean {
  const isCall = node.type === Syntax.CallExpression;
  const sources = sourcesElsewhere(isCall ? node.callee : node);
  const checker = sources?.length ? checkerOf(fileOf(node)) : undefined;
  const target = checker?.nodeFor(node);
  if (!checker || !target) return sources === undefined;
  const type = checker.types.getTypeAtLocation(target);
  const reads = (part: ts.Node): boolean =>
    ("argumentExpression" in part && checker.types.getTypeAtLocation(part) === type) ||
    part.forEachChild(reads) === true;
  return sources?.some((source) => reads(isCall ? source.getSourceFile() : source)) ?? true;
}

/**
 * The code in the project's other files that defines a name or a member. Undefined if it is
 * imported from one of them, and there is no checker to find it.
 */
export function sourcesElsewhere(node: Node): readonly ts.Declaration[] | undefined {
  const module = importedAs(node)?.module;
  if (module === undefined && (node.type !== Syntax.MemberExpression || globalPathOf(node)))
    return [];
  const checker = checkerOf(fileOf(node));
  if (!checker) return /^(?:[.#~]|@\/)/.test(module ?? "") ? undefined : [];
  const here = checker.nodeFor(node)?.getSourceFile();
  return declarationsOf(node, checker).filter((declaration) => {
    const file = declaration.getSourceFile();
    return file !== here && !file.isDeclarationFile;
  });
}
