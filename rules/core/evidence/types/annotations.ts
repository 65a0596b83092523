import type { TSESTree } from "@typescript-eslint/utils";
import { fileOf, type SourceFile } from "../../file";
import { runtimeExportOf } from "../../importing/runtime-imports";
import { outermostCastOf } from "../../matching/casts";
import { keyName } from "../../matching/expressions";
import { tagsIn, tagsOf } from "../../matching/jsdoc";
import { Syntax, textOf, type Node } from "../../matching/nodes";
import { findVariable, type Variable } from "../../matching/scopes";
import { perFile } from "../../memory";
import { compilerOptionsOf } from "../../project/compiler-options";
import { fitsPrimitive, KEYWORD_KINDS, kindOf, OBJECT, STRING } from "../kinds";
import { classInstanceType } from "./fields";
import {
  arrayOf,
  CUSTOM,
  instanceOf,
  isOnly,
  ofKinds,
  orUndefined,
  unionOf,
  UNKNOWN,
  type FileType,
  type Member,
} from "./file-type";
import { solve } from "./fixpoint";
import { typeOfTag } from "./jsdoc-types";
import { globalType } from "./named-types";
import { runtimeType } from "./runtime-types";

/** The type written on a name, a field or an assignment, in TypeScript or in a `@type` tag. */
export function annotationOf(node: Node): FileType | undefined {
  if ("typeAnnotation" in node && node.typeAnnotation?.type === Syntax.TSTypeAnnotation) {
    const isOptional = "optional" in node && node.optional === true;
    return orUndefined(writtenType(node.typeAnnotation.typeAnnotation), isOptional);
  }
  const [tag] = tagsOf(node, "type");
  return tag && typeOfTag(tag, node);
}

/** The type that the outermost JSDoc cast around an expression gives it. */
export function jsdocCastOf(node: Node): FileType | undefined {
  const comment = fileOf(node).isTypeScript ? undefined : outermostCastOf(node)?.cast;
  const tag =
    comment &&
    tagsIn(comment, fileOf(node)).find(({ tag, type }) => tag === "type" && type !== "const");
  return tag && typeOfTag(tag, node);
}

export function writtenType(node: Node | undefined): FileType {
  switch (node?.type) {
    case undefined:
      return UNKNOWN;
    case Syntax.TSTypeReference:
      return referencedType(node.typeName, node.typeArguments);
    case Syntax.TSUnionType:
      return unionOf(node.types.map(writtenType));
    case Syntax.TSIntersectionType:
      return intersectionOf(node.types.map(writtenType));
    case Syntax.TSArrayType:
      return arrayOf(() => writtenType(node.elementType));
    case Syntax.TSTupleType:
      return { ...arrayOf(() => unionOf(node.elementTypes.map(writtenType))), isTuple: true };
    case Syntax.TSTypeOperator:
      return node.operator === "readonly"
        ? { ...writtenType(node.typeAnnotation), className: "ReadonlyArray" }
        : UNKNOWN;
    case Syntax.TSLiteralType:
      return node.literal.type === Syntax.Literal ? ofKinds(kindOf(node.literal.value)) : UNKNOWN;
    case Syntax.TSTemplateLiteralType:
      return ofKinds(STRING);
    case Syntax.TSFunctionType:
      return instanceOf("Function", { result: () => writtenType(node.returnType?.typeAnnotation) });
    case Syntax.TSTypeLiteral:
      return objectType(node.members.flatMap(signatureOf));
    default: {
      const kinds = KEYWORD_KINDS.get(
        /^TS(\w+)Keyword$/.exec(node?.type ?? "")?.[1]?.toLowerCase() ?? "",
      );
      return kinds === undefined ? UNKNOWN : ofKinds(kinds);
    }
  }
}

export function typeArgument(node: Node | undefined): FileType {
  return node ? { ...writtenType(node), spelling: textOf(node) } : UNKNOWN;
}

function referencedType(
  name: Node,
  args: TSESTree.TSTypeParameterInstantiation | undefined,
): FileType {
  const argument = (index: number): FileType => typeArgument(args?.params[index]);
  const ofRuntime = runtimeType(runtimeExportOf(name), argument);
  if (ofRuntime || name.type !== Syntax.Identifier) return ofRuntime ?? UNKNOWN;
  const variable = findVariable(name.name, name);
  return variable ? definedType(variable) : globalType(name.name, argument);
}

/** The type that an alias, an interface, a class or a type parameter of this file stands for. */
export function definedType({ defs }: Variable): FileType {
  const node = defs.length === 1 ? defs[0]?.node : undefined;
  switch (node?.type) {
    case Syntax.TSTypeAliasDeclaration:
      return solve(fileOf(node), node, () => writtenType(node.typeAnnotation));
    case Syntax.TSTypeParameter:
      return solve(fileOf(node), node, () => {
        const constraint = writtenType(node.constraint);
        // `T extends Map<K, V>` invites a subclass.
        return constraint.className ? { ...constraint, className: CUSTOM } : constraint;
      });
    case Syntax.TSInterfaceDeclaration:
      return solve(fileOf(node), node, () => {
        const own = objectType(node.body.body.flatMap(signatureOf));
        const bases = node.extends.map((base) =>
          referencedType(base.expression, base.typeArguments),
        );
        return { ...own, member: intersectionOf([own, ...bases]).member };
      });
    case Syntax.ClassDeclaration:
      return classInstanceType(node);
    default:
      return UNKNOWN;
  }
}

/** One part that may be a primitive is enough to make it one, as in `Id & { brand: "user" }`. */
function intersectionOf(parts: readonly FileType[]): FileType {
  const member = (name: string): Member | undefined =>
    parts.reduce<Member | undefined>((found, part) => found ?? part.member?.(name), undefined);
  return parts.every((part) => isOnly(part, OBJECT))
    ? instanceOf(CUSTOM, { member })
    : { ...UNKNOWN, member };
}

interface Signature {
  readonly name: string;
  readonly isOptional: boolean;
  readonly read: () => Member | undefined;
}

export function objectType(signatures: readonly Signature[]): FileType {
  const member = (name: string): Member | undefined =>
    signatures.find((signature) => signature.name === name)?.read();
  const required = signatures.filter(({ isOptional }) => !isOptional).map(({ name }) => name);
  // A string is a `{ length: number }`.
  return fitsPrimitive(required)
    ? { ...UNKNOWN, className: CUSTOM, member }
    : instanceOf(CUSTOM, { member });
}

function signatureOf(node: TSESTree.TypeElement): Signature[] {
  if (node.type !== Syntax.TSPropertySignature && node.type !== Syntax.TSMethodSignature) return [];
  const name = keyName(node.key, node.computed);
  const read = (): Member | undefined =>
    node.type === Syntax.TSPropertySignature
      ? { type: annotationOf(node) ?? UNKNOWN, isReadonly: node.readonly }
      : undefined;
  return name === undefined ? [] : [{ name, isOptional: node.optional, read }];
}

/** Whether a fix must mind the file's types: it has some, or the project checks its JavaScript. */
export function isTyped(file: SourceFile): boolean {
  return declaresTypes(file) || compilerOptionsOf(file)?.checkJs === true;
}

/** TypeScript, or JavaScript that is written for the checker. */
export const declaresTypes = perFile(
  (file: SourceFile): boolean =>
    file.isTypeScript || /@ts-check|@(?:type|typedef|param|returns)\s+\{/.test(file.text),
);
