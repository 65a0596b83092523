import { checkerOf, isReadInPlace, isResultPrescribed } from "../../core/evidence";
import { fileOf } from "../../core/file";
import { mentionsOfFunction } from "../../core/matching/calls";
import {
  isFunction,
  runnerOf,
  Syntax,
  type FunctionNode,
  type Node,
} from "../../core/matching/nodes";
import { declaratorOf, resolveConstant, usesOf, variableOf } from "../../core/matching/scopes";
import { isBlind } from "./casts";

const DEEPEST_FLOW = 6;

/**
 * Whether something that can be assigned may take its type from the expression, so that a narrower
 * type would reject what it is given later: `let xs = …`, `useState(…)`, `{ xs: … }`.
 */
export function determinesType(node: Node, depth = 0): boolean {
  const { parent } = node;
  if (!parent || depth > DEEPEST_FLOW) return true;
  // An ImmutableArray and a plain array have no overlap for `===`.
  if (parent.type === Syntax.TSTypeQuery || parent.type === Syntax.BinaryExpression) return true;
  if (isReadInPlace(node)) return false;
  switch (parent.type) {
    case Syntax.ExpressionStatement:
    case Syntax.ExportDefaultDeclaration:
    case Syntax.ExportSpecifier:
    case Syntax.MemberExpression:
    case Syntax.JSXExpressionContainer:
      return false;
    case Syntax.TSAsExpression:
    case Syntax.TSTypeAssertion:
      return !isBlind(parent);
    case Syntax.VariableDeclarator: {
      if (parent.id.typeAnnotation) return false;
      const variable = variableOf(parent.id);
      if (parent.parent.kind !== "const" || !variable) return true;
      return usesOf(variable).some((use) => determinesType(use, depth + 1));
    }
    case Syntax.PropertyDefinition:
      return !parent.typeAnnotation;
    case Syntax.ArrowFunctionExpression:
    case Syntax.ReturnStatement: {
      const owner = runnerOf(node);
      if (!isFunction(owner) || owner.returnType) return false;
      if (isResultPrescribed(owner)) return true;
      return resultsOf(owner)?.some((result) => determinesType(result, depth + 1)) ?? true;
    }
    case Syntax.CallExpression:
    case Syntax.NewExpression:
      return !parent.typeArguments && mayBeGeneric(parent.callee);
    case Syntax.Property:
      return determinesType(parent.parent, depth) || !isDeclared(parent.parent);
    case Syntax.AssignmentExpression: {
      // A bare `let view;` has the type of what it was last given.
      const variable = variableOf(parent.left);
      const declarator = variable && declaratorOf(variable);
      const evolves = declarator && !declarator.id.typeAnnotation;
      return evolves === true || determinesType(parent, depth);
    }
    case Syntax.ConditionalExpression:
    case Syntax.LogicalExpression:
    case Syntax.TSNonNullExpression:
      return determinesType(parent, depth);
    default:
      return true;
  }
}

/** Where the file uses what a function returns. Nothing, if the function has no name. */
function resultsOf(owner: FunctionNode): readonly Node[] | undefined {
  return mentionsOfFunction(owner)?.map((mention) =>
    mention.parent?.type === Syntax.CallExpression && mention.parent.callee === mention
      ? mention.parent
      : mention,
  );
}

/** Whether an object literal is given to something that has its type written out. */
function isDeclared(object: Node): boolean {
  const { parent } = object;
  if (parent?.type === Syntax.VariableDeclarator) return Boolean(parent.id.typeAnnotation);
  const owner = runnerOf(object);
  return parent?.type === Syntax.ReturnStatement && isFunction(owner) && Boolean(owner.returnType);
}

function mayBeGeneric(callee: Node): boolean {
  const target = resolveConstant(callee);
  if (isFunction(target)) return Boolean(target.typeParameters);
  const checker = checkerOf(fileOf(callee));
  const found = checker?.nodeFor(callee);
  const type = found && checker?.types.getTypeAtLocation(found);
  const signatures = type && [...type.getCallSignatures(), ...type.getConstructSignatures()];
  return signatures?.some(({ typeParameters }) => typeParameters) ?? true;
}
