// The helper that does what a fair draw does.
import { canBe, STRING } from "../../core/evidence";
import { labelOf, type Node } from "../../core/matching/nodes";
import type { Report } from "../../core/rule";
import { numberOf } from "./amounts";
import { boundsOf } from "./bounds";
import { removeDeadCode } from "./dead-code";
import { isBelowSpan, STUBS_NO_LONGER_APPLY, type Draw } from "./draws";
import { expectsMiss } from "./misses";
import { pickAt, type Access } from "./picks";
import { ifNotKnownAsArray, shuffleBy, writeShuffle, type Shuffle } from "./shuffles";

export interface Replacement<MessageId extends string> extends Omit<Report<MessageId>, "data"> {
  /** What a message says to write. */
  readonly use: string;
}

export function helperFor(draw: Draw): Replacement<"pick" | "integer" | "shuffle"> | undefined {
  const shuffle = shuffleBy(draw);
  if (shuffle?.isReplaceable && !shuffle.flaw) return ofShuffle(draw, shuffle);
  if (expectsMiss(draw.node)) return undefined;
  const pick = isBelowSpan(draw) ? pickAt(draw.node, draw.span) : undefined;
  return pick ? ofPick(pick) : ofInteger(draw);
}

export function callLabel(helper: string, args: readonly (Node | string)[]): string {
  return `${helper}(${args.map((arg) => (typeof arg === "string" ? arg : labelOf(arg))).join(", ")})`;
}

function ofShuffle({ node }: Draw, shuffle: Shuffle): Replacement<"shuffle"> {
  return {
    node,
    messageId: "shuffle",
    use: `shuffle(${labelOf(shuffle.list)})`,
    proposals: [
      {
        changes: [STUBS_NO_LONGER_APPLY, ...ifNotKnownAsArray(shuffle.list)],
        write: (writer) => {
          writeShuffle(writer, shuffle);
        },
      },
    ],
  };
}

function ofPick({ node, list }: Access): Replacement<"pick"> {
  const label = labelOf(list);
  return {
    node,
    messageId: "pick",
    use: `randomItem(${label})`,
    proposals: [
      {
        changes: [
          STUBS_NO_LONGER_APPLY,
          `an empty \`${label}\` throws`,
          ...(canBe(list, STRING) === "yes" ? ["a string is read by code point"] : []),
        ],
        write(writer) {
          writer.replace(node, writer.call("randomItem", list));
          removeDeadCode(writer, [node], [list]);
        },
      },
    ],
  };
}

function ofInteger(draw: Draw): Replacement<"integer"> | undefined {
  const bounds = boundsOf(draw);
  if (!bounds) return undefined;
  const { node, args } = bounds;
  const isOpen = (arg: Node | string): boolean =>
    typeof arg !== "string" && numberOf(arg) === undefined;
  return {
    node,
    messageId: "integer",
    use: callLabel("randomInt", args),
    proposals: [
      {
        changes: [
          STUBS_NO_LONGER_APPLY,
          ...(args.some(isOpen) ? ["a fractional bound or an empty range throws"] : []),
        ],
        write(writer) {
          writer.replace(node, writer.call("randomInt", ...args));
        },
      },
    ],
  };
}
