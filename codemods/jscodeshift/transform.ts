import { isUtf8 } from "node:buffer";
import { existsSync, readFileSync } from "node:fs";
import { resolve } from "node:path";

import { Draft } from "../engine/draft";
import { Migration } from "../engine/migration";
import { type Selection, selectRules } from "../engine/selection";
import { isGenerated } from "../files/generated";
import { isDeclaration } from "../files/kinds";

interface Options {
  readonly unsafe?: unknown;
  readonly native?: unknown;
  readonly from?: unknown;
}

/** A jscodeshift transform: the new source, or `undefined` to leave the file alone. */
export type Transform = (
  file: { readonly path?: string; readonly source: string },
  api?: { readonly report?: (message: string) => void },
  options?: Options,
) => string | undefined;

/** jscodeshift hands over `--unsafe=false` as it sees fit: a boolean or a word. */
const isOn = (flag: unknown): boolean => Boolean(flag) && flag !== "false";

/** Makes a transform that runs the rules themselves, and so never reprints a file from its tree. */
export function createTransform(selection: Selection): Transform {
  const rules = selectRules(selection);
  return ({ path = "source.tsx", source }, api, { unsafe, native, from } = {}) => {
    if (from !== undefined && typeof from !== "string") throw new Error("--from needs a module.");
    if (isDeclaration(path) || isGenerated(source)) return undefined;

    const mark = source.startsWith("\ufeff") ? "\ufeff" : "";
    const settings = { rules, unsafe: isOn(unsafe), native: isOn(native), from };
    const draft = new Draft(resolve(path), source.slice(mark.length), settings);
    const migration = new Migration([draft]);
    while (migration.propose()) migration.commit();

    for (const { message, position } of migration.failures)
      throw new Error(
        `${path}${position ? `:${position.line}:${position.column}` : ""} ${message}`,
      );
    for (const { message, reason } of draft.outcomes)
      if (reason) api?.report?.(`line ${message.line}: withdrawn, as ${reason}`);

    const result = mark + draft.text;
    // jscodeshift reads every file as UTF-8, and would write the replacement characters back.
    if (result !== source && source.includes("\ufffd") && !isValidOnDisk(path))
      throw new Error(
        `${path} is not UTF-8. \`primkit migrate\` can rewrite it and keep its bytes.`,
      );
    return result;
  };
}

function isValidOnDisk(path: string): boolean {
  return !existsSync(path) || isUtf8(readFileSync(path));
}
