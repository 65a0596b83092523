import type { TSESTree } from "@typescript-eslint/utils";
import { fileOf } from "../../file";
import { isSpread, keyName, propertyName } from "../../matching/expressions";
import { tagsOf } from "../../matching/jsdoc";
import { accessesOf, classOfThis } from "../../matching/members";
import { evaluatedIn, Syntax, textOf, type FunctionNode, type Node } from "../../matching/nodes";
import { globalNameOf, isWritten, variableOf } from "../../matching/scopes";
import { alwaysExits } from "../../matching/statements";
import { fieldOf } from "../escapes/fields";
import { isPrivateLiteral } from "../escapes/visibility";
import {
  COUNT,
  EMPTY_STRING,
  kindOf,
  NAN,
  NULLISH,
  OBJECT,
  OTHER_NUMBER,
  OTHER_STRING,
  STRING,
  UNDEFINED,
} from "../kinds";
import { jsdocCastOf, writtenType } from "./annotations";
import { constructedType, resultType } from "./call-results";
import { classInstanceType, fieldType } from "./fields";
import {
  arrayOf,
  asReadonly,
  CUSTOM,
  declaredAs,
  instanceOf,
  isOnly,
  ofKinds,
  orUndefined,
  unionOf,
  UNKNOWN,
  without,
  type FileType,
  type Member,
} from "./file-type";
import { solve } from "./fixpoint";
import { loosened } from "./implied-types";
import { typeOfTag } from "./jsdoc-types";
import { binaryType, unaryType } from "./operators";
import { assignedType, variableType } from "./variables";

/** What the file alone shows about an expression's value. */
export function inferType(node: Node): FileType {
  const cast = jsdocCastOf(node);
  return cast ? castType(cast, uncastType(node)) : uncastType(node);
}

function castType(cast: FileType, actual: FileType): FileType {
  return cast.guessed === 0 ? declaredAs(cast, actual) : actual;
}

/** The same, without any JSDoc cast around the expression. */
export function uncastType(node: Node): FileType {
  switch (node.type) {
    case Syntax.Literal:
      return "regex" in node ? instanceOf("RegExp") : ofKinds(kindOf(node.value));
    case Syntax.TemplateLiteral:
      return ofKinds(
        node.quasis.some(({ value }) => value.cooked) ? OTHER_STRING : OTHER_STRING | EMPTY_STRING,
      );
    case Syntax.ArrayExpression:
      return arrayOf(() => constantItems(node));
    case Syntax.ObjectExpression:
      return instanceOf(CUSTOM, { member: (name) => propertyOf(node, name) });
    case Syntax.ArrowFunctionExpression:
    case Syntax.FunctionDeclaration:
    case Syntax.FunctionExpression:
      return instanceOf("Function", {
        result: () => solve(fileOf(node), node, () => returnedType(node)),
      });
    case Syntax.ClassExpression:
    case Syntax.JSXElement:
    case Syntax.JSXFragment:
      return ofKinds(OBJECT);
    case Syntax.ThisExpression: {
      const owner = classOfThis(node);
      return owner
        ? classInstanceType(owner.node, owner.isStatic)
        : { ...UNKNOWN, className: CUSTOM };
    }
    case Syntax.Identifier: {
      const variable = variableOf(node);
      return variable ? variableType(variable, node) : globalValueType(node);
    }
    case Syntax.MemberExpression:
      return memberType(node);
    case Syntax.CallExpression:
      // Each link of a chain of calls asks about the one before it more than once.
      return solve(fileOf(node), node, () => resultType(node));
    case Syntax.NewExpression:
      return constructedType(node);
    case Syntax.ChainExpression:
      return orUndefined(inferType(node.expression), true);
    case Syntax.ConditionalExpression:
      return unionOf([inferType(node.consequent), inferType(node.alternate)]);
    case Syntax.SequenceExpression:
      return inferType(node.expressions.at(-1) as Node);
    case Syntax.UnaryExpression:
    case Syntax.UpdateExpression:
      return unaryType(node.operator, () => inferType(node.argument));
    case Syntax.BinaryExpression:
    case Syntax.LogicalExpression:
      return binaryType(
        node.operator,
        () => inferType(node.left),
        () => inferType(node.right),
      );
    case Syntax.AssignmentExpression:
      return node.operator === "="
        ? inferType(node.right)
        : binaryType(
            node.operator.slice(0, -1),
            () => inferType(node.left),
            () => inferType(node.right),
          );
    case Syntax.TSNonNullExpression: {
      const type = inferType(node.expression);
      return isOnly(type, NULLISH) ? type : without(type, NULLISH);
    }
    case Syntax.TSSatisfiesExpression:
      return inferType(node.expression);
    case Syntax.TSAsExpression:
    case Syntax.TSTypeAssertion:
      return textOf(node.typeAnnotation) === "const"
        ? asReadonly(inferType(node.expression))
        : castType(writtenType(node.typeAnnotation), inferType(node.expression));
    default:
      return UNKNOWN;
  }
}

function globalValueType(node: Node): FileType {
  const kinds = { undefined: UNDEFINED, NaN: NAN, Infinity: OTHER_NUMBER } as const;
  const name = globalNameOf(node) ?? "";
  return Object.hasOwn(kinds, name) ? ofKinds(kinds[name as keyof typeof kinds]) : UNKNOWN;
}

/** An array that has a name can be pushed to, so only one that is used on the spot is known. */
function constantItems(array: TSESTree.ArrayExpression): FileType {
  const { parent, elements } = array;
  const isUsedAtOnce =
    parent.type === Syntax.ForOfStatement ||
    (parent.type === Syntax.TSAsExpression && textOf(parent.typeAnnotation) === "const");
  return isUsedAtOnce
    ? unionOf(elements.map((item) => (item && !isSpread(item) ? inferType(item) : UNKNOWN)))
    : UNKNOWN;
}

function memberType(node: TSESTree.MemberExpression): FileType {
  const field = fieldOf(node);
  if (field) return fieldType(field);
  const name = propertyName(node);
  if (name === undefined) return UNKNOWN;
  const object = inferType(node.object);
  return name === measureOf(object) ? ofKinds(COUNT) : (object.member?.(name)?.type ?? UNKNOWN);
}

/** The property that says how many items a built-in holds. */
export function measureOf(type: FileType): string | undefined {
  const { className = "" } = type;
  if (isOnly(type, STRING | NULLISH)) return "length";
  if (/^(?:Readonly)?(?:Map|Set)$/.test(className)) return "size";
  return /Array$|^Buffer$/.test(className) ? "length" : undefined;
}

function propertyOf(object: TSESTree.ObjectExpression, name: string): Member | undefined {
  const property = object.properties.findLast(
    (entry) => isSpread(entry) || (keyName(entry.key, entry.computed) ?? name) === name,
  );
  if (property?.type !== Syntax.Property || property.kind !== "init" || property.computed)
    return undefined;
  const type = solve(fileOf(object), property, () => {
    const writes = accessesOf(name, object).filter(isWritten);
    const values = unionOf([inferType(property.value), ...writes.map(assignedType)]);
    const seen = loosened(values, object, writes.length > 0);
    const holder = object.parent.type === Syntax.VariableDeclarator && variableOf(object.parent.id);
    if (holder && isPrivateLiteral(holder)) return seen;
    // As with a public field, other code may store any value of the same class.
    return (seen.className ?? CUSTOM) === CUSTOM ? { ...seen, guessed: UNKNOWN.guessed } : seen;
  });
  return { type, isReadonly: false };
}

function returnedType(node: FunctionNode): FileType {
  if (node.async) return instanceOf("Promise");
  if (node.generator) return ofKinds(OBJECT);
  const [tag] = tagsOf(node, "returns", "return");
  const declared = tag?.type ? typeOfTag(tag, node) : writtenType(node.returnType?.typeAnnotation);
  if (declared.guessed === 0) return declared;
  const { body } = node;
  if (body.type !== Syntax.BlockStatement) return inferType(body);
  const returns = evaluatedIn(body).filter((inner) => inner.type === Syntax.ReturnStatement);
  const results = returns.map(({ argument }) =>
    argument ? inferType(argument) : ofKinds(UNDEFINED),
  );
  return orUndefined(unionOf(results), !alwaysExits(body));
}
