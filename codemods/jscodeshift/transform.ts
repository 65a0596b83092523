import { isUtf8 } from "node:buffer";
import { existsSync, readFileSync } from "node:fs";
import { resolve } from "node:path";

import { fileTextOf } from "../../rules/core/file";
import { Draft } from "../engine/draft";
import { Migration } from "../engine/migration";
import { type Selection, selectRules } from "../engine/selection";
import { isGenerated } from "../files/generated";
import { importFaultOf } from "../files/runtime";
import { isPassedOver } from "./scope";

interface Options {
  readonly unsafe?: unknown;
  readonly native?: unknown;
  readonly from?: unknown;
  /** The paths came on the standard input, so each file was named. */
  readonly stdin?: boolean;
}

/** A jscodeshift transform: the new source, or `undefined` to leave the file alone. */
export type Transform = (
  file: { readonly path?: string; readonly source: string },
  api?: { readonly report?: (message: string) => void },
  options?: Options,
) => string | undefined;

/** jscodeshift hands over `--unsafe=false` as it sees fit: a boolean or a word. */
function isOn(name: "unsafe" | "native", options: Options): boolean {
  const value = options[name];
  if (typeof value === "string" && existsSync(value))
    throw new Error(`jscodeshift took the path ${value} for a value. Write --${name}=true.`);
  return Boolean(value) && value !== "false";
}

/** A runtime that is missing may be installed afterwards, but no install mends the other faults. */
function checkImport(draft: Draft, from: string | undefined): void {
  const fault = draft.helpers.size > 0 ? importFaultOf(draft.path, from, draft.helpers) : undefined;
  if (fault?.kind === "broken")
    throw new Error(`"${fault.specifier}" would not load: ${fault.cause ?? ""}.`);
  if (fault?.kind === "unlisted")
    throw new Error(`"${fault.specifier}" is not declared by this published package.`);
}

/** Makes a transform that runs the rules themselves, and so never reprints a file from its tree. */
export function createTransform(selection: Selection): Transform {
  const selected = selectRules(selection);
  return ({ path = "source.tsx", source }, api, options = {}) => {
    const { from, stdin = false } = options;
    if (from !== undefined && typeof from !== "string") throw new Error("--from needs a module.");
    if (isPassedOver(resolve(path), stdin) || isGenerated(source)) return undefined;

    const mark = source.startsWith("\ufeff") ? "\ufeff" : "";
    const settings = {
      ...selected,
      unsafe: isOn("unsafe", options),
      native: isOn("native", options),
      from,
    };
    const draft = new Draft(fileTextOf(resolve(path), source.slice(mark.length)), settings);
    const migration = new Migration([draft]);
    while (migration.propose()) migration.commit();

    for (const { message, position } of migration.failures)
      throw new Error(
        `${path}${position ? `:${position.line}:${position.column}` : ""} ${message}`,
      );
    for (const { message, reason } of draft.outcomes)
      if (reason) api?.report?.(`line ${message.line}: withdrawn, as ${reason}`);

    checkImport(draft, from);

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
