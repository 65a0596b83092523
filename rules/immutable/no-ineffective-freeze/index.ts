import type { TSESTree } from "@typescript-eslint/utils";
import {
  annotationOf,
  isBuiltIn,
  mentionsOf,
  usageOfPath,
  writtenType,
  type FileType,
} from "../../core/evidence";
import {
  isDiscarded,
  matchConstruction,
  matchStaticCall,
  propertyName,
} from "../../core/matching/expressions";
import {
  consumerOf,
  isFunction,
  labelOf,
  runnerOf,
  Syntax,
  unwrap,
  type Node,
} from "../../core/matching/nodes";
import {
  declaratorOf,
  isWritten,
  reassignmentsOf,
  resolveConstant,
  variableOf,
} from "../../core/matching/scopes";
import { siblingsOf } from "../../core/matching/statements";
import type { Proposal } from "../../core/rewrite";
import { defineRule } from "../../core/rule";
import { frozenFrom, readonlyRetyping } from "../helpers/frozen";
import { meta } from "./meta";

const THROWS = "code that changes it will throw, and it is no longer an instance of the built-in";

export default defineRule({
  ...meta,
  create(context) {
    return {
      CallExpression(node) {
        const [target] = matchStaticCall(node, "Object", "freeze")?.args ?? [];
        const kind = target && ["Map", "Set"].find((name) => holds(target, name));
        if (!kind || isDisarmed(target)) return;
        context.report({
          node,
          messageId: "ineffective",
          data: { kind, method: kind === "Map" ? "set" : "add" },
          proposals: isDiscarded(node) ? atDeclaration(node, target) : inPlace(node, target, kind),
        });
      },
    };
  },
});

function holds(target: Node, kind: string): boolean {
  // A variable that is declared a ReadonlyMap may plainly hold a Map.
  return (
    matchConstruction(resolveConstant(target), kind) !== undefined ||
    isBuiltIn(target, kind) === "yes"
  );
}

/** Replacing the methods and then freezing, so that they stay replaced, does work. */
function isDisarmed(target: Node): boolean {
  return mentionsOf(target).some((mention) => {
    const user = consumerOf(mention);
    if (user.type === Syntax.MemberExpression)
      return isWritten(user) && /^(?:set|add)$/.test(propertyName(user) ?? "set");
    const patch = ["defineProperty", "defineProperties", "assign", "setPrototypeOf"];
    return matchStaticCall(user, "Object", ...patch) !== undefined;
  });
}

function inPlace(node: TSESTree.CallExpression, target: Node, kind: string): Proposal[] {
  const retyping = retypingOf(node);
  if (!retyping) return [];
  const construction = target.type === Syntax.NewExpression ? target : undefined;
  const isNew = unwrap(target).type === Syntax.NewExpression;
  return [
    {
      changes: [
        THROWS,
        ...retyping.changes,
        ...(isNew ? [] : [`it is a copy of \`${labelOf(target)}\``]),
      ],
      write(writer) {
        retyping.write(writer);
        writer.replace(
          node,
          construction
            ? frozenFrom(writer, construction, node.typeArguments?.params[0])
            : writer.call(`toFrozen${kind}`, target),
        );
      },
    },
  ];
}

/** `const m = new Map(…); Object.freeze(m);`, where nothing fills it in between. */
function atDeclaration(node: TSESTree.CallExpression, target: Node): Proposal[] {
  const variable = variableOf(target);
  const declarator = variable && reassignmentsOf(variable).length === 0 && declaratorOf(variable);
  const statement = node.parent;
  if (!declarator || statement.type !== Syntax.ExpressionStatement) return [];
  const { init, parent: declaration } = declarator;
  if (init?.type !== Syntax.NewExpression || !matchConstruction(init, "Map", "Set")) return [];
  const retyping = retypingOf(init);
  if (!retyping) return [];
  const siblings = siblingsOf(statement);
  const { writes, escapes } = usageOfPath(target);
  const mayFill = (use: Node): boolean =>
    use !== target && (use.range[0] < node.range[0] || runnerOf(use) !== runnerOf(node));
  const isBuiltWhole =
    (siblings.includes(declaration) || siblings.includes(declaration.parent)) &&
    !writes.some(mayFill) &&
    !escapes.some((use) => use.range[0] < node.range[0]);
  const write: Proposal["write"] = (writer) => {
    retyping.write(writer);
    writer.replace(init, frozenFrom(writer, init));
    writer.remove(statement);
  };
  return isBuiltWhole ? [{ changes: [THROWS, ...retyping.changes], write }] : [];
}

/** A FrozenMap does not fit a type that has `set`. Nothing, if such a type cannot be changed here. */
function retypingOf(value: Node): { changes: string[]; write: Proposal["write"] } | undefined {
  const { parent } = value;
  if (parent?.type === Syntax.TSAsExpression && isMutable(writtenType(parent.typeAnnotation)))
    return undefined;
  const user = consumerOf(value);
  const holder = user.type === Syntax.VariableDeclarator ? user.id : user;
  const isResult = user.type === Syntax.ReturnStatement || isFunction(user);
  const owner = isResult ? runnerOf(value) : undefined;
  const own = "typeAnnotation" in holder ? holder.typeAnnotation : undefined;
  const written = owner && isFunction(owner) ? owner.returnType : own;
  const type = written?.type === Syntax.TSTypeAnnotation ? written.typeAnnotation : undefined;
  const write = readonlyRetyping(type);
  if (write) return { changes: ["its declared type becomes read-only"], write };
  const declared = type ? writtenType(type) : annotationOf(holder);
  return isMutable(declared) ? undefined : { changes: [], write: () => undefined };
}

function isMutable(type: FileType | undefined): boolean {
  return type?.className === "Map" || type?.className === "Set";
}
