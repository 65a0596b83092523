import type { TSESTree } from "@typescript-eslint/utils";
import { isTyped } from "../../core/evidence";
import { fileOf } from "../../core/file";
import type { Writer } from "../../core/fixing/writer";
import { isInOptionalChain, keyName } from "../../core/matching/expressions";
import { accessesOf } from "../../core/matching/members";
import { consumerOf, labelOf, Syntax, type Node } from "../../core/matching/nodes";
import { isWritten, reassignmentsOf, variableOf } from "../../core/matching/scopes";
import type { Proposal } from "../../core/rewrite";
import { defineRule, type Report } from "../../core/rule";
import { isTestFile } from "../../core/test-files";
import { releaseNames } from "../helpers/dead-code";
import { HEX, stringCall } from "../helpers/string-calls";
import { clashCountOf, outcomeOf } from "./clashes";
import {
  fragmentOf,
  isAllRandom,
  isUpperCase,
  randomBitsIn,
  strippedWithin,
  type Fragment,
} from "./fragment";
import { meta } from "./meta";
import { secretHolding } from "./secrets";
import { isFeatureTested, isUuidCall, LAYOUT, orderedLayoutOf } from "./source";

const STUBS_NO_LONGER_APPLY = "a test that stubs the source of UUIDs no longer controls it";

export default defineRule({
  ...meta,
  create({ file, options, report }) {
    // The later UUIDs of `uuid() + uuid()` are reported with the first.
    const covered = new Set<Node>();
    return {
      CallExpression(call) {
        const ordered = orderedLayoutOf(call);
        if (!(ordered ?? isUuidCall(call)) || covered.has(call)) return;
        if (!options.checkTests && isTestFile(file)) return;
        const fragment = ordered
          ? fragmentOf(call, ordered)
          : (fragmentOf(call) ?? strippedWithin(call));
        for (const joined of fragment?.calls ?? []) covered.add(joined);
        const finding = fragment ? cutUp(fragment) : !ordered && asSecret(call);
        if (finding) report(finding);
      },
    };
  },
});

function cutUp(fragment: Fragment): Report<CutKind> {
  const { node, model, count, calls } = fragment;
  const length = count ? labelOf(count.node) : String(model.length);
  const bits = randomBitsIn(model);
  const proposal: Proposal = {
    changes: changesFor(fragment),
    write: (writer) => {
      writeFragment(writer, fragment);
    },
  };
  return {
    node,
    messageId: kindOf(fragment),
    data: {
      length: String(model.length),
      bits: String(bits),
      clash: clashCountOf(bits),
      outcome: outcomeOf(fragment),
      most: String(4 * model.length),
      use: `randomHex(${length}${isUpperCase(model) ? ", { uppercase: true }" : ""})`,
    },
    proposals: calls.every(isReplaceable) ? [proposal] : undefined,
  };
}

type CutKind = "digits" | "fixed" | "anyLength" | "time" | "mostlyTime";

function kindOf({ model, layout, count }: Fragment): CutKind {
  if (layout !== LAYOUT) return randomBitsIn(model) === 0 ? "time" : "mostlyTime";
  if (count?.isConstant === false) return "anyLength";
  return isAllRandom(model) ? "digits" : "fixed";
}

function changesFor(fragment: Fragment): string[] {
  const { model, count, calls } = fragment;
  return [
    STUBS_NO_LONGER_APPLY,
    /t/i.test(model) && "it no longer tells the time, nor sorts by it",
    model.includes("-") && "random digits take the place of the dashes",
    /[4y]/i.test(model) && "the version and variant digits become random, so it is no UUID",
    count?.isConstant === false &&
      `\`${labelOf(count.node)}\` must be a whole number, 0 or more, and is no longer capped`,
    calls.some((call) => call.arguments.length > 0) && "the options of randomUUID are dropped",
    narrowsWrittenType(fragment) && "the type of what holds it no longer admits `undefined`",
  ].filter((change) => change !== false);
}

function writeFragment(writer: Writer, fragment: Fragment): void {
  const { node, model, count, relay, pattern, stripping } = fragment;
  const file = fileOf(node);
  const alphabet = isUpperCase(model) ? HEX.toUpperCase() : HEX;
  writer.replace(node, stringCall(writer, file, alphabet, count?.node ?? String(model.length)));
  if (pattern) writer.replace(pattern, writer.keep(pattern.elements.find(Boolean) as Node));
  if (relay) writer.remove(relay);
  if (stripping)
    writer.replaceRange(stripping.node, [stripping.receiver.range[1], stripping.node.range[1]], "");
  const user = node.parent;
  if (user?.type === Syntax.MemberExpression && user.optional && user.object === node) {
    const mark = file.sourceCode.getTokenAfter(node, ({ value }) => value === "?.");
    if (mark) writer.replaceRange(node, mark.range, user.computed ? "" : ".");
  }
  releaseNames(writer, relay ? [relay, node] : [node], [count?.node]);
}

function asSecret(call: TSESTree.CallExpression): Report<"secret"> | undefined {
  const secret = secretHolding(call);
  if (!secret) return undefined;
  const proposal: Proposal = {
    changes: [
      STUBS_NO_LONGER_APPLY,
      "it becomes 32 digits with no dashes, which a UUID column or check may refuse",
    ],
    write(writer) {
      writer.replace(call, writer.call("randomHex", "32"));
      releaseNames(writer, [call], []);
    },
  };
  return {
    node: call,
    messageId: "secret",
    data: { name: secret.name },
    proposals: isReplaceable(call) && !secret.wantsUuid ? [proposal] : undefined,
  };
}

function isReplaceable(call: TSESTree.CallExpression): boolean {
  return !isInOptionalChain(call) && !(isTyped(fileOf(call)) && isFeatureTested(call));
}

/** `let id = parts.pop()` can be given `undefined` later, and `let id = randomHex(12)` cannot. */
function narrowsWrittenType({ node, pattern, isOptional }: Fragment): boolean {
  if (!isOptional || !isTyped(fileOf(node))) return false;
  const holder = consumerOf(node);
  if (holder.type === Syntax.VariableDeclarator) {
    const variable = variableOf(pattern?.elements.find(Boolean) ?? holder.id);
    return !holder.id.typeAnnotation && !!variable && reassignmentsOf(variable).length > 0;
  }
  const isMember =
    holder.type === Syntax.Property ||
    (holder.type === Syntax.PropertyDefinition && !holder.typeAnnotation);
  return isMember && accessesOf(keyName(holder.key, holder.computed) ?? "", node).some(isWritten);
}
