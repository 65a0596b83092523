import type { TSESTree } from "@typescript-eslint/utils";
import { methodSearch, offsetsOf } from "./shared/matching/text";
import { defineRule } from "./shared/define-rule";
import { annotationOf } from "./shared/evidence/annotations";
import { fateOfPath, mentionsOf } from "./shared/evidence/fate";
import { isBuiltIn } from "./shared/evidence/values";
import type { Proposal } from "./shared/findings";
import { frozenFrom } from "./shared/fixing/frozen";
import {
  isDiscarded,
  matchConstruction,
  matchStaticCall,
  propertyName,
} from "./shared/matching/expressions";
import { consumerOf, labelOf, runnerOf, Syntax, unwrap, type Node } from "./shared/matching/nodes";
import {
  declaratorOf,
  isWritten,
  reassignmentsOf,
  resolveConstant,
  variableOf,
} from "./shared/matching/scopes";
import { siblingsOf } from "./shared/matching/statements";

const FREEZE = methodSearch(["freeze"]);
const THROWS = "code that changes it will throw, and it is no longer an instance of the built-in";

export default defineRule({
  name: "no-ineffective-freeze",
  meta: {
    type: "problem",
    docs: {
      description: "Disallow `Object.freeze` on a Map or Set, which stays writable",
      preset: "recommended",
    },
    fixable: "code",
    messages: {
      ineffective:
        "`Object.freeze` does nothing for a {{kind}}: `{{method}}`, `delete` and `clear` still work. Use toFrozen{{kind}}(…).",
    },
  },
  clues: ({ text }) => offsetsOf(FREEZE, text),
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
  const holder = consumerOf(node);
  if (isDeclaredMutable(holder.type === Syntax.VariableDeclarator ? holder.id : holder)) return [];
  const construction = target.type === Syntax.NewExpression ? target : undefined;
  const isNew = unwrap(target).type === Syntax.NewExpression;
  return [
    {
      changes: [THROWS, ...(isNew ? [] : [`it is a copy of \`${labelOf(target)}\``])],
      write(writer) {
        writer.replace(
          node,
          construction ? frozenFrom(writer, construction) : writer.call(`toFrozen${kind}`, target),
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
  const { id, init, parent: declaration } = declarator;
  if (init?.type !== Syntax.NewExpression || !matchConstruction(init, "Map", "Set")) return [];
  if (isDeclaredMutable(id)) return [];
  const siblings = siblingsOf(statement);
  const { writes, escapes } = fateOfPath(target);
  const mayFill = (use: Node): boolean =>
    use !== target && (use.range[0] < node.range[0] || runnerOf(use) !== runnerOf(node));
  const isBuiltWhole =
    (siblings.includes(declaration) || siblings.includes(declaration.parent)) &&
    !writes.some(mayFill) &&
    !escapes.some((use) => use.range[0] < node.range[0]);
  const write: Proposal["write"] = (writer) => {
    writer.replace(init, frozenFrom(writer, init));
    writer.remove(statement);
  };
  return isBuiltWhole ? [{ changes: [THROWS], write }] : [];
}

/** A FrozenMap does not fit a type that has `set`. */
function isDeclaredMutable(holder: Node): boolean {
  return /^(?:Map|Set)$/.test(annotationOf(holder)?.className ?? "");
}
