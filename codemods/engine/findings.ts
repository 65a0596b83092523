import { editsFor, isSafe } from "../../rules/core/rewrite";
import { digestOf } from "../files/read";
import type { Analysis } from "./analysis";
import { applyEdits, type Edit } from "./edits";
import type { Message, Site } from "./lint";

export type Remedy = "safe" | "unsafe" | "byHand";

export interface Fix extends Edit {
  readonly title: string;
  /** `migrate` applies it without `--unsafe`, as does `eslint --fix`. */
  readonly isAutofix: boolean;
}

/** A site as reports show it. Plain data, so that it can leave a worker thread. */
export interface Finding extends Message {
  readonly remedy: Remedy;
  readonly hasAutofix: boolean;
  /** Stays the same when the code moves or is indented anew. */
  readonly fingerprint: string;
  /** The other rules' findings that it stands for, which a baseline may know it by. */
  readonly outranked: readonly Pick<Finding, "ruleId" | "fingerprint">[];
  /** It is the last to take a baseline's entry that other findings match too. */
  readonly isNewShape: boolean;
  /** The first few lines of the site. */
  readonly excerpt: readonly string[];
  readonly fixes: readonly Fix[];
}

const EXCERPT_LINES = 4;
/** A fix spans all from the import to its site, so a file's fixes add up quadratically. */
const FIX_TEXT_PER_FILE = 4_000_000;

/** The index of the rewrite to apply at a site, or -1. */
export function choiceFor({ rewrites, fix }: Site, allowsUnsafe: boolean): number {
  if (rewrites.length === 0 || fix === "none") return -1;
  if (fix === "unsafe") return 0;
  const safe = rewrites.findIndex(isSafe);
  return safe < 0 && allowsUnsafe ? 0 : safe;
}

export function remedyOf({ rewrites, fix }: Site): Remedy {
  if (rewrites.length === 0 || fix === "none") return "byHand";
  return rewrites.some(isSafe) ? "safe" : "unsafe";
}

function merge(text: string, edits: readonly Edit[]): Edit {
  const start = edits[0]?.range[0] ?? 0;
  const end = edits.at(-1)?.range[1] ?? 0;
  return { range: [start, end], text: applyEdits(text.slice(0, end), edits).slice(start) };
}

/** What a formatter may add, drop or swap is left out. */
function fingerprintOf(code: string): string {
  return digestOf(code.replace(/[\s;,()"']/g, "")).slice(0, 16);
}

export function findingsOf({ file, lines, sites }: Analysis, withFixes: boolean): Finding[] {
  const { text } = file;
  const lineTexts = sites.length > 0 ? text.split(/\r\n|[\r\n\u2028\u2029]/) : [];
  let budget = withFixes ? FIX_TEXT_PER_FILE : 0;

  return sites.map((site) => {
    const { message, rewrites } = site;
    const { line, column, endLine, endColumn } = message;
    const code = text.slice(
      lines.offsetAt({ line, column: column - 1 }),
      lines.offsetAt({ line: endLine, column: endColumn - 1 }),
    );
    const autofix = choiceFor(site, false);
    const fixes = (budget > 0 ? rewrites : []).map((rewrite, index) => ({
      ...merge(text, editsFor(file, [rewrite])),
      title: rewrite.title,
      isAutofix: index === autofix,
    }));
    for (const fix of fixes) budget -= fix.text.length;
    return {
      ...message,
      remedy: remedyOf(site),
      hasAutofix: autofix >= 0,
      fingerprint: fingerprintOf(code),
      outranked: site.outranked.map(({ ruleId, range }) => ({
        ruleId,
        fingerprint: fingerprintOf(text.slice(...range)),
      })),
      isNewShape: site.isNewShape,
      excerpt: lineTexts.slice(line - 1, Math.min(endLine, line - 1 + EXCERPT_LINES)),
      fixes,
    };
  });
}
