import { dirname } from "node:path";

import { causeOf } from "../errors";
import { ancestorsOf } from "../files/paths";
import { installedPackage } from "../files/resolution";
import { declares } from "../files/workspace";
import { biomeFor, oxfmtFor } from "./commands";
import type { Formatter } from "./formatter";
import { prettierFor } from "./prettier";
import { onlyRewraps } from "./rewrapping";

const TOOLS = [
  { title: "Prettier", name: "prettier", open: prettierFor },
  { title: "Biome", name: "@biomejs/biome", open: biomeFor },
  { title: "oxfmt", name: "oxfmt", open: oxfmtFor },
];

/** Formats a rewritten text with the project's formatter that had formatted the file before. */
export async function keepFormatted(
  path: string,
  before: string,
  after: string,
): Promise<{ text: string; warning?: string }> {
  let warning: string | undefined;
  async function attempt<T>(title: string, action: () => Promise<T> | T): Promise<T | undefined> {
    try {
      return await action();
    } catch (error) {
      const [cause] = causeOf(error).split("\n");
      warning ??= `${title} failed, so some files may need formatting: ${cause ?? ""}`;
      return undefined;
    }
  }

  const inUse: (Formatter & { title: string })[] = [];
  for (const { title, name, open } of TOOLS) {
    const installed = installedPackage(name, path);
    const formatter = installed && (await attempt(title, () => open(path, installed)));
    if (!formatter) continue;
    // One that merely came along with another package is not the project's.
    const isDeclared = [...ancestorsOf(dirname(path))].some((folder) => declares(folder, name));
    if (formatter.isConfigured || isDeclared) inUse.push({ ...formatter, title });
  }

  inUse.sort((a, b) => Number(b.isConfigured) - Number(a.isConfigured));
  for (const formatter of inUse) {
    const text = await attempt(formatter.title, async () => {
      const formatted = await formatter.format(after);
      if (formatted === undefined || formatted === after || before === "") return formatted;
      return onlyRewraps(before, after, formatted) || (await formatter.format(before)) === before
        ? formatted
        : undefined;
    });
    if (text !== undefined) return { text };
  }
  return { text: after, warning };
}
