import {
  COUNT,
  isAlways,
  NULLISH,
  OBJECT,
  OTHER_NUMBER,
  runtimeClassOf,
  STRING,
} from "../../core/evidence";
import { fileOf } from "../../core/file";
import { statementRange } from "../../core/fixing/statement-ranges";
import { restOfLine, semicolonIn } from "../../core/fixing/text";
import type { Writer } from "../../core/fixing/writer";
import { freeName, runtimeCallOf } from "../../core/importing/runtime-imports";
import { isCast } from "../../core/matching/casts";
import {
  isLiteral,
  isPath,
  matchMethodCall,
  type MethodCall,
} from "../../core/matching/expressions";
import { labelOf, Syntax, unwrap, type Node } from "../../core/matching/nodes";
import { declaratorOf, findVariable, variableOf, type Variable } from "../../core/matching/scopes";
import { matchBinding, siblingOf } from "../../core/matching/statements";
import type { Proposal } from "../../core/rewrite";
import { defineRule } from "../../core/rule";
import { meta } from "./meta";

export default defineRule({
  ...meta,
  create(context) {
    return {
      CallExpression(node) {
        const lookup = matchMethodCall(node, "get", "has");
        const [key] = lookup?.args.length === 1 ? lookup.args : [];
        const slice = key && matchMethodCall(key, "slice", "substring");
        if (!lookup || !slice || ![1, 2].includes(slice.args.length) || isCast(slice.node)) return;
        const table = runtimeClassOf(lookup.receiver) ?? "";
        if (!/(?:Map|Set)$/.test(table) || isAlways(slice.receiver, STRING | NULLISH) !== "yes")
          return;
        if (slice.args.some(countsFromEnd)) return;
        // Making a view for each lookup costs more than it saves, except on a frozen table.
        const isWorthIt =
          table.startsWith("Frozen") || declarationOf(lookup.receiver) !== undefined;
        context.report({
          node,
          messageId: "sliced",
          data: {
            text: labelOf(slice.receiver),
            table: labelOf(lookup.receiver),
            method: lookup.name,
          },
          proposals: isWorthIt ? [throughView(lookup, slice)] : undefined,
        });
      },
    };
  },
});

function countsFromEnd(bound: Node): boolean {
  const inner = unwrap(bound);
  return (
    (inner.type === Syntax.UnaryExpression && inner.operator === "-") ||
    isAlways(bound, OTHER_NUMBER) === "yes"
  );
}

function throughView(lookup: MethodCall, { receiver: text, args }: MethodCall): Proposal {
  const [start, end] = args as [Node, Node?];
  // A view throws on bounds that `slice` would clamp. Those of a prefix are simple to clamp here.
  const isPrefix =
    isLiteral(start, 0) &&
    end !== undefined &&
    isPath(text) &&
    (isPath(end) || unwrap(end).type === Syntax.Literal) &&
    isAlways(end, COUNT) === "yes" &&
    !findVariable("Math", text);
  return {
    changes: isPrefix
      ? []
      : [`it throws unless the bounds are whole numbers, in order, within \`${labelOf(text)}\``],
    title: "Use sliceLookup",
    write(writer) {
      const bounds = isPrefix
        ? ["0", `Math.min(${writer.keep(end)}, ${writer.keep(text, "operand")}.length)`]
        : args.map((bound) => writer.keep(bound));
      writer.replace(lookup.node, {
        callee: `${viewOf(writer, lookup.receiver)}.${lookup.name}`,
        args: [writer.keep(text), ...bounds],
      });
    },
  };
}

/** The view that is declared right after the table, or else a new one. */
function viewOf(writer: Writer, table: Node): string {
  const [declaration, variable] = [declarationOf(table), variableOf(table)];
  if (!declaration || !variable) return `${writer.helper("sliceLookup")}(${writer.keep(table)})`;
  const existing = viewAfter(declaration, variable);
  if (existing && findVariable(existing.name, table) === existing) return existing.name;
  const file = fileOf(table);
  const name = freeName(`${variable.name}Slices`, file);
  const [start, end] = statementRange(declaration);
  // A comment that ends the line stays with the table.
  const [rest] = restOfLine(file, end);
  const range = [start, /^\s*\/\//.test(rest) ? end + rest.length : end] as const;
  const view = `const ${name} = ${writer.helper("sliceLookup")}(${variable.name})`;
  const ending = file.text[end - 1] === ";" ? ";" : semicolonIn(file);
  writer.replaceRange(
    declaration,
    range,
    `${writer.keepRange(range, declaration)}\n${view}${ending}`,
  );
  return name;
}

/** The statement that declares nothing but this constant, which always holds a table. */
function declarationOf(table: Node): Node | undefined {
  const variable = table.type === Syntax.Identifier ? variableOf(table) : undefined;
  const declarator = variable && declaratorOf(variable);
  if (!declarator?.init || declarator.parent.kind !== "const") return undefined;
  const { parent: declaration, init, id } = declarator;
  const statement =
    declaration.parent.type === Syntax.ExportNamedDeclaration ? declaration.parent : declaration;
  const isListed = !statement.parent.type.startsWith("For");
  const isPresent = isAlways(id, OBJECT) === "yes" && runtimeClassOf(init) !== undefined;
  return declaration.declarations.length === 1 && isListed && isPresent ? statement : undefined;
}

function viewAfter(declaration: Node, table: Variable): Variable | undefined {
  const next = matchBinding(siblingOf(declaration, 1));
  const call = next?.keyword === "const" ? unwrap(next.value) : undefined;
  const isView =
    call?.type === Syntax.CallExpression &&
    runtimeCallOf(call) === "sliceLookup" &&
    call.arguments.some((argument) => variableOf(argument) === table);
  return isView ? next?.variable : undefined;
}
